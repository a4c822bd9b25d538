"""A PDF that is made in parts is the one that a single run of Typst makes."""

import io
from dataclasses import replace

import pytest
from pypdf import PdfReader

from reports.content.common.document import Contents, Document, Heading, Link, PageBreak, Paragraph
from reports.formats import typst_parts
from reports.formats.templates import OURS
from reports.formats.typst_pdf import whole_pdf
from tests.programs import pdf_text
from tests.reports.samples import DATE, STEPS

FRONT = Document("Long", (Heading("Summary", 1, "top"), Paragraph(Link("on", "m3")), Contents("Contents")), date=DATE)


def body():
    yield Paragraph("Still the front")
    for number in range(5):
        yield from (PageBreak(), Heading(f"Member {number}", 1, f"m{number}"))
        yield Paragraph((Link("up", "top"), " ", Link("last", "m4"), " ", Link("own", f"w{number}")))
        yield from (replace(step, anchor=None) for step in STEPS * (1 + 3 * (number % 2)))
        yield from (Heading("Working", 2, f"w{number}"), Paragraph("The end"))


def in_parts(templates=None):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(typst_parts, "PART_SIZE", 4)
        patch.setattr(typst_parts, "FRAME_PAGES", 3)
        return typst_parts.long_pdf(FRONT, body(), templates)


def in_one(templates=None):
    return whole_pdf(replace(FRONT, blocks=(*FRONT.blocks, *body())), templates)


@pytest.fixture(scope="module")
def both():
    return in_parts(), in_one()


@pytest.mark.slow
def test_every_page_has_the_same_text_and_number(both):
    joined, whole = (pdf_text(pdf, "-layout") for pdf in both)
    assert joined == whole
    assert joined.count("\f") > 6


def test_bookmarks_and_links_lead_to_the_same_places(both):
    def bookmarks(reader, entries):
        return [
            bookmarks(reader, e)
            if isinstance(e, list)
            else (e.title, reader.get_destination_page_number(e), round(e.top))
            for e in entries
        ]

    def links(reader):
        for page in reader.pages:
            for link in page.get("/Annots", ()):
                target = link["/Dest"]
                target = reader.named_destinations[target].dest_array if isinstance(target, str) else target
                yield page.page_number, round(link["/Rect"][0]), target[0].idnum, round(target[3])

    def places(pdf):
        reader = PdfReader(io.BytesIO(pdf))
        numbers = {page.indirect_reference.idnum: page.page_number for page in reader.pages}
        return bookmarks(reader, reader.outline), sorted(
            (*link[:2], numbers[link[2]], link[3]) for link in links(reader)
        )

    joined, whole = map(places, both)
    assert joined == whole
    assert len(joined[1]) > 20


def test_it_is_pdf_a_and_has_the_same_bytes_each_time(both):
    assert both[0] == in_parts() != both[1]
    assert b"<pdfaid:part>3</pdfaid:part>" in both[0]


@pytest.mark.slow
def test_a_template_may_add_a_cover_a_last_page_and_numbers_in_the_header(tmp_path):
    header = "#set page(header: context [<< page_label >>])\nCover\n#pagebreak()\n#block(below: 0.9em"
    template = (OURS / "report.typ.j2").read_text().replace("#block(below: 0.9em", header)
    (tmp_path / "report.typ.j2").write_text(template + "#pagebreak()\nTerms\n")
    joined = pdf_text(in_parts(tmp_path), "-layout")
    assert joined == pdf_text(in_one(tmp_path), "-layout")
    assert joined.count("Cover") == joined.count("Terms") == 1
