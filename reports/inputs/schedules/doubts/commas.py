"""The other readings of a comma-separated file, in which a comma between two cells may be a decimal comma.

A row's shape is a letter for each of its cells, which says what kind of text it holds. Rows of one shape have the same
readings, so each shape is looked at once.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

import numpy as np

from clauses.design.notice import Notice
from clauses.members.thousands import MOST_PLAUSIBLE
from reports.inputs.schedules.columns.labels import PROSE
from reports.inputs.tables.cases import SEPARATOR, Cases, Indexes, OtherReading
from reports.inputs.tables.column import Column

_BARE_NUMBER = re.compile(rf"{SEPARATOR}-?\d+(?:\.\d+)?(?={SEPARATOR})")
_THREE_DIGITS = re.compile(r"^\d{3}(?!\d)")
_PLACE = re.compile(r"location|position", re.IGNORECASE)
_ONES = str.maketrans("023456789", "111111111")
_MOST_WAYS = 64
_MOST_READINGS = 24

# What a cell holds: nothing, up to three digits, a number with no point (perhaps with a unit), another number, words.
_BLANK, _SHORT, _WHOLE, _NUMBER, _WORDS = " swnx"
_COARSE = str.maketrans({_SHORT: _NUMBER, _WHOLE: _NUMBER})

_DOUBT = Notice(
    "A comma between two cells may be a decimal comma, which has shifted the rest of the row. Put quotes round "
    'such a number, or say that there is none with decimal_mark = "." in the job, or --set decimal_mark=.'
)


def comma_readings(cases: Cases, numeric: Sequence[Column], overlong: Collection[int]) -> Iterator[OtherReading]:
    """Yield the rows in which a comma may be a decimal mark, so that the later cells move left.

    That is plausible where it takes a bare number out of a column of notes. In a file with no other decimals it is
    also plausible where the row is `overlong`, has a number among words, or comes to look like another row.
    """
    columns = [column for column in cases.columns if not column.is_twin]
    rows_by_joins = _plausible_joins(cases, columns, numeric, overlong)
    for joins in sorted(rows_by_joins, key=len)[:_MOST_READINGS]:
        rows = np.sort(rows_by_joins[joins])
        as_decimals = _joined(cases, columns, rows, joins, thousands=False)
        as_thousands = _joined(cases, columns, rows, joins, thousands=True)
        yield as_decimals
        if any((cells != as_decimals.cells[column]).any() for column, cells in as_thousands.cells.items()):
            yield as_thousands


def _plausible_joins(
    cases: Cases, columns: Sequence[Column], numeric: Sequence[Column], overlong: Collection[int]
) -> dict[tuple[int, ...], list[int]]:
    """Return the rows in which it is plausible to join cells, by the columns that take in their neighbour."""
    are_notes = [_is_for_notes(cases, column) for column in columns]
    has_decimals = any("." in text or "," in text for text in map(cases.text, numeric))
    if not any(are_notes) and (has_decimals or not (overlong or _is_mixed(cases.text(columns[-1])))):
        return {}
    kinds = [_kinds(cases.text(column)) for column in columns]
    shapes = list(map("".join, zip(*kinds, strict=True)))
    usual_shapes = set() if has_decimals else {shape.translate(_COARSE) for shape in set(shapes)}
    if not has_decimals:
        are_words = map(_is_mostly_words, columns, kinds)
        are_notes = [notes or words for notes, words in zip(are_notes, are_words, strict=True)]
    are_long = np.isin(cases.numbers(), [] if has_decimals else list(overlong)).tolist()
    rows_by_shape: dict[tuple[str, bool], list[int]] = {}
    for row, key in enumerate(zip(shapes, are_long, strict=True)):
        rows_by_shape.setdefault(key, []).append(row)

    rows_by_joins: dict[tuple[int, ...], list[int]] = {}
    take_numbers = [column in numeric for column in columns]
    for (shape, is_long), rows in rows_by_shape.items():
        for joins, joined in _joinings(shape, take_numbers):
            clears_notes = _numbers_in_notes(joined, are_notes) < _numbers_in_notes(shape, are_notes)
            if is_long or clears_notes or joined.translate(_COARSE) in usual_shapes:
                rows_by_joins.setdefault(joins, []).extend(rows)
    return rows_by_joins


def _numbers_in_notes(shape: str, are_notes: Sequence[bool]) -> int:
    return sum(is_note and kind not in (_BLANK, _WORDS) for is_note, kind in zip(are_notes, shape, strict=True))


def _is_for_notes(cases: Cases, column: Column) -> bool:
    """Return whether a column's header promises words, or is missing, and yet it has a bare number."""
    is_prose = not column.header or PROSE.search(column.label)
    if column.key or column.unit or column.mapped or not (is_prose or _PLACE.fullmatch(column.label)):
        return False
    bare_numbers = len(_BARE_NUMBER.findall(cases.text(column)))
    return bare_numbers > 0 and bool(is_prose or 2 * bare_numbers <= len(cases))


def _is_mixed(text: str) -> bool:
    """Return whether a column's cells are not all numbers, and not all words."""
    kinds = set(_kinds(text).translate(_COARSE))
    return len(kinds) > 1 or _BLANK in kinds


def _is_mostly_words(column: Column, kinds: str) -> bool:
    counts = Counter(kinds.translate(_COARSE))
    return column.is_spare and counts[_WORDS] >= max(counts[_NUMBER], 1)


def _kinds(text: str) -> str:
    """Return a letter for each cell of a column."""
    cells = text[1:-1].translate(_ONES).split(SEPARATOR)
    known = {cell: _kind(cell) for cell in set(cells)}
    return "".join(map(known.__getitem__, cells))


def _kind(cell: str) -> str:
    """Return the letter of a cell whose digits are all ones."""
    if not cell:
        return _BLANK
    if not re.fullmatch(r"-?1[1.,]*(?: ?[^\s1]{1,6})?", cell):
        return _WORDS
    if re.fullmatch("-?1{1,3}", cell):
        return _SHORT
    return _NUMBER if re.search("[-.,]", cell) else _WHOLE


def _joinings(shape: str, take_numbers: Sequence[bool]) -> list[tuple[tuple[int, ...], str]]:
    """Return each way to join neighbours into decimals: the columns where it does so, and the row's shape then."""
    ways: list[tuple[tuple[int, ...], str]] = [((), shape)]
    for index, takes_numbers in enumerate(take_numbers[:-1]):
        for joins, kinds in ways[:_MOST_WAYS]:
            if takes_numbers and kinds[index] == _SHORT and kinds[index + 1] in (_SHORT, _WHOLE):
                ways.append(((*joins, index), kinds[:index] + _NUMBER + kinds[index + 2 :] + _BLANK))
    return ways[1:]


def _joined(
    cases: Cases, columns: Sequence[Column], rows: Indexes, joins: Sequence[int], thousands: bool
) -> OtherReading:
    """Return the reading of these rows in which the comma after each column in `joins` is part of a number."""
    cells = [cases.cells(column)[rows] for column in columns]
    for index in joins:
        pairs = zip(cells[index], cells[index + 1], strict=True)
        numbers = np.array([_one_number(whole, rest, thousands) for whole, rest in pairs], object)
        cells[index:] = [numbers, *cells[index + 2 :], np.full(len(rows), "", object)]
    keyed = {column: texts for column, texts in zip(columns, cells, strict=True) if column.key}
    return OtherReading(_DOUBT, rows, keyed, MOST_PLAUSIBLE)


def _one_number(whole: str, rest: str, thousands: bool) -> str:
    """Return two cells as one number. The comma is a decimal mark or, with `thousands`, may separate those."""
    if thousands and _THREE_DIGITS.match(rest):
        return whole + rest
    return whole + "." + _THREE_DIGITS.sub(r"\g<0>0", rest)  # a fourth decimal shows that it is a decimal point
