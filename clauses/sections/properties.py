"""The gross properties of an open thin-walled section."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from clauses.sections import polyline
from clauses.sections.outline import Outline
from clauses.sections.polyline import NOISE, Array

# Facets this fine leave a bend's length short by less than a millionth.
_FACET = math.radians(0.25)


@dataclass(frozen=True)
class Properties:
    """Section properties in mm and radians, with second moments about the centroid.

    `alpha` is the angle from x to the major principal axis, anticlockwise, above −π/2 and up to π/2: a channel
    whose I_y exceeds its I_x has π/2. (`x_c`, `y_c`) is the centroid in the outline's coordinates. (`x_0`, `y_0`) is
    the shear centre from the centroid, and (`u_0`, `v_0`) the same along the major and the minor principal axis.
    `C_w` has sharp corners, and `C_w_round` the real ones.
    """

    A: float
    I_x: float
    I_y: float
    I_xy: float
    I_major: float
    I_minor: float
    alpha: float
    J: float
    C_w: float
    x_c: float
    y_c: float
    x_0: float
    y_0: float
    u_0: float
    v_0: float
    C_w_round: float


@dataclass(frozen=True)
class BendingProperties:
    """The section moduli to the farthest outer faces, in mm³, and the monosymmetry constant `j_y`, in mm.

    `tips_side` is 1 where the free edges lie towards +x of the middle of the outline, and −1 in its mirror image.
    `j_y` is measured towards them.
    """

    S_x: float
    S_y: float
    j_y: float
    tips_side: int


@dataclass(frozen=True)
class TorsionProperties:
    """What the warping stresses of a channel or zed need, in mm, with sharp corners as for `C_w`.

    The sectorial coordinates are magnitudes, about the shear centre and with a mean of zero: `omega_f` is the greater
    at the two edges of a flange, and `omega_s` that at the free edge of the outline, which lies `y_s` from the x axis.
    `x_w` is the distance from the web's midline to the centroid, which has round corners.
    """

    x_w: float
    omega_f: float
    omega_s: float
    y_s: float


class Line:
    """Integrals along a centreline, for a thickness of 1, or for that which `shares` gives each segment."""

    def __init__(self, points: Array, shares: Array | float = 1.0) -> None:
        self.spans = polyline.lengths(points) * shares
        self.length = float(self.spans.sum())
        self.centroid = np.array([self.mean(points[:, 0]), self.mean(points[:, 1])])
        self.points = points - self.centroid
        self.x, self.y = self.points.T
        self.xx = self.product(self.x, self.x)
        self.yy = self.product(self.y, self.y)
        self.xy = self.product(self.x, self.y)

    def mean(self, f: Array) -> float:
        """The mean along the line of `f`, which is given at the points and is linear between them."""
        return float((self.spans * (f[:-1] + f[1:])).sum() / (2 * self.length))

    def product(self, f: Array, g: Array) -> float:
        """The integral of f·g, where both are linear along each segment."""
        return float((self.spans * (f[:-1] * (2 * g[:-1] + g[1:]) + f[1:] * (g[:-1] + 2 * g[1:]))).sum() / 6)

    def sectorial(self, pole: Array) -> Array:
        """The sectorial coordinate about a pole that is measured from the centroid, with a mean of zero."""
        rays = self.points - pole
        omega = np.concatenate([[0.0], np.cumsum(polyline.cross(rays[:-1], rays[1:]))])
        return omega - self.mean(omega)

    def shear_centre(self) -> Array:
        """The pole, from the centroid, about which warping causes no bending."""
        omega = self.sectorial(np.zeros(2))
        with_x, with_y = self.product(omega, self.x), self.product(omega, self.y)
        pole = np.array([self.xx * with_y - self.xy * with_x, self.xy * with_y - self.yy * with_x])
        return pole / (self.xx * self.yy - self.xy**2)

    def warping(self) -> float:
        """The warping constant."""
        omega = self.sectorial(self.shear_centre())
        return self.product(omega, omega)


def real_centreline(outline: Outline) -> Array:
    """The centreline with its bends in facets that are fine enough to integrate along."""
    return polyline.rounded(np.array(outline.points), outline.radius, _FACET)


@lru_cache(maxsize=8192)
def section_properties(outline: Outline) -> Properties:
    """The properties of the centreline times the thickness, as published tables compute them.

    A, the second moments, J and the centroid have round corners. C_w and the position of the shear centre have sharp
    ones.
    """
    t, real, sharp = outline.t, Line(real_centreline(outline)), Line(np.array(outline.points))
    width = real.length

    def exact(value: float, scale: float) -> float:
        return 0.0 if abs(value) < NOISE * scale else float(value)

    I_x, I_y = t * real.yy, t * real.xx
    I_xy = exact(t * real.xy, I_x + I_y)
    half_difference = exact((I_x - I_y) / 2, I_x + I_y)
    if I_xy == 0:
        alpha, cos, sin = (0.0, 1.0, 0.0) if half_difference >= 0 else (math.pi / 2, 0.0, 1.0)
        I_major, I_minor = max(I_x, I_y), min(I_x, I_y)
    else:
        alpha = math.atan2(-I_xy, half_difference) / 2
        cos, sin = math.cos(alpha), math.sin(alpha)
        spread = math.hypot(half_difference, I_xy)
        I_major, I_minor = (I_x + I_y) / 2 + spread, (I_x + I_y) / 2 - spread

    x_0, y_0 = (exact(value, width) for value in sharp.shear_centre() + sharp.centroid - real.centroid)
    return Properties(
        A=t * width,
        I_x=I_x,
        I_y=I_y,
        I_xy=I_xy,
        I_major=I_major,
        I_minor=I_minor,
        alpha=alpha,
        J=width * t**3 / 3,
        C_w=t * exact(sharp.warping(), NOISE * width**5),
        x_c=exact(real.centroid[0], width),
        y_c=exact(real.centroid[1], width),
        x_0=x_0,
        y_0=y_0,
        u_0=exact(x_0 * cos + y_0 * sin, width),
        v_0=exact(y_0 * cos - x_0 * sin, width),
        C_w_round=t * exact(real.warping(), NOISE * width**5),
    )


@lru_cache(maxsize=8192)
def bending_properties(outline: Outline) -> BendingProperties:
    """The properties for bending about x and y, with round corners."""
    gross, line = section_properties(outline), Line(real_centreline(outline))
    steps = np.diff(line.points, axis=0) / line.spans[:, None]
    to_face = outline.t / 2 * np.abs(steps[:, ::-1])
    reach_x, reach_y = (np.maximum(np.abs(line.points[:-1]), np.abs(line.points[1:])) + to_face).max(axis=0)

    def cubic(points: Array) -> Array:
        return np.asarray(points[:, 0] * (points**2).sum(axis=1))

    # Simpson's rule is exact for a cubic along a straight segment.
    starts, ends = line.points[:-1], line.points[1:]
    integral = (line.spans * (cubic(starts) + 4 * cubic((starts + ends) / 2) + cubic(ends))).sum() / 6
    middle = np.interp(line.length / 2, np.concatenate([[0.0], np.cumsum(line.spans)]), line.x)
    side = -1 if (line.x[0] + line.x[-1]) / 2 < middle - NOISE * line.length else 1
    j_y = side * (integral / (2 * line.xx) - line.shear_centre()[0])
    return BendingProperties(float(gross.I_x / reach_y), float(gross.I_y / reach_x), float(j_y), side)


@lru_cache(maxsize=8192)
def torsion_properties(outline: Outline) -> TorsionProperties:
    """Return the properties for torsion of a channel or zed, whose two halves are alike."""
    line = Line(np.array(outline.points))
    omega = np.abs(line.sectorial(line.shear_centre()))
    flange = outline.names.index("b_f")
    return TorsionProperties(
        x_w=abs(section_properties(outline).x_c),
        omega_f=float(omega[flange : flange + 2].max()),
        omega_s=float(omega[0]),
        y_s=abs(float(line.y[0])),
    )


def is_symmetric_about_x(points: Array, tolerance: float) -> bool:
    """Whether an outline lies within `tolerance`, in mm, of its mirror image in a line along x."""
    along = np.concatenate([[0.0], np.cumsum(polyline.lengths(points))])
    opposite = np.column_stack([np.interp(along[-1] - along, along, column) for column in points.T])
    level = (points[0, 1] + points[-1, 1]) / 2
    mirrored = np.column_stack([opposite[:, 0], 2 * level - opposite[:, 1]])
    return bool(np.abs(mirrored - points).max() <= tolerance)
