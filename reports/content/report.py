"""What every document has: a title block, and references."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from clauses.version import __version__
from reports.content.steps import References
from reports.content.style import Style
from reports.document.model import Block, Bullets, Document, Heading, Strong

_LABELS = {
    "name": "Project",
    "number": "Job number",
    "revision": "Revision",
    "date": "Date",
    "engineer": "Engineer",
    "checker": "Checker",
}


@dataclass(frozen=True)
class Project:
    """The title block."""

    name: str = ""
    number: str = ""
    revision: str = ""
    date: datetime.date = field(default_factory=datetime.date.today)
    engineer: str = ""
    checker: str = ""


def document(title: str, blocks: Iterable[Block], style: Style, project: Project | None = None) -> Document:
    """Any of our documents: the blocks under a title block, with page headers and footers."""
    project = project or Project()
    fields = {style.say(label): str(getattr(project, key)) for key, label in _LABELS.items()}
    revision = project.revision and style.say("rev. {revision}", revision=project.revision)
    return Document(
        title,
        tuple(blocks),
        title_block=tuple((label, value) for label, value in fields.items() if value),
        reference=" · ".join(filter(None, (project.number, revision))),
        footer=f"coldcalc {__version__} · {project.date}",
        page_label=style.say("page {page} of {pages}"),
        date=project.date,
        paper=style.paper,
        language=style.language,
    )


def reference_blocks(references: References, style: Style) -> Iterator[Block]:
    if sources := references.entries():
        yield Heading(style.say("References"), 1, "references")
        yield Bullets(tuple(s.name if s.name == s.reference else (Strong(s.name), f": {s.reference}") for s in sources))
