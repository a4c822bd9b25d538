"""Finds what may make a table of forces mean something other than it was read as. Rows are those of that table."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import inf
from typing import NamedTuple

import numpy as np

from clauses.design.notice import Notice
from clauses.library import LIBRARY
from reports.inputs.forces import end_forces, envelopes, far_stations, gradients, peaks
from reports.inputs.forces.captions import MOMENT
from reports.inputs.forces.columns import AXIAL_KEYS, option, plain
from reports.inputs.forces.diagrams import Diagrams
from reports.inputs.forces.grouping import Indexes, Mask, any_in_group
from reports.inputs.forces.loading import Loading
from reports.inputs.forces.numbers import Forces
from reports.inputs.tables.column import UNUSED

_WEB_ELSEWHERE = ("hat", "custom")
"""The shapes whose y axis need not lie along a program's depth."""
_BEYOND = 1.02
"""A station lies beyond its member from this many times the length."""


class Gap(NamedTuple):
    """Something about some `rows` that is not known, and so withholds their pass. It `is_load` if it may be a force."""

    doubt: Notice
    rows: Indexes
    is_load: bool = True


class Alternative(NamedTuple):
    """Other `values` that some `rows` may have, by key and with an item for each of those rows.

    The verdict must be the same with them. One that gives a utilisation above `most` is not plausible. Nor is one that
    cannot be checked, unless it `must_pass`. `digits` is how many figures of the values count.
    """

    doubt: Notice
    rows: Indexes
    values: Mapping[str, Forces]
    must_pass: bool = True
    most: float = inf
    digits: int = 6


def find_doubts(loading: Loading) -> Iterator[Gap | Alternative]:
    """Yield all the doubts about the forces that are checked."""
    diagrams = loading.diagrams(loading.rows)
    yield from _of_thousands(loading)
    yield from _of_unread_columns(loading)
    yield from _of_load_cases(loading)
    yield from _of_members(loading)
    yield from _of_peaks(loading.table.forces, diagrams, _peak_doubt(loading))
    if not loading.options.by_headers_alone:
        yield from _of_possible_distances(loading)
        yield from _of_missing_moments(loading, diagrams)
        yield from _of_end_forces(loading, diagrams)
        yield from _of_possible_envelopes(loading)
        yield from _of_gradients(loading)


def find_warnings(loading: Loading) -> Iterator[tuple[Indexes, Notice]]:
    """Yield the warnings that withhold no pass, each with the rows that it is for."""
    table = loading.table
    if loading.options.by_headers_alone:
        text = "The forces were read by their headers alone. Check the job again to hold them against statics too."
        yield loading.rows, Notice(text)
    if loading.options.program and "demand" not in table.forces:
        yield loading.rows, Notice("No column of the forces is read as an axial force.")
    if table.signed:
        axial = table.forces["demand"].values
        if (axial < 0).any() and not (axial > 0).any():
            text = "Every axial force in the file is read as tension. Check the sign that is given for compression."
            yield np.flatnonzero(axial < 0), Notice(text)


def _at_rows(forces: Mapping[str, Forces], rows: Indexes) -> dict[str, Forces]:
    return {key: Forces(force.values[rows], force.unit) for key, force in forces.items()}


def _where_different(loading: Loading, demands: Mapping[str, Forces], doubt: Notice) -> Alternative:
    """Return other demands as an alternative for the rows in which their size is not that as read."""
    differs = np.zeros(len(loading.table), bool)
    for key, demand in demands.items():
        differs |= np.abs(demand.values) != np.abs(loading.demands[key].values)
    rows = np.flatnonzero(differs)
    return Alternative(doubt, rows, _at_rows(demands, rows), digits=12)


def _of_thousands(loading: Loading) -> Iterator[Alternative]:
    forces = loading.table.forces
    for key, reading in loading.table.thousands.items():
        values = forces[key].values.copy()
        values[reading.rows] *= 1000
        demands = loading.demands_under({**forces, key: Forces(values, forces[key].unit)})
        yield Alternative(reading.doubt, reading.rows, _at_rows(demands, reading.rows), False, reading.most, 12)


def _of_unread_columns(loading: Loading) -> Iterator[Gap]:
    program = loading.options.program
    for column, amounts in loading.table.unread:
        values = {"column": column.place.removeprefix("column "), "unused": option(column, UNUSED)}
        if program and plain(column.label) in program.not_checked:
            doubt = Notice(
                "Column {column} of the forces holds torsion or shear across the web, which coldcalc does not "
                "check. Check it in another way, and set it aside with {unused}.",
                values,
            )
        elif column in loading.table.places.inferred:
            doubt = Notice(
                "Column {column} of the forces tells the rows of a member apart, but its numbers have no unit. Say "
                "what it holds, with {read}, or set it aside with {unused}.",
                values | {"read": option(column, "station [m]")},
            )
        else:
            doubt = Notice(
                "Column {column} of the forces is not read, as the meaning of an axis is never guessed. Name the "
                "program, map the column to a demand with {read}, or set it aside with {unused}.",
                values | {"read": option(column, "KEY")},
            )
        yield Gap(doubt, np.flatnonzero(amounts.values))


def _of_load_cases(loading: Loading) -> Iterator[Gap]:
    """Yield the rows whose load cases may not be the worst."""
    places, rows = loading.table.places, loading.rows
    if places.combined is not None and not loading.options.load_cases:
        doubt = Notice(
            "The forces hold no load combination for this member, only single cases, which may be unfactored. Export "
            'the combinations, or name the cases to check with load_cases = ["NAME"] in the job.'
        )
        yield Gap(doubt, rows[~any_in_group(places.owner[rows], places.combined[rows])])
    doubt = Notice(
        "The forces hold only one bound of an envelope, its Max or its Min, so the worst forces are not known. Export "
        'both, or name the cases to check with load_cases = ["NAME"] in the job.'
    )
    yield Gap(doubt, loading.envelopes.lone)


def _of_members(loading: Loading) -> Iterator[Gap]:
    """Yield the rows whose members do not suit their forces."""
    table, facts, members, program = loading.table, loading.facts, loading.member_of_row, loading.options.program
    has_web_elsewhere = np.isin(facts.chosen("shape"), _WEB_ELSEWHERE)[members]
    for key, column in table.columns.items():
        if program and key != "demand" and plain(column.label) in program.keys and not column.mapped:
            doubt = Notice(
                "The axes of {program} are known only for a section whose web lies along its depth, not for a hat or "
                "a custom outline. Say what column {column} of the forces holds, with {read}.",
                {"program": program.name, "column": column.header, "read": option(column, "KEY")},
            )
            yield Gap(doubt, np.flatnonzero(has_web_elsewhere & (table.forces[key].values != 0)))
    doubt = Notice(
        "A station of the forces lies beyond the member's length L. Correct L or, if it is the distance between "
        "braces, give it as L_x, L_y and L_t."
    )
    is_beyond = table.places.distances > _BEYOND * facts.given("L")[members]
    if not loading.options.by_headers_alone:
        # The far row may hold no force, and then it is not among those that are checked.
        is_checked = np.isin(np.arange(len(table)), loading.rows)
        is_beyond |= any_in_group(members, is_beyond) & ~any_in_group(members, is_beyond & is_checked)
    yield Gap(doubt, np.flatnonzero(is_beyond), is_load=False)
    if "M_uy" in table.forces:
        doubt = Notice(
            "The moment about y has both signs, so it compresses the web and the tips in turn. Leave out side_y."
        )
        moments = table.forces["M_uy"].values
        reverses = any_in_group(members, moments > 0) & any_in_group(members, moments < 0)
        has_side = (facts.chosen("side_y") != "")[members]
        yield Gap(doubt, np.flatnonzero(reverses & has_side & (moments != 0)), is_load=False)


def _of_possible_distances(loading: Loading) -> Iterator[Gap]:
    """Yield all the rows of each member that seems to have a station beyond its length."""
    table, members = loading.table, loading.member_of_row
    lengths = np.where(members >= 0, loading.facts.given("L")[members], np.nan)
    is_us = any(force.unit.is_us for force in table.forces.values())
    for spare in table.possible_distances:
        distances = far_stations.in_millimetres(spare.amounts, table.places.owner, lengths, is_us)
        is_beyond = any_in_group(members, distances > _BEYOND * lengths)
        yield Gap(far_stations.doubt_of(spare), np.flatnonzero(is_beyond), is_load=False)


def _peak_doubt(loading: Loading) -> Notice:
    """Return the doubt about a peak between stations, which names a column that may hold no stations at all."""
    places = loading.table.places
    if not places.has_doubtful_stations:
        return peaks.DOUBT
    column = next(column for column, role in places.inferred.items() if role == "station")
    return Notice(
        "The shear changes sign between two rows, so the moment peaks between them, where the forces give none. "
        "Export more stations or, if column {column} names load cases, say so with {read}.",
        {"column": column.header, "read": option(column, "case")},
    )


def _of_peaks(forces: Mapping[str, Forces], diagrams: Diagrams, doubt: Notice) -> Iterator[Gap | Alternative]:
    moments, unknown = peaks.find_peaks(forces, diagrams)
    rows = np.flatnonzero(moments)
    if len(rows):
        yield Alternative(doubt, rows, {"M_ux": Forces(moments[rows], forces["M_ux"].unit)})
    yield Gap(doubt, np.flatnonzero(unknown))


def _of_missing_moments(loading: Loading, diagrams: Diagrams) -> Iterator[Gap]:
    """Yield the rows between which the shear turns, where neither the forces nor the list give any moment about x."""
    table = loading.table
    has_unused_moments = any(column.dimension == MOMENT for column in table.unused if column.set_aside)
    if "M_ux" in table.forces or "V_u" not in table.forces or has_unused_moments:
        return
    rows = np.unique(diagrams.pairs[:, peaks.shear_turns(table.forces, diagrams)])
    doubt = Notice(
        "The shear changes sign along the member, so it is bent, but no column of the forces is read as M_ux. Export "
        "the moments too."
    )
    yield Gap(doubt, rows[~loading.facts.has_any(["M_ux"])[loading.member_of_row[rows]]])


def _of_end_forces(loading: Loading, diagrams: Diagrams) -> Iterator[Gap | Alternative]:
    table = loading.table
    if loading.had_end_forces:
        yield Gap(end_forces.NOT_TWO_ENDS, np.flatnonzero(loading.without_two_ends))
    if loading.had_end_forces or loading.options.end_forces is False:
        return
    is_bound = np.isin(np.arange(len(table)), loading.envelopes.rows)
    suspected = end_forces.suspected(table.forces, diagrams, is_bound, loading.options)
    if not suspected.any():
        return
    turned = end_forces.turned(table, end_forces.far_ends(table.places, diagrams.pairs[:, suspected]))
    axial = {key: demand for key, demand in loading.demands_under(turned).items() if key in AXIAL_KEYS}
    yield _where_different(loading, axial, end_forces.DOUBT)
    yield from _of_peaks(turned, _only_pairs(diagrams, suspected), end_forces.DOUBT)


def _only_pairs(diagrams: Diagrams, kept: Mask) -> Diagrams:
    pairs, gaps, is_only_pair = diagrams.pairs[:, kept], diagrams.gaps[kept], diagrams.is_only_pair[kept]
    return replace(diagrams, pairs=pairs, gaps=gaps, is_only_pair=is_only_pair)


def _of_possible_envelopes(loading: Loading) -> Iterator[Alternative]:
    if len(loading.possible_envelopes.rows):
        demands = loading.demands_under(loading.table.forces, loading.envelopes.plus(loading.possible_envelopes))
        yield _where_different(loading, demands, envelopes.DOUBT)


def _of_gradients(loading: Loading) -> Iterator[Alternative]:
    """Yield the factors that the moments show.

    An envelope hides the diagrams of its load cases, so it shows only the factor of its greatest moments.
    """
    if not gradients.any_is_given(loading.facts):
        return
    diagrams = loading.diagrams(np.flatnonzero(loading.member_of_row >= 0))
    moments = {key: demand for key, demand in loading.demands.items() if demand.unit.dimension == MOMENT}
    for wrong in gradients.contradictions(
        {**loading.table.forces, **moments}, diagrams, loading.facts, loading.member_of_row
    ):
        values = {}
        for key, in_n_and_mm in wrong.values.items():
            unit = LIBRARY.variables[key].unit
            values[key] = Forces(in_n_and_mm / unit.factor, unit)
        yield Alternative(wrong.doubt, wrong.rows, values, digits=3)
