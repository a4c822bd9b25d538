"""What every document has: a title block, a revision history, and references."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from clauses.version import __version__
from reports.content.common.document import Block, Bullets, Column, Document, Heading, Paragraph, Strong, Table
from reports.content.common.numbering import REFERENCES
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.inputs.title_block import Project

_LABELS = {
    "name": "Project",
    "client": "Client",
    "site": "Site",
    "number": "Job number",
    "revision": "Revision",
    "date": "Date",
    "project_date": "Project date",
    "firm": "Firm",
    "engineer": "Engineer",
    "licence": "Licence number",
    "checker": "Checker",
}
_SHORT_HISTORY = 5
SUMMARY = "summary"
"""The anchor of the summary's heading."""


def translation_note(style: Style) -> tuple[Block, ...]:
    """What a translated document opens with."""
    if style.language == "en":
        return ()
    note = style.say(
        "The fixed text of this document was translated from English by a language model, and no engineer has reviewed "
        "the translation. The author's own words stand as they were written."
    )
    return (Paragraph(note, small=True),)


def document(title: str, blocks: Iterable[Block], style: Style, project: Project | None = None) -> Document:
    """Any of our documents: the blocks under a title block, with page headers and footers."""
    project = project or Project()
    values = vars(project) | {"date": style.date(project.date)}
    if project.project_date:
        values["project_date"] = style.date(project.project_date)
    fields = {style.say(label): values[key] for key, label in _LABELS.items()}
    revision = project.revision and style.say("rev. {revision}", revision=project.revision)
    return Document(
        title,
        (*translation_note(style), *blocks),
        title_block=tuple((label, value) for label, value in fields.items() if value),
        reference=" · ".join(filter(None, (project.number, revision))),
        footer=f"coldcalc {__version__} · {style.date(project.date)}",
        page_label=style.say("page {page} of {pages}"),
        contents_title=style.say("Contents"),
        date=project.date,
        paper=style.paper,
        language=style.language,
        logo=project.logo,
    )


def front_blocks(summary: Iterable[Block], style: Style, project: Project) -> tuple[Block, ...]:
    """The revision history and the summary. A long history comes second, to leave the answer on the first page."""
    answer = (Heading(style.say("Summary"), 1, SUMMARY), *summary)
    if not project.history:
        return answer
    columns = (
        Column(style.say("Revision"), 1.2),
        Column(style.say("Date"), 1.3),
        Column(style.say("Description"), 4.5),
        Column(style.say("Engineer"), 1.8),
        Column(style.say("Checker"), 1.8),
    )
    rows = tuple(
        (r.name, style.date(r.date) if r.date else "", r.description, r.engineer, r.checker) for r in project.history
    )
    history = (Heading(style.say("Revision history"), 1, "revisions"), Table(columns, rows))
    lines = sum(1 + len(revision.description) // 45 for revision in project.history)
    return (*history, *answer) if lines <= _SHORT_HISTORY else (*answer, *history)


def reference_blocks(references: References, style: Style) -> Iterator[Block]:
    if sources := references.entries():
        yield Heading(style.say("References"), 1, REFERENCES)
        say = style.say
        yield Bullets(
            tuple(s.name if s.name == s.reference else (Strong(say(s.name)), f": {say(s.reference)}") for s in sources)
        )
        if any(source.standard for source in sources):
            second_hand = say(
                "The standards' equations and their numbers are taken second-hand, from public implementations and "
                "restatements, and not from the printed standards."
            )
            yield Paragraph(second_hand, small=True)
