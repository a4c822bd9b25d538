"""Splits a `table` fence, which a sheet's formulas look values up in, into its header and its cells."""

from __future__ import annotations

import re
from dataclasses import dataclass

from clauses.errors import InputError, quoted
from reports.inputs.sheets.fences import Fence, Line, read_key, split_comment, split_unit
from reports.inputs.sheets.markdown import MAX_COLUMNS

_RULE = re.compile(r"[|\s:-]*---[|\s:-]*|(?:\|\s*:?-+:?\s*)+\|")


@dataclass(frozen=True)
class TableText:
    """A table as typed. `line` has its name, unit, meaning and source, and each of `rows` the number of its line."""

    line: Line
    header: tuple[str, ...]
    rows: tuple[tuple[int, tuple[str, ...]], ...]
    interpolates: bool


def table_name(fence: Fence) -> str:
    """Return the name that formulas call the table by."""
    return re.split("#|->|→", fence.argument)[0].strip()


def read_table(fence: Fence) -> TableText:
    """Return the table of a fence. Raises `InputError` for a line that is neither a row nor `interpolate = false`."""
    written, _, comment = fence.argument.partition("#")
    name, unit = split_unit(written)
    meaning, source = split_comment(comment.strip())
    rows: list[tuple[int, tuple[str, ...]]] = []
    interpolates = True
    for number, typed in fence.body:
        text = typed.strip()
        if not text or _RULE.fullmatch(text):
            continue
        if "|" in text:
            cells = text.removeprefix("|").removesuffix("|").split("|")
            rows.append((number, tuple(cell.strip() for cell in cells)))
        elif re.fullmatch(r"interpolate\s*=\s*(?:true|false)\s*(?:#.*)?", text):
            interpolates = read_key(text) == ("interpolate", "true")
        else:
            cause = f"{quoted(text)} is neither a row, with | between its cells, nor interpolate = false."
            raise InputError(cause).at(line=number)
    if len(rows) < 2 or not 2 <= len(rows[0][1]) <= MAX_COLUMNS:
        raise InputError(f"a table has a header, one or more rows, and 2 to {MAX_COLUMNS} columns.")
    header = rows[0][1]
    for number, row in rows:
        if len(row) != len(header) or not all(row):
            raise InputError(f"each row of this table needs {len(header)} cells, none of them blank.").at(line=number)
    return TableText(Line(fence.line, name, "", unit, meaning, source), header, tuple(rows[1:]), interpolates)
