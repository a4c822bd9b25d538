"""Reads the .dat file of CalculiX, which may still be growing. Raises `ValueError` for one that makes no sense."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from clauses.sections.polyline import Array

# Fortran leaves out the E of an exponent with three digits.
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[+-]\d{3})")
_HEADING = re.compile(r"^ *(displacements|stresses|total force) .*for set (\w+) and time.*\n", re.MULTILINE)
_END_OF_STEP = re.compile(r"total force [^\n]*\n\s*\S[^\n]*\n")
_FACTOR = re.compile(r"^ +\d+ +(\S+) *$", re.MULTILINE)


@dataclass(frozen=True)
class Increment:
    """One converged step: the movement of the loaded end, the load, and the text that has the whole state."""

    shortening: float
    load: float
    blocks: dict[tuple[str, str], str]

    def movements(self) -> Array:
        """A row for each node: its number, and its movement along x, y and z."""
        return _table(self.blocks, ("displacements", "SHELL"), 4)

    def stresses(self) -> Array:
        """Von Mises stress in the four quarters of each element: the greater of two points through the thickness."""
        xx, yy, zz, *shears = _table(self.blocks, ("stresses", "SHELL"), 8).T[2:]
        normal = ((xx - yy) ** 2 + (yy - zz) ** 2 + (zz - xx) ** 2) / 2
        return np.sqrt(normal + 3 * np.square(shears).sum(axis=0)).reshape(-1, 2, 4).max(axis=1)


def split_increments(text: str) -> tuple[list[Increment], str]:
    """The whole steps at the start of `text`, and the rest of it."""
    found, start = [], 0
    for end in _END_OF_STEP.finditer(text):
        parts = _HEADING.split(text[start : end.end()])[1:]
        blocks = {(kind, name): body for kind, name, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True)}
        shortening = _table(blocks, ("displacements", "END"), 4)[0, 3]
        found.append(Increment(float(shortening), float(_table(blocks, ("total force", "DRIVER"), 3)[0, 2]), blocks))
        start = end.end()
    return found, text[start:]


def lowest_factor(text: str) -> float:
    """The lowest positive buckling factor."""
    listed = text.partition("B U C K L I N G   F A C T O R")[2]
    factors = _numbers(" ".join(_FACTOR.findall(listed)))
    if not (factors > 0).any():
        raise ValueError("it has no positive buckling factor")
    return float(factors[factors > 0].min())


def _table(blocks: dict[tuple[str, str], str], key: tuple[str, str], columns: int) -> Array:
    rows = [line.split()[:columns] for line in blocks.get(key, "").splitlines() if line.strip()]
    if not rows or any(len(row) != columns for row in rows):
        raise ValueError(f"its {key[0]} are missing or cut short")
    return _numbers(" ".join(word for row in rows for word in row)).reshape(len(rows), columns)


def _numbers(text: str) -> Array:
    found = np.array(_BARE_EXPONENT.sub("E", text).split(), dtype=float)
    if not (np.abs(found) < 1e100).all():
        raise ValueError("it holds a number that is not finite")
    return found
