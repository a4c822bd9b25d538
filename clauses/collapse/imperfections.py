"""The shapes of a column's imperfections, and the combinations of them that must be tried."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from clauses.collapse.column import Column, SectionMode
from clauses.collapse.mesh import Mesh, distances, resampled
from clauses.sections.polyline import Array
from clauses.sections.properties import section_properties

MANY_WAVES = 5
"""With so many half-waves, neither their exact number nor their sign changes the strength."""

# A flexural second mode is tried first when it buckles below this multiple of the first one's stress. It then often
# gives the lowest peak, and the sooner that is known, the sooner the other runs can be cut short.
_CLOSE = 1.2


@dataclass(frozen=True, eq=False)
class GlobalMode:
    """A mode in which the section keeps its shape: it moves by `shift` and turns by `twist` about `centre`."""

    name: str
    stress: float
    centre: Array
    shift: Array
    twist: float

    def shape(self, points: Array) -> Array:
        """The movement of these points of the section."""
        x, y = (points - self.centre).T
        return self.shift + self.twist * np.column_stack([-y, x])


@dataclass(frozen=True)
class Part:
    """One mode within an imperfection. `amplitude` is its greatest movement along x or y, with its sign."""

    mode: str
    amplitude: float
    half_waves: int = 1


@dataclass(frozen=True, eq=False)
class Imperfection:
    """A combination of modes, and the `offsets` in mm that it adds to the x and y of each point of the mesh."""

    parts: tuple[Part, ...]
    offsets: Array

    def points(self, mesh: Mesh) -> Array:
        """The mesh's grid of points with this imperfection."""
        found = mesh.points.copy()
        found[..., :2] += self.offsets
        return found


def global_modes(column: Column) -> list[GlobalMode]:
    """The two lowest modes of flexure and twist, from the eigenvalue problem of a thin-walled beam."""
    from scipy.linalg import eigh

    p = section_properties(column.outline)
    curvature = (math.pi / column.L * (2 if column.fixed else 1)) ** 2
    stiffness = column.E * curvature * np.array([[p.I_y, p.I_xy, 0], [p.I_xy, p.I_x, 0], [0, 0, p.C_w]])
    stiffness[2, 2] += column.E / (2 * (1 + column.nu)) * p.J
    polar = (p.I_x + p.I_y) / p.A + p.x_0**2 + p.y_0**2
    loads, vectors = eigh(stiffness, np.array([[1, 0, p.y_0], [0, 1, -p.x_0], [p.y_0, -p.x_0, polar]]))
    centre, found = np.array([p.x_c + p.x_0, p.y_c + p.y_0]), []
    for load, (u, v, twist) in zip(loads[:2], vectors.T, strict=False):
        moves, turns = math.hypot(u, v), abs(twist) * math.sqrt(polar)
        name = "flexural" if turns < 1e-6 else "torsional" if moves < 1e-6 else "flexural-torsional"
        found.append(GlobalMode(name, float(load) / p.A, centre, np.array([u, v]), float(twist)))
    return found


def half_waves(column: Column, mode: SectionMode) -> int:
    """How many buckles of this mode the column holds. Many are made an odd number, symmetric about mid-length."""
    count = column.L / mode.half_wavelength
    return max(1, round(count)) if round(count) < MANY_WAVES else max(MANY_WAVES, 2 * round((count - 1) / 2) + 1)


def imperfections(column: Column, mesh: Mesh, modes: Sequence[SectionMode]) -> list[Imperfection]:
    """Each global mode together with `modes`, in every combination of signs that is not a mirror image of another."""
    at = distances(mesh.section)
    sectional = []
    for mode in modes:
        part = Part(mode.name, column.amplitudes[mode.name], half_waves(column, mode))
        if part.amplitude:
            sectional.append((part, _field(column, mesh, part, resampled(mode.shape, distances(mode.points), at))))
    bows, (first, second) = [], global_modes(column)
    for bow in (first, second):
        part = Part(bow.name, column.amplitudes["global"])
        bows.append((part, _field(column, mesh, part, bow.shape(mesh.section))))
    found = []
    close = second.name == "flexural" != first.name and second.stress < _CLOSE * first.stress
    for index in (0,) if not column.amplitudes["global"] else (1, 0) if close else (0, 1):
        parts, fields = zip(bows[index], *sectional, strict=True)
        seen: list[Array] = []
        for signs in product(*((1, -1) if part.half_waves < MANY_WAVES else (1,) for part in parts)):
            offsets = np.tensordot(signs, fields, 1)
            if not any(_alike(image, other) for image in _images(column, mesh, offsets) for other in seen):
                seen.append(offsets)
                pairs = zip(parts, signs, strict=True)
                signed = tuple(replace(part, amplitude=sign * part.amplitude) for part, sign in pairs if part.amplitude)
                found.append(Imperfection(signed, offsets))
    return found


def _alike(offsets: Array, others: Array) -> bool:
    return np.allclose(offsets, others, atol=1e-3 * np.abs(others).max())


def _field(column: Column, mesh: Mesh, part: Part, shape: Array) -> Array:
    """A section's shape in sine waves along the column. At fixed ends the waves start with no slope."""

    def waves(z: Array) -> Array:
        angle = math.pi * z / column.L
        return np.sin(part.half_waves * angle) * (np.sin(angle) if column.fixed else 1)

    along = waves(mesh.stations) / np.abs(waves(np.linspace(0, column.L, 40 * part.half_waves + 1))).max()
    # Symmetry makes ties for the greatest component, so the first large one sets the sign.
    greatest = np.abs(shape).max()
    sign = np.sign(shape[np.abs(shape) > 0.99 * greatest][0])
    return part.amplitude * along[:, None, None] * shape * sign / greatest


def _images(column: Column, mesh: Mesh, offsets: Array) -> Iterator[Array]:
    """The offsets, and each image of them under a symmetry of the straight column."""
    section = mesh.section - mesh.section.mean(axis=0)
    found = [offsets]
    for flip in ((1, -1), (-1, 1), (-1, -1)):
        if np.allclose(section[::-1] * flip, section, atol=1e-3 * column.outline.t):
            found.append(offsets[:, ::-1] * flip)
    yield from found
    if math.isclose(mesh.stations[-1], column.L):
        yield from (image[::-1] for image in found)
