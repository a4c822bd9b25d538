"""A load table as JSON data and as a spreadsheet."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from clauses.core.variable import Variable
from reports.content.common.style import Style
from reports.content.common.table_data import Cells, Sheet
from reports.content.summary.results_table import Part, results_sheet
from reports.content.working.data import FORMAT, quantity_data
from reports.runs.load_table import LoadTable

_PART = 20_000


def table_data(table: LoadTable, style: Style) -> dict[str, Any]:
    """Every case, and the lightest sections. A case's `status` and `utilisation` are those under the demand."""
    setup, variables = table.setup, table.setup.shared.library.variables

    def quantity(variable: Variable, value: float | None) -> dict[str, Any] | None:
        return None if value is None or math.isnan(value) else quantity_data(variable, float(value), style)

    def place(case: int) -> dict[str, Any]:
        _, grade, length = table.case(case)
        f_y = quantity(variables["f_y"], grade.value if grade else None)
        return {"f_y": f_y, "L": quantity(variables["L"], length.value)}

    def entry(case: int) -> dict[str, Any]:
        row, facts = table.rows[case], table.results.facts[table.rows[case]]
        status, utilisation = _verdict(table, case)
        return {
            "section": table.case(case)[0].name,
            **place(case),
            "status": status,
            "available": quantity(setup.load, table.available[case]),
            "utilisation": utilisation,
            "A": quantity(variables["A"], table.results.number("A", row)),
            **({"check": facts.governing.check.name if facts.governing else None} if setup.searched else {}),
            "governs": facts.governs or None,
            "limits": facts.limits or None,
            "warnings": _warnings(table, case, Style()),
            "errors": list(map(str, table.problems(row))),
        }

    lightest = [
        place(table.cases[0][at]) | {"section": None if case is None else table.case(case)[0].name}
        for at, case in table.lightest.items()
    ]
    cases = list(map(entry, range(table.cases.size)))
    return {
        "format": FORMAT,
        **({"find": setup.load.name} if setup.searched else {}),
        **({"not_checked": table.not_checked} if setup.searched else {}),
        "cases": cases,
        "lightest": lightest,
    }


def _verdict(table: LoadTable, case: int) -> tuple[str, float | None]:
    """A case's status and utilisation under the demand."""
    results, row = table.under_demand, table.demand_rows[case]
    if table.setup.searched and not table.setup.asked and results.facts[row].status == "pass":
        return "no-demand", None
    return results.facts[row].status, results.number("utilisation", row)


def _warnings(table: LoadTable, case: int, style: Style) -> list[str]:
    rows = range(case * len(table.stations), (case + 1) * len(table.stations))
    return list(dict.fromkeys(style.notice(notice) for row in rows for notice in table.results.facts[row].notices))


def table_sheet(table: LoadTable, style: Style) -> Sheet:
    """A line for each case."""
    library, count = table.setup.shared.library, table.cases.size
    units = {name: style.unit(library.variables[name]) for name in ("f_y", "L")}
    before = ["name", *(f"{name} [{unit.text}]" for name, unit in units.items()), "lightest"]
    chosen = set(table.lightest.values())

    def parts() -> Iterator[Part]:
        for cases in (range(start, min(start + _PART, count)) for start in range(0, count, _PART)):
            sections, grades, lengths = zip(*map(table.case, cases), strict=True)
            own: list[Cells] = [
                [section.name for section in sections],
                np.array([grade.value if grade else math.nan for grade in grades]) / units["f_y"].factor,
                np.array([length.value for length in lengths]) / units["L"].factor,
                ["yes" if case in chosen else "no" if table.lightest else "" for case in cases],
            ]
            yield slice(cases.start, cases.stop), own, []

    if not table.setup.searched:
        return results_sheet(table.results, library, style, before, (), parts(), table.problems)
    unit = style.unit(table.setup.load)

    def columns(cases: slice, own: Any) -> tuple[list[Cells], Any]:
        numbers, rows = range(cases.start, cases.stop), table.rows[cases].tolist()
        facts = [table.results.facts[row] for row in rows]
        statuses, utilisations = zip(*(_verdict(table, case) for case in numbers), strict=True)
        found: list[Cells] = [
            statuses,
            np.array(utilisations, float),
            table.available[cases] / unit.factor,
            [one.governing.check.name if one.governing else "" for one in facts],
            *([getattr(one, name) for one in facts] for name in ("governs", "code", "limits")),
            [" ".join(_warnings(table, case, style)) for case in numbers],
            [" ".join(map(str, table.problems(row))) for row in rows],
        ]
        return [*own, *found], np.isin(statuses, ("fail", "error"))

    answer = ("status", "utilisation", f"available [{unit.text}]", "check", "governs", "code", "limits")
    return Sheet([*before, *answer, "warnings", "errors"], count, (columns(cases, own) for cases, own, _ in parts()))
