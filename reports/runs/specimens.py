"""Reads a schedule of tests, and compares the methods' predictions with it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace

from clauses.core.variable import Variable
from clauses.design.code import Code
from clauses.design.notice import Notice, notice
from clauses.design.usage import unused
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.member import Inputs, read_inputs
from clauses.library import Library
from clauses.reliability.evidence import Evidence, Specimen
from clauses.reliability.groups import Split, read_split
from clauses.reliability.prediction import check_of, measured, subject
from clauses.units.unit import in_system
from clauses.variables import statistics
from reports.inputs.schedules.columns.labels import Names
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.statistics_request import Setup
from reports.inputs.tables.cases import BLANKS, Cases, Cell, place
from reports.inputs.tables.column import UNUSED, Column
from reports.inputs.tables.versions import THIRD, version_of
from reports.runs.doubts import open_doubts

MAX_TESTS = 100_000
MAX_METHODS = 30
_HEADERS = {"test_load": "[PVT]", "test_moment": "M"}
"""For each thing that a test measures, the letters that may come before "_test" in its header."""
_MOST_PROBLEMS = 200


def _schedule(setup: Setup, load: Variable) -> Cases:
    """Reads the file of tests, with P_test or M_test as the key of `load`, so that it is checked like any other."""
    request, letters = setup.request, "P" if setup.library.first_release else _HEADERS[load.name]
    usual = re.compile(rf"(?<![A-Za-z0-9_]){letters}[ _,]?test(?![A-Za-z0-9_])", re.IGNORECASE)
    strengths = [subject(name, setup.library).strength for name in setup.methods]

    def read(columns: Mapping[str, str]) -> Cases:
        return read_schedule(
            request.file or "",
            setup.folder,
            setup.library,
            columns=columns,
            sheet=request.sheet,
            decimal_mark=setup.decimal_mark,
            blank="default",
            shared=setup.others if version_of(setup.library) >= THIRD else {},
            results=setup.methods,
            asked=lambda: strengths,
        )

    columns = {header: usual.sub(load.name, target) for header, target in request.columns.items()}
    schedule = read(columns)
    if len(schedule) > MAX_TESTS:
        raise InputError(f"a file holds at most {MAX_TESTS:,} tests.")
    if any(column.key == load.name for column in schedule.columns):
        return schedule
    found = [column for column in schedule.unused if usual.fullmatch(column.label)]
    if len(found) != 1:
        unit = in_system(load.unit, "SI").text
        raise InputError(
            f'it needs one column of failure loads, with a header such as "{load.symbol} [{unit}]". '
            f'Name another with --column "HEADER={load.symbol}".'
        )
    units = [columns.pop(key) for key in (found[0].header, found[0].label) if key in columns]
    return read({**columns, found[0].header: " ".join([load.name, *(f"[{text.strip('[]()')}]" for text in units)])})


def _refuse_unmapped(schedule: Cases, setup: Setup) -> None:
    """A column such as M_y is read only when it is mapped. Left so, a computed value would silently take its place."""
    doubtful = Names(setup.library).more_often_loads
    if found := [column for column in schedule.unused if column.label in doubtful and not column.mapped]:
        cause = "is not read, as such a header often means a load. Read it with {}, or set it aside with {}."
        raise InputError(Problem(cause.format(c.option(c.label), c.option(UNUSED)), c.place) for c in found)


def _grouping(schedule: Cases, name: str, library: Library) -> Column | Split:
    """Return the column with this header, or else the split by mode or by the condition that `name` is."""
    for same in (str, str.lower):
        found = [c for c in schedule.columns if same(name) in map(same, (c.header, c.label, c.key or c.header))]
        if len(found) == 1:
            return found[0]
    split = read_split(name, library)
    if split:
        return split
    near = suggestion(name, (column.label for column in schedule.columns))
    raise InputError(f"{quoted(name)} is not the header of one column, nor mode, nor a condition.{near}", "group-by")


def _groups(schedule: Cases, columns: list[Column]) -> list[str]:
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
    """A file of tests, with the `evidence` for each method. Raises `InputError` if any row is wrong."""

    def __init__(self, setup: Setup, constants: Mapping[str, float]) -> None:
        self.setup, request = setup, setup.request
        names = setup.methods
        if not 0 < len(names) <= MAX_METHODS:
            raise InputError(f"name 1 to {MAX_METHODS} methods to judge, as in --method dsm.", "method")
        methods = {(method := subject(name, setup.library)).name: method for name in names}
        self.check, *others = {check_of(method, setup.library) for method in methods.values()}
        self._load, *more = {measured(setup.library.variables[method.strength]) for method in methods.values()}
        if others or more:
            raise InputError(
                "these predict different kinds of failure. Judge each kind against its own tests.", "method"
            )
        try:
            self.schedule = _schedule(setup, self._load)
            if self.check and not self.check.by_default:
                _refuse_unmapped(self.schedule, setup)
            groupings = [_grouping(self.schedule, name, setup.library) for name in request.group_by]
            self._grouped = [grouping for grouping in groupings if isinstance(grouping, Column)]
            splits = [grouping for grouping in groupings if isinstance(grouping, Split)]
            self.tests = self._tests()
            self.evidence = [
                Evidence(method, self.tests, constants, request.within_limits, splits) for method in methods.values()
            ]
        except InputError as error:
            raise error.at(file=setup.folder.shown(request.file or "")) from None
        self.grouping = ", ".join([*(column.label for column in self._grouped), *(split.text for split in splits)])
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
            if self._load.name not in row.keys:
                wrong.append(Problem("has no failure load. Give it, or take the row out.", place(row.number)))
            found.update(dict.fromkeys(row.problems or wrong))
            if not found:
                tests.append(Specimen(row.name, row.number, inputs, inputs.values[self._load.name], group))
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

    def factor_in(self, code: Code) -> float | None:
        """The code's factor for what the tests are of, where it has exactly one."""
        factors = [keys.under(code) for keys in self.check.factors] if self.check else []
        return factors[0].value if len(factors) == 1 and factors[0] else None

    def _doubts(self) -> Iterator[Notice]:
        """Yield the doubts about the file that bear on the predictions. Its other loads are results, and do not."""
        schedule, setup = self.schedule, self.setup
        if version_of(setup.library) < THIRD:
            return

        def read(keys: Mapping[str, str]) -> Inputs:
            return read_inputs(setup.library, keys, None, setup.others, schedule.style)

        grouped = [column.place.removeprefix("column ") for column in self._grouped]
        unread = [data for data in schedule.unread if not (data.is_load or data.doubt.values.get("column") in grouped)]
        yield from open_doubts(replace(schedule, unread=unread), read)
        yield from (warning for _, warning in schedule.warnings)

    @property
    def notices(self) -> Iterator[Notice]:
        skipped, values = self.schedule.skipped, self.tests[0].inputs.values
        yield from notice(
            bool(skipped),
            "These rows hold text but no test, and are passed over: {rows}.",
            rows=", ".join(map(str, skipped[:20])) + "…" * (len(skipped) > 20),
        )
        yield from self._doubts()
        idle = tuple(key for key in self.setup.others if key in unused(values, self._used))
        yield from notice(bool(idle), "Set, but used in no prediction or limit: {keys}.", keys=idle)
