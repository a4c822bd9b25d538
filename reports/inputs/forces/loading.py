"""Settles which forces each listed member is checked for."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reports.inputs.forces import end_forces
from reports.inputs.forces.cases import demands_of
from reports.inputs.forces.diagrams import Diagrams, diagrams_of
from reports.inputs.forces.envelopes import NO_ENVELOPES, Envelopes, named_envelopes, unnamed_envelopes
from reports.inputs.forces.grouping import Indexes, Mask, any_in_group
from reports.inputs.forces.member_facts import MemberFacts
from reports.inputs.forces.noise import without_noise
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.table import ForceTable


@dataclass(frozen=True)
class Loading:
    """A table of forces as it is checked: without noise, and with the signs of forces within a member.

    `member_of_row` has each row's index in the list of members, or -1 if it is not checked. `possible_envelopes` are
    the rows that may be bounds, and are not taken as such. If the table `had_end_forces`, `without_two_ends` marks the
    rows that do not pair up as a member's ends.
    """

    table: ForceTable
    options: ForceOptions
    facts: MemberFacts
    member_of_row: Indexes
    envelopes: Envelopes
    possible_envelopes: Envelopes
    had_noise: bool
    had_end_forces: bool
    without_two_ends: Mask

    def demands_under(self, forces: Mapping[str, Forces], envelopes: Envelopes | None = None) -> dict[str, Forces]:
        """Return what each row would be checked for, if it had these forces and perhaps other envelopes."""
        return demands_of(forces, self.table.signed, envelopes or self.envelopes, self.options.checks_tension)

    @cached_property
    def demands(self) -> dict[str, Forces]:
        """What each row is checked for, by key."""
        return self.demands_under(self.table.forces)

    @cached_property
    def rows(self) -> Indexes:
        """The rows that are checked, in the order of the list of members."""
        rows = np.flatnonzero((self.member_of_row >= 0) & ~self._idle_in_beams())
        return rows[np.argsort(self.member_of_row[rows], kind="stable")]

    def diagrams(self, rows: Indexes) -> Diagrams:
        """Return the diagrams of these rows."""
        return diagrams_of(self.table, rows, self.facts.length()[self.member_of_row], self.options)

    def _idle_in_beams(self) -> Mask:
        """Return the rows with no force, in the members that have some but no compression.

        Such a row would be checked as a column, whose limits need not hold for a beam or a tie.
        """
        loaded = np.logical_or.reduce([demand.values != 0 for demand in self.demands.values()])
        idle = ~loaded & any_in_group(self.member_of_row, loaded)
        if "demand" in self.demands:
            idle &= ~any_in_group(self.member_of_row, self.demands["demand"].values > 0)
        idle[self.envelopes.lone] = False
        for spare in self.table.unread:
            idle &= spare.amounts.values == 0
        return np.asarray(idle & ~self.without_two_ends)


def settle_loading(
    table: ForceTable, options: ForceOptions, facts: MemberFacts, member_of_row: Indexes, wrong: Collection[int]
) -> Loading:
    """Return the forces as they are checked. The rows of the `wrong` members, given by index, are not checked."""
    member_of_row = np.where(np.isin(member_of_row, list(wrong)), -1, member_of_row)
    envelopes = named_envelopes(table, options)
    possible_envelopes = NO_ENVELOPES
    had_noise = False
    if not options.by_headers_alone:
        if options.envelopes is not False:
            possible_envelopes = unnamed_envelopes(table, envelopes)
        if options.envelopes:
            envelopes, possible_envelopes = envelopes.plus(possible_envelopes), NO_ENVELOPES
        table, had_noise = without_noise(table, facts, member_of_row)
    had_end_forces = end_forces.are_stated(table, options)
    without_two_ends = np.full(len(table), had_end_forces)
    if had_end_forces:
        ends = end_forces.both_ends(table.places)
        without_two_ends[ends] = False
        table = replace(table, forces=end_forces.turned(table, end_forces.far_ends(table.places, ends)))
    return Loading(
        table, options, facts, member_of_row, envelopes, possible_envelopes, had_noise, had_end_forces, without_two_ends
    )
