"""Screws and bolts. Each expected value is worked here from the equations of the codes."""

import math
import random

import pytest

import clauses
from clauses.checks.connection.feature import FASTENERS
from clauses.library import LIBRARY
from tests.connections import AS_NZS, ASD, BOLTED, LRFD, LSD, PULLED, SCREWED, connection, values

TIE = {"end_1": "1 in", "edge_1": None, "width_1": "4 in"}


def test_the_sheets_are_never_sorted_by_thickness():
    thin_on_thick = values(connection(SCREWED, t_2="0.1017 in"))["P_nv"]
    thick_on_thin = values(connection(SCREWED, t_1="0.1017 in"))["P_nv"]
    assert thin_on_thick == pytest.approx(2.7 * 0.0346 * 0.19 * 45)
    assert thick_on_thin == pytest.approx(4.2 * math.sqrt(0.0346**3 * 0.19) * 45)


@pytest.mark.parametrize(("code", "factor"), [(LRFD, 0.5), (LSD, 0.4), (ASD, 1 / 3), (AS_NZS, 0.5)])
def test_the_makers_strength_can_govern_under_each_code(code, factor):
    checked = connection(SCREWED, code=code, P_nvs="0.3 kip")
    assert (values(checked)["V_ac"], checked.governs) == (pytest.approx(0.3 * factor), "shear of the screws")


@pytest.mark.parametrize("written", ["#10", "10", 10, "no 10", "10g", "#10-16"])
def test_a_screw_is_read_as_people_write_it(written):
    assert values(connection(SCREWED, screw=written))["d_f"] == pytest.approx(0.19)


@pytest.mark.parametrize(("along", "across"), [(2, 1), (1, 3), (3, 2), (4, 4)])
def test_the_worst_screw_under_eccentric_shear_is_that_of_a_sum_over_all_screws(along, across):
    places = [((i - (along - 1) / 2) * 1.5, (j - (across - 1) / 2) * 0.8) for i in range(along) for j in range(across)]
    twist = 2.0 / sum(x * x + y * y for x, y in places)
    worst = max(math.hypot(1 / len(places) + twist * y, twist * x) for x, y in places)
    pattern = {"n_along": along, "n_across": across, "s_along": "1.5 in", "s_across": "0.8 in", "arm": "2 in"}
    found = values(connection(SCREWED, edge_1="0.3 in", **pattern))
    assert found["n_eff"] == pytest.approx(1 / worst)
    assert found["V_ac"] == pytest.approx(0.5 * 0.6 * 45 * 2 * 0.0346 * (0.3 - 0.095) / worst)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 1.5 * 0.0346 * 0.4),
        ({"d_head": "1 in"}, 1.5 * 0.0346 * 0.75),
        ({"d_head": "1 in", "code": AS_NZS, "t_2": "1 mm"}, 1.5 * 0.0346 * 20 / 25.4),
        ({"d_washer": "0.7 in", "t_washer": "0.06 in"}, 1.5 * 0.0346 * (0.4 + 0.12 + 0.0346)),
        ({"d_washer": "0.5 in", "t_washer": "0.06 in"}, 1.5 * 0.0346 * 0.5),
        ({"d_washer": "1 in", "t_washer": "0.2 in", "domed": True}, 1.5 * 0.0346 * 0.625),
        ({"d_washer": "0.7 in", "t_washer": "0.04 in"}, 1.5 * 0.0346 * 0.4),
        ({"t_1": "0.0188 in"}, 0.9 * 0.0188 * 0.4),
    ],
)
def test_pull_over(changes, expected):
    assert values(connection(PULLED, **changes))["P_nov"] == pytest.approx(45 * expected)


def test_a_pull_is_eccentric_unless_it_is_said_not_to_be():
    eccentric, concentric = (values(connection(PULLED, pull=pull))["T_a_over"] for pull in (None, "concentric"))
    assert (eccentric, concentric) == pytest.approx([0.5 * share * 1.5 * 0.0346 * 0.4 * 45 for share in (0.5, 1)])


def test_pull_out_counts_only_the_penetration():
    found = values(connection(PULLED, t_2="0.25 in", penetration="0.1 in"))
    assert found["P_not"] == pytest.approx(0.85 * 0.1 * 0.19 * 45)


@pytest.mark.parametrize("changes", [{}, {"code": LSD, "screw": "No. 12", "t_1": "0.0285 in", "t_2": "0.0713 in"}])
def test_shear_and_tension_add_up_where_the_codes_equations_do_not_hold(changes):
    checks = connection(PULLED, V_u="0.1 kip", **changes).checks
    alone = checks["connection"].utilisation + checks["connection-tension"].utilisation
    assert checks["connection-combined"].utilisation == pytest.approx(alone)


@pytest.mark.parametrize(("code", "factor"), [(LRFD, 0.60), (ASD, 1 / 2.55)])
def test_the_equation_with_pull_out_still_holds_where_that_with_pull_over_does_not(code, factor):
    """A thin, hard deck on a thin purlin bears well beyond tilting, so the straight line alone is too low."""
    sheets = {"t_1": "0.015 in", "f_u1": "82 ksi", "t_2": "0.03 in", "screw": "No. 14"}
    checks = connection(PULLED, code=code, V_u="0.2 kip", T_u="0.002 kip", **sheets).checks
    total = 0.2 / (4.2 * math.sqrt(0.03**3 * 0.25) * 45) + 0.002 / (0.85 * 0.03 * 0.25 * 45)
    assert checks["connection-combined"].utilisation == pytest.approx(total / (1.15 * factor))


def test_as_nzs_has_its_own_bearing_tear_out_and_net_section():
    steel = {"t_1": "0.0165 in", "f_y1": "80 ksi", "f_u1": "80 ksi"}
    found = values(connection(SCREWED, code=AS_NZS, end_1="0.5 in", edge_1=None, width_1="1 in", **steel))
    assert found["P_bear1"] == pytest.approx((3.3 - 0.1 * 0.19 / 0.0165) * 0.0165 * 0.19 * 80)
    assert found["V_a_tear1"] == pytest.approx(0.60 * 0.0165 * 0.5 * 80)
    assert found["V_a_net1"] == pytest.approx(0.65 * 2.5 * 0.19 * 0.81 * 0.0165 * 80)
    assert "V_a_block1" not in found


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 3 * 0.75 * 0.105),
        ({"t_1": "0.0346 in"}, (4 - 0.05 / 0.0346) * 0.75 * 0.0346),
        ({"t_1": "0.025 in", "d_f": "0.75 in"}, 1.5 * 1.8 * 0.75 * 0.025),
        ({"double_shear": True}, 3 * 1.33 * 0.105),
        ({"double_shear": True, "t_1": "0.06 in"}, 2 * 3 * 0.75 * 0.06),
    ],
)
def test_bearing_at_a_bolt(changes, expected):
    assert values(connection(BOLTED, **changes))["V_a_bearing"] == pytest.approx(0.6 * 0.5 * 45 * expected)


def test_the_stretch_of_a_hole_caps_bearing_where_it_matters():
    checked = connection(BOLTED, washers=True, limit_stretch=True)
    assert values(checked)["V_ac"] == pytest.approx(0.65 * (4.64 * 0.105 + 1.53) * 0.5 * 0.105 * 45)


@pytest.mark.parametrize(
    ("bolt", "diameter", "threads", "stress"),
    [("A307", 0.375, None, 24), ("A325", 0.5, None, 54), ("A325", 0.5, "excluded", 68), ("A449", 0.25, None, 48)],
)
def test_shear_of_a_bolt_in_two_planes(bolt, diameter, threads, stress):
    found = values(connection(BOLTED, bolt=bolt, d_f=f"{diameter} in", threads=threads, double_shear=True))
    assert found["V_a_bolts"] == pytest.approx(0.75 * 2 * stress * math.pi * diameter**2 / 4)


def test_both_outer_sheets_count_in_double_shear():
    found = values(connection(BOLTED, double_shear=True, **TIE))
    assert found["V_a_tear1"] == pytest.approx(2 * 0.65 * 0.6 * 45 * 2 * 0.105 * (1 - 0.5625 / 2))


@pytest.mark.parametrize(
    ("joined", "rows", "lag", "area"),
    [
        ("web", 2, 1 / (1.1 + 2 / 8 + 0.5 / 3), 0.8),
        ("leg", 2, 1 / (1.1 + 0.5 * 2 / 6 + 1 / 3), 0.8),
        ("web", 1, 0.9 + 0.1 * 0.5 / 4, 4 * 0.105),
    ],
)
def test_shear_lag(joined, rows, lag, area):
    section = {"joined_1": joined, "outstand_1": "2 in", "x_bar1": "0.5 in", "A_g1": "0.8 in^2"}
    found = values(connection(BOLTED, n_along=rows, s_along="3 in", **TIE, **section))
    assert found["V_n_net1"] == pytest.approx(lag * 45 * (area - 0.5625 * 0.105))


def test_block_shear_takes_the_least_path_and_halves_the_tension_in_a_coped_web():
    pattern = {"n_along": 2, "s_along": "2 in", "n_across": 2, "s_across": "6 in"}
    web = {"end_1": "1 in", "edge_1": "1 in", "width_1": "none", **pattern}
    plane = 0.6 * 0.105 * min(33 * 3, 45 * (3 - 1.5 * 0.5625))
    to_both_sides = 45 * 0.105 * 2 * (1 - 0.5625 / 2)
    assert values(connection(BOLTED, **web))["V_n_block1"] == pytest.approx(2 * plane + to_both_sides)
    assert values(connection(BOLTED, coped_1=True, **web))["V_n_block1"] == pytest.approx(2 * plane + to_both_sides / 2)


@pytest.mark.parametrize(
    "changes",
    [
        {"n_along": 2, "s_along": "0.56 in"},
        {"n_across": 2, "s_across": "0.1 in", **TIE},
        {"edge_2": "0.28 in"},
        {**TIE, "end_1": "0.05 in"},
    ],
)
def test_fasteners_that_are_too_close_fail_whatever_the_load(changes):
    checked = connection(SCREWED, V_u="0.01 kip", **changes)
    assert checked.status == "fail"
    assert "fails whatever its load" in checked.warnings[0]


def test_a_thick_cleat_is_listed_as_not_checked():
    checked = connection(BOLTED, t_2="0.25 in", end_2=None)
    assert any("thicker than 3/16 in" in text for text in checked.assessment.not_checked)


@pytest.mark.parametrize(
    ("base", "changes", "message"),
    [
        (SCREWED, {"P_nvs": None}, "P_nvs: missing.*never estimates"),
        (PULLED, {"P_nts": None}, "P_nts: missing.*never estimates"),
        (PULLED, {"d_head": "0.3 in"}, "d_head >= .0.3125 in"),
        (PULLED, {"code": AS_NZS}, "t_2 > .0.9 mm"),
        (SCREWED, {"screw": None, "d_f": "0.3 in"}, "d_f <= .0.25 in"),
        (SCREWED, {"screw": "No. 11"}, "is not one of"),
        (SCREWED, {"code": "NBR 14762:2010"}, "not checked to NBR"),
        (SCREWED, {"code": "AISI S100-24 LRFD"}, "not checked to AISI S100-24"),
        (SCREWED, {"weld": "3 mm"}, "welds are not checked"),
        (SCREWED, {"M_ux": "1 kip*in"}, "a moment on a connection is not checked"),
        (SCREWED, {"arm": "1 in"}, "one alone carries no moment"),
        (SCREWED, {"V_u": None}, "connection K1: V_u: missing"),
        (SCREWED, {"end_2": None}, "end_2: missing"),
        (SCREWED, {"end_1": "1 in"}, "width_1: missing"),
        (SCREWED, {"end_1": "1 in", "width_1": "none"}, "edge_1: missing"),
        (SCREWED, {"width_1": "2 in"}, 'end_1: cannot be "none"'),
        (SCREWED, {**TIE, "edge_1": "3 in"}, "too large for width_1"),
        (SCREWED, {"n_along": 3}, "s_along: missing"),
        (SCREWED, {"f_u1": "30 ksi"}, "less than the yield stress"),
        (SCREWED, {"double_shear": True}, "is for bolts"),
        (SCREWED, {"V_ac": "9 kip"}, "is a result"),
        (BOLTED, {"T_u": "1 kip"}, "tension on a bolt is not checked"),
        (BOLTED, {"code": AS_NZS}, "bolts are not checked to AS/NZS"),
        (BOLTED, {"code": LSD}, "phi_shank: missing"),
        (BOLTED, {"t_1": "0.02 in"}, "0.024"),
        (BOLTED, {"t_1": "0.2 in", "t_2": "0.25 in"}, "0.1875"),
        (BOLTED, {"d_f": "1 in"}, "d_f < .1 in"),
        (BOLTED, {"bolt": "A325", "d_f": "3/8 in"}, "d_f >= .0.5 in"),
        (BOLTED, {"staggered": True}, "staggered holes are not checked"),
    ],
)
def test_refusals(base, changes, message):
    with pytest.raises(clauses.InputError, match=message):
        connection(base, **changes)


def test_a_member_refuses_the_keys_of_a_connection():
    with pytest.raises(clauses.InputError, match="screw: is a key of a connection"):
        clauses.check(code=LRFD, section="362S162-54", f_y="50 ksi", L="8 ft", screw="No. 10")


@pytest.mark.parametrize(
    ("code", "fastener"), [("NBR 14762:2010", {"screw": 10}), (AS_NZS, {"bolt": "A307", "d_f": "12 mm"})]
)
def test_one_equation_is_refused_too_under_a_code_that_lacks_it(code, fastener):
    with pytest.raises(clauses.InputError, match=f"not checked to {code}"):
        clauses.solve("P_bear1", code=code, t_1="1 mm", f_u1="400 MPa", **fastener)


def test_a_users_variable_may_have_the_name_of_a_connections():
    library = clauses.extend(
        clauses.Clause(clauses.Variable("k_own"), "t_1/(1*mm)", variables=[clauses.Variable("t_1", "mm")], cites="Ours")
    )
    assert clauses.solve("k_own", t_1="2 mm", code="NBR 14762:2010", library=library).value == 2
    assert connection(SCREWED, library=library).utilisation == connection(SCREWED).utilisation


def test_the_least_number_is_the_first_that_passes():
    each = 0.5 * 4.2 * math.sqrt(0.0346**3 * 0.19) * 45
    needed = math.ceil(1.2 / each)
    checked = connection(SCREWED, V_u="1.2 kip", n_along="least", s_along="1 in")
    assert (checked.status, values(checked)["n_along"]) == ("pass", needed)
    assert f"with one fewer the utilisation is {1.2 / each / (needed - 1):.3f}" in str(checked.assessment.remarks[0])
    assert checked.warnings == []


def test_one_fastener_is_tried_where_the_arm_is_zero():
    assert values(connection(SCREWED, n_along="least", s_along="1 in", arm="0 in"))["n_along"] == 1


def test_the_search_asks_for_a_spacing_that_more_fasteners_need():
    with pytest.raises(clauses.InputError, match="s_along: missing"):
        connection(SCREWED, V_u="1.2 kip", n_along="least")


@pytest.mark.parametrize("changes", [{"V_u": "0.5 lbf"}, {"V_u": "0.3 kip", "P_nv": "1 kip"}])
def test_a_warning_of_another_reading_speaks_of_the_connection(changes):
    warnings = " ".join(connection(SCREWED, **changes).warnings)
    assert "the connection fails, at" in warnings
    assert "member" not in warnings


def test_no_number_of_screws_mends_a_net_section():
    checked = connection(SCREWED, V_u="5 kip", n_along="least", s_along="1 in", **TIE)
    assert (checked.status, checked.governs) == ("fail", "net section of sheet 1")
    assert "No value of n_along" in checked.warnings[0]


@pytest.mark.parametrize(
    ("pattern", "message"),
    [
        ({"n_along": "least", "s_along": "0.4 in"}, "from 2 on, the fasteners break a limit"),
        ({"n_across": "least", "s_across": "3 in"}, "No value of n_across up to 2 passes"),
    ],
)
def test_the_search_stops_where_more_screws_do_not_fit(pattern, message):
    checked = connection(SCREWED, V_u="1.2 kip", **TIE, **pattern)
    assert (checked.status, message in checked.warnings[0]) == ("fail", True)


def _random_connection(generator):
    """Return a screwed lap in shear, tension or both, whose sheets are wide enough for one more line of screws."""
    keys = {
        **generator.choice([SCREWED, PULLED, PULLED | {"V_u": "0.1 kip"}]),
        "code": generator.choice([LRFD, ASD, AS_NZS]),
    }
    keys |= {"screw": generator.choice([8, 10, 12, 14]), "n_along": generator.randint(1, 4)}
    keys |= {"n_across": generator.randint(1, 3), "s_along": "1 in", "s_across": "0.8 in"}
    for i in (1, 2):
        keys[f"t_{i}"] = generator.uniform(0.02 if i == 1 else 0.036, 0.1)
        if generator.random() < 0.6:
            keys |= {f"end_{i}": f"{generator.uniform(0.4, 1.5)} in", f"edge_{i}": None, f"width_{i}": "4 in"}
    if keys["n_along"] > 1 and generator.random() < 0.3:
        keys["arm"] = "1 in"
    return keys


def _checked(keys):
    return connection(keys, t_1=f"{keys['t_1']:.5f} in", t_2=f"{keys['t_2']:.5f} in")


def _named_rule(key, before, after):
    """Return whether one of the rules that the manual names makes `after` the weaker."""
    old, new = values(before), values(after)
    ranges = ("in_range_over", "in_range_out")
    if all(old.get(name) for name in ranges) and not all(new.get(name) for name in ranges):
        return True
    if key == "t_1":
        return new.get("P_nv", 0) < old.get("P_nv", 0) and old["t_ratio"] > 1 and new["t_ratio"] < 2.5
    governs = after.checks["connection"].governs if "connection" in after.checks else ""
    narrower = governs.startswith(("net section", "block shear")) or (governs.startswith("tear-out") and "arm" in new)
    return key == "n_across" and narrower


@pytest.mark.slow
def test_more_screws_or_a_thicker_sheet_are_never_weaker_but_by_a_rule_that_the_manual_names():
    generator, stronger = random.Random(25), 0
    for _ in range(120):
        keys = _random_connection(generator)
        before = _checked(keys)
        for key, more in (("n_along", 1), ("n_across", 1), ("t_1", 0.008), ("t_2", 0.008)):
            after = _checked(keys | {key: keys[key] + more})
            assert after.utilisation <= before.utilisation * (1 + 1e-9) or _named_rule(key, before, after), (key, keys)
            stronger += after.utilisation < before.utilisation
    assert stronger > 250


def test_a_thicker_top_sheet_can_be_weaker_by_the_codes_interpolation():
    thin, thick = (values(connection(SCREWED, t_1=t, f_u1="65 ksi"))["P_nv"] for t in ("0.025 in", "0.0346 in"))
    assert thick < thin


@pytest.mark.slow
def test_every_seam_is_decided():
    own = [clause for clause in LIBRARY.clauses.values() if clause.variable.name in FASTENERS.keys]
    findings = clauses.continuity(*(clause for clause in own if len(clause.cases) > 1), methods=False)
    assert findings.ok
    assert [seam.verdict for seam in findings["screw.P_nv"].seams if "t_ratio" in str(seam.at)] == ["continuous"] * 2
