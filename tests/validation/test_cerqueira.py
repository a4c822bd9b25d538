"""Annex A and Table 4 of Cerqueira et al."""

import csv
from pathlib import Path

import numpy as np
import pint
import pytest

from clauses import solve

ROWS = list(csv.DictReader((Path(__file__).parents[1] / "data/cerqueira-annex-a.csv").read_text().splitlines()))


def column(name):
    header = next(header for header in ROWS[0] if header.split(" [")[0] == name)
    return pint.Quantity(np.array([float(row[header]) for row in ROWS]), header.partition("[")[2].rstrip("]"))


@pytest.mark.parametrize("strength", ["P_nFT", "P_nFTG"])
def test_all_columns_from_their_published_stresses(strength):
    found = solve(strength, **{name: column(name) for name in ("A", "f_y", "f_FT", "f_Fm", "beta_FT")})
    assert len(ROWS) == 237
    assert found.value.m_as("kN") == pytest.approx(column(f"published {strength}").m, rel=0.0003)


def test_stresses_from_the_sizes_but_for_one_misprint():
    sizes = {name: column(name) for name in ("b_w", "b_f", "b_s", "t", "L")}
    found = solve("f_FT", shape="lipped-channel", dimensions="centreline", r_i=0, ends="fixed", E="210 GPa", **sizes)
    off = {
        (name, row["name"].rpartition("-")[0])
        for name in ("f_FT", "f_Fm", "beta_FT", "A")
        for row, ratio in zip(ROWS, found[name].m / column(name).m, strict=True)
        if abs(ratio - 1) > 0.015
    }
    assert off == {("f_Fm", "C8-5500")}


@pytest.mark.parametrize(
    ("n", "C_P", "P_m", "V_P", "phi"),
    [
        (90, 1.034, 1.089, 0.057, 0.987),
        (235, 1.013, 1.034, 0.074, 0.927),
        (325, 1.009, 1.049, 0.073, 0.941),
        (270, 1.011, 1.062, 0.054, 0.965),
        (240, 1.013, 1.059, 0.067, 0.954),
        (510, 1.006, 1.061, 0.061, 0.960),
        (835, 1.004, 1.056, 0.066, 0.953),
    ],
)
def test_resistance_factors(n, C_P, P_m, V_P, phi):
    found = solve("phi", n=n, P_m=P_m, V_P=V_P)
    assert found["C_P"].m == pytest.approx(C_P, abs=0.001)
    assert found.value.m == pytest.approx(phi, rel=0.006)


def test_three_tests_take_a_fixed_correction():
    assert solve("C_P", n=3).value.m == 5.7
    assert solve("C_P", n=4).value.m == 3.75
