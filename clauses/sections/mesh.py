"""Divides an outline into finite strips, and chooses the half-wavelengths of its signature curve."""

from __future__ import annotations

import math

import numpy as np

from clauses.sections import polyline
from clauses.sections.loading import Loading, stress_pattern
from clauses.sections.outline import Outline
from clauses.sections.polyline import Array

_COARSEST_FACET = math.pi / 8
_FINEST_FACET = math.pi / 24
_STRIPS_IN_WIDEST = 8
_STRIPS_IN_PLATE = 4
# In thicknesses. Narrower strips add nothing but rounding error.
NARROWEST = 0.05
_CURVE_POINTS = 100


def real_mesh(outline: Outline) -> Array:
    """The nodes of the section as it is, in order along it.

    Strips in a bend are about one thickness wide, with 4 to 12 in a right angle.
    """
    corners = _corners(outline)
    cuts = polyline.setbacks(corners, outline.radius)
    flats = polyline.lengths(corners) - cuts[:-1] - cuts[1:]
    widest = max(flats.max(), outline.t)
    counts = [
        max(
            polyline.whole(_STRIPS_IN_WIDEST * flat / widest),
            min(_STRIPS_IN_PLATE, polyline.whole(flat / outline.t / 2)),
        )
        for flat in flats
    ]
    facet = min(_COARSEST_FACET, max(_FINEST_FACET, outline.t / max(outline.radius, outline.t)))
    return polyline.rounded(corners, outline.radius, facet, counts, NARROWEST * outline.t)


def sharp_mesh(outline: Outline) -> Array:
    """The nodes of the section with sharp corners, for pure modes, which would take each facet of a bend for a fold."""
    corners = _corners(outline)
    return polyline.rounded(corners, 0.0, _COARSEST_FACET, [_STRIPS_IN_PLATE] * (len(corners) - 1))


def half_wavelengths(outline: Outline, loading: Loading = "compression") -> Array:
    """The half-wavelengths to sample, in mm: evenly on a log scale, from below local buckling to well into global.

    Local buckles are about as long as the widest compressed plate is wide, and distortional ones grow as
    size·√(size/t).
    """
    corners = _corners(outline)
    size = polyline.size(corners)
    compressed = stress_pattern(outline, loading, corners) > 0
    shortest = max(float(polyline.lengths(corners)[compressed[:-1] | compressed[1:]].max()) / 8, outline.t)
    return np.geomspace(shortest, 6 * size * math.sqrt(size / outline.t), _CURVE_POINTS)


def _corners(outline: Outline) -> Array:
    """The free edges and the points at which the outline turns."""
    points = np.array(outline.points)
    kept = polyline.turns(points) != 0
    kept[[0, -1]] = True
    return points[kept]
