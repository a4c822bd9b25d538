import math

import numpy as np
import pint
import pytest

from clauses import InputError, solve
from tests.clauses.checks.beams import (
    AS_NZS,
    ASD,
    C_POINTS,
    CUSTOM,
    LSD,
    NBR,
    STOCKY_BEAM,
    STUD,
    checked,
    refusal,
    value,
    warned,
)
from tests.members import LRFD, without

BEAM = {**STUD, "M_ux": "1 kN*m"}
MINOR = {**STUD, "M_uy": "0.1 kN*m"}
ZED = {**BEAM, "section": "8ZS2.25x059"}
SIZES = {"b_w": "150 mm", "b_f": "60 mm", "t": "2 mm", "r_i": "2 mm", "f_y": "300 MPa", "L": "2 m"}


@pytest.mark.parametrize(
    ("code", "available"), [(LRFD, 9.0), (LSD, 9.0), (ASD, 10 / 1.67), (AS_NZS, 9.0), (NBR, 10 / 1.1)]
)
def test_each_code_has_its_factor(code, available):
    member = checked(STOCKY_BEAM, code=code, M_ux="4 kN*m")
    assert list(member.checks) == ["bending-x"]
    assert member.available is None
    assert member.checks["bending-x"].available.m_as("kN*m") == pytest.approx(available)
    assert (member.utilisation, member.governs) == (pytest.approx(4 / available), "yield")


@pytest.mark.parametrize(
    ("code", "given", "nominal", "mode"),
    [
        (LRFD, {"M_G": "5 kN*m"}, 5.0, "lateral-torsional"),
        (LRFD, {"M_G": "10 kN*m"}, 100 / 9 * 26 / 36, "lateral-torsional"),
        (AS_NZS, {"M_G": "10 kN*m"}, 100 / 9 * 26 / 36, "lateral-torsional"),
        (LRFD, {"M_G": "5.6 kN*m"}, 5.6, "lateral-torsional"),
        (AS_NZS, {"M_G": "5.6 kN*m"}, 5.599647, "lateral-torsional"),
        (LRFD, {"M_G": "28 kN*m"}, 10.0, "yield"),
        (NBR, {"M_G": "10 kN*m"}, 11.1 * 0.722, "lateral-torsional"),
        (NBR, {"M_G": "5 kN*m"}, 5.0, "lateral-torsional"),
        (LRFD, {"M_L": "10 kN*m"}, 8.5, "local-global"),
        (LRFD, {"M_L": "5 kN*m", "M_G": "5 kN*m"}, 4.25, "local-global"),
        (LRFD, {"M_D": "2.5 kN*m"}, 0.89 * 5, "distortional"),
    ],
)
def test_the_curves_about_either_axis(code, given, nominal, mode):
    keys = {**STOCKY_BEAM, **given}
    about_x = checked(keys, code=code, M_ux="1 kN*m")
    about_y = checked({f"{key}_yy": moment for key, moment in keys.items()}, code=code, M_uy="1 kN*m")
    found = value(about_x, "bending-x", "M_n"), value(about_y, "bending-y", "M_n_yy")
    assert found == pytest.approx((nominal * 1e6,) * 2, rel=1e-6)
    assert about_x.governs == about_y.governs == mode


def test_moments_show_in_kip_inches_or_kilonewton_metres():
    units = [f"{solve('M_y', section='600S162-54', f_y='50 ksi', units=u).value.units:~C}" for u in ("US", "SI")]
    assert units == ["in*kip", "kN*m"]


def test_the_critical_moment_is_the_classical_one():
    member = checked(BEAM, C_b=1.3)
    E, G, I_y, J, C_w = (value(member, "bending-x", name) for name in ("E", "G", "I_y", "J", "C_w"))
    classical = math.pi / 2400 * math.sqrt(E * I_y * (G * J + math.pi**2 * E * C_w / 2400**2))
    assert value(member, "bending-x", "M_G") == pytest.approx(1.3 * classical)


def test_a_zed_has_half_the_critical_moment_about_y():
    member = checked(ZED, restrained=True)
    E, G, I_y, J, C_w = (value(member, "bending-x", name) for name in ("E", "G", "I_y", "J", "C_w"))
    classical = math.pi / 2400 * math.sqrt(E * I_y * (G * J + math.pi**2 * E * C_w / 2400**2))
    assert value(member, "bending-x", "M_G") == pytest.approx(classical / 2)


def test_a_sign_is_never_read_as_a_side():
    for keys, name, moment in ((BEAM, "M_ux", "-1 kN*m"), (MINOR, "M_uy", "-0.1 kN*m")):
        assert checked(keys, **{name: moment}).utilisation == checked(keys).utilisation > 0


@pytest.mark.parametrize(("length", "weaker"), [("0.6 m", "web"), ("6 m", "tips")])
def test_without_a_side_the_weaker_is_taken(length, weaker):
    sides = {side: checked(MINOR, L=length, side_y=side).utilisation for side in ("web", "tips")}
    member = checked(MINOR, L=length)
    assert member.utilisation == sides[weaker] > min(sides.values())
    assert member.assessment.checks["bending-y"].case == {"side_y": weaker}


def test_a_single_calculation_asks_for_the_side():
    with pytest.raises(InputError, match="side_y: missing"):
        solve("M_n_yy", **STUD)


def test_the_gradient_factors_follow_from_the_moments():
    parabola = {"M_max": "8 kN*m", "M_A": "6 kN*m", "M_B": "-8 kN*m", "M_C": "6 kN*m"}
    assert solve("C_b", **parabola).value.m == pytest.approx(100 / 88)
    assert solve("C_TF", M_ratio_TF=0.5).value.m == pytest.approx(0.4)
    assert solve("beta_Db", M_ratio_D=0, L_crdb="400 mm", L_m="3200 mm").value.m == pytest.approx(1 + 0.4 / 8**0.7)
    assert solve("beta_Db", M_ratio_D=1, L_crdb="400 mm", L_m="400 mm").value.m == 1.3
    with pytest.raises(InputError, match="M_max"):
        solve("C_b", **parabola | {"M_max": "7 kN*m"})


def test_no_gradient_factor_multiplies_a_given_moment():
    given = {**BEAM, "M_G": "2 kN*m", "M_D": "3 kN*m"}
    member = checked(given, C_b=2, beta_Db=1.3)
    assert member.utilisation == checked(given).utilisation
    assert warned(member, "not used, as other inputs take its place: L; C_b; beta_Db")


@pytest.mark.parametrize("shape", ["channel", "lipped-channel", "hat", "rack"])
def test_every_symmetric_shape_bends_about_both_axes(shape):
    lips = {"channel": {}, "rack": {"b_s": "20 mm", "b_r": "25 mm"}}.get(shape, {"b_s": "20 mm"})
    member = checked(SIZES, shape=shape, **lips, M_ux="1 kN*m", M_uy="0.1 kN*m", side_y="tips")
    for check, end in (("bending-x", ""), ("bending-y", "_yy")):
        assert 0.3 < value(member, check, f"M_n{end}") / value(member, check, f"M_y{end}") <= 1
        assert math.isinf(value(member, check, f"M_D{end}")) == (shape == "channel")


@pytest.mark.slow
def test_a_custom_outline_gives_what_its_shape_gives():
    sizes = {"shape": "lipped-channel", "dimensions": "centreline", "b_w": "120 mm", "b_f": "60 mm", "b_s": "20 mm"}
    loads = {"M_ux": "1 kN*m", "M_uy": "0.1 kN*m", "side_y": "tips"}
    named = checked(without(CUSTOM, "points", "points_unit"), **sizes, **loads)
    for points in (C_POINTS, [[-x, y] for x, y in C_POINTS]):
        assert checked(CUSTOM, **loads, points=points).utilisation == pytest.approx(named.utilisation, rel=1e-4)


def test_beyond_aisis_limit_for_a_web_the_factor_is_reduced():
    member = checked(SIZES, shape="lipped-channel", b_s="20 mm", b_w="320 mm", t="1 mm", M_ux="1 kN*m")
    assert value(member, "bending-x", "phi_b") == 0.80
    assert warned(member, "Flat of a web in bending")


@pytest.mark.parametrize(
    ("sizes", "load", "limit"),
    [
        ({"shape": "channel", "b_w": "190 mm"}, {"demand": "1 kN"}, "plain channel's web"),
        ({"shape": "channel", "b_w": "190 mm"}, {"M_uy": "0.01 kN*m"}, "plain channel's web"),
        ({"shape": "channel", "b_w": "190 mm"}, {"M_ux": "0.1 kN*m"}, None),
        ({"shape": "channel", "b_w": "188 mm"}, {"demand": "1 kN"}, None),
        ({"shape": "channel", "b_f": "126 mm"}, {"demand": "1 kN"}, "plain flange"),
        ({"shape": "lipped-channel", "b_s": "20 mm", "b_f": "130 mm"}, {"M_ux": "0.1 kN*m"}, "lipped flange"),
        ({"shape": "lipped-channel", "b_s": "20 mm", "b_w": "410 mm"}, {"M_ux": "0.1 kN*m"}, "web in bending"),
        ({"shape": "lipped-channel", "b_s": "20 mm", "b_w": "410 mm"}, {"V_u": "0.1 kN"}, "web in bending"),
        ({"shape": "lipped-channel", "b_s": "20 mm", "b_w": "410 mm"}, {"demand": "1 kN"}, None),
    ],
)
def test_a_member_beyond_nbrs_width_to_thickness_limits_fails(sizes, load, limit):
    member = checked(SIZES, **sizes, **load, code=NBR)
    assert member.utilisation < 1
    assert member.status == ("fail" if limit else "pass")
    assert warned(member, limit or "allows none beyond") == bool(limit)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (ZED, "restrained: must be true"),
        ({**ZED, "restrained": False}, "restrained: must be true"),
        ({**ZED, "restrained": True, "M_uy": "0.1 kN*m"}, "M_uy: is refused on a zed"),
        ({**CUSTOM, "points": [[30, 20], [30, 0], *C_POINTS[2:]], "M_ux": "1 kN*m"}, "not symmetric about x"),
        ({**CUSTOM, "M_uy": "1 kN*m", "side_y": "web"}, "cannot be identified"),
        ({**BEAM, "code": "AISI S100-24 LRFD"}, "Bending about x is not checked to AISI S100-24"),
        ({**BEAM, "code": NBR, "beta_Db": 1.2}, "beta_Db: is AISI's"),
        ({**BEAM, "buckling": "hand", "distortional_formula": "lau-hancock"}, "for columns only"),
        ({**BEAM, "k_phi": "400 N"}, "k_phi"),
        ({**MINOR, "C_s": 1}, "Give side_y"),
        ({**BEAM, "demand": "1 kN", "alpha_P": 1}, "follows from the code"),
        ({**BEAM, "C_b": 0.9}, "at least 1"),
        ({**MINOR, "demand": "1 kN", "C_TF": 0.6}, "C_TF: cannot be used with an axial force"),
        (without(BEAM, "L"), 'M_G = "none"'),
        ({**without(STOCKY_BEAM, "M_D"), "M_ux": "1 kN*m"}, "M_D: missing"),
        ({**without(STOCKY_BEAM, "M_G"), "M_ux": "1 kN*m"}, "M_G: missing"),
    ],
)
def test_what_is_not_covered_is_refused_by_name(keys, words):
    assert words in refusal(keys)


def test_a_single_calculation_refuses_what_a_check_does():
    for keys, words in (({"code": "AISI S100-24 ASD"}, "S100-24"), ({"section": "8ZS2.25x059"}, "restrained")):
        with pytest.raises(InputError, match=words):
            solve("M_n", **STUD | keys)


@pytest.mark.parametrize("key", ["M_y", "M_L", "M_D", "V_y"])
@pytest.mark.parametrize("loads", [{"demand": "5 kN"}, {"demand": "5 kN", "M_uy": "0.1 kN*m", "T_u": "0 kN"}])
def test_a_key_that_reads_like_a_load_needs_its_demand(key, loads):
    assert f"{key}: is no load" in refusal(STUD, **loads, **{key: "2 kN" if key == "V_y" else "2 kN*m"})


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"M_y": "2 kN*m"}, "not as loads: M_y"),
        ({"L_y": "1.2 m"}, "whichever flange is compressed"),
        ({"M_G": "none"}, "braced along its whole length"),
        ({"f_Db": "none"}, "excluded distortional"),
        ({"S_x": "156000 mm^3"}, "S_x differs"),
        ({"restrained": True}, "is for zeds"),
        ({"L_crdb": "900 mm"}, "where the user says: L_crdb"),
    ],
)
def test_warnings(more, words):
    assert warned(checked(BEAM, **more), words)
    assert checked(BEAM).warnings == []


def test_arrays_give_what_single_values_give():
    lengths = [0.5, 1.5, 5.0]
    for name, keys in (("M_n", {}), ("M_n", {"punchout": "standard"}), ("M_n_yy", {"side_y": "tips"})):
        together = solve(name, **STUD | keys | {"L": pint.Quantity(np.array(lengths), "m")}).value.m
        assert together == pytest.approx([solve(name, **STUD | keys | {"L": f"{L} m"}).value.m for L in lengths])


def test_no_beam_passes_on_a_moment_under_its_greatest_alone():
    def falling(greatest):
        return {key: f"{greatest * (4 - i) / 4} kN*m" for i, key in enumerate(("M_max", "M_A", "M_B", "M_C"))}

    assert "with M_ux = M_max" in refusal(STUD, M_ux="0.4 kN*m", **falling(8))
    assert checked(STUD, M_ux="0.4 kN*m", **falling(1)).status == "pass"
    assert checked(STUD, M_ux="8 kN*m", **falling(8)).status == "fail"


def test_fixed_ends_must_hold_a_beam_sideways():
    assert warned(checked(STUD, M_ux="1 kN*m", ends="fixed"), "fixed about x alone")
    assert not warned(checked(STUD, M_ux="1 kN*m"), "fixed about x alone")
