"""What a report says of the file of tests."""

from __future__ import annotations

from collections.abc import Iterator

from reports.content.common.document import Block, Paragraph
from reports.content.common.style import Style
from reports.runs.specimens import Specimens


def headline(specimens: Specimens, style: Style) -> str:
    """How many tests there are, and where they come from."""
    return style.say("{count} tests from {file}.", count=len(specimens.tests), file=specimens.setup.request.file)


def reading_blocks(specimens: Specimens, style: Style) -> Iterator[Block]:
    """Paragraphs on how the file of tests was read: its sheet, the columns used, and the settings for every test."""
    schedule, settings = specimens.schedule, specimens.setup.others
    said = [headline(specimens, style)]
    if schedule.sheet:
        said.append(style.say("Sheet: {sheet}.", sheet=schedule.sheet))
    said.append(style.say("Columns used: {columns}.", columns=", ".join(specimens.read)))
    if specimens.unused:
        said.append(style.say("Columns not used: {columns}.", columns=", ".join(specimens.unused)))
    yield Paragraph(" ".join(said))
    if settings:
        listed = "; ".join(f"{key} = {value}" for key, value in settings.items())
        yield Paragraph(style.say("Set for every test: {settings}.", settings=listed))
