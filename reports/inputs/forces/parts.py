"""Puts together a table that was too wide for its page, and was printed as "Part 1 of 2" and "Part 2 of 2"."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from clauses.errors import InputError, quoted
from reports.inputs.forces.columns import ForceVocabulary
from reports.inputs.tables.cases import place
from reports.inputs.tables.grid import Grid
from reports.inputs.tables.header import TITLE_ROWS, Header, find_header

_PART = re.compile(r"(?P<title>.*?),? *\bPart (?P<number>\d+) of (?P<count>\d+)\b.*", re.IGNORECASE)


def with_parts_joined(grids: Sequence[Grid], vocabulary: ForceVocabulary) -> list[Grid]:
    """Return the grids, with the parts of each table of frame forces side by side in one."""
    joined = []
    parts: dict[tuple[str, int], list[Header]] = {}
    for grid in grids:
        part = None if vocabulary.options.by_headers_alone else _part_title(grid)
        if part:
            parts.setdefault((part["title"], int(part["count"])), []).append(find_header(grid, vocabulary))
        else:
            joined.append(grid)
    for (title, count), headers in parts.items():
        with_forces = [header for header in headers if header.score]
        if not any(map(vocabulary.heads_frame_forces, with_forces)):
            joined += [header.grid for header in headers]
        elif len(headers) != count and not _has_both_moments(with_forces, vocabulary):
            raise InputError(f"the table {quoted(title)} has {count} parts, but the file has {len(headers)}.")
        else:
            joined.append(_side_by_side(title, with_forces))
    return joined


def _part_title(grid: Grid) -> re.Match[str] | None:
    """Return the title that makes a grid a part. The only table of a text has no name, but its first lines have one."""
    if grid.sheet or grid.delimiter:
        return _PART.fullmatch(grid.sheet or "")
    lines = (" ".join(cells) for cells in islice(grid.rows(), TITLE_ROWS))
    return next(filter(None, map(_PART.fullmatch, lines)), None)


def _has_both_moments(headers: Sequence[Header], vocabulary: ForceVocabulary) -> bool:
    """Return whether these parts hold the moments, which are the last of the forces in a row."""
    keys = {key for header in headers for key in vocabulary.likely_keys(header)}
    return {"M_ux", "M_uy"} <= keys


def _side_by_side(title: str, headers: Sequence[Header]) -> Grid:
    """Return the first part's grid, with the other parts' own columns after its own."""
    first, *others = headers
    width = len(first.texts)
    added: dict[int, list[str]] = {number: [] for number, _ in _table_rows(first)}
    for other in others:
        shared = {index: first.texts.index(text) for index, text in enumerate(other.texts) if text in first.texts}
        own_rows, other_rows = list(_table_rows(first)), list(_table_rows(other))
        if len(own_rows) != len(other_rows) or other.grid.faults:
            raise InputError(f"the parts of the table {quoted(title)} do not have the same rows.")
        for (number, cells), (other_number, other_cells) in zip(own_rows, other_rows, strict=True):
            if any(other_cells[index] != cells[twin] for index, twin in shared.items()):
                raise InputError(f"it should continue row {number}, in the first part.", place(other_number))
            added[number] += [cell for index, cell in enumerate(other_cells) if index not in shared]

    def rows() -> Iterator[list[str]]:
        header_rows = {tuple(cells): added.get(number, []) for number, cells in first.rows.items()}
        for number, cells in enumerate(first.grid.rows(), 1):
            more = added.get(number) or header_rows.get(tuple(cells))
            yield [*cells[:width], *more] if more else cells

    return replace(first.grid, rows=rows, sheet=title)


def _table_rows(header: Header) -> Iterator[tuple[int, list[str]]]:
    """Yield the header's rows and those under it, without the titles and the header that each page repeats."""
    yield from header.rows.items()
    repeated = list(header.rows.values())
    for number, cells in enumerate(islice(header.grid.rows(), header.end, None), header.end + 1):
        if len(cells) >= len(header.texts) and any(cells) and cells not in repeated:
            yield number, cells
