"""Blocks in the terminal, and as plain text."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from pathlib import Path

from rich.cells import cell_len
from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.table import Table as Grid
from rich.text import Text as Styled

from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Divider,
    Document,
    Emphasis,
    Equation,
    Heading,
    Image,
    ItemList,
    LineBreak,
    Link,
    Listing,
    Mono,
    Paragraph,
    Quote,
    Strong,
    Table,
    Text,
    WebLink,
    inlines,
)
from reports.content.common.plain_text import plain_text
from reports.content.common.quantities import unbroken
from reports.content.maths.characters import printable
from reports.content.maths.layout import Cases, Math
from reports.content.maths.text import write
from reports.formats import page
from reports.formats.markup import item_bullets

_TEXT_WIDTH = 110
_GUTTER = 2
_NO_BREAK = "\u2800"  # a blank that Rich breaks no line at. It prints as a space.
_TONES = {"good": "bold green", "warning": "bold yellow", "bad": "bold red", "plain": "bold"}
_HEADINGS = {1: "bold underline", 2: "bold", 3: "bold italic"}


def show(blocks: Iterable[Block], console: Console) -> None:
    """Print the blocks, but for figures and what belongs to pages."""
    shown = ((block, renderable) for block in blocks if (renderable := _block(block, console.width)) is not None)
    for index, (block, renderable) in enumerate(shown):
        if index:
            console.print()
        # A command stays on one line, so that it can be pasted.
        width = max(console.width, 8 * len(block.text)) if isinstance(block, Listing) else console.width
        for line in console.render_lines(renderable, console.options.update(width=width), pad=False):
            text = Styled.assemble(*((segment.text.replace(_NO_BREAK, " "), segment.style or "") for segment in line))
            text.rstrip()
            # What the console cannot encode is spelt out, as Python does on standard error.
            if (safe := text.plain.encode(console.encoding, "backslashreplace").decode(console.encoding)) != text.plain:
                text = Styled(safe)
            console.print(text, soft_wrap=True)


def fragment(blocks: Iterable[Block]) -> str:
    """The blocks as plain text."""
    file = io.StringIO()
    show(blocks, Console(file=file, width=_TEXT_WIDTH, color_system=None, force_jupyter=False, legacy_windows=False))
    return file.getvalue()


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document as one text file, by its path."""
    title_block = Listing("\n".join(f"{label}: {value}" for label, value in document.title_block))
    head = (Heading(document.title), Paragraph(document.reference), title_block)
    return {path: fragment((*head, *document.blocks, Paragraph(document.footer))).encode()}


def _block(block: Block, width: int) -> RenderableType | None:
    match block:
        case Heading(text, level):
            return _text(text, _HEADINGS[level])
        case Paragraph(text, small) if text:
            return _text(text, "dim" if small else "")
        case Bullets(items) if items:
            return _hanging(("-", _text(item)) for item in items)
        case ItemList(items) if items:
            bullets = [mark.replace("•", "-") for mark in item_bullets(block)]
            return _hanging(zip(bullets, (_group(item, width - len(bullets[-1]) - 1) for item in items), strict=True))
        case Quote(blocks) if blocks:
            return _hanging([(">", _group(blocks, width - 2))])
        case Divider():
            return Styled("-" * width, "dim")
        case Image(_, alt, caption) if alt or caption:
            return _text((f"[{alt}] " if alt else "", *inlines(caption)), "dim")
        case Callout(title, items, tone):
            marked = _hanging(("-", _text(item)) for item in items)
            return Group(_text(title, _TONES[tone]), marked)
        case Listing(text) if text:
            return _indented(*map(_text, text.expandtabs(4).splitlines()))
        case Table() if block.columns:
            grid = _table(block, width)
            return Group(_text(block.caption, "dim"), grid) if block.caption else grid
        case Equation():
            return _equation(block, width)
    return None


def _group(blocks: Iterable[Block], width: int) -> RenderableType:
    return Group(*(shown for block in blocks if (shown := _block(block, width)) is not None))


def _text(text: Text, style: str = "") -> Styled:
    result = Styled(overflow="fold")
    for part in inlines(text):
        match part:
            case str():
                result.append(unbroken(printable(part), _NO_BREAK))
            case Strong() | Mono() | Link():
                result.append(printable(part.text), {Strong: "bold", Mono: "cyan"}.get(type(part)))
            case Emphasis(inner, strong):
                result.append(_text(inner, "bold" if strong else "italic"))
            case WebLink(inner, address):
                result.append(_text(inner))
                result.append("" if plain_text(inner) == address else f" ({printable(address)})")
            case LineBreak():
                result.append("\n")
            case _:
                result.append(write(part))
    result.stylize_before(style)
    return result


def _indented(*parts: RenderableType) -> RenderableType:
    return Padding(Group(*parts), (0, 0, 0, 2))


def _hanging(rows: Iterable[tuple[str, RenderableType]]) -> RenderableType:
    """Rows of a bullet or number and a text, with each text wrapping beside its bullet."""
    grid = Grid.grid(padding=(0, 1), expand=True)
    grid.add_column(justify="right", overflow="fold")
    grid.add_column(overflow="fold", ratio=1)
    for mark, text in rows:
        grid.add_row(Styled(mark), text)
    return grid


def _table(table: Table, width: int) -> RenderableType:
    headers = [_text(column.header, "bold") for column in table.columns]
    rows = [
        [_text(cell, "red" if index in table.flagged else "") for cell in row] for index, row in enumerate(table.rows)
    ]
    columns = [[header, *(row[index] for row in rows if index < len(row))] for index, header in enumerate(headers)]
    least = [max([1, *(cell_len(word) for cell in cells for word in cell.plain.split())]) for cells in columns]
    widths = [max(1, *(cell.cell_len for cell in cells)) for cells in columns]
    room = width - _GUTTER * (len(headers) - 1)
    if sum(least) > room:
        return Group(*_records(headers, rows))
    while sum(widths) > room:
        widths[max(range(len(widths)), key=lambda index: (widths[index] > least[index], widths[index]))] -= 1
    grid = Grid.grid(padding=(0, _GUTTER))
    for column, cells in zip(table.columns, widths, strict=True):
        grid.add_column(justify=column.align, width=cells, overflow="fold")
    if any(headers):
        grid.add_row(*headers)
        grid.add_row(*(Styled("-" * cells, "dim") for cells in widths))
    for row in rows:
        grid.add_row(*row)
    return grid


def _records(headers: list[Styled], rows: list[list[Styled]]) -> Iterator[Styled]:
    """A table too wide for the terminal, one cell to a line."""
    for index, row in enumerate(rows):
        if index:
            yield Styled()
        for header, cell in zip(headers, row, strict=False):
            if cell:
                yield Styled.assemble(header, ": " if header else "", cell, overflow="fold")


def _equation(equation: Equation, width: int) -> RenderableType:
    head = _text(equation.title, "bold")
    if equation.mark:
        head.append("  ").append(_text(page.marked(equation), "bold"))
    if equation.key:
        head.append("  ").append(_text(equation.key, "dim"))
    cites = _text(page.CITE_SEPARATOR.join(equation.cites), "dim")
    gap = width - head.cell_len - cites.cell_len
    if gap >= _GUTTER:
        head, cites = head.append(" " * gap).append(cites), Styled()
    parts = [cites, _text(equation.lead), _working(equation, width - 2)]
    parts += [_text(equation.note, "dim"), _text(equation.origins, "dim")]
    return Group(head, _indented(*(part for part in parts if not isinstance(part, Styled) or part)))


def _working(equation: Equation, width: int) -> RenderableType:
    left = write(equation.left)
    sides = [_branches(side) for side in equation.sides]
    whole = " = ".join([left, *(side[0] for side in sides)])
    if not sides or (cell_len(whole) <= width and all(len(side) == 1 for side in sides)):
        return _text(whole)
    rows = [("" if index else "=", _text(line)) for side in sides for index, line in enumerate(side)]
    if cell_len(left) > width / 4:
        return Group(_text(left), _hanging(rows))
    return _hanging([(f"{left} =", rows[0][1]), *rows[1:]])


def _branches(side: Math) -> list[str]:
    if not isinstance(side, Cases) or not side.rows:
        return [write(side)]
    return [f"{{ {write(value)}   {write(condition)}" for value, condition in side.rows]
