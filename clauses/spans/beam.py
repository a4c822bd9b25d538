"""A beam, its braces and its loads. Lengths are in mm from the member's left end, and forces in N.

A positive load presses on the top flange, or compresses the member.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indexes = NDArray[np.intp]
Flags = NDArray[np.bool_]

SAME = 1e-9
"""Two positions, or two results, are the same where they differ by less than this share of the greatest."""

WINDS = ("wind", *(f"wind_{number}" for number in range(2, 9)))
KINDS = ("dead", "live", "roof_live", "snow", "rain", *WINDS)
"""The kinds of load. The winds are separate cases, of which one acts at a time."""


class Stretch(NamedTuple):
    """A part of a member's length."""

    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass(frozen=True)
class Beam:
    """A straight member on `supports`. Over each of its `laps`, two pieces act as one of twice the stiffness."""

    length: float
    supports: tuple[float, ...]
    fixed_left: bool = False
    fixed_right: bool = False
    laps: tuple[Stretch, ...] = ()

    @cached_property
    def parts(self) -> tuple[Stretch, ...]:
        """Its spans and overhangs, from the left."""
        edges = sorted({0.0, *self.supports, self.length})
        return tuple(map(Stretch, edges, edges[1:]))

    @property
    def spans(self) -> tuple[Stretch, ...]:
        """The parts that have a support at each end."""
        return tuple(part for part in self.parts if not self.is_overhang(part))

    @property
    def inner_supports(self) -> tuple[float, ...]:
        """The supports that have a span on each side."""
        return self.supports[1:-1]

    @property
    def tolerance(self) -> float:
        """The distance within which two positions are the same."""
        return SAME * self.length

    def is_overhang(self, part: Stretch) -> bool:
        """Return whether one end of the part is free."""
        return part.start < self.supports[0] or part.end > self.supports[-1]

    def part_at(self, positions: Floats) -> Indexes:
        """Return the index of the part at each position. A support belongs to the part on its right."""
        starts = [part.start for part in self.parts]
        return np.maximum(np.searchsorted(starts, positions, side="right") - 1, 0)

    def pieces_at(self, positions: Floats) -> Floats:
        """Return how many pieces carry the forces at each position: two in a lap, and one at its ends or elsewhere."""
        pieces = np.ones(len(positions))
        for lap in self.laps:
            pieces[(positions > lap.start + self.tolerance) & (positions < lap.end - self.tolerance)] = 2
        return pieces

    def overhangs_at(self, positions: Floats) -> Flags:
        """Return whether each position lies beyond the outer supports."""
        return (positions < self.supports[0]) | (positions > self.supports[-1])


@dataclass(frozen=True)
class Braces:
    """What holds one flange between the supports.

    With `inflection`, the engineer takes each hogging stretch at an inner support for a segment of its own.
    """

    positions: tuple[float, ...] = ()
    continuous: bool = False
    inflection: bool = False


@dataclass(frozen=True)
class LineLoad:
    """A load in N/mm that runs straight from `first`, at the start of its stretch, to `last`."""

    kind: str
    stretch: Stretch
    first: float
    last: float


@dataclass(frozen=True)
class PointLoad:
    """A force across the member."""

    kind: str
    position: float
    force: float


@dataclass(frozen=True)
class AxialLoad:
    """A force along the member, between its outer supports."""

    kind: str
    force: float


Load = LineLoad | PointLoad | AxialLoad
