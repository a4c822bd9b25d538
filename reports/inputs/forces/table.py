"""Reads a table of forces: a row for each member, load case and station."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import InputError, quoted
from clauses.units.unit import FORCE, LENGTH, read_unit
from reports.inputs.folder import Folder
from reports.inputs.forces.header import MOMENT, PACKED, ForceHeaderReader, option, plain
from reports.inputs.forces.numbers import Forces, amounts, is_loaded, number_style, read_forces_of
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.rows import gather
from reports.inputs.schedules.blanks import from_above
from reports.inputs.schedules.column import UNUSED, Column
from reports.inputs.schedules.column_labels import DEMANDS, NAME
from reports.inputs.schedules.files import named_sheet, read_grids
from reports.inputs.schedules.separators import thousands_readings
from reports.inputs.schedules.table import OtherReading, Schedule, Unread, place

_RECORDS = re.compile(r"(?:frame)?elem(?:ent|station)?|step(?:num|number|label)|location|guid|node|level|row|no|mode")
_THREE_PARTS = re.compile(r"([^/]+)/ *(\d+/\d+(?=/ *\S)|[^/]*)/(.+)")
_EVIDENTLY_SMALL = 1000
"""A file with a force of so many units is in N or lbf on purpose."""


class Owner(NamedTuple):
    """What a table calls a member. Any of the three may be empty."""

    story: str
    label: str
    unique_name: str

    def __str__(self) -> str:
        return " ".join(filter(None, (self.story, self.label or self.unique_name)))


@dataclass(frozen=True)
class ForceTable:
    """Each array has an item for each row. `owners` are the members that `owner` gives the indexes of.

    `forces` are by demand key. Where `signed`, that of `demand` is positive in compression and negative in tension.
    `distances` are the stations in mm, or NaN. `combined` tells the combinations from the other load cases, and is
    None if the file does not. `steps` has "Max" or "Min" for the rows of an envelope. `thousands` holds, by key, the
    rows whose point may stand between thousands.
    """

    name: str
    text: Schedule
    columns: dict[str, Column]
    owners: Sequence[Owner]
    owner: Any
    cases: Any
    steps: Any
    combined: Any
    stations: Any
    distances: Any
    forces: dict[str, Forces]
    signed: bool
    thousands: dict[str, OtherReading]
    unread: Sequence[Unread]


def read_force_table(options: ForceOptions, folder: Folder, decimal_mark: str | None) -> ForceTable:
    """Reads the table of forces that the options name. Raises `InputError` for anything that cannot be read."""
    try:
        return _read(options, folder, decimal_mark)
    except InputError as error:
        raise error.at(file=folder.shown(options.file)) from None


def _read(options: ForceOptions, folder: Folder, decimal_mark: str | None) -> ForceTable:
    reader, grids = ForceHeaderReader(options), read_grids(options.file, folder)
    header = reader.find(named_sheet(grids, options.sheet, "force_sheet"))
    text = gather(header, folder.shown(options.file))
    columns = {column.key: column for column in text.columns if column.key}
    numeric = [column for key, column in columns.items() if key in (*DEMANDS, "station")]
    readings = [] if decimal_mark else list(thousands_readings(text, numeric))
    others = [grid.sheet for grid in grids if grid.sheet and grid is not header.grid]
    text = replace(text, style=number_style(text, numeric, decimal_mark), other_sheets=others)
    cells = _places(text, columns)
    owners: dict[tuple[str, ...], int] = {}
    each = zip(*(from_above(cells[key]) for key in ("story", NAME, "unique_name")), strict=True)
    owner = np.array([owners.setdefault(names, len(owners)) for names in each])
    signed = "demand" in columns and bool(reader.sign or columns["demand"].negated)
    station = columns.get("station")
    is_distance = station is not None and station.dimension == LENGTH
    return ForceTable(
        name=options.file,
        text=text,
        columns=columns,
        owners=[Owner(*names) for names in owners],
        owner=owner,
        cases=from_above(cells["case"]),
        steps=cells["step"],
        combined=_combined(cells, columns),
        stations=_stations(cells, columns),
        distances=amounts(text, station) * read_unit(station.unit).factor
        if station and is_distance
        else np.full(len(text), np.nan),
        forces=_forces(text, columns, signed, options),
        signed=signed,
        thousands={column.key or "": reading for reading in readings for column in reading.cells},
        unread=list(_unread(text, options)),
    )


def _places(text: Schedule, columns: dict[str, Column]) -> dict[str, Any]:
    """The cells that say whose forces each row holds, where and in which case. A key with no column has empty ones."""
    keys = (NAME, "unique_name", "story", "case", "case_type", "step", "station", "node")
    cells = {key: text.cells(columns[key]) if key in columns else np.full(len(text), "", object) for key in keys}
    if packed := columns.get(PACKED):
        parts = list(map(_THREE_PARTS.fullmatch, typed := text.cells(packed)))
        if None in parts:
            index = parts.index(None)
            cause = f"{quoted(typed[index])} is not a member, a node and a case with / between them."
            raise InputError(cause, place(int(text.numbers()[index]), packed.place))
        for group, key in enumerate((NAME, "node", "case"), 1):
            cells[key] = np.array([found[group].strip() for found in parts if found], object)
    if not (cells[NAME][0] or cells["unique_name"][0]):
        cause = 'it names no member. Say which column names them, with --force-column "HEADER=name".'
        raise InputError(cause, place(int(text.numbers()[0])))
    return cells


def _combined(cells: dict[str, Any], columns: dict[str, Column]) -> Any:
    if "case_type" in columns:
        types = from_above(cells["case_type"])
        return np.array([kind[:4].lower() == "comb" for kind in types])
    marked = np.array([case.endswith("(C)") for case in cells["case"]]) if PACKED in columns else np.False_
    return marked if marked.any() else None


def _stations(cells: dict[str, Any], columns: dict[str, Column]) -> Any:
    """Where along its member each row is, in words: "1.2 m", or "Node 7"."""
    if "station" in columns and columns["station"].unit:
        cells_of, before, after = cells["station"], "", f" {columns['station'].unit}"
    elif column := columns.get("station") or columns.get("node"):
        cells_of, before, after = cells[column.key or ""], f"{column.label} ", ""
    else:
        word = columns[PACKED].header.split("/")[1:2] if PACKED in columns else []
        cells_of, before, after = cells["node"], "".join(word).strip() + " ", ""
    return np.where(cells_of == "", "", before + cells_of + after)


def _forces(text: Schedule, columns: dict[str, Column], signed: bool, options: ForceOptions) -> dict[str, Forces]:
    forces = {key: read_forces_of(text, column) for key, column in columns.items() if key in DEMANDS}
    if signed and "T_u" in columns:
        cause = f"tension is taken from the sign of {columns['demand'].place}. Set this aside, or give no sign."
        raise InputError(cause, columns["T_u"].place)
    if signed and columns["demand"].negated:
        forces["demand"] = forces["demand"]._replace(values=-forces["demand"].values)
    for key in () if signed else forces.keys() & {"demand", "T_u"}:
        if (negative := forces[key].values < 0).any():
            cause = 'is negative, and the sign of compression is never guessed. Give compression = "negative" or '
            where = place(int(text.numbers()[np.argmax(negative)]), columns[key].place)
            raise InputError(f'{cause}"positive", with the axial force in one column.', where)
    if options.program or any(np.abs(one.values).max() >= _EVIDENTLY_SMALL for one in forces.values()):
        # A small force at one station is then no slip of units, and is not warned of as one.
        return {key: one.in_usual_unit() for key, one in forces.items()}
    return forces


def _unread(text: Schedule, options: ForceOptions) -> Iterator[Unread]:
    """The unused columns of numbers that may hold forces: all but those whose unit or header says otherwise."""
    for column in (column for column in text.columns if column.is_spare):
        label, dimension = plain(column.label), column.dimension
        if dimension not in (FORCE, MOMENT) and (dimension == LENGTH or _RECORDS.fullmatch(label)):
            continue
        if len(rows := np.flatnonzero(is_loaded(text, column))):
            values = {"column": column.place.removeprefix("column "), "unused": option(column, UNUSED)}
            if options.program and label in options.program.not_checked:
                doubt = Notice(
                    "Column {column} of the forces holds torsion or shear across the web, which coldcalc does not "
                    "check. Check it in another way, and set it aside with {unused}.",
                    values,
                )
            else:
                doubt = Notice(
                    "Column {column} of the forces is not read, as the meaning of an axis is never guessed. Name the "
                    "program, map the column to a demand with {read}, or set it aside with {unused}.",
                    values | {"read": option(column, "KEY")},
                )
            yield Unread(doubt, rows, True)
