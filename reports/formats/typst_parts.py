"""A long PDF, which Typst makes in parts so that its memory stays small.

Each part is set with no header or footer. Then the front of the document is set with an empty page for each of the
parts' pages, and with their headings hidden on those. That frame has the right page numbers, contents and bookmarks,
whatever the template, and the parts' pages are laid on it.
"""

from __future__ import annotations

import io
import os
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name

from clauses.errors import InputError
from reports.document.model import Block, Document, Heading, Link, PageBreak, Table
from reports.formats import page
from reports.formats.marks import mark_name, saved, take_marks
from reports.formats.typst import Typst, mark, source
from reports.formats.typst_pdf import compiled, whole_pdf
from reports.maths.typst import string

PART_SIZE = 400
"""In blocks, of which a page holds about twelve."""
_ROWS_TO_A_BLOCK = 4
_MOST_WORKERS = 3
_BARE = "#set page(header: none, footer: none, background: none, foreground: none, fill: none)"
# Typst puts a destination 10 pt above its heading.
_AT = "#let at(down, body) = place(top, context move(dy: down + 10pt - here().position().y, hide(body)))"
_FAR = "to:"


def long_pdf(front: Document, body: Iterable[Block], templates: Path | None) -> bytes:
    """The document `front`, and then `body`, which is read only as it is needed."""
    chunks = _chunks(body)
    first = list(islice(chunks, 3))
    if len(first) < 3:
        return whole_pdf(replace(front, blocks=(*front.blocks, *chain(*first))), templates)
    lead = next((at for at, block in enumerate(first[0]) if isinstance(block, PageBreak)), len(first[0]))
    front, first[0] = replace(front, blocks=(*front.blocks, *first[0][:lead])), first[0][lead:]
    with ExitStack() as files:
        made = _compiled_parts(front, filter(None, chain(first, chunks)), templates)
        parts = [_Part(files.enter_context(pikepdf.open(io.BytesIO(part)))) for part in made]
        pdf = files.enter_context(pikepdf.open(io.BytesIO(_frame(front, parts, templates))))
        start, end = _span(pdf)
        pages = [sheet.obj for sheet in pdf.pages][start : end + 1]
        if len(pages) != sum(len(part.pages) for part in parts):
            raise InputError("The template adds pages among those of the body, which a long report cannot have.")
        _join(pdf, pages, parts)
        return saved(pdf)


def _chunks(blocks: Iterable[Block]) -> Iterator[list[Block]]:
    """All but the first start with a page break."""
    chunk: list[Block] = []
    size = 0
    for block in blocks:
        if isinstance(block, PageBreak) and size >= PART_SIZE:
            yield chunk
            chunk, size = [], 0
        chunk.append(block)
        size += 1 + (len(block.rows) // _ROWS_TO_A_BLOCK if isinstance(block, Table) else 0)
    yield chunk


class _PartWriter(Typst):
    """A link to another part is left as a mark, until the parts are joined."""

    def linked(self, link: Link, room: float) -> str:
        if link.anchor in self.anchors:
            return self.link(link, room)
        return f"#link({string(page.MARK + _FAR + link.anchor)})[{self.words(link.text, room)}]"


def _marked(body: str) -> str:
    return f"#pagebreak(weak: true)\n#place({mark('start')})\n{body}\n#place(top, {mark('end')})\n"


def _span(pdf: pikepdf.Pdf) -> tuple[int, int]:
    """The first and last pages of what was `_marked`."""
    marks = take_marks(pdf, "start", "end")
    if len(marks) < 2:
        raise InputError("A template must print << body >> whole.")
    return marks["start"].page, marks["end"].page


def _compiled_parts(front: Document, chunks: Iterable[list[Block]], templates: Path | None) -> Iterator[bytes]:
    """Typst works on other threads while this one writes the next part."""
    workers = min(_MOST_WORKERS, os.cpu_count() or 1)
    waiting: deque[Future[bytes]] = deque()
    with ThreadPoolExecutor(workers) as pool:
        for chunk in chunks:
            body = _PartWriter(chunk[1:], page.line_room(front.paper)).body()
            text = source(front, f"{_BARE}\n{_marked(body)}", templates)
            waiting.append(pool.submit(compiled, text, front.date, templates))
            if len(waiting) > workers:
                yield waiting.popleft().result()
        yield from (future.result() for future in waiting)


@dataclass(frozen=True)
class _Place:
    """`page` counts from a part's first, and `down` is in points from its top."""

    page: int
    down: float


class _Part:
    def __init__(self, pdf: pikepdf.Pdf) -> None:
        start, end = _span(pdf)
        self.pdf = pdf
        self.pages: list[Any] = [sheet.obj for sheet in pdf.pages][start : end + 1]
        self.numbers = {sheet.objgen: number for number, sheet in enumerate(self.pages)}
        self.destinations = _destinations(pdf)

    def place(self, destination: Any) -> _Place | None:
        if isinstance(destination, pikepdf.String):
            destination = self.destinations[str(destination)]
        target = destination.D if isinstance(destination, Dictionary) else destination
        number = self.numbers.get(target[0].objgen)
        return None if number is None else _Place(number, float(target[0].MediaBox[3]) - float(target[3]))

    def headings(self) -> Iterator[tuple[_Place, Heading]]:
        anchors = {self.place(target): name for name, target in self.destinations.items()}
        for level, entry in _bookmarks(self.pdf.Root.get("/Outlines"), 1):
            if place := self.place(entry.Dest):
                yield place, Heading(str(entry.Title), level, anchors.get(place))


def _destinations(pdf: pikepdf.Pdf) -> dict[str, Any]:
    tree = pdf.Root.get("/Names", Dictionary()).get("/Dests")
    return {} if tree is None else dict(pikepdf.NameTree(pdf.make_indirect(tree)).items())


def _bookmarks(parent: Any, level: int) -> Iterator[tuple[Any, Any]]:
    entry = None if parent is None else parent.get("/First")
    while entry is not None:
        yield level, entry
        yield from _bookmarks(entry, level + 1)
        entry = entry.get("/Next")


def _frame(front: Document, parts: list[_Part], templates: Path | None) -> bytes:
    writer = Typst(front.blocks, page.line_room(front.paper))
    writer.continued = True
    sheets = []
    for part in parts:
        hidden: list[list[str]] = [[] for _ in part.pages]
        for place, heading in part.headings():
            anchor = heading.anchor if heading.anchor not in writer.anchors else None
            writer.anchors.update(filter(None, [anchor]))
            hidden[place.page].append(f"#at({place.down:.2f}pt)[{writer.heading(replace(heading, anchor=anchor))}]")
        sheets += ["".join(marks) or "#place[]" for marks in hidden]
    body = f"{writer.body()}\n{_AT}\n" + _marked("\n#pagebreak()\n".join(sheets))
    return compiled(source(front, body, templates), front.date, templates)


def _join(pdf: pikepdf.Pdf, pages: list[Any], parts: list[_Part]) -> None:
    named, draw_frame = _destinations(pdf), pdf.make_stream(b"q /Frame Do Q\n")
    offset = 0
    for part in parts:
        own = pages[offset : offset + len(part.pages)]
        offset += len(own)
        for sheet, laid in zip(own, part.pages, strict=True):
            frame = sheet.Contents
            frame.Type, frame.Subtype = Name.XObject, Name.Form
            frame.BBox, frame.Resources = sheet.MediaBox, sheet.Resources
            copied = pdf.copy_foreign(part.pdf.make_indirect(Array([laid.Contents, laid.Resources])))
            resources = Dictionary(dict(copied[1].items()))
            resources.XObject = Dictionary({**resources.get("/XObject", Dictionary()).as_dict(), "/Frame": frame})
            sheet.Contents, sheet.Resources = Array([draw_frame, copied[0]]), resources
            links = [link for found in laid.get("/Annots", ()) if (link := _link(found, part, own, named)) is not None]
            if links:
                sheet.Annots = Array([*sheet.get("/Annots", ()), *map(pdf.make_indirect, links)])


def _link(annotation: Any, part: _Part, own: list[Any], named: dict[str, Any]) -> Dictionary | None:
    """The link, made anew for the whole document. None if it leads nowhere."""
    if name := mark_name(annotation):
        anchor = name.removeprefix(_FAR)
        target: Any = pikepdf.String(anchor) if anchor in named else None
    elif "/Dest" in annotation and (place := part.place(annotation.Dest)):
        sheet = own[place.page]
        target = Array([sheet, Name.XYZ, 0, float(sheet.MediaBox[3]) - place.down, 0])
    else:
        target = None
    if target is None:
        return None
    box = Array(map(float, annotation.Rect))
    return Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=box, Border=Array([0, 0, 0]), F=4, Dest=target)
