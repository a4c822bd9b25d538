"""A member with loads, with the facts that its design needs at every step."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.inputs.loading import Layout
from clauses.inputs.member import Inputs
from clauses.spans.beam import Braces, Indexes
from clauses.spans.cases import Cases
from clauses.spans.segments import longest_gap
from clauses.spans.solver import Solution, solve_beam

ASKING_FOR_TORSION = frozenset(("B_omega", "m_t", "e_t", "load_at"))
_SHORTEST = 20.0


@dataclass(frozen=True)
class LoadedMember:
    """A member's `inputs`, and the `layout` of its spans and loads."""

    inputs: Inputs
    layout: Layout

    @cached_property
    def solution(self) -> Solution:
        return solve_beam(self.layout.beam, self.layout.loads)

    @cached_property
    def calculator(self) -> Calculator:
        """A calculator for the properties of its section."""
        return Calculator(self.inputs.route(), self.inputs.values)

    @cached_property
    def depth(self) -> float | None:
        """The depth of its section, or None if it has no sizes."""
        if points := self.inputs.choices.get("points"):
            return float(np.ptp(points, axis=0).max())
        return float(self.calculator.need("h_o")) if self.calculator.can("h_o") else None

    @property
    def is_sheeted(self) -> bool:
        """Whether sheeting is screwed to its top flange."""
        return bool(self.inputs.choices.get("through_fastened"))

    @property
    def top(self) -> Braces:
        """The braces of its top flange, which sheeting holds continuously."""
        return Braces(continuous=True) if self.is_sheeted else self.layout.top

    @cached_property
    def shortest(self) -> float:
        """The least unbraced length that is used: the depth, or the length of a hole. A longer one is always safe."""
        hole = self.calculator.need("L_h") if self.calculator.can("L_h") else 0.0
        return float(max(self.depth or 0.0, hole, _SHORTEST))

    @cached_property
    def held_every(self) -> float:
        """The longest gap between points where both flanges are held."""
        return max(longest_gap(self.layout.beam, self.top, self.layout.bottom), self.shortest)

    @property
    def column_lengths(self) -> dict[str, float]:
        """Its unbraced lengths in compression."""
        longest_span = max(span.length for span in self.layout.beam.spans)
        return {"L_x": longest_span, "L_y": self.held_every, "L_t": self.held_every}

    @property
    def is_sheathed(self) -> bool:
        """Whether sheathing keeps it from twisting: the user says so, or asks for torsion with both flanges held."""
        asks_for_torsion = not ASKING_FOR_TORSION.isdisjoint(self.inputs.raw)
        is_held = self.top.continuous and self.layout.bottom.continuous
        return self.inputs.choices.get("twist_held") == "sheathing" or (asks_for_torsion and is_held)

    def for_fasteners(self, cases: Cases, case: Indexes) -> dict[str, Value]:
        """Return what the fasteners of a pair need to know in these cases. A single section needs nothing."""
        if "built_up" not in self.inputs.choices:
            return {}
        beam = self.layout.beam
        shortest_span = min(span.length for span in beam.spans or beam.parts)
        return {"span": shortest_span, "w_ux": cases.greatest_spread_load[case]}

    def holds(self, name: str) -> bool:
        """Return whether coldcalc holds the rules of this check for the member's code."""
        return any(check.name == name and check.is_held_for(self.inputs.code) for check in self.inputs.library.checks)
