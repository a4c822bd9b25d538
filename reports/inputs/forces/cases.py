"""Which rows of a table of forces are checked, and with which forces: load cases, envelopes and tension."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from clauses.errors import InputError, quoted, suggestion
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.options import ForceOptions, matches
from reports.inputs.forces.table import ForceTable

_BOUND = re.compile(r"(.*?)[ _(]*\b(max|min)(?:imum)?\)?|(.*(?:ULS|ELU|STR))([+-])", re.IGNORECASE)


def chosen_rows(table: ForceTable, options: ForceOptions) -> Any:
    """A mask of the rows in the cases that `load_cases` names, or of all if it names none."""
    if not options.load_cases:
        return np.ones(len(table.cases), bool)
    names, wanted = set(table.cases), {""}
    for pattern in options.load_cases:
        found = {name for name in names if matches(name, pattern) or matches(name.removesuffix(" (C)"), pattern)}
        if not found - {""}:
            cause = f"{table.name} has no load case {quoted(pattern)}.{suggestion(pattern, sorted(names)[:1000])}"
            raise InputError(cause, "load_cases")
        wanted |= found
    return np.array([case in wanted for case in table.cases])


class Envelopes:
    """The rows that hold the greatest or the least value of each force at a station, which need not act together.

    `rows` are their indexes. `lone` are those that the file marks as one bound, and whose other bound it lacks.
    """

    def __init__(self, table: ForceTable) -> None:
        pairs = list(zip(table.cases, table.steps, strict=True))
        bounds = {pair: found for pair in set(pairs) if (found := _BOUND.fullmatch(" ".join(pair).strip()))}
        self.rows = np.flatnonzero([pair in bounds for pair in pairs]) if bounds else np.empty(0, int)
        stations: dict[tuple[Any, ...], int] = {}
        groups, upper = [], []
        for row in self.rows.tolist():
            found = bounds[pairs[row]]
            key = (table.owner[row], found[1] or found[3], table.stations[row])
            groups.append(stations.setdefault(key, len(stations)))
            upper.append((found[2] or found[4]).lower() in ("max", "+"))
        self._groups, self._count = np.array(groups, int), len(stations)
        uppers, sizes = (np.bincount(self._groups, weights, self._count) for weights in (upper, None))
        one_sided = ((uppers == 0) | (uppers == sizes))[self._groups]
        self.lone = self.rows[one_sided & (table.steps[self.rows] != "")]

    def together(self, values: Any) -> Any:
        """A column in which both rows of each envelope have the greater magnitude of the two."""
        greatest, found = np.zeros(self._count), values.copy()
        np.maximum.at(greatest, self._groups, np.abs(values[self.rows]))
        found[self.rows] = greatest[self._groups]
        return found


def demands(
    table: ForceTable, forces: Mapping[str, Forces], envelopes: Envelopes, checks_tension: bool
) -> dict[str, Forces]:
    """What each row is checked for, by key. The axial force is parted into `demand` and `T_u`."""
    found = {
        key: one if key in ("demand", "T_u") else one._replace(values=envelopes.together(one.values))
        for key, one in forces.items()
    }
    if table.signed:
        values, unit = found["demand"]
        found |= {"demand": Forces(np.maximum(values, 0), unit), "T_u": Forces(np.maximum(-values, 0), unit)}
    return found if checks_tension else {key: one for key, one in found.items() if key != "T_u"}
