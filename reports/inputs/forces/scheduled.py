"""Holds the forces that are typed into a schedule against statics, as those of an export are.

A schedule's rows are load cases. Those of one member lie along it only if they name the same case, if each has a
distance of its own, or if they are just two, with shears of opposite sign and no moment.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from clauses.design.notice import Notice
from clauses.units.unit import LENGTH, Unit, read_unit
from reports.inputs.forces import gradients, peaks
from reports.inputs.forces.diagrams import diagrams_along
from reports.inputs.forces.grouping import (
    Floats,
    Indexes,
    Mask,
    any_in_group,
    greatest_in_group,
    group_numbers,
    group_sizes,
)
from reports.inputs.forces.member_facts import MemberFacts
from reports.inputs.forces.numbers import Forces, usual_unit
from reports.inputs.forces.places import lengths_in
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import SEPARATOR, Cases, OtherReading, Texts, Unread, batched, from_above, is_filled
from reports.inputs.tables.column import DEMANDS, NAME, Column
from reports.inputs.tables.grid import MAX_COLUMNS
from reports.inputs.tables.numbers import read_variable
from reports.inputs.tables.versions import THIRD, version_of

_LEAST_EXTENT = 0.5
"""Stations cover at least this share of their member."""
_MISSED_PEAK = Notice(
    "The shear changes sign between two rows of this member, so the moment peaks between them, where no row gives it. "
    'Add a row with that M_ux or, if the rows are different load cases, name them apart in a column "case".'
)


def with_statics(cases: Cases, shared: SharedKeys) -> Cases:
    """Return a schedule with the doubts about its members whose rows do not fit together."""
    if cases.forces or version_of(shared.library) < THIRD:
        return cases
    shears = cases.column_of("V_u")
    has_signed_shears = shears is not None and any(minus in cases.text(shears) for minus in "-−–")
    given = {*shared.defaults, *shared.overrides, *(column.key for column in cases.keyed)}
    if not has_signed_shears and given.isdisjoint(gradients.KEYS):
        return cases
    doubts: list[OtherReading | Unread] = []
    for names, load_cases in _groupings(cases):
        statics = _Statics(cases, shared, names, load_cases)
        if len(statics.rows):
            doubts += [*statics.missed_peaks(), *statics.wrong_gradients()]
    readings = [doubt for doubt in doubts if isinstance(doubt, OtherReading)]
    unread = [doubt for doubt in doubts if isinstance(doubt, Unread)]
    return replace(cases, other_readings=[*cases.other_readings, *readings], unread=[*cases.unread, *unread])


class _Statics:
    """`rows` are the schedule's rows that lie along a member. Every other array has an item for each of those."""

    def __init__(self, cases: Cases, shared: SharedKeys, names: Texts, load_cases: Texts) -> None:
        self.cases, self.shared = cases, shared
        diagram_of_row = group_numbers(names, load_cases)
        forces = {key: self._read(key) for key in DEMANDS if cases.column_of(key) or key in ("M_ux", "V_u")}
        distances = _distances(cases, diagram_of_row)
        is_placed = (load_cases != "") | ~np.isnan(distances) | _look_like_ends(forces, diagram_of_row)
        self.rows = np.flatnonzero(is_placed & (group_sizes(diagram_of_row) > 1))
        self.diagram_of_row = diagram_of_row[self.rows]
        self.forces = {key: Forces(force.values[self.rows], force.unit) for key, force in forces.items()}
        self.member_cells = {
            column: cases.cells(column)[self.rows] for column in cases.keyed if column.key not in DEMANDS
        }
        batches = batched(cases.numbers()[self.rows], self.member_cells)
        self.facts = MemberFacts(replace(cases, columns=list(self.member_cells), batches=batches), shared)
        self.distances = self._if_along_member(distances[self.rows])

    def _if_along_member(self, distances: Floats) -> Floats:
        """Return the distances, with NaN for those too close together to be stations, such as lengths of bearing."""
        extent = greatest_in_group(self.diagram_of_row, distances) + greatest_in_group(self.diagram_of_row, -distances)
        return np.where(extent >= _LEAST_EXTENT * self.facts.length(), distances, np.nan)

    def _read(self, key: str) -> Forces:
        """Return a demand of every row of the schedule, with 0 for a cell that holds none."""
        column, variable = self.cases.column_of(key), self.shared.library.variables[key]
        if column is None or key in self.shared.overrides:
            return Forces(np.zeros(len(self.cases)), variable.unit)
        packed = self.cases.text(column)[1:-1]
        values = read_variable(packed.split(SEPARATOR), packed, variable, column.unit, self.cases.style)
        return Forces(np.nan_to_num(values) / variable.unit.factor, variable.unit)

    def missed_peaks(self) -> Iterator[OtherReading | Unread]:
        """Yield the rows between which the shear turns, with the most that the moment can peak at."""
        is_the_jobs = "M_ux" in self.shared.overrides or self.cases.column_of("M_ux") is None
        if is_the_jobs and self.facts.has_any(["M_ux"]).any():  # The job's moment stands for the peak.
            return
        diagrams = diagrams_along(np.arange(len(self.rows)), self.diagram_of_row, self.distances, self.facts.length())
        moments, unknown = peaks.find_peaks(self.forces, diagrams)
        if moments.any():
            peak = moments[moments != 0] * self.forces["M_ux"].unit.factor
            yield self._reading(_MISSED_PEAK, np.flatnonzero(moments), {"M_ux": peak})
        # Rows with no distance may stand in any order, so a moment in any of them may be the peak.
        is_bent = any_in_group(self.diagram_of_row, self.forces["M_ux"].values != 0)
        unknown &= ~(is_bent & np.isnan(self.distances))
        if unknown.any():
            yield Unread(_MISSED_PEAK, self.rows[unknown], is_load=True)

    def wrong_gradients(self) -> Iterator[OtherReading]:
        """Yield the factors that the moments show. Rows with other keys are of other lengths between braces."""
        if not gradients.any_is_given(self.facts):
            return
        own_rows = np.arange(len(self.rows))
        segments = group_numbers(self.diagram_of_row, *self.member_cells.values())
        diagrams = diagrams_along(own_rows, segments, self.distances, self.facts.length())
        for wrong in gradients.contradictions(self.forces, diagrams, self.facts, own_rows):
            yield self._reading(wrong.doubt, wrong.rows, wrong.values)

    def _reading(self, doubt: Notice, own_rows: Indexes, values: Mapping[str, Floats]) -> OtherReading:
        """Return the reading in which these rows have other `values`, given in N and mm."""
        order = np.argsort(own_rows)
        cells = {}
        for index, (key, numbers) in enumerate(values.items(), 2 * MAX_COLUMNS):
            column = self.cases.column_of(key) or Column(index, key, key, key=key)
            cells[column] = self._typed(numbers[order], self._unit_of(column))
        return OtherReading(doubt, self.rows[own_rows[order]], cells, must_pass=True)

    def _unit_of(self, column: Column) -> Unit:
        """Return the unit that a message gives a moment or a factor in."""
        own = self.shared.library.variables[str(column.key)].unit
        if column.unit or not own.parts:
            return read_unit(column.unit)
        is_us = self.shared.inputs(next(self.cases.rows()).keys).system == "US"
        return usual_unit(own.dimension, is_us) or own

    def _typed(self, values: Floats, unit: Unit) -> Texts:
        mark = self.cases.style.mark or "."
        numbers = (f"{value / unit.factor:.3g}".replace(".", mark) for value in values.tolist())
        return np.array([f"{number} {unit.pretty}".strip() for number in numbers], object)


def _groupings(cases: Cases) -> Iterator[tuple[Texts, Texts]]:
    """Yield each row's member and load case as typed, and again with each blank taken for a merged cell."""
    typed_names = np.array([name for batch in cases.batches for name in cases.names(batch)], object)
    typed_cases = np.array([case for batch in cases.batches for case in cases.load_cases(batch)], object)
    yield typed_names, typed_cases
    names, load_cases = typed_names, typed_cases.copy()
    if name_column := cases.column_of(NAME):
        cells = cases.cells(name_column)
        above = from_above(np.where(is_filled(cells), cells, ""))
        names = np.where(above != "", above, names)
    for row in np.flatnonzero((load_cases[1:] == "") & (names[1:] == names[:-1])) + 1:
        load_cases[row] = load_cases[row - 1]
    if (names != typed_names).any() or (load_cases != typed_cases).any():
        yield names, load_cases


def _distances(cases: Cases, diagram_of_row: Indexes) -> Floats:
    """Return each row's distance in mm, from the first spare column that has another for each row of its diagram."""
    distances = np.full(len(cases), np.nan)
    for column in cases.columns:
        if column.is_spare and column.dimension == LENGTH:
            lengths = lengths_in(cases, column)
            is_no_station = ~(lengths >= 0) | (group_sizes(group_numbers(diagram_of_row, lengths)) > 1)
            distances = np.where(np.isnan(distances) & ~any_in_group(diagram_of_row, is_no_station), lengths, distances)
    return distances


def _look_like_ends(forces: Mapping[str, Forces], diagram_of_row: Indexes) -> Mask:
    """Return the rows that come in twos, with shears of opposite sign and no moment."""
    shears = forces["V_u"].values
    turns = any_in_group(diagram_of_row, shears > 0) & any_in_group(diagram_of_row, shears < 0)
    is_bent = any_in_group(diagram_of_row, forces["M_ux"].values != 0)
    return np.asarray(turns & ~is_bent & (group_sizes(diagram_of_row) == 2))
