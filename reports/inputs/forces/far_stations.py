"""Finds the stations that may lie beyond their member, in columns that are not known to hold distances."""

from __future__ import annotations

import re
from collections.abc import Iterator

import numpy as np

from clauses.design.notice import Notice
from clauses.units.unit import LENGTH, read_unit
from reports.inputs.forces.columns import PACKED, option
from reports.inputs.forces.grouping import Floats, Indexes, Texts, greatest_in_group
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.places import Places, lengths_in
from reports.inputs.forces.table import SpareColumn
from reports.inputs.tables.cases import Cases
from reports.inputs.tables.column import UNUSED, Column
from reports.inputs.tables.numbers import amount

_OF_THE_BUILDING = re.compile(r"level|elev|coord|global|spacing|n[ií]vel|cota", re.IGNORECASE)
"""The headers of lengths that are not measured along a member."""
_MEASURED = re.compile(r"=|\d[.,]\d")
"""What tells a distance from the number of a node."""
_SI_UNITS, _US_UNITS = ("m", "cm", "mm"), ("ft", "in")


def possible_distances(text: Cases, places: Places) -> Iterator[SpareColumn]:
    """Yield what may be distances along the members, if the table has no others: in mm, or with no unit."""
    if not np.isnan(places.distances).all():
        return
    for column in text.columns:
        if column.key in ("station", "node", PACKED) or places.inferred.get(column) == "station":
            numbers = _bare_distances(text, column, places.stations)
            if numbers.any():
                yield SpareColumn(column, Forces(numbers, read_unit("")))
        if column.is_spare and column.dimension in (LENGTH, None) and not _OF_THE_BUILDING.search(column.label):
            lengths = np.nan_to_num(lengths_in(text, column))
            if lengths.any():
                yield SpareColumn(column, Forces(lengths, read_unit("mm")))


def _bare_distances(text: Cases, column: Column, stations: Texts) -> Floats:
    """Return the number that ends each station's name, or 0 if it counts points or is a share of the length."""
    by_station = {}
    for station in set(stations):
        is_distance = column.key == "station" or _MEASURED.search(station)
        by_station[station] = amount(re.split("[ =]", station)[-1], text.style) if is_distance else 0.0
    numbers = np.nan_to_num([by_station[station] for station in stations])
    different = np.unique(numbers[numbers != 0])
    are_counted = np.array_equal(different, np.arange(1, len(different) + 1))
    are_shares = numbers.max() <= 1 or numbers.max() == 100
    return np.zeros(len(numbers)) if are_counted or are_shares else numbers


def in_millimetres(distances: Forces, members: Indexes, lengths: Floats, is_us: bool) -> Floats:
    """Return the distances in mm. Bare numbers take the unit that brings the last stations nearest to the `lengths`."""
    if distances.unit.parts:
        return distances.values * distances.unit.factor
    farthest = greatest_in_group(members, distances.values)
    known = (farthest > 0) & (lengths > 0)
    if not known.any():
        return np.zeros(len(lengths))
    fitting_size = np.median(lengths[known] / farthest[known])
    sizes = [read_unit(unit).factor for unit in (_US_UNITS if is_us else _SI_UNITS)]
    return distances.values * min(sizes, key=lambda size: abs(np.log(size / fitting_size)))


def doubt_of(spare: SpareColumn) -> Notice:
    """Return the doubt about a column that may hold a distance beyond the member."""
    name = spare.column.place.removeprefix("column ")
    if spare.amounts.unit.parts:
        return Notice(
            "Column {column} of the forces holds a distance beyond the member's length L. Correct L or, if that is "
            "not measured along the member, set the column aside with {unused}.",
            {"column": name, "unused": option(spare.column, UNUSED)},
        )
    return Notice(
        "A station in column {column} of the forces has no unit, and seems to lie beyond the member's length L. "
        "Correct L, or put the unit in the header.",
        {"column": name},
    )
