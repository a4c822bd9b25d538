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


class _Line:
    """Integrals along a centreline, for a thickness of 1."""

    def __init__(self, points: Array) -> None:
        self.spans = polyline.lengths(points)
        self.length = float(self.spans.sum())
        self.centroid = np.array([self.mean(points[:, 0]), self.mean(points[:, 1])])
        self.points = points - self.centroid
        self.x, self.y = self.points.T
        self.xx = self.product(self.x, self.x)
        self.yy = self.product(self.y, self.y)
        self.xy = self.product(self.x, self.y)

    def mean(self, f: Array) -> float:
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


@lru_cache(maxsize=8192)
def section_properties(outline: Outline) -> Properties:
    """The properties of the centreline times the thickness, as published tables compute them.

    A, the second moments, J and the centroid have round corners. C_w and the position of the shear centre have sharp
    ones.
    """
    t, corners = outline.t, np.array(outline.points)
    real, sharp = _Line(polyline.rounded(corners, outline.radius, _FACET)), _Line(corners)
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

    pole = sharp.shear_centre()
    omega = sharp.sectorial(pole)
    x_0, y_0 = (exact(value, width) for value in pole + sharp.centroid - real.centroid)
    return Properties(
        A=t * width,
        I_x=I_x,
        I_y=I_y,
        I_xy=I_xy,
        I_major=I_major,
        I_minor=I_minor,
        alpha=alpha,
        J=width * t**3 / 3,
        C_w=t * exact(sharp.product(omega, omega), NOISE * width**5),
        x_c=exact(real.centroid[0], width),
        y_c=exact(real.centroid[1], width),
        x_0=x_0,
        y_0=y_0,
        u_0=exact(x_0 * cos + y_0 * sin, width),
        v_0=exact(y_0 * cos - x_0 * sin, width),
    )
