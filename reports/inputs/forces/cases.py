"""Which rows of a table of forces are checked, and for which demands."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from clauses.errors import InputError, quoted, suggestion
from reports.inputs.forces.columns import AXIAL_KEYS, PACKED
from reports.inputs.forces.envelopes import Envelopes
from reports.inputs.forces.grouping import Mask
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.options import ForceOptions, matches
from reports.inputs.forces.table import ForceTable

_MOST_SUGGESTED_FROM = 1000


def chosen_rows(table: ForceTable, options: ForceOptions) -> Mask:
    """Return the rows in the cases that `load_cases` names, or all if it names none. A row with no case is chosen."""
    cases = table.places.cases
    if not options.load_cases:
        return np.ones(len(cases), bool)
    may_be_cut_wrongly = PACKED in table.columns and not options.by_headers_alone
    spellings = {case: _spellings(case, may_be_cut_wrongly) for case in set(cases) - {""}}
    wanted = {""}
    for pattern in options.load_cases:
        fitting = {case for case, names in spellings.items() if any(matches(name, pattern) for name in names)}
        if not fitting:
            near = suggestion(pattern, sorted(spellings)[:_MOST_SUGGESTED_FROM])
            raise InputError(f"{table.name} has no load case {quoted(pattern)}.{near}", "load_cases")
        wanted |= fitting
    return np.array([case in wanted for case in cases])


def _spellings(case: str, may_be_cut_wrongly: bool) -> list[str]:
    """Return the names that a case goes by. One that was cut from a label at a slash may start after a later slash."""
    names = [case]
    while may_be_cut_wrongly and "/" in names[-1]:
        names.append(names[-1].partition("/")[2].strip())
    return [*names, *(name.removesuffix(" (C)") for name in names)]


def demands_of(
    forces: Mapping[str, Forces], signed: bool, envelopes: Envelopes, checks_tension: bool
) -> dict[str, Forces]:
    """Return what each row is checked for, by key. A `signed` axial force is parted into `demand` and `T_u`."""
    demands = {}
    for key, force in forces.items():
        demands[key] = force if key in AXIAL_KEYS else Forces(envelopes.together(force.values), force.unit)
    if signed:
        axial, unit = forces["demand"]
        demands["demand"] = Forces(np.maximum(axial, 0), unit)
        demands["T_u"] = Forces(np.maximum(-axial, 0), unit)
    if not checks_tension:
        demands.pop("T_u", None)
    return demands
