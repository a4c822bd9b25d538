"""Settles what a schedule's columns of keys hold, once all their cells are known."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from clauses.errors import InputError, Problem
from clauses.inputs.keys import RESULTS, ROUND_OFF, canonical
from clauses.inputs.loading import LOAD_KEYS
from clauses.library import Library
from clauses.units.unit import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from reports.inputs.schedules.columns.header import HeaderReader
from reports.inputs.schedules.doubts.looks import kind_of_header
from reports.inputs.tables.cases import BLANKS, SEPARATOR, Cases, from_above
from reports.inputs.tables.column import DEMANDS, Column

_HAS_UNIT = re.compile(r"""[a-df-z'"′″’”]""", re.IGNORECASE)
_SIGN = re.compile(rf"(?<={SEPARATOR})([-−–+]?) *(?=[.,]?\d)")
_ROUND_OFF = re.compile(rf"(?<={SEPARATOR}){ROUND_OFF.pattern}")
_LOADS = (FORCE, MOMENT, FORCE / LENGTH)


def without_idle_columns(cases: Cases, library: Library, shared: Collection[str]) -> Cases:
    """Return the cases with the keys of other checks set aside, such as f_u, if the only demand is compression.

    The forces of those checks stay keys.
    """
    given = {*map(canonical, shared), *(column.key for column in cases.keyed)}
    if not given.isdisjoint((*library.further_demands, *LOAD_KEYS)):
        return cases
    in_use = {key for feature in library.features if feature not in library.checks for key in feature.keys}
    loads = {key for key, variable in library.variables.items() if variable.unit.dimension in _LOADS}
    idle = library.further_keys - in_use - loads
    columns = [_without_key(column) if column.key in idle and not column.mapped else column for column in cases.columns]
    return replace(cases, columns=columns)


def _without_key(column: Column) -> Column:
    # A header such as "restrained" may well be about the column's own supports, so it stays in doubt.
    return replace(column, key=None) if kind_of_header(column.label, "") == "support" else column.put_aside()


def without_wrong_columns(cases: Cases, reader: HeaderReader, results: Collection[str]) -> Cases:
    """Return the cases with their wholly wrong columns set aside. Raises `InputError` unless the map allows that."""
    columns, problems = [], []
    for column in cases.columns:
        cause = _fault(column, cases, reader.library, results)
        if cause and (column.mapped or not reader.sets_rest_aside):
            problems.append(Problem(cause, column.place))
        columns.append(column.put_aside() if cause else column)
    if problems:
        raise InputError(problems)
    return replace(cases, columns=columns)


def _fault(column: Column, cases: Cases, library: Library, results: Collection[str]) -> str | None:
    """Return why no cell of a column can be read, or None. `results` may be given, though a check finds them."""
    variable = library.variables.get(column.key or "")
    if variable is None:
        return None
    text = cases.text(column)
    if column.key in RESULTS and column.key not in results and text.strip(SEPARATOR + "".join(BLANKS)):
        return f"{column.key} is a result of the check, and cannot be given. {column.advice()}"
    needs_unit = variable.unit.dimension not in (NUMBER, ANGLE)
    if column.unit or not needs_unit or _HAS_UNIT.search(text) or not re.search("[1-9]", text):
        return None
    wanted = f"{column.key} [{variable.unit.pretty}]"
    return (
        f'has no unit. Put it in the header, as in "{wanted}", in a row under the header or in each cell, '
        f"or give it with {column.option(wanted)}."
    )


def fill_down(cases: Cases) -> None:
    """Give each empty name and key the value above it. A dash stays, and means the default."""
    for column in cases.columns:
        if column.key and SEPARATOR * 2 in cases.text(column):
            cases.rewrite(column, from_above(cases.cells(column)))


def settle_signs(cases: Cases) -> None:
    """Negate the columns that the map asks to, and make zero each demand under a millionth of its unit."""
    for column in cases.keyed:
        if not (column.negated or column.key in DEMANDS):
            continue
        text = typed = cases.text(column)
        if column.key in DEMANDS and ("-" in text or "000000" in text):
            text = _ROUND_OFF.sub("0", text)
        if column.negated:
            text = _SIGN.sub(_opposite_sign, text)
        if text != typed:
            cases.rewrite(column, text[1:-1].split(SEPARATOR))


def _opposite_sign(sign: re.Match[str]) -> str:
    return "-" if sign[1] in ("", "+") else ""
