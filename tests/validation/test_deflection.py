"""The effective stiffness and the deflection, against a published table and values worked by hand."""

import pytest

from tests.clauses.checks.beams import ASD, checked, value

INCH = 25.4
MOMENTS = {"I_x": "9.950 in^4", "M_L": "56.71 kip*in", "M_D": "67.59 kip*in", "M_G": "none"}


def test_the_effective_second_moment():
    # λ = √(40/56.71) = 0.840 gives 0.931 locally, and λ = √(40/67.59) = 0.769 gives 0.928 in distortion.
    member = checked(MOMENTS, M_s="40 kip*in", span="16 ft", deflection_limit="L/360")
    assert value(member, "deflection", "I_eff") / INCH**4 == pytest.approx(9.235, rel=1e-3)


def test_the_load_of_sfia_s_table_uses_up_the_limit():
    """SFIA's guide gives 72 lb/ft for a 600S162-54 over 12 ft at L/360, with an effective I_x of 2.861 in⁴."""
    moment = 72 / 12 * 144**2 / 8
    joist = {"code": ASD, "section": "600S162-54", "f_y": "50 ksi", "M_G": "none", "span": "144 in"}
    member = checked(joist, M_s=f"{moment} lbf*in", deflection_limit="L/360")
    assert value(member, "deflection", "I_eff") / INCH**4 == pytest.approx(2.861, rel=0.01)
    assert member.utilisation == pytest.approx(1, rel=0.01)
