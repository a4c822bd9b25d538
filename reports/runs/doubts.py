"""Judges the doubts about a table, for every command.

A pass must hold under every plausible reading of the file, and with no data in it left unread. A study gives no verdict
to compare, so it takes the doubts that stay open.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from clauses.collapse.reading import stray_sizes
from clauses.design.notice import Notice
from clauses.errors import Problem, quoted
from clauses.inputs.member import Inputs
from clauses.members.readings import differing, withheld
from reports.inputs.tables.cases import Cases, Cell, Floats, Indexes, Mask, OtherReading, Texts, is_filled
from reports.inputs.tables.column import DEMANDS, Column
from reports.runs.results import Results

_SAME = 1e-9
"""Two utilisations that differ by a smaller share are the same."""
_NO_DEMAND = Notice(
    "This load case has no demand, so the member's worst case is not known. Give the demand, or 0, or take the row out."
)
_NO_DEMAND_ERROR = (
    "this load case has no demand, so the member's worst case is not known. Give the demand, or 0, or take the row out."
)


class Verdicts(NamedTuple):
    """The status and the utilisation of some rows."""

    status: Texts
    utilisation: Floats

    @classmethod
    def of(cls, results: Results, rows: Indexes | slice = slice(None)) -> Verdicts:
        """Return the verdicts of these rows of the results."""
        statuses = np.array([facts.status for facts in results.facts.values], object)
        return cls(statuses[results.facts.codes[rows]], results.numbers["utilisation", ""][rows])

    @property
    def decided(self) -> Mask:
        """Whether each row passes or fails."""
        return np.logical_or(self.status == "pass", self.status == "fail")


@dataclass
class Doubt:
    """A `warning` for some `rows`. For those among `causes` the verdict is in doubt, and that is their error."""

    warning: Notice
    rows: Indexes
    causes: dict[int, str] = field(default_factory=dict)


class Judgement(NamedTuple):
    """The rows whose verdict is `withheld`, by their causes, and the `warnings` for other rows."""

    withheld: dict[tuple[str, ...], list[int]]
    warnings: list[tuple[Indexes, Notice]]

    def withhold_in(self, results: Results) -> None:
        """Make an error of each row whose verdict is withheld."""
        for causes, rows in self.withheld.items():
            results.refuse(rows, [Problem(cause) for cause in causes])
            for numbers in (*results.numbers.values(), *results.points.values()):
                numbers[..., rows] = np.nan

    def as_warnings(self) -> Judgement:
        """Return the judgement as the first release's packages take it: with a warning in place of each error."""
        instead = [(np.array(rows), withheld(cause)) for causes, rows in self.withheld.items() for cause in causes]
        return Judgement({}, [*self.warnings, *instead])


class Judge:
    """Weighs the doubts about `cases` against the `results` of checking them.

    `check_as` gives the verdicts of some rows of the results under another reading. Where a row of the file is checked
    many times, as in a load table, `origins` has the file's row for each row of the results, or −1 for none.
    """

    def __init__(
        self,
        cases: Cases,
        results: Results,
        check_as: Callable[[OtherReading], Verdicts],
        origins: Indexes | None = None,
    ) -> None:
        self._cases, self._check_as, self._origins = cases, check_as, origins
        self._as_read = Verdicts.of(results)

    def doubts(self) -> list[Doubt]:
        """Return the doubts from other readings and from data that is not read, and then the reader's warnings."""
        return [*self._of_readings(), *self._of_unread(), *self._of_warnings()]

    def judge(self, members: Indexes) -> Judgement:
        """Return what follows from the doubts. `members` has a number for each row's member.

        A member with a load case that fails under every reading has failed, whatever the doubts about its others.
        """
        doubts = [*self._of_readings(), *self._of_unread(), *self._of_missing_demands(members)]
        undecided = np.zeros(len(members), bool)
        for doubt in doubts:
            undecided[list(doubt.causes)] = True
        if undecided.any():
            failed = members[(self._as_read.status == "fail") & ~undecided]
            undecided &= ~np.isin(members, failed)
        causes: dict[int, list[str]] = {}
        warnings = []
        for doubt in doubts:
            for row, cause in doubt.causes.items():
                if undecided[row]:
                    causes.setdefault(row, []).append(cause)
            warned = doubt.rows[~undecided[doubt.rows]]
            if len(warned):
                warnings.append((warned, doubt.warning))
        warnings += [(doubt.rows, doubt.warning) for doubt in self._of_warnings()]
        by_causes: dict[tuple[str, ...], list[int]] = {}
        for row, own in causes.items():
            by_causes.setdefault(tuple(dict.fromkeys(own)), []).append(row)
        return Judgement(by_causes, warnings)

    def _in_results(self, file_rows: Indexes | None) -> Indexes:
        """Return the rows of the results that come from these rows of the file. None stands for all of them."""
        if self._origins is None:
            return np.arange(len(self._as_read.status)) if file_rows is None else file_rows
        return np.flatnonzero(self._origins >= 0 if file_rows is None else np.isin(self._origins, file_rows))

    def _spread(self, reading: OtherReading) -> OtherReading:
        """Return another reading of the file as one of the rows of the results."""
        if self._origins is None:
            return reading
        rows = self._in_results(reading.rows)
        return replace(reading.only(np.searchsorted(reading.rows, self._origins[rows])), rows=rows)

    def _of_readings(self) -> list[Doubt]:
        """Return one doubt for all the readings that have the same cause."""
        doubts: dict[Notice, Doubt] = {}
        for reading in map(self._spread, self._cases.other_readings):
            as_read = Verdicts(self._as_read.status[reading.rows], self._as_read.utilisation[reading.rows])
            tested = as_read.status == "pass" if reading.only_tests_passes else as_read.decided
            if tested.any():
                doubt = doubts.setdefault(reading.doubt, Doubt(reading.doubt, np.empty(0, np.intp)))
                self._compare(reading.only(tested), doubt)
        return list(doubts.values())

    def _compare(self, reading: OtherReading, doubt: Doubt) -> None:
        """Add to a doubt the rows that a reading changes. A row's error tells of the first that turns its verdict."""
        rows, other = reading.rows, self._check_as(reading)
        status, utilisation = self._as_read.status[rows], self._as_read.utilisation[rows]
        plausible = other.decided & ~(other.utilisation > reading.most)
        turns = plausible & (other.status != status)
        shifts = plausible & (other.status == "pass") & ~np.isclose(other.utilisation, utilisation, _SAME, 0)
        typed = self._typed(reading) if turns.any() else {}
        for index in np.flatnonzero(turns).tolist():
            changes = _changes(reading, typed, index)
            cause = differing(utilisation[index], other.utilisation[index], f"with {changes}", reading.doubt)
            doubt.causes.setdefault(int(rows[index]), cause)
        if reading.must_pass:
            for row in rows[(other.status == "error") & (status == "pass")].tolist():
                doubt.causes.setdefault(row, _withheld_for(reading.doubt))
        doubt.rows = np.union1d(doubt.rows, rows[turns | shifts])

    def _typed(self, reading: OtherReading) -> dict[Column, Texts]:
        """Return the cells that the file has in the rows and columns of a reading."""
        file_rows = reading.rows if self._origins is None else self._origins[reading.rows]
        in_file = [column for column in reading.cells if column in self._cases.columns]
        return {column: self._cases.cells(column)[file_rows] for column in in_file}

    def _of_unread(self) -> Iterator[Doubt]:
        """Yield the doubts from data that is not read. A row with no demand is withheld only if that may be a load."""
        for unread in self._cases.unread:
            rows = self._in_results(unread.rows)
            status = self._as_read.status[rows]
            blocked = (status == "pass") | (unread.is_load & (status == "no-demand"))
            yield Doubt(unread.doubt, rows, dict.fromkeys(rows[blocked].tolist(), _withheld_for(unread.doubt)))

    def _of_warnings(self) -> list[Doubt]:
        return [Doubt(warning, self._in_results(rows)) for rows, warning in self._cases.warnings]

    def _of_missing_demands(self, members: Indexes) -> Iterator[Doubt]:
        """Yield a doubt about the load cases with a blank demand, of members that have a demand in others."""
        lacking = self._as_read.status == "no-demand"
        if self._origins is not None or lacking.all() or not lacking.any():
            return
        for column in self._cases.keyed:
            if column.key in DEMANDS:
                lacking &= ~is_filled(self._cases.cells(column))
        rows = np.flatnonzero(lacking & np.isin(members, members[self._as_read.decided]))
        yield Doubt(_NO_DEMAND, rows, dict.fromkeys(rows.tolist(), _NO_DEMAND_ERROR))


def _withheld_for(doubt: Notice) -> str:
    return f"the file holds data that may change the verdict. {doubt}"


def _changes(reading: OtherReading, typed: dict[Column, Texts], index: int) -> str:
    """Return what a reading gives one of its rows in place of what was typed, as in "K = 2, no ends"."""
    texts = {column: cells[index] for column, cells in reading.cells.items()}
    changed = {column: text for column, text in texts.items() if column not in typed or text != typed[column][index]}
    changes = []
    for column, text in (changed or texts).items():  # none is changed where the cells were overridden
        value = quoted(Cell(text, column.unit).quantity)[1:-1]
        changes.append(f"{column.key} = {value}" if text else f"no {column.key}")
    return ", ".join(changes)


def open_doubts(cases: Cases, read: Callable[[dict[str, str]], Inputs]) -> dict[Notice, list[int]]:
    """Return the doubts that bear on the members' strength, each with its rows. `read` gives a row's inputs.

    An axial load does not bear on it. Nor is a reading a doubt if it describes no member, such as a plain channel with
    the lip of the row above.
    """
    doubted: dict[Notice, set[int]] = {}
    for unread in cases.unread:
        if not unread.is_axial:
            rows = range(len(cases)) if unread.rows is None else unread.rows.tolist()
            doubted.setdefault(unread.doubt, set()).update(rows)
    for reading in cases.other_readings:
        if not reading.only_tests_passes and any(column.key != "demand" for column in reading.cells):
            others = (read(row.keys) for row in cases.read_as(reading).rows())
            possible = [not (inputs.problems or stray_sizes(inputs)) for inputs in others]
            doubted.setdefault(reading.doubt, set()).update(reading.rows[possible].tolist())
    return {doubt: sorted(rows) for doubt, rows in doubted.items() if rows}
