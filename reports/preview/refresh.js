// Keeps the page as the server has it, without moving what the reader is looking at.
const part = (name, page = document) => page.getElementById(`preview-${name}`);
let queue = Promise.resolve();

async function refresh(version) {
  if (version === document.documentElement.dataset.version) return;
  const fresh = new DOMParser().parseFromString(await (await fetch("/")).text(), "text/html");
  const [shown, next] = [part("report"), part("report", fresh)];
  const top = shown.getBoundingClientRect().top;
  const scrolled = scrollY > 0;
  document.documentElement.dataset.version = fresh.documentElement.dataset.version;
  document.title = fresh.title;
  part("bar").replaceWith(part("bar", fresh));
  if (shown.dataset.version === next.dataset.version) shown.className = next.className;
  else shown.replaceWith(next);
  if (scrolled) scrollBy(0, part("report").getBoundingClientRect().top - top);
}

function showStopped() {
  document.documentElement.dataset.version = "";
  Object.assign(part("status"), { textContent: "Preview stopped", className: "bad" });
  part("report").className = "old";
  for (const button of part("bar").querySelectorAll("a")) button.removeAttribute("href");
}

// A browser holds few connections to one server, so a hidden tab gives up its own.
let events;
function listen() {
  events?.close();
  if (document.hidden) return;
  events = new EventSource("/events");
  events.onmessage = (event) => (queue = queue.then(() => refresh(event.data)).catch(showStopped));
  events.onerror = showStopped;
}
document.addEventListener("visibilitychange", listen);
listen();
