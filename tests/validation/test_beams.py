"""The AISI Manual's beams and punched studs, and figures that a separate calculation gave from the same equations."""

from pathlib import Path

import pytest

from clauses import check, solve
from examples import published
from examples.published import BEAMS, CHANNEL, IN_A_WALL, PUNCHED


def test_each_of_the_manuals_figures_is_within_one_per_cent():
    rows = list(published.compared(BEAMS))
    assert len(rows) == 31
    assert [row for row in rows if row[4] != pytest.approx(row[3], rel=row[5])] == []


def test_the_validation_page_has_these_figures():
    assert published.table(BEAMS) in (Path(__file__).parents[2] / "docs/validation-beams.md").read_text(
        encoding="utf-8"
    )


@pytest.mark.parametrize(
    ("side", "shares"),
    [("web", {"M_L_yy": 0.380}), ("tips", {"M_L_yy": 2.58, "M_D_yy": 1.39, "M_G_yy": 1.245})],
)
def test_a_channel_about_its_minor_axis(side, shares):
    found = solve("M_n_yy", **CHANNEL, L="120 in", side_y=side)
    assert (found["M_y_yy"].m, found["j_y"].m) == pytest.approx((20.64, 4.85), rel=0.002)
    assert {name: found[name].m / 20.64 for name in shares} == pytest.approx(shares, rel=0.005)


def test_the_half_wavelength_by_hand():
    assert solve("L_crdb", **published.DEEP_STUD).value.m == pytest.approx(19.39, rel=0.001)


def test_a_punched_stud_as_a_beam_column():
    stud = {**IN_A_WALL, "buckling": "finite-strip", "code": "AISI S100-16 ASD"}
    found = check(**stud, demand="1 kip", M_ux="3 kip*in", V_u="0.4 kip")
    strengths = [found.checks[name].available.m for name in ("compression", "bending-x", "shear")]
    assert strengths == pytest.approx([2.270, 7.053, 0.698], rel=0.002)
    assert found.assessment.checks["combined"].calculator.values["B_1"] == pytest.approx(1.036, abs=0.001)
    ratios = [found.checks[name].utilisation for name in ("combined", "bending-shear")]
    assert ratios == pytest.approx([0.881, 0.715], abs=0.001)
    assert solve("P_L", **PUNCHED).value.m == pytest.approx(2.02, rel=0.005)


def test_the_transitions_of_the_curves_for_holes():
    assert solve("P_nD", P_y="10 kN", P_D="20 kN", P_ynet="8 kN").value.m == pytest.approx(7.386, abs=5e-4)
    assert solve("M_nD", M_y="10 kN*m", M_D="20 kN*m", M_ynet="9 kN*m").value.m == pytest.approx(8.431, abs=5e-4)
