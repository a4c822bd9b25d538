import io
import zipfile
from dataclasses import replace
from pathlib import Path

import docx
import pytest

from reports.formats.output import build
from tests.programs import by_libreoffice, outside_margins, pdf_text
from tests.reports.samples import HOSTILE, LONG_STEPS, REPORT, everywhere

PATH = Path("a.docx")


def written(document):
    return build(document, PATH)[PATH]


def test_equations_are_native_and_figures_are_inside():
    file = docx.Document(io.BytesIO(written(REPORT)))
    body = file.element.body
    assert body.xpath("//m:oMathPara//m:rad//m:f")
    assert len(file.inline_shapes) == 2
    assert set(body.xpath("//w:hyperlink/@w:anchor")) <= set(body.xpath("//w:bookmarkStart/@w:name"))
    used = body.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= {style.style_id for style in file.styles}


def test_the_bytes_hold_no_time():
    assert written(REPORT) == written(REPORT)
    with zipfile.ZipFile(io.BytesIO(written(REPORT))) as file:
        assert {entry.date_time[0] for entry in file.infolist()} == {1980}
        assert b"2026-03-02T00:00:00Z" in file.read("docProps/core.xml")


def test_markup_stays_text_everywhere():
    document, places = everywhere(HOSTILE)
    file = docx.Document(io.BytesIO(written(document)))
    parts = (file.element, file.sections[0].header._element, file.sections[0].footer._element)
    text = "".join(text for part in parts for text in part.xpath("//w:t/text() | //m:t/text()"))
    assert [place for place in places if place not in text] == []


@pytest.mark.slow
def test_libreoffice_sets_it(tmp_path):
    blocks = tuple(block for block in REPORT.blocks if block not in LONG_STEPS[2:])
    (tmp_path / "a.docx").write_bytes(written(replace(REPORT, blocks=blocks)))
    pdf = by_libreoffice(tmp_path / "a.docx")
    text = pdf_text(pdf)
    assert f"page 2 of {text.count(chr(12))}" in text
    assert "93.92" in text
    assert "¿" not in text  # its mark for a formula that it cannot read
    assert outside_margins(pdf) == []
