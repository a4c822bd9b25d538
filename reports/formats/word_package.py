"""A Word file: the body with its styles, pictures, header and footer."""

from __future__ import annotations

import datetime
import io
import zipfile
from itertools import count
from pathlib import Path

import docx
from docx.document import Document as Package
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.oxml.shape import CT_Inline
from docx.shared import Mm
from lxml import etree

from clauses.errors import InputError
from reports.content.common.document import Document, Picture
from reports.content.figures.model import Plot
from reports.content.maths.characters import printable
from reports.formats import page
from reports.formats.figure_files import drawn
from reports.formats.templates import render
from reports.formats.word import TAB, Word, field, paragraph, run

_MOST_IN_A_PROPERTY = 255
_JFIF_HEADER = b"\xff\xe0\x00\x10JFIF\x00\x01\x01\x00\x00\x01\x00\x01\x00\x00"


def build(document: Document, path: Path, templates: Path | None) -> dict[Path, bytes]:
    """The document as one Word file, by its path."""
    package = docx.Document()
    _set_styles(package, document, templates)
    _set_pages(package, document)
    _set_properties(package, document)
    numbers = count(1)

    def picture(shown: Plot | Picture, width: float, alt: str) -> str:
        content, kind = (drawn(shown, "png"), "png") if isinstance(shown, Plot) else (_for_word(shown), shown.kind)
        relation, image = package.part.get_or_add_image(io.BytesIO(content))
        height = width * image.px_height / image.px_width
        inline = CT_Inline.new_pic_inline(next(numbers), relation, f"figure.{kind}", Mm(width), Mm(height))
        inline.docPr.set("descr", printable(alt))
        return f"<w:r><w:drawing>{etree.tostring(inline, encoding='unicode')}</w:drawing></w:r>"

    writer = Word(document, picture)
    title = paragraph(run(document.title), "Title") + writer.title_block(page.title_rows(document))
    package.element.body[:0] = _elements(title + writer.body())
    return {path: _repeatable(package)}


def _for_word(picture: Picture) -> bytes:
    """The picture's file. python-docx knows a JPEG only by its JFIF or Exif header, so we add one that is missing."""
    content = picture.content
    if picture.kind == "png" or content[6:10] in (b"JFIF", b"Exif"):
        return content
    return content[:2] + _JFIF_HEADER + content[2:]


def _elements(xml: str) -> list[etree._Element]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{xml}</w:body>"))


def _set_styles(package: Package, document: Document, templates: Path | None) -> None:
    styles = render(
        "styles.docx.j2",
        templates,
        line_length=int(page.line_length(document.paper) * 1440 / 25.4),
        step_indent=int(page.STEP_INDENT * page.SIZE * 20),
        language="-".join(filter(None, page.language(document))),
    )
    try:
        package.styles.element[:] = _elements(styles)
    except etree.XMLSyntaxError as error:
        raise InputError(f"The template styles.docx.j2 is not well-formed XML: {error}") from error
    # python-docx starts from a file of Word 2010, with a preview and a second copy of its styles.
    for relations in (package.part.rels, package.part.package.rels):
        for key in [key for key, relation in relations.items() if relation.reltype.endswith(("Effects", "thumbnail"))]:
            del relations[key]
    for setting in package.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(f"{{{setting.nsmap['w']}}}val", "15")


def _set_pages(package: Package, document: Document) -> None:
    section = package.sections[0]
    section.page_width, section.page_height = map(Mm, page.PAPERS[document.paper])
    section.left_margin = section.right_margin = Mm(page.MARGIN)
    section.top_margin = section.bottom_margin = Mm(22)
    section.header_distance = section.footer_distance = Mm(12)
    running = page.running(document)
    label = page.page_label(document, run, page=field("PAGE"), pages=field("NUMPAGES"))
    for part, xml in (
        (section.header, paragraph(run(running.title) + TAB + run(running.reference), "Header")),
        (section.footer, paragraph(run(running.footer) + TAB + label, "Footer")),
    ):
        part._element[:] = _elements(xml)


def _set_properties(package: Package, document: Document) -> None:
    properties = package.core_properties
    properties.title = printable(document.title)[:_MOST_IN_A_PROPERTY]
    properties.author = properties.comments = ""
    properties.created = properties.modified = datetime.datetime.combine(document.date, datetime.time(), datetime.UTC)


def _repeatable(package: Package) -> bytes:
    """The file, without the time and the system of its making."""
    saved, result = io.BytesIO(), io.BytesIO()
    package.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, source.read(name), zipfile.ZIP_DEFLATED)
    return result.getvalue()
