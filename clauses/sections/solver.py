"""The finite strip solver, cufsm-rs, for an isotropic section with simply supported ends."""

from __future__ import annotations

from typing import Literal

import cufsm_rs
import numpy as np

from clauses.sections.mesh import real_mesh
from clauses.sections.outline import Outline
from clauses.sections.polyline import Array

NAME = f"cufsm-rs-py {cufsm_rs.__version__}"

# The solver sees a thickness of 1 and this modulus, so that nothing in it can depend on the units.
_MODULUS = 200_000.0

Space = Literal["L", "D"]


class SolverError(Exception):
    """The solver found no buckling stress."""


class StripModel:
    """A chain of strips between `nodes`. The shear modulus is E/(2(1 + ν)).

    `pattern` is each node's share of the stress, compression positive, and `shares` each strip's share of `t`.
    """

    def __init__(
        self, nodes: Array, t: float, E: float, nu: float, pattern: Array | float = 1.0, shares: Array | float = 1.0
    ) -> None:
        self._t, self._to_stress = t, E / _MODULUS
        scaled = (nodes - nodes.mean(axis=0)) / t
        loaded = np.column_stack([scaled, np.broadcast_to(pattern, len(nodes))])
        thicknesses = np.broadcast_to(shares, len(nodes) - 1)
        self._model = cufsm_rs.Model(
            prop=[[1, _MODULUS, _MODULUS, nu, nu, _MODULUS / (2 * (1 + nu))]],
            node=[[number, x, y, 1, 1, 1, 1, stress] for number, (x, y, stress) in enumerate(loaded, 1)],
            elem=[[number, number, number + 1, share, 1] for number, share in enumerate(thicknesses, 1)],
        )

    def stresses(self, half_wavelengths: Array, space: Space | None = None) -> Array:
        """The lowest buckling stress at each half-wavelength, among pure modes if a `space` is given."""
        return self._solve(half_wavelengths, space).curve * self._to_stress

    def buckle(self, half_wavelength: float) -> tuple[float, Array]:
        """The lowest buckling stress, and its (n, 2) displacements in the plane of the section, the largest being 1."""
        mode = self._solve(np.array([half_wavelength]), None).mode_shape(0)
        shape = np.column_stack([mode.u[0], mode.w[0]])
        largest = np.hypot(*shape.T).max()
        if largest > 0:
            # Symmetry makes ties for the largest component, so the first large one sets the sign.
            leading = shape[np.abs(shape) >= 0.6 * largest][0]
            shape = shape * np.sign(leading) / largest
        return mode.load_factor * self._to_stress, shape

    def default_curve(self) -> tuple[Array, Array]:
        """The solver's own signature curve: its 100 half-wavelengths and their stresses."""
        result = cufsm_rs.signature(self._model)
        return result.lengths * self._t, result.curve * self._to_stress

    def _solve(self, half_wavelengths: Array, space: Space | None) -> cufsm_rs.StripResult:
        try:
            result = cufsm_rs.strip(self._model, half_wavelengths / self._t, neigs=1, spaces=space)
        except ValueError as error:
            raise SolverError(str(error)) from error
        if result.neigs == 0 or not np.all(np.isfinite(result.curve) & (result.curve > 0)):
            raise SolverError("no positive buckling stress")
        return result


def default_curve(outline: Outline, E: float, nu: float) -> tuple[Array, Array]:
    """The solver's own signature curve of this section, which benchmarks compare the cost of `analyse` with."""
    return StripModel(real_mesh(outline), outline.t, E, nu).default_curve()
