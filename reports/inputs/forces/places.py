"""Finds whose forces each row holds, in which load case, and where along the member.

A column that tells the rows of one member and case apart is a station or a step, whatever its header.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from clauses.errors import InputError, quoted
from clauses.units.reader import NumberStyle
from clauses.units.unit import FORCE, LENGTH, read_unit
from reports.inputs.forces.captions import MOMENT
from reports.inputs.forces.columns import PACKED
from reports.inputs.forces.grouping import Floats, Indexes, Mask, Texts, any_in_group, group_numbers, group_sizes
from reports.inputs.forces.options import ForceOptions
from reports.inputs.tables.cases import Cases, Cell, from_above, place
from reports.inputs.tables.column import NAME, Column
from reports.inputs.tables.numbers import amounts, read_cell

BOUND_WORD = r"(m[aá]x|m[ií]n)(?:im(?:um|o|a|al))?"
"""Max or Min, as several languages spell them."""

_THREE_PARTS = re.compile(r"([^/]+)/ *(\d+/\d+(?=/ *\S)|[^/]*)/(.+)")
_THREE_SPACED_PARTS = re.compile(r"([^/]+)/ (.*?)(?<!\+)/ (.+)")
_UNIT_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]+)[)\]]")
_SHORTEST_MEMBER = 100.0
"""In mm. A column of lengths that differ by less, such as deflections, holds no stations."""


class Owner(NamedTuple):
    """What a table calls a member. Any of the three may be empty."""

    story: str
    label: str
    unique_name: str

    def __str__(self) -> str:
        return " ".join(filter(None, (self.story, self.label or self.unique_name)))


@dataclass(frozen=True)
class Places:
    """Where each row belongs. Each array has an item for each row, and `owner` holds indexes into `owners`.

    `steps` tells apart the sets of forces within one case, such as its Max and its Min. `combined` tells the
    combinations from the other load cases, and is None if the file does not. `stations` are in words, and `distances`
    in mm or NaN. `inferred` has the columns that only the data show to be a "station" or a "step". `sheet`
    numbers the tables of a file that has several.
    """

    owners: Sequence[Owner]
    owner: Indexes
    cases: Texts
    steps: Texts
    combined: Mask | None
    stations: Texts
    distances: Floats
    inferred: Mapping[Column, str]
    sheet: Indexes

    def __len__(self) -> int:
        return len(self.owner)

    @property
    def has_doubtful_stations(self) -> bool:
        """Whether the stations are from a column that holds no distances, and so may hold something else."""
        return "station" in self.inferred.values() and bool(np.isnan(self.distances).all())

    @cached_property
    def diagrams(self) -> Indexes:
        """A number for each row, which the rows of one member, case and step share."""
        return group_numbers(self.owner, self.cases, self.steps, self.sheet)


def read_places(text: Cases, options: ForceOptions) -> Places:
    """Return where each row of the table belongs. Raises `InputError` if its rows name no member."""
    columns = {column.key: column for column in text.columns if column.key}
    cells = _cells_by_key(text, columns, options)
    stories, labels, unique_names = (from_above(cells[key]) for key in ("story", NAME, "unique_name"))
    owner = group_numbers(stories, labels, unique_names)
    first_rows = np.unique(owner, return_index=True)[1]
    places = Places(
        owners=[Owner(stories[row], labels[row], unique_names[row]) for row in first_rows],
        owner=owner,
        cases=from_above(cells["case"]),
        steps=cells["step"],
        combined=_combinations(cells, columns),
        stations=_stations(cells, columns),
        distances=_distances(text, cells, columns, options),
        inferred={},
        sheet=np.zeros(len(text), np.intp),
    )
    if options.by_headers_alone:
        return places
    return _with_inferred_columns(places, text)


def _cells_by_key(text: Cases, columns: Mapping[str, Column], options: ForceOptions) -> dict[str, Texts]:
    """Return the cells that place each row. A key with no column has empty ones."""
    cells = {}
    for key in (NAME, "unique_name", "story", "case", "case_type", "step", "station", "node"):
        cells[key] = text.cells(columns[key]) if key in columns else np.full(len(text), "", object)
    if PACKED in columns:
        cells[NAME], cells["node"], cells["case"] = _unpacked(text, columns[PACKED], options)
    if not (cells[NAME][0] or cells["unique_name"][0]):
        cause = 'it names no member. Say which column names them, with --force-column "HEADER=name".'
        raise InputError(cause, place(int(text.numbers()[0])))
    return cells


def _unpacked(text: Cases, column: Column, options: ForceOptions) -> Texts:
    """Return the members, the points and the cases in labels such as "12/ 7/ 3 (C)".

    A slash with a space after it parts them, where a label has two such. Its other slashes are within a part.
    """
    rows = []
    for index, label in enumerate(text.cells(column)):
        parts = None if options.by_headers_alone else _THREE_SPACED_PARTS.fullmatch(label)
        parts = parts or _THREE_PARTS.fullmatch(label)
        if not parts:
            cause = f"{quoted(label)} is not a member, a node and a case with / between them."
            raise InputError(cause, place(int(text.numbers()[index]), column.place))
        rows.append([part.strip() for part in parts.groups()])
    return np.array(rows, object).T


def _combinations(cells: Mapping[str, Texts], columns: Mapping[str, Column]) -> Mask | None:
    """Return which rows are of load combinations, or None if the file does not say."""
    if "case_type" in columns:
        return np.array([kind[:4].lower() == "comb" for kind in from_above(cells["case_type"])])
    if PACKED not in columns:
        return None
    marked = np.array([case.endswith("(C)") for case in cells["case"]])
    return marked if marked.any() else None


def _point_header(columns: Mapping[str, Column]) -> str:
    """Return the middle part of a header such as "Member/Point (m)/Case", or empty text."""
    if PACKED not in columns:
        return ""
    return "".join(columns[PACKED].header.split("/")[1:2]).strip()


def _stations(cells: Mapping[str, Texts], columns: Mapping[str, Column]) -> Texts:
    """Return where along its member each row is, in words: "1.2 m", or "Node 7"."""
    if "station" in columns:
        return _in_words(cells["station"], columns["station"].label, columns["station"].unit)
    label = columns["node"].label if "node" in columns else _point_header(columns)
    return _in_words(cells["node"], label)


def _in_words(cells: Texts, label: str, unit: str = "") -> Texts:
    words = cells + f" {unit}" if unit else f"{label} " + cells
    return np.where(cells == "", "", words)


def _distances(text: Cases, cells: Mapping[str, Texts], columns: Mapping[str, Column], options: ForceOptions) -> Floats:
    """Return each row's distance along its member in mm, or NaN."""
    station = columns.get("station")
    if station and station.dimension == LENGTH:
        return amounts(text, station) * read_unit(station.unit).factor
    if options.by_headers_alone:
        return np.full(len(text), np.nan)
    if station:
        return _distances_in_labels(cells["station"], "", text.style)
    if "node" in columns:
        return _distances_in_labels(cells["node"], columns["node"].unit, text.style)
    unit = _UNIT_IN_BRACKETS.search(_point_header(columns))
    return _distances_in_labels(cells["node"], unit[1] if unit else "", text.style)


def _distances_in_labels(labels: Texts, unit: str, style: NumberStyle) -> Floats:
    """Return the distances in labels such as "4,80", "x=1,20" or "1.2 m". `unit` is their header's, if it has one."""
    distances = {label: _distance(Cell(label.rpartition("=")[2].strip(), unit), style) for label in set(labels)}
    return np.array([distances[label] for label in labels], float)


def _distance(cell: Cell, style: NumberStyle) -> float:
    """Return a cell's length in mm, or NaN. A fraction such as 1/3 counts the points of a member, and is no length."""
    if re.fullmatch(r"\d+/\d+", cell.text):
        return np.nan
    try:
        number, unit = read_cell(cell, style)
    except InputError:
        return np.nan
    return number * unit.factor if unit.dimension == LENGTH else np.nan


def _with_inferred_columns(places: Places, text: Cases) -> Places:
    """Return the places, with stations and steps from the unknown columns that tell otherwise equal rows apart."""
    spare = [column for column in text.columns if column.is_spare and column.dimension not in (FORCE, MOMENT)]
    for column in spare:
        words = set(text.cells(column)) - {""}
        if words and all(re.fullmatch(rf"{BOUND_WORD}\.?", word, re.IGNORECASE) for word in words):
            places = _with_steps(places, column, text.cells(column))
    spare = [column for column in spare if column not in places.inferred]
    if spare and not any(places.stations):
        places = _with_inferred_stations(places, text, spare)
    for column in spare:
        if column not in places.inferred:
            places = _with_inferred_steps(places, column, text.cells(column))
    return places


def _with_steps(places: Places, column: Column, cells: Texts) -> Places:
    steps = np.array([f"{step} {cell}".strip() for step, cell in zip(places.steps, cells, strict=True)], object)
    return replace(places, steps=steps, inferred={**places.inferred, column: "step"})


def _with_inferred_stations(places: Places, text: Cases, spare: Sequence[Column]) -> Places:
    """Take the stations from a column of distances or else from the one that changes most within a member and case."""
    diagrams = places.diagrams
    order = np.argsort(diagrams, kind="stable")
    follows = np.diff(diagrams[order]) == 0
    changes = {}
    for column in spare:
        cells = text.cells(column)[order]
        changes[column] = np.count_nonzero(follows & (cells[1:] != cells[:-1]))
    telling = sorted((column for column in spare if changes[column]), key=lambda column: -changes[column])
    if not telling:
        return places
    column, distances = telling[0], places.distances
    for candidate in telling:
        lengths = lengths_in(text, candidate)
        if (lengths >= 0).all() and np.abs(np.diff(lengths[order]))[follows].max() >= _SHORTEST_MEMBER:
            column, distances = candidate, lengths
            break
    stations = _in_words(text.cells(column), column.label, column.unit)
    return replace(places, stations=stations, distances=distances, inferred={**places.inferred, column: "station"})


def lengths_in(text: Cases, column: Column) -> Floats:
    """Return a column's cells in mm, with NaN for those that are no lengths."""
    return _distances_in_labels(text.cells(column), column.unit, text.style)


def _with_inferred_steps(places: Places, column: Column, cells: Texts) -> Places:
    """Take a column as steps where it parts a member's case into several whole sets of the same stations."""
    diagrams = places.diagrams
    sections = group_numbers(diagrams, places.stations)
    layered = ~any_in_group(diagrams, group_sizes(sections) == 1)
    if not layered.any():
        return places
    layers = group_numbers(diagrams, cells)
    layers_in_diagram = _count_kinds(diagrams, layers)
    at_every_station = _count_kinds(sections, layers) == layers_in_diagram
    parted = layered & (layers_in_diagram > 1) & ~any_in_group(diagrams, ~at_every_station)
    return _with_steps(places, column, np.where(parted, cells, "")) if parted.any() else places


def _count_kinds(groups: Indexes, kinds: Indexes) -> Indexes:
    """Return for each row how many different `kinds` its group has."""
    firsts = np.unique(group_numbers(groups, kinds), return_index=True)[1]
    return np.bincount(groups[firsts])[groups]
