"""Whether a PDF is as it was signed: all that was appended must be signatures, validation data or timestamps."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from lxml import etree
from pyhanko.pdf_utils.generic import IndirectObject
from pyhanko.pdf_utils.misc import PdfStrictReadError
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign import diff_analysis
from pyhanko.sign.diff_analysis import DiffResult, ModificationLevel
from pyhanko.sign.diff_analysis.constants import ACROFORM_EXEMPT_STRICT_COMPARISON, VALUE_UPDATE_KEYS
from pyhanko.sign.fields import enumerate_sig_fields
from pyhanko.sign.validation import EmbeddedPdfSignature
from pyhanko.sign.validation.status import SignatureCoverageLevel

from reports.packages.contents.read import opened

_TOOL_ENTRIES = ("/ModDate", "/Producer")
_TOOL_PROPERTIES = re.compile(r"(ModifyDate|MetadataDate|Producer|pdf/1\.3/}PDFVersion)$|.*/xap/1\.0/mm/")
"""What a tool writes about itself whenever it saves a file, in the document information and in XMP."""
_END = re.compile(rb"\s*startxref\s+\d+\s+%%EOF\s*")


class _NewGenerations(diff_analysis.WhitelistRule):
    """Poppler leaves an unused new generation of the appearance that it replaces.

    pyHanko takes that for another object, but viewers drop the old generation, so it must be out of use too.
    """

    def apply(self, old: HistoricalResolver, new: HistoricalResolver) -> Iterator[diff_analysis.ReferenceUpdate]:
        reused = [reference for reference in new.explicit_refs_in_revision() if reference.generation]
        in_use = _in_use(new) if reused else set()
        for reference in reused:
            generations = {generation for number, generation in in_use if number == reference.idnum}
            if generations - {reference.generation}:
                raise diff_analysis.SuspiciousModification("An object in use was replaced.")
            if not generations:
                yield diff_analysis.ReferenceUpdate(reference)


def _in_use(revision: HistoricalResolver) -> set[tuple[int, int]]:
    """The number and generation of each object that the trailer leads to."""
    seen: set[tuple[int, int]] = set()
    waiting: list[Any] = [revision.trailer_view]
    while waiting:
        item = waiting.pop()
        if isinstance(item, dict | list):
            waiting += item.values() if isinstance(item, dict) else item
        elif isinstance(item, IndirectObject) and (item.idnum, item.generation) not in seen:
            seen.add((item.idnum, item.generation))
            waiting.append(revision(item.reference))
    return seen


_POLICY = diff_analysis.StandardDiffPolicy(
    [*diff_analysis.DEFAULT_DIFF_POLICY.global_rules, _NewGenerations().as_qualified(ModificationLevel.FORM_FILLING)],
    diff_analysis.FormUpdatingRule(
        [
            diff_analysis.SigFieldCreationRule(),
            diff_analysis.SigFieldModificationRule(value_update_keys=VALUE_UPDATE_KEYS | {"/M"}),
        ],
        ignored_acroform_keys=ACROFORM_EXEMPT_STRICT_COMPARISON | {"/SigFlags"},
    ),
)
"""pyHanko's rules for signature fields. Poppler dates the box it signs, and leaves /SigFlags for the next tool."""


def read_revisions(pdf: bytes) -> PdfFileReader:
    """A strict reader, which allows one habit of Poppler: it reuses an object's number without freeing it first."""
    try:
        return PdfFileReader(io.BytesIO(pdf))
    except PdfStrictReadError as error:
        if "orphaned generation" not in str(error):
            raise
    reader = PdfFileReader(io.BytesIO(pdf), strict=False)
    reader.strict = True
    return reader


def box_size(widget: Any) -> tuple[float, float]:
    """The width and height of a signature's box, in points."""
    left, bottom, right, top = map(float, widget["/Rect"])
    return abs(right - left), abs(top - bottom)


def changed_after(signature: EmbeddedPdfSignature, pdf: bytes) -> bool:
    """Whether the updates after a signature do more than sign the boxes, or add validation data and timestamps."""
    if signature.evaluate_signature_coverage() == SignatureCoverageLevel.ENTIRE_FILE:
        return False
    reader, signed = signature.reader, signature.signed_revision
    updates = range(signed + 1, reader.xrefs.total_revisions)
    allowed = signature.docmdp_level
    found = _POLICY.review_file(reader, signed, signature.fieldmdp, allowed)
    if not updates or not isinstance(found, DiffResult):
        return True
    if allowed is not None and found.modification_level.value > allowed.value:
        return True
    then = _fields(reader.get_historical_resolver(signed))
    added = {name: field for name, field in _fields(reader).items() if name not in then}
    if any("/Kids" in field or ("/Rect" in field and min(box_size(field)) > 0) for field in added.values()):
        return True
    if signature is not reader.embedded_regular_signatures[-1]:
        return found.modification_level > ModificationLevel.FORM_FILLING
    stamps = {stamp.field_name for stamp in reader.embedded_timestamp_signatures}
    return (
        found.modification_level > ModificationLevel.LTA_UPDATES
        or not added.keys() <= stamps
        or not _only_preserve(reader, updates)
        or not _END.fullmatch(pdf[reader.xrefs.get_xref_container_info(updates[-1]).end_location :].split(b">>")[-1])
        or _description(pdf[: signature.byte_range[2] + signature.byte_range[3]]) != _description(pdf)
    )


def _fields(revision: PdfFileReader | HistoricalResolver) -> dict[str, Any]:
    return {name: field.get_object() for name, _, field in enumerate_sig_fields(revision)}


def _only_preserve(reader: PdfFileReader, updates: Sequence[int]) -> bool:
    """Whether each update has a timestamp or validation data."""
    stamped = {stamp.signed_revision for stamp in reader.embedded_timestamp_signatures}
    for update in set(updates) - stamped:
        revision = reader.get_historical_resolver(update)
        if "/DSS" not in revision.root:
            return False
        store = revision.root.raw_get("/DSS")
        parts = [store, *dict.values(store.get_object())]
        if not any(revision.collect_dependencies(part, since_revision=update) for part in parts):
            return False
    return True


def _description(pdf: bytes) -> tuple[dict[str, str], set[tuple[str, str]]]:
    """The title, author and other properties that a viewer shows, without those that any tool updates."""
    with opened(pdf) as file:
        entries = {key: str(value) for key, value in file.docinfo.items() if key not in _TOOL_ENTRIES and str(value)}
        if "/Metadata" not in file.Root:
            return entries, set()
        xmp = etree.fromstring(file.Root.Metadata.read_bytes(), etree.XMLParser(resolve_entities=False))
        return entries, set(_properties(xmp))


def _properties(xmp: Any) -> Iterator[tuple[str, str]]:
    for description in xmp.iterfind("{*}RDF/{*}Description"):
        elements = ((item.tag, " ".join(" ".join(item.itertext()).split())) for item in description.iterfind("*"))
        for name, text in (*description.items(), *elements):
            if text and not _TOOL_PROPERTIES.search(name):
                yield name, text
