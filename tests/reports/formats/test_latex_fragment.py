"""Equations and fragments in someone's own LaTeX paper."""

import re
import runpy
import sys
from pathlib import Path

import pytest

import coldcalc as api
from clauses.library import LIBRARY
from reports.content.common.document import Column, Table
from reports.formats.latex_fragment import fragment
from reports.formats.latex_pdf import compile_tex
from tests import programs

# lmodern only stands in for the usual fonts, which a small TeX may lack.
START = r"""\documentclass[twocolumn]{article}\usepackage{lmodern,amsmath}\renewcommand{\ttdefault}{lmr}
\begin{document}\setcounter{section}{6}\section{Equations}"""


def test_a_bare_equation_is_numbered_and_labelled(coldcalc):
    text = coldcalc("show", "dsm.P_nG", "--format", "equation").out
    assert text.startswith(r"\begin{equation}\label{dsm.P_nG}") and text.endswith("\\end{equation}\n")
    assert "Batista" not in text


@pytest.mark.parametrize("arguments", [("--format", "md", "--columns", "2"), ("--format", "tex", "--columns", "3")])
def test_columns_are_one_or_two_of_latex(coldcalc, arguments):
    outcome = coldcalc("show", "dsm.P_nG", *arguments)
    assert outcome.status == 2 and "columns" in outcome.err


@pytest.mark.slow
def test_clauses_fit_two_columns_and_eqref_finds_them(tmp_path):
    shown = [api.render(api.get(name), "tex", columns=2) for name in ("dsm.P_nLG", "gdsm.P_nLDG")]
    working = api.render(api.solve("P_nLDG", P_y="200 kN", P_L="90 kN", P_D="99 kN", P_G="300 kN"), "tex", columns=2)
    others = [clause for clause in LIBRARY.clauses.values() if clause.id not in ("dsm.P_nLG", "gdsm.P_nLDG")]
    bare = [api.render(clause, "equation", columns=2) + "Text.\n\n" for clause in others]
    source = "\n".join([START, *shown, working, *bare, r"\end{document}"])
    (tmp_path / "paper.tex").write_text(source, encoding="ascii")
    log = compile_tex(programs.pdflatex(), tmp_path / "paper.tex")
    numbers = dict(re.findall(r"\\newlabel\{(.+?)\}\{\{(\d+)\}", (tmp_path / "paper.aux").read_text()))
    assert [numbers[name] for name in ("dsm.P_nLG", "gdsm.P_nLDG", others[0].id)] == ["1", "2", "3"]
    assert re.findall(r"Overfull \\hbox.*", log) == []


@pytest.mark.slow
def test_the_example_article_shows_the_fitted_curve_in_two_columns(tmp_path, monkeypatch):
    script = Path(__file__).parents[3] / "examples" / "fitting" / "article.py"
    monkeypatch.setattr(sys, "argv", [str(script), str(tmp_path)])
    runpy.run_path(str(script))
    log = compile_tex(programs.pdflatex(), tmp_path / "article.tex")
    assert not re.findall(r"Overfull \\hbox.*|.*Reference.*undefined.*", log)
    text = " ".join(programs.pdf_text((tmp_path / "article.pdf").read_bytes()).split())
    assert "exponent, Eq. (2)" in text and "237 columns" in text and "Unless given" in text


def test_only_a_table_too_wide_for_a_column_spans_both():
    def of_numbers(count):
        return Table((Column("x", 1),) * count, (("1.027",) * count,))

    assert "table*" not in fragment([of_numbers(4)], columns=2)
    wide = fragment([of_numbers(11)], columns=2)
    assert wide.startswith(r"\begin{table*}") and wide.count("1.027") == 11
