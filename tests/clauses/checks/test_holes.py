import pytest

from clauses import InputError, solve
from tests.clauses.checks.beams import AS_NZS, CUSTOM, NBR, STOCKY_COLUMN, STUD, checked, refusal, value, warned
from tests.members import without

PUNCHED = {**STUD, "punchout": "standard"}
SLOTS = {"d_h": "1.5 in", "L_h": "4.5 in", "s_h": "24 in"}
LOADS = {"demand": "5 kN", "M_ux": "0.3 kN*m"}
RACK = {"shape": "rack", "b_w": "90 mm", "b_f": "50 mm", "b_s": "15 mm", "b_r": "25 mm", "t": "2 mm", "r_i": "2 mm"}


def test_the_standard_punchout_is_its_three_sizes():
    by_name, by_sizes = checked(PUNCHED, **LOADS, V_u="1 kN"), checked(STUD, **SLOTS, **LOADS, V_u="1 kN")
    assert [c.utilisation for c in by_name.checks.values()] == [c.utilisation for c in by_sizes.checks.values()]
    assert warned(by_sizes, "radius of 2t")
    assert by_name.warnings == []


@pytest.mark.parametrize("buckling", ["hand", "finite-strip"])
@pytest.mark.parametrize("section", ["362S162-33", "800S200-97", "600T125-54", "8ZS2.25x059"])
def test_holes_lower_the_strengths(section, buckling):
    keys = {**STUD, **LOADS, "section": section, "buckling": buckling, "restrained": True}
    solid, punched = checked(keys), checked(keys, punchout="standard")
    for name in ("compression", "bending-x"):
        assert 0.6 < punched.checks[name].available / solid.checks[name].available < 1


@pytest.mark.parametrize(
    "none", [{"punchout": "none"}, {"punchout": False}, {"d_h": 0}, {"d_h": "0 mm", "L_h": "0 mm"}]
)
def test_no_hole_is_no_hole_under_any_code(none):
    assert checked(STUD, code=NBR, L="1 m", **none).available == checked(STUD, code=NBR, L="1 m").available


@pytest.mark.parametrize(("length", "count"), [("4 in", 1), ("28.4 in", 1), ("28.5 in", 2), ("96 in", 4)])
def test_a_length_holds_as_many_holes_as_fit(length, count):
    found = solve("share_y", L_y=length, punchout="standard")
    assert found["n_hy"].m == count
    assert found.value.m == pytest.approx(min(1, count * 4.5 / float(length.split()[0])))


def test_the_sign_of_a_given_shear_centre_does_not_matter():
    assert checked(PUNCHED, x_0="26.6 mm").available == checked(PUNCHED, x_0="-26.6 mm").available


def test_no_strength_exceeds_the_net_yield():
    for load in range(2, 80, 3):
        assert solve("P_nD", P_y="10 kN", P_ynet="9.9 kN", P_D=f"{load} kN").value.m <= 9.9
    assert checked(STOCKY_COLUMN, **without(PUNCHED, "f_y"), P_ynet="80 kN").available.m == pytest.approx(68)


def test_with_no_loss_of_area_the_curves_are_the_usual_ones():
    for load in ("5 kN", "31.774 kN", "90 kN"):
        usual = solve("P_nD", P_y="10 kN", P_D=load).value
        assert solve("P_nD", P_y="10 kN", P_ynet="10 kN", P_D=load).value == usual


def test_every_hole_in_a_half_wavelength_thins_the_web():
    found = solve("t_r", t="1 mm", L_crd="400 mm", d_h="30 mm", L_h="50 mm", s_h="150 mm")
    assert found.value.m == pytest.approx((1 - 150 / 400) ** (1 / 3))


def test_a_round_hole_in_shear():
    member = checked(STUD, V_u="1 kN", hole_shape="round", d_h="3 in", s_h="24 in")
    assert value(member, "shear", "q_s") == pytest.approx((5.717 / 2 - 3 / 2.83) / (54 * 0.0566), rel=1e-4)


def test_the_range_of_the_rule_for_shear_is_listed():
    limits = checked(PUNCHED, V_u="1 kN").assessment.checks["shear"].limits
    found = {one.limit.title: one.status for one in limits if "for shear" in one.limit.title}
    assert list(found.values()) == ["met"] * 7
    assert "Length of a slot, for shear" in found


def test_a_tie_loses_the_area_of_a_hole():
    member = checked(PUNCHED, T_u="10 kN", f_u="450 MPa")
    assert value(member, "tension", "A") - value(member, "tension", "A_net") == pytest.approx(1.5 * 0.0566 * 25.4**2)


def test_a_given_buckling_load_must_allow_for_the_holes():
    assert warned(checked(PUNCHED, P_L="30 kN"), "must allow for the holes: P_L")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        *(({**PUNCHED, "code": code}, "holes are not checked to") for code in (NBR, AS_NZS, "AISI S100-24 LRFD")),
        ({**PUNCHED, "M_uy": "0.1 kN*m"}, "together with M_uy"),
        ({**PUNCHED, "methods": ["dsm", "ewm"]}, "not by ewm"),
        ({**PUNCHED, "buckling": "hand", "distortional_formula": "lau-hancock"}, "Lau and Hancock"),
        ({**without(PUNCHED, "section"), **RACK}, "perforations of a rack"),
        ({**PUNCHED, "section": "Cr 100x100x20x2,00"}, "channel or zed"),
        ({**CUSTOM, **SLOTS}, "channel or zed"),
        ({**STOCKY_COLUMN, **SLOTS}, "channel or zed"),
        ({**PUNCHED, "section": "8ZS2.25x059", "V_u": "1 kN"}, "is for channels"),
        ({**PUNCHED, "section": "250S162-33"}, "3.5 in or more"),
        ({**PUNCHED, "hole_shape": "round"}, "is not round"),
        ({**STUD, **SLOTS, "hole_shape": "round"}, "L_h: differs from d_h"),
        ({**STUD, **SLOTS, "punchout": "none"}, "but d_h is given"),
        ({**STUD, **SLOTS, "d_h": "5.8 in"}, "within the flat"),
        ({**STUD, **SLOTS, "s_h": "4.5 in"}, "must exceed"),
        ({**STUD, **SLOTS, "L_h": "20 in"}, "L_h < L_crd"),
        ({**STUD, **without(SLOTS, "s_h")}, "s_h: missing"),
        ({**STUD, **without(SLOTS, "d_h")}, "d_h: missing"),
        ({**STUD, "A_net": "300 mm2"}, "d_h: missing"),
        ({**PUNCHED, "hole_offset": "10 mm"}, "hole_offset"),
        ({**STUD, **SLOTS, "V_u": "1 kN", "s_h": "20 in"}, "s_h - L_h >= (18 in)"),
        ({**STUD, **SLOTS, "V_u": "1 kN", "d_h": "3 in"}, "d_h <= (2.5 in)"),
        ({**PUNCHED, "V_u": "1 kN", "section": "800S162-33"}, "V_u: is refused with these holes"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(keys, words):
    assert words in refusal(keys)


def test_a_single_calculation_never_ignores_holes():
    for name, more in (("P_nDSM", {"code": NBR}), ("P_nLDG", {})):
        with pytest.raises(InputError, match="punchout: holes are"):
            solve(name, **PUNCHED, **more)
    for name, more in (("M_n_yy", {"side_y": "web"}), ("V_n", {"section": "8ZS2.25x059"})):
        with pytest.raises(InputError, match="punchout: holes are"):
            solve(name, **PUNCHED | more)
