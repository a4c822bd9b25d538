"""Both engines' PDFs, measured with Poppler."""

import io
import re
import unicodedata
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
import typst
from pypdf import PdfReader

from clauses.errors import InputError
from reports.content.common.document import Column, Document, Equation, Heading, Paragraph, Table
from reports.content.maths.layout import Symbol, Words
from reports.files import write_all
from reports.formats import latex_pdf
from reports.formats.maths.tex_text import _TEXT
from reports.formats.output import Options, build, fragment
from tests.programs import outside_margins, pdf_text, pdflatex
from tests.reports.samples import DATE, HOSTILE, LONG_STEPS, REPORT, STEPS, SUM, everywhere

PATH = Path("report.pdf")


@pytest.fixture(params=["typst", "latex"])
def engine(request):
    if request.param == "latex":
        pdflatex()
    return request.param


@cache
def pdf(document, engine):
    return build(document, PATH, Options(engine))[PATH]


def squeezed(text):
    return "".join(text.split())


@pytest.mark.slow
def test_every_page_has_its_header_and_its_number(engine):
    *pages, _ = pdf_text(pdf(REPORT, engine)).split("\f")
    assert len(pages) >= 3
    for number, page in enumerate(pages, start=1):
        assert f"page {number} of {len(pages)}" in page
        assert "24-117 rev. B" in page
    assert "Łukasz Conceição" in unicodedata.normalize("NFC", pages[0])


@pytest.mark.slow
def test_bookmarks_and_contents_lead_to_the_headings(engine):
    reader = PdfReader(io.BytesIO(pdf(REPORT, engine)))
    summary, member, (working,), _, references = reader.outline
    assert (summary.title, member.title, working.title) == ("Summary", "Member C1", "Working")
    assert reader.get_destination_page_number(member) == 1
    last = reader.get_destination_page_number(references) + 1
    assert re.search(rf"References[ .\u2060]+{last}\n", pdf_text(pdf(REPORT, engine), "-layout"))


def test_the_same_document_gives_the_same_bytes(engine):
    assert build(REPORT, PATH, Options(engine))[PATH] == pdf(REPORT, engine)
    assert PdfReader(io.BytesIO(pdf(REPORT, engine))).metadata.creation_date.date() == DATE


def test_typst_writes_pdf_a_3b():
    assert b"<pdfaid:part>3</pdfaid:part><pdfaid:conformance>B<" in pdf(REPORT, "typst")


@pytest.mark.slow
def test_both_engines_print_the_same_numbers():
    pdflatex()
    typst_numbers, tex_numbers = (
        sorted(re.findall(r"\d+\.\d\d+", pdf_text(pdf(REPORT, engine), "-raw").replace("0.8", " 0.8")))
        for engine in ("typst", "latex")
    )
    assert typst_numbers == tex_numbers
    assert "93.92" in tex_numbers


@pytest.mark.slow
def test_nothing_passes_the_margins_of_a4(engine):
    assert outside_margins(pdf(REPORT, engine)) == []


@pytest.mark.slow
@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_long_words_and_equations_stay_inside_the_margins(engine, paper):
    document, _ = everywhere("W" * 70 + "m" * 30 + "/" + "i" * 200)
    narrow = Table((Column("a", 3), Column("b")), (("", SUM), ("", "Überbeanspruchungsnachweisführung")))
    wide_symbol = Symbol("W", "MWMWMW")
    steps = (*LONG_STEPS, Equation("Words", wide_symbol, (Words("W" * 150),)), narrow, Paragraph(SUM))
    result = pdf(replace(document, blocks=document.blocks + steps, paper=paper), engine)
    assert outside_margins(result) == []
    assert round(PdfReader(io.BytesIO(result)).pages[0].mediabox.width) == {"a4": 595, "letter": 612}[paper]


@pytest.mark.slow
def test_markup_stays_text_everywhere(engine):
    document, places = everywhere(HOSTILE)
    text = squeezed(pdf_text(pdf(document, engine), "-raw"))
    assert [place for place in places if squeezed(place) not in text] == []
    reader = PdfReader(io.BytesIO(pdf(document, engine)))
    assert reader.metadata.title == document.title
    assert reader.outline[-2].title == document.blocks[1].text


@pytest.mark.slow
def test_all_of_ascii_prints_as_typed(engine):
    line = "".join(map(chr, range(33, 127))) + "--- '' `` << >> ,, !` ?` // /* ] = + -"
    document = Document("x", (Paragraph(line), Heading("Łã λ ≤ (x)")), date=DATE)
    assert squeezed(line) in squeezed(pdf_text(pdf(document, engine), "-raw"))
    assert PdfReader(io.BytesIO(pdf(document, engine))).outline[0].title == "Łã λ ≤ (x)"


@pytest.mark.parametrize("block", [Paragraph("Łukasz 李"), Paragraph(Words("李")), Paragraph(Symbol("P", "李"))])
def test_a_character_with_no_glyph_is_refused_by_name(engine, block):
    with pytest.raises(InputError, match=r'report.pdf: .*"李" \(U\+674E\)'):
        pdf(Document("x", (block,)), engine)


def test_without_tex_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(latex_pdf, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="Install TeX Live"):
        build(REPORT, PATH, Options("latex"))


@pytest.mark.slow
def test_the_tex_file_is_ascii_and_compiles_beside_its_figures(tmp_path):
    files = build(replace(REPORT, paper="letter"), tmp_path / "my calc.tex")
    write_all(files)
    assert files[tmp_path / "my calc.tex"].isascii()
    log = latex_pdf.compile_tex(pdflatex(), tmp_path / "my calc.tex")
    assert not re.findall(r"Overfull.*|Missing character.*|.*Reference.*undefined.*", log)


@pytest.mark.slow
def test_a_tex_fragment_needs_only_amsmath(tmp_path):
    blocks = (*REPORT.blocks, *everywhere(HOSTILE)[0].blocks, Paragraph(" ".join(_TEXT) + " ąșşőżíǘ"))
    (tmp_path / "part.tex").write_text(fragment(blocks, "tex"), encoding="ascii")
    main = tmp_path / "main.tex"
    # lmodern only stands in for the usual fonts, which a small TeX may lack.
    main.write_text(
        r"\documentclass{article}\usepackage{lmodern,amsmath}\renewcommand{\ttdefault}{lmr}"
        r"\begin{document}\input{part}\pageref{c1.P_nLG}\end{document}"
    )
    log = latex_pdf.compile_tex(pdflatex(), main)
    assert not re.findall(r"Overfull \\hbox.*|Missing character.*|.*Reference.*undefined.*", log)
    assert "93.92" in pdf_text(main.with_suffix(".pdf").read_bytes())


@pytest.mark.slow
def test_a_typst_fragment_needs_nothing():
    source = fragment((*REPORT.blocks, *STEPS), "typst") + "#link(<c1.P_nLG>)[see]"
    result = typst.compile(source.encode(), ignore_system_fonts=True)
    assert "93.92" in pdf_text(result)
    assert outside_margins(result, margin=25) == []


@pytest.mark.slow
def test_the_typ_file_compiles_beside_its_figures(tmp_path):
    write_all(build(REPORT, tmp_path / "calc.typ"))
    assert "Strength curves" in pdf_text(typst.compile(str(tmp_path / "calc.typ"), ignore_system_fonts=True))
