"""The choice of a bearing's rules. Expected strengths are Eq. G5-1, worked here with each row's coefficients."""

from math import sqrt

import numpy as np
import pytest

import clauses
from clauses.checks.crippling.rows import TABLE_ROWS
from clauses.units.atoms import registry
from tests.clauses.checks.beams import AS_NZS, ASD, CUSTOM, LSD, NBR, checked, refusal, value, warned

KIP = 4448.2216
JOIST = {"section": "600S162-54", "f_y": "50 ksi", "R_u": "0.5 kip", "N_b": "3.5 in", "e_end": "0 in", "e_opp": "none"}
FASTENED = JOIST | {"fastened": True}
T, R, H = 0.0566, 0.0849, 6 - 2 * (0.0566 + 0.0849)
SIZES = {"t": "0.0566 in", "r_i": "0.05 in", "b_w": "6 in", "b_f": "2 in"}
UNNAMED = {key: given for key, given in FASTENED.items() if key != "section"} | SIZES
ZED = UNNAMED | {"shape": "lipped-zed", "b_s": "0.6 in"}
HAT = UNNAMED | {"shape": "hat", "b_w": "3 in", "b_f": "4 in", "b_s": "0.8 in"}
SHAPES = {
    ("channel", "lipped"): ZED | {"shape": "lipped-channel"},
    ("channel", "plain"): UNNAMED | {"shape": "channel"},
}
SHAPES |= {("zed", "lipped"): ZED, ("zed", "plain"): UNNAMED | {"shape": "zed"}, ("hat", "any"): HAT}
STIFFENER = {"stiffener": "362S162-33", "f_ys": "33 ksi", "A_es": "0.195 in^2"}
TRACK = JOIST | {"N_b": "1 in", "track": "screwed", "t_t": "0.0566 in"}
ELASTIC = {"M_G": "none", "M_L": "none", "M_D": "none", "M_y": "50 kip*in"}

EOF, IOF = (4, 0.14, 0.35, 0.02), (13, 0.23, 0.14, 0.01)
FASTENED_ETF, UNFASTENED_ETF = (7.5, 0.08, 0.12, 0.048), (13, 0.32, 0.05, 0.04)
FASTENED_ITF, UNFASTENED_ITF = (20, 0.1, 0.08, 0.031), (24, 0.52, 0.15, 0.001)
IN_TRACK = (3.7, 0.19, 0.74, 0.019)


def g5(row, t=T, r=R, h=H, n=3.5, f_y=50):
    c, c_r, c_n, c_h = row
    return c * t**2 * f_y * (1 - c_r * sqrt(r / t)) * (1 + c_n * sqrt(n / t)) * (1 - c_h * sqrt(h / t))


def kips(member, name="P_nw"):
    return pytest.approx(value(member, "crippling", name) / KIP)


@pytest.mark.parametrize("row", [row for row in TABLE_ROWS if row.family != "back-to-back"], ids=lambda row: row.name)
def test_each_row_is_reached_and_cited(row):
    place = {"e_end": "0 in" if row.case[0] == "E" else "40 in", "e_opp": "none" if row.case[1] == "O" else "0 in"}
    member = checked(SHAPES[row.family, row.flanges] | place, fastened=row.fastened, code=LSD)
    depth, webs = (4, 2) if row.family == "hat" else (6, 1)
    nominal = webs * g5(row.coefficients, r=0.05, h=depth - 2 * (T + 0.05))
    assert kips(member, "R_a") == row.factors.lsd * nominal
    steps = member.assessment.checks["crippling"].calculator.steps
    assert {str(steps[name].rule.cites[0]) for name in ("C_h", "phi_w")} == {f"AISI S100-16 Table {row.name}"}


def test_the_case_changes_at_one_and_a_half_depths():
    near, far = f"{1.499 * H} in", f"{1.501 * H} in"
    assert kips(checked(FASTENED, e_opp=near)) == g5(FASTENED_ETF)
    assert kips(checked(FASTENED, e_opp=far)) == g5(EOF)
    member = checked(FASTENED, e_end=far)
    assert kips(member) == g5(IOF)
    assert warned(member, "e_end is within 1% of 1.5 web depths")


def test_a_long_bearing_is_cut_to_its_limit():
    assert kips(checked(FASTENED, N_b="20 in")) == g5(EOF, n=2 * H)


def test_an_overhang_gains_no_more_than_interior_loading():
    assert kips(checked(FASTENED, e_end=f"{0.49 * H} in")) == g5(EOF)
    assert kips(checked(FASTENED, e_end=f"{1.4 * H} in")) == 1.34 * 1.4**0.26 / (0.009 * H / T + 0.3) * g5(EOF)
    stocky = {"t": 0.1017, "r": 0.1525, "h": 2.5 - 2 * 0.2542}
    assert kips(checked(FASTENED, section="250S162-97", e_end="2.9 in")) == g5(IOF, **stocky)


def test_an_overhang_gains_nothing_where_the_interior_row_does_not_apply():
    track = {"t": T, "r": R, "h": 6 - R}
    assert kips(checked(JOIST, section="600T125-54", e_end="6 in")) == g5((4, 0.4, 0.6, 0.03), **track)


def test_without_fastened_the_lesser_available_strength_counts():
    assert kips(checked(JOIST), "R_a") == 0.80 * g5(EOF)
    assert kips(checked(JOIST, e_opp="0 in"), "R_a") == min(0.85 * g5(FASTENED_ETF), 0.90 * g5(UNFASTENED_ETF))
    assert kips(checked(JOIST, e_opp="0 in", e_end="9 ft"), "R_a") == 0.80 * g5(UNFASTENED_ITF)
    assert "Give fastened = true" in refusal(JOIST, e_opp="0 in", r_i="0.2 in")


def test_a_missing_fastened_row_falls_back_with_a_warning():
    assert warned(checked(FASTENED, section="600T125-54"), "no fastened row")
    assert "no row" in refusal(HAT, fastened=False, e_opp="0 in")


def test_the_fastened_row_for_two_interior_flanges_has_its_conditions():
    assert kips(checked(FASTENED, e_opp="0 in", e_end=f"{2.4 * H} in")) == g5(FASTENED_ETF)
    shallow = checked(FASTENED, section="400S162-54", e_opp="0 in", e_end="9 ft")
    assert kips(shallow, "R_a") == min(0.85 * g5(FASTENED_ITF, h=H - 2), 0.80 * g5(UNFASTENED_ITF, h=H - 2))


@pytest.mark.parametrize(
    ("keys", "expected", "is_ours"),
    [
        ({}, 1.01 - 0.325 * 1.5 / H, False),
        ({"e_end": "6 in"}, 1.01 - 0.325 * 1.5 / H, False),
        ({"x_h": "3 in"}, 1.01 - 0.325 * 1.5 / H + 0.083 * 3 / H, False),
        ({"x_h": "2 in"}, 0.9 * (1 - 1.5 / H), True),
        ({"N_b": "0.9 in"}, 0.9 * (1 - 1.5 / H), True),
        ({"e_end": "9 ft"}, 0.90 - 0.047 * 1.5 / H, False),
        ({"e_end": "9 ft", "N_b": "2.9 in"}, 0.9 * (1 - 1.5 / H), True),
        ({"e_opp": "0 in"}, 0.9 * (1 - 1.5 / H), True),
        ({"e_opp": "0 in", "x_h": "15 in"}, 1, True),
    ],
)
def test_the_share_that_a_hole_leaves(keys, expected, is_ours):
    member = checked(FASTENED | keys, punchout="standard")
    assert kips(member) == expected * value(member, "crippling", "P_nw1") / KIP
    assert warned(member, "rests on no test") == is_ours
    assert warned(member, "No hole may lie over") == ("x_h" not in keys)


def test_a_thick_plain_channel_is_warned_of():
    assert warned(checked(JOIST, section="600T125-118"), "over 3 mm")
    assert not warned(checked(JOIST, section="600S162-118"), "over 3 mm")


def test_a_stud_in_a_track():
    assert kips(checked(TRACK, code=ASD), "R_a") == g5(IN_TRACK, n=1) / 1.70
    assert kips(checked(TRACK, track_ends=True), "R_a") == 0.85 * g5(IN_TRACK, n=1) / 2
    deep = checked(TRACK, section="800S162-54")
    assert kips(deep, "R_a") == 0.80 * g5(EOF, n=1, h=H + 2)
    assert warned(deep, "Depth of a stud in a track")
    deep_at_a_door = checked(TRACK, section="800S162-54", track_ends=True)
    assert kips(deep_at_a_door, "R_a") == 0.80 * g5(EOF, n=1, h=H + 2) / 2
    assert warned(deep_at_a_door, "coldcalc halves")


def test_a_thin_track_that_ends_at_the_stud_is_halved_and_its_limits_are_told():
    member = checked(TRACK, t_t="0.0346 in", f_ut="45 ksi", b_ft="1 in", track_ends=True)
    assert kips(member, "P_at") == 0.85 * 0.6 * 0.0346 * (20 * 0.0346 + 0.56) * 45 / 2
    assert warned(member, "Flange of the track")


def test_a_slip_track_counts_one_inch_of_seat_and_no_more_width_than_the_spacing():
    member = checked(TRACK, track="slip", N_b="2 in", f_yt="50 ksi", e_gap="1 in", s_stud="12 in")
    assert kips(member, "P_aw") == 0.80 * g5(EOF, n=1)
    assert kips(member, "P_nt") == 12 * T**2 * 50 / 4


def test_a_stiffener():
    member = checked(FASTENED | STIFFENER, M_ux="9 kip*in", **ELASTIC)
    assert kips(member, "R_a") == 0.9 * 0.7 * (g5(FASTENED_ETF) + 0.195 * 33)
    assert "bending-crippling" not in member.checks
    assert kips(checked(FASTENED | STIFFENER, stiffener_off_bearing=True), "R_a") == 0.45 * 0.7 * (
        g5(FASTENED_ETF) + 6.435
    )


@pytest.mark.parametrize("web", [{"section": "1200S162-54"}, {"punchout": "standard", "x_h": "-1 in"}])
def test_a_stiffener_counts_alone_beside_a_web_that_is_refused(web):
    assert "bearing stiffener" in refusal(FASTENED | web)
    assert kips(checked(FASTENED | STIFFENER | web), "P_ns") == 0.7 * 0.195 * 33


def test_a_stiffener_never_weakens_the_web():
    keys = FASTENED | {"section": "600S162-118", "e_end": "9 ft"}
    bare = checked(keys).checks["crippling"].available
    assert checked(keys | STIFFENER, stiffener_off_bearing=True).checks["crippling"].available == bare


def interaction(keys, **more):
    return pytest.approx(checked(keys | ELASTIC, **more).checks["bending-crippling"].utilisation)


def test_the_moment_at_the_bearing():
    at_end = 0.91 * 0.5 / g5(EOF)
    assert interaction(FASTENED, M_ux="20 kip*in") == at_end / (1.33 * 0.9)
    assert interaction(FASTENED, M_ux="20 kip*in", M_w="-5 kip*in", code=ASD) == (at_end + 0.1) * 1.70 / 1.33
    interior = 0.91 * 0.5 / g5(IOF)
    assert interaction(FASTENED, M_ux="20 kip*in", e_end="9 ft", code=LSD) == (interior + 0.4) / (1.33 * 0.75)
    amplified = {"M_ux": "20 kip*in", "e_end": "9 ft", "B_1": 1.5}
    assert interaction(FASTENED | amplified) == (interior + 0.6) / (1.33 * 0.9)


def test_a_moment_at_the_bearing_must_pass_alone():
    member = checked(FASTENED, R_u="0.01 kip", M_w="50 kip*in", M_L="none", M_y="50 kip*in")
    assert member.utilisation == pytest.approx(1 / 0.9)
    assert "greatest moment" in refusal(FASTENED | ELASTIC, M_w="9 kip*in", M_ux="8 kip*in")


@pytest.mark.parametrize(
    "keys",
    [
        FASTENED | {"V_u": "3.5 kip"},
        FASTENED | {"demand": "3.5 kip", "L": "8 ft"},
        FASTENED | {"R_u": "0 kip", "V_u": "0.1 kip"},
        FASTENED | STIFFENER,
        ZED,
    ],
)
def test_a_moment_at_the_bearing_is_never_hidden_from_the_other_checks(keys):
    assert "M_ux: missing" in refusal(keys, M_w="35 kip*in")


def test_no_moment_at_the_bearing_needs_no_greatest_moment():
    assert "shear" in checked(FASTENED, V_u="1 kip", M_w="0 kip*in", M_L="none").checks


@pytest.mark.parametrize(("f_y", "share", "greatest"), [(50, 0.86, 1.65), (80, 0.91, 1.33)])
def test_nested_zeds_add_their_strengths(f_y, share, greatest):
    lap = {"nested": True, "restrained": True, "e_end": "9 ft", "M_w": "40 kip*in", "M_ux": "25 kip*in"}
    both = 2 * g5(IOF, r=0.05, h=6 - 2 * (T + 0.05), f_y=f_y)
    assert interaction(ZED | lap, f_y=f"{f_y} ksi") == (share * 0.5 / both + 0.4) / (greatest * 0.9)


@pytest.mark.parametrize("keys", [{}, {"built_up": "boxed"}, {"clamped": True, "punchout": "standard"}])
def test_a_pair_counts_as_two_channels(keys):
    single = checked(FASTENED, **without(keys, "built_up", "clamped"))
    pair = checked(FASTENED | {"built_up": "back-to-back"} | keys)
    assert kips(pair) == 2 * value(single, "crippling", "P_nw") / KIP


def test_a_clamped_pair_takes_its_own_table_and_interaction():
    pair = FASTENED | {"section": "(2) 600S162-54", "clamped": True, "e_end": "9 ft", "N_b": "8 in"}
    both = 2 * g5((20.5, 0.17, 0.11, 0.001), n=H)
    assert kips(checked(pair)) == both
    assert interaction(pair, M_ux="20 kip*in") == (0.88 * 0.5 / both + 0.4) / (1.46 * 0.9)
    two_flanges = checked(pair, e_opp="0 in")
    assert kips(two_flanges, "R_a") == 0.75 * 2 * g5((36, 0.14, 0.08, 0.04), n=H)
    assert warned(two_flanges, "no fastened row")


@pytest.mark.slow
def test_a_hat_bends_about_y_under_the_load_on_its_sides():
    stocky = {f"{key}_yy": given for key, given in ELASTIC.items()}
    member = checked(HAT | stocky, e_end="9 ft", M_uy="20 kip*in")
    both = 2 * g5((17, 0.13, 0.13, 0.04), r=0.05, h=4 - 2 * (T + 0.05))
    assert member.checks["bending-crippling"].utilisation == pytest.approx((0.91 * 0.5 / both + 0.4) / (1.33 * 0.9))


def without(keys, *names):
    return {key: given for key, given in keys.items() if key not in names}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        *((JOIST | {"code": code}, "not checked to") for code in (NBR, AS_NZS, "AISI S100-24 LRFD")),
        *((without(JOIST, key), f"{key}: missing") for key in ("section", "f_y", "N_b", "e_end", "e_opp")),
        (without(ZED, "t"), "t: missing"),
        (without(JOIST, "f_y") | {"M_ux": "9 kip*in", "M_G": "none"}, "f_y: missing"),
        (without(JOIST, "section") | CUSTOM, "custom"),
        (JOIST | {"R_u": "-1 kip"}, "pulls"),
        (JOIST | {"N_b": "0.5 in"}, "0.75 in or more"),
        (JOIST | {"e_end": "none"}, "e_end"),
        (JOIST | {"section": "600T125-54", "e_end": "9 ft"}, "r_i/t of 1 at most"),
        (JOIST | {"n_w": 2}, "follows from the section"),
        (JOIST | {"d_h": "3 in", "L_h": "4 in", "s_h": "24 in"}, "Depth of a slot"),
        (ZED | {"punchout": "standard"}, "zed with holes"),
        (JOIST | {"nested": True}, "two zeds"),
        (JOIST | {"clamped": True}, "back-to-back"),
        (JOIST | {"t_t": "1 mm"}, "track: missing"),
        (TRACK | {"e_end": "1 in"}, "must be 0"),
        (TRACK | {"t_t": "0.0346 in"}, "f_ut: missing"),
        (TRACK | STIFFENER, "two together"),
        (ZED | STIFFENER, "for channels"),
        (JOIST | STIFFENER | {"stiffener": "250S162-33"}, "at least 3.5 in"),
        (JOIST | STIFFENER | {"A_es": "0.3 in^2"}, "exceeds the whole area"),  # SFIA lists 0.262 in²
        (JOIST | STIFFENER | {"N_b": "1 in"}, "1.5 in or more"),
    ],
)
def test_what_is_refused(keys, words):
    assert words in refusal(keys)


def test_crippling_leaves_the_list_of_things_not_checked_only_when_it_runs():
    beam = {"section": "600S162-54", "f_y": "50 ksi", "V_u": "1 kip"}
    assert "web crippling and bearing" in checked(beam).assessment.not_checked
    assert "web crippling and bearing" not in checked(beam | JOIST).assessment.not_checked


def test_solve_takes_arrays_that_share_their_rules():
    inch, keys = registry().inch, without(FASTENED, "R_u", "N_b", "e_end")
    strengths = clauses.solve("P_nw", N_b=np.array([1, 3.5]) * inch, e_end="0 in", **keys).value.m_as("kip")
    assert strengths == pytest.approx([g5(EOF, n=1), g5(EOF)])
    with pytest.raises(clauses.InputError, match="different rules"):
        clauses.solve("P_nw", N_b="1 in", e_end=np.array([0, 60]) * inch, **keys)


def test_solve_finds_the_rule_for_a_hole_and_for_a_stiffener():
    keys = without(FASTENED, "R_u")
    assert clauses.solve("R_c", punchout="standard", **keys).value.m == pytest.approx(1.01 - 0.325 * 1.5 / H)
    assert clauses.solve("P_wc", **keys, **STIFFENER).value.m_as("kip") == pytest.approx(g5(FASTENED_ETF))
