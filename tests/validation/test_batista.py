"""The Appendix of Batista et al."""

import pytest

from clauses import solve
from tests.members import LOADS, SIZES

BOTH = {"R_DL": "0.6423", "b_LD": "1.1054", "P_nD": "110.127", "P_nLD": "77.528"}
NAMES = ("P_nG", "P_nLG", "chi_m", "mu", "lambda_limLDG", "lambda_LDG", "P_nLDG")


@pytest.mark.parametrize(
    ("load", "figures"),
    [
        ("653.5 kN", "214.761 93.924 0.8727 1.0259 0.8572 2.5989 72.658"),
        ("56.5 kN", "49.551 36.600 0.2210 1.1259 0.9526 1.3078 36.847"),
    ],
)
def test_both_examples_to_the_digits_given(load, figures):
    found = solve("P_nLDG", **{**LOADS, "P_G": load})
    expected = BOTH | dict(zip(NAMES, figures.split(), strict=True))
    assert {name: f"{found[name].m:.{len(text.partition('.')[2])}f}" for name, text in expected.items()} == expected


@pytest.mark.parametrize(("length", "load"), [("1000 mm", 653.5), ("3500 mm", 56.5)])
def test_global_loads_from_the_sizes(length, load):
    assert solve("P_G", **SIZES, L=length, E="210 GPa").value.m == pytest.approx(load, rel=0.002)


def test_local_and_distortional_loads_from_the_sizes():
    found = solve("P_L", **SIZES, E="200 GPa")
    assert [found[name].m for name in ("A", "P_L", "P_D")] == pytest.approx([561, 32.62, 79.07], rel=0.005)
