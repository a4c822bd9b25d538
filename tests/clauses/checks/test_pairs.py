"""Two channels, back to back or boxed."""

import json
import math
from itertools import pairwise

import numpy as np
import pytest

import clauses
from clauses.sections.catalogue import is_section_name, read_section_name
from tests.clauses.checks.beams import AS_NZS, ASD, NBR, checked, refusal, value, warned, without
from tests.members import LRFD, job

STUD = {"section": "600S162-54", "f_y": "345 MPa", "L": "2.4 m"}
PAIR = STUD | {"built_up": "back-to-back"}
COLUMN = PAIR | {"demand": "30 kN", "s_c": "300 mm", "F_s": "4 kN", "end_fasteners": True}
BEAM = PAIR | {"M_ux": "2 kN*m", "span": "2.4 m", "s_c": "300 mm", "g_c": "100 mm", "T_s": "1 kN", "w_ux": "3 kN/m"}
# On sharp centrelines, with h = 200 and b = 100: the centroid is 25 in front of the web, the shear centre 37.5 behind.
SHARP = {"shape": "channel", "dimensions": "centreline", "b_w": "200 mm", "b_f": "100 mm", "t": "4 mm", "r_i": "0 mm"}
LEFT_OUT, TORSION = "the interconnection of the two channels", "torsion from load off the shear centre"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        *((text, "(2) 800S162-54") for text in ("(2) 800S162-54", "(2)800s162-54", "(2)-800S162-54", "2-800S162-54")),
        *((text, "(2) 800S162-54") for text in ("2x800S162-54", "2 × 800S162-54", "2 800S162-54", "DBL 800S162-54")),
        ("(2) 800S162-54 back to back", "(2) 800S162-54 back-to-back"),
        ("(2) 800S162-54 (B2B)", "(2) 800S162-54 back-to-back"),
        ("(2) 800S162-54 (50 ksi), boxed", "(2) 800S162-54 (50 ksi) boxed"),
        ("Boxed 800S162-54", "(2) 800S162-54 boxed"),
        ("2Ue 200x75x20x2,00", "(2) Ue 200x75x20x2,00"),
        ("(1) 800S162-54", "800S162-54"),
    ],
)
def test_the_names_that_people_write(text, name):
    assert is_section_name(text)
    assert read_section_name(text).name == name
    assert read_section_name(name) == read_section_name(text)


def test_a_name_that_leaves_the_arrangement_open_is_taken_back_to_back():
    assert warned(checked(STUD, section="(2) 600S162-54"), "taken to stand back to back")
    assert not warned(checked(STUD, section="(2) 600S162-54", built_up="boxed"), "taken to stand")


HOLES, BY_HAND = {"punchout": "standard"}, {"buckling": "hand"}
SERVICE = {"span": "2.4 m", "deflection_limit": "L/360"}
BEARING = {"N_b": "90 mm", "e_end": "0 mm", "e_opp": "none"}


@pytest.mark.parametrize(
    ("keys", "loads"),
    [
        ({}, {"demand": (5, "kN"), "M_ux": (0.5, "kN*m"), "M_uy": (0.05, "kN*m"), "V_u": (2, "kN")}),
        (HOLES | SERVICE, {"demand": (5, "kN"), "M_ux": (0.5, "kN*m"), "V_u": (2, "kN"), "M_s": (0.4, "kN*m")}),
        (HOLES | BY_HAND | {"P_G": "none", "M_G": "none"}, {"demand": (5, "kN"), "M_ux": (0.5, "kN*m")}),
        (HOLES | {"P_G": "none", "M_G": "none", "P_L": "none"}, {"demand": (5, "kN"), "M_ux": (0.5, "kN*m")}),
        (HOLES | {"f_u": "400 MPa"}, {"T_u": (20, "kN")}),
        ({"code": NBR}, {"demand": (5, "kN"), "M_ux": (0.5, "kN*m"), "V_u": (2, "kN")}),
        ({"code": AS_NZS, "section": "600T125-54", "L": "1 m"}, {"demand": (5, "kN"), "V_u": (2, "kN")}),
        (BEARING, {"M_ux": (0.5, "kN*m"), "m_t": (20, "N*m/m"), "R_u": (1, "kN")}),
    ],
)
@pytest.mark.slow
def test_two_separate_channels_carry_twice_the_load_of_one(keys, loads):
    single = checked(STUD | keys, **{key: f"{size} {unit}" for key, (size, unit) in loads.items()})
    pair = checked(PAIR | keys, **{key: f"{2 * size} {unit}" for key, (size, unit) in loads.items()})
    used = {name: check.utilisation for name, check in single.checks.items()}
    assert {name: check.utilisation for name, check in pair.checks.items()} == pytest.approx(used, rel=1e-9)
    assert LEFT_OUT in pair.assessment.not_checked


@pytest.mark.parametrize(("built_up", "centroid", "shear_centre"), [("back-to-back", 27, 35.5), ("boxed", 75, 137.5)])
def test_the_joined_pair_buckles_by_flexure_or_twist(built_up, centroid, shear_centre):
    member = checked(without(COLUMN, "section") | SHARP, built_up=built_up, L="5 m", F_s="50 kN", E="200 GPa")
    area, about_x, own_y = 1600, 4 * 200**3 / 12 + 800 * 100**2, 800 * 100**2 / 3 - 1600 * 25**2
    about_y = 2 * (own_y + area * centroid**2)
    warping = 2 * (4 * 100**3 * 200**2 / 12 * 700 / 800 + about_x * shear_centre**2)
    euler = math.pi**2 * 2e5
    flexure = euler * 2 * area / (5000**2 * 2 * area / about_y + 300**2 * area / own_y)
    twist = (2e5 / 2.6 * 2 * 400 * 4**3 / 3 + euler * warping / 5000**2) * 2 * area / (2 * about_x + about_y)
    assert value(member, "compression", "P_G") == pytest.approx(min(flexure, twist, euler * 2 * about_x / 5000**2))
    assert value(member, "compression", "sigma_t_p") * 2 * area == pytest.approx(twist)
    assert member.checks["interconnection"].utilisation == pytest.approx(0.025 * 30 / 50)
    assert LEFT_OUT not in member.assessment.not_checked


def test_holes_weaken_a_boxed_column_about_y():
    member = checked(COLUMN, built_up="boxed", d_h="40 mm", L_h="100 mm", s_h="600 mm")
    thickness = 0.0566 * 25.4
    lost = 2 * 4 * 100 / 2400 * 40 * thickness * (1.625 * 25.4 - thickness / 2) ** 2
    assert value(member, "compression", "I_y_avg_p") == pytest.approx(value(member, "compression", "I_y_p") - lost)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (without(COLUMN, "s_c"), "give: s_c"),
        (without(COLUMN, "F_s"), "give: F_s"),
        (COLUMN | {"end_fasteners": False}, "give: end_fasteners"),
        (COLUMN | {"s_c": "1.1 m"}, "Slenderness of a channel between fasteners"),
        (COLUMN | {"F_s": "1 kN"}, "Strength of the fasteners"),
        (COLUMN | {"code": AS_NZS}, "are not held"),
    ],
)
def test_a_column_that_misses_a_condition_is_two_separate_channels(keys, words):
    member = checked(keys)
    assert member.available.m == pytest.approx(2 * checked(STUD, code=keys.get("code", LRFD)).available.m)
    assert warned(member, words)
    assert not warned(member, "not used")
    assert list(member.checks) == ["compression"]


@pytest.mark.parametrize(
    ("more", "tension"),
    [
        ({}, 3 * 3 * 300),
        (BEARING | {"R_u": "4 kN"}, 4000),
        (BEARING | {"R_u": "4 kN", "s_c": "45 mm"}, 4000 / 90 * 45),
    ],
)
def test_the_tension_in_the_fasteners_of_a_beam(more, tension):
    member = checked(without(BEAM, "section") | SHARP | {"r_i": "0 mm"} | more)
    assert member.checks["interconnection"].utilisation == pytest.approx(tension * 37.5 / (2 * 100) / 1000)
    assert not {LEFT_OUT, TORSION} & set(member.assessment.not_checked)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (without(BEAM, "T_s"), "give: T_s"),
        (BEAM | {"s_c": "410 mm"}, "against the span"),
        (BEAM | {"T_s": "0.1 kN"}, "Tension in a fastener"),
    ],
)
def test_a_beam_that_misses_a_condition_is_two_channels_that_twist(keys, words):
    member = checked(keys)
    assert warned(member, words)
    assert {LEFT_OUT, TORSION} <= set(member.assessment.not_checked)
    assert "torsion" in checked(keys, load_at="mid-flange").checks
    assert "torsion" not in checked(BEAM, load_at="mid-flange").checks


def test_a_beam_column_that_is_joined_only_as_a_column_says_what_is_left():
    member = checked(COLUMN, M_ux="1 kN*m")
    left = [text for text in member.assessment.not_checked if "channels" in text]
    assert left == ["the fasteners between the channels in bending"]


def test_a_boxed_beam_needs_its_flanges_joined():
    assert warned(checked(STUD, built_up="boxed", M_ux="1 kN*m"), "must join both pairs of flanges")


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"code": "AISI S100-24 LRFD"}, "is refused under AISI S100-24"),
        ({"section": "8ZS2.25x059"}, "two plain or lipped channels"),
        ({"section": "(3) 600S162-54"}, "only one section or two"),
        ({"section": "(2) 600S162-54 boxed"}, "differs from that of section"),
        ({"methods": ["ewm"]}, "only by dsm"),
        ({"I_y": "2e5 mm^4"}, "cannot be given for a pair"),
        ({"sigma_t": "30 MPa"}, "cannot be given for a pair"),
        ({"M_uy": "0.1 kN*m", "side_y": "web"}, "cannot be given for a pair"),
    ],
)
def test_what_is_refused(more, words):
    assert words in refusal(PAIR | more)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_closer_fasteners_are_never_weaker(seed):
    random = np.random.default_rng(seed)
    keys = COLUMN | {
        "code": [LRFD, ASD, NBR][seed % 3],
        "section": str(random.choice(["362S162-54", "600S162-54", "800S200-68", "600T125-54"])),
        "built_up": str(random.choice(["back-to-back", "boxed"])),
        "L": f"{random.uniform(1, 2.4):.2f} m",
        "F_s": f"{random.uniform(0.8, 6):.2f} kN",
        "M_ux": f"{random.choice([0, 0.3])} kN*m",
        "demand": "10 kN",
    }
    if seed % 3 == 0:
        keys |= HOLES
    members = [checked(keys, s_c=f"{spacing:.0f} mm") for spacing in np.sort(random.uniform(30, 1500, 15))]
    # The local curve steps by 0.014% at its seam.
    for closer, wider in pairwise(members):
        assert closer.available >= wider.available * (1 - 2e-4)
        assert closer.utilisation <= wider.utilisation * (1 + 2e-4)


@pytest.mark.slow
def test_the_rows_of_a_schedule_each_meet_or_miss_the_conditions(tmp_path, coldcalc):
    rows = [(300, 4), (1100, 4), (300, 1), (400, 4)]
    lines = [f"J{index},{spacing},{strength}" for index, (spacing, strength) in enumerate(rows)]
    (tmp_path / "jambs.csv").write_text("\n".join(["name,s_c [mm],F_s [kN]", *lines]))
    shared = without(COLUMN, "s_c", "F_s") | {"code": LRFD}
    settings = [part for key, given in shared.items() for part in ("--set", f"{key}={given}")]
    members = json.loads(coldcalc("check", str(tmp_path / "jambs.csv"), "--json", *settings).out)["members"]
    alone = [checked(COLUMN, s_c=f"{spacing} mm", F_s=f"{strength} kN").utilisation for spacing, strength in rows]
    assert [member["utilisation"] for member in members] == pytest.approx(alone)


def test_solve_says_that_it_takes_two_separate_channels():
    pair = clauses.solve("P_G", **without(COLUMN, "demand"))
    assert pair.value.m == pytest.approx(2 * clauses.solve("P_G", **STUD).value.m)
    assert warned(pair, "two separate channels")
    assert not warned(clauses.solve("A", **PAIR), "two separate channels")


def test_the_shell_model_refuses_a_pair(tmp_path, coldcalc):
    (tmp_path / "job.toml").write_text(job(STUD | {"code": LRFD, "section": "(2) 600S162-54"}))
    assert "the shell model has no pair" in coldcalc("collapse", str(tmp_path / "job.toml")).err
