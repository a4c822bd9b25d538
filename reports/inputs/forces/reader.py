"""Reads the table of forces in a file, or all the tables of frame forces in a workbook."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from clauses.errors import InputError, quoted
from clauses.units.reader import refuse_tons
from clauses.units.unit import FORCE, LENGTH
from reports.inputs.folder import Folder
from reports.inputs.forces.captions import MOMENT
from reports.inputs.forces.columns import AXIAL_KEYS, ForceVocabulary, plain
from reports.inputs.forces.far_stations import possible_distances
from reports.inputs.forces.numbers import Forces, drop_trailing_minus, number_style, read_demands, read_spare
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.parts import with_parts_joined
from reports.inputs.forces.places import Owner, Places, read_places
from reports.inputs.forces.rows import gather
from reports.inputs.forces.table import ForceTable, Sheet, SpareColumn, stacked
from reports.inputs.tables.cases import Cases, OtherReading, place
from reports.inputs.tables.column import Column
from reports.inputs.tables.decimal_mark import has_tons_among_us_units, thousands_readings
from reports.inputs.tables.files import named_sheet, read_grids
from reports.inputs.tables.grid import Grid
from reports.inputs.tables.header import TITLE_ROWS, Header, choose_header, find_header
from reports.inputs.tables.numbers import is_amount

_RECORDS = re.compile(r"(?:frame)?elem(?:ent|station)?|step(?:num|number|label)|location|guid|node|level|row|no|mode")
"""The headers of numbers that count or place things, and are no forces."""
_EVIDENTLY_SMALL = 1000
"""A file with a force of so many units is in N or lbf on purpose."""
_SEVERAL_SHEETS = "several sheets hold forces: {sheets}. Name one with force_sheet."


def read_force_table(options: ForceOptions, folder: Folder, decimal_mark: str | None) -> ForceTable:
    """Return the table of forces that the options name. Raises `InputError` for anything that cannot be read."""
    file = folder.shown(options.file)
    try:
        vocabulary = ForceVocabulary(options)
        grids = with_parts_joined(read_grids(options.file, folder), vocabulary)
        headers = _headers(named_sheet(grids, options.sheet, "force_sheet"), vocabulary)
        if len(headers) == 1:
            table = _read_one(headers[0], vocabulary, file, decimal_mark)
        else:
            table = _read_several(headers, vocabulary, file, decimal_mark)
    except InputError as error:
        raise error.at(file=file) from None
    read = {sheet.name for sheet in table.sheets}
    return replace(table, other_sheets=[grid.sheet for grid in grids if grid.sheet and grid.sheet not in read])


def _headers(grids: Sequence[Grid], vocabulary: ForceVocabulary) -> list[Header]:
    """Return the header of each sheet that holds frame forces, or else that of the one grid with any forces."""
    headers = [find_header(grid, vocabulary) for grid in grids]
    sheets = [header for header in headers if header.score and header.grid.sheet and not header.grid.hidden]
    of_frames = [header for header in sheets if vocabulary.heads_frame_forces(header)]
    if of_frames:
        _refuse_lost_rows(headers, of_frames)
        return of_frames
    header = choose_header(headers, _SEVERAL_SHEETS)
    if header is None:
        raise InputError(
            f"none of its first {TITLE_ROWS} rows is a header of forces, such as name, load case, P [kN]. "
            'For other headers, give a map: --force-column "Element=name" --force-column "Fx=demand [kN]".'
        )
    return [header]


def _refuse_lost_rows(headers: Sequence[Header], read: Sequence[Header]) -> None:
    """Raise `InputError` where a printed table of forces seems to go on in a table that is not read."""
    for earlier, later in pairwise(headers):
        if earlier not in read or later in read or later.grid.first_row == 1:
            continue
        rows = [[cell for cell in row if cell.strip()] for row in later.first_rows]
        width = len(earlier.texts)
        has_header = any(2 * len(cells) > width and not any(map(is_amount, cells)) for cells in rows)
        is_as_wide = any(len(cells) == width for cells in rows)
        has_same_headers = bool(later.texts) and set(later.texts) <= {*earlier.texts, ""}
        if later.grid.sheet == earlier.grid.sheet or has_same_headers or (is_as_wide and not has_header):
            cause = "the forces seem to go on here, but cannot be read with those above. Remove the break."
            raise InputError(cause, place(later.grid.first_row))


def _read_several(headers: Sequence[Header], vocabulary: ForceVocabulary, file: str, mark: str | None) -> ForceTable:
    """Return the forces of several sheets as one table, such as those of a model's columns and of its beams."""
    tables = []
    for header in headers:
        try:
            tables.append(_read_one(header, vocabulary, file, mark))
        except InputError as error:
            sheet = f"sheet {quoted(header.grid.sheet)}"
            placed = [replace(p, field=f"{sheet}, {p.field}" if p.field else sheet) for p in error.problems]
            raise InputError(placed) from None
    tables = _without_repeated_ends(tables)
    if any(table.forces.keys() != tables[0].forces.keys() for table in tables):
        raise InputError(_SEVERAL_SHEETS.format(sheets=", ".join(quoted(header.grid.sheet) for header in headers)))
    return stacked(tables)


def _without_repeated_ends(tables: Sequence[ForceTable]) -> list[ForceTable]:
    """Return the tables, but for one of members' ends whose members and cases all have stations in another."""

    def load_cases(places: Places) -> set[tuple[Owner, str]]:
        return {(places.owners[owner], case) for owner, case in zip(places.owner, places.cases, strict=True)}

    with_stations: set[tuple[Owner, str]] = set()
    for table in tables:
        if "station" in table.columns:
            with_stations |= load_cases(table.places)
    return [table for table in tables if "station" in table.columns or not load_cases(table.places) <= with_stations]


def _read_one(header: Header, vocabulary: ForceVocabulary, file: str, decimal_mark: str | None) -> ForceTable:
    options = vocabulary.options
    text = gather(header, vocabulary, file)
    columns = {column.key: column for column in text.columns if column.key}
    numeric = [column for key, column in columns.items() if key in vocabulary.demands or key == "station"]
    thousands: dict[str, OtherReading] = {}
    if not decimal_mark:
        for reading in thousands_readings(text, numeric):
            thousands |= {column.key or "": reading for column in reading.cells}
    text = replace(text, style=number_style(text, numeric, decimal_mark))
    if options.by_headers_alone:
        for column in numeric:
            drop_trailing_minus(text, column)
    elif has_tons_among_us_units(text, numeric):
        refuse_tons("tonf")
    places = read_places(text, options)
    signed = "demand" in columns and bool(vocabulary.sign or columns["demand"].negated)
    return ForceTable(
        name=options.file,
        numbers=text.numbers(),
        columns=columns,
        places=places,
        forces=_forces(text, columns, signed, vocabulary),
        signed=signed,
        thousands=thousands,
        unread=list(_unread(text, places)),
        unused=[column for column in text.carried if column not in places.inferred],
        skipped=text.skipped,
        sheets=[Sheet(text.sheet, 0)] if text.sheet else [],
        possible_distances=[] if options.by_headers_alone else list(possible_distances(text, places)),
    )


def _forces(text: Cases, columns: Mapping[str, Column], signed: bool, vocabulary: ForceVocabulary) -> dict[str, Forces]:
    """Return the demands by key, with compression positive."""
    forces = {}
    for key, column in columns.items():
        if key in vocabulary.demands:
            values, unit = read_demands(text, column, vocabulary.demands[key])
            forces[key] = Forces(-values if column.negated else values, unit)
    if signed and "T_u" in columns:
        cause = f"tension is taken from the sign of {columns['demand'].place}. Set this aside, or give no sign."
        raise InputError(cause, columns["T_u"].place)
    for key in AXIAL_KEYS:
        if not signed and key in forces and (forces[key].values < 0).any():
            number = int(text.numbers()[np.argmax(forces[key].values < 0)])
            raise InputError(
                'is negative, and the sign of compression is never guessed. Give compression = "negative" or '
                '"positive", with the axial force in one column.',
                place(number, columns[key].place),
            )
    if vocabulary.options.program or any(np.abs(force.values).max() >= _EVIDENTLY_SMALL for force in forces.values()):
        # A small force at one station is then no slip of units, and is not warned of as one.
        return {key: force.in_usual_unit() for key, force in forces.items()}
    return forces


def _unread(text: Cases, places: Places) -> Iterator[SpareColumn]:
    """Yield the unused columns that may hold forces: all but those whose unit or header says otherwise."""
    for column in text.columns:
        holds_distances = places.inferred.get(column) == "station" and not places.has_doubtful_stations
        is_no_force = holds_distances or column.dimension == LENGTH or _RECORDS.fullmatch(plain(column.label))
        if column.is_spare and (column.dimension in (FORCE, MOMENT) or not is_no_force):
            yield SpareColumn(column, read_spare(text, column))
