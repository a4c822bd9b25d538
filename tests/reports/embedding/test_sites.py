"""Sites built by Sphinx and by MkDocs."""

import re

import pytest

import coldcalc
from clauses.library import LIBRARY
from reports.formats.latex_pdf import compile_tex
from tests import programs
from tests.reports.embedding.sites import ROOT, TOOLS, Page, example, fence, mkdocs, site, sphinx

both = pytest.mark.parametrize("tool", TOOLS)


@both
def test_the_example_site_shows_clauses_plots_working_and_links_with_no_network(tool, tmp_path):
    built = example(tool, ROOT / "examples", tmp_path)
    assert (built.failed, built.log) == (False, "")
    first = Page(built.html())
    assert "93.92kN" in first.text  # the first example of Batista et al.
    assert {"math", "svg"} <= first.tags
    assert {"dsm.chi_n", "dsm.P_nLG"} <= set(first.ids)
    assert 'href="#dsm.P_nLG"' in built.html()
    assert re.search(r'href="(index\.html|\.\./)#dsm\.chi_n"', built.html("eurocode"))
    assert "EN 1993-1-1 Eq. 6.49" in built.text("eurocode")
    assert "PASS" in built.text("eurocode")
    assert not re.search(r'<(script|link|img)[^>]*"(https?:)?//', built.html() + built.html("eurocode"))


@both
def test_wrong_ids_units_and_references_fail_the_build_with_page_and_line(tool, tmp_path):
    page = "---\ntitle: Guide\n---\n# Guide\n\n" + fence("clause", "dsm.P_nLGG")
    page += fence("calculation", "P_nD", "P_y = 250 mm", "P_D = 80 kN") + "See {coldcalc:ref}`dsm.chi_n`.\n"
    for _ in range(2):  # a rebuild with nothing mended fails too
        built = site(tool, tmp_path, {"index.md": page})
        assert built.failed
        assert re.search(r'index\.md:6: .*no clause "dsm\.P_nLGG"\. Did you mean dsm\.P_nLG', built.log)
        assert re.search(r"index\.md:9: .*P_y: needs a force", built.log)
        assert re.search(r"index\.md:14: .*no page shows dsm\.chi_n", built.log)


def test_a_wrong_id_in_rest_fails_the_build(tmp_path):
    page = "Guide\n=====\n\n.. coldcalc:clause:: nothing\n\nSee :coldcalc:ref:`f_y`.\n"
    built = site("sphinx", tmp_path, {"index.rst": page})
    assert built.failed
    assert re.search(r"index\.rst:4: .*no clause.*\n.*index\.rst:6: .*f_y is an input", built.log)


@both
def test_what_stands_twice_on_a_page_has_its_anchors_once(tool, tmp_path):
    job = '[[member]]\ncode = "AISI S100-16 ASD"\nP_y = "90 kN"\nP_G = "90 kN"\nP_L = "none"\nP_D = "none"'
    page = "# About {coldcalc:ref}`chi_n`\n\n" + 2 * (fence("clause", "chi_n") + fence("job", "job.toml"))
    built = site(tool, tmp_path, {"index.md": page, "job.toml": job})
    ids = [id for id in Page(built.html()).ids if id.startswith(("coldcalc", "dsm"))]
    assert len(ids) == len(set(ids)) > 10
    assert len(re.findall(r"Compression by DSM\s*–\s*32\.9", built.text())) == 2  # 0.658 × 90 kN / 1.80
    assert "about-global-reduction-factor" in Page(built.html()).ids


@pytest.mark.slow
def test_sphinx_writes_latex_that_compiles_and_plain_text(tmp_path):
    assert not sphinx(ROOT / "examples/sphinx-site", tmp_path / "text", "text").failed
    assert "93.92 kN" in (tmp_path / "text/index.txt").read_text(encoding="utf-8")
    built = sphinx(ROOT / "examples/sphinx-site", tmp_path, "latex")
    assert (built.failed, built.log) == (False, "")
    [source] = tmp_path.glob("*.tex")
    book = source.read_text(encoding="utf-8")
    # A small TeX lacks the packages of Sphinx's preamble, so its few commands are defined here.
    body = book[
        book.index(r"\phantomsection\label{\detokenize{index::doc}}") : book.index(r"\renewcommand{\indexname}")
    ]
    preamble = r"\documentclass{report}\usepackage{amsmath,graphicx,hyperref,lmodern}\usepackage[margin=1in]{geometry}"
    preamble += (
        r"\let\sphinxAtStartPar\relax\let\sphinxstepscope\relax\let\sphinxcrossref\relax\newcommand\DUrole[2]{#2}"
    )
    source.write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}", encoding="utf-8")
    log = compile_tex(programs.pdflatex(), source)
    assert "undefined" not in log
    assert "Overfull" not in log
    assert len(re.findall(r"<use coldcalc-\w+\.pdf>", log)) == 2
    assert "93.92" in programs.pdf_text(source.with_suffix(".pdf").read_bytes())


@pytest.mark.slow
def test_the_manual_builds_and_its_reference_has_every_clause_and_variable(tmp_path):
    built = mkdocs(ROOT / "mkdocs.yml", tmp_path)
    assert (built.failed, built.log) == (False, "")
    html = built.html("reference")
    assert set(LIBRARY.clauses) <= set(Page(html).ids)
    assert set(LIBRARY.variables) <= set(re.findall(r"<code>(\w+)</code>", html.partition('id="variables"')[2]))
    assert {f"coldcalc.{name}" for name in coldcalc.__all__} - set(Page(built.html("api")).ids) <= {
        "coldcalc.__version__"
    }
    assert "dsm.P_nLG" in (tmp_path / "search/search_index.json").read_text(encoding="utf-8")
