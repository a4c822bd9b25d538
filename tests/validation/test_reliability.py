"""Batista et al.'s Tables 4 and 5, Cerqueira et al.'s Table 4 and Annex A, and the manual's page on them."""

import math
from functools import cache
from pathlib import Path

import pytest

import clauses

ROOT = Path(__file__).parents[2]
ANNEX = ROOT / "tests" / "data" / "cerqueira-annex-a.csv"
CODES = {"AISI": "AISI S100-16 LRFD", "NBR": "NBR 14762:2010"}
STATISTICS = {
    "DSM": {"P_m": 1.00, "V_P": 0.15, "distribution": "normal"},
    "GDSM": {"P_m": 1.02, "V_P": 0.11, "distribution": "lognormal"},
}
METHODS = {"fosm": "FOSM", "form": "FORM", "mcs": "Simulation"}

# Three β and two factors, from the paper's Tables 4 and 5
BATISTA = {
    ("DSM", "AISI"): (2.45, 2.38, 2.33, 0.84, 0.82),
    ("DSM", "NBR"): (2.38, 2.33, 2.27, 1.24, 1.27),
    ("GDSM", "AISI"): (2.71, 2.62, 2.61, 0.90, 0.88),
    ("GDSM", "NBR"): (2.63, 2.56, 2.56, 1.16, 1.18),
}
# n, P_m, V_P, C_P, φ
CERQUEIRA = {
    "Plain, Dinis et al. 2020b": (90, 1.089, 0.057, 1.034, 0.987),
    "Plain, Dinis et al. 2020a": (235, 1.034, 0.074, 1.013, 0.927),
    "Plain, both": (325, 1.049, 0.073, 1.009, 0.941),
    "Lipped, Dinis et al. 2020b": (270, 1.062, 0.054, 1.011, 0.965),
    "Lipped, Cerqueira et al.": (240, 1.059, 0.067, 1.013, 0.954),
    "Lipped, both": (510, 1.061, 0.061, 1.006, 0.960),
    "All": (835, 1.056, 0.066, 1.004, 0.953),
}


@cache
def ours(method, code, better_by=0.0):
    """`better_by` raises the mean and lowers the spread."""
    printed = STATISTICS[method]
    moved = {"P_m": printed["P_m"] + better_by, "V_P": printed["V_P"] - better_by}
    study = clauses.assess_reliability(code=CODES[code], **printed | moved)
    return (*study.beta.values(), *(study.phi if code == "AISI" else study.gamma).values())


def solved(name, n, mean, spread):
    return clauses.solve(name, n=n, P_m=mean, V_P=spread).value.magnitude


def assert_on_page(*cells, value, paper):
    difference = f"{round(value - paper, 3) + 0.0:+.3f}".replace("-", "−").replace("+0.000", "0.000")
    row = f"| {' | '.join(cells)} | {value:.3f} | {difference} |"
    assert row in (ROOT / "docs" / "validation-statistics.md").read_text("utf-8").splitlines()


@pytest.mark.parametrize("case", BATISTA, ids="-".join)
def test_batistas_figures_lie_within_the_rounding_of_the_printed_statistics(case):
    half = 0.005
    for paper, *ends in zip(BATISTA[case], ours(*case, -half), ours(*case, half), strict=True):
        assert min(ends) - half <= paper <= max(ends) + half


@pytest.mark.parametrize("case", BATISTA, ids="-".join)
def test_fosm_by_hand(case):
    """The paper's Eq. 19 and 21, with its Table 3. A dead load of 1 has a live load of 5."""
    mean, spread = (STATISTICS[case[0]][key] for key in ("P_m", "V_P"))
    nominal = (1.2 + 1.6 * 5) / 0.85 if case[1] == "AISI" else (1.35 + 1.5 * 5) * 1.2
    load = 1.05 + 5
    scatter = math.hypot(spread, 0.10, 0.05, math.hypot(0.10 * 1.05, 0.25 * 5) / load)
    assert ours(*case)[0] == pytest.approx(math.log(nominal * mean * 1.10 / load) / scatter, rel=1e-9)


@pytest.mark.parametrize("case", BATISTA, ids="-".join)
def test_the_page_has_batistas_tables(case):
    factor = "φ" if case[1] == "AISI" else "γ"
    names = (*METHODS.values(), f"{factor} by FOSM", f"{factor} by FORM")
    for name, value, paper in zip(names, ours(*case), BATISTA[case], strict=True):
        assert_on_page(*case, name, f"{paper:.2f}", value=value, paper=paper)


@pytest.mark.parametrize("columns", CERQUEIRA)
def test_cerqueiras_factors_lie_within_the_rounding_of_the_printed_statistics(columns):
    n, mean, spread, correction, phi = CERQUEIRA[columns]
    half = 0.0005
    assert solved("C_P", n, mean, spread) == pytest.approx(correction, abs=half)
    assert solved("phi", n, mean - half, spread + half) - half <= phi
    assert solved("phi", n, mean + half, spread - half) + half >= phi
    printed = (f"{number:.3f}" for number in (mean, spread, correction, phi))
    assert_on_page(columns, str(n), *printed, value=solved("phi", n, mean, spread), paper=phi)


def test_annex_a(coldcalc):
    found = coldcalc("calibrate", ANNEX, "--method", "ftg", "--method", "ft", "--json").json["methods"]
    ftg, ft = found["ftg"], found["ft"]
    assert (ftg["n"], ftg["supported"], ft["supported"]) == (237, True, False)
    # The paper's figures are for 240 columns. Three of them, two standard deviations out, move a mean by this much.
    assert [ftg[key] for key in ("P_m", "V_P", "C_P", "phi")] == pytest.approx(
        CERQUEIRA["Lipped, Cerqueira et al."][1:], abs=3 / 240 * 2 * 0.071
    )
    assert ft["P_m"] == pytest.approx(0.905, abs=3 / 240 * 2 * 0.170)
    for name, value, paper in (
        ("`ftg`: P_m", ftg["P_m"], 1.059),
        ("`ftg`: V_P", ftg["V_P"], 0.067),
        ("`ftg`: C_P", ftg["C_P"], 1.013),
        ("`ftg`: φ", ftg["phi"], 0.954),
        ("`ft`: P_m", ft["P_m"], 0.905),
        ("`ft`: standard deviation", ft["P_m"] * ft["V_P"], 0.170),
        ("`ft`: least ratio", ft["min"], 0.447),
        ("`ft`: share of unsafe predictions", ft["unsafe_share"], 0.615),
    ):
        assert_on_page(name, f"{paper:.3f}", value=value, paper=paper)
