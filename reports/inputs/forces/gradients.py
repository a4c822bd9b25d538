"""Holds a given C_b or C_m against the moments of each load case.

The forces do not say where the braces are. So a factor is contradicted only if it is kinder than that of every length
between braces that holds the greatest moment.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clauses.design.notice import Notice
from clauses.library import LIBRARY
from reports.inputs.forces.diagrams import Diagrams
from reports.inputs.forces.grouping import Floats, Indexes, Mask
from reports.inputs.forces.member_facts import MemberFacts
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.peaks import signs_of_shear

_TOLERANCE = 1.06
"""Accepted rules for one diagram differ so much: C_b for a moment that falls to zero is 1.67 or 1.75."""
_PLACINGS = np.linspace(0, 1, 9)
_QUARTERS = np.linspace(0, 1, 5)
_MOST_OF_LENGTH = 0.8
"""Stations over this share of the length between braces stand for all of it: programs leave out the joints."""
_STRAIGHT = 0.1
"""A diagram that leaves its chord by more than this share of its greatest moment has load between the supports."""


def _quarter_moments(moments: Floats, peak: Floats) -> dict[str, Floats]:
    sizes = np.abs(moments)
    return {"M_max": np.maximum(peak, sizes.max(axis=0)), "M_A": sizes[1], "M_B": sizes[2], "M_C": sizes[3]}


def _end_ratio(moments: Floats, peak: Floats) -> dict[str, Floats]:
    """Return the lesser end moment over the greater. With load between the ends it is -1, as for a uniform moment."""
    start, end = moments[0], moments[-1]
    chord = start + np.multiply.outer(_QUARTERS, end - start)
    greater = np.maximum(np.abs(start), np.abs(end))
    is_straight = (np.abs(moments - chord).max(axis=0) <= _STRAIGHT * peak) & (greater >= (1 - _STRAIGHT) * peak)
    ratio = -start * end / np.where(is_straight, greater, 1) ** 2
    return {"M_ratio": np.where(is_straight, ratio, -1.0)}


@dataclass(frozen=True)
class _Factor:
    """A factor for the gradient of `moment`, over the longest of `lengths`.

    `measure` takes the moments at the quarter points, and the greatest, and returns the inputs of `clause` in order.
    """

    key: str
    clause: str
    inputs: tuple[str, ...]
    measure: Callable[[Floats, Floats], dict[str, Floats]]
    moment: str
    lengths: tuple[str, ...]
    greater_is_kinder: bool

    def kindness(self, value: Floats) -> Floats:
        return value if self.greater_is_kinder else 1 / value


_FACTORS = (
    _Factor("C_b", "lateral.C_b", ("M_max", "M_A", "M_B", "M_C"), _quarter_moments, "M_ux", ("L_y", "L_t"), True),
    _Factor("C_m", "amplifier.C_m", ("M_ratio",), _end_ratio, "M_ux", ("L_x",), False),
    _Factor("C_m_yy", "amplifier.C_m_yy", ("M_ratio_yy",), _end_ratio, "M_uy", ("L_y",), False),
    _Factor("C_TF", "lateral.C_TF", ("M_ratio_TF",), _end_ratio, "M_uy", ("L_x", "L_t"), False),
)
KEYS = frozenset(key for factor in _FACTORS for key in (factor.key, *factor.inputs))
"""The factors, and what they are found from."""


class Contradiction(NamedTuple):
    """The `rows` of the table whose moments contradict a given factor, and the `values` that they show, in N and mm."""

    doubt: Notice
    rows: Indexes
    values: Mapping[str, Floats]


def any_is_given(facts: MemberFacts) -> bool:
    """Return whether any member is given a factor for the gradient of a moment."""
    return bool(facts.has_any(KEYS).any())


def contradictions(
    forces: Mapping[str, Forces], diagrams: Diagrams, facts: MemberFacts, member_of_row: Indexes
) -> Iterator[Contradiction]:
    """Yield the rows whose member is given a kinder factor than the moments of their load case allow."""
    for factor in _FACTORS:
        if factor.moment in forces:
            yield from _contradictions_of(factor, forces, diagrams, facts, member_of_row)


def _contradictions_of(
    factor: _Factor, forces: Mapping[str, Forces], diagrams: Diagrams, facts: MemberFacts, member_of_row: Indexes
) -> Iterator[Contradiction]:
    members = member_of_row[diagrams.rows]
    given = facts.worked_out(factor.key, (factor.key, *factor.inputs))[members]
    braced = np.fmax.reduce([facts.length_between_braces(key) for key in factor.lengths])[members]
    judged = (factor.kindness(given) > 1) & (braced > 0) & ~np.isnan(diagrams.positions)
    curves = _Curves.of(forces, factor.moment, diagrams, judged)
    if curves is None:
        return
    rows, members = diagrams.rows[curves.kept], members[curves.kept]
    shown = _kindest(factor, curves, braced[curves.kept][curves.firsts])
    shown = {key: values[curves.number] for key, values in shown.items()}
    contradicted = factor.kindness(given[curves.kept]) > _TOLERANCE * factor.kindness(shown[factor.key])
    doubt = Notice(
        "The {key} that is given does not suit the moments of this load case. Give the one that they show, or leave "
        "it out.",
        {"key": factor.key},
    )
    is_typed = facts.has_any([factor.key])[members]
    for wrong, keys in ((contradicted & is_typed, (factor.key,)), (contradicted & ~is_typed, factor.inputs)):
        if wrong.any():
            yield Contradiction(doubt, rows[wrong], {key: shown[key][wrong] for key in keys})


def _kindest(factor: _Factor, curves: _Curves, braced: Floats) -> dict[str, Floats]:
    """Return the factor and its inputs for each diagram, where the braces stand so that the factor is kindest."""
    extent = curves.end - curves.start
    braced = np.where(extent >= _MOST_OF_LENGTH * braced, np.minimum(braced, extent), braced)
    earliest, latest = np.minimum(curves.start, curves.end - braced), np.maximum(curves.start, curves.end - braced)
    clause = LIBRARY.get(factor.clause)
    kindest: dict[str, Floats] = {}
    for placing in _PLACINGS:
        first_brace = np.clip(curves.peak_at - placing * braced, earliest, latest)
        for sign in curves.signs:
            moments = np.array([curves.at(first_brace + share * braced, sign) for share in _QUARTERS])
            values = dict(zip(factor.inputs, factor.measure(moments, curves.peak).values(), strict=True))
            values[factor.key] = np.asarray(clause.apply(dict(values), {}).value)
            kindest = kindest or values
            is_kinder = factor.kindness(values[factor.key]) > factor.kindness(kindest[factor.key])
            kindest = {key: np.where(is_kinder, values[key], kindest[key]) for key in values}
    return kindest


class _Curves:
    """The moment along each of some diagrams, in N and mm. `kept` marks their rows among those of `Diagrams`.

    `number` gives each row's diagram. `firsts`, `start`, `end`, `peak` and `peak_at` have an item for each diagram.
    Between two stations the moment is a straight line, or a curve whose slopes are the shears times one of `signs`.
    """

    def __init__(self, kept: Mask, diagrams: Diagrams, moments: Floats, shears: Floats, signs: tuple[int, ...]):
        self.kept, self.signs = kept, signs
        self._x, self._moments, self._shears = diagrams.positions[kept], moments[kept], shears[kept]
        _, self.firsts, self.number = np.unique(diagrams.number[kept], return_index=True, return_inverse=True)
        self._lasts = np.append(self.firsts[1:], len(self.number)) - 1
        self.start, self.end = self._x[self.firsts], self._x[self._lasts]
        peak_rows = np.lexsort((np.abs(self._moments), self.number))[self._lasts]
        self.peak, self.peak_at = np.abs(self._moments[peak_rows]), self._x[peak_rows]
        # All diagrams are laid end to end, so that one search finds the stations around a point of each.
        self._offsets = np.arange(len(self.firsts)) * (np.ptp(self._x) + 1)
        self._laid_out = self._x + self._offsets[self.number]

    @classmethod
    def of(cls, forces: Mapping[str, Forces], key: str, diagrams: Diagrams, judged: Mask) -> _Curves | None:
        """Return the curves of the `judged` diagrams that have a moment and a length, or None if there are none."""
        moments = forces[key].values[diagrams.rows] * forces[key].unit.factor
        steps_on = np.append(np.diff(diagrams.positions) > 0, False) & np.append(np.diff(diagrams.number) == 0, False)
        kept = judged[: len(moments)] & np.isin(diagrams.number, diagrams.number[moments != 0])
        kept &= np.isin(diagrams.number, diagrams.number[steps_on[: len(moments)]])
        if not kept.any():
            return None
        if key != "M_ux" or "V_u" not in forces:
            return cls(kept, diagrams, moments, np.zeros(len(moments)), (0,))
        shears = forces["V_u"].values[diagrams.rows] * forces["V_u"].unit.factor
        return cls(kept, diagrams, moments, shears, (0, *signs_of_shear(forces, diagrams)))

    def at(self, x: Floats, sign: int) -> Floats:
        """Return each diagram's moment at its `x`, which is 0 beyond its stations. A `sign` of 0 draws it straight."""
        inside = np.clip(x, self.start, self.end)
        near = np.searchsorted(self._laid_out, inside + self._offsets, "right") - 1
        near = np.clip(near, self.firsts, self._lasts - 1)
        far = near + 1
        gap = self._x[far] - self._x[near]
        share = (inside - self._x[near]) / np.where(gap > 0, gap, 1)
        straight = self._moments[near] + share * (self._moments[far] - self._moments[near])
        # An even load, equal to the change in the shear, bends the line into a parabola.
        bulge = sign * (self._shears[near] - self._shears[far]) * gap * share * (1 - share) / 2
        return np.where(np.isclose(x, inside, atol=1e-3), straight + bulge, 0.0)
