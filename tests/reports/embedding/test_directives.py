"""What the directives show, apart from any site."""

from pathlib import Path

import numpy as np
import pytest

from clauses import InputError
from reports.embedding.directives import Directive, Site
from reports.embedding.fences import replaced
from reports.formats.output import fragment
from tests.reports.embedding.sites import ROOT


def blocks(kind, *lines):
    return Site().embed(Directive(kind, "\n".join(lines), ROOT / "examples", "a")).parts[0].blocks


def test_a_calculation_takes_quotes_comments_and_report_options():
    lines = ['P_y = "252.45 kN"  # the squash load', "lambda_G = 2", "digits = 6", "variable_units.P_nG = N"]
    assert "55349.7 N" in fragment(blocks("calculation", "P_nG", *lines), "text")  # 0.877/4 × 252450 N


def test_an_id_is_worked_by_that_very_clause():
    # At λ = 1 the curve of 2016 gives 1 − 0.15, and that of 2024 gives 1.2 × 1.1/1.55.
    for clause, result in (("dsm.P_nLG", "= 85"), ("s100_24.P_nLG", "= 85.16")):
        shown = fragment(blocks("calculation", clause, "P_nG = 100 kN", "lambda_LG = 1"), "text")
        assert result in shown
        assert ("0.15" in shown) == clause.startswith("dsm")


def test_a_plot_draws_each_branch_over_its_own_range():
    [figure] = blocks("plot", "dsm.chi_n", "lambda_G = 0 to 3")
    inelastic, elastic = figure.plot.panels[0].series
    x = np.array(inelastic.x)
    np.testing.assert_allclose(inelastic.y, np.where(x <= 1.5, 0.658 ** (x * x), np.nan))
    np.testing.assert_allclose(elastic.y[1:], np.where(x > 1.5, 0.877, np.nan)[1:] / x[1:] ** 2)


def test_a_plot_has_the_units_of_its_labels():
    [figure] = blocks("plot", "dsm.P_y", "A = 1 in2 to 2 in2", "f_y = 50 ksi", "units = US")
    [panel] = figure.plot.panels
    assert (panel.x_label, panel.y_label) == ("A (in²)", "P_y (kip)")
    assert (panel.series[0].x[-1], panel.series[0].y[-1]) == pytest.approx((2, 100))


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("clause", "", "name a clause"),
        ("clause", "dsm.chi_n\ndigit = 3", "Did you mean digits"),
        ("clause", "dsm.chi_n\nlambda_G", "not key = value"),
        ("calculation", "chi_n\nlambda_G = 1\nlambda_G = 2", "given twice"),
        ("calculation", "P_nD\nP_y = 100 kN", "P_D: missing"),
        ("plot", "dsm.chi_n", "give one variable a range"),
        ("plot", "dsm.chi_n\nlambda_G = 3 to 0", "lower value to a higher"),
        ("plot", "dsm.chi_n\nlambda_G = 1\nP_L = 1 kN to 2 kN", "does not depend"),
        ("plot", "dsm.chi_n\nlambda_G = 0 mm to 3 mm", "lambda_G: needs a plain number"),
        ("job", "column.toml\nmember = C2", "no member"),
        ("job", "absent.toml", "cannot be read"),
        ("claus", "dsm.chi_n", "Did you mean clause"),
    ],
)
def test_a_wrong_directive_is_refused(kind, text, cause):
    with pytest.raises(InputError, match=cause):
        Site().embed(Directive(kind, text, Path(ROOT, "examples"), "a"))


def test_markdown_is_searched_outside_code_only():
    quoted = "````md\n```{coldcalc:clause} a\n```\n{coldcalc:ref}`b`\n````\n``{coldcalc:ref}`c` ``"
    page = f"{quoted}\n`x` {{coldcalc:ref}}`d`\n> ~~~{{coldcalc:plot}} e\n> f = 1\n> ~~~\nend"
    found = replaced(page, lambda *found: [repr(found)], lambda *found: repr(found))
    assert found == f"{quoted}\n`x` (7, 'ref', 'd')\n>\n> (8, 'plot', ' e\\nf = 1')\n>\nend"
