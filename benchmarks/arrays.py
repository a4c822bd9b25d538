"""A million members, against the same formulas typed by hand in NumPy."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from pint import Quantity

import clauses
from benchmarks.measure import Memory, Timed, allocated, best_on_one_core

WORK = "`P_nLDG` for 1,000,000 members, pint arrays in and out"


@cache
def loads() -> dict[str, Any]:
    """Slenderness that is spread over every branch, in no order."""
    generator = np.random.default_rng(1)
    squash = generator.uniform(100, 500, 1_000_000)
    elastic = {name: squash / generator.uniform(0.2, 3, squash.size) ** 2 for name in ("P_L", "P_D", "P_G")}
    return {name: Quantity(values, "kN") for name, values in {"P_y": squash, **elastic}.items()}


def ours() -> Any:
    return clauses.solve("P_nLDG", **loads()).value


def by_hand() -> Any:
    P_y, P_L, P_D, P_G = (quantity.m_as("kN") for quantity in loads().values())
    lam_G, lam_L, lam_D = np.sqrt(P_y / P_G), np.sqrt(P_y / P_L), np.sqrt(P_y / P_D)
    chi_n = np.where(lam_G <= 1.5, 0.658 ** (lam_G**2), 0.877 / lam_G**2)
    R = lam_D / lam_L
    a = np.where(R < 0.80, 0.15, np.where(R <= 1.05, 0.40 * R - 0.17, 0.25))
    b = np.where(R < 0.45, 0.80, np.where(R <= 1.05, -2.26 * R**2 + 4.06 * R - 0.57, 1.20))
    c = np.where(R < 0.45, 0.66, np.where(R <= 1.65, 0.20 * R + 0.57, 0.90))
    d = np.where(R < 0.45, 2.00, np.where(R <= 1.65, 0.20 * R + 1.91, 2.24))
    e = np.where(R < 0.45, 0.88, np.where(R <= 1.65, 0.35 * R + 0.72, 1.30))
    f = np.where(R < 0.55, 2.00, np.where(R <= 1.65, -0.59 * R + 2.32, 1.35))
    chi_m = np.where(lam_G <= 1.5, c ** (lam_G**d), e / lam_G**f)
    mu = np.maximum(chi_m / chi_n, 1.0)
    lam = np.maximum(lam_L, lam_D) * np.sqrt(chi_m)
    limit = (0.5 * mu + np.sqrt(0.25 * mu**2 - a * mu)) ** (1 / b)
    power = lam**b
    return Quantity(np.where(lam <= limit, chi_n * P_y, (1 - a / power) * chi_m * P_y / power), "kN")


def _arrays() -> Iterator[Timed | Memory]:
    np.testing.assert_allclose(ours().m_as("kN"), by_hand().m_as("kN"), rtol=1e-9)
    seconds, baseline = best_on_one_core(ours, by_hand, rounds=15)
    yield Timed(WORK, seconds, "the same formulas by hand in NumPy", baseline)
    yield Memory(WORK, allocated(ours))
    yield Memory("The same formulas by hand in NumPy", allocated(by_hand))


BENCHMARKS = {"arrays": _arrays}
