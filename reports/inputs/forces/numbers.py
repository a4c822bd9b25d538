"""The numbers of a table of forces."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from clauses.errors import InputError
from clauses.units.reader import NumberStyle
from clauses.units.unit import FORCE, Dimension, Unit, read_unit
from reports.inputs.forces.captions import MOMENT
from reports.inputs.forces.columns import option
from reports.inputs.forces.grouping import Floats
from reports.inputs.tables.cases import SAME_DIGITS, SEPARATOR, Cases
from reports.inputs.tables.column import Column
from reports.inputs.tables.decimal_mark import settle
from reports.inputs.tables.grid import STORED
from reports.inputs.tables.numbers import amounts, read_column

_USUAL_UNITS = {(FORCE, False): "kN", (FORCE, True): "kip", (MOMENT, False): "kN*m", (MOMENT, True): "kip*in"}
"""By dimension, and by whether the file's unit is a US one."""
_ROUND_OFF = 1e-6
"""A force below this share of its usual unit counts as zero, whatever the section."""
_MOST_PROBLEMS = 20


def usual_unit(dimension: Dimension, is_us: bool) -> Unit | None:
    """Return the unit that forces or moments are usually given in, or None for anything else."""
    text = _USUAL_UNITS.get((dimension, is_us))
    return read_unit(text) if text else None


class Forces(NamedTuple):
    """An array of forces or moments in one unit."""

    values: Floats
    unit: Unit

    def in_unit(self, unit: Unit) -> Forces:
        """Return the same forces in another unit."""
        return Forces(self.values * (self.unit.factor / unit.factor), unit)

    def in_usual_unit(self) -> Forces:
        """Return the same forces in kN, kN·m, kip or kip·in, if their unit is a smaller one."""
        usual = usual_unit(self.unit.dimension, bool(self.unit.is_us)) or self.unit
        return self.in_unit(usual) if self.unit.factor < usual.factor else self

    def without_round_off(self) -> Forces:
        """Return the same forces, with 0 for NaN and for what is only the round-off of a number."""
        counts = np.abs(self.in_usual_unit().values) >= _ROUND_OFF
        return Forces(np.where(counts, self.values, 0.0), self.unit)


def number_style(text: Cases, numeric: Sequence[Column], declared: str | None) -> NumberStyle:
    """Return the style of the numbers. Their own decimal mark beats one that the job has `declared`."""
    if declared:
        shapes = set()
        for column in numeric:
            shapes.update(text.text(column).translate(SAME_DIGITS).split(SEPARATOR))
        evident = NumberStyle.of(shape for shape in shapes if STORED not in shape).mark
        if evident not in (None, declared):
            declared = None
    style = settle(text.batches, numeric, declared, text.delimiter == ";", text.file)
    problems = [problem for batch in text.batches for of_row in batch.problems.values() for problem in of_row]
    if problems:
        raise InputError(problems[:_MOST_PROBLEMS])
    return style


def read_demands(text: Cases, column: Column, usual: Unit) -> Forces:
    """Return a column that is read as a demand. Raises `InputError` for a cell that is none."""
    unit = read_unit(column.unit) if column.unit else usual
    given = option(column, unit.text)
    values = read_column(
        text,
        column,
        unit,
        if_blank="is blank. Write 0 where there is no force.",
        if_no_unit=f"has no unit. Put it in the header or in a row under it, or give it with {given}.",
    )
    return Forces(values, unit).without_round_off()


def read_spare(text: Cases, column: Column) -> Forces:
    """Return the numbers of a column that is not read, with 0 for any other cell."""
    unit = read_unit(column.unit if column.dimension in (FORCE, MOMENT) else "")
    return Forces(amounts(text, column), unit).without_round_off()


def drop_trailing_minus(text: Cases, column: Column) -> None:
    """Rewrite 60- as 60, as it was read while headers alone told the meaning."""
    if f"-{SEPARATOR}" in text.text(column):
        text.rewrite(column, [re.sub(r"(?<=\d)-$", "", cell) for cell in text.cells(column)])
