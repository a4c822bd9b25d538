// Keeps the page as the server has it, without moving what the reader is looking at.
const part = (name, page = document) => page.getElementById(`preview-${name}`);
let queue = Promise.resolve();

// A block is known by its words. Its numbers may change, and so may those of the steps before it.
const blocksOf = (report) => [...report.querySelectorAll("h1, h2, h3, h4, p, li, tr, figure, .coldcalc-step")];
const wordsOf = (block) => block.textContent.replace(/[\d\s.,]+/g, "").slice(0, 80);

// The first few blocks in sight. Of blocks with the same words, each is known by how many precede it.
function readersPlace() {
  const blocks = blocksOf(part("report"));
  const edge = part("bar").getBoundingClientRect().bottom;
  const first = blocks.findIndex((block) => block.getBoundingClientRect().top >= edge);
  if (scrollY === 0 || first < 0) return [];
  const words = blocks.map(wordsOf);
  return blocks.slice(first, first + 12).map((block, offset) => ({
    words: words[first + offset],
    count: words.filter((text) => text === words[first + offset]).length,
    before: words.slice(0, first + offset).filter((text) => text === words[first + offset]).length,
    top: block.getBoundingClientRect().top,
  }));
}

// Returns whether any of these blocks is still on the page. One whose like blocks are as many as before is the surest.
function returnTo(places) {
  const blocks = blocksOf(part("report"));
  const words = blocks.map(wordsOf);
  const matches = places.map((place) => ({ place, alike: blocks.filter((_, index) => words[index] === place.words) }));
  const match =
    matches.find(({ place, alike }) => alike.length === place.count) ??
    matches.find(({ place, alike }) => alike.length > place.before);
  if (match) scrollBy(0, match.alike[match.place.before].getBoundingClientRect().top - match.place.top);
  return Boolean(match);
}

async function refresh(version) {
  if (version === "working") return showNotCurrent("Working…", "working");
  if (version === document.documentElement.dataset.version) return;
  const fresh = new DOMParser().parseFromString(await (await fetch("/")).text(), "text/html");
  const [shown, next] = [part("report"), part("report", fresh)];
  const [places, top] = [readersPlace(), shown.getBoundingClientRect().top];
  document.documentElement.dataset.version = fresh.documentElement.dataset.version;
  document.title = fresh.title;
  part("bar").replaceWith(part("bar", fresh));
  if (shown.dataset.version === next.dataset.version) shown.className = next.className;
  else shown.replaceWith(next);
  if (places.length && !returnTo(places)) scrollBy(0, part("report").getBoundingClientRect().top - top);
}

function showNotCurrent(textContent, className) {
  document.documentElement.dataset.version = "";
  Object.assign(part("status"), { textContent, className });
  part("report").className = "old";
  for (const button of part("bar").querySelectorAll("a")) button.removeAttribute("href");
}

const showStopped = () => showNotCurrent("Preview stopped", "bad");

async function download(address) {
  const answer = await fetch(address);
  part("refusal").hidden = answer.ok;
  if (!answer.ok) {
    part("refusal").firstChild.textContent = await answer.text();
    return;
  }
  const name = decodeURIComponent(answer.headers.get("Content-Disposition").split("''")[1]);
  const href = URL.createObjectURL(await answer.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

document.addEventListener("click", (event) => {
  const button = event.target.closest("#preview-bar a[href]");
  if (!button) return;
  event.preventDefault();
  download(button.href).catch(showStopped);
});

// A browser holds few connections to one server, so a hidden tab gives up its own.
let events;
function listen() {
  events?.close();
  if (document.hidden) return showNotCurrent("Working…", "working");
  events = new EventSource("/events");
  events.onmessage = (event) => (queue = queue.then(() => refresh(event.data)).catch(showStopped));
  events.onerror = showStopped;
}
document.addEventListener("visibilitychange", listen);
listen();
