"""Joins the parts of a long PDF, with their bookmarks and links."""

from __future__ import annotations

import io
import re
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import pikepdf
from pikepdf import Array, Dictionary, Name, OutlineItem

from clauses.errors import InputError
from reports.formats.link_positions import mark_name, take_marks

FAR = "to:"
"""Starts the mark of a link to an anchor in another part."""


class Place(NamedTuple):
    """A position in a part: its `page`, counted from the part's first, and its coordinates in the PDF."""

    page: int
    left: float
    top: float


class Bookmark(NamedTuple):
    level: int
    title: str
    place: Place


class Part:
    """The pages of a PDF from its mark "start" to its mark "end". `skipped` pages come before them."""

    def __init__(self, pdf: pikepdf.Pdf) -> None:
        marks = take_marks(pdf, "start", "end")
        if len(marks) < 2:
            raise InputError("A template must print << body >> whole.")
        self.pdf, self.skipped = pdf, marks["start"].page
        self.pages: list[Any] = [page.obj for page in pdf.pages][self.skipped : marks["end"].page + 1]
        self._numbers = {page.objgen: number for number, page in enumerate(self.pages)}
        tree = pdf.Root.get("/Names", Dictionary()).get("/Dests")
        self.named: dict[str, Any] = {} if tree is None else dict(pikepdf.NameTree(pdf.make_indirect(tree)).items())
        self.bookmarks = list(self._bookmarks(pdf.Root.get("/Outlines"), 1))

    def place(self, destination: Any) -> Place | None:
        """Where a PDF destination leads, or None if that is outside the part's pages."""
        if isinstance(destination, pikepdf.String):
            destination = self.named[str(destination)]
        target = destination.D if isinstance(destination, Dictionary) else destination
        number = self._numbers.get(target[0].objgen)
        return None if number is None else Place(number, float(target[2]), float(target[3]))

    def _bookmarks(self, parent: Any, level: int) -> Iterator[Bookmark]:
        entry = None if parent is None else parent.get("/First")
        while entry is not None:
            if place := self.place(entry.Dest):
                yield Bookmark(level, str(entry.Title), place)
            yield from self._bookmarks(entry, level + 1)
            entry = entry.get("/Next")


class StoredPart:
    """A part as its file, which takes far less memory than an open one, with what is needed of it before joining."""

    def __init__(self, file: bytes) -> None:
        self._file = file
        with self.opened() as part:
            self.count, self.skipped, self.bookmarks = len(part.pages), part.skipped, part.bookmarks
            self.places = {name: place for name, target in part.named.items() if (place := part.place(target))}

    @contextmanager
    def opened(self) -> Iterator[Part]:
        with pikepdf.open(io.BytesIO(self._file)) as pdf:
            yield Part(pdf)


def listed_anchor(part: int, bookmark: int) -> str:
    """The anchor by which the contents name a part's bookmark."""
    return f"listed--{part}-{bookmark}"


def join(front: Part, parts: Sequence[StoredPart], frames: Iterable[StoredPart]) -> None:
    """Puts the parts' pages in place of `front.pages`, each laid on the next page of the `frames`."""
    pdf, sheets = front.pdf, _sheets(frames)
    draw_frame = pdf.make_stream(b"q /Frame Do Q\n")
    named, bookmarks, made = {name: target for name, target in front.named.items() if not front.place(target)}, [], []
    anchors = {*named, *(name for stored in parts for name in stored.places)}
    for number, stored in enumerate(parts):
        with stored.opened() as part:
            pages = [_laid(pdf, part, page, *next(sheets), draw_frame) for page in part.pages]
            for page, own in zip(pages, part.pages, strict=True):
                found = (_link(old, part, pages, anchors) for old in own.get("/Annots", ()))
                if links := [link for link in found if link is not None]:
                    page.Annots = Array(map(pdf.make_indirect, links))
        made.append(pages)
        for name, place in stored.places.items():
            named.setdefault(name, _destination(place, pages))
        for index, (level, title, place) in enumerate(stored.bookmarks):
            bookmarks.append((level, OutlineItem(title, _destination(place, pages))))
            if level == 1:
                named[listed_anchor(number, index)] = _destination(place, pages)

    outer = [page.obj for page in pdf.pages]
    for page in (page for page in outer if "/Annots" in page):
        links = [_link(old, front, (), named) if _far(old) else old for old in page.Annots]
        page.Annots = Array(link if link.is_indirect else pdf.make_indirect(link) for link in links if link is not None)

    tree = pikepdf.NameTree.new(pdf)
    for name in sorted(named):
        tree[name] = named[name]
    pdf.Root.Names = Dictionary(Dests=tree.obj)
    _add_bookmarks(pdf, bookmarks)
    inner = (page for pages in made for page in pages)
    _set_pages(pdf, [*outer[: front.skipped], *inner, *outer[front.skipped + len(front.pages) :]])


def _sheets(frames: Iterable[StoredPart]) -> Iterator[tuple[Part, Any]]:
    for stored in frames:
        with stored.opened() as frame:
            yield from ((frame, page) for page in frame.pages)


def _laid(pdf: pikepdf.Pdf, part: Part, page: Any, frame: Part, sheet: Any, draw_frame: Any) -> Any:
    def copied(source: Part, own: Any) -> Any:
        return pdf.copy_foreign(source.pdf.make_indirect(Array([own.Contents, own.Resources, own.MediaBox])))

    (contents, resources, box), (form, form_resources, _) = copied(part, page), copied(frame, sheet)
    form.Type, form.Subtype, form.BBox, form.Resources = Name.XObject, Name.Form, Array(box), form_resources
    resources = Dictionary(dict(resources.items()))
    resources.XObject = Dictionary({**resources.get("/XObject", Dictionary()).as_dict(), "/Frame": form})
    both = Array([draw_frame, contents])
    return pdf.make_indirect(Dictionary(Type=Name.Page, MediaBox=box, Resources=resources, Contents=both))


def _destination(place: Place, pages: Sequence[Any]) -> Array:
    return Array([pages[place.page], Name.XYZ, place.left, place.top, 0])


def _far(annotation: Any) -> str | None:
    name = mark_name(annotation) or ""
    return name.removeprefix(FAR) if name.startswith(FAR) else None


def _link(annotation: Any, part: Part, pages: Sequence[Any], named: Container[str]) -> Any:
    """The link, made anew for the whole document. None if it leads nowhere."""
    target: dict[str, Any]
    if (anchor := _far(annotation)) and anchor in named:
        target = {"Dest": pikepdf.String(anchor)}
    elif "/Dest" in annotation and (place := part.place(annotation.Dest)):
        target = {"Dest": _destination(place, pages)}
    elif mark_name(annotation) is None and "/URI" in annotation.get("/A", {}):
        target = {"A": Dictionary(S=Name.URI, URI=pikepdf.String(str(annotation.A.URI)))}
    else:
        return None
    box = Array(map(float, annotation.Rect))
    return Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=box, Border=Array([0, 0, 0]), F=4, **target)


def _add_bookmarks(pdf: pikepdf.Pdf, bookmarks: Iterable[tuple[int, OutlineItem]]) -> None:
    with pdf.open_outline() as outline:
        for level, item in bookmarks:
            item.is_closed = True
            (outline.root[-1].children if level > 1 and outline.root else outline.root).append(item)


def _set_pages(pdf: pikepdf.Pdf, pages: list[Any]) -> None:
    """Replaces the PDF's pages all at once, since inserting thousands one by one takes quadratic time."""
    for page in pages:
        page.Parent = pdf.Root.Pages
    pdf.Root.Pages.Kids, pdf.Root.Pages.Count = Array(pages), len(pages)
    if "/PageLabels" in pdf.Root:
        del pdf.Root.PageLabels
    metadata = pdf.Root.Metadata
    metadata.write(re.sub(rb"(?<=<xmpTPg:NPages>)\d+", b"%d" % len(pages), metadata.read_bytes()))
