"""Bending with torsion."""

import math

import pytest

from tests.clauses.checks.beams import CUSTOM, NBR, checked, refusal, value, warned

# On sharp centrelines, with h = 200 and b = 100: the shear centre is m = 3b²/(6b + h) = 37.5 behind the web.
SHARP = {"dimensions": "centreline", "b_w": "200 mm", "b_f": "100 mm", "t": "4 mm", "r_i": "0 mm", "f_y": "300 MPa"}
BEAM = SHARP | {"shape": "channel", "M_L": "none", "M_ux": "5 kN*m", "L": "3 m"}
LIPPED = BEAM | {"shape": "lipped-channel", "b_s": "30 mm", "M_D": "none"}
TORSION = "torsion from load off the shear centre"


def test_the_sectorial_coordinate_of_a_channel_and_of_a_zed():
    channel = checked(BEAM, B_omega="0.1 kN*m^2")
    assert value(channel, "torsion", "omega_f") == pytest.approx((100 - 37.5) * 200 / 2)
    zed = checked(BEAM, shape="zed", restrained=True, B_omega="0.1 kN*m^2")
    assert value(zed, "torsion", "omega_f") == pytest.approx(100 * 200 / 2 * (100 + 200) / (2 * 100 + 200))


@pytest.mark.parametrize("sign", ["", "-"])
def test_the_stresses_add_at_the_worst_point(sign):
    warping_constant = 4 * 100**3 * 200**2 / 12 * (3 * 100 + 2 * 200) / (6 * 100 + 200)
    modulus = (4 * 200**3 / 12 + 2 * 400 * 100**2) / 102
    stress = 5e6 / modulus + 1e8 * 6250 / warping_constant
    member = checked(BEAM, B_omega=f"{sign}0.1 kN*m^2")
    assert member.checks["torsion"].utilisation == pytest.approx(stress / (0.9 * 300))
    assert member.checks["bending-x"].utilisation == checked(BEAM).utilisation
    assert TORSION not in member.assessment.not_checked


def test_the_tip_of_a_lip_governs_under_a_great_bimoment():
    member = checked(LIPPED, B_omega="1 kN*m^2")
    inertia = 4 * (200**3 / 12 + 2 * 100 * 100**2 + 2 * (30**3 / 12 + 30 * 85**2))
    behind_web = 100 * 4 * (6 * 30 * 200**2 + 3 * 100 * 200**2 - 8 * 30**3) / (12 * inertia)
    at_tip = (100 - behind_web) * 100 + (100 + behind_web) * 30
    stress = 5e6 * 70 / inertia + 1e9 * at_tip / value(member, "torsion", "C_w")
    assert member.checks["torsion"].utilisation == pytest.approx(stress / (0.9 * 300))


def test_a_load_at_mid_flange():
    member = checked(BEAM, load_at="mid-flange", w_ux="2 kN/m")
    assert value(member, "torsion", "m_t") == pytest.approx(2 * (37.5 + 50))


@pytest.mark.parametrize(
    ("lengths", "is_braced"),
    [
        ({}, False),
        ({"span": "3 m"}, False),
        ({"L_t": "3 m"}, False),
        ({"span": "6 m"}, True),
        ({"L": "6 m", "L_t": "3 m"}, True),
        ({"ends": "fixed"}, True),
        ({"twist_held": "braces"}, True),
        ({"L_x": "6 m"}, True),
        ({"span": "3 m", "twist_held": "ends"}, False),
    ],
)
def test_the_bimoment_is_that_over_a_brace_unless_the_ends_alone_hold_twist(lengths, is_braced):
    member = checked(BEAM | lengths, m_t="100 N*m/m")
    modulus, warping, shear_modulus, torsion = (value(member, "torsion", key) for key in ("E", "C_w", "G", "J"))
    decay = math.sqrt(modulus * warping / (shear_modulus * torsion))
    u = 3000 / decay
    share = (u / 2 - math.tanh(u / 2)) / (1 / math.tanh(u) - 1 / u) if is_braced else 1 - 1 / math.cosh(u / 2)
    assert value(member, "torsion", "B_omega") == pytest.approx(100 * decay**2 * share)


def test_twist_that_is_held_at_the_ends_alone_has_no_shorter_length():
    assert "less than the whole" in refusal(BEAM, m_t="100 N*m/m", span="6 m", twist_held="ends")


def test_it_runs_only_when_it_is_asked_for():
    member = checked(BEAM)
    assert list(member.checks) == ["bending-x"]
    assert TORSION in member.assessment.not_checked


@pytest.mark.parametrize("torque", [{}, {"m_t": "100 N*m/m"}])
def test_sheathing_leaves_no_need_for_it(torque):
    member = checked(BEAM | torque, twist_held="sheathing")
    assert list(member.checks) == ["bending-x"]
    assert TORSION not in member.assessment.not_checked
    assert warned(member, "Torsion is taken to need no check")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (BEAM | {"code": NBR}, "is not checked to NBR"),
        (CUSTOM | {"M_ux": "1 kN*m"}, "only in a channel or zed"),
        (BEAM | {"K": 2}, "give B_omega"),
        (BEAM | {"load_shape": "central"}, "give B_omega"),
    ],
)
def test_what_is_refused(keys, words):
    assert words in refusal(keys, m_t="100 N*m/m")
