"""A load table: the load that each of some sections carries, against length and grade."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from clauses.checks.crippling.check import OTHER_BEARINGS
from clauses.core.calculator import Calculator
from clauses.equations.simple_span import LINE_LOAD
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from clauses.inputs.values import Reading
from clauses.members.assess import assess, assess_as_read
from clauses.members.results import Assessment
from reports.inputs.folder import Folder
from reports.inputs.table_request import Listed, TableRequest, TableSetup
from reports.inputs.tables.cases import Cases, OtherReading, coded
from reports.inputs.tables.versions import THIRD, version_of
from reports.runs.doubts import Judge, Verdicts
from reports.runs.evaluate import Assess, check_groups
from reports.runs.groups import Group, alike, typed_unit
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
        self.demands = self.results.numbers["demand", ""].copy()
        if setup.searched:
            self.demands = np.full(self.cases.size, abs(asked.value) if asked else np.nan)
        if setup.schedule:
            self._heed_doubts(setup.schedule)

    def _take_over(self, other: Results) -> None:
        """Adds to `results` the errors of other results for the same rows, and the warnings of their passes."""
        for rows in alike([other.facts.codes], other.count):
            facts = other.facts[rows[0]]
            if facts.status == "error":
                self.results.refuse(rows, facts.problems)
                self.available[rows // len(self.stations)] = np.nan
            for notice in facts.notices if facts.status == "pass" else ():
                self.results.warn(rows[~self.results.warned(str(notice))[rows]], notice)

    def _heed_doubts(self, schedule: Cases) -> None:
        """Withhold each verdict that a doubt about the file of sections may turn. With no demand, only warn."""
        rows = np.arange(self.results.count)
        members = rows // len(self.stations)
        if version_of(self.setup.shared.library) < THIRD:
            schedule, members = replace(schedule, other_readings=()), rows
        if np.isnan(self.demands).all():
            warnings = [(doubt.rows, doubt.warning) for doubt in self._judge_of_listed_loads(schedule).doubts()]
        else:
            loads = np.full(self.cases.size, self.setup.asked.value) if self.setup.asked else None
            judgement = self._judge(schedule, self.under_demand, loads).judge(members)
            judgement.withhold_in(self.results)
            judgement.withhold_in(self.under_demand)
            for withheld in judgement.withheld.values():
                self.available[np.array(withheld) // len(self.stations)] = np.nan
            warnings = judgement.warnings
        for warned, warning in warnings:
            self.results.warn(warned, warning)

    def _judge_of_listed_loads(self, schedule: Cases) -> Judge:
        """Return a judge of whether each case carries the load that the table lists for it."""
        if self._loads is not None or not schedule.other_readings:
            return self._judge(schedule, self.results, self._loads)
        loads = np.nan_to_num(self.available, nan=1.0) * (1 - _CLOSE)
        return self._judge(schedule, self._check(self.cases.ravel(), loads), loads)

    def _judge(self, schedule: Cases, results: Results, loads: Any) -> Judge:
        """Return a judge of these results, which are those under these `loads`."""
        sections, count = self.setup.sections, len(self.stations)
        named = len(sections) - len(schedule)  # these come before the file's
        origins = np.arange(results.count) // (results.count // len(sections)) - named

        def check_as(reading: OtherReading) -> Verdicts:
            file_rows, firsts = np.unique(origins[reading.rows], return_index=True)
            others = schedule.read_as(replace(reading.only(firsts), rows=file_rows)).rows()
            changed = list(sections)
            for index, row in zip((file_rows + named).tolist(), others, strict=True):
                changed[index] = replace(sections[index], keys=row.keys)
            checked = self._check(np.unique(reading.rows // count), loads, sections=changed)
            return Verdicts.of(checked, reading.rows)

        return Judge(schedule, results, check_as, origins)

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
        lightest = {}
        for grade, length in np.ndindex(self.cases.shape[1:]):
            cases = self.cases[:, grade, length]
            lightest[grade, length] = min(cases[passes[cases]].tolist(), key=self._weight, default=None)
        return lightest

    def _weight(self, case: int) -> tuple[float, float]:
        """Return a case's area, without round-off, and its utilisation."""
        row = self.demand_rows[case]
        area = self.under_demand.number("A", row) or self._area(row)
        return float(f"{area:.10g}"), self.under_demand.number("utilisation", row) or 0.0

    def _area(self, row: int) -> float:
        """Return the area of a row's section, where its checks had no need of it."""
        inputs = self.setup.shared.inputs(self._keys({}, row))
        calculator = Calculator(inputs.route(), inputs.values)
        if not calculator.can("A"):
            name = self.case(row // len(self.stations))[0].name
            raise InputError(f"missing for {name}. The lightest section has the least area.", "A")
        return float(calculator.need("A"))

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
        """Return a row's problems, with their places in the file of sections."""
        schedule, problems = self.setup.schedule, self.results.facts[row].problems
        number = self.case(row // len(self.stations))[0].row
        return schedule.located(problems, number) if schedule and number else list(problems)

    def errors(self) -> list[Problem]:
        """Return the first few problems of the wrong cases, each once for its section."""
        problems: list[Problem] = []
        for case in np.flatnonzero(self.wrong).tolist():
            name = self.case(case)[0].name
            problems += (replace(problem, member=name) for problem in self.problems(self.rows[case]))
        return list(dict.fromkeys(problems))[:MOST_ERRORS]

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

    def _keys(self, demands: dict[str, Any], row: int, section: Listed | None = None) -> dict[str, Any]:
        """Return the keys of a row, with its own section unless another is given."""
        own_section, grade, length = self.case(row // len(self.stations))
        own = {key: Reading(float(values[row])) for key, values in demands.items()}
        own |= {"L": length, "f_y": grade} if grade else {"L": length}
        asked, load = self.setup.asked, self.setup.load.name
        if asked and own.get(load) == Reading(asked.value):
            own[load] = asked
        if version_of(self.setup.shared.library) < THIRD:  # it told no slip of units in these
            own = {key: reading._replace(typed="") for key, reading in own.items()}
        return {**(section or own_section).keys, **own}

    @cached_property
    def _units(self) -> Any:
        """A number for each case, which is the same where its length and its grade were typed in the same units."""
        lengths = coded([typed_unit(length.typed) for length in self.setup.lengths])
        grades = coded([typed_unit(grade.typed) for grade in self.setup.grades] or [""])
        return np.broadcast_to(grades[:, None] * len(lengths) + lengths, self.cases.shape).ravel()

    def _check(self, cases: Any, loads: Any, run: Assess = assess_as_read, sections: Sequence[Listed] = ()) -> Results:
        """Check only `cases`, with these `sections` in place of the table's. All other rows keep the status "error"."""
        setup, count = self.setup, len(self.stations)
        results, demands = Results(self.cases.size * count), self._demands(loads)
        arrays = {"L": np.repeat(self._along(setup.lengths, 2), count)}
        if setup.grades:
            arrays["f_y"] = np.repeat(self._along(setup.grades, 1), count)
        arrays |= demands
        groups, of_section = [], cases // self.cases[0].size
        for part in alike([self._units[cases], of_section], len(cases)):
            section = (sections or setup.sections)[of_section[part[0]]]
            keys = partial(self._keys, demands, section=section)
            for station in range(count):
                rows = cases[part] * count + station
                if section.problems:
                    results.refuse(rows, section.problems)
                else:
                    groups.append(Group(rows, keys, {key: values[rows] for key, values in arrays.items()}))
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
