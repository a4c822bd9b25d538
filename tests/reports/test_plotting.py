"""Several curves in one plot, and surfaces."""

import numpy as np
import pytest

import coldcalc
from coldcalc import InputError
from reports.content.clause.surface import surface_panel
from tests.reports.embedding.sites import TOOLS, site

FENCES = """
```{coldcalc:plot} dsm.chi_n, gdsm.chi_m
lambda_G = 0 to 3
R_DL = [0.5, 1.5]
```

```{coldcalc:plot} P_nLD/P_y
lambda_maxLD = 0.2 to 3
R_DL = 0.2 to 2
P_y = 100 kN
```
"""


def panel_of(*names, **inputs):
    return coldcalc.plot(*names, **inputs).figure.plot.panels[0]


def test_each_clause_and_each_listed_value_has_a_curve():
    series = panel_of("dsm.chi_n", "gdsm.chi_m", lambda_G="0 to 3", R_DL=[0.5, 1.5]).series
    assert [curve.label for curve in series] == ["χ_n", "χ_m; R = 0.5", "χ_m; R = 1.5"]
    assert [curve.y[-1] for curve in series] == pytest.approx([0.877 / 9, 0.895 / 9, 1.245 / 3**1.435])


def test_a_curve_is_broken_at_a_jump_and_nowhere_else():
    curve = panel_of("dsm.chi_n", "gdsm.chi_m", lambda_G="0 to 3", R_DL=1.5).series[1]
    assert np.array(curve.x)[np.isnan(curve.y)] == pytest.approx([1.5], abs=0.01)


def test_a_surface_holds_the_values_of_the_clause():
    faces = panel_of("P_nLD/P_y", lambda_maxLD="0.2 to 3", R_DL="0.2 to 2", P_y="100 kN").faces
    assert faces.label == "P_nLD/P_y"
    R = np.linspace(0.2, 2, 33)[11:16]  # the valley lies between 0.8 and 1.05
    a, b = 0.40 * R - 0.17, -2.26 * R**2 + 4.06 * R - 0.57
    assert faces.value_range == pytest.approx((min((1 - a / 3**b) / 3**b), 1))


@pytest.mark.parametrize("slope", [1, -1])
def test_the_ticks_of_a_surface_stand_under_its_own_values(slope):
    x, y = np.linspace(10, 20, 3), np.linspace(300, 400, 3)
    panel = surface_panel(x, y, np.outer(30 + slope * x, np.ones(3)), ("x", "y", "z"), ".")
    nearest = min((label for label in panel.labels if label.offset == (1, -2)), key=lambda label: label.at[1])
    assert nearest.text == ("10" if slope > 0 else "20")
    assert panel.faces.values[-1] == min(panel.faces.values)


@pytest.mark.parametrize(
    ("names", "inputs", "message"),
    [
        (("chi_n", "P_nG"), {"lambda_G": "0 to 3", "P_y": "9 kN"}, "one dimension"),
        (("chi_n", "chi_m"), {"lambda_G": "0 to 3", "R_DL": "0.2 to 2"}, "one surface"),
        (("chi_n",), {"lambda_G": "0 to 3", "R_DL": [1, 2]}, "R_DL: chi_n does not depend"),
        (("chi_m",), {"lambda_G": "0 to 3", "R_DL": []}, "a list of single values"),
        (("P_nG/lambda_G",), {"lambda_G": "0 to 3", "P_y": "9 kN"}, "its own dimension"),
        (("chi_n",), {"lambda_G": 1}, "give one variable a range"),
    ],
)
def test_a_wrong_plot_is_refused(names, inputs, message):
    with pytest.raises(InputError, match=message):
        coldcalc.plot(*names, **inputs)


@pytest.mark.slow
def test_a_notebook_shows_a_plot_and_a_file_keeps_it(tmp_path):
    plot = coldcalc.plot("dsm.chi_n", lambda_G="0 to 3")
    assert "<svg" in plot._repr_html_() and "<svg" in plot._repr_svg_() and "Global" in plot._repr_markdown_()
    plot.save(tmp_path / "curve.pdf", width=80)
    assert (tmp_path / "curve.pdf").read_bytes().startswith(b"%PDF")
    with pytest.raises(InputError, match="must end in"):
        plot.save(tmp_path / "curve.doc")


@pytest.mark.slow
def test_a_sheet_shows_curves_and_surfaces(coldcalc, tmp_path):
    (tmp_path / "sheet.md").write_text("# Curves\n" + FENCES, encoding="utf-8")
    assert coldcalc("check", tmp_path / "sheet.md", "-o", tmp_path / "out.html").status == 0
    assert (tmp_path / "out.html").read_text(encoding="utf-8").count("<svg") == 2


@pytest.mark.slow
@pytest.mark.parametrize("tool", TOOLS)
def test_a_site_shows_curves_and_surfaces(tool, tmp_path):
    built = site(tool, tmp_path, {"index.md": "# Curves\n" + FENCES})
    assert built.html().count("<figure") == 2
