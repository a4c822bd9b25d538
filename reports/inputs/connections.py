"""Reads the connections of a job: its [[connection]] tables, and a schedule with a connection in each row."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from clauses.connections.inputs import KEYS
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.inputs.keys import canonical
from reports.inputs.folder import Folder
from reports.inputs.tables.column import tidy
from reports.inputs.tables.files import read_grids
from reports.inputs.tables.grid import MAX_BYTES, STORED, letter
from reports.inputs.tables.header import Header, bare_unit, choose_header, find_header
from reports.inputs.text import Section

MAX_CONNECTIONS = 5_000
SCHEDULE = "connection_schedule"

_NAMES = ("name", "connection", "mark")
_NOTES = re.compile(r"notes?|comments?|remarks?|description|location", re.IGNORECASE)
_LABEL_AND_UNIT = re.compile(r"(.*?) *(?:[\[(](.*)[\])])?")
_BARE_NUMBER = re.compile(r"[+-]?[\d.,][\d.,/ ]*(?:[eE][+-]?\d+)?")
_THREE_DECIMALS = re.compile(r"-?\d{1,3}\.\d{3}")
_TELLING_KEYS = (rb"\bt_1\b", rb"\bt_2\b", rb"\bf_u[12]\b")


class Listed(NamedTuple):
    """A connection's name and keys as they were typed. One of a schedule has its `file` and `line`."""

    name: str
    keys: dict[str, Any]
    file: str | None = None
    line: int | None = None


def is_schedule_of_connections(name: object, folder: Folder) -> bool:
    """Return whether a CSV file starts with the keys that only connections have."""
    if not isinstance(name, str) or not name.lower().endswith((".csv", ".tsv")):
        return False
    try:
        start = folder.read(name, MAX_BYTES)[:2000]
    except InputError:
        return False  # the reader of members says why
    return all(re.search(key, start) for key in _TELLING_KEYS)


def read_connections(top: Section, folder: Folder) -> list[Listed]:
    """Return the connections of a job. What is wrong with them as a whole goes to the problems of `top`."""
    tables = top.table.get("connection", [])
    tables = [tables] if isinstance(tables, dict) else tables
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        top.wrong("connection", "start each connection with [[connection]] on a line of its own.")
        return []
    listed = []
    for number, table in enumerate(tables, 1):
        name = Section(table, f"connection {number}", top.problems).text("name", most=100) or f"K{number}"
        listed.append(Listed(name, {key: value for key, value in table.items() if key != "name"}))
    if SCHEDULE in top.table:
        file = top.text(SCHEDULE)
        try:
            listed += islice(_rows(file, folder), MAX_CONNECTIONS + 1)
        except InputError as error:
            raise error.at(file=folder.shown(file)) from None
    if len(listed) > MAX_CONNECTIONS:
        raise InputError(f"a job holds at most {MAX_CONNECTIONS:,} connections.", "connection")
    return listed


class _Vocabulary:
    """The headers of a schedule of connections: each is a key as it is spelled in a job."""

    enough, has_two_lines = 4.0, False

    def score(self, headers: Sequence[str], units: Sequence[str] = ()) -> int:
        return sum(_split(header)[0] in KEYS for header in headers)


def _split(header: str) -> tuple[str, str]:
    """Return the key and the unit of a header such as "t_1 [in]"."""
    parts = _LABEL_AND_UNIT.fullmatch(tidy(header))
    assert parts
    key = canonical(parts[1])
    return "name" if key.lower() in _NAMES else key, bare_unit(parts[2] or "")


def _columns(header: Header) -> list[tuple[str, str]]:
    """Return the key and the unit of each column. Only a column of notes may be something else, and has no key."""
    columns: list[tuple[str, str]] = []
    problems = []
    for index, (text, under) in enumerate(zip_longest(header.texts, header.units, fillvalue="")):
        key, unit = _split(text)
        place = f"column {letter(index)}"
        if key and key in dict(columns):
            problems.append(Problem(f"another column holds {key} too.", place, line=header.start))
        elif key and key not in (*KEYS, "name") and not _NOTES.fullmatch(key):
            cause = f"{quoted(text)} is no key of a connection.{suggestion(key, sorted(KEYS))}"
            problems.append(Problem(f'{cause} Head a column that is not to be read "notes".', place, line=header.start))
        columns.append((key, unit or bare_unit(under)))
    if problems:
        raise InputError(problems)
    return columns


def _rows(file: str, folder: Folder) -> Iterator[Listed]:
    headers = [find_header(grid, _Vocabulary()) for grid in read_grids(file, folder)]
    header = choose_header(headers, "several sheets hold connections: {sheets}. Keep one in the file.")
    if header is None:
        raise InputError("no row names the keys of a connection, such as screw, t_1 and V_u.")
    columns, count = _columns(header), 0
    for line, cells in islice(enumerate(header.grid.rows(), 1), header.end, None):
        keys = _keys(header, columns, cells, line)
        if keys:
            count += 1
            yield Listed(keys.pop("name", f"row {line}")[:100], keys, folder.shown(file), line)
    if not count:
        raise InputError("the schedule has no connection under its header.")


def _keys(header: Header, columns: Sequence[tuple[str, str]], cells: Sequence[str], line: int) -> dict[str, Any]:
    """Return the keys of one row. A blank cell gives none, and so takes the job's default."""
    keys = {}
    for index, (column, cell) in enumerate(zip_longest(columns, cells)):
        key, unit = column or ("", "")
        text = tidy((cell or "").removesuffix(STORED))
        fault = header.grid.faults.get((line, index))
        if _NOTES.fullmatch(key) or not (text or fault):
            continue
        if fault or not key:
            raise InputError(fault or "this cell has no header.", f"column {letter(index)}").at(line=line)
        if cell.endswith(STORED) and key != "name" and _THREE_DECIMALS.fullmatch(text):
            text += "0"  # the point of a stored number is a decimal mark, whatever the text cells have
        keys[key] = f"{text} {unit}" if unit and _BARE_NUMBER.fullmatch(text) else text
    return keys
