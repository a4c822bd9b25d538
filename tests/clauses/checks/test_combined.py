import math

import pytest

from clauses.codes import CODES
from clauses.members.working import stages
from clauses.variables import VARIABLES
from reports.content.common.symbol_table import look
from reports.content.maths.symbols import read_symbol
from tests.clauses.checks.beams import (
    AS_NZS,
    ASD,
    NBR,
    STOCKY_BEAM,
    STOCKY_COLUMN,
    STUD,
    checked,
    refusal,
    value,
    warned,
)
from tests.members import LRFD

BEAM_COLUMN = {**STOCKY_BEAM, **STOCKY_COLUMN, "P_ex": "200 kN", "demand": "20 kN", "M_ux": "-3 kN*m"}
MINOR = {f"{key}_yy": moment for key, moment in STOCKY_BEAM.items()} | {"M_uy": "1 kN*m"}
SHEAR = {"V_y": "10 kN", "V_cr": "100 kN", "V_u": "3.8 kN"}


@pytest.mark.parametrize(
    ("code", "more", "expected"),
    [
        (LRFD, {}, 20 / 85 + 3 / 0.9 / 9),
        (ASD, {}, 20 * 1.8 / 100 + 3 / 0.84 * 1.67 / 10),
        (AS_NZS, {}, 20 / 85 + 3 / 0.9 / 9),
        (NBR, {}, 20 * 1.2 / 100 + 3 / 0.9 * 1.1 / 10),
        (LRFD, {"C_m": 0.6}, 20 / 85 + 3 / 9),
        (LRFD, {"M_ratio": -0.9}, 20 / 85 + 0.96 * 3 / 0.9 / 9),
        (LRFD, {**MINOR, "P_ey": "40 kN"}, 20 / 85 + 3 / 0.9 / 9 + 2 / 9),
    ],
)
def test_axial_force_with_amplified_moments(code, more, expected):
    member = checked(BEAM_COLUMN, code=code, **more)
    assert member.utilisation == member.checks["combined"].utilisation == pytest.approx(expected)


def test_two_moments_alone_are_combined():
    member = checked(STOCKY_BEAM, **MINOR, M_ux="3 kN*m")
    assert list(member.checks) == ["bending-x", "bending-y", "combined"]
    assert member.utilisation == pytest.approx(4 / 9)


def test_tension_adds_to_bending_and_amplifies_nothing():
    tie = {"A": "400 mm2", "f_y": "300 MPa", "f_u": "400 MPa", "T_u": "54 kN"}
    assert checked(STOCKY_BEAM, **tie, M_ux="3 kN*m").utilisation == pytest.approx(0.5 + 3 / 9)


@pytest.mark.parametrize(("code", "euler"), [(LRFD, "20 kN"), (LRFD, "10 kN"), (ASD, "30 kN"), (NBR, "19 kN")])
def test_at_the_euler_load_a_member_fails_and_has_no_amplifier(code, euler):
    member = checked(BEAM_COLUMN, **SHEAR if code != NBR else {}, code=code, P_ex=euler)
    assert (member.status, member.checks["combined"].utilisation) == ("fail", None)
    assert warned(member, "its load breaks this limit: Load under the Euler load about x")
    assert not warned(member, "whatever its load")


def test_a_given_amplifier_is_warned_of():
    member = checked(STUD, demand="10 kN", M_ux="0.5 kN*m", B_1=1)
    assert member.utilisation == pytest.approx(sum(member.checks[c].utilisation for c in ("compression", "bending-x")))
    assert warned(member, "own curvature")
    assert "at least 1" in refusal(BEAM_COLUMN, B_1=0.9)


def test_bending_with_shear_takes_the_local_strength_and_the_amplifier():
    member = checked(BEAM_COLUMN, **SHEAR, M_L="10 kN*m", M_G="5 kN*m")
    assert member.checks["bending-shear"].utilisation == pytest.approx(math.hypot(3 / 0.9 / (0.9 * 8.5), 0.4))


def test_bending_with_shear_is_warned_of_where_the_supplement_could_fail_it():
    keys = {**STOCKY_BEAM, **SHEAR, "V_u": "6.65 kN"}
    assert [warned(checked(keys, M_ux=moment), "Supplement 3") for moment in ("4.5 kN*m", "5.4 kN*m")] == [False, True]


def test_a_proposal_never_raises_the_axial_strength_beside_a_moment():
    keys = {**STUD, "demand": "10 kN", "M_ux": "0.5 kN*m"}
    proposed = checked(keys, methods=["gdsm"], rational_analysis=True)
    assert value(proposed, "combined", "available") == checked(keys).available.m_as("N")


@pytest.mark.parametrize("buckling", ["hand", "finite-strip"])
@pytest.mark.parametrize(
    ("code", "more"),
    [
        (ASD, {"punchout": "standard"}),
        *((code, {"M_uy": "0.1 kN*m", "side_y": "tips"}) for code in (LRFD, AS_NZS, NBR)),
    ],
)
def test_no_two_variables_of_a_beam_column_look_alike(code, more, buckling):
    member = checked(STUD, code=code, demand="5 kN", M_ux="0.5 kN*m", V_u="1 kN", buckling=buckling, **more)
    steps = [step for stage in stages(member.assessment) for step in stage.steps]
    names = {name for step in steps for name in (*step.inputs, step.rule.variable.name)}
    looks = {}
    for name in names:
        symbol = CODES[code].edition.symbols.get(name, VARIABLES[name].symbol)
        looks.setdefault(look(read_symbol(symbol)), []).append(name)
    assert [alike for alike in looks.values() if len(alike) > 1] == []
