"""Reads a schedule of tests, and holds the methods against it."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping

from clauses.design.notice import Notice, notice
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.member import read_inputs
from clauses.reliability.evidence import Evidence, Specimen
from clauses.reliability.prediction import subject
from clauses.variables import statistics
from reports.inputs.schedules.column import Column
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.schedules.table import BLANKS, Cell, Schedule, place
from reports.inputs.statistics_request import Setup

MAX_TESTS = 100_000
MAX_METHODS = 30
_LOAD = "test_load"
_P_TEST = re.compile(r"P[ _,]?test(?![A-Za-z0-9_])", re.IGNORECASE)
_MOST_PROBLEMS = 200


def _schedule(setup: Setup) -> Schedule:
    """P_test is read as the key `test_load`, so that its unit and its numbers are checked like any other's."""
    request = setup.request

    def read(columns: Mapping[str, str]) -> Schedule:
        return read_schedule(
            request.file or "",
            setup.folder,
            setup.library,
            columns=columns,
            sheet=request.sheet,
            decimal_mark=setup.decimal_mark,
            blank="default",
            results=setup.methods,
        )

    columns = {header: _P_TEST.sub(_LOAD, target) for header, target in request.columns.items()}
    schedule = read(columns)
    if len(schedule) > MAX_TESTS:
        raise InputError(f"a file holds at most {MAX_TESTS:,} tests.")
    if any(column.key == _LOAD for column in schedule.columns):
        return schedule
    found = [column for column in schedule.unused if _P_TEST.fullmatch(column.label)]
    if len(found) != 1:
        raise InputError(
            'it needs one column of failure loads, with a header such as "P_test [kN]". '
            'Name another with --column "HEADER=P_test".'
        )
    unit = [columns.pop(key) for key in (found[0].header, found[0].label) if key in columns]
    return read({**columns, found[0].header: " ".join([_LOAD, *(f"[{text.strip('[]()')}]" for text in unit)])})


def _column(schedule: Schedule, name: str) -> Column:
    for same in (str, str.lower):
        found = [c for c in schedule.columns if same(name) in map(same, (c.header, c.label, c.key or c.header))]
        if len(found) == 1:
            return found[0]
    near = suggestion(name, (column.label for column in schedule.columns))
    raise InputError(f"{quoted(name)} is not the header of one column.{near}", "group-by")


def _groups(schedule: Schedule, columns: list[Column]) -> list[str]:
    """The name of each row's group."""
    cells = (
        [
            "–" if text in BLANKS else Cell(text, c.unit).quantity
            for batch in schedule.batches
            for text in batch.cells(c)
        ]
        for c in columns
    )
    return ["; ".join(texts) for texts in zip(*cells, strict=True)] or [""] * len(schedule)


class Specimens:
    """`evidence` is that for each method. Raises `InputError` if any row is wrong: none is dropped in silence."""

    def __init__(self, setup: Setup, constants: Mapping[str, float]) -> None:
        self.setup, request = setup, setup.request
        names = setup.methods
        if not 0 < len(names) <= MAX_METHODS:
            raise InputError(f"name 1 to {MAX_METHODS} methods to judge, as in --method dsm.", "method")
        methods = {(method := subject(name, setup.library)).name: method for name in names}
        try:
            self.schedule = _schedule(setup)
            self._grouped = [_column(self.schedule, name) for name in request.group_by]
            self.tests = self._tests()
            self.evidence = [Evidence(one, self.tests, constants, request.within_limits) for one in methods.values()]
        except InputError as error:
            raise error.at(file=setup.folder.shown(request.file or "")) from None
        self.grouping = ", ".join(column.label for column in self._grouped)
        self.system = "US" if sum(test.inputs.us_votes for test in self.tests) > 0 else "SI"
        self.codes = list(dict.fromkeys(test.inputs.code.name for test in self.tests))
        self._used = {name for evidence in self.evidence for name in evidence.used}
        self.read = [column.title for column in self.schedule.keyed if not self._is_unused(column)]
        self.unused = [column.title for column in self.schedule.columns if self._is_unused(column)]

    def _tests(self) -> list[Specimen]:
        schedule, setup, tests = self.schedule, self.setup, []
        if key := next((variable.name for variable in statistics.VARIABLES if variable.name in setup.others), None):
            raise InputError("cannot be set here: it comes from the tests, or has no bearing on the result.", key)
        found: dict[Problem, None] = {}
        for row, group in zip(schedule.rows(), _groups(schedule, self._grouped), strict=True):
            inputs = read_inputs(setup.library, row.keys, None, setup.others, schedule.style)
            wrong = [p if p.field in setup.others else schedule.placed(p, row.number) for p in inputs.problems]
            if _LOAD not in row.keys:
                wrong.append(Problem("has no failure load. Give it, or take the row out.", place(row.number)))
            found.update(dict.fromkeys(row.problems or wrong))
            if not found:
                tests.append(Specimen(row.name, row.number, inputs, inputs.values[_LOAD], group))
            elif len(found) > _MOST_PROBLEMS:
                break
        if found:
            raise InputError(found)
        return tests

    def _is_unused(self, column: Column) -> bool:
        if column in self._grouped or column.must_be_zero:
            return False
        idle = column.key in self.setup.library.variables and column.key not in self._used
        return column.key is None or idle or column.key in self.setup.others

    @property
    def notices(self) -> Iterator[Notice]:
        skipped, values = self.schedule.skipped, self.tests[0].inputs.values
        yield from notice(
            bool(skipped),
            "These rows hold text but no test, and are passed over: {rows}.",
            rows=", ".join(map(str, skipped[:20])) + "…" * (len(skipped) > 20),
        )
        idle = tuple(key for key in self.setup.others if values.get(key, math.inf) < math.inf and key not in self._used)
        yield from notice(bool(idle), "Set, but used in no prediction or limit: {keys}.", keys=idle)
