"""Chooses the mesh and the imperfections for a column."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from clauses.collapse.column import Column, SectionMode
from clauses.collapse.imperfections import MANY_WAVES, Imperfection, global_modes, half_waves, imperfections
from clauses.collapse.mesh import Mesh, section_points
from clauses.errors import InputError
from clauses.sections import polyline
from clauses.sections.properties import section_properties

MAX_ELEMENTS = 8_000
FINER = 1.5
"""How many times smaller the elements of the finer mesh are, each way."""

# A mode can lower the strength when it buckles below both of these multiples of the yield stress and of the global
# buckling stress. They are where the Direct Strength Method's distortional curve leaves the yield load, and where its
# local curve leaves the global strength of a slender column.
_OF_YIELD, _OF_GLOBAL = 3.2, 1.5
# With 3, a column that fails in its local buckles comes out more than a quarter too strong.
_ELEMENTS_IN_A_BUCKLE = 6
# The fewest elements along the column. Fixed ends bend it more sharply, and 12 make it up to 4% too strong.
_ALONG_PINNED, _ALONG_FIXED, _ALONG_THIN = 12, 16, 24


@dataclass(frozen=True, eq=False)
class Model:
    """A column's shell model: its mesh, the section's `modes` that matter, and the imperfections to try.

    A `half` model ends at a plane of symmetry at mid-length. `lowest_stress` is an estimate of the elastic buckling
    stress, which only scales the solver's steps.
    """

    column: Column
    mesh: Mesh
    half: bool
    modes: tuple[SectionMode, ...]
    imperfections: tuple[Imperfection, ...]
    area: float
    lowest_stress: float


def build_model(column: Column, fineness: float = 1.0) -> Model:
    """The model, with elements `fineness` times smaller than usual. Raises `InputError` if it would be too large."""
    overall = global_modes(column)[0].stress
    lowest = min([overall, *(mode.stress for mode in column.modes)])
    bound = max(lowest, min(_OF_YIELD * column.f_y, _OF_GLOBAL * overall))
    wanted = {name for name in column.asked_for if column.amplitudes[name]}
    modes = tuple(mode for mode in column.modes if mode.stress <= bound or mode.name in wanted)
    half = all(half_waves(column, mode) >= MANY_WAVES for mode in modes)

    # Once a slender column has bowed, its most stressed plates can buckle too, if they do so before they yield.
    thin = any(mode.stress < column.f_y for mode in column.modes)
    along = _ALONG_THIN if thin else _ALONG_FIXED if column.fixed else _ALONG_PINNED
    sizes = [min(mode.half_wavelength, column.L) / _ELEMENTS_IN_A_BUCKLE for mode in modes]
    widest = min([float(polyline.lengths(np.array(column.outline.points)).max()) / 2, *sizes])
    longest = min([column.L / along, *sizes])
    length = column.L / 2 if half else column.L
    stations = np.linspace(0, length, 2 * polyline.whole(fineness * length / longest) + 1)
    mesh = Mesh(section_points(column.outline, widest / fineness), stations)
    if (count := mesh.along * mesh.across) > MAX_ELEMENTS:
        cause = f"the model would need {count:,} elements to follow its buckles, and {MAX_ELEMENTS:,} is the most."
        raise InputError(cause, "L")
    area = section_properties(column.outline).A
    return Model(column, mesh, half, modes, tuple(imperfections(column, mesh, modes)), area, lowest)
