"""Finds, in a finished PDF, the places that its source marked with a link."""

from __future__ import annotations

import io
from typing import Any, NamedTuple

import pikepdf

from reports.formats.page import MARK


class Mark(NamedTuple):
    """A marked place in a PDF. `page` counts from 0, and `box` is left, bottom, right and top in points."""

    page: int
    box: tuple[float, ...]


def mark_name(annotation: Any) -> str | None:
    """The name of the place that a link annotation marks, or None if it is an ordinary annotation."""
    address = str(annotation.get("/A", {}).get("/URI", ""))
    return address.removeprefix(MARK) if address.startswith(MARK) else None


def take_marks(pdf: pikepdf.Pdf, *names: str) -> dict[str, Mark]:
    """Finds the named marks in the PDF, removes their links, and returns the place of each that was found."""
    found = {}
    for number, page in enumerate(pdf.pages):
        annotations: Any = page.obj.get("/Annots", ())
        for index in reversed(range(len(annotations))):
            if (name := mark_name(annotations[index])) and name in names:
                found[name] = Mark(number, tuple(map(float, annotations[index].Rect)))
                del annotations[index]
        if len(found) == len(names):
            break
    return found


def saved(pdf: pikepdf.Pdf) -> bytes:
    """The PDF's bytes. The same document always gives the same bytes, and its streams are left as they are."""
    file = io.BytesIO()
    pdf.save(
        file,
        deterministic_id=True,
        fix_metadata_version=False,
        min_version="1.7",
        compress_streams=False,
        stream_decode_level=pikepdf.StreamDecodeLevel.none,
        object_stream_mode=pikepdf.ObjectStreamMode.disable,
    )
    return file.getvalue()
