"""The other readings of points and commas: a point between thousands, and a decimal comma taken for a delimiter."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import Any

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import InputError
from clauses.members.thousands import EITHER_WAY, MOST_PLAUSIBLE, doubt_of_thousands, is_small_unit
from reports.inputs.schedules.column_labels import DEMANDS, PROSE
from reports.inputs.tables.cases import SEPARATOR, Cases, Cell, OtherReading
from reports.inputs.tables.column import Column
from reports.inputs.tables.grid import STORED

_DECIMAL_POINT = re.compile(rf"{SEPARATOR}(?!{EITHER_WAY.pattern})[+-]?\d*\.\d+(?![\d.{STORED}])")
_BARE = re.compile(rf"{SEPARATOR}-?\d+(?:\.\d+)?(?={SEPARATOR})")
_THREE_DIGITS = re.compile(r"^\d{3}(?!\d)")
_PLACE = re.compile(r"location|position", re.IGNORECASE)
_ONES = str.maketrans("023456789", "111111111")
_MOST_COMMAS = 6
_MOST_READINGS = 24

# What a cell holds: nothing, up to three digits, a number with no point (perhaps with a unit), another number, words.
_BLANK, _SHORT, _WHOLE, _NUMBER, _WORDS = " swnx"
_COARSE = str.maketrans({_SHORT: _NUMBER, _WHOLE: _NUMBER})


def thousands_readings(schedule: Cases, numeric: Sequence[Column]) -> Iterator[OtherReading]:
    """The demands typed as 12.500, read as 12500. Call it while stored numbers still have their mark.

    A decimal point in the same column settles them. So does one in another, unless the unit is as small as N or kgf.
    """
    for column in numeric:
        if column.key not in DEMANDS or "." not in (text := schedule.text(column)) or _DECIMAL_POINT.search(text):
            continue
        points = any(_DECIMAL_POINT.search(schedule.text(other)) for other in numeric)
        cells = schedule.cells(column)
        doubtful = {
            cell
            for cell in set(cells)
            if STORED not in cell and EITHER_WAY.match(cell) and (not points or _in_small_unit(cell, column))
        }
        if doubtful:
            rows = np.flatnonzero([cell in doubtful for cell in cells])
            whole = np.array([cell.replace(".", "", 1) for cell in cells[rows]], object)
            yield OtherReading(doubt_of_thousands(column.key), rows, {column: whole}, MOST_PLAUSIBLE)


def _in_small_unit(cell: str, column: Column) -> bool:
    try:
        return is_small_unit(Cell(cell, column.unit).quantity)
    except InputError:
        return False


def comma_readings(schedule: Cases, numeric: Sequence[Column], overlong: Collection[int]) -> Iterator[OtherReading]:
    """The rows of a comma-separated file in which a comma may be a decimal mark, so that the later cells move left.

    That is plausible where it takes a bare number out of a column of notes. In a file with no other decimals it is
    also plausible where the row is `overlong`, has a number among words, or comes to look like another row.
    """
    columns = schedule.columns
    notes = [_is_for_notes(schedule, column) for column in columns]
    decimals = any("." in text or "," in text for text in map(schedule.text, numeric))
    if not any(notes) and (decimals or not (overlong or _is_mixed(schedule.text(columns[-1])))):
        return
    kinds = [_kinds(schedule.text(column)) for column in columns]
    shapes = list(map("".join, zip(*kinds, strict=True)))
    usual = {shape.translate(_COARSE) for shape in set(shapes)}
    if not decimals:
        notes = [
            note or _is_mostly_words(column, kind) for note, column, kind in zip(notes, columns, kinds, strict=True)
        ]
    long = np.isin(schedule.numbers(), [] if decimals else list(overlong))
    by_shape: dict[tuple[str, bool], list[int]] = {}
    for row, key in enumerate(zip(shapes, long.tolist(), strict=True)):
        by_shape.setdefault(key, []).append(row)

    def misplaced(shape: str) -> int:
        return sum(note and kind not in (_BLANK, _WORDS) for note, kind in zip(notes, shape, strict=True))

    found: dict[tuple[int, ...], list[int]] = {}
    takes_numbers = [column in numeric for column in columns]
    for (shape, is_long), rows in by_shape.items():
        for joins, joined in _joinings(shape, takes_numbers):
            like_another = not decimals and joined.translate(_COARSE) in usual
            if is_long or like_another or misplaced(joined) < misplaced(shape):
                found.setdefault(joins, []).extend(rows)
    for joins in sorted(found, key=len)[:_MOST_READINGS]:
        as_decimals, as_thousands = (_joined(schedule, np.sort(found[joins]), joins, way) for way in (False, True))
        yield as_decimals
        if any((cells != as_decimals.cells[column]).any() for column, cells in as_thousands.cells.items()):
            yield as_thousands


def _is_for_notes(schedule: Cases, column: Column) -> bool:
    """Whether its header promises words, or is missing, and yet it has a bare number."""
    prose = not column.header or PROSE.search(column.label)
    if column.key or column.unit or column.mapped or not (prose or _PLACE.fullmatch(column.label)):
        return False
    bare = len(_BARE.findall(schedule.text(column)))
    return bare > 0 and bool(prose or 2 * bare <= len(schedule))


def _is_mixed(text: str) -> bool:
    """Whether a column's cells are not all numbers, and not all words."""
    return len(found := set(_kinds(text).translate(_COARSE))) > 1 or _BLANK in found


def _is_mostly_words(column: Column, kinds: str) -> bool:
    counts = Counter(kinds.translate(_COARSE))
    return column.is_spare and counts[_WORDS] >= max(counts[_NUMBER], 1)


def _kinds(text: str) -> str:
    """A letter for each cell of a column."""
    cells = text[1:-1].translate(_ONES).split(SEPARATOR)
    return "".join(map({cell: _kind(cell) for cell in set(cells)}.__getitem__, cells))


def _kind(cell: str) -> str:
    if not re.fullmatch(r"-?1[1.,]*(?: ?[^\s1]{1,6})?", cell):
        return _WORDS if cell else _BLANK
    return _SHORT if re.fullmatch("-?1{1,3}", cell) else _NUMBER if re.search("[-.,]", cell) else _WHOLE


def _joinings(shape: str, takes_numbers: Sequence[bool]) -> Iterator[tuple[tuple[int, ...], str]]:
    """Each way to join neighbouring cells into decimals: the columns where it does so, and the row's shape then."""
    ways: list[tuple[tuple[int, ...], str]] = [((), shape)]
    for index in (index for index, takes in enumerate(takes_numbers[:-1]) if takes):
        ways += [
            ((*joins, index), f"{kinds[:index]}{_NUMBER}{kinds[index + 2 :]}{_BLANK}")
            for joins, kinds in ways[: 2**_MOST_COMMAS]
            if kinds[index] == _SHORT and kinds[index + 1] in (_SHORT, _WHOLE)
        ]
    return iter(ways[1:])


def _joined(schedule: Cases, rows: Any, joins: Sequence[int], thousands: bool) -> OtherReading:
    """The reading of these rows in which the comma after each column in `joins` is part of a number.

    It is a decimal mark or, with `thousands` and before three digits, a separator of thousands.
    """
    cells = [schedule.cells(column)[rows] for column in schedule.columns]
    for index in joins:
        whole, rest = cells[index : index + 2]
        numbers = [
            a + b if thousands and _THREE_DIGITS.match(b) else a + "." + _THREE_DIGITS.sub(r"\g<0>0", b)
            for a, b in zip(whole, rest, strict=True)
        ]
        cells[index:] = [np.array(numbers, object), *cells[index + 2 :], np.full(len(rows), "", object)]
    doubt = Notice(
        "A comma between two cells may be a decimal comma, which has shifted the rest of the row. Put quotes round "
        'such a number, or say that there is none with decimal_mark = "." in the job, or --set decimal_mark=.'
    )
    return OtherReading(
        doubt, rows, {c: texts for c, texts in zip(schedule.columns, cells, strict=True) if c.key}, MOST_PLAUSIBLE
    )
