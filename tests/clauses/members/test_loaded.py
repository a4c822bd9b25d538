"""The design of a member with loads, against statics and against members with the same demands given."""

import math

import numpy as np
import pint
import pytest

from clauses import InputError, check, solve
from clauses.inputs.loading import map_quantities, with_unit
from clauses.members.loaded import flexure

FOOT, KIP = 304.8, 4448.2216152605
SECTION = {"code": "AISI S100-16 LRFD", "section": "800S200-54", "f_y": "50 ksi"}
JOIST = {
    **SECTION,
    "combinations": "ASCE 7-22",
    "span": "16 ft",
    "spacing": "16 in",
    "dead": "15 psf",
    "live": "40 psf",
    "braces_top": "continuous",
    "N_b": "3.5 in",
    "deflection_limit": "L/360",
}
BARE = {**SECTION, "combinations": "dead", "checked_elsewhere": "crippling: C1; deflection: C2"}
ZED = {**BARE, "section": "8ZS2.25x059", "f_y": "55 ksi", "f_u": "70 ksi", "through_fastened": True}


def designed(base, **keys):
    return check(**{key: value for key, value in {**base, **keys}.items() if value is not None}).assessment


def at_station(member, name, label=None):
    critical = member.variants[name, label] if label else member.critical[name]
    return critical.station.checks[name].calculator.values


def warnings_of(member):
    return " ".join(map(str, member.notices))


def test_each_check_is_that_of_its_own_station():
    joist = designed(JOIST)
    bearing = {"R_u": "0.874667 kip", "N_b": "3.5 in", "e_end": 0, "e_opp": "none"}
    given = check(**SECTION, M_ux="41.984 kip*in", V_u="0.874667 kip", M_G="none", M_w=0, **bearing)
    for name in ("bending-x", "shear", "crippling"):
        assert joist.checks[name].utilisation == pytest.approx(given.checks[name].utilisation, rel=1e-5)
    assert joist.checks["bending-shear"].utilisation < given.checks["bending-shear"].utilisation
    assert [joist.critical[name].position / FOOT for name in ("bending-x", "shear")] == pytest.approx([8, 0])
    assert str(joist.critical["bending-x"].case.combination) == "1.2 dead + 1.6 live"
    assert len(joist.notices) == 1 and "own weight" in warnings_of(joist)
    assert not {"deflection", "web crippling and bearing"} & set(joist.not_checked)


def test_a_joist_that_passes_in_bending_cripples():
    keys = {"code": "AISI S100-16 ASD", "section": "1000S162-54", "punchout": "standard", "fastened": True}
    joist = designed(JOIST, **keys, span="10 ft", dead=None, live="220 plf")
    assert joist.checks["bending-x"].status == "pass"
    assert joist.governing.check == "crippling" and joist.utilisation >= 1.31


def test_every_pattern_is_tried():
    beam = designed(BARE, combinations="live", span="4 x 10 ft", live="100 plf", braces_top="continuous")
    # The tables for four equal spans: -0.1205 wL² with spans 1, 2 and 4 loaded, and 1.223 wL on the second support.
    assert beam.moment.least / (KIP * 10 * FOOT) == pytest.approx(-0.1205, abs=1e-4)
    assert beam.named_forces()["R_2_live"] / KIP == pytest.approx(1.223, abs=1e-3)
    assert beam.critical["shear"].case.loaded == (1, 2, 4)
    assert beam.named_forces()["R_1_live_min"] / KIP == pytest.approx(-0.0536, abs=1e-4)


def test_half_the_snow_stays_on_a_span_that_a_pattern_leaves_out():
    beam = designed(BARE, combinations="snow", span="2 x 10 ft", snow="100 plf", braces_top="continuous")
    assert beam.named_forces()["R_1_max"] / KIP == pytest.approx(7 / 16 - 0.5 / 16)


def test_the_peak_is_found_in_cases_that_share_its_place():
    beam = designed(JOIST, span="20 ft", dead=None, live=None, wind="20 plf from 0 ft to 10 ft")
    assert beam.moment.greatest / (KIP * FOOT) == pytest.approx(9 * 0.020 * 20**2 / 128)
    assert beam.critical["bending-x"].position / FOOT == pytest.approx(7.5)


def test_uplift_takes_the_braces_of_the_bottom_flange():
    beam = designed(BARE, span="12 ft", dead="-50 plf", braces_top="continuous", braces_bottom="6 ft")
    values = at_station(beam, "bending-x")
    assert (values["L_y"] / FOOT, values["C_b"]) == pytest.approx((6, 1.30), abs=0.005)


def test_a_free_tip_takes_twice_its_length_and_the_next_segment():
    beam = designed(BARE, span="10 ft", overhang_right="3 ft", dead="0.1 kip at 13 ft", braces_bottom="6 ft")
    values = at_station(beam, "bending-x")
    assert (values["L_y"] / FOOT, values["C_b"]) == pytest.approx((2 * 3 + 4, 1))


def test_a_cantilever_deflects_against_twice_its_length():
    keys = {"service_combinations": "dead", "deflection_limit_total": "L/240", "braces_bottom": "continuous"}
    beam = designed(BARE, span="4 ft", support_left="fixed", support_right="free", dead="0.2 kip at 4 ft", **keys)
    values = at_station(beam, "deflection")
    assert values["delta_gross"] == pytest.approx(0.2 * KIP * (4 * FOOT) ** 3 / (3 * values["E"] * values["I_x"]))
    assert values["delta_a"] == pytest.approx(8 * FOOT / 240)


def test_a_lap_is_no_brace_and_each_piece_takes_half():
    purlin = designed(ZED, span="2 x 20 ft", lap="4 ft", dead="40 plf")
    values = at_station(purlin, "bending-x")
    assert (values["L_y"] / FOOT, values["M_ux"]) == pytest.approx((20, purlin.moment.least / 2))
    alone = check(**{**SECTION, "section": ZED["section"]}, restrained=True, M_ux="1 kip*in", L="20 ft").assessment
    assert values["M_G"] == pytest.approx(values["C_bseg"] * alone.checks["bending-x"].calculator.values["M_G"] / 2)
    assert purlin.status == "fail" and 'braces_bottom = "inflection"' in warnings_of(purlin)


def test_inflection_points_are_braces_only_as_the_engineers_assumption():
    purlin = designed(ZED, span="2 x 20 ft", dead="40 plf", braces_bottom="inflection")
    assert np.array(purlin.critical["bending-x"].segment) / FOOT == pytest.approx([15, 20])
    assert "The engineer assumes" in warnings_of(purlin)


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({"span": "20 ft"}, 0.65),
        ({"span": "2 x 20 ft", "lap": "2 ft"}, 0.70),
        ({"span": "20 ft; 26 ft", "lap": "2 ft"}, 0.65),
    ],
)
def test_the_factor_of_a_sheeted_purlin_under_uplift(keys, factor):
    purlin = designed(ZED, dead="-50 plf", **keys)
    assert at_station(purlin, "bending-x", "sheeted")["R_p"] == factor
    assert "Confirm that R_p applies" in warnings_of(purlin)


def test_a_stretch_that_reaches_an_overhang_has_no_such_factor():
    purlin = designed(ZED, span="20 ft", overhang_left="4 ft", dead="0.2 kip at 0 ft")
    assert ("bending-x", "sheeted") not in purlin.variants


def test_a_column_is_held_only_where_both_flanges_are():
    keys = {"span": "12 ft", "dead": "2 kip axial; 10 plf", "braces_top": "every 2 ft", "braces_bottom": "5 ft; 8 ft"}
    values = at_station(designed(BARE, **keys), "compression")
    assert [values[name] / FOOT for name in ("L_x", "L_y", "L_t")] == pytest.approx([12, 8, 8])


def test_the_sign_of_the_axial_force_chooses_the_check():
    keys = {"dead": "1 kip axial", "wind": "-3 kip axial", "braces_bottom": "continuous", "f_u": "65 ksi"}
    stud = designed(JOIST, **keys, live=None)
    assert stud.checks["compression"].demand / KIP == pytest.approx(1.4)
    assert stud.checks["tension"].demand / KIP == pytest.approx(2.1)


def test_a_load_over_a_support_is_two_flange_loading_with_the_whole_reaction():
    values = at_station(designed(JOIST, dead="0.5 kip at 0 ft", N_b_load="3.5 in"), "crippling", "end")
    assert (values["e_opp"], values["e_end"]) == (0, 0)
    assert values["R_u"] / KIP == pytest.approx(1.2 * 0.5 + 1.6 * 0.04 * 16 / 12 * 8)


@pytest.mark.parametrize(
    ("place", "force"),
    [
        ("16 in", 1.2 * 0.7 + 1.6 * 0.6),
        ("1.33 ft", 1.2 * 0.7 + 1.6 * 0.6),
        ("18 in", 1.2 * 0.7 + 1.6 * 0.6),
        ("19 in", 1.4 * 0.7),
    ],
)
def test_point_loads_whose_bearings_touch_press_together(place, force):
    joist = designed(JOIST, span="4 ft", dead="0.7 kip at 16 in", live=f"0.6 kip at {place}", N_b_load="2 in")
    assert at_station(joist, "crippling", "load")["R_u"] / KIP == pytest.approx(force)


def test_a_load_on_a_support_alone_bends_nothing():
    beam = designed(JOIST, span="10 ft; 12 ft", dead=None, live="0.1 kip at 10 ft", N_b_load="3.5 in")
    assert (list(beam.checks), beam.status) == (["crippling"], "pass")


def test_the_distance_from_a_bearing_to_the_end_of_an_overhang():
    values = at_station(designed(JOIST, overhang_left="8 in"), "crippling", "support")
    assert (values["e_end"] / 25.4, values["e_opp"]) == pytest.approx((8 - 3.5 / 2, math.inf))


@pytest.mark.parametrize(("bears_on", "force"), [("both", 1.2), ("bottom", 0.224), ("web", None)])
def test_what_a_hold_down_presses(bears_on, force):
    loads = {"dead": "20 plf", "live": None, "wind": "-168 plf", "braces_bottom": "continuous"}
    joist = designed(JOIST, **loads, bears_on=bears_on, deflection_limit="L/120")
    assert joist.named_forces()["R_min"] / KIP == pytest.approx(-1.2)
    crippling = joist.checks.get("crippling")
    assert (crippling and crippling.demand / KIP) == pytest.approx(force)


@pytest.mark.parametrize(
    ("keys", "field", "named"),
    [
        ({"N_b": None}, "N_b", "crippling"),
        ({"live": "0.2 kip at 4 ft"}, "N_b_load", "crippling"),
        ({"deflection_limit": None}, "deflection_limit", "deflection"),
        ({"live": None}, "deflection_limit_total", "deflection"),
        (
            {"code": "NBR 14762:2010", "combinations": "NBR 8681", "occupancy": "shops"},
            "checked_elsewhere",
            "crippling",
        ),
    ],
)
def test_a_pass_is_withheld_until_the_check_is_made_or_named(keys, field, named):
    with pytest.raises(InputError, match="pass is withheld") as error:
        designed(JOIST, **keys)
    assert [problem.field for problem in error.value.problems] == [field]
    member = designed(JOIST, **keys, checked_elsewhere={named: "Sheet C4"})
    assert member.status == "pass" and member.checked_elsewhere[0][1] == "Sheet C4"


def test_a_failure_is_not_withheld():
    joist = designed(JOIST, N_b=None, span="24 ft")
    assert joist.status == "fail" and "web crippling and bearing" in joist.not_checked


def test_a_point_between_thousands_withholds_the_pass():
    with pytest.raises(InputError, match="may stand between thousands"):
        designed(JOIST, live="1.200 kgf at 8 ft", N_b_load="2 in")


@pytest.mark.parametrize(
    ("keys", "warning"),
    [
        ({"wind": "5 psf"}, "No wind lifts"),
        ({"rain": "5 psf"}, "Deflection is not checked under these loads: rain"),
        ({"wind": "-5 psf", "service_wind": 0.42}, "holds glass"),
        ({"overhang_left": "1 ft", "dead": "0.1 kip axial"}, "An overhang carries none"),
    ],
)
def test_warnings(keys, warning):
    assert warning in warnings_of(designed(JOIST, **keys))


@pytest.mark.parametrize(
    ("keys", "field", "cause"),
    [
        ({"span": None}, "span", "missing"),
        ({"span": "13 x 10 ft"}, "span", "at most 12"),
        ({"span": "12 x 10 ft", "overhang_left": "1 ft"}, "span", "at most 12"),
        ({"span": "6 in"}, "span", "shorter than the section"),
        ({"support_right": "free"}, "support_right", "unstable"),
        ({"support_left": "spring"}, "support_left", "not one of"),
        ({"support_left": "fixed", "overhang_left": "2 ft"}, "overhang_left", "fixed support"),
        ({"live": "1 kip at 17 ft"}, "live", "off the member"),
        ({"live": "80 plf from 6 ft to 2 ft"}, "live", "left to right"),
        ({"live": "1 kip"}, "live", "Say where it acts"),
        ({"live": 40}, "live", "Give it a unit"),
        ({"live": "2 kip*ft at 3 ft"}, "live", "needs a force"),
        ({"live": "40 psf at 3 ft to 4 ft"}, "live", "is not a load"),
        ({"dead": "0 psf", "live": "0 psf"}, "dead", "are zero"),
        ({"spacing": None}, "spacing", "missing"),
        ({"combinations": None}, "combinations", "missing"),
        ({"service_combinations": "live", "deflection_limit_total": "L/2400"}, "service_combinations", "dead load"),
        ({"occupancy": "offices"}, "occupancy", "no part"),
        ({"braces_top": "continuous; 4 ft"}, "braces_top", "stand alone"),
        ({"braces_bottom": "inflection"}, "braces_bottom", "no brace"),
        ({"lap": "2 ft"}, "lap", "inner support"),
        ({"span": "3 x 10 ft", "lap": "5 ft"}, "lap", "meets"),
        ({"span": "2 x 10 ft", "lap": "2 ft; 11 in"}, "lap", "1.5 times"),
        ({"span": "2 x 10 ft", "lap": "2 ft", "dead": "1 kip axial"}, "lap", "compression"),
        ({"support_left": "fixed", "support_right": "free", "dead": "1 kip axial"}, "dead", "cantilever"),
        ({"overhang_left": "2 ft", "load_at": "mid-flange"}, "load_at", "give B_omega"),
        ({"wind": "-40 psf", "k_phi": "0.1 kip", "buckling": "hand"}, "k_phi", "each flange in turn"),
        ({"code": "AISI S100-24 LRFD"}, "code", "rules for shear"),
        ({"section": None, "shape": "hat"}, "shape", "bends it about y"),
        ({"live": "1 kip at 4 ft", "N_b_load": "0.2 in"}, "N_b_load", "out of range"),
        ({"live": "1 kN at 1.500 mm"}, "live", "between thousands"),
        ({"M_ux": "5 kip*in"}, "M_ux", "is a demand"),
        ({"L_y": "4 ft"}, "L_y", "beside loads"),
        ({"M_G": "none"}, "M_G", "beside loads"),
        ({"C_b": 1.3}, "C_b", "beside loads"),
        ({"dead": None, "live": None, "M_ux": "5 kip*in", "M_G": "none"}, "combinations", "member with loads"),
    ],
)
def test_refusals(keys, field, cause):
    with pytest.raises(InputError) as error:
        designed(JOIST, **keys)
    assert any(problem.field == field and cause in problem.cause for problem in error.value.problems)


def test_a_single_variable_is_not_worked_out_from_loads():
    with pytest.raises(InputError, match="only by the check of a member"):
        solve("M_y", section="800S200-54", f_y="50 ksi", dead="10 plf", span="10 ft")


def test_the_ways_to_write_the_same_member():
    units = pint.UnitRegistry()
    plain = designed(JOIST, span="8 ft; 8 ft", dead="20 plf", live="0.5 kip at 8 ft; 9 plf", N_b_load="2 in")
    other = {
        "span": ["2×2438.4 mm"],
        "dead": 20 * units("lbf/ft"),
        "live": ["250 lbf AT 96 in; 9 plf", "0.25 kip at 8'-0\""],
    }
    assert designed(JOIST, **other, N_b_load="2 in").utilisation == pytest.approx(plain.utilisation)


def test_quantities_are_found_between_the_words():
    text = "q_1 to max(a; b) from 0 to L/2; P at (x + 1 m); N axial"
    expected = "<q_1> to <max(a; b)> from <0> to <L/2>; <P> at <(x + 1 m)>; <N> axial"
    assert map_quantities("live", text, "<{}>".format) == expected
    assert map_quantities("braces_bottom", "inflection; every s", "<{}>".format) == "inflection; every <s>"
    assert with_unit("span", "20; 3 x 25; 8 m", "ft") == "20 ft; 3 x 25 ft; 8 m"
    assert with_unit("live", "0 to 40 from 2 ft to 6", "psf") == "0 psf to 40 psf from 2 ft to 6"


def random_keys(generator):
    spans = generator.uniform(8, 16, generator.integers(1, 4))
    places = [f"{at:.2f} ft" for at in generator.uniform(0.5, spans.sum(), 5)]
    keys = {
        "span": "; ".join(f"{span:.2f} ft" for span in spans),
        "overhang_right": generator.choice(["none", "2 ft"]),
        "live": f"30 psf; {generator.uniform(-0.5, 0.5):.2f} kip at {places[0]}",
        "wind": f"{generator.uniform(-60, 20):.0f} psf to {generator.uniform(-60, 20):.0f} psf",
        "braces_top": generator.choice(["continuous", "; ".join(places[1:3])]),
        "braces_bottom": "; ".join(places[2:]),
        "N_b_load": "2 in",
    }
    if len(spans) > 1 and generator.random() < 0.6:
        return {**keys, "lap": "18 in"}
    return {**keys, "dead": "10 psf; 0.3 kip axial"}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_no_station_that_is_passed_over_would_govern(seed, monkeypatch):
    keys = random_keys(np.random.default_rng(seed))
    screened = designed(JOIST, **keys)
    monkeypatch.setattr(flexure, "undominated", lambda groups, *values: np.ones(len(groups), bool))
    for name, result in designed(JOIST, **keys).checks.items():
        assert screened.checks[name].utilisation == pytest.approx(result.utilisation, rel=1e-6)


@pytest.mark.parametrize(
    ("spacing", "as_typed", "as_meant"),
    [("24 in", "60 plf", "60 psf"), ("2 m", "0.8 kN/m", "0.8 kPa"), ("600 mm", "0 plf to 99 plf", "0 psf to 99 psf")],
)
def test_a_pass_whose_loads_leave_the_spacing_idle_is_tried_with_pressures(spacing, as_typed, as_meant):
    typed, meant = (designed(JOIST, spacing=spacing, dead=None, live=live) for live in (as_typed, as_meant))
    assert (typed.status, meant.status) == ("pass", "fail")
    assert f"utilisation is {typed.utilisation:.2f}." in warnings_of(typed)
    assert f"fails at {meant.utilisation:.2f}." in warnings_of(typed)
    assert "spacing" not in warnings_of(meant)


def test_an_idle_spacing_warns_unless_one_load_is_a_pressure():
    assert "No load uses the spacing, as" in warnings_of(designed(JOIST, dead="5 plf", live="10 plf"))
    assert "spacing" not in warnings_of(designed(JOIST, dead="5 plf"))


def test_a_purlin_that_fails_with_its_inflection_points_held_is_told_why():
    held = {"braces_bottom": "inflection"}
    assert "a whole span hog" in warnings_of(
        designed(ZED, span="25 ft; 20 ft; 25 ft", combinations="live", live="60 plf", **held)
    )
    assert "even with its inflection" in warnings_of(designed(ZED, span="2 x 20 ft", dead="200 plf", **held))


@pytest.mark.parametrize("keys", [{"span": "14 ft, 12 ft"}, {"span": "14 ft,12 ft"}, {"dead": "5 psf, 10 plf"}])
def test_a_list_with_commas_is_told_to_use_semicolons(keys):
    with pytest.raises(InputError, match="Part a list with semicolons"):
        designed(JOIST, **keys)
