"""Finds the columns that look like a load, a support, a material or a section, and are not read."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np

from clauses.design.notice import Notice
from clauses.inputs.loading import LOAD_KEYS
from clauses.sections.catalogue import is_section_name
from clauses.units.unit import LENGTH
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.columns.labels import PROSE
from reports.inputs.schedules.doubts import looks
from reports.inputs.schedules.doubts.loaded_rows import doubt_of_notes
from reports.inputs.schedules.doubts.looks import Kind
from reports.inputs.schedules.doubts.span_words import load_named
from reports.inputs.schedules.doubts.statements import GIVEN_BY, Statements
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases, Cell, Indexes, Unread
from reports.inputs.tables.column import NAME, UNUSED, Column
from reports.inputs.tables.numbers import is_amount
from reports.inputs.tables.versions import THIRD, version_of

_OF_LENGTHS: dict[Kind, tuple[str, ...]] = {
    "length": ("L", "L_x", "L_y", "L_t", "P_G", "f_G", "P_FT", "f_FT", "lambda_G", "M_G"),
    "section": ("section", "shape", "b_w", "points", "A", "P_y"),
}
"""The columns that leave no need for another length of each kind."""
_ALSO_BEARING: dict[Kind, tuple[str, ...]] = {"support": ("K_t",), "section": ("t",), "material": ("section",)}
"""The keys that bear on each kind of data, besides those that give it."""
_MEASURES = ("ga", "gauge", "gage", "mil", "mils")
_IN_LENGTHS = re.compile(rf"""\d ?(?:[cm]?m|ft|in|['"]){SEPARATOR}""")
_A_NUMBER = re.compile(r"(?<![^\W_])(?<![A-Z]-)\d")
"""A number that is no part of a mark such as B2 or S-101."""
_NOTE_STEMS = ("=", "+", ": ", "cantilever", "balan", "use ", "usar ", "now ", " to ", "plus ", "add", "extra", "mais ")
"""A note that says something holds one of these, which are quick to look for."""
_TELLING_NOTE = re.compile(r"[=+:] ?\d|\d ?(?:k[NgIi]|lb|tf|daN|MPa|ksi|[ST]\d|[x×])|cantilever|balan", re.IGNORECASE)
_PLACES = re.compile(r"locati|position|room|area|grid|level|status|drawing|local", re.IGNORECASE)

_TO_MAP: dict[Kind, Notice] = {
    "load": Notice(
        "Column {column} looks like a load, and is not read. Give each load case a row of its own, map the column "
        "to a demand with {read}, or set it aside with {unused}."
    ),
    "support": Notice(
        "Column {column} looks like a support, and is not read. Give K, ends or the unbraced lengths, and set "
        "the column aside with {unused}."
    ),
    "length": Notice(
        "Column {column} looks like a length, and is not read. Map it with {read}, or set it aside with {unused}."
    ),
    "code": Notice(
        "Column {column} looks like a code, and is not read. Map it with {read}, or set it aside with {unused}."
    ),
    "material": Notice(
        "Column {column} looks like a material, and is not read. Map it with {read}, or set it aside with {unused}."
    ),
    "section": Notice(
        "Column {column} looks like a section, and is not read. Map it with {read}, or set it aside with {unused}."
    ),
}
_TO_COMPARE: dict[Kind, Notice] = {
    "material": Notice(
        "Column {column} looks like a material, and is not read. See that f_y suits it, and set it aside with {unused}."
    ),
    "section": Notice(
        "Column {column} looks like a section, and is not read. See that the section or the sizes agree with "
        "it, and set it aside with {unused}."
    ),
}
"""What to say of a column that cannot be read as the key of its kind."""
_WITH_SPANS: dict[Kind, Notice] = {
    "load": Notice(
        "Column {column} looks like a load, and is not read. Add it to dead, live or another load, map it to one with "
        "{read}, or set it aside with {unused}."
    ),
    "support": Notice(
        "Column {column} looks like a support, and is not read. Give overhang_left or overhang_right, support_left or "
        "support_right, or braces_top or braces_bottom, and set the column aside with {unused}."
    ),
}
"""What to say in a schedule of spans and loads, which has other keys for these."""


def unread_columns(cases: Cases, reader: HeaderReader, statements: Statements) -> Iterator[Unread]:
    """Yield each column that is neither read nor set aside, for the rows in which it holds such data."""
    for before, column in pairwise([None, *cases.columns]):
        if column is None or column.mapped:
            continue
        search = _Search(cases, column, reader, statements)
        if column.key == NAME:
            yield from search.in_names()
        elif column.is_spare or (column.is_case and column.unit):
            yield from search.in_spare_column(is_first=before is None)


class _Search:
    """Looks through one column for data that the check does not use."""

    def __init__(self, cases: Cases, column: Column, reader: HeaderReader, statements: Statements) -> None:
        self.cases, self.column, self.reader, self.statements = cases, column, reader, statements
        self.text = cases.text(column)
        self.is_current = version_of(reader.library) >= THIRD

    def in_names(self) -> Iterator[Unread]:
        """Yield names such as 362S162-33 or Cantilever 1. One that is alone in its row heads the rows below."""
        kinds: tuple[Kind, ...] = ("section", "support")
        for kind in kinds:
            if self.statements.has_column(kind) or not _names_a(kind, self.text):
                continue
            names = self.cases.cells(self.column)
            telling = np.array([_names_a(kind, name) and not self.statements.repeats(kind, name) for name in names])
            if telling.any():
                are_empty = [self.cases.cells(other) == "" for other in self.cases.keyed]
                under_heading = np.logical_or.accumulate(np.logical_and.reduce([telling, *are_empty]))
                yield Unread(self._doubt(kind), np.flatnonzero(telling | under_heading))

    def in_spare_column(self, is_first: bool) -> Iterator[Unread]:
        """Yield the rows that hold data of each kind, and then the notes that give a value."""
        label = self.column.label
        kinds = self._telling_cells(is_first)
        if looks.is_other_part(label, self.statements.has_column("section")):
            kinds = {cell: kind for cell, kind in kinds.items() if kind in ("load", "support")}
        for kind in dict.fromkeys(kinds.values()):
            cells = self.cases.cells(self.column)
            rows = np.flatnonzero([kinds.get(cell) == kind for cell in cells])
            if kind == "load":
                is_axial = looks.is_axial_load(label, self.column.unit)
                yield Unread(self._doubt(kind), rows, is_load=True, is_axial=is_axial)
                continue
            rows = self._not_repeated(kind, rows)
            if len(rows):
                yield Unread(self._doubt(kind, self._can_map(kind, cells[rows[0]])), rows)
        if PROSE.search(label):
            yield from self._in_notes(kinds)

    def _telling_cells(self, is_first: bool) -> dict[str, Kind]:
        """Return the cells that hold data, by the column's header and by their own look, each with its kind."""
        label = self.column.label
        if looks.holds_no_data(label, self.column.unit) and label not in self.reader.names.more_often_loads:
            kinds = looks.telling_cells(self.text, within_words=False)
            return {cell: kind for cell, kind in kinds.items() if kind not in ("load", "code")}
        is_prose = PROSE.search(label) or _PLACES.search(label)
        kinds = looks.telling_cells(self.text, within_words=not is_prose)
        if self.statements.has_column("code"):
            kinds = {cell: kind for cell, kind in kinds.items() if kind != "code"}
        of_header = self._kind_of_header(is_first)
        if of_header and not PROSE.search(label):
            cells = set(self.text.split(SEPARATOR))
            kinds = {cell: of_header for cell in cells if self._says_something(cell, of_header)} | kinds
        return kinds if is_prose else self._lengths() | kinds

    def _kind_of_header(self, is_first: bool) -> Kind | None:
        column = self.column
        if column.label in self.reader.names.more_often_loads:
            return "load"
        if not column.header and not is_first:
            return "load"  # as a header that is merged over several load cases is saved in CSV
        own = looks.kind_of_header(column.label, column.unit)
        heading = self.reader.split(column.heading)
        if own is None and not looks.holds_no_data(*heading) and looks.kind_of_header(*heading) == "load":
            return "load"
        return own

    def _says_something(self, cell: str, kind: Kind) -> bool:
        """Return whether a cell under a header of this kind holds data. That a member has no bracing is data."""
        if kind == "support":
            return cell not in BLANKS
        if looks.is_nothing(cell):
            return False
        if not self.column.header:
            return is_amount(cell)
        if kind == "load" and not self.column.unit:
            return bool(_A_NUMBER.search(cell))
        return bool(re.search(r"\d", cell))

    def _lengths(self) -> dict[str, Kind]:
        """Return the cells that may be a member's length or a section's size, where no column of keys gives that."""
        column, keys = self.column, {other.key for other in self.cases.keyed}
        lacking = [kind for kind, given_by in _OF_LENGTHS.items() if keys.isdisjoint(given_by)]
        if "length" in lacking and not column.unit and looks.is_height(column.label):
            return dict.fromkeys(self._numbers(), "length")
        if not lacking or looks.is_position(column.label):
            return {}
        if column.dimension != LENGTH and not _IN_LENGTHS.search(self.text):
            return {}
        kinds = {cell: looks.kind_of_length(Cell(cell, column.unit).quantity) for cell in self._numbers()}
        return {cell: kind for cell, kind in kinds.items() if kind and kind in lacking}

    def _numbers(self) -> list[str]:
        return [cell for cell in dict.fromkeys(self.text.split(SEPARATOR)) if cell[:1].isdigit()]

    def _not_repeated(self, kind: Kind, rows: Indexes) -> Indexes:
        """Return those of these `rows` whose cell says more than the row's own keys and the job's do."""
        bearing = (*GIVEN_BY[kind], *_ALSO_BEARING.get(kind, ()))
        keyed = [other for other in self.cases.keyed if other.key in bearing]
        unit = self.column.unit or (self.column.label if self.column.label.lower() in _MEASURES else "")

        @cache
        def is_news(cell: str, *own_cells: str) -> bool:
            return not self.statements.repeats(kind, Cell(cell, unit).quantity, _own_keys(keyed, own_cells))

        by_column = [self.cases.cells(column)[rows] for column in (self.column, *keyed)]
        return rows[list(map(is_news, *by_column))]

    def _can_map(self, kind: Kind, cell: str) -> bool:
        """Return whether the column could be read as the key of its kind: no other has it, and its `cell` suits it."""
        if GIVEN_BY[kind][0] in self.statements.columns:
            return False
        if kind == "material":
            return is_amount(cell)
        return kind != "section" or bool(self.column.unit) or is_section_name(cell)

    def _in_notes(self, known: Mapping[str, Kind]) -> Iterator[Unread]:
        """Yield notes such as "K = 2" or "plus 10 kN from the stair", but for the cells `known` to hold data."""
        lower = self.text.lower()
        if not any(stem in lower for stem in _NOTE_STEMS):
            return
        notes = {note for note in set(self.text.split(SEPARATOR)) - known.keys() if _TELLING_NOTE.search(note)}
        rows = self._rows_that_notes_change(notes) if notes else []
        if rows:
            yield Unread(doubt_of_notes(self.column), np.array(rows))

    def _rows_that_notes_change(self, notes: set[str]) -> list[int]:
        statements, keyed = self.statements, self.cases.keyed
        are_news = {note for note in notes if any(map(statements.is_news, looks.parts_of_note(note)))}
        equations = {note: list(statements.equations(note, with_units=True)) for note in notes}
        changes = set(filter(looks.changes_in, notes)) if self.is_current else set()
        by_column = [self.cases.cells(other) for other in keyed] if changes or any(equations.values()) else []
        rows = []
        for row, note in enumerate(self.cases.cells(self.column)):
            if note in are_news:
                rows.append(row)
            elif equations.get(note) or note in changes:
                own = _own_keys(keyed, [cells[row] for cells in by_column])
                is_worse = any(statements.is_worse(key, value, own) for key, value in equations[note])
                if is_worse or (note in changes and statements.asks_for_another(note, own)):
                    rows.append(row)
        return rows

    @property
    def _place(self) -> str:
        return self.column.place.removeprefix("column ")

    def _doubt(self, kind: Kind, can_map: bool = True) -> Notice:
        """Return what the column looks like, and how to settle it."""
        column = self.column
        values = {"column": self._place, "unused": column.option(column.key or UNUSED)}
        if column.label in self.reader.names.more_often_loads:
            text = (
                "Column {column} is not read, as it may be a load or the calculation's {key}. Say which: {load} with "
                "the key of the demand, {given}, or {unused}."
            )
            options = {"key": column.label, "load": column.option("KEY"), "given": column.option(column.label)}
            return Notice(text, values | options)
        has_loads = any(key in self.statements.columns or key in self.statements.shared for key in LOAD_KEYS)
        if self.is_current and has_loads and kind in _WITH_SPANS:
            values["read"] = column.option(load_named(column.label) or "KEY")
            return replace(_WITH_SPANS[kind], values=values)
        has_one_key = kind not in ("load", "support") and not (kind == "section" and column.unit)
        values["read"] = column.option(GIVEN_BY[kind][0] if has_one_key else "KEY")
        advice = _TO_MAP[kind] if can_map else _TO_COMPARE.get(kind, _TO_MAP[kind])
        return replace(advice, values=values)


def _names_a(kind: Kind, name: str) -> bool:
    """Return whether a member's name tells its section, or its support."""
    if kind == "section":
        return "-" in name and bool(looks.section_names(name))
    lower = name.lower()
    return "cantilever" in lower or "balanço" in lower


def _own_keys(columns: Sequence[Column], cells: Sequence[str]) -> dict[str, str]:
    """Return a row's values in these columns, with their units and without the blank ones."""
    filled = [(column, cell) for column, cell in zip(columns, cells, strict=True) if cell not in BLANKS]
    return {str(column.key): Cell(cell, column.unit).quantity for column, cell in filled}
