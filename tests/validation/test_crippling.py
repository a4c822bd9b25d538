"""Web crippling against the AISI Manual's examples, SFIA's 2026 guide, and values that were worked by hand."""

import pytest

import clauses
from tests.clauses.checks.beams import ASD, checked, value

KIP = 4448.2216
END = {"R_u": "0.5 kip", "e_end": "0 in", "e_opp": "none", "fastened": True}
INTERIOR = END | {"e_end": "60 in"}
JOIST = {"section": "600S162-54", "f_y": "50 ksi", "N_b": "3.5 in"}
PURLIN = {"t": "0.070 in", "r_i": "0.1875 in", "f_y": "55 ksi", "N_b": "5 in"}
CHANNEL = PURLIN | {"shape": "lipped-channel", "b_w": "9 in", "b_f": "2.5 in", "b_s": "0.812 in"}
ZED = PURLIN | {"shape": "lipped-zed", "b_w": "8 in", "b_f": "2.25 in", "b_s": "0.93 in", "theta": "50 deg"}
STUD = JOIST | END | {"N_b": "1 in"}


def kips(member, name):
    return value(member, "crippling", name) / KIP


def close(expected):
    return pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize(("bearing", "expected"), [(END, 2.56), (INTERIOR, 4.24)])
def test_manual_ii_1a(bearing, expected):
    assert kips(checked(CHANNEL | bearing), "P_nw") == close(expected)


def test_manual_ii_2a_with_an_overhang():
    member = checked(ZED | END, e_end="9.5 in")
    assert value(member, "crippling", "alpha_o") == close(1.13)
    assert kips(member, "P_nw") == close(2.95)


def test_manual_ii_10_with_a_hole():
    member = checked(JOIST | INTERIOR, section="400S162-68", N_b="5 in", punchout="standard", x_h="7.25 in")
    assert value(member, "crippling", "R_c") == close(0.986)
    assert kips(member, "P_nw") == close(4.72)


@pytest.mark.parametrize(
    ("e_end", "e_opp", "expected"),
    [("0 in", "none", 0.909), ("60 in", "none", 1.713), ("0 in", "0 in", 0.623), ("60 in", "0 in", 1.802)],
)
def test_sfia_in_each_case(e_end, e_opp, expected):
    assert kips(checked(JOIST | END, code=ASD, e_end=e_end, e_opp=e_opp), "R_a") == close(expected)


@pytest.mark.parametrize("moment", [{"M_ux": "30 kip*in", "M_G": "none", "M_D": "none"}, {"M_w": "-30 kip*in"}])
def test_with_bending(moment):
    member = checked(JOIST | INTERIOR | moment, R_u="2 kip", M_L="72.70 kip*in")
    assert member.checks["bending-crippling"].utilisation == close(1.078)
    assert member.status == "fail"


def test_a_stud_in_a_thinner_track():
    member = checked(STUD, track="screwed", t_t="0.0346 in", f_ut="45 ksi")
    assert (kips(member, "P_nw"), kips(member, "P_nt")) == close((1.512, 1.170))
    assert (kips(member, "R_a"), member.governs) == (close(0.9 * 1.170), "track")


def test_a_slip_track():
    member = checked(STUD, track="slip", t_t="0.0566 in", f_yt="50 ksi", e_gap="1 in", s_stud="16 in")
    assert kips(member, "P_nt") == close(0.547)
    assert kips(member, "R_a") == close(0.55 * 0.547)


def test_a_bearing_stiffener():
    stiffener = {"stiffener": "362S162-33", "f_ys": "33 ksi", "A_es": "0.195 in^2"}
    member = checked(JOIST | END | stiffener, section="1000S162-54", e_opp="0 in")
    assert (kips(member, "P_wc"), kips(member, "P_ns")) == close((0.782, 5.04))


def test_one_strength_is_solved_for_with_no_check():
    bearing = {key: END[key] for key in ("e_end", "e_opp", "fastened")}
    assert clauses.solve("P_nw", **CHANNEL, **bearing).value.m_as("kip") == close(2.56)
