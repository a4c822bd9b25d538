"""Compares what notes, titles and spare columns state with the spans and loads of each row."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.inputs.loading import LOAD_KEYS
from clauses.inputs.loading.grammar import items, phrase
from clauses.spans.beam import WINDS
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import FORCE, LENGTH, NUMBER, STRESS
from reports.inputs.schedules.columns.labels import PROSE
from reports.inputs.schedules.doubts import looks
from reports.inputs.schedules.doubts.span_words import (
    ANY_LOAD,
    FURTHER_LOAD,
    LIMIT,
    TOTAL_LIMIT,
    Stated,
    load_named,
    stated_in,
)
from reports.inputs.schedules.doubts.statements import ROUNDING, Size, size_of
from reports.inputs.tables.cases import Cases, Cell, Unread
from reports.inputs.tables.column import DEMANDS, UNUSED, Column, tidy
from reports.inputs.tables.numbers import is_amount
from reports.inputs.tables.versions import THIRD


def refuse_misnamed_loads(cases: Cases, shared: Mapping[str, str]) -> None:
    """Raise `InputError` for headers such as `DL [psf]`, in a schedule of spans that has no other load or demand."""
    given = {*shared, *(column.key for column in cases.keyed)}
    spare = [column for column in cases.columns if column.is_spare and not column.mapped]
    has_spans = "span" in given or any(column.label.lower() == "span" for column in cases.columns)
    if not has_spans or not given.isdisjoint((*DEMANDS, *LOAD_KEYS)):
        return
    problems = []
    for column in spare:
        key = load_named(column.label)
        if key and looks.kind_of_unit(column.unit) == "load":
            problems.append(Problem(f"is no key, but is close to {key}. {column.advice(key)}", column.place))
    if problems:
        raise InputError(problems)


class LoadedRows:
    """The rows of a schedule that have spans and loads. `shared` are the keys that the job gives all the rows.

    The earlier readings compared nothing with spans and loads, so they have no such rows.
    """

    def __init__(self, cases: Cases, shared: Mapping[str, str], version: int) -> None:
        self._cases = cases
        self._members: dict[int, _Member] = {}
        if version >= THIRD and any(key in shared or cases.column_of(key) for key in LOAD_KEYS):
            for index, row in enumerate(cases.rows()):
                keys = {**shared, **row.keys}
                if keys.keys().isdisjoint(DEMANDS) and not keys.keys().isdisjoint(LOAD_KEYS):
                    self._members[index] = _Member(keys, cases.style)

    @property
    def are_all(self) -> bool:
        """Whether the schedule has no other rows."""
        return len(self._members) == len(self._cases)

    def contradicted_by(self, title: str) -> list[int]:
        """Return the rows that lack a value which a title or a footnote states."""
        stated = list(stated_in(title)) if self._members else []
        return [row for row, member in self._members.items() if not all(map(member.covers, stated))]

    def unread_columns(self) -> Iterator[Unread]:
        """Yield, for each spare column and each key that it speaks of, the rows that lack the value."""
        if not self._members:
            return
        for column in self._cases.columns:
            if not column.is_spare or column.mapped:
                continue
            cells = self._cases.cells(column)
            stated_by_cell = {cell: _stated_under(column, cell) for cell in set(cells)}
            rows_by_doubt: dict[Notice, set[int]] = {}
            for row, member in self._members.items():
                for stated in stated_by_cell[cells[row]]:
                    if not member.covers(stated):
                        rows_by_doubt.setdefault(_doubt(column, stated.key), set()).add(row)
            for doubt, rows in rows_by_doubt.items():
                yield Unread(doubt, np.array(sorted(rows)))


def _stated_under(column: Column, cell: str) -> list[Stated]:
    """Return what a cell states, with its header. A whole column of loads is doubted elsewhere."""
    if looks.is_nothing(cell):
        return []
    if PROSE.search(column.label):
        return [] if is_amount(cell) else list(stated_in(" ".join(cell.split())))
    stated = stated_in(f"{column.label} = {Cell(tidy(cell), column.unit).quantity}")
    if is_amount(cell) or looks.holds_no_data(column.label, column.unit):
        return [value for value in stated if not _is_load(value.key)]
    return list(stated)


def _is_load(key: str) -> bool:
    return key in (ANY_LOAD, FURTHER_LOAD, *LOAD_KEYS)


def _doubt(column: Column, key: str) -> Notice:
    if PROSE.search(column.label) or _is_load(key):
        return doubt_of_notes(column)
    text = (
        "Column {column} looks like {key}, and is not read, but differs from the value that is used. Map it with "
        "{read}, and drop any --set of that key, or set it aside with {unused}."
    )
    place = column.place.removeprefix("column ")
    return Notice(text, {"column": place, "key": key, "read": column.option(key), "unused": column.option(UNUSED)})


def doubt_of_notes(column: Column) -> Notice:
    """Return the doubt about a column of notes that give values."""
    text = (
        "A note in column {column} gives a value that is not read. Put the value in a column of keys and take "
        "it out of the note, or set the notes aside with {unused}."
    )
    return Notice(text, {"column": column.place.removeprefix("column "), "unused": column.option(UNUSED)})


class _Member:
    """The keys of one row with spans and loads, to compare with what is stated."""

    def __init__(self, keys: Mapping[str, str], style: NumberStyle) -> None:
        self._keys, self._style = keys, style

    def covers(self, stated: Stated) -> bool:
        """Return whether the row has a stated value, or one on the safe side of it."""
        key, size = stated.key, self._size(stated.value)
        if size is None or key == FURTHER_LOAD:
            return False
        if key in (LIMIT, TOTAL_LIMIT):
            ratio = re.fullmatch(r"(?:\w+ ?/ ?)?(\d+)", self._keys.get(key, ""))
            return ratio is not None and size.dimension == NUMBER and size.value <= int(ratio[1])
        if size.dimension == NUMBER:  # With no unit, it can only repeat the number that the row has.
            return any(quantity.split()[:1] == [stated.value] for quantity in self._quantities(key))
        if _is_load(key):
            return self._has_load(key, self._along_member(size))
        used = [length.value for length in self._sizes([key])]
        if key == "N_b":
            return any(size.value >= length * (1 - ROUNDING) for length in used)
        is_idle = key == "spacing" and not used  # The loads are then given along the member.
        return is_idle or any(size.value <= length * (1 + ROUNDING) for length in used)

    def _has_load(self, key: str, load: Size) -> bool:
        """Return whether the row has as much of this kind of load or, where no kind is said, this very load.

        A spread load of no kind, as in "tile 15 psf", may equal the dead load by chance, so it does not repeat that.
        """
        if key != ANY_LOAD:
            own = self._loads_like(load, WINDS if key == "wind" else [key])
            return load.value <= max(own, default=0.0) * (1 + ROUNDING)
        kinds = [kind for kind in LOAD_KEYS if kind != "dead" or load.dimension == FORCE]
        own = [*self._loads_like(load, kinds), sum(self._loads_like(load, LOAD_KEYS))]
        return any(math.isclose(load.value, value, rel_tol=ROUNDING) for value in own)

    def _loads_like(self, load: Size, kinds: Sequence[str]) -> list[float]:
        """Return the sizes of the row's loads of these kinds that are forces, or are spread, as `load` is."""
        own = map(self._along_member, self._sizes(kinds))
        return [abs(size.value) for size in own if size.dimension == load.dimension]

    def _along_member(self, load: Size) -> Size:
        """Return a pressure as a load along the member, where the row has a spacing. Any other load stays as it is."""
        spacings = self._sizes(["spacing"])
        if load.dimension == STRESS and spacings:
            return Size(load.value * spacings[0].value, FORCE / LENGTH)
        return load

    def _quantities(self, key: str) -> list[str]:
        """Return the lengths or the loads in a key's list, without their counts and positions."""
        quantities = []
        with suppress(InputError):  # The check reports it.
            for item in items(self._keys.get(key, "")):
                quantities.append(phrase(key, item)[1][0 if key in LOAD_KEYS else -1])
        return quantities

    def _sizes(self, keys: Sequence[str]) -> list[Size]:
        sizes = (self._size(quantity) for key in keys for quantity in self._quantities(key))
        return [size for size in sizes if size]

    def _size(self, quantity: str) -> Size | None:
        """Return a quantity in N and mm, in the file's style of numbers or else in the one that its text shows."""
        try:
            number, unit = read_quantity(quantity, self._style)
        except InputError:
            return size_of(quantity)
        return Size(number * unit.factor, unit.dimension)
