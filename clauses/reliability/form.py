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

_NO_POINT = "FORM does not converge on a design point, so it gives no β. Check the statistics."
_NEARER = 1e-4
_HALVINGS = 12
_DOUBLINGS = 12


@dataclass(frozen=True)
class DesignPoint:
    """The most likely point of failure. In standard normal space it lies at `beta` times the unit vector `alpha`.

    `values` are the random inputs there.
    """

    beta: float
    values: Mapping[str, float]
    alpha: Mapping[str, float]


class _Probe(NamedTuple):
    """A point of standard normal space, with the inputs, the limit state and its gradient there."""

    u: Any
    x: dict[str, Any]
    g: Any
    gradient: Any


def _inputs(state: LimitState, u: Any) -> dict[str, Any]:
    return {name: found.from_standard(row) for (name, found), row in zip(state.random.items(), u, strict=True)}


def _probe(state: LimitState, u: Any) -> _Probe:
    x = _inputs(state, u)
    slopes = [slope / state.random[name].density(x[name]) for name, slope in state.gradient(x).items()]
    return _Probe(u, x, state(x), np.array(slopes) * np.exp(-(u**2) / 2) / math.sqrt(2 * math.pi))


def _advance(state: LimitState, here: _Probe, step: Any) -> _Probe:
    """Takes as much of the step as lowers a merit function, since whole steps can circle for ever."""
    weight = 2 * max(np.linalg.norm(here.u), np.linalg.norm(here.u + step)) / np.linalg.norm(here.gradient)

    def merit(probe: _Probe) -> Any:
        return probe.u @ probe.u / 2 + weight * abs(probe.g)

    for halvings in range(_HALVINGS):
        there = _probe(state, here.u + step / 2**halvings)
        if merit(there) <= merit(here):
            break
    return there


def _search(state: LimitState, start: Any) -> DesignPoint:
    here = _probe(state, start)
    for _ in range(MAX_ITERATIONS):
        steepness = np.linalg.norm(here.gradient)
        alpha = -here.gradient / steepness
        beta = alpha @ here.u + here.g / steepness
        step = beta * alpha - here.u
        if not np.isfinite(step).all():
            break
        if np.linalg.norm(step) <= TOLERANCE:
            values = {name: float(x) for name, x in here.x.items()}
            return DesignPoint(float(beta), values, dict(zip(state.random, alpha.tolist(), strict=True)))
        here = _advance(state, here, step)
    raise InputError(_NO_POINT)


def design_point(state: LimitState) -> DesignPoint:
    """The design point, by the Hasofer–Lind–Rackwitz–Fiessler iteration. Raises `InputError` if that fails.

    A limit state can have several points that are nearest locally, such as one for a heavy load and one for a weak
    column. Where one variable alone reaches it sooner than the point that was found, the search starts again there.
    """
    count = len(state.random)
    with np.errstate(all="ignore"):
        found = _search(state, np.zeros(count))
        for _ in range(count + 1):
            axes = (abs(found.beta) - _NEARER) * np.hstack([np.eye(count), -np.eye(count)])
            beyond = state(_inputs(state, axes)) * found.beta < 0
            if abs(found.beta) <= _NEARER or not beyond.any():
                return found
            found = _search(state, axes[:, np.argmax(beyond)])
    raise InputError(_NO_POINT)


def meeting(state: LimitState, name: str, target: float) -> float | None:
    """The value of the input `name` at which β equals `target`, or None if none is found.

    The input must be positive and not random, and β must rise with it.
    """

    def excess(logarithm: float) -> float:
        return design_point(state.replace(**{name: math.exp(logarithm)})).beta - target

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
