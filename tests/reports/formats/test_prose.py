"""Lists, quotes, emphasis, outside links and pictures, read back from every format."""

import io
from pathlib import Path

import docx
import lxml.html
import pytest
from markdown_it import MarkdownIt
from pypdf import PdfReader

from reports.formats.output import Options, build
from tests.programs import outside_margins, pdf_text, pdflatex
from tests.reports.samples import ADDRESS, PROSE

WORDS = ["Slanted", "no link", "3. third", "inner", "4. fourth", "quoted", "The loads", "1. level 1", "innermost"]


def written(name, engine="typst"):
    return build(PROSE, Path(name), Options(engine))[Path(name)]


def missing(text):
    return [word for word in WORDS if word not in " ".join(text.split())]


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_a_pdf_has_the_words_the_pictures_and_only_the_web_link(engine):
    if engine == "latex":
        pdflatex()
    pdf = written("a.pdf", engine)
    pages = PdfReader(io.BytesIO(pdf)).pages
    actions = [link.get_object().get("/A", {}) for page in pages for link in page.get("/Annots", ())]
    assert {action["/URI"].replace("%7E", "~") for action in actions if "/URI" in action} == {ADDRESS}
    assert missing(pdf_text(pdf, "-layout")) == []
    assert sum(len(page.images) for page in pages) == 2
    assert outside_margins(pdf) == []


@pytest.mark.parametrize("name", ["a.html", "a.md"])
def test_a_web_page_has_the_structure(name):
    source = written(name).decode()
    page = lxml.html.fromstring(MarkdownIt("commonmark").enable("table").render(source) if name == "a.md" else source)
    assert page.xpath("//em/strong/text()") == ["bold"]
    assert page.xpath("//a[not(starts-with(@href, '#'))]/@href") == [ADDRESS]
    assert page.xpath("//ol[@start=3]/li[1]/ul/li[1]")[0].text_content() == "inner"
    assert page.xpath("//ol[@start=3]/li[2]//table")
    assert page.xpath("//blockquote/p/text()")[:2] == ["quoted", "twice"]
    assert page.xpath("//img/@alt") == ["A plan", ""]
    assert page.xpath("//hr")
    assert page.xpath("//*[@id='loads']")


def test_word_has_the_words_the_pictures_and_the_link():
    body = docx.Document(io.BytesIO(written("a.docx"))).element.body
    assert missing(" ".join(body.xpath("//w:t/text()"))) == []
    assert body.xpath("//w:r[w:rPr/w:b and w:rPr/w:i]/w:t/text()") == ["bold"]
    assert body.xpath("//w:instrText/text()") == [f'HYPERLINK "{ADDRESS}"']
    assert body.xpath("//wp:docPr/@descr") == ["A plan", ""]


def test_plain_text_spells_out_links_and_pictures():
    text = written("a.txt").decode()
    assert missing(text) == []
    assert f"a site ({ADDRESS})" in text
    assert "[A plan]" in text
