"""Tells local from distortional buckling on a signature curve."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from clauses.sections.polyline import Array

How = Literal["minimum", "read off", "two minima", "given length", "braced", "crest"]
Curve = Callable[[Array], Array]

_ZOOMS, _POINTS_IN_A_ZOOM = 6, 9


class Pick(NamedTuple):
    """Where a mode is read on the curve, and why there."""

    half_wavelength: float
    how: How


def minima(curve: Curve, lengths: Array, stresses: Array) -> list[float]:
    """The half-wavelength of each interior minimum of a curve that was sampled evenly on a log scale."""
    return [_refined(curve, lengths, stresses, i) for i in range(1, len(lengths) - 1) if _is_minimum(stresses, i)]


def crests(curve: Curve, lengths: Array, stresses: Array) -> list[float]:
    """Return the half-wavelength of each interior maximum of a sampled curve.

    A crest is often a corner, where two modes cross, so it is closed in on and not fitted with a parabola.
    """
    found = []
    for index in range(1, len(lengths) - 1):
        if _is_minimum(-stresses, index):
            shorter, longer = lengths[index - 1], lengths[index + 1]
            for _ in range(_ZOOMS):
                trials = np.geomspace(shorter, longer, _POINTS_IN_A_ZOOM)
                highest = 1 + int(curve(trials[1:-1]).argmax())
                shorter, longer = trials[highest - 1], trials[highest + 1]
            found.append(math.sqrt(shorter * longer))
    return found


def lowest(curve: Curve, lengths: Array) -> float | None:
    """The half-wavelength at which a curve is lowest, or None if that is at an end of `lengths`."""
    stresses = curve(lengths)
    found = minima(curve, lengths, stresses)
    if not found:
        return None
    lows = curve(np.array(found))
    return found[int(lows.argmin())] if lows.min() < min(stresses[0], stresses[-1]) else None


def by_pure_modes(found: Sequence[float], local: float, distortional: float) -> tuple[Pick, Pick] | None:
    """Give each minimum to the pure mode whose half-wavelength is nearest on a log scale.

    A mode that gets none is read off at its pure half-wavelength. If a mode gets two, the rule fails: None.
    """
    near_local = [at for at in found if abs(math.log(at / local)) <= abs(math.log(at / distortional))]
    near_distortional = [at for at in found if at not in near_local]
    if len(near_local) > 1 or len(near_distortional) > 1:
        return None
    return (
        Pick(near_local[0], "minimum") if near_local else Pick(local, "read off"),
        Pick(near_distortional[0], "minimum") if near_distortional else Pick(distortional, "read off"),
    )


def by_order(found: Sequence[float]) -> tuple[Pick, Pick] | None:
    """Of exactly two minima, the shorter is local and the longer distortional. Any other number gives None."""
    return (Pick(found[0], "two minima"), Pick(found[1], "two minima")) if len(found) == 2 else None


def _is_minimum(stresses: Array, i: int) -> bool:
    return bool(stresses[i - 1] > stresses[i] <= stresses[i + 1])


def _refined(curve: Curve, lengths: Array, stresses: Array, i: int) -> float:
    """The half-wavelength of the minimum near sample `i`, from a parabola through the samples and then a closer one."""
    step = math.log(lengths[i + 1] / lengths[i])
    rough = lengths[i] * math.exp(step * _vertex(stresses[i - 1 : i + 2]))
    close = step / 5
    return float(rough * math.exp(close * _vertex(curve(rough * np.exp([-close, 0.0, close])))))


def _vertex(three: Array) -> float:
    """Where the parabola through three evenly spaced stresses is lowest, in steps from the middle one."""
    before, middle, after = np.log(three)
    bend = before - 2 * middle + after
    return float(np.clip((before - after) / (2 * bend), -1.0, 1.0)) if bend > 0 else 0.0
