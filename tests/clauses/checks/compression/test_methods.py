"""Effective width and Schafer's methods, against the same sums done here step by step."""

import math

import pytest

from clauses import check, solve
from clauses.checks.compression.methods import METHODS
from clauses.library import LIBRARY
from tests.members import COLUMN, LRFD, without

E, T, AREA, YIELD = 200_000, 1.5, 561, 450
WEB, FLANGE, LIP = 197, 67, 18.5
KEYS = {**COLUMN, "E": "200 GPa", "P_G": "653.5 kN", "P_L": "32.62 kN", "P_D": "79.07 kN"}
GLOBAL, DISTORTIONAL = 214_761, 110_127


def curve(limiting, elastic, coefficient, power):
    return (1 - coefficient * (elastic / limiting) ** power) * (elastic / limiting) ** power * limiting


def effective(width, k, stress):
    slenderness = 1.0519 / math.sqrt(k) * width / T * math.sqrt(stress / E)
    return width * min(1, (1 - 0.22 / slenderness) / slenderness if slenderness > 0.673 else 1)


def by_width(load, k=4, adequacy=1, flange=FLANGE, lip=LIP, area=AREA):
    stress = load / area
    lost = WEB - effective(WEB, 4, stress) + 2 * (flange - effective(flange, k, stress))
    lost += 2 * (lip - adequacy * effective(lip, 0.43, stress))
    return (area - T * lost) * stress


@pytest.fixture(scope="module")
def strengths():
    member = check(code=LRFD, methods=list(METHODS), **KEYS)
    return {name: pytest.approx(value.m_as("N"), rel=2e-4) for name, value in member.strengths.items()}


def test_aisi_effective_width(strengths):
    ratio = FLANGE / T / (1.28 * math.sqrt(E / (GLOBAL / AREA)))
    adequacy = LIP**3 * T / 12 / (T**4 * (115 * ratio + 5))
    assert ratio > 1 > adequacy
    current = by_width(GLOBAL, (4.82 - 5 * 20 / FLANGE) * adequacy ** (1 / 3) + 0.43, adequacy)
    old = by_width(GLOBAL, adequacy ** (1 / 3) * (5.25 - 5 * 20 / FLANGE - 0.43) + 0.43, adequacy)
    assert strengths["ewm"] == min(current, DISTORTIONAL)
    assert strengths["A1"] == old
    assert strengths["A2"] == min(old, DISTORTIONAL)


def test_schafers_interactions(strengths):
    with_global = curve(GLOBAL, 79_070, 0.25, 0.6)
    for digit in "123":
        local = by_width if digit == "1" else lambda load: curve(load, 32_620, 0.15, 0.4)
        assert strengths[f"B{digit}"] == min(local(GLOBAL), DISTORTIONAL)
        assert strengths[f"C{digit}"] == min(local(GLOBAL), with_global)
        assert strengths[f"D{digit}"] == min(local(GLOBAL), with_global, local(DISTORTIONAL))


def test_a_plain_flange_is_an_outstand():
    keys = {**without(COLUMN, "b_s"), "shape": "channel", "E": "200 GPa", "P_G": "none"}
    area = (198.5 + 2 * 69.25) * T
    assert solve("P_n_ewm", **keys).value.m_as("N") == pytest.approx(
        by_width(area * YIELD, 0.43, 1, 68.5, 0, area), 2e-4
    )
    outstand = 0.43 * math.pi**2 * E / 10.92 * (T / 69.25) ** 2
    assert solve("f_L", buckling="hand", **keys).value.m == pytest.approx(outstand)


def test_digit_2_buckles_by_hand_and_digit_3_by_finite_strip():
    member = check(code=LRFD, methods="dsm, B2, B3", **COLUMN, E="210 GPa").assessment
    loads = [result.calculator.values["P_L"] / 1000 for result in member.methods]
    assert loads == [pytest.approx(34.23, 0.005), pytest.approx(32.75, abs=0.005), loads[0]]


def test_a_curve_applied_to_another_load_is_the_same_clause():
    origins = {name: LIBRARY.get(name).origin[0] for name in ("P_nL", "P_nLatD", "P_nL_ftg", "P_nDE", "rho_w_D")}
    assert list(origins.values()) == ["dsm.P_nLG"] * 3 + ["dsm.P_nD", "plate.rho"]
