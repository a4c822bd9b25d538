"""A load table: the load that each of some sections carries, against length and grade."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from clauses.checks.crippling.check import OTHER_BEARINGS
from clauses.equations.simple_span import LINE_LOAD
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from clauses.inputs.values import Reading
from clauses.members.assess import assess, assess_as_read
from clauses.members.results import Assessment
from reports.inputs.folder import Folder
from reports.inputs.table_request import Listed, TableRequest, TableSetup
from reports.runs.evaluate import Assess, check_groups
from reports.runs.groups import Group, alike
from reports.runs.readings import withheld_for
from reports.runs.results import Results
from reports.runs.workers import Workers

MOST_ERRORS = 200
_CLOSE = 1e-13
"""How near to 1 the search brings a utilisation."""


def run_load_table(request: TableRequest, folder: Folder, workers: Workers) -> LoadTable:
    """Read a request and work out its table. Raises `InputError` if the request or every case is wrong."""
    table = LoadTable(TableSetup(request, folder), workers)
    if table.wrong.all():
        raise InputError(table.errors())
    return table


class LoadTable:
    """A worked load table. `cases[section, grade, length]` numbers its cases, and `available` has their loads or NaN.

    A case has one row of results for each of the `stations` along the member that are checked, one after another.
    `results` are those under its available load, and `under_demand` those under the load that the user has asked for.
    """

    def __init__(self, setup: TableSetup, workers: Workers) -> None:
        self.setup, self._workers = setup, workers
        self.cases = np.arange(math.prod(setup.shape)).reshape(setup.shape)
        self.stations = tuple(setup.span.stations) if setup.span else ("",)
        everything, asked = self.cases.ravel(), setup.asked
        self._loads = self._greatest() if setup.searched else None
        self.results = self.under_demand = self._check(everything, self._loads)
        if self._loads is None:
            barred = self.results.where(lambda facts: facts.barred)
            self.available = np.where(barred, np.nan, self.results.numbers["available", ""])
        else:
            self.available = np.where(self._passes(self.results), self._loads, np.nan)
        if asked:
            self.under_demand = self._check(everything, np.full(self.cases.size, asked.value), assess)
            self._take_over(self.under_demand)
        self._heed_unread()
        self.demands = self.results.numbers["demand", ""]
        if setup.searched:
            self.demands = np.full(self.cases.size, abs(asked.value) if asked else np.nan)

    def _take_over(self, other: Results) -> None:
        """Adds to `results` the errors of other results for the same rows, and the warnings of their passes."""
        for rows in alike([other.facts.codes], other.count):
            facts = other.facts[rows[0]]
            if facts.status == "error":
                self.results.refuse(rows, facts.problems)
                self.available[rows // len(self.stations)] = np.nan
            for notice in facts.notices if facts.status == "pass" else ():
                self.results.warn(rows[~self.results.warned(str(notice))[rows]], notice)

    def _heed_unread(self) -> None:
        """Adds a warning, and withholds a pass, for data in the file of sections that is not read."""
        schedule, rows = self.setup.schedule, np.arange(self.results.count).reshape(len(self.setup.sections), -1)
        for unread in schedule.unread if schedule else ():
            listed = rows[[section.row is not None for section in self.setup.sections]]
            doubted = (listed if unread.rows is None else listed[unread.rows]).ravel()
            self.results.warn(doubted, unread.doubt)
            if self.setup.asked or not self.setup.searched:
                passes = doubted[self.under_demand.has_status("pass")[doubted]]
                for results in (self.results, self.under_demand):
                    results.refuse(passes, [Problem(withheld_for(unread.doubt))])
                self.available[passes // len(self.stations)] = np.nan

    def case(self, case: int) -> tuple[Listed, Reading | None, Reading]:
        """A case's section, grade and length."""
        setup, (section, grade, length) = self.setup, map(int, np.unravel_index(case, self.cases.shape))
        return setup.sections[section], setup.grades[grade] if setup.grades else None, setup.lengths[length]

    def by_case(self, rows: Any) -> Any:
        """An array with a value for each row, as one with a line for each case."""
        return rows.reshape(self.cases.size, len(self.stations))

    def governing_rows(self, results: Results) -> Any:
        """The worst row of each case."""
        order = results.worst_first
        return order[np.unique(order // len(self.stations), return_index=True)[1]]

    @cached_property
    def rows(self) -> Any:
        """The row of `results` that governs each case."""
        return self.governing_rows(self.results)

    @cached_property
    def demand_rows(self) -> Any:
        """The row of `under_demand` that governs each case."""
        return self.governing_rows(self.under_demand)

    @cached_property
    def lightest(self) -> dict[tuple[int, int], int | None]:
        """By grade and length, the passing case with the least area; of equals, the strongest. Empty with no demand."""
        if np.isnan(self.demands).all():
            return {}
        passes = self._passes(self.under_demand)
        return {
            (grade, length): min(cases[passes[cases]].tolist(), key=self._weight, default=None)
            for grade, length in np.ndindex(self.cases.shape[1:])
            for cases in [self.cases[:, grade, length]]
        }

    def _weight(self, case: int) -> tuple[float, float]:
        area, utilisation = (self.under_demand.number(name, self.demand_rows[case]) for name in ("A", "utilisation"))
        if area is None:
            raise InputError(f"missing for {self.case(case)[0].name}. The lightest section has the least area.", "A")
        return float(f"{area:.10g}"), utilisation or 0.0

    @cached_property
    def wrong(self) -> Any:
        """A mask of the cases that were not checked, because of errors."""
        return self.results.has_status("error")[self.rows]

    @property
    def not_checked(self) -> list[str]:
        """What some case leaves to the engineer at one of its stations, and sees to at no other."""
        facts, left = self.results.facts, list[str]()
        for codes in np.unique(self.by_case(facts.codes)[~self.wrong], axis=0).tolist():
            stations = [facts.values[code] for code in codes]
            covered = {text for station in stations for ran in station.checks for text in ran.check.covers}
            if self.setup.span:
                covered.add(OTHER_BEARINGS)
            left += [text for station in stations for text in station.not_checked if text not in covered]
        return list(dict.fromkeys(left))

    def problems(self, row: int) -> list[Problem]:
        """A row's problems, with their places in the file of sections."""
        schedule, found = self.setup.schedule, self.results.facts[row].problems
        if schedule and (number := self.case(row // len(self.stations))[0].row):
            return [replace(p if p.file else schedule.placed(p, number), file=None) for p in found]
        return list(found)

    def errors(self) -> list[Problem]:
        """The first few problems of the wrong cases, each once for its section."""
        cases = np.flatnonzero(self.wrong).tolist()
        found = (replace(p, member=self.case(case)[0].name) for case in cases for p in self.problems(self.rows[case]))
        return list(dict.fromkeys(found))[:MOST_ERRORS]

    def assessed(self, row: int, name: str = "") -> Assessment:
        """A row of `results`, checked alone so that it has its working."""
        inputs = self.setup.shared.inputs(self._keys(self._demands(self._loads), row))
        return self._assess(assess_as_read, name, inputs)

    def _assess(self, run: Assess, name: str, inputs: Inputs) -> Assessment:
        if not self.setup.searched:
            return assess(name, inputs)
        member = run(name, inputs)
        # The length is the table's, so a check that has no use for it need not say so.
        member.notices = [notice for notice in member.notices if notice.values.get("keys") != ("L",)]
        return member

    @property
    def system(self) -> str:
        """The system of units that most of the inputs are in."""
        return self.setup.shared.inputs(self._keys({}, 0)).system

    def _passes(self, results: Results) -> Any:
        return self.by_case(results.has_status("pass")).all(axis=1)

    def _along(self, readings: list[Reading], axis: int) -> Any:
        """The value of each case, for the readings along one axis of `cases`."""
        return np.array([reading.value for reading in readings])[np.indices(self.cases.shape)[axis].ravel()]

    def _demands(self, loads: Any) -> dict[str, Any]:
        """The demands that the table sets, by row. `loads` holds each case's value of the load that it lists."""
        setup, count = self.setup, len(self.stations)
        found = {} if loads is None or setup.load is LINE_LOAD else {setup.load.name: np.repeat(loads, count)}
        lengths = self._along(setup.lengths, 2)
        if setup.span:
            found |= setup.span.by_row(setup.line_load.value if setup.line_load else loads, lengths)
        elif setup.sets_span:
            found["span"] = lengths
        return found

    def _keys(self, demands: dict[str, Any], row: int) -> dict[str, Any]:
        section, grade, length = self.case(row // len(self.stations))
        own = {key: Reading(float(values[row])) for key, values in demands.items()}
        return {**section.keys, "L": length, **({"f_y": grade} if grade else {}), **own}

    def _check(self, cases: Any, loads: Any, run: Assess = assess_as_read) -> Results:
        """The results of these cases. Those of the others are left as errors."""
        setup, count = self.setup, len(self.stations)
        results, demands = Results(self.cases.size * count), self._demands(loads)
        arrays = {"L": self._along(setup.lengths, 2), **({"f_y": self._along(setup.grades, 1)} if setup.grades else {})}
        arrays = {key: np.repeat(values, count) for key, values in arrays.items()} | demands
        groups, of_section = [], cases // self.cases[0].size
        for index in np.unique(of_section).tolist():
            for rows in (cases[of_section == index] * count + station for station in range(count)):
                if problems := setup.sections[index].problems:
                    results.refuse(rows, problems)
                else:
                    groups.append(Group(rows, partial(self._keys, demands), {k: a[rows] for k, a in arrays.items()}))
        check_groups(groups, setup.shared, results, self._workers, partial(self._assess, run))
        return results

    def _greatest(self) -> Any:
        """The greatest load under which each case passes every check, or a slight one where none does."""
        load, cases = self.setup.load, self.cases.ravel()
        slight = np.full(len(cases), load.unit.factor / 1000)
        results = self._check(cases, slight)
        of_span = self.setup.span.clauses if self.setup.span and load is LINE_LOAD else ()
        keys = [load.name, *(clause.variable.name for clause in of_span)]
        # A check's utilisation grows at least in proportion to its own demand. So no case carries more than `most`.
        own = [results.numbers.get(("utilisation", check.name)) for check in results.checks if check.demand in keys]
        if not (own := [ratios for ratios in own if ratios is not None]):
            return slight
        most = slight / np.fmax.reduce(self.by_case(np.fmax.reduce(own)), axis=1)
        cases = cases[self._passes(results)]
        found = slight.copy()
        found[cases] = most[cases]
        if len(cases := cases[self._excess(most[cases], cases) > _CLOSE]):
            from scipy.optimize.elementwise import find_root

            ends, close = (slight[cases], most[cases]), {"xrtol": _CLOSE, "fatol": _CLOSE}
            root = find_root(self._excess, ends, args=(cases,), tolerances=close)
            passing = np.where(np.array(root.f_bracket) <= _CLOSE, root.bracket, slight[cases])
            found[cases] = passing.max(axis=0)
        return found

    def _excess(self, loads: Any, cases: Any) -> Any:
        """How far the utilisation of these cases under these loads is above 1, but at most 1. With none, it is 1."""
        cases, everything = cases.astype(int), np.ones(self.cases.size)
        everything[cases] = loads
        results = self._check(cases, everything)
        ratios = np.where(results.where(lambda facts: facts.barred), np.nan, results.numbers["utilisation", ""])
        return self.by_case(np.fmin(ratios, 2)).max(axis=1)[cases] - 1
