"""Typesets a package's job again, and compares all that the two PDFs draw."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import Any

import pikepdf

from reports.content.common.document import Block
from reports.content.common.reportable import Reportable
from reports.formats.output import Options
from reports.packages.contents.fingerprints import page_fingerprints
from reports.packages.contents.read import Package, opened
from reports.packages.making.make import add_signature_fields
from reports.packages.making.typeset import typeset

_RELATIVE, _ABSOLUTE = 1e-5, 1e-4
"""How far a coordinate may differ. A solver's last digits differ between machines, and with them its curves."""
_NOT_DRAWN = frozenset({"/Parent", "/P", "/Annots", "/Dest", "/D", "/Length", "/Filter", "/DecodeParms"})
_SET_BY_SIGNING = frozenset({"/AP", "/AS", "/V", "/M", "/F", "/Ff", "/Lock"})
_ADDED_TO_CATALOGUE = frozenset({"/AF", "/DSS", "/Extensions", "/MarkInfo", "/Names", "/Perms", "/Version"})


def differing_pages(package: Package, report: Reportable, summary: Sequence[Block]) -> list[int]:
    """The numbers of the pages that are not as the work gives them: all, if the file has layers, scripts or forms."""
    with pikepdf.open(io.BytesIO(typeset(report, summary, Options()))) as made, opened(package.pdf) as found:
        add_signature_fields(made, report.style)
        if not _has_nothing_more(made.Root, found.Root):
            return list(range(1, len(found.pages) + 1))
        pages = zip_longest(made.pages, found.pages, page_fingerprints(made), package.pages)
        return [
            number
            for number, (ours, theirs, *digests) in enumerate(pages, 1)
            if ours is None or theirs is None or not _same_page(ours.obj, theirs.obj, len(set(digests)) == 1)
        ]


def _has_nothing_more(made: Any, found: Any) -> bool:
    def names(catalogue: Any) -> set[str]:
        return set(catalogue.get("/Names", {}).keys()) - {"/EmbeddedFiles"}

    return (
        set(found.keys()) <= set(made.keys()) | _ADDED_TO_CATALOGUE
        and names(found) == names(made)
        and "/XFA" not in found.get("/AcroForm", {})
        and _alike(made.get("/OutputIntents"), found.get("/OutputIntents"))
    )


def _same_page(made: Any, found: Any, same_fingerprint: bool) -> bool:
    if set(made.keys()) - _NOT_DRAWN != set(found.keys()) - _NOT_DRAWN:
        return False
    if not same_fingerprint:
        drawn = (key for key in set(made.keys()) - _NOT_DRAWN - {"/Contents"})
        if not (_same_drawing(made, found) and all(_alike(made[key], found[key]) for key in drawn)):
            return False
    ours, theirs = list(_annotations(made)), list(_annotations(found))
    return len(ours) == len(theirs) and all(map(_same_annotation, ours, theirs))


def _annotations(page: Any) -> Iterator[Any]:
    """All but the signatures that have no box, such as archive timestamps."""
    for annotation in page.get("/Annots", ()):
        left, bottom, right, top = annotation.Rect
        if annotation.get("/FT") != "/Sig" or (left != right and bottom != top):
            yield annotation


def _same_annotation(made: Any, found: Any) -> bool:
    """A signed box may show what its signer likes, but must be where it was."""
    free = _NOT_DRAWN | (_SET_BY_SIGNING if made.get("/FT") == "/Sig" and "/V" in found else {"/Ff"})
    return all(_alike(made.get(key), found.get(key)) for key in {*made.keys(), *found.keys()} - free)


def _same_drawing(made: Any, found: Any) -> bool:
    """Whether two pages or forms have the same instructions."""
    ours, theirs = pikepdf.parse_content_stream(made), pikepdf.parse_content_stream(found)
    return len(ours) == len(theirs) and all(
        one.operator == other.operator and _alike(list(one.operands), list(other.operands))
        for one, other in zip(ours, theirs, strict=True)
    )


def _alike(made: Any, found: Any) -> bool:
    """Whether two objects are equal but for the last digits of numbers. It goes no deeper than `made` does."""
    if isinstance(made, int | Decimal):
        return isinstance(found, int | Decimal) and math.isclose(made, found, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    if isinstance(made, list | pikepdf.Array):
        return isinstance(found, list | pikepdf.Array) and len(made) == len(found) and all(map(_alike, made, found))
    if isinstance(made, pikepdf.Stream):
        if not isinstance(found, pikepdf.Stream):
            return False
        stored_alike = all(_alike(made.get(key), found.get(key)) for key in ("/Filter", "/DecodeParms"))
        if not (stored_alike and made.read_raw_bytes() == found.read_raw_bytes()) and not (
            made.get("/Subtype") == "/Form" and _same_drawing(made, found)
        ):
            return False
    elif not isinstance(made, pikepdf.Dictionary):
        return bool(made == found)
    elif not isinstance(found, pikepdf.Dictionary):
        return False
    is_jump = made.get("/S") == "/GoTo"  # its destination leads to another page
    keys = {*made.keys(), *found.keys()} - ({"/D"} if is_jump else {"/Length"})
    return all(_alike(made.get(key), found.get(key)) for key in keys)
