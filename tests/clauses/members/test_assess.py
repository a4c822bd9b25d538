"""The rules that keep a result safe."""

import pytest

from clauses import InputError, check, solve
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY
from clauses.members.assess import assess
from tests.members import COLUMN, LOADS, LRFD, SIZES, STUD, without

DSM, LD, GDSM = 93.924, 77.528, 72.658
LONG = {**LOADS, "P_G": "56.5 kN"}  # DSM 36.600 kN, GDSM 36.847 kN
NBR = "NBR 14762:2010"


def checked(keys, **more):
    return check(**{"code": LRFD, **keys, **more})


def kN(quantity):
    return pytest.approx(quantity.m_as("kN"), rel=3e-5)


def warned(member, words):
    return any(words in warning for warning in member.warnings)


def limits(member):
    return {found.limit.title: found.status for found in member.assessment.design.limits}


@pytest.mark.parametrize(
    ("code", "full", "reduced"),
    [(LRFD, 0.85, 0.80), ("AISI S100-16 LSD", 0.80, 0.75), ("AISI S100-16 ASD", 1 / 1.8, 1 / 2.0)],
)
def test_a_broken_limit_brings_the_reduced_factor(code, full, reduced):
    assert kN(checked(LOADS, code=code).available) == full * DSM
    strong = checked(without(LOADS, "A"), code=code, f_y="95 ksi", P_y="252.45 kN")
    assert kN(strong.available) == reduced * DSM
    assert warned(strong, "The reduced factor applies, as these limits are broken: Yield stress")


@pytest.mark.parametrize(("code", "factor"), [("AS/NZS 4600:2018", 0.85), (NBR, 1 / 1.2), (LRFD, 0.85)])
def test_a_limit_that_is_not_checked_keeps_the_full_factor_with_a_warning(code, factor):
    member = checked(LOADS, code=code)
    assert kN(member.available) == factor * DSM
    assert member.assessment.design.limit_status == "not-checked"
    assert warned(member, "not checked")


def test_the_2024_curves():
    member = checked(LOADS, code="AISI S100-24 LRFD", methods="dsm, ld")
    local, distortional = 214.761 / 32.62, 252.45 / 79.07
    assert kN(member.strengths["dsm"]) == 1.2 * 214.761 * (1 + 0.10 * local) / (1 + 0.55 * local)
    expected = 1.2 * 252.45 * (1 + 0.05 * distortional) / (1 + 0.67 * distortional)
    assert kN(solve("P_nD", code="AISI S100-24 LRFD", **LOADS).value) == expected
    assert kN(member.strengths["ld"]) == LD


def test_a_proposal_designs_with_the_lesser_of_itself_and_the_codes_dsm():
    lower, higher = checked(LOADS, methods="gdsm"), checked(LONG, methods="gdsm")
    assert kN(lower.available) == 0.85 * GDSM
    assert kN(higher.strengths["gdsm"]) == 36.847
    assert kN(higher.available) == 0.85 * 36.600
    assert (lower.governs, higher.governs) == ("local-distortional-global", "local-global")


def test_rational_analysis_lifts_the_cap_with_the_reduced_factor():
    member = checked(LONG, methods="gdsm", shape="lipped-channel", rational_analysis=True)
    assert kN(member.available) == 0.80 * 36.847
    assert warned(member, "not a code check")
    own = checked(LONG, methods="gdsm", shape="lipped-channel", rational_analysis=True, resistance_factor=0.89)
    assert kN(own.available) == 0.89 * 36.847
    assert warned(own, "resistance_factor replaces")


@pytest.mark.parametrize(("shape", "factor"), [({}, 0.85), ({"shape": "hat"}, 0.80)])
def test_rational_analysis_needs_every_limit_met(shape, factor):
    member = checked(LONG, methods="gdsm", rational_analysis=True, **shape)
    assert kN(member.available) == factor * 36.600
    assert warned(member, "Rational analysis does not apply")


def test_rational_analysis_needs_a_factor_where_the_code_has_none():
    with pytest.raises(InputError, match="safety_factor: missing"):
        checked(LONG, code=NBR, methods="gdsm", shape="lipped-channel", rational_analysis=True)


def test_effective_width_passes_a_check_only_under_its_own_code():
    own, other = (checked(COLUMN, code=code, methods="ewm, dsm") for code in (LRFD, "AS/NZS 4600:2018"))
    assert own.strengths["ewm"] > own.strengths["dsm"]
    assert kN(own.available) == 0.85 * own.strengths["ewm"].m
    assert kN(other.available) == 0.85 * other.strengths["dsm"].m


def test_a_proposal_inside_its_limits_that_finds_dsm_too_high_is_heard():
    assert warned(checked(LOADS, methods="dsm, ld"), "The LD proposal gives 17% less than the code's DSM.")
    assert not warned(checked(LOADS, methods="dsm, gdsm", shape="hat"), "less than")
    assert not warned(checked(LONG, methods="dsm, gdsm"), "less than")


@pytest.mark.parametrize("method", ["dsm", "ld", "gdsm"])
def test_each_method_reduces_to_the_modes_that_remain(method):
    def strength(*modes):
        member = checked(LOADS | dict.fromkeys(modes, "none"), methods=method)
        assert sum("has excluded" in warning for warning in member.warnings) == len(modes)
        return member.strengths[method]

    assert kN(strength("P_L", "P_D")) == 214.761
    assert kN(strength("P_L", "P_G")) == 110.127
    assert kN(strength("P_L", "P_D", "P_G")) == 252.45
    assert kN(strength("P_D", "P_G")) == (1 - 0.15 * (32.62 / 252.45) ** 0.4) * (32.62 / 252.45) ** 0.4 * 252.45


def test_the_flexural_torsional_curve_is_held_by_the_other_modes():
    keys = {"P_y": "900 kN", "P_FT": "100 kN", "P_Fm": "150 kN", "beta_FT": 3, "P_L": "none", "P_D": "none"}
    assert solve("P_nFTG", **keys).value.m > 150
    for changes, expected, mode in (
        ({}, 0.877 * 150, "flexural"),
        ({"P_L": "50 kN"}, (1 - 0.15 * (50 / 131.55) ** 0.4) * (50 / 131.55) ** 0.4 * 131.55, "local-global"),
        ({"P_D": "9 kN"}, (1 - 0.25 * 0.01**0.6) * 0.01**0.6 * 900, "distortional"),
    ):
        result = checked(keys | changes, methods="dsm, ftg").assessment.methods[1]
        assert (result.P_n / 1000, result.governs) == (pytest.approx(expected), mode)
    assert kN(checked(keys, P_Fm="none", P_FT="none", methods="ftg").strengths["ftg"]) == 900


def test_pins_about_the_minor_axis_alone_bring_a_warning():
    assert warned(checked(COLUMN, L="5 m", K_x=0.5, K_y=1, K_t=0.5), "pinned about the minor axis only")
    assert not warned(checked(COLUMN, L="5 m"), "pinned about")


def test_the_flexural_torsional_limits_need_fixed_ends_and_no_brace():
    assert limits(checked(COLUMN, methods="ftg"))["Fixed at both ends"] == "broken"
    assert limits(checked(COLUMN, methods="ftg", ends="fixed"))["Fixed at both ends"] == "met"
    braced = checked(COLUMN, methods="ftg", ends="fixed", L_y="0.5 m", K=0.5)
    assert limits(braced)["No brace between the ends"] == "broken"


def test_a_member_too_slender_for_nbr_fails_whatever_its_load():
    radius = 25.92  # about y, in mm
    assert warned(checked(LOADS, code=NBR), "Flat of the web; Flat of a lipped flange")
    assert checked(COLUMN, code=NBR, L=f"{199 * radius:.1f} mm", demand="1 kN").status == "pass"
    assert checked(COLUMN, code=NBR, L=f"{201 * radius:.1f} mm", demand="1 kN").status == "fail"


@pytest.mark.parametrize("sizes", [("2.7 in", "0.045 in"), ("68.58 mm", "1.143 mm"), ("0.225 ft", "0.1143 cm")])
def test_a_limit_that_is_just_reached_is_met_in_any_units(sizes):
    assert limits(checked(LOADS, shape="channel", w_f=sizes[0], t=sizes[1]))["Flat of a plain flange"] == "met"


def test_the_verdict_turns_at_a_utilisation_of_one():
    keys = {"P_y": "100 kN", "P_L": "none", "P_D": "none", "P_G": "none"}
    assert [checked(keys, demand=load).status for load in ("85 kN", "85.001 kN")] == ["pass", "fail"]
    assert (checked(keys).status, checked(keys).governs) == ("no-demand", "yield")


@pytest.mark.parametrize("key", ["M", "M_x", "My", "M_u", "moment", "e", "e_y", "eccentricity", "holes", "hole_depth"])
def test_a_moment_an_eccentricity_or_a_hole_is_refused_unless_it_is_zero(key):
    assert checked(LOADS, **{key: "0 mm"}).status == checked(LOADS, **{key: 0}).status == "no-demand"
    with pytest.raises(InputError, match=f"{key}: Under this name"):
        checked(LOADS, **{key: "2 mm"})


@pytest.mark.parametrize(
    ("keys", "says"),
    [
        ({**COLUMN, "methods": "A1, dsm"}, "A1 is for comparison only"),
        ({**LOADS, "methods": "ewm"}, "ewm needs the sizes"),
        ({**LOADS, "safety_factor": 2}, "safety_factor: .* has no such factor"),
        ({**LOADS, "available": "500 kN"}, "is a result of the check"),
        ({**LOADS, "t": "2 mm", "b_w": "100 mm"}, "b_w: .*need its shape"),
        (without(LOADS, "P_L"), "P_L: missing"),
        (without(COLUMN, "L"), "L: missing"),
        (without(COLUMN, "r_i"), "r_i: missing"),
        ({**COLUMN, "k_phi": "1 kN"}, "k_phi: .*cannot use it"),
        ({**COLUMN, "local_formula": "element"}, "local_formula: .*cannot use it"),
        ({**COLUMN, "buckling": "hand", "L_crl": "100 mm"}, "L_crl: .*cannot use it"),
        ({**COLUMN, "buckling": "hand", "distortional_formula": "lau-hancock", "L_m": "300 mm"}, "L_m: .*cannot use"),
        ({**COLUMN, "shape": "channel"}, "b_s: .*cannot use it"),
        ({**COLUMN, "shape": "hat", "buckling": "hand"}, "P_L: .*hand formulas are for channels and zeds"),
        ({**COLUMN, "shape": "lipped-zed", "methods": "dsm, ft"}, "P_FT: .*not computed for a lipped-zed"),
        ({**COLUMN, "b_s": "40 mm", "methods": "ewm", "b_f": "50 mm"}, "D_w <= 0.8"),
        ({**COLUMN, "b_s": "3 mm", "r_i": "4 mm"}, "b_s: "),
        ({**LOADS, **SIZES, "b_s": "101 mm"}, "b_s: "),
        ({**LOADS, "points": "0 9; 0 0; 9 0", "points_unit": "cm", "dimensions": "out-to-out"}, "dimensions: "),
        ({**COLUMN, "phi": 0.9}, "resistance_factor"),
        ({**COLUMN, "shape": "lipped_chanel"}, "Did you mean lipped-channel"),
    ],
)
def test_what_cannot_be_checked_is_refused(keys, says):
    with pytest.raises(InputError, match=says):
        checked(keys)


def test_an_input_that_others_make_needless_is_pointed_out():
    assert warned(checked(COLUMN, P_G="100 kN"), "Given but not used, as other inputs take its place: L.")
    assert warned(checked(COLUMN, A="700 mm2"), "The given A differs by 25%")
    assert warned(checked(STUD, I_y="1.54 in4"), "The given I_y differs by 89")
    assert warned(checked(STUD, h_c="3 in"), "in place of a clause's result: h_c")
    assert warned(checked(STUD, methods="ewm", P_L="1 kip"), "EWM makes no use of these inputs: P_L")


@pytest.mark.parametrize("keys", [{"L_crl": "24 in"}, {"L_crd": "24 in"}, {"L_crd": "24 in", "buckling": "hand"}])
def test_a_given_half_wavelength_is_pointed_out(keys):
    assert warned(checked(STUD, **keys), next(iter(keys)))


def test_rational_analysis_never_passes_over_a_given_load():
    sizes = {"b_w": "100 mm", "b_s": "15 mm", "t": "3 mm", "L": "6 m", "ends": "fixed"}
    keys = {**COLUMN, **sizes, "methods": "ftg", "rational_analysis": True}
    assert warned(checked(keys), "not a code check")
    assert kN(checked(keys, P_G="10 kN").available) == 0.85 * 0.877 * 10


@pytest.mark.parametrize(
    ("defaults", "own"),
    [
        ({"L_y": "0.3 m", "L_t": "0.3 m"}, {}),
        ({"K": 0.5}, {"ends": "pinned"}),
        ({"K_x": 0.5, "K_y": 0.5, "K_t": 0.5}, {"K": 2}),
        ({"P_G": "653.5 kN"}, {"P_FT": "30 kN", "P_Fm": "40 kN"}),
    ],
)
def test_no_key_of_a_lower_layer_hides_one_of_a_higher(defaults, own):
    keys = {"code": LRFD, **COLUMN, **own}
    for layers in ((keys, defaults), (defaults, None, keys)):
        member = assess("C1", read_inputs(LIBRARY, *layers))
        assert member.design.available == pytest.approx(checked(keys).available.m_as("N"))
        assert any("set aside" in str(notice) for notice in member.notices)


def test_a_demand_that_may_have_lost_its_thousands_is_pointed_out():
    with pytest.raises(InputError, match="with demand = 12500 kgf"):
        checked(LOADS, demand="12.500 kgf")
    assert warned(checked(LOADS, demand="12.500 kgf", decimal_mark="."), "demand is tiny")
    assert not any(warned(checked(LOADS, demand=demand), "demand is tiny") for demand in ("0 kN", "1 kN"))


def test_loads_from_the_defaults_on_another_section_are_pointed_out():
    member = assess("C1", read_inputs(LIBRARY, STUD, {"code": LRFD, "P_L": "50 kip", "P_D": "none"}))
    assert any("takes these from the defaults: P_L." in str(notice) for notice in member.notices)


def test_an_override_beats_the_member_which_beats_the_defaults():
    defaults = {"code": LRFD, "f_y": "300 MPa", "f_L": "999 MPa", "k_phi": "1 kN", "safety_factor": 3}
    member = assess("C1", read_inputs(LIBRARY, {**LOADS, "P_G": "1 kN"}, defaults, {"P_G": "653.5 kN"}))
    assert member.design.available == pytest.approx(850 * DSM, rel=1e-5)


def test_a_name_keeps_its_own_sizes_under_any_defaults():
    defaults = {"code": LRFD, "dimensions": "centreline", "r_i": "0 mm", "t": "3 mm", "shape": "hat"}
    area = assess("C1", read_inputs(LIBRARY, STUD, defaults)).design.calculator.values["A"]
    assert area / 25.4**2 == pytest.approx(0.422, abs=5e-4)


def test_moduli_follow_the_code_unless_E_is_given():
    def moduli(**keys):
        found = solve("sigma_t", **COLUMN, **keys)
        return pytest.approx([found[name].m_as("MPa") for name in "EG"], rel=1e-6)

    assert moduli(code=LRFD) == [29_500 * 6.894757, 11_300 * 6.894757]
    assert moduli(code=NBR) == [200_000, 77_000]
    assert moduli(code="AS/NZS 4600:2018") == [200_000, 200_000 / 2.6]
    assert moduli(code=NBR, E="210 GPa") == [210_000, 210_000 / 2.6]
