"""Makes a package of a report: its signature fields, its attachments and its manifest."""

from __future__ import annotations

import datetime
import io
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path, PurePosixPath
from typing import Any

import pikepdf
from pikepdf import Array, Dictionary, Name, String

from clauses.errors import InputError
from clauses.sections import solver
from clauses.version import __version__
from reports.content.common.document import Block
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.formats.link_positions import saved, take_marks
from reports.formats.output import Options
from reports.inputs.recipe import Recipe
from reports.packages.comparing.summary_tables import printed_tables
from reports.packages.contents.fingerprints import clause_fingerprints, page_fingerprints
from reports.packages.contents.layout import layout
from reports.packages.contents.manifest import (
    FORMAT,
    MANIFEST,
    MAX_MANIFEST_BYTES,
    RESULTS,
    ROLES,
    Attachment,
    Manifest,
    to_json,
    too_large,
)
from reports.packages.contents.safe_file_names import safe_names
from reports.packages.making import stamps
from reports.packages.making.typeset import typeset

_MEDIA_TYPES = {
    ".json": "application/json",
    ".toml": "application/toml",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".md": "text/markdown",
    ".j2": "text/plain",
}
_PRINTED = 4
_HAS_SIGNATURES = 1
_SMALLEST_BOX = 20


def make_pdf(report: Reportable, options: Options, path: Path) -> bytes:
    """The report's PDF for `path`. It is a package if the report can be made again from its recipe."""
    summary = tuple(report.summary())
    pages = typeset(report, summary, options, path)
    return _package(pages, report, report.recipe, summary, options) if report.recipe else pages


def _package(pages: bytes, report: Reportable, recipe: Recipe, summary: Iterable[Block], options: Options) -> bytes:
    """The report with its signature fields, attachments and manifest."""
    with pikepdf.open(io.BytesIO(pages)) as pdf:
        add_signature_fields(pdf, report.style)
        names, results = safe_names(recipe.files, folders=False), to_json(report.data())
        manifest = Manifest(
            format=FORMAT,
            program=f"coldcalc {__version__}",
            solver=solver.NAME,
            kind=recipe.kind,
            arguments=dict(recipe.arguments),
            files={name: Attachment.of(safe, recipe.files[name]) for name, safe in names.items()},
            results=Attachment.of(RESULTS, results),
            clauses=clause_fingerprints(report.rules()),
            summary=printed_tables(summary),
            pages=page_fingerprints(pdf),
            layout=layout(options),
        )
        manifest.check_sizes()
        if len(listed := to_json(manifest)) > MAX_MANIFEST_BYTES:
            raise too_large(MANIFEST, MAX_MANIFEST_BYTES)
        sources = {safe: recipe.files[name] for name, safe in names.items()}
        attach(pdf, {**sources, RESULTS: results, MANIFEST: listed}, report.project.date)
        return saved(pdf)


def add_signature_fields(pdf: pikepdf.Pdf, style: Style) -> None:
    """Adds an empty field for every role, since adding one after a signature would put that signature in doubt."""
    fields = list(_signature_fields(pdf, style))
    pdf.Root.AcroForm = pdf.make_indirect(Dictionary(Fields=Array(fields), SigFlags=_HAS_SIGNATURES))


def _signature_fields(pdf: pikepdf.Pdf, style: Style) -> Iterator[Any]:
    marks = take_marks(pdf, *(f"sign:{role}" for role in ROLES))
    for role in ROLES:
        number, (left, bottom, right, top) = marks.get(f"sign:{role}", (0, (0, 0, 0, 0)))
        if min(right - left, top - bottom) < _SMALLEST_BOX:
            raise InputError("The page has no room for the signature boxes. A template must print << body >> whole.")
        with pikepdf.open(io.BytesIO(stamps.unsigned((right - left, top - bottom), style))) as stamp:
            shown = pdf.copy_foreign(stamp.pages[0].as_form_xobject())
            if "/OutputIntents" not in pdf.Root:
                _declare_archival(pdf, pdf.copy_foreign(stamp.make_indirect(stamp.Root.OutputIntents)))
        page = pdf.pages[number].obj
        field = Dictionary(Type=Name.Annot, Subtype=Name.Widget, FT=Name.Sig, T=String(role), F=_PRINTED, P=page)
        field.Rect, field.AP = Array([left, bottom, right, top]), Dictionary(N=shown)
        widget = pdf.make_indirect(field)
        page.Annots.append(widget)
        yield widget


def _declare_archival(pdf: pikepdf.Pdf, output_intents: Any) -> None:
    """Adds what PDF/A-3b asks of a file and pdflatex leaves out."""
    pdf.Root.OutputIntents = output_intents
    for page in pdf.pages:
        for annotation in page.obj.get("/Annots", Array()).as_list():
            annotation.F = _PRINTED
    for key, value in list(pdf.docinfo.items()):
        if key in ("/Trapped", "/Producer") or not str(value):  # signing would leave these at odds with the XMP
            del pdf.docinfo[key]
    with pdf.open_metadata(set_pikepdf_as_editor=False, update_docinfo=False) as metadata:
        metadata.load_from_docinfo(pdf.docinfo)
        metadata["pdfaid:part"], metadata["pdfaid:conformance"] = "3", "B"


def attach(pdf: pikepdf.Pdf, files: dict[str, bytes], date: datetime.date) -> None:
    """Makes these the PDF's only attachments, as associated files of PDF/A-3."""
    tree, associated = pikepdf.NameTree.new(pdf), Array()
    for name, content in files.items():
        stream = pdf.make_stream(zlib.compress(content), Type=Name.EmbeddedFile, Filter=Name.FlateDecode)
        stream.Subtype = Name("/" + _MEDIA_TYPES.get(PurePosixPath(name).suffix.lower(), "application/octet-stream"))
        stream.Params = Dictionary(Size=len(content), ModDate=String(f"D:{date.isoformat().replace('-', '')}000000Z"))
        entry = Dictionary(Type=Name.Filespec, F=String(name), UF=String(name), EF=Dictionary(F=stream, UF=stream))
        entry.AFRelationship = {RESULTS: Name.Data, MANIFEST: Name.Supplement}.get(name, Name.Source)
        tree[name] = pdf.make_indirect(entry)
        associated.append(tree[name])
    if "/Names" not in pdf.Root:
        pdf.Root.Names = Dictionary()
    pdf.Root.Names.EmbeddedFiles, pdf.Root.AF = tree.obj, associated
