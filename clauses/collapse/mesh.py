"""A mesh of eight-node shell elements on a column's centreline, in mm. The z axis runs along the column."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from clauses.sections import polyline
from clauses.sections.outline import Outline
from clauses.sections.polyline import Array

# An element's nodes as steps (along, across) on the grid: its four corners, and then the middles of its sides.
_NODES = ((0, 0), (0, 2), (2, 2), (2, 0), (0, 1), (1, 2), (2, 1), (1, 0))
# In thicknesses. A flat that is narrower than this becomes part of its neighbour.
_NARROWEST = 0.25


@dataclass(frozen=True, eq=False)
class Mesh:
    """A grid of points: each of `section` at each of `stations`. Every second row and column is an element's edge.

    A point's number is its place in that grid, row by row. The points at the centres of elements are no nodes.
    """

    section: Array
    stations: Array

    @property
    def across(self) -> int:
        """The number of elements across the section."""
        return len(self.section) // 2

    @property
    def along(self) -> int:
        """The number of elements along the column."""
        return len(self.stations) // 2

    @cached_property
    def points(self) -> Array:
        """The straight column's grid, as (stations, section points, 3) coordinates."""
        found = np.empty((len(self.stations), len(self.section), 3))
        found[..., :2], found[..., 2] = self.section, self.stations[:, None]
        return found

    @cached_property
    def elements(self) -> NDArray[np.int64]:
        """The numbers of each element's eight nodes."""
        width = len(self.section)
        first = 2 * (np.arange(self.along)[:, None] * width + np.arange(self.across))
        return first.reshape(-1, 1) + np.array([along * width + across for along, across in _NODES])

    def edge_shares(self) -> Array:
        """The share of a uniform end load that each point of the section takes, by Simpson's rule."""
        pieces = polyline.lengths(self.section)
        widths = pieces[0::2] + pieces[1::2]
        shares = np.zeros(len(self.section))
        shares[:-1:2] += widths / 6
        shares[1::2] += 4 * widths / 6
        shares[2::2] += widths / 6
        return shares / widths.sum()


def distances(points: Array) -> Array:
    """The distance of each point along a line, as a share of the line's length."""
    found = np.concatenate([[0.0], np.cumsum(polyline.lengths(points))])
    return found / found[-1]


def resampled(values: Array, known: Array, wanted: Array) -> Array:
    """Pairs of `values` at the distances `known` along a line, interpolated at the distances `wanted`."""
    return np.column_stack([np.interp(wanted, known, column) for column in values.T])


def section_points(outline: Outline, widest: float) -> Array:
    """The points across a section for elements no wider than `widest`. A bend is one curved element."""
    corners = np.array(outline.points)
    cuts = polyline.setbacks(corners, outline.radius)
    flats = polyline.lengths(corners) - cuts[:-1] - cuts[1:]
    bends = outline.radius * np.abs(polyline.turns(corners))[1:]
    widths: list[float] = []
    spare = 0.0
    for flat, bend in zip(flats, bends, strict=True):
        for part, count in ((flat, polyline.whole(flat / widest)), (bend, 1)):
            spare += part
            if part > _NARROWEST * outline.t:
                widths += [spare / count] * count
                spare = 0.0
    widths[-1] += spare
    steps = np.concatenate([[0.0], np.cumsum(np.repeat(widths, 2))])
    line = polyline.rounded(corners, outline.radius, math.radians(0.5))
    return resampled(line, distances(line), steps / steps[-1])
