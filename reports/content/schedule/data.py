"""A checked schedule as JSON data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from reports.content.common.style import Style
from reports.content.working.data import FORMAT, answers_data, member_data, row_checks_data, row_quantity
from reports.runs.schedule import ScheduleRun


def schedule_data(run: ScheduleRun, style: Style) -> dict[str, Any]:
    """Each member by its governing row, and then every row."""
    detailed = dict(zip(run.detailed, run.assessed(run.detailed), strict=True))
    members = [
        member_data(detailed[row], style) if row in detailed else _without_working(run, row, style)
        for row in run.progress.track(run.members.worst.tolist(), "Writing JSON", len(run.members))
    ]
    for member, cases in zip(members, run.members.cases.tolist(), strict=True):
        member["load_cases"] = cases
    for member, row in zip(members, run.members.worst.tolist(), strict=True) if not run.results.short_form else ():
        worst = run.results.worst_by_check(run.members.rows_beside(row))
        member["governing_case"] = _case(run, row)
        member["worst_cases"] = {
            check.name: _case(run, at) | row_checks_data(run.results, at, style)[check.name]
            for check, at in worst.items()
        }
    read = {
        "sheet": run.schedule.sheet,
        "unused_columns": [column.title for column in run.schedule.unused],
        "skipped_rows": list(run.schedule.skipped),
        "rows": list(_rows(run, style)),
    }
    return {"format": FORMAT, "members": members, "schedule": read}


def _case(run: ScheduleRun, row: int) -> dict[str, Any]:
    return {"row": int(run.numbers[row]), "load_case": run.case_names[row] or None}


def _result(run: ScheduleRun, row: int, style: Style) -> dict[str, Any]:
    return {
        "name": run.names[row],
        "status": run.results.facts[row].status,
        "utilisation": run.results.number("utilisation", row),
        "available": row_quantity(run.results, "available", row, style),
    }


def _without_working(run: ScheduleRun, row: int, style: Style) -> dict[str, Any]:
    results, facts = run.results, run.results.facts[row]
    keys = (key for key in results.numbers if key[0] != "utilisation" or not key[1])
    found = {key: row_quantity(results, key[0], row, style, key[1]) for key in keys}
    return _result(run, row, style) | {
        "governs": facts.governs or None,
        "code": facts.code or None,
        "code_check": facts.code_check and not facts.problems,
        "checks": row_checks_data(results, row, style),
        "methods": {method: {name: value} for (name, method), value in found.items() if method and value},
        "values": {name: value for (name, method), value in found.items() if value and not method},
        "steps": [],
        "warnings": list(facts.warnings),
        **answers_data(facts.notices),
        **({"errors": list(map(str, run.problems(row)))} if facts.problems else {}),
    }


def _rows(run: ScheduleRun, style: Style) -> Iterator[dict[str, Any]]:
    schedule, short_form = run.schedule, run.results.short_form
    for start, batch in zip(run.starts, schedule.batches, strict=False):
        unused = {column.title: batch.cells(column) for column in schedule.carried if not column.is_case}
        for index, row in enumerate(range(start, start + len(batch))):
            yield {
                "row": int(run.numbers[row]),
                **_result(run, row, style),
                **({} if short_form else {"checks": row_checks_data(run.results, row, style)}),
                **({"load_case": run.case_names[row]} if run.case_names[row] else {}),
                "governing": bool(run.members.governs[row]),
                "errors": list(map(str, run.problems(row))),
                "unused": {title: cells[index] for title, cells in unused.items()},
            }
