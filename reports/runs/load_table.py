"""A load table: the available strength of some sections, against length and grade."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from clauses.core.variable import Variable
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.keys import canonical
from clauses.inputs.values import Reading, read_value
from clauses.sections.catalogue import read_section_name
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import LENGTH
from reports.inputs.schedules.column import UNUSED
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.table import Schedule
from reports.runs.evaluate import check_groups
from reports.runs.groups import Group
from reports.runs.results import Results
from reports.runs.workers import Workers

MAX_LENGTHS = 1_000
MAX_CASES = 1_000_000

_SECTION_KEYS = ("shape", "points", "b_w", "b_f", "b_s", "t")
_FIXED_BY_LENGTH = ("P_G", "f_G", "P_FT", "f_FT", "P_Fm", "f_Fm")


@dataclass(frozen=True)
class Listed:
    """A section of the table. `row` is its row in a `schedule` of sections."""

    name: str
    keys: Mapping[str, str]
    row: int | None = None
    problems: Sequence[Problem] = ()
    schedule: Schedule | None = None


def listed_sections(names: Sequence[str], schedule: Schedule | None) -> list[Listed]:
    found = [Listed(name, {"section": name}) for name in dict.fromkeys(read_section_name(n).name for n in names)]
    for row in schedule.rows() if schedule else ():
        name = row.keys.get("section", row.name) if row.name == f"Row {row.number}" else row.name
        found.append(Listed(name, row.keys, row.number, row.problems, schedule))
    if not found:
        raise InputError("name the sections, such as 600S162-54, or give a file of them with --sections.")
    return found


def read_lengths(texts: Sequence[str], variable: Variable, style: NumberStyle) -> list[Reading]:
    """Each text is a length, or "first:last:step". They come back in rising order."""
    found: dict[float, Reading] = {}
    for text in texts:
        parts = text.split(":")
        if len(parts) not in (1, 3):
            raise InputError(f'{quoted(text)} is neither a length nor a range such as "2 m:6 m:0.5 m".')
        first, last = (read_value(variable, part, style) for part in (parts * 2)[:2])
        size, unit = read_quantity(parts[2] if parts[1:] else "1 mm", style)
        if unit.dimension != LENGTH or size <= 0 or last.value < first.value:
            raise InputError(f'{quoted(text)} must rise by a step that is a length, as "2 m:6 m:0.5 m" does.')
        steps = (last.value - first.value) / (size * unit.factor) + 1e-9
        if len(found) + steps >= MAX_LENGTHS:
            raise InputError(f"a table has at most {MAX_LENGTHS:,} lengths.")
        for value in (first.value + step * size * unit.factor for step in range(math.floor(steps) + 1)):
            found.setdefault(round(value, 6), Reading(value, first.us))
    return [found[length] for length in sorted(found)]


class LoadTable:
    """A case's row in `results` is `rows[section, grade, length]`. With no `grades`, each section has its own f_y."""

    def __init__(
        self, sections: Sequence[Listed], grades: Sequence[Reading], lengths: Sequence[Reading], basis: SharedKeys
    ) -> None:
        self.sections, self.grades, self.lengths, self.basis = sections, grades, lengths, basis
        shape = (len(sections), len(grades) or 1, len(lengths))
        if math.prod(shape) > MAX_CASES:
            raise InputError(f"a table has at most {MAX_CASES:,} cases. Put more in a schedule.")
        self.rows = np.arange(math.prod(shape)).reshape(shape)
        self.results = Results(self.rows.size)
        if problems := list(self._clashes()):
            raise InputError(problems)

    def _clashes(self) -> Iterator[Problem]:
        """Given values that would stay the same where the table says that they change."""
        layers = [self.basis.overrides, *(section.keys for section in self.sections)]
        given = {canonical(key): raw for layer in layers for key, raw in layer.items() if str(raw).lower() != "none"}
        for key in given:
            if key in ("L", *_FIXED_BY_LENGTH) or (key == "L_t" and {"L_x", "L_y"} <= given.keys()):
                yield self._refusal("cannot be given in a table, as it would not follow --length.", key)
            elif key in ("f_y", "P_y") and self.grades:
                yield self._refusal("cannot be given with --grade.", key)
        listed = {key for section in self.sections for key in section.keys}
        for key in map(canonical, self.basis.overrides):
            if key == "section" or (key in _SECTION_KEYS and listed & {key, "section"}):
                yield Problem("would change the listed sections, and leave them their names.", key)

    def _refusal(self, cause: str, key: str) -> Problem:
        """With its file and column, if the key comes from a file of sections."""
        schedule = next((section.schedule for section in self.sections if key in section.keys), None)
        if schedule is None:
            return Problem(cause, key)
        column = next(column for column in schedule.keyed if column.key == key)
        advice = f'Take the column out, or set it aside: --column "{column.header}={UNUSED}".'
        return Problem(f"{cause} {advice}", column.place, file=schedule.file)

    def check(self, workers: Workers) -> None:
        arrays = {"L": np.tile([length.value for length in self.lengths], self.rows.shape[1])}
        if self.grades:
            arrays["f_y"] = np.repeat([grade.value for grade in self.grades], len(self.lengths))
        groups = []
        for section, rows in zip(self.sections, self.rows.reshape(len(self.sections), -1), strict=True):
            if section.problems:
                self.results.refuse(rows, section.problems)
            else:
                groups.append(Group(rows, self.keys, arrays))
        check_groups(groups, self.basis, self.results, workers)

    def case(self, row: int) -> tuple[Listed, Reading | None, Reading]:
        section, grade, length = map(int, np.unravel_index(row, self.rows.shape))
        return self.sections[section], self.grades[grade] if self.grades else None, self.lengths[length]

    def keys(self, row: int) -> dict[str, Any]:
        section, grade, length = self.case(row)
        return {**section.keys, "L": length, **({"f_y": grade} if grade else {})}

    def lightest(self, grade: int, length: int) -> int | None:
        """The row of the passing section with the least area; of equals, the strongest."""
        passing = [row for row in self.rows[:, grade, length].tolist() if self.results.facts[row].status == "pass"]
        return min(passing, key=self._weight, default=None)

    def _weight(self, row: int) -> tuple[float, float]:
        area, utilisation = (self.results.number(name, row) for name in ("A", "utilisation"))
        if area is None:
            raise InputError(f"missing for {self.case(row)[0].name}. The lightest section has the least area.", "A")
        return float(f"{area:.10g}"), utilisation or 0.0
