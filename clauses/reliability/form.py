"""The first-order reliability method: the point of the limit state nearest the origin of standard normal space."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize

from clauses.errors import InputError
from clauses.reliability.limit_state import LimitState

MAX_ITERATIONS = 200
TOLERANCE = 1e-6
"""How far, in standard deviations, another step may still move a design point."""

_START = 3.0
_HALVINGS = 12
_DOUBLINGS = 12


@dataclass(frozen=True)
class DesignPoint:
    """`values` are the random inputs there. In standard normal space it lies at `beta` times `alpha`."""

    beta: float
    values: Mapping[str, float]
    alpha: Mapping[str, float]


class _Probe(NamedTuple):
    """Points of standard normal space, one a column, with the inputs, the limit state and its gradient at each."""

    u: Any
    x: dict[str, Any]
    g: Any
    gradient: Any


def _probe(state: LimitState, u: Any) -> _Probe:
    x = {name: found.from_standard(row) for (name, found), row in zip(state.random.items(), u, strict=True)}
    slopes = [slope / state.random[name].density(x[name]) for name, slope in state.gradient(x).items()]
    return _Probe(u, x, state(x), np.array(slopes) * np.exp(-(u**2) / 2) / math.sqrt(2 * math.pi))


def _advance(state: LimitState, here: _Probe, step: Any, moving: Any) -> _Probe:
    """Takes as much of each step as lowers a merit function, since whole steps can circle for ever."""
    reach = np.maximum(np.linalg.norm(here.u, axis=0), np.linalg.norm(here.u + step, axis=0))
    weight = 2 * reach / np.linalg.norm(here.gradient, axis=0)

    def merit(probe: _Probe) -> Any:
        return (probe.u**2).sum(axis=0) / 2 + weight * abs(probe.g)

    step = np.where(moving, step, 0.0)
    for _ in range(_HALVINGS):
        there = _probe(state, here.u + step)
        worse = moving & ~(merit(there) <= merit(here))
        if not worse.any():
            break
        step = np.where(worse, step / 2, step)
    return there


def design_point(state: LimitState) -> DesignPoint:
    """By Hasofer, Lind, Rackwitz and Fiessler's iteration. Raises `InputError` if it does not converge.

    A limit state can have several points that are nearest locally, such as one for a weak column and one for a heavy
    load. So the search starts from the origin and from each axis, and the nearest result stands.
    """
    count = len(state.random)
    with np.errstate(all="ignore"):
        origin = _probe(state, np.zeros((count, 1)))
        axes = np.diag(-_START * np.sign(origin.g * origin.gradient[:, 0]))
        here = _probe(state, np.hstack([origin.u, axes]))
        for _ in range(MAX_ITERATIONS):
            steepness = np.linalg.norm(here.gradient, axis=0)
            alpha = -here.gradient / steepness
            beta = (alpha * here.u).sum(axis=0) + here.g / steepness
            step = beta * alpha - here.u
            left = np.linalg.norm(step, axis=0)
            if not (moving := left > TOLERANCE).any():
                break
            here = _advance(state, here, step, moving)
    best = np.argmin(np.where(np.isfinite(left), abs(beta), np.inf))
    # Of searches that end at the same point, any that has converged will do.
    settled = np.flatnonzero((left <= TOLERANCE) & (abs(beta) <= abs(beta[best]) + TOLERANCE))
    if not settled.size:
        raise InputError(
            f"FORM does not converge in {MAX_ITERATIONS} iterations, so it gives no β. Check the statistics."
        )
    return DesignPoint(
        float(beta[settled[0]]),
        {name: float(x[settled[0]]) for name, x in here.x.items()},
        dict(zip(state.random, alpha[:, settled[0]].tolist(), strict=True)),
    )


def meeting(state: LimitState, name: str, target: float) -> float | None:
    """The value of the fixed, positive input `name`, which raises β, at which β is `target`. None if none is found."""

    def excess(logarithm: float) -> float:
        return design_point(state.but(**{name: math.exp(logarithm)})).beta - target

    try:
        near = math.log(state.means[name])
        stride = -math.copysign(math.log(2), excess(near))
        for _ in range(_DOUBLINGS):
            if excess(near + stride) * stride >= 0:
                return math.exp(optimize.brentq(excess, near, near + stride, xtol=1e-10))
            near += stride
    except InputError:
        pass
    return None
