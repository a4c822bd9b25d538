"""A column as the shell model sees it: its sizes, steel, ends and imperfections, in N and mm."""

from __future__ import annotations

from dataclasses import dataclass

from clauses.sections.outline import Outline
from clauses.sections.polyline import Array


@dataclass(frozen=True, eq=False)
class SectionMode:
    """A local or distortional mode by finite strip. `shape` is the movement of `points` in the section's plane."""

    name: str
    stress: float
    half_wavelength: float
    points: Array
    shape: Array


@dataclass(frozen=True, eq=False)
class Column:
    """A column to analyse, in N and mm. `amplitudes` sizes its "global", "local" and "distortional" imperfections.

    `asked_for` names the imperfections that the user has set, which are applied even where they hardly matter.
    """

    outline: Outline
    L: float
    fixed: bool
    E: float
    nu: float
    f_y: float
    modes: tuple[SectionMode, ...]
    amplitudes: dict[str, float]
    asked_for: frozenset[str] = frozenset()
