"""Finds the data that looks like a load, a support, a material, a section or a member, and is not read."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import quoted
from clauses.sections.catalogue import is_section_name
from clauses.units.unit import LENGTH
from reports.inputs.schedules import looks
from reports.inputs.schedules.column_labels import DEMANDS, NAME, PROSE
from reports.inputs.schedules.header import HeaderReader
from reports.inputs.schedules.looks import Kind
from reports.inputs.schedules.statements import GIVEN_BY, Statements
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases, Cell, Unread
from reports.inputs.tables.column import UNUSED, Column, tidy

_OF_LENGTHS: dict[Kind, tuple[str, ...]] = {
    "length": ("L", "L_x", "L_y", "L_t", "P_G", "f_G", "P_FT", "f_FT", "lambda_G", "M_G"),
    "section": ("section", "shape", "b_w", "points", "A", "P_y"),
}
"""The columns that leave no need for another length of each kind."""
_IN_LENGTHS = re.compile(rf"""\d ?(?:[cm]?m|ft|in|['"]){SEPARATOR}""")
_A_NUMBER = re.compile(r"(?<![^\W_])(?<![A-Z]-)\d")
"""One that is no part of a mark such as B2 or S-101."""
_NOTE_STEMS = ("=", "+", ": ", "cantilever", "balan", "use ", "usar ", "now ", " to ", "plus ", "add", "extra", "mais ")
"""A note that says something holds one of these, which are quick to look for."""
_TELLING_NOTE = re.compile(r"[=+:] ?\d|\d ?(?:k[NgIi]|lb|tf|daN|MPa|ksi|[ST]\d|[x×])|cantilever|balan", re.IGNORECASE)
_PLACES = re.compile(r"locati|position|room|area|grid|level|status|drawing|local", re.IGNORECASE)


def unread_columns(schedule: Cases, reader: HeaderReader, said: Statements) -> Iterator[Unread]:
    """Each column that is neither read nor set aside, for the rows in which it holds such data."""
    for before, column in pairwise([None, *schedule.columns]):
        if column is None or column.mapped:
            continue
        if column.key == NAME:
            yield from _in_names(schedule, column, reader, said)
        elif column.is_spare or (column.is_case and column.unit):
            found = _telling(schedule, column, before, reader, said)
            if looks.is_other_part(column.label, said.has_column("section")):
                found = {cell: kind for cell, kind in found.items() if kind in ("load", "support")}
            for kind in dict.fromkeys(found.values()):
                cells = schedule.cells(column)
                rows = np.flatnonzero([found.get(cell) == kind for cell in cells])
                if len(rows := rows if kind == "load" else _not_repeated(schedule, column, kind, rows, said)):
                    yield Unread(
                        _doubt(kind, column, reader, _can_map(kind, column, cells[rows[0]], said)), rows, kind == "load"
                    )
            if PROSE.search(column.label):
                yield from _in_notes(schedule, column, said, found)


def _full(cell: str, column: Column) -> str:
    return Cell(cell, column.unit).quantity


def _not_repeated(schedule: Cases, column: Column, kind: Kind, rows: Any, said: Statements) -> Any:
    """Those of these `rows` whose cell says more than the row's own keys and the job's do."""
    bearing = (*GIVEN_BY[kind], *{"support": ("K_t",), "section": ("t",), "material": ("section",)}.get(kind, ()))
    keyed = [other for other in schedule.keyed if other.key in bearing]
    measure = column.label if column.label.lower() in ("ga", "gauge", "gage", "mil", "mils") else ""

    @cache
    def is_news(cell: str, *cells: str) -> bool:
        own = {
            str(other.key): _full(text, other) for other, text in zip(keyed, cells, strict=True) if text not in BLANKS
        }
        return not said.repeats(kind, Cell(cell, column.unit or measure).quantity, own)

    return rows[list(map(is_news, *(schedule.cells(one)[rows] for one in (column, *keyed))))]


def _can_map(kind: Kind, column: Column, cell: str, said: Statements) -> bool:
    """Whether the column could be read as the key of its kind: no other has that key, and its `cell` suits it."""
    if kind == "load":
        return True
    suits = looks.is_amount(cell) if kind == "material" else kind != "section" or column.unit or is_section_name(cell)
    return bool(suits) and GIVEN_BY[kind][0] not in said.columns


def _in_names(schedule: Cases, column: Column, reader: HeaderReader, said: Statements) -> Iterator[Unread]:
    """Names such as 362S162-33 or Cantilever 1. One that stands alone in its row is a heading for the rows below."""
    text = schedule.text(column)
    kinds: dict[Kind, Callable[[str], object]] = {
        "section": lambda name: "-" in name and looks.section_names(name),
        "support": lambda name: "cantilever" in (lower := name.lower()) or "balanço" in lower,
    }
    for kind, is_named in kinds.items():
        if not said.has_column(kind) and is_named(text):
            rows = np.array([bool(is_named(name)) and not said.repeats(kind, name) for name in schedule.cells(column)])
            alone = np.logical_and.reduce([rows, *(schedule.cells(other) == "" for other in schedule.keyed)])
            if rows.any():
                yield Unread(_doubt(kind, column, reader), np.flatnonzero(rows | np.logical_or.accumulate(alone)))


def _in_notes(schedule: Cases, column: Column, said: Statements, known: Mapping[str, Kind]) -> Iterator[Unread]:
    """Notes such as "K = 2" or "plus 10 kN from the stair", but for the cells that are `known` to hold data."""
    text = schedule.text(column)
    if not any(map(text.lower().__contains__, _NOTE_STEMS)):
        return
    notes = {note for note in set(text.split(SEPARATOR)) - known.keys() if _TELLING_NOTE.search(note)}
    changing = {note for note in notes if any(_is_news(part, said) for part in looks.parts_of_note(note))}
    stated = {note: found for note in notes if (found := list(said.equations(note, with_units=True)))}
    keyed = {other: schedule.cells(other) for other in schedule.keyed} if stated else {}
    rows = []
    for row, note in enumerate(schedule.cells(column) if changing or stated else ()):
        if note in changing:
            rows.append(row)
        elif note in stated:
            own = {str(c.key): _full(cells[row], c) for c, cells in keyed.items() if cells[row] not in BLANKS}
            if any(said.is_worse(key, value, own) for key, value in stated[note]):
                rows.append(row)
    if rows:
        text = (
            "A note in column {column} gives a value that is not read. Put the value in a column of keys and take it "
            "out of the note, or set the notes aside with {unused}."
        )
        values = {"column": column.place.removeprefix("column "), "unused": column.option(UNUSED)}
        yield Unread(Notice(text, values), np.array(rows))


def _is_news(text: str, said: Statements) -> bool:
    """Whether a text is data of a kind that neither a column nor the job gives."""
    kind = looks.kind_of_cell(text)
    return kind is not None and not said.has_column(kind) and not said.repeats(kind, text)


def _telling(
    schedule: Cases, column: Column, before: Column | None, reader: HeaderReader, said: Statements
) -> dict[str, Kind]:
    """The cells that hold data, by the column's header and by their own look."""
    text, kind = schedule.text(column), _kind_of_column(column, before, reader)
    if looks.holds_no_data(column.label, column.unit) and column.label not in reader.names.more_often_loads:
        return {cell: kind for cell, kind in looks.telling_cells(text, False).items() if kind not in ("load", "code")}
    is_prose = PROSE.search(column.label) or _PLACES.search(column.label)
    found = looks.telling_cells(text, within_words=not is_prose)
    if said.has_column("code"):
        found = {cell: kind for cell, kind in found.items() if kind != "code"}
    if kind and not PROSE.search(column.label):
        found = {cell: kind for cell in set(text.split(SEPARATOR)) if _says_something(cell, kind, column)} | found
    return found if is_prose else _lengths(schedule, column) | found


def _says_something(cell: str, kind: Kind, column: Column) -> bool:
    """Whether a cell under a header of this kind holds data. That a member has no bracing is data."""
    if kind == "support":
        return cell not in BLANKS
    if looks.is_nothing(cell) or not column.header:
        return not looks.is_nothing(cell) and looks.is_amount(cell)
    return bool(_A_NUMBER.search(cell) if kind == "load" and not column.unit else re.search(r"\d", cell))


def _lengths(schedule: Cases, column: Column) -> dict[str, Kind]:
    """The cells that may be a member's length or a section's size, where no column of keys gives that."""
    keys = {other.key for other in schedule.keyed}
    lacking = [kind for kind, given_by in _OF_LENGTHS.items() if keys.isdisjoint(given_by)]
    text = schedule.text(column)
    if "length" in lacking and not column.unit and looks.is_height(column.label):
        return {cell: "length" for cell in set(text.split(SEPARATOR)) if cell[:1].isdigit()}
    if not lacking or looks.is_position(column.label) or not (column.dimension == LENGTH or _IN_LENGTHS.search(text)):
        return {}
    cells = set(text.split(SEPARATOR))
    kinds = {cell: looks.kind_of_length(_full(cell, column)) for cell in cells if cell[:1].isdigit()}
    return {cell: kind for cell, kind in kinds.items() if kind and kind in lacking}


def _kind_of_column(column: Column, before: Column | None, reader: HeaderReader) -> Kind | None:
    if column.label in reader.names.more_often_loads:
        return "load"
    if not column.header and before:
        return "load"  # as a header that is merged over several load cases is saved in CSV
    heading, unit = reader.split(column.heading)
    above = None if looks.holds_no_data(heading, unit) else looks.kind_of_header(heading, unit)
    return looks.kind_of_header(column.label, column.unit) or (above if above == "load" else None)


def _doubt(kind: Kind, column: Column, reader: HeaderReader, can_map: bool = True) -> Notice:
    label, place, unused = column.label, column.place.removeprefix("column "), column.option(column.key or UNUSED)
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
    elif kind == "material" and not can_map:
        text = (
            "Column {column} looks like a material, and is not read. See that f_y suits it, and set it aside with "
            "{unused}."
        )
    elif kind == "section" and not can_map:
        text = (
            "Column {column} looks like a section, and is not read. See that the section or the sizes agree with it, "
            "and set it aside with {unused}."
        )
    elif kind == "length":
        text = (
            "Column {column} looks like a length, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    elif kind == "code":
        text = "Column {column} looks like a code, and is not read. Map it with {read}, or set it aside with {unused}."
    elif kind == "material":
        text = (
            "Column {column} looks like a material, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    else:
        text = (
            "Column {column} looks like a section, and is not read. Map it with {read}, or set it aside with {unused}."
        )
    key = "KEY" if kind in ("load", "support") or (kind == "section" and column.unit) else GIVEN_BY[kind][0]
    return Notice(text, {"column": place, "read": column.option(key), "unused": unused})


def unread_rows(
    schedule: Cases, rows: Mapping[int, Sequence[str]], reader: HeaderReader, said: Statements
) -> Iterator[Unread]:
    """Those of the skipped `rows`, by number, that look like a member, or like data that no column gives."""
    numbers = []
    for number, row in rows.items():
        cells = list(map(tidy, row))
        values = [cell.rpartition(":")[2].rpartition("=")[2].strip() for cell in cells]
        idle = ("code", "load") if any(map(looks.holds_no_data, cells)) else ("code",)
        news = any(_is_news(value, said) for value in values if looks.kind_of_cell(value) not in idle)
        news = news or said.in_title(" ".join(filter(None, cells))) or _pairs_state_a_key(cells, said)
        if news or looks.looks_like_member(cells, 1) or _fits(schedule, cells, reader):
            numbers.append(number)
    if numbers:
        text = (
            "These rows are not read, but look like a member or its data: {rows}. Put the data under the header, or "
            "set them aside with skip_rows = [{rows}] in the job, or --set skip_rows={bare}."
        )
        listed = list(map(str, numbers[:50]))
        yield Unread(Notice(text, {"rows": ", ".join(listed), "bare": ",".join(listed)}))


def _pairs_state_a_key(cells: Sequence[str], said: Statements) -> bool:
    """Whether a label and the value in the next cell, such as K and 2, give what no column does."""
    pairs = pairwise(filter(None, cells))
    return any(said.in_title(f"{label} = {value}", True) for label, value in pairs if looks.is_amount(value))


def unread_sheets(
    schedule: Cases, sheets: Mapping[str, Sequence[Sequence[str]]], reader: HeaderReader, said: Statements
) -> Iterator[Unread]:
    """Those of the other `sheets`, given by their first rows, that look like a list of members, or state their keys."""
    tidied = {name: [list(map(tidy, row)) for row in rows] for name, rows in sheets.items()}
    found = [name for name, rows in tidied.items() if _lists_members(schedule, rows, reader) or _states(rows, said)]
    if found:
        text = (
            "These sheets are not read, but look like members or their data: {sheets}. Check each by itself, and say "
            "which is meant here with sheet = {sheet} in the job, or --sheet {sheet}."
        )
        yield Unread(Notice(text, {"sheets": ", ".join(map(quoted, found)), "sheet": quoted(schedule.sheet)}))


def _states(rows: Sequence[Sequence[str]], said: Statements) -> bool:
    """Whether a sheet gives a key a worse value than the one used. A list of sections to pick from gives none."""
    texts = (" = ".join(cell.rstrip(":= ") for cell in cells if cell) for cells in rows)
    stated = (one for text in texts for one in said.equations(text, with_units=True))
    return any(key not in (*said.columns, *DEMANDS, "t") and said.is_worse(key, value, {}) for key, value in stated)


def _lists_members(schedule: Cases, rows: Sequence[Sequence[str]], reader: HeaderReader) -> bool:
    idle: set[int] = set()  # the columns of prices, weights and the like
    for row, below in pairwise([*rows, []]):
        if not any(map(looks.is_amount, row)) and sum(map(bool, row)) > 1:
            idle = {index for index, cell in enumerate(row) if index and looks.holds_no_data(*reader.split(cell))}
        cells = ["" if index in idle and looks.is_amount(cell) else cell for index, cell in enumerate(row)]
        if looks.looks_like_member(cells) or (re.search(r"\d", cells[0]) and _fits(schedule, cells, reader)):
            return True
        if reader.names.meant(reader.split(cells[0])[0], ()) == ("demand",) and any(map(looks.is_amount, cells)):
            return True  # a table with a column for each member
        for header, cell in list(zip(cells, below, strict=False))[1:]:
            label, unit = reader.split(header)
            is_header = not looks.is_amount(header) and not looks.holds_no_data(label, unit)
            is_telling = looks.kind_of_header(label, unit) == "load" or looks.is_height(label)
            if is_header and is_telling and looks.is_amount(cell):
                return True
    return False


def _fits(schedule: Cases, cells: Sequence[str], reader: HeaderReader) -> bool:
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
