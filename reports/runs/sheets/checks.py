"""Works out a sheet's `check` lines."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from clauses.core.expression import Expression
from clauses.core.nodes import build, operation
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.dimension import NUMBER, Dimension
from clauses.units.unit import Unit
from reports.inputs.sheets.fences import Line
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.evaluation import Evaluation
from reports.runs.sheets.named_values import Names
from reports.runs.sheets.quantities import Quantities, read_sheet_unit
from reports.runs.sheets.result_units import units_of_sides
from reports.runs.sheets.signs import size_of
from reports.runs.sheets.values import Derivation, Value

_SIGNED = re.compile(r"signed\b:? ?(.+)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Check:
    """A check line, worked out. `units` holds the unit that the sides of each dimension print in.

    A single inequality whose limit is above zero has a `utilisation`: the side that must be the smaller over the other.
    It `is_signed` if the author has said that its signs are meant.
    """

    line: Line
    condition: Expression
    step: Step
    units: Mapping[Dimension, Unit]
    utilisation: float | None
    uses: tuple[Value, ...]
    derivation: Derivation | None
    is_signed: bool

    @property
    def holds(self) -> bool:
        """Whether the condition is true."""
        return bool(self.step.value)


def work_check(line: Line, number: int, quantities: Quantities, settings: Settings) -> Check:
    """Return the sheet's check with this number. Raises `InputError` for a wrong one, or a pass that is withheld."""
    unmarked = _without_signed(line, quantities.names)
    line, is_signed = unmarked or line, unmarked is not None
    worked = Evaluation(line, "condition", quantities, settings)
    condition, values = worked.expression, worked.values
    with worked.explaining():
        step = worked.step(Variable(f"check{number}__", meaning=line.meaning))
        units = units_of_sides(condition, values, composes=not settings.is_earlier)
        if line.unit is not None:
            if (unit := read_sheet_unit(line.unit)).dimension not in units:
                raise InputError(f"nothing that it compares is {unit.dimension}, as {unit.pretty} is.")
            units[unit.dimension] = unit
    if step.value and not is_signed and not settings.is_earlier:
        _withhold_by_sign(worked, quantities.names)
    uses = tuple(worked.uses.values())
    return Check(line, condition, step, units, _utilisation(condition, values), uses, worked.derivation, is_signed)


def _without_signed(line: Line, names: Names) -> Line | None:
    """Return the line without the word "signed" that starts it, or None. A value of that name is no such word."""
    marked = _SIGNED.fullmatch(line.text)
    if not marked or (names.is_set(line.text[: len("signed")]) and not re.match(r"\w", marked[1])):
        return None
    return replace(line, text=marked[1])


def _withhold_by_sign(worked: Evaluation, names: Names) -> None:
    """Raise `InputError` if a check that passes would fail with its negative values taken by their sizes."""
    condition, sizes = worked.by_size()
    sides = sizes.failing_sides(condition.written, condition)
    if sides is None:
        return
    small, large = sides
    outcome = f"it fails, with a utilisation of {small / large:.4g}" if small > large > 0 else "it fails"
    signed = names.trail(value for value in worked.uses.values() if size_of(value) != value.value)
    raise InputError(
        f"the pass is withheld, as it rests on a sign: with each negative value taken by its size, {outcome}. "
        f'Write abs() round what is negative, or start the line with "check signed" if the signs are meant.{signed}'
    )


def _utilisation(condition: Expression, values: Mapping[str, float]) -> float | None:
    """Return the side that must be the smaller over the other. None unless it is one inequality, not of °C or °F."""
    op, sides = operation(condition.written)
    if op not in ("<", "<=", ">", ">="):
        return None
    small, large = (condition.sides[side] for side in (sides if "<" in op else sides[::-1]))
    if (large.dimension or NUMBER).scale or not 0 < small(values) < 1e100 * large(values) < math.inf:
        return None
    return float(Expression(build("/", small.written, large.written), condition.variables)(values))
