"""Plane geometry of an open line of straight segments."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Relative differences below this are rounding, so that no decision depends on the units.
NOISE = 1e-9


def lengths(points: Array) -> Array:
    """The length of each segment."""
    return np.hypot(*np.diff(points, axis=0).T)


def cross(a: Array, b: Array) -> Array:
    """The cross product of plane vectors, which lie along the last axis."""
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def turns(points: Array) -> Array:
    """The change of direction at each point, anticlockwise positive. It is 0 at both ends."""
    steps = np.diff(points, axis=0)
    angles = np.arctan2(cross(steps[:-1], steps[1:]), (steps[:-1] * steps[1:]).sum(axis=1))
    return np.concatenate([[0.0], np.where(np.abs(angles) < NOISE, 0.0, angles), [0.0]])


def setbacks(points: Array, radius: float) -> Array:
    """How much of each neighbouring segment a bend of this radius takes, at each point."""
    return radius * np.tan(np.abs(turns(points)) / 2)


def size(points: Array) -> float:
    """The greatest distance between two points."""
    return float(np.linalg.norm(points[:, None] - points[None], axis=2).max())


def whole(count: float) -> int:
    """The count rounded up, and at least 1. A count that is whole but for rounding stays as it is."""
    return max(1, math.ceil(count - 1e-6))


def rounded(
    points: Array, radius: float, facet: float, flats: Sequence[int] | None = None, shortest: float = 0.0
) -> Array:
    """The line with its corners rounded, in facets that each turn by `facet` at most.

    `flats` is the number of equal pieces for the straight part of each segment. A point nearer than `shortest` to
    the one before it is left out.
    """
    spans, angles, cuts = lengths(points), turns(points), setbacks(points, radius)
    directions = np.diff(points, axis=0) / spans[:, None]
    parts = [points[:1]]
    for i, along in enumerate(directions):
        start, end = points[i] + cuts[i] * along, points[i + 1] - cuts[i + 1] * along
        parts.append(np.linspace(start, end, (1 if flats is None else flats[i]) + 1)[1:])
        if cuts[i + 1] > 0:
            turn = angles[i + 1]
            inward = math.copysign(1.0, turn) * np.array([-along[1], along[0]])
            swept = np.linspace(0.0, abs(turn), whole(abs(turn) / facet) + 1)[1:, None]
            parts.append(end + radius * (np.sin(swept) * along + (1 - np.cos(swept)) * inward))
    return _without_repeats(np.concatenate(parts), max(shortest, NOISE * float(spans.sum())))


def _without_repeats(points: Array, shortest: float) -> Array:
    if lengths(points).min() > shortest:
        return points
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(point, kept[-1]) > shortest:
            kept.append(point)
    kept[-1] = points[-1]
    return np.array(kept)


def separations(points: Array) -> Array:
    """The least distance between each two segments: 0 where they cross."""
    starts, steps = points[:-1], np.diff(points, axis=0)
    offsets = points[:, None] - starts[None]
    along = np.clip((offsets * steps).sum(axis=2) / (steps**2).sum(axis=1), 0.0, 1.0)
    to_segment = np.linalg.norm(offsets - along[..., None] * steps, axis=2)
    nearest = np.minimum(to_segment[:-1], to_segment[1:])
    side = cross(steps[None], offsets)
    side = np.where(np.abs(side) < NOISE * (steps**2).sum(axis=1), 0.0, np.sign(side))
    straddles = side[:-1] * side[1:] < 0
    return np.where(straddles & straddles.T, 0.0, np.minimum(nearest, nearest.T))
