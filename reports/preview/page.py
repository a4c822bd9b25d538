"""The preview's page: a bar with the errors and the downloads, above the report."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path

from jinja2 import Environment, StrictUndefined, Template

from reports.preview.live import State

SCRIPT = Path(__file__).with_name("refresh.js")


@cache
def _template() -> Template:
    text = Path(__file__).with_name("page.html.j2").read_text(encoding="utf-8")
    return Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True).from_string(text)


def page(state: State, name: str) -> str:
    """The preview's HTML, around the styles and body of the report, which may come from a firm's template."""
    html = state.result.html if state.result else ""
    body = re.search(r"<body[^>]*>", html, re.IGNORECASE)
    head, rest = (html[: body.start()], html[body.end() :]) if body else ("", html)
    return _template().render(
        name=name,
        state=state,
        status=state.result.report.exit_status if state.result else None,
        language=state.result.report.style.language if state.result else "en",
        styles="".join(re.findall(r"<style.*?</style>", head, re.DOTALL | re.IGNORECASE)),
        body=re.sub(r"</body>\s*</html>\s*$", "", rest),
    )
