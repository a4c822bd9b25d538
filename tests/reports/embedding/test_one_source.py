"""A clause is written once: change it, and every view of it changes."""

import json
import os
import subprocess
import sys
import time
import zipfile

import pytest
from pypdf import PdfReader

from tests.reports.embedding.sites import TOOLS, Built, Page, copied, example

_VIEWS = """
from pathlib import Path
from reports.command.main import main
from tests.reports.embedding.sites import TOOLS, example

inputs = ["P_y=252.45 kN", "P_L=32.62 kN", "P_G=653.5 kN"]
assert main(["eval", "P_nLG", *inputs, "-o", "out.json", "-o", "out.pdf", "-o", "out.docx"]) == 0
for tool in TOOLS:
    assert not example(tool, Path("examples").resolve(), Path(tool + "-out").resolve()).failed
"""


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert text.count(old) == 1
    path.write_text(text.replace(old, new), encoding="utf-8")
    later = time.time() + 1  # whatever the clock of the file system resolves
    os.utime(path, (later, later))


@pytest.mark.slow
def test_one_constant_changes_the_number_the_pdf_the_word_file_and_both_sites(tmp_path):
    pytest.importorskip("mkdocs")
    pytest.importorskip("myst_parser")
    for name in ("clauses", "reports", "templates", "examples", "tests/reports/embedding"):
        copied(name, tmp_path)

    def views():
        subprocess.run([sys.executable, "-B", "-c", _VIEWS], cwd=tmp_path, check=True, capture_output=True)
        with zipfile.ZipFile(tmp_path / "out.docx") as word:
            texts = [Page(word.read("word/document.xml").decode()).text]
        texts.append("".join(page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages))
        texts += [Built(False, "", tmp_path / f"{tool}-out").text() for tool in TOOLS]
        return json.loads((tmp_path / "out.json").read_bytes())["values"]["P_nLG"]["value"], texts

    number, texts = views()
    assert number == pytest.approx(93.92, abs=0.005)  # Batista et al.
    assert all("93.92" in text and "0.33" not in text for text in texts)
    edit(tmp_path / "clauses/checks/compression/dsm.py", "1 - 0.15/", "1 - 0.33/")
    number, texts = views()
    power = 2.5659**0.8
    assert number == pytest.approx((1 - 0.33 / power) * 214.76 / power, abs=0.005)
    assert all("85.36" in text and "0.33" in text and "93.92" not in text for text in texts)


@pytest.mark.slow
@pytest.mark.parametrize("tool", TOOLS)
def test_a_site_is_rebuilt_when_a_users_clause_or_a_job_changes(tool, tmp_path):
    examples = copied("examples", tmp_path)
    assert "90\u00a0kN" in example(tool, examples, tmp_path / "out").text("eurocode")
    edit(examples / "own-clauses/column.toml", "90 kN", "91 kN")
    assert "91\u00a0kN" in example(tool, examples, tmp_path / "out").text("eurocode")
    edit(examples / "own-clauses/eurocode3.toml", "2)), 1)", "2)), 0.987)")
    assert "0.987" in example(tool, examples, tmp_path / "out").text("eurocode")
