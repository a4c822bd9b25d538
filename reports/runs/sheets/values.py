"""A value of a sheet, with how it was found."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from clauses.calculation import Calculation
from clauses.core.clause import Clause
from clauses.core.expression import Expression
from clauses.core.nodes import Node
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.members.results import Assessment
from clauses.units.dimension import Dimension
from clauses.units.unit import Unit
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lookup import RowsUsed
from reports.runs.sheets.result_units import units_of_sides
from reports.runs.sheets.traits import Traits


@dataclass(frozen=True, eq=False)
class Value:
    """A named value, in N and mm: an input, a formula's result with its `step`, or the result of a `member`.

    The result of a clause's call has its `calculation`, as has a member's that none of its checks needed. A formula
    `uses` other values, in any of its branches. A text's value is its place among the sheet's texts.
    """

    name: str
    variable: Variable
    value: float
    line: Line
    step: Step | None = None
    member: Assessment | None = None
    calculation: Calculation | None = None
    traits: Traits = Traits()  # noqa: RUF009
    uses: tuple[Value, ...] = ()
    derivation: Derivation | None = None

    @property
    def is_input(self) -> bool:
        return self.step is None and self.member is None and self.calculation is None

    @property
    def formula(self) -> Node:
        """The expanded formula of a value that has a `step`, with all its branches."""
        assert self.step and isinstance(self.step.rule, Clause)
        return self.derivation.expanded if self.derivation else self.step.rule.written


@dataclass(frozen=True)
class Derivation:
    """How a formula with branches, calls or texts came to its resolved form.

    `reason` joins the comparisons that chose its branches, and `values` has the values that stand in them.
    """

    typed: Node
    expanded: Node
    reason: Expression | None
    values: Mapping[str, float]
    functions: tuple[Function, ...]
    rows: tuple[RowsUsed, ...]
    called: tuple[Value, ...]

    @property
    def units(self) -> dict[Dimension, Unit]:
        """The unit that the compared sides of each dimension print in."""
        return units_of_sides(self.reason, self.values) if self.reason else {}
