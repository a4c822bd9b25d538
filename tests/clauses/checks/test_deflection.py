"""The check of deflection: its shapes of load, its limits and what it refuses."""

import numpy as np
import pint
import pytest

import clauses
from tests.clauses.checks.beams import AS_NZS, ASD, NBR, checked, refusal, value, warned

# Nothing buckles, so EI = 200 GPa · 10⁶ mm⁴, and M·L²/EI = 2 kN·m · (3 m)²/EI = 90 mm.
STOCKY = {"I_x": "1e6 mm^4", "E": "200 GPa", "M_y": "10 kN*m", "M_G": "none", "M_L": "none", "M_D": "none"}
BEAM = STOCKY | {"M_s": "2 kN*m", "span": "3 m", "deflection_limit": "L/300"}
JOIST = {"section": "600S162-54", "f_y": "345 MPa", "M_G": "none", "span": "3 m", "deflection_limit": "L/300"}


@pytest.mark.parametrize(
    ("shape", "deflection"),
    [("uniform", 9.375), ("central", 7.5), ("cantilever-uniform", 22.5), ("cantilever-tip", 30)],
)
def test_each_shape_of_load(shape, deflection):
    assert checked(BEAM, load_shape=shape).utilisation == pytest.approx(deflection / 10)


@pytest.mark.parametrize("limit", ["L/300", "span / 300", "h/300", "1/300", "10 mm", "1 cm"])
def test_a_limit_is_a_share_or_a_length(limit):
    assert checked(BEAM, deflection_limit=limit).utilisation == pytest.approx(0.9375)


@pytest.mark.parametrize("limit", ["L/0", "L/3", 360, "360", "-5 mm", "5 kN", "L/", "stiff"])
def test_any_other_limit_is_refused(limit):
    assert "deflection_limit" in refusal(BEAM, deflection_limit=limit)


def test_the_limit_has_no_default():
    assert "deflection_limit: missing" in refusal(STOCKY, M_s="2 kN*m", span="3 m")


def test_a_part_of_the_load_deflects_with_the_stiffness_of_the_whole():
    # λ = √(2/0.5) = 2, so I_eff/I_x = (1 − 0.22/2)/2 = 0.445.
    member = checked(BEAM, M_D="0.5 kN*m", M_s="-2 kN*m", M_delta="0.5 kN*m")
    assert member.utilisation == pytest.approx(0.9375 / 4 / 0.445)


def test_a_deflection_from_elsewhere_is_scaled_and_has_its_own_length():
    member = checked(BEAM, M_D="0.5 kN*m", delta_gross="-4 mm", L_delta="6 m", B_1=1.1)
    assert member.utilisation == pytest.approx(1.1 * 4 / 0.445 / 20)


@pytest.mark.parametrize(
    ("code", "share"), [(ASD, 10 / 9 * (1 - 10 / 36)), (AS_NZS, 10 / 9 * (1 - 10 / 36)), (NBR, 1.11 * 0.722)]
)
def test_each_code_uses_its_own_lateral_torsional_curve(code, share):
    member = checked(BEAM, code=code, M_G="2 kN*m")
    assert value(member, "deflection", "I_eff") == pytest.approx(share * 1e6)


def test_holes_take_off_their_share_of_the_second_moment():
    member = checked(JOIST, M_s="0.2 kN*m", d_h="60 mm", L_h="100 mm", s_h="600 mm")
    lost = 5 * 100 / 3000 * 0.0566 * 25.4 * 60**3 / 12
    assert value(member, "deflection", "I_eff") == pytest.approx(value(member, "deflection", "I_x") - lost)


def test_a_member_that_yields_in_service_fails():
    member = checked(BEAM, M_s="11 kN*m", deflection_limit="100 mm")
    assert member.status == "fail"
    assert warned(member, "yields under the service moment")


def test_a_factored_moment_is_refused():
    assert "equals the factored moment" in refusal(BEAM, M_ux="2 kN*m")
    assert checked(BEAM, code=ASD, M_ux="2 kN*m").status == "pass"


def test_a_part_greater_than_the_whole_is_refused():
    assert "exceeds M_s" in refusal(BEAM, M_delta="3 kN*m")


def test_the_2024_edition_is_refused():
    assert "Deflection is not checked to AISI S100-24" in refusal(BEAM, code="AISI S100-24 LRFD")


def test_it_leaves_the_list_of_what_is_not_checked():
    assert "deflection" in checked(STOCKY, M_ux="3 kN*m").assessment.not_checked
    assert "deflection" not in checked(BEAM, M_ux="3 kN*m").assessment.not_checked


def test_it_works_on_arrays():
    moments = pint.Quantity(np.array([1.0, 2.0]), "kN*m")
    found = clauses.solve("u_delta", **BEAM | {"M_s": moments})
    assert found.value.magnitude == pytest.approx([0.46875, 0.9375])
