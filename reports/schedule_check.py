"""The check of many members, from Python."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np

from clauses.calculation import read_system
from clauses.errors import InputError, quoted, suggestion
from clauses.library import LIBRARY, Library
from clauses.member_check import MemberCheck
from clauses.pickling import Picklable
from clauses.units.reader import NumberStyle
from reports.content.common.options import read_options
from reports.content.common.table_data import Cells, Coded
from reports.content.schedule.report import CheckedSchedule
from reports.inputs.folder import Folder
from reports.inputs.schedules.doubts.blanks import MEANINGS
from reports.inputs.schedules.reader import read_schedule
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.source import Source
from reports.inputs.tables.frames import FolderOfFrames, Frame
from reports.inputs.title_block import Project
from reports.runs.schedule import ScheduleRun
from reports.runs.workers import Workers

_FRAME = "the table.csv"
_WORST_FIRST = ("error", "fail", "pass", "no-demand")


class ScheduleCheck(Picklable):
    """The result of `check_schedule`.

    Attributes:
        status (str): The worst of the members' statuses: "error", "fail", "pass" or "no-demand".
        statuses (dict): Each member's status, by its name.
        table (dict): The results by header, with a list that has a value for each row. They are the columns of
            `-o results.csv`, and `pandas.DataFrame(result.table)` makes a DataFrame of them.
        errors (list[str]): Why each row with the status "error" has no verdict.
        units (str): The system of units of the results, "SI" or "US".
    """

    def __init__(self, run: ScheduleRun, units: str) -> None:
        self.run, self.units = run, units
        self._governing = {run.names[row]: row for row in run.members.worst.tolist()}
        self.statuses = {name: run.results.facts[row].status for name, row in self._governing.items()}
        self.status = min(set(self.statuses.values()), key=_WORST_FIRST.index)
        wrong = run.results.rows_with("error").tolist()
        self.errors = [f"{run.names[row]}: {problem}" for row in wrong for problem in run.problems(row)]

    @cached_property
    def table(self) -> dict[str, list[Any]]:
        sheet = self.report("", {}).sheet()
        table: dict[str, list[Any]] = {header: [] for header in sheet.headers}
        for columns, _ in sheet.parts:
            for header, cells in zip(sheet.headers, columns, strict=True):
                table[header] += _as_list(cells)
        return table

    def member(self, name: str) -> MemberCheck:
        """Returns a member under its governing load case, with its working.

        Raises:
            InputError: If no member has this name, or its status is "error".
        """
        if name not in self._governing:
            raise InputError(f"there is no member {quoted(name)}.{suggestion(name, self._governing)}")
        row = self._governing[name]
        if self.statuses[name] == "error":
            raise InputError(self.run.problems(row)).at(member=name)
        return MemberCheck(self.run.assessed([row])[0], self.units)

    def report(self, title: str, options: Mapping[str, Any]) -> CheckedSchedule:
        return CheckedSchedule(self.run, title, read_options(options, self.run.library, self.units), Project())

    def __repr__(self) -> str:
        counts = ", ".join(f"{self.run.counts[status]} {status}" for status in _WORST_FIRST if self.run.counts[status])
        return f"<ScheduleCheck: {counts}>"


def _as_list(cells: Cells) -> Sequence[Any]:
    if isinstance(cells, Coded):
        return [cells.texts[code] for code in cells.codes.tolist()]
    return cells.tolist() if isinstance(cells, np.ndarray) else cells


def check_schedule(
    table: Frame | str | os.PathLike[str],
    /,
    *,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    blank: Literal["default", "above"] | None = None,
    skip_rows: Collection[int] = (),
    decimal_mark: str | None = None,
    units: str | None = None,
    library: Library = LIBRARY,
    **defaults: Any,
) -> ScheduleCheck:
    """Checks a table of members, by the same rules as `coldcalc check` does a schedule.

    Args:
        table: A DataFrame, a mapping from headers to columns, or the path of a .csv or .xlsx file. A unit stands in a
            header, as in "L [m]", in a column of pint-pandas or a pint array, or in each value.
        columns: The column map, such as {"H": "b_w [mm]", "Length": "unused"}.
        sheet: The sheet of a workbook.
        blank: What a missing value means: "default", or "above" for the value above it.
        skip_rows: The numbers of titles and totals to set aside. A DataFrame's header is row 1.
        decimal_mark: `"."` or `","`, for the numbers in text. By default it is inferred.
        units: "SI" or "US", for the results. By default, the system that most inputs use.
        library: The clauses and methods to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **defaults: Member keys for the rows that do not give them, such as `code`.

    Returns:
        The checked rows. One that fails or is wrong raises nothing: read `status` and `errors`.

    Raises:
        InputError: If the table as a whole, its header or a default is wrong.

    Examples:
        >>> studs = {"name": ["S1", "S2"], "L [ft]": [8, 12], "demand [kip]": [3, 3]}
        >>> check_schedule(studs, code="AISI S100-16 LRFD", section="362S162-54", f_y="50 ksi").statuses
        {'S1': 'pass', 'S2': 'fail'}
    """
    if blank is not None and blank not in MEANINGS:
        raise InputError(f"{quoted(blank)} is not one of: {', '.join(MEANINGS)}.", "blank")
    if not isinstance(library, Library):
        raise InputError("must come from clauses.extend or reports.load_clauses.", "library")
    style = NumberStyle.of(defaults.values(), decimal_mark)
    cases = read_schedule(
        *_name_and_folder(table),
        library,
        columns=columns or {},
        sheet=sheet,
        decimal_mark=decimal_mark,
        blank=blank,
        skip_rows=skip_rows,
        shared=defaults,
        has_all_demands=True,
    )
    shared = SharedKeys.of(library, defaults, {}, style, cases.style, {column.key for column in cases.keyed})
    source = Source(cases, shared, working_for=())
    system = read_system(units) or ("US" if source.us_votes() > 0 else "SI")
    return ScheduleCheck(ScheduleRun(source, Workers(cores=1)), system)


def _name_and_folder(table: Frame | str | os.PathLike[str]) -> tuple[str, Folder]:
    if isinstance(table, str | os.PathLike):
        return Path(table).name, Folder(Path(table).parent)
    if not hasattr(table, "items"):
        raise InputError(f"must be a DataFrame, a mapping of columns or a file's path, not {quoted(table)}.", "table")
    return _FRAME, FolderOfFrames({_FRAME: table})
