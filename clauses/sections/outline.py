"""The outline of an open thin-walled section: its centreline, thickness and bend radius, in mm."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from clauses.errors import InputError, quoted, suggestion
from clauses.sections import polyline
from clauses.sections.checks import check_geometry, check_size
from clauses.sections.polyline import Array

MAX_POINTS = 100

# The user's key for each segment, from the web to a free edge.
_PARTS = {
    "lipped-channel": ("b_f", "b_s"),
    "channel": ("b_f",),
    "lipped-zed": ("b_f", "b_s"),
    "zed": ("b_f",),
    "hat": ("b_f", "b_s"),
    "rack": ("b_f", "b_s", "b_r", "b_t"),
}
SHAPES = tuple(_PARTS)


@dataclass(frozen=True)
class Outline:
    """An open section of one thickness. `standard_outline` and `custom_outline` build one and check it.

    `points` are the vertices of the centreline with sharp corners, and `names` the user's key for each segment.
    `r_i` is the inside radius of every bend; 0 means that the centreline keeps its sharp corners.
    """

    shape: str
    points: tuple[tuple[float, float], ...]
    t: float
    r_i: float
    names: tuple[str, ...]

    @property
    def radius(self) -> float:
        """The radius of the centreline at a bend."""
        return self.r_i + self.t / 2 if self.r_i > 0 else 0.0

    def centreline(self) -> Array:
        """The real centreline as (n, 2) points, with each bend in facets fine enough to draw."""
        return polyline.rounded(np.array(self.points), self.radius, math.radians(7.5))


def standard_outline(
    shape: str,
    *,
    web: float,
    flange: float,
    t: float,
    r_i: float,
    lip: float = 0.0,
    theta: float = math.pi / 2,
    rear_flange: float = 0.0,
    rear_lip: float = 0.0,
) -> Outline:
    """The outline of one of `SHAPES`, from the lengths of its centreline with sharp corners, in mm.

    The web lies on the y axis with its middle at the origin, and the points run from the lower free edge to the upper.
    Flanges run to +x, but for a zed's lower one. A lip turns from its flange by `theta`: towards the x axis, or away
    from it in a hat. A rack's lips lead to rear flanges that run to +x, and its rear lips turn away from the x axis.
    """
    if shape not in _PARTS:
        known = ", ".join(SHAPES)
        raise InputError(f"{quoted(shape)} is not one of {known}.{suggestion(str(shape), SHAPES)}", "shape")
    sizes = {"b_w": web, "b_f": flange, "b_s": lip, "b_r": rear_flange, "b_t": rear_lip}
    parts = tuple(name for name in _PARTS[shape] if name != "b_t" or rear_lip != 0)
    check_size(t, "t")
    check_size(r_i, "r_i", may_be_zero=True)
    for name, value in sizes.items():
        if name == "b_w" or name in parts:
            check_size(value, name)
        elif value != 0:
            raise InputError(f"A {shape} section has no such part. Leave it out, or choose another shape.", name)
    if "b_s" in parts and not polyline.NOISE < theta < math.pi - polyline.NOISE:
        raise InputError("The lip's turn from the flange must be more than 0° and less than 180°.", "theta")

    square = abs(theta - math.pi / 2) < 1e-12 or "b_s" not in parts
    cos, sin = (0.0, 1.0) if square else (math.cos(theta), math.sin(theta))
    directions = {
        "b_f": (1.0, 0.0),
        "b_s": (cos, sin if shape == "hat" else -sin),
        "b_r": (1.0, 0.0),
        "b_t": (0.0, 1.0),
    }
    upper = [(0.0, web / 2)]
    for name in parts:
        (x, y), (dx, dy) = upper[-1], directions[name]
        upper.append((x + sizes[name] * dx, y + sizes[name] * dy))
    lower = [(0.0 - x if shape.endswith("zed") else x, -y) for x, y in reversed(upper)]
    return _checked(Outline(shape, (*lower, *upper), float(t), float(r_i), (*reversed(parts), "b_w", *parts)))


def custom_outline(points: Iterable[Sequence[float]], t: float, r_i: float) -> Outline:
    """The outline of any open section, from 3 to `MAX_POINTS` points along its centreline with sharp corners."""
    check_size(t, "t")
    check_size(r_i, "r_i", may_be_zero=True)
    try:
        vertices = tuple((float(x), float(y)) for x, y in islice(points, MAX_POINTS + 1))
    except (TypeError, ValueError, OverflowError):
        raise InputError("Each point must be a pair of numbers, x and y.", "points") from None
    if len(vertices) > MAX_POINTS:
        raise InputError(
            f"There are too many points: {MAX_POINTS} at most. Give each bend as one point, with its radius in r_i.",
            "points",
        )
    if len(vertices) < 3:
        raise InputError("An outline needs at least 3 points.", "points")
    for number, vertex in enumerate(vertices, 1):
        if not all(abs(value) < 1e9 for value in vertex):
            raise InputError(f"Point {number} is not a pair of finite numbers of a section's size.", "points")
    return _checked(Outline("custom", vertices, float(t), float(r_i), ("points",) * (len(vertices) - 1)))


def _checked(outline: Outline) -> Outline:
    check_geometry(np.array(outline.points), outline.t, outline.r_i, outline.names)
    return outline
