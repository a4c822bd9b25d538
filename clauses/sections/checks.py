"""Refuses an outline that cannot be folded from a sheet, or that thin-walled theory does not describe."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from clauses.errors import InputError
from clauses.sections import polyline
from clauses.sections.polyline import NOISE, Array

# The range of a section's greatest dimension over its thickness.
STOCKIEST = 10
THINNEST = 2000

_WORDS = {"b_w": "web", "b_f": "flange", "b_s": "lip", "b_r": "rear flange", "b_t": "rear lip"}


def check_size(value: float, name: str, *, may_be_zero: bool = False) -> None:
    """Raises `InputError` unless the length, in mm, is positive and neither absurdly small nor absurdly large."""
    if may_be_zero and value == 0:
        return
    if not value > 0:
        raise InputError("It must be zero or more." if may_be_zero else "Its centreline size must be above zero.", name)
    if not 1e-9 < value < 1e9:
        raise InputError("It is far outside the sizes of any section.", name)


def check_geometry(points: Array, t: float, r_i: float, names: Sequence[str]) -> None:
    """Refuse a centreline that is not a possible open section. `names` holds the user's key for each segment."""
    custom = names[0] == "points"
    if custom:
        _check_path(points)
    _check_thickness(points, t)
    if custom:
        _check_not_flat(points, t)
    _check_bends(points, t, r_i, names)
    _check_clearance(points, t, r_i, names)


def _length(mm: float) -> str:
    return f"{mm:.4g} mm ({mm / 25.4:.4g} in)"


def _segment(index: int) -> str:
    return f"segment from point {index + 1} to point {index + 2}"


def _check_path(points: Array) -> None:
    tiny = 1e-6 * polyline.size(points)
    repeated = np.flatnonzero(polyline.lengths(points) <= tiny)
    if repeated.size:
        raise InputError(f"Points {repeated[0] + 1} and {repeated[0] + 2} are the same. Give each once.", "points")
    if math.dist(points[0], points[-1]) <= tiny:
        raise InputError("The outline is closed: it ends where it starts. Only open sections are checked.", "points")
    folded = np.flatnonzero(np.abs(polyline.turns(points)) > math.pi - 1e-6)
    if folded.size:
        raise InputError(f"The outline doubles back on itself at point {folded[0] + 1}.", "points")
    crossings = np.argwhere(np.triu(polyline.separations(points) <= tiny, 2))
    if crossings.size:
        first, second = crossings[0]
        raise InputError(
            f"The outline crosses or touches itself: the {_segment(first)} meets the {_segment(second)}. "
            "Give the points in order along one open section.",
            "points",
        )


def _check_thickness(points: Array, t: float) -> None:
    ratio = polyline.size(points) / t
    measure = f"its greatest centreline dimension is {ratio:.4g} times its thickness"
    if ratio < STOCKIEST * (1 - NOISE):
        raise InputError(f"The section is not thin-walled: {measure}, and must be at least {STOCKIEST} times.", "t")
    if ratio > THINNEST * (1 + NOISE):
        raise InputError(f"The section is too thin to analyse: {measure}, and may be {THINNEST} times at most.", "t")


def _check_not_flat(points: Array, t: float) -> None:
    centred = points - points.mean(axis=0)
    across = np.linalg.eigh(centred.T @ centred)[1][:, 0]
    if np.ptp(centred @ across) < t:
        raise InputError("The points lie on one line, to within the thickness. A flat plate is not checked.", "points")


def _check_bends(points: Array, t: float, r_i: float, names: Sequence[str]) -> None:
    """Each segment must hold its bends, and an edge must reach past its bend. A sharp corner still takes up t/2."""
    spans, cuts = polyline.lengths(points), polyline.setbacks(points, 1.0)
    per_radius = cuts[:-1] + cuts[1:]
    needed = per_radius * (r_i + t / 2)
    edges = (0, len(spans) - 1)
    for i in sorted(range(len(spans)), key=lambda i: i not in edges):
        if spans[i] >= needed[i] * (1 + NOISE if i in edges else 1 - NOISE):
            continue
        name = names[i]
        part = _WORDS.get(name) or _segment(i)
        takes = f"{_length(needed[i])} of its centreline, which is {_length(spans[i])} long"
        room = spans[i] / per_radius[i] - t / 2
        smaller = f", or make r_i less than {_length(room)}" if room > NOISE * t else ""
        remedy = f"Make {name if name in _WORDS else 'it'} longer{smaller}."
        if i in edges:
            raise InputError(f"The corner swallows the {part}: the bend takes {takes}. {remedy}", name)
        if smaller:
            raise InputError(f"The radius does not fit in the {part}: the bends take {takes}. {remedy}", "r_i")
        raise InputError(f"The {part} is too short for the thickness: the corners take {takes}. {remedy}", name)


def _check_clearance(points: Array, t: float, r_i: float, names: Sequence[str]) -> None:
    """Parts that are not neighbours along the sheet must have their centrelines more than t apart."""
    line = _with_short_ends(polyline.rounded(points, r_i + t / 2, math.pi / 8), 2 * t)
    along = np.concatenate([[0.0], np.cumsum(polyline.lengths(line))])
    apart = along[None, :-1] - along[1:, None] >= 2 * t * (1 - NOISE)
    gaps = np.where(apart, polyline.separations(line), np.inf)
    touching = np.argwhere(gaps <= t * (1 + NOISE))
    if not touching.size:
        return
    # Each piece of the rounded line belongs to the segment that is nearest to it along the sheet.
    angles = np.abs(polyline.turns(points))
    saved = (r_i + t / 2) * (np.tan(angles / 2) - angles / 2)
    ends = np.cumsum(polyline.lengths(points) - saved[:-1] - saved[1:])
    owners = np.searchsorted(ends[:-1] * along[-1] / ends[-1], (along[:-1] + along[1:]) / 2)
    pairs = [(int(owners[i]), int(owners[j])) for i, j in touching]
    if names[0] == "points":
        first, second = pairs[0]
        raise InputError(
            f"The outline touches itself: the {_segment(first)} comes within one thickness of the {_segment(second)}. "
            "Only open sections are checked.",
            "points",
        )
    # Of a rack's parts, the lips set how far apart the two halves are.
    met = {names[i] for pair in pairs for i in pair}
    if any(names[i] == names[j] != "b_f" for i, j in pairs) and "b_s" in names:
        parts = "lips" if "b_s" in met else "rear flanges"
        raise InputError(f"The {parts} meet or overlap, counting the thickness. Make b_s shorter or b_w deeper.", "b_s")
    first, second = pairs[0]
    outer, inner = sorted((names[first], names[second]), key=list(_WORDS).index, reverse=True)
    if outer == "b_f":
        raise InputError("The flanges meet, counting the thickness. Make b_w deeper.", "b_w")
    raise InputError(
        f"The {_WORDS[outer]} meets the {_WORDS[inner]}, counting the thickness. Change {outer} or theta.", outer
    )


def _with_short_ends(line: Array, end: float) -> Array:
    """The line with a piece cut off both ends of each long segment, so that its middle is no bend's neighbour."""
    cut = [line[0]]
    for (start, stop), span in zip(pairwise(line), polyline.lengths(line), strict=True):
        if span > end / 2:
            share = min(end / span, 1 / 3)
            cut += [start + share * (stop - start), stop - share * (stop - start)]
        cut.append(stop)
    return np.array(cut)
