"""Finds the data that looks like a load, a support, a material, a section or a member, and is not read."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import quoted
from clauses.units.unit import LENGTH
from reports.inputs.schedules import looks
from reports.inputs.schedules.column import UNUSED, Column, tidy
from reports.inputs.schedules.column_labels import DEMANDS, NAME, PROSE
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.looks import Kind
from reports.inputs.schedules.table import BLANKS, SEPARATOR, Cell, Schedule, Unread

_KEYS: dict[Kind, tuple[str, ...]] = {
    "load": (),
    "support": ("K", "K_x", "K_y", "ends"),
    "material": ("f_y",),
    "section": ("section", "shape", "b_w"),
}
"""The columns that say such a thing for each member, so that a title which says it too is only a title."""
_OF_LENGTHS: dict[Kind, tuple[str, ...]] = {
    "length": ("L", "L_x", "L_y", "L_t", "P_G", "f_G", "P_FT", "f_FT", "lambda_G", "M_G"),
    "section": ("section", "shape", "b_w", "points", "A", "P_y"),
}
"""The columns that leave no need for another length of each kind."""
_IN_LENGTHS = re.compile(rf"""\d ?(?:[cm]?m|ft|in|['"]){SEPARATOR}""")
_STATED = re.compile(r"(\w+) ?[=:] ?\d")
_STATED_KEYS = ("K", "K_x", "K_y", "K_t", "L", "L_x", "L_y", "L_t", "f_y", "t", *DEMANDS)
_PLACES = re.compile(r"locati|position|room|area|grid|level|status|drawing|local", re.IGNORECASE)


def unread_columns(schedule: Schedule, reader: HeaderReader) -> Iterator[Unread]:
    """Each column that is neither read nor set aside, for the rows in which it holds such data."""
    for before, column in pairwise([None, *schedule.columns]):
        if column and not column.mapped and (column.is_spare or (column.is_case and column.unit)):
            found = _telling(schedule, column, before, reader)
            for kind in dict.fromkeys(found.values()):
                cells = schedule.cells(column)
                rows = np.array([found.get(cell) == kind for cell in cells]) & _is_new(schedule, cells)
                if rows.any():
                    yield Unread(_doubt(kind, column, reader), np.flatnonzero(rows), kind == "load", column)


def _telling(schedule: Schedule, column: Column, before: Column | None, reader: HeaderReader) -> dict[str, Kind]:
    """The cells that hold data, by the column's header and by their own look."""
    text, kind = schedule.text(column), _kind_of_column(column, before, reader)
    if looks.holds_no_data(column.label, column.unit) and column.label not in reader.names.more_often_loads:
        return {cell: kind for cell, kind in looks.telling_cells(text, False).items() if kind != "load"}
    is_prose = PROSE.search(column.label) or _PLACES.search(column.label)
    found = looks.telling_cells(text, within_words=not is_prose)
    if kind and not PROSE.search(column.label):
        found = {cell: kind for cell in set(text.split(SEPARATOR)) if _says_something(cell, kind, column)} | found
    return found if is_prose else _lengths(schedule, column) | found


def _says_something(cell: str, kind: Kind, column: Column) -> bool:
    """Whether a cell under a header of this kind holds data. That a member has no bracing is data."""
    if kind == "support":
        return cell not in BLANKS
    return not looks.is_nothing(cell) and bool(re.search(r"\d", cell) if column.header else looks.is_amount(cell))


def _lengths(schedule: Schedule, column: Column) -> dict[str, Kind]:
    """The cells that may be a member's length or a section's size, where no column of keys gives that."""
    keys = {other.key for other in schedule.keyed}
    lacking = [kind for kind, given_by in _OF_LENGTHS.items() if keys.isdisjoint(given_by)]
    text = schedule.text(column)
    if not lacking or looks.is_position(column.label) or not (column.dimension == LENGTH or _IN_LENGTHS.search(text)):
        return {}
    cells = set(text.split(SEPARATOR))
    kinds = {cell: looks.kind_of_length(Cell(cell, column.unit).quantity) for cell in cells if cell[:1].isdigit()}
    return {cell: kind for cell, kind in kinds.items() if kind and kind in lacking}


def _kind_of_column(column: Column, before: Column | None, reader: HeaderReader) -> Kind | None:
    if column.label in reader.names.more_often_loads:
        return "load"
    if not column.header and before:
        return "load"  # as a header that is merged over several load cases is saved in CSV
    heading, unit = reader.split(column.heading)
    above = None if looks.holds_no_data(heading, unit) else looks.kind_of_header(heading, unit)
    return looks.kind_of_header(column.label, column.unit) or (above if above == "load" else None)


def _is_new(schedule: Schedule, cells: Any) -> Any:
    """Whether each cell says something that its row's section does not."""
    section = next((column for column in schedule.keyed if column.key == "section"), None)
    return cells != schedule.cells(section) if section else True


def _doubt(kind: Kind, column: Column, reader: HeaderReader) -> Notice:
    label, place, unused = column.label, column.place.removeprefix("column "), column.option(UNUSED)
    if label in reader.names.more_often_loads:
        text = (
            "Column {column} is not read, as it may be a load or the calculation's {key}. Say which: {load} with the "
            "key of the demand, {given}, or {unused}."
        )
        options = {"load": column.option("KEY"), "given": column.option(label), "unused": unused}
        return Notice(text, {"column": place, "key": label, **options})
    if kind == "load":
        text = (
            "Column {column} looks like a load, and is not read. Give each load case a row of its own, map the column "
            "to a demand with {read}, or set it aside with {unused}."
        )
    elif kind == "support":
        text = (
            "Column {column} looks like a support, and is not read. Give K, ends or the unbraced lengths, and set the "
            "column aside with {unused}."
        )
    elif kind == "length":
        text = (
            "Column {column} looks like a length, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    elif kind == "material":
        text = (
            "Column {column} looks like a material, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    else:
        text = (
            "Column {column} looks like a section, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    key = {"material": "f_y", "length": "L", "section": "KEY" if column.unit else "section"}.get(kind, "KEY")
    return Notice(text, {"column": place, "read": column.option(key), "unused": unused})


def unread_rows(schedule: Schedule, rows: Mapping[int, Sequence[str]], reader: HeaderReader) -> Iterator[Unread]:
    """Those of the skipped `rows`, by number, that look like a member, or like data that no column gives."""
    keys = {column.key for column in schedule.keyed}
    numbers = []
    for number, row in rows.items():
        cells = list(map(tidy, row))
        values = (cell.rpartition(":")[2].rpartition("=")[2].strip() for cell in cells)
        kinds = set(map(looks.kind_of_cell, values)) - {None}
        if any(map(looks.holds_no_data, cells)):
            kinds.discard("load")
        news = any(kind and keys.isdisjoint(_KEYS[kind]) for kind in kinds)
        news = news or _states_a_key(" ".join(filter(None, cells)), keys, reader)
        if news or looks.looks_like_member(cells, 1) or _fits(schedule, cells, reader):
            numbers.append(number)
    if numbers:
        text = (
            "These rows are not read, but look like a member or its data: {rows}. Put the data under the header, or "
            "set them aside with skip_rows = [{rows}] in the job, or --set skip_rows={bare}."
        )
        listed = list(map(str, numbers[:50]))
        yield Unread(Notice(text, {"rows": ", ".join(listed), "bare": ",".join(listed)}))


def _states_a_key(text: str, keys: Collection[str | None], reader: HeaderReader) -> bool:
    """Whether a title or a footnote gives what none of these `keys` does, as "K = 2" or "All are cantilevers" do."""
    if looks.kind_of_cell(text, within_words=True) == "support" and not any(key in keys for key in _KEYS["support"]):
        return True
    for label in _STATED.findall(text):
        stated = reader.names.matches(label) or reader.names.meant(label, ()) or ()
        if any(key in _STATED_KEYS and key not in keys for key in stated):
            return True
    return False


def unread_sheets(
    schedule: Schedule, sheets: Mapping[str, Sequence[Sequence[str]]], reader: HeaderReader
) -> Iterator[Unread]:
    """Those of the other `sheets`, given by their first rows, that look like a list of members."""
    found = [name for name, rows in sheets.items() if _lists_members(schedule, rows, reader)]
    if found:
        text = (
            "These sheets are not read, but look like members: {sheets}. Check each by itself, and say which is meant "
            "here with sheet = {sheet} in the job, or --sheet {sheet}."
        )
        yield Unread(Notice(text, {"sheets": ", ".join(map(quoted, found)), "sheet": quoted(schedule.sheet)}))


def _lists_members(schedule: Schedule, rows: Sequence[Sequence[str]], reader: HeaderReader) -> bool:
    tidied = [list(map(tidy, row)) for row in rows]
    for cells, below in pairwise([*tidied, []]):
        if looks.looks_like_member(cells) or (re.search(r"\d", cells[0]) and _fits(schedule, cells, reader)):
            return True
        for header, cell in list(zip(cells, below, strict=False))[1:]:
            label, unit = reader.split(header)
            is_header = not looks.is_amount(header) and not looks.holds_no_data(label, unit)
            if is_header and looks.kind_of_header(label, unit) == "load" and looks.is_amount(cell):
                return True
    return False


def _fits(schedule: Schedule, cells: Sequence[str], reader: HeaderReader) -> bool:
    """Whether a row would be a member with a demand if it stood under the header."""
    filled = [cell for cell in cells if cell]
    if filled == [str(number) for number in range(1, len(filled) + 1)]:  # the columns' numbers
        return False
    under = {column.key: cells[column.index] if column.index < len(cells) else "" for column in schedule.columns}
    numbers = {key: cell for key, cell in under.items() if key in reader.library.variables}
    needed = [cell for key, cell in numbers.items() if key in DEMANDS] or list(numbers.values())
    return (
        (NAME not in under or looks.is_member_name(under[NAME]))
        and not any(cell.endswith(":") for cell in cells)
        and any(map(looks.is_amount, needed))
        and all(looks.is_amount(cell) or looks.is_nothing(cell) for cell in numbers.values())
    )
