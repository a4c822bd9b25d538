"""A pass must hold under every plausible reading of a schedule, and with no data in it left unread."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from clauses.checks.bending import GRADIENTS
from clauses.design.notice import Notice
from clauses.errors import Problem, quoted
from clauses.members.readings import differing, withheld
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import BLANKS, Cases, Cell, OtherReading, coded
from reports.inputs.tables.column import DEMANDS
from reports.runs.evaluate import check_schedule
from reports.runs.results import Results
from reports.runs.workers import Workers

_SAME = 1e-9
_NO_DEMAND = Notice(
    "This load case has no demand, so the member's worst case is not known. Give the demand, or 0, or take the row out."
)


class _Doubt(NamedTuple):
    """A `warning` for some `rows`. A row that is in `causes` gets that error instead, and no verdict."""

    warning: Notice
    rows: Any
    causes: dict[int, str]


def judge(
    schedule: Cases, shared: SharedKeys, names: Sequence[str], results: Results, workers: Workers
) -> list[tuple[Any, Notice]]:
    """Makes an error of each row whose member's verdict is in doubt, and returns the warnings for rows.

    A member with a load case that fails under every reading has failed, whatever the doubts about its others.
    """
    status = _statuses(results)
    doubts = [
        *_of_readings(schedule, shared, results, status, workers),
        *_of_unread(schedule, status),
        *_of_missing_demands(schedule, names, status),
    ]
    undecided = np.zeros(results.count, bool)
    for doubt in doubts:
        undecided[list(doubt.causes)] = True
    if undecided.any():
        members = coded(names)
        undecided &= ~np.isin(members, members[(status == "fail") & ~undecided])
    causes: dict[int, list[str]] = {}
    for doubt in doubts:
        for row in (row for row in doubt.causes if undecided[row]):
            causes.setdefault(row, []).append(doubt.causes[row])
    warnings = [(rows, doubt.warning) for doubt in doubts if len(rows := doubt.rows[~undecided[doubt.rows]])]
    alike: dict[tuple[str, ...], list[int]] = {}
    for row, found in causes.items():
        alike.setdefault(tuple(found), []).append(row)
    for texts, members in alike.items():
        if shared.library.first_release:
            warnings += [(np.array(members), withheld(text)) for text in texts]
        else:
            results.refuse(members, [Problem(text) for text in texts])
            for numbers in (*results.numbers.values(), *results.points.values()):
                numbers[..., members] = np.nan
    return [*warnings, *schedule.warnings, *_shared_gradients(schedule, shared, names, results)]


def withheld_for(doubt: Notice) -> str:
    """The error of a member whose pass is withheld for data that could not be checked."""
    return f"the file holds data that may change the verdict. {doubt}"


def _statuses(results: Results) -> Any:
    return np.array([facts.status for facts in results.facts.values], object)[results.facts.codes]


def _of_readings(
    schedule: Cases, shared: SharedKeys, results: Results, status: Any, workers: Workers
) -> Iterator[_Doubt]:
    """One doubt for all the readings that have the same cause. A row's error tells of its first that differs."""
    found: dict[Notice, _Doubt] = {}
    utilisation = results.numbers["utilisation", ""]
    for reading in schedule.other_readings:
        reading = _only(reading, (status[reading.rows] == "pass") | (status[reading.rows] == "fail"))
        if not len(rows := reading.rows):
            continue
        other = check_schedule(schedule.read_as(reading), shared.yielding(_added_keys(schedule, reading)), workers)
        verdicts, theirs = _statuses(other), other.numbers["utilisation", ""]
        plausible = ((verdicts == "pass") | (verdicts == "fail")) & ~(theirs > reading.most)
        differs = plausible & (verdicts != status[rows])
        changes = plausible & (verdicts == "pass") & ~np.isclose(theirs, utilisation[rows], _SAME, 0)
        doubt = found.setdefault(reading.doubt, _Doubt(reading.doubt, np.empty(0, int), {}))
        typed = {column: schedule.cells(column) for column in reading.cells if column in schedule.columns}
        for index, row in zip(np.flatnonzero(differs).tolist(), rows[differs].tolist(), strict=True):
            cells = {
                c: cells[index] for c, cells in reading.cells.items() if c not in typed or cells[index] != typed[c][row]
            }
            said = ", ".join(
                f"{c.key} = {quoted(Cell(text, c.unit).quantity)[1:-1]}" if text else f"no {c.key}"
                for c, text in cells.items()
            )
            doubt.causes.setdefault(row, differing(utilisation[row], theirs[index], f"with {said}", reading.doubt))
        for row in rows[(verdicts == "error") & (status[rows] == "pass") & reading.must_pass].tolist():
            doubt.causes.setdefault(row, withheld_for(reading.doubt))
        found[reading.doubt] = doubt._replace(rows=np.union1d(doubt.rows, rows[differs | changes]))
    return iter(found.values())


def _added_keys(cases: Cases, reading: OtherReading) -> set[str | None]:
    return {column.key for column in reading.cells if column not in cases.columns}


def _only(reading: OtherReading, wanted: Any) -> OtherReading:
    return replace(reading, rows=reading.rows[wanted], cells={c: cells[wanted] for c, cells in reading.cells.items()})


def _of_unread(schedule: Cases, status: Any) -> Iterator[_Doubt]:
    """The doubts from data that is not read. A row with no demand is withheld only if that data may be a load."""
    for unread in schedule.unread:
        rows = np.arange(len(status)) if unread.rows is None else unread.rows
        blocked = (status[rows] == "pass") | (unread.is_load & (status[rows] == "no-demand"))
        cause = withheld_for(unread.doubt)
        yield _Doubt(unread.doubt, rows, dict.fromkeys(rows[blocked].tolist(), cause))


def _of_missing_demands(schedule: Cases, names: Sequence[str], status: Any) -> Iterator[_Doubt]:
    lacking = status == "no-demand"
    if lacking.any() and not lacking.all():
        for column in (column for column in schedule.keyed if column.key in DEMANDS):
            lacking &= np.array([cell in BLANKS for cell in schedule.cells(column)])
        members = coded(names)
        rows = np.flatnonzero(lacking & np.isin(members, members[(status == "pass") | (status == "fail")]))
        yield _Doubt(_NO_DEMAND, rows, dict.fromkeys(rows.tolist(), "t" + str(_NO_DEMAND)[1:]))


def _shared_gradients(
    schedule: Cases, shared: SharedKeys, names: Sequence[str], results: Results
) -> Iterator[tuple[Any, Notice]]:
    """Warns of a value such as C_b that is the same in several load cases of a member in bending."""
    columns = {column.key: column for column in schedule.keyed}
    given = {**shared.defaults, **shared.overrides}
    keys = [key for key in GRADIENTS if key in shared.library.further_keys and (key in columns or key in given)]
    if not keys:
        return
    bends = [any(one.check.demand in ("M_ux", "M_uy") for one in facts.checks) for facts in results.facts.values]
    rows = np.flatnonzero(np.array(bends)[results.facts.codes])
    column = next((column for column in schedule.columns if column.is_case), None)
    cases = schedule.cells(column) if column else np.arange(results.count) * (not schedule.forces)
    for key in keys:
        cells = schedule.cells(columns[key]) if key in columns and key not in shared.overrides else [""] * results.count
        served: dict[tuple[str, str], dict[Any, list[int]]] = {}
        for row in rows.tolist():
            if (value := str(given.get(key, "")) if cells[row] in BLANKS else cells[row]) not in ("", "1", "1.0"):
                served.setdefault((names[row], value), {}).setdefault(cases[row], []).append(row)
        if found := [
            row for by_case in served.values() if len(by_case) > 1 for some in by_case.values() for row in some
        ]:
            text = "One {key} serves several load cases. It follows from the moments of one: check that it suits each."
            yield np.array(found), Notice(text, {"key": key})
