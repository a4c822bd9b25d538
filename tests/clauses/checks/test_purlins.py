"""Purlins whose tension flange is screwed to sheeting."""

import pytest

import clauses
from tests.clauses.checks.beams import AS_NZS, NBR, checked, refusal, value, warned, without

STEEL = {"f_y": "50 ksi", "f_u": "65 ksi", "span": "25 ft", "through_fastened": True, "M_ux": "30 kip*in"}
SIZES = {"b_w": "8 in", "b_f": "2.5 in", "b_s": "0.75 in", "t": "0.075 in", "r_i": "0.1875 in"}
CHANNEL = STEEL | SIZES | {"shape": "lipped-channel", "M_L": "none", "M_D": "none"}
ZED = CHANNEL | {"shape": "lipped-zed"}
LAPPED = {"purlin_span": "continuous", "L_lap": "24 in"}


def share_of_yield(member):
    return value(member, "bending-x", "M_n") / value(member, "bending-x", "M_y")


@pytest.mark.parametrize(
    ("purlin", "more", "factor"),
    [
        (CHANNEL, {"b_w": "6.5 in", "b_f": "2.25 in"}, 0.70),
        (CHANNEL, {"b_w": "8.5 in"}, 0.65),
        (CHANNEL, {"b_w": "12 in"}, 0.40),
        (ZED, {"b_w": "12 in"}, 0.50),
        (ZED, {"insulation": "4 in"}, 0.65 * 0.96),
        (CHANNEL, LAPPED | {"insulation": "4 in"}, 0.60),
        (ZED, LAPPED, 0.70),
        (ZED, {"code": NBR}, 0.65),
        (ZED, {"code": NBR, "b_w": "250 mm"}, 0.40),
        (ZED, LAPPED | {"code": NBR}, 0.60),
    ],
)
def test_the_factor_of_each_row(purlin, more, factor):
    if more.get("code") == NBR:
        purlin = without(purlin, "f_u")
    member = checked(purlin, **more)
    assert share_of_yield(member) == pytest.approx(factor)
    assert member.governs == "through-fastened"


def test_it_reduces_the_local_strength_and_keeps_distortion():
    # With M_y = 100 and M_L = 50, λ = √2 and M_nL = 67.17. With M_D = 16, λ = 2.5 and M_nD = 36.48.
    moments = CHANNEL | {"M_y": "100 kip*in", "M_L": "50 kip*in"}
    assert share_of_yield(checked(moments)) == pytest.approx(0.65 * 0.6717, rel=1e-3)
    assert share_of_yield(checked(moments, M_D="16 kip*in")) == pytest.approx(0.3648)


def test_it_takes_no_gradient_factor():
    member = checked(CHANNEL, L="25 ft", C_b=2)
    assert share_of_yield(member) == pytest.approx(0.65)
    assert warned(member, "not used")


BEYOND = [
    ({"b_w": "12.5 in"}, "Depth of a purlin"),
    ({"t": "0.135 in"}, "against its thickness"),
    ({"b_f": "3 in"}, "against its flange"),
    ({"b_f": "2 in"}, "Flange of a purlin"),
    ({"t": "0.048 in", "b_f": "2.8 in"}, "Flat of a purlin's flange"),
    ({"span": "34 ft"}, "Span of a purlin"),
    ({"f_u": "53 ksi"}, "Ductility"),
    ({"insulation": "7 in"}, "Insulation"),
    (LAPPED | {"L_lap": "11 in"}, "Laps"),
]


@pytest.mark.parametrize(("more", "limit"), BEYOND)
def test_beyond_a_limit_the_unbraced_length_is_used(more, limit):
    member = checked(CHANNEL | more, L="25 ft")
    unsheeted = {key: given for key, given in (CHANNEL | more).items() if key in (*SIZES, "shape", "f_y", "M_ux")}
    assert member.utilisation == checked(unsheeted, L="25 ft", M_L="none", M_D="none").utilisation
    assert warned(member, limit)
    assert limit in refusal(CHANNEL | more)


def test_a_calculation_beyond_a_limit_is_refused():
    sizes = without(CHANNEL, "M_ux", "span", "f_u")
    with pytest.raises(clauses.InputError, match="Flange of a purlin"):
        clauses.solve("M_n", **sizes | {"b_f": "2 in"})


def test_the_engineer_is_told_what_to_confirm():
    member = checked(without(CHANNEL, "f_u"))
    assert warned(member, "Confirm that R_p applies")
    assert warned(member, "that of a simple span")
    assert warned(member, "check them yourself: Ductility")
    assert "the roof's anchorage" in member.assessment.not_checked
    assert not any("torsion" in text for text in member.assessment.not_checked)


@pytest.mark.parametrize("code", ["AISI S100-16 LRFD", NBR])
def test_its_stiffness_has_no_lateral_buckling(code):
    member = checked(without(CHANNEL, "f_u"), code=code, M_s="20 kip*in", deflection_limit="L/180")
    assert value(member, "deflection", "I_eff") == value(member, "deflection", "I_x")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"code": AS_NZS}, "is refused under AS/NZS"),
        ({"shape": "hat"}, "single lipped channel or zed"),
        ({"load_shape": "cantilever-tip"}, "never serves a cantilever"),
    ],
)
def test_what_is_refused(more, words):
    assert words in refusal(CHANNEL | more)


def test_a_purlin_beyond_a_limit_never_falls_back_on_the_bracing_of_its_other_flange():
    assert "the compressed flange is free" in refusal(ZED, span="40 ft", M_G="none")
    assert share_of_yield(checked(ZED, M_G="none")) == pytest.approx(0.65)
