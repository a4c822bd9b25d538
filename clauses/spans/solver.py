"""The exact shear, moment and deflection of a beam, as piecewise polynomials.

Each kind of load on each span or overhang is solved once, as a column. Any load case is a weighted sum of the columns.
Sagging moments, upward reactions and downward deflections are positive. Deflections are those of EI = 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from clauses.spans.beam import KINDS, AxialLoad, Beam, Floats, Indexes, LineLoad, Load, PointLoad


class Places(NamedTuple):
    """Positions along a beam, each in one of several load cases."""

    case: Indexes
    position: Floats


@dataclass(frozen=True)
class Diagram:
    """A piecewise polynomial for each of several cases. The axes of `coefficients` are power, piece and case."""

    coefficients: Floats
    breaks: Floats

    def _polynomial(self) -> Any:
        from scipy.interpolate import PPoly  # A member without loads need not wait for SciPy.

        return PPoly.construct_fast(np.ascontiguousarray(self.coefficients), self.breaks)

    def integral(self) -> Diagram:
        """Return the integral from the beam's left end."""
        return Diagram(self._polynomial().antiderivative().c, self.breaks)

    def slope(self) -> Diagram:
        """Return the derivative."""
        return Diagram(self._polynomial().derivative().c, self.breaks)

    def plus(self, constants: Floats) -> Diagram:
        """Return the diagram with a constant added to each piece of each case."""
        coefficients = self.coefficients.copy()
        coefficients[-1] += constants
        return Diagram(coefficients, self.breaks)

    def combined(self, weights: Floats) -> Diagram:
        """Return new cases, one for each row of `weights`, as weighted sums of these."""
        return Diagram(self.coefficients @ weights.T, self.breaks)

    def at(self, case: Any, position: Any, from_left: Any = False) -> Floats:
        """Return the values at positions in cases. At a jump, `from_left` chooses the value on its left."""
        piece = np.searchsorted(self.breaks, position, side="right") - 1
        piece = piece - (from_left & (self.breaks[piece] == position))
        piece = np.clip(piece, 0, len(self.breaks) - 2)
        offset = position - self.breaks[piece]
        values: Floats = self.coefficients[0][piece, case]
        for coefficient in self.coefficients[1:]:
            values = values * offset + coefficient[piece, case]
        return values

    def in_every_case(self, positions: Any, from_left: Any = False) -> Floats:
        """Return the values with a row for each position and a column for each case."""
        cases = np.arange(self.coefficients.shape[2])
        return self.at(cases, np.asarray(positions, float)[:, None], np.asarray(from_left)[..., None])

    def zeros(self) -> Places:
        """Return where each case is zero. A jump across zero is not among them.

        SciPy drops a case's first root if it equals the last root of the case before. So each case gets one more
        piece, beyond the beam, whose root stands between those two.
        """
        length = self.breaks[-1]
        beyond = np.zeros_like(self.coefficients[:, :1])
        beyond[-2], beyond[-1] = 1, -length / 2
        longer = Diagram(np.concatenate([self.coefficients, beyond], axis=1), np.append(self.breaks, 2 * length))
        roots = longer._polynomial().roots(discontinuity=False, extrapolate=False)
        case = np.repeat(np.arange(len(roots)), [len(of_case) for of_case in roots])
        position = np.concatenate(list(roots))
        is_root = position <= length  # That leaves out NaN too, which marks a piece that is zero throughout.
        return Places(case[is_root], position[is_root])


class Column(NamedTuple):
    """One kind of load on one span or overhang, by its index among the beam's parts."""

    kind: str
    part: int


@dataclass(frozen=True)
class Solution:
    """A beam's response to each of the `columns`.

    `reactions` has a row for each support, and `point_forces` one for each of `point_positions`. `axial` holds the
    compression from each kind of load.
    """

    beam: Beam
    columns: tuple[Column, ...]
    shear: Diagram
    moment: Diagram
    deflection: Diagram
    reactions: Floats
    point_positions: Floats
    point_forces: Floats
    axial: dict[str, float]

    @property
    def kinds(self) -> tuple[str, ...]:
        """The kinds of load that act across the member."""
        return tuple(dict.fromkeys(column.kind for column in self.columns))


def solve_beam(beam: Beam, loads: Sequence[Load]) -> Solution:
    """Return the response of a stable beam.

    The unknowns of one linear solve are the reactions, and the moment, slope and deflection at the left end. Each is
    first carried along the beam as a column of its own, beside those of the loads.
    """
    kinds = {load.kind for load in loads if not isinstance(load, AxialLoad)}
    columns = tuple(Column(kind, part) for kind in KINDS if kind in kinds for part in range(len(beam.parts)))
    breaks = _breaks(beam, loads)
    supports, known = len(beam.supports), len(columns)
    total = known + supports + 3
    end_moment, end_slope, end_deflection = np.eye(total)[-3:]

    intensity = _intensity(beam, loads, breaks, columns, total)
    pressing = _point_forces(beam, loads, breaks, columns, total)
    lifting = -pressing
    lifting[np.searchsorted(breaks, beam.supports), known + np.arange(supports)] = 1
    lifted = np.cumsum(lifting, axis=0)

    spread = Diagram(-intensity, breaks).integral()
    shear = spread.plus(lifted[:-1])
    moment = shear.integral().plus(end_moment)
    stiffness = beam.pieces_at((breaks[:-1] + breaks[1:]) / 2)
    slope = Diagram(-moment.coefficients / stiffness[:, None], breaks).integral().plus(end_slope)
    deflection = slope.integral().plus(end_deflection)

    conditions = np.vstack(
        [
            spread.in_every_case([beam.length]) + lifted[-1],
            deflection.in_every_case(beam.supports),
            (slope if beam.fixed_left else moment).in_every_case([0.0]),
            (slope if beam.fixed_right else moment).in_every_case([beam.length]),
        ]
    )
    conditions /= np.abs(conditions[:, known:]).max(axis=1, keepdims=True)
    unknowns = np.linalg.solve(conditions[:, known:], -conditions[:, :known])
    weights = np.hstack([np.eye(known), unknowns.T])
    is_loaded = pressing.any(axis=1)
    return Solution(
        beam,
        columns,
        shear.combined(weights),
        moment.combined(weights),
        deflection.combined(weights),
        unknowns[:supports],
        breaks[is_loaded],
        pressing[is_loaded, :known],
        _axial_forces(loads),
    )


def _breaks(beam: Beam, loads: Sequence[Load]) -> Floats:
    """Return the positions where a polynomial may change."""
    positions = {0.0, beam.length, *beam.supports}
    for lap in beam.laps:
        positions.update(lap)
    for load in loads:
        if isinstance(load, LineLoad):
            positions.update(load.stretch)
        elif isinstance(load, PointLoad):
            positions.add(load.position)
    return np.array(sorted(positions))


def _intensity(beam: Beam, loads: Sequence[Load], breaks: Floats, columns: Sequence[Column], total: int) -> Floats:
    """Return the coefficients of the spread load."""
    coefficients = np.zeros((2, len(breaks) - 1, total))
    parts = beam.part_at(breaks[:-1])
    for load in loads:
        if not isinstance(load, LineLoad):
            continue
        start, end = load.stretch
        gradient = (load.last - load.first) / load.stretch.length
        for piece in np.flatnonzero((breaks[:-1] >= start) & (breaks[1:] <= end)):
            column = columns.index(Column(load.kind, parts[piece]))
            coefficients[:, piece, column] += gradient, load.first + gradient * (breaks[piece] - start)
    return coefficients


def _point_forces(beam: Beam, loads: Sequence[Load], breaks: Floats, columns: Sequence[Column], total: int) -> Floats:
    """Return the point load at each break, in each column."""
    forces = np.zeros((len(breaks), total))
    parts = beam.part_at(breaks)
    for load in loads:
        if isinstance(load, PointLoad):
            index = np.searchsorted(breaks, load.position)
            forces[index, columns.index(Column(load.kind, parts[index]))] += load.force
    return forces


def _axial_forces(loads: Sequence[Load]) -> dict[str, float]:
    forces: dict[str, float] = {}
    for load in loads:
        if isinstance(load, AxialLoad):
            forces[load.kind] = forces.get(load.kind, 0.0) + load.force
    return forces
