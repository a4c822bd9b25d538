"""Puts the rows of each member and load case in order along the member, as in a diagram of its forces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from reports.inputs.forces.grouping import Floats, Indexes, Mask, any_in_group, greatest_in_group, group_sizes
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.table import ForceTable

_NEARLY_OPPOSITE = 0.1


@dataclass(frozen=True)
class Diagrams:
    """Some `rows` of a table, sorted by diagram and then along the member.

    `number` is each row's diagram, and `positions` its distance in mm, or NaN. Two neighbouring stations are a pair:
    `pairs` has their two rows in the table, with shape (2, n), and `gaps` the distance between them.
    `is_only_pair` marks the pairs that are all of their diagram.
    """

    rows: Indexes
    number: Indexes
    positions: Floats
    pairs: Indexes
    gaps: Floats
    is_only_pair: Mask


def diagrams_of(table: ForceTable, rows: Indexes, lengths: Floats, options: ForceOptions) -> Diagrams:
    """Return the diagrams of these rows. `lengths` has, for each row of the table, that of its member in mm or NaN.

    Stations with no distance are taken to divide the member's length evenly, in the order of the file.
    """
    number = table.places.diagrams[rows]
    if options.by_headers_alone:
        along = table.places.stations[rows] != ""
    elif options.end_forces:
        along = np.ones(len(rows), bool)
    else:
        along = _lie_along_a_member(table, rows, number)
    return diagrams_along(rows[along], number[along], table.places.distances, lengths)


def diagrams_along(rows: Indexes, number: Indexes, distances: Floats, lengths: Floats) -> Diagrams:
    """Return the diagrams of rows that are all stations. `distances` and `lengths` are for each row of the table."""
    in_file_order = np.argsort(number, kind="stable")
    rows, number = rows[in_file_order], number[in_file_order]
    positions = _positions(distances[rows], number, lengths[rows])
    order = np.lexsort((np.nan_to_num(positions), number))
    rows, number, positions = rows[order], number[order], positions[order]
    starts = np.flatnonzero(number[1:] == number[:-1])
    return Diagrams(
        rows=rows,
        number=number,
        positions=positions,
        pairs=np.array([rows[starts], rows[starts + 1]]),
        gaps=positions[starts + 1] - positions[starts],
        is_only_pair=group_sizes(number)[starts] == 2,
    )


def _lie_along_a_member(table: ForceTable, rows: Indexes, number: Indexes) -> Mask:
    """Return which rows are stations of their member.

    Rows with neither a case nor a station are load cases, unless there are just two, which look like a member's ends.
    """
    placed = (table.places.stations[rows] != "") | (table.places.cases[rows] != "")
    if placed.all():
        return placed
    like_ends = np.zeros(len(rows), bool)
    for key in table.forces.keys() & {"demand", "V_u"}:
        values = table.forces[key].values[rows]
        greatest, least = greatest_in_group(number, values), -greatest_in_group(number, -values)
        turns = greatest * least < 0
        like_ends |= turns & (np.abs(greatest + least) <= _NEARLY_OPPOSITE * greatest)
        if key == "V_u" and "M_ux" in table.forces:
            like_ends |= turns & ~any_in_group(number, table.forces["M_ux"].values[rows] != 0)
    return placed | (like_ends & (group_sizes(number) == 2))


def _positions(distances: Floats, number: Indexes, lengths: Floats) -> Floats:
    """Return a distance for each row, given in the order of the file within each diagram.

    Among rows with distances, a first or a last row with none is at the member's start or end.
    """
    unknown = np.isnan(distances)
    if not unknown.any():
        return distances
    rank = np.arange(len(number)) - np.searchsorted(number, number)
    last_rank = group_sizes(number) - 1
    distances = np.where(unknown & (rank == 0), 0.0, distances)
    far_end = np.maximum(lengths, greatest_in_group(number, distances))
    distances = np.where(unknown & (rank == last_rank), far_end, distances)
    evenly = lengths * rank / np.maximum(last_rank, 1)
    return np.where(any_in_group(number, np.isnan(distances)), evenly, distances)
