"""A channel or zed with a hole in the middle of its web: its net properties, and its buckling by finite strip."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from clauses.errors import InputError
from clauses.sections import mesh, modes, solver
from clauses.sections.loading import Loading, stress_pattern
from clauses.sections.outline import Outline
from clauses.sections.polyline import NOISE, Array
from clauses.sections.properties import Line, real_centreline

_STRIPS_BESIDE_HOLE = 4
_CURVE_POINTS = 25


@dataclass(frozen=True)
class NetProperties:
    """The properties of the section through a hole, in mm and with round corners. `x_0` is from its own centroid."""

    I_y_net: float
    I_minor_net: float
    x_0_net: float
    C_w_net: float


@lru_cache(maxsize=8192)
def net_properties(outline: Outline, d_h: float) -> NetProperties:
    """The properties of the section through a hole of depth `d_h`, in mm.

    The hole is modelled as a strip with no thickness, so that the two halves still warp as one section.
    """
    lower, upper = _halves(outline, real_centreline(outline), d_h)
    solid = np.ones(len(lower) + len(upper) - 1)
    solid[len(lower) - 1] = 0
    line, t = Line(np.concatenate([lower, upper]), solid), outline.t
    minor = (line.xx + line.yy) / 2 - math.hypot((line.yy - line.xx) / 2, line.xy)
    x_0 = float(line.shear_centre()[0])
    return NetProperties(t * line.xx, t * minor, 0.0 if abs(x_0) < NOISE * line.length else x_0, t * line.warping())


@lru_cache(maxsize=8192)
def net_local_stress(outline: Outline, E: float, nu: float, loading: Loading, d_h: float, L_h: float) -> float:
    """The lowest buckling stress of the section beside a hole, in MPa, over half-wavelengths up to the hole's length.

    The halves buckle apart and alike, and bending compresses only the upper, so that one is analysed.
    """
    upper = _halves(outline, mesh.real_mesh(outline), d_h)[1]
    top = upper[_on_web(outline, upper)][-1]
    count = min(_STRIPS_BESIDE_HOLE, math.ceil((top[1] - d_h / 2) / outline.t))
    beyond = upper[~_on_web(outline, upper)]
    nodes = np.concatenate([np.linspace(upper[0], top, count + 1), beyond])
    if top[1] - d_h / 2 < mesh.NARROWEST * outline.t:
        nodes = nodes[1:]
    model = solver.StripModel(nodes, outline.t, E, nu, stress_pattern(outline, loading, nodes))
    lengths = np.geomspace(min(L_h, float(np.ptp(nodes[:, 0]))) / 8, L_h, _CURVE_POINTS)
    try:
        stresses = model.stresses(lengths)
        return float(model.stresses(np.array([*modes.minima(model.stresses, lengths, stresses), L_h])).min())
    except solver.SolverError as error:
        raise InputError(f"The finite strip solver failed on the section at a hole ({error}).", "d_h") from error


@lru_cache(maxsize=8192)
def thinned_stress(outline: Outline, E: float, nu: float, loading: Loading, t_r: float, at: float) -> float:
    """The buckling stress in MPa, at the half-wavelength `at`, of the section with its flat web thinned to `t_r`."""
    nodes = mesh.real_mesh(outline)
    on_web = _on_web(outline, nodes)
    shares = np.where(on_web[:-1] & on_web[1:], t_r / outline.t, 1.0)
    model = solver.StripModel(nodes, outline.t, E, nu, stress_pattern(outline, loading, nodes), shares)
    try:
        return float(model.stresses(np.array([at]))[0])
    except solver.SolverError as error:
        raise InputError(f"The finite strip solver failed on the thinned section ({error}).", "d_h") from error


def _on_web(outline: Outline, points: Array) -> np.ndarray:
    """Which points lie on the flat of the web, which is on the y axis."""
    return np.asarray(np.abs(points[:, 0]) < NOISE * outline.t)


def _halves(outline: Outline, points: Array, d_h: float) -> tuple[Array, Array]:
    """The line below the hole and the line above it, each with a point on the hole's edge."""
    web = np.flatnonzero(_on_web(outline, points))
    if not (len(web) and 0 < d_h < 2 * points[web[-1], 1]):
        raise InputError("A hole must lie within the flat of the web.", "d_h")
    below, above = web[points[web, 1] < -d_h / 2][-1], web[points[web, 1] > d_h / 2][0]
    return np.vstack([points[: below + 1], [0.0, -d_h / 2]]), np.vstack([[0.0, d_h / 2], points[above:]])
