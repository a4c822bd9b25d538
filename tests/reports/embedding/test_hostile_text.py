"""A user's text stays plain text in every format and on both sites."""

import re
import zipfile

import pytest

import reports
from tests import programs
from tests.reports.embedding.sites import TOOLS, Page, fence, site
from tests.reports.samples import HOSTILE

IN_A_CLAUSE = ("title", "meaning", "cite", "note", "limit")
IN_A_CHECK = (*IN_A_CLAUSE, "method", "mode", "job")
TEXT = {place: f"{place} {HOSTILE}" for place in IN_A_CHECK}

CLAUSES = f"""
[variables]
N_o = {{ unit = "kN", symbol = '{HOSTILE}' }}
share = {{ unit = "", meaning = '{TEXT["meaning"]}', default = 0.5 }}

[[clause]]
variable = "N_o"
formula = "share*P_y"
title = '{TEXT["title"]}'
cite = '{TEXT["cite"]}'
note = '{TEXT["note"]}'
limits = [{{ title = '{TEXT["limit"]}', condition = "lambda_G < 0.5" }}]

[[method]]
name = "own"
title = '{TEXT["method"]}'
strength = "N_o"
cite = '{TEXT["cite"]}'
modes = {{ '{TEXT["mode"]}' = "N_o" }}
"""
JOB = f"""
title = '{TEXT["job"]}'
clauses = "own.toml"

[[member]]
name = '{TEXT["job"]}'
code = "AISI S100-16 LRFD"
methods = ["own"]
P_y = "200 kN"
P_G = "200 kN"
P_L = "none"
P_D = "none"
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "own.toml").write_text(CLAUSES, encoding="utf-8")
    (tmp_path / "job.toml").write_text(JOB, encoding="utf-8")
    return tmp_path


def lost(text, places):
    """The places whose text is not there as it was typed, wherever its lines break."""
    return [place for place in places if "".join(TEXT[place].split()) not in "".join(text.split())]


def from_html(html):
    page = Page(html)
    assert "b" not in page.tags
    return page.text


def from_markdown(text):
    markdown_it = pytest.importorskip("markdown_it")
    maths = pytest.importorskip("mdit_py_plugins.dollarmath")
    return from_html(markdown_it.MarkdownIt().enable("table").use(maths.dollarmath_plugin).render(text))


def from_word(path):
    with zipfile.ZipFile(path) as word:
        return Page(word.read("word/document.xml").decode()).text


READERS = {
    "pdf": lambda path: programs.pdf_text(path.read_bytes(), "-raw"),
    "docx": from_word,
    "html": lambda path: from_html(path.read_text(encoding="utf-8")),
    "md": lambda path: from_markdown(path.read_text(encoding="utf-8")),
}


@pytest.mark.slow
@pytest.mark.parametrize(("extension", "engine"), [*((kind, "typst") for kind in READERS), ("pdf", "latex")])
def test_in_a_report(coldcalc, folder, extension, engine):
    if engine == "latex":
        programs.pdflatex()
    path = folder / f"out.{extension}"
    outcome = coldcalc("check", folder / "job.toml", "-o", path, "--engine", engine)
    assert (outcome.status, outcome.err) == (0, "")
    text = READERS[extension](path)
    assert lost(text, IN_A_CHECK) == []
    if extension == "md":  # where the symbol stands in TeX's maths
        assert not re.search(r"(?<!\\)\\input|<b>", path.read_text(encoding="utf-8"))
    else:  # a symbol's braces group, as in TeX, and all else in it is printed
        assert r"1&50%#2\inputx$a$<b>" in "".join(text.split())


def test_in_the_terminal_and_a_notebook(coldcalc, folder):
    assert lost(coldcalc("show", "N_o", "--clauses", folder / "own.toml").out, IN_A_CLAUSE) == []
    clause = reports.load_clauses(folder / "own.toml").get("N_o")
    assert lost(from_html(clause._repr_html_()), IN_A_CLAUSE) == []
    assert lost(from_markdown(clause._repr_markdown_()), IN_A_CLAUSE) == []


@pytest.mark.parametrize("tool", TOOLS)
def test_on_a_site(tool, folder):
    pages = {
        "index.md": "# Guide\n\nSee {coldcalc:ref}`N_o`.\n\n## On {coldcalc:ref}`N_o`\n",
        "clause.md": "# Clause\n\n" + fence("clause", "N_o"),
        "plot.md": "# Plot\n\n" + fence("plot", "N_o", "P_y = 1 kN to 2 kN"),
        "check.md": "# Check\n\n" + fence("job", "../job.toml"),
    }
    built = site(tool, folder, pages, [folder / "own.toml"])
    assert not built.failed
    expected = {"index": ["title"], "clause": IN_A_CLAUSE, "plot": ["title", "cite"], "check": IN_A_CHECK}
    for page, places in expected.items():
        assert lost(from_html(built.html(page)), places) == []
