"""Random variables, from their mean and coefficient of variation."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import optimize, special, stats


def _normal(spread: float) -> tuple[Any, dict[str, float]]:
    return stats.norm, {"loc": 1.0, "scale": spread}


def _lognormal(spread: float) -> tuple[Any, dict[str, float]]:
    return stats.lognorm, {"s": math.sqrt(math.log1p(spread**2)), "scale": 1 / math.hypot(1, spread)}


def _gumbel(spread: float) -> tuple[Any, dict[str, float]]:
    scale = spread * math.sqrt(6) / math.pi
    return stats.gumbel_r, {"loc": 1 - np.euler_gamma * scale, "scale": scale}


def _weibull(spread: float) -> tuple[Any, dict[str, float]]:
    def excess(inverse: float) -> float:
        return special.gammaln(1 + 2 * inverse) - 2 * special.gammaln(1 + inverse) - math.log1p(spread**2)

    inverse = optimize.brentq(excess, spread / 4, 2 * spread, xtol=1e-15)
    return stats.weibull_min, {"c": 1 / inverse, "scale": 1 / special.gamma(1 + inverse)}


FAMILIES: dict[str, Callable[[float], tuple[Any, dict[str, float]]]] = {
    "normal": _normal,
    "lognormal": _lognormal,
    "gumbel": _gumbel,
    "weibull": _weibull,
}
"""SciPy's distribution and its parameters, for a mean of 1. Gumbel is for largest values, and Weibull starts at 0."""

_NO_SPREAD = 1e-6


@dataclass(frozen=True)
class Random:
    """A random variable: its distribution (a key of `FAMILIES`), mean, and coefficient of variation (`spread`)."""

    family: str
    mean: float
    spread: float

    @property
    def varies(self) -> bool:
        """Whether it has enough scatter to be treated as random, and not as a constant."""
        return self.mean > 0 and self.spread > _NO_SPREAD

    @cached_property
    def _law(self) -> tuple[Any, dict[str, float]]:
        # Freezing a SciPy distribution costs as much as twenty calls of it.
        law, parameters = FAMILIES[self.family](self.spread)
        return law, {key: value * (self.mean if key in ("loc", "scale") else 1) for key, value in parameters.items()}

    def from_standard(self, u: Any) -> Any:
        """The values that are as likely to be exceeded as the standard normal values `u`, precise in both tails."""
        law, parameters = self._law
        tail = special.ndtr(-np.abs(u))
        return np.where(u > 0, law.isf(tail, **parameters), law.ppf(tail, **parameters))

    def density(self, x: Any) -> Any:
        """The probability density at `x`."""
        law, parameters = self._law
        return law.pdf(x, **parameters)

    def draw(self, count: int, generator: np.random.Generator) -> Any:
        """An array of `count` random samples."""
        law, parameters = self._law
        return law.rvs(size=count, random_state=generator, **parameters)
