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
    """Return the numbers of the pages that are not as the work gives them: all, if it has layers, scripts or forms."""
    with pikepdf.open(io.BytesIO(typeset(report, summary, Options()))) as made, opened(package.pdf) as stored:
        add_signature_fields(made, report.style)
        if not _has_nothing_more(made.Root, stored.Root):
            return list(range(1, len(stored.pages) + 1))
        differing = []
        pages = zip_longest(made.pages, stored.pages, page_fingerprints(made), package.pages)
        for number, (ours, theirs, our_digest, their_digest) in enumerate(pages, 1):
            if ours is None or theirs is None or not _same_page(ours.obj, theirs.obj, our_digest == their_digest):
                differing.append(number)
        return differing


def _has_nothing_more(made: Any, stored: Any) -> bool:
    """Tell whether a package's catalogue has only what ours has, and what attaching and signing add."""

    def names(catalogue: Any) -> set[str]:
        return set(catalogue.get("/Names", {}).keys()) - {"/EmbeddedFiles"}

    return (
        set(stored.keys()) <= set(made.keys()) | _ADDED_TO_CATALOGUE
        and names(stored) == names(made)
        and "/XFA" not in stored.get("/AcroForm", {})
        and _alike(made.get("/OutputIntents"), stored.get("/OutputIntents"))
    )


def _same_page(made: Any, stored: Any, same_fingerprint: bool) -> bool:
    if set(made.keys()) - _NOT_DRAWN != set(stored.keys()) - _NOT_DRAWN:
        return False
    if not same_fingerprint:
        drawn = (key for key in set(made.keys()) - _NOT_DRAWN - {"/Contents"})
        if not (_same_drawing(made, stored) and all(_alike(made[key], stored[key]) for key in drawn)):
            return False
    ours, theirs = list(_annotations(made)), list(_annotations(stored))
    return len(ours) == len(theirs) and all(map(_same_annotation, ours, theirs))


def _annotations(page: Any) -> Iterator[Any]:
    """Yield all but the signatures that have no box, such as archive timestamps."""
    for annotation in page.get("/Annots", ()):
        left, bottom, right, top = annotation.Rect
        if annotation.get("/FT") != "/Sig" or (left != right and bottom != top):
            yield annotation


def _same_annotation(made: Any, stored: Any) -> bool:
    """Tell whether two annotations are alike. A signed box may show what its signer likes, but may not move."""
    is_signed_box = made.get("/FT") == "/Sig" and "/V" in stored
    free = _NOT_DRAWN | (_SET_BY_SIGNING if is_signed_box else {"/Ff"})
    return all(_alike(made.get(key), stored.get(key)) for key in {*made.keys(), *stored.keys()} - free)


def _same_drawing(made: Any, stored: Any) -> bool:
    """Tell whether two pages or forms have the same instructions."""
    ours, theirs = pikepdf.parse_content_stream(made), pikepdf.parse_content_stream(stored)
    return len(ours) == len(theirs) and all(
        our.operator == their.operator and _alike(list(our.operands), list(their.operands))
        for our, their in zip(ours, theirs, strict=True)
    )


def _alike(made: Any, stored: Any) -> bool:
    """Tell whether two objects are equal but for the last digits of numbers. Go no deeper than `made` does."""
    if isinstance(made, int | Decimal):
        return isinstance(stored, int | Decimal) and math.isclose(made, stored, rel_tol=_RELATIVE, abs_tol=_ABSOLUTE)
    if isinstance(made, list | pikepdf.Array):
        return isinstance(stored, list | pikepdf.Array) and len(made) == len(stored) and all(map(_alike, made, stored))
    if isinstance(made, pikepdf.Stream):
        return isinstance(stored, pikepdf.Stream) and _same_stream(made, stored) and _same_entries(made, stored)
    if isinstance(made, pikepdf.Dictionary):
        return isinstance(stored, pikepdf.Dictionary) and _same_entries(made, stored)
    return bool(made == stored)


def _same_stream(made: Any, stored: Any) -> bool:
    """Tell whether two streams store the same bytes, or are forms that draw the same."""
    same_filters = all(_alike(made.get(key), stored.get(key)) for key in ("/Filter", "/DecodeParms"))
    if same_filters and made.read_raw_bytes() == stored.read_raw_bytes():
        return True
    return made.get("/Subtype") == "/Form" and _same_drawing(made, stored)


def _same_entries(made: Any, stored: Any) -> bool:
    """Tell whether the dictionaries of two objects are alike. A link's destination leads to another page."""
    ignored = "/D" if made.get("/S") == "/GoTo" else "/Length"
    keys = {*made.keys(), *stored.keys()} - {ignored}
    return all(_alike(made.get(key), stored.get(key)) for key in keys)
