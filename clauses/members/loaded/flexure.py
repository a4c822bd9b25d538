"""The demands in bending, shear and axial load at a member's stations, each with the bracing that it has."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from clauses.checks.stations import SEGMENT_MOMENTS
from clauses.core.arithmetic import Value
from clauses.members.loaded.demands import Demands, alike
from clauses.members.loaded.subject import ASKING_FOR_TORSION, LoadedMember
from clauses.spans.beam import SAME, Beam, Floats, Indexes, Stretch
from clauses.spans.cases import Cases
from clauses.spans.segments import find_segments, peaks_of_segments, segment_moments
from clauses.spans.stations import find_stations, undominated

OF_SHEETING = frozenset(("through_fastened", "insulation", "R_p"))
_ALIKE_SPANS = 0.2
"""A span that differs from a neighbour by more than this share counts as a simple one for R_p."""


class Sections:
    """The stations of some load cases, with the segment of each."""

    def __init__(self, member: LoadedMember, cases: Cases) -> None:
        self.member, self.cases = member, cases
        top, bottom = member.top, member.layout.bottom
        self.stations, self.moment = find_stations(cases, [*top.positions, *bottom.positions])
        self.segments = find_segments(self.stations, self.moment, top, bottom, member.is_sheeted)

    def for_strength(self) -> Iterator[Demands]:
        """Yield the demands of each station that may govern a check."""
        stations, beam = self.stations, self.stations.beam
        is_in_a_span = ~beam.overhangs_at(stations.beside)
        axial = self.cases.axial[stations.case] * is_in_a_span / stations.pieces
        moment, shear = stations.moment / stations.pieces, np.abs(stations.shear) / stations.pieces
        same_axial = 4 * self.cases.combination[stations.case] + 2 * is_in_a_span + (stations.pieces > 1)
        may_govern = undominated(same_axial, np.abs(moment), shear) | peaks_of_segments(stations, self.segments)
        rows = np.flatnonzero(may_govern & ((moment != 0) | (shear != 0) | (axial != 0)))
        for group in alike(moment[rows] > 0, moment[rows] < 0, shear[rows] != 0, axial[rows] > 0, axial[rows] < 0):
            own = rows[group]
            forces = {"M_ux": moment[own], "V_u": shear[own], "demand" if axial[own[0]] > 0 else "T_u": abs(axial[own])}
            for demands in self.braced(own, {name: values for name, values in forces.items() if values[0]}):
                of_fasteners = self.member.for_fasteners(self.cases, demands.case)
                yield replace(demands, values={**of_fasteners, **demands.values})

    def braced(self, rows: Indexes, forces: dict[str, Floats]) -> Iterator[Demands]:
        """Yield the stations at these rows with these forces, and with the bracing of their compressed flange."""
        stations, segments, beam = self.stations.taking(rows), self.segments.taking(rows), self.stations.beam
        counts_as_continuous = np.array([_counts_as_continuous(beam, part) for part in beam.parts])
        is_continuous = segments.is_sheeted & counts_as_continuous[beam.part_at(stations.beside)]
        is_free = (segments.length > 0) & (stations.moment != 0)
        is_overhang = is_free & beam.overhangs_at(stations.beside)
        for group in alike(is_free, is_overhang, is_free & (stations.pieces > 1), segments.is_sheeted, is_continuous):
            first = group[0]
            values: dict[str, Value] = {name: values[group] for name, values in forces.items()}
            if "demand" in forces:
                values |= self.member.column_lengths
            if is_free[first]:
                values |= self._unbraced(rows[group], values.get("L_y", self.member.shortest), is_overhang[first])
            elif stations.moment[first]:
                values["M_G"] = math.inf
            demands = Demands(
                self.cases,
                stations.case[group],
                stations.position[group],
                values,
                choices_of_every_station(self.member),
                OF_SHEETING | ASKING_FOR_TORSION,
                segments=segments.taking(group),
                label="top" if stations.moment[first] > 0 else "bottom",
            )
            if segments.is_sheeted[first]:
                demands = _sheeted(demands, beam, stations.beside[group], is_continuous[first])
            yield demands

    def _unbraced(self, rows: Indexes, at_least: Value, is_overhang: bool) -> dict[str, Value]:
        """Return the unbraced lengths and the moments for C_b. An overhang has none of those, so its C_b is 1."""
        length = np.maximum(self.segments.length[rows], at_least)
        values: dict[str, Value] = {"L_y": length, "L_t": length}
        if is_overhang:
            return values
        values["M_st"] = np.abs(self.stations.moment[rows])
        values |= zip(SEGMENT_MOMENTS, segment_moments(self.stations, self.moment, rows, self.segments), strict=True)
        if self.stations.pieces[rows[0]] > 1:
            values["n_lap"] = self.stations.pieces[rows]
        return values


def choices_of_every_station(member: LoadedMember) -> dict[str, Any]:
    """Return the choices that follow from the member's own. Sheeting makes a zed bend about x."""
    choices: dict[str, Any] = {"restrained": True} if member.is_sheeted else {}
    if member.is_sheathed:
        choices["twist_held"] = "sheathing"
    return choices


def _counts_as_continuous(beam: Beam, part: Stretch) -> bool:
    """Return whether a part is a span with neighbours, from none of which it differs much."""
    neighbours = [span for span in beam.spans if part.start == span.end or part.end == span.start]
    ratios = [max(span.length, part.length) / min(span.length, part.length) for span in neighbours]
    return part in beam.spans and bool(ratios) and max(ratios) <= 1 + _ALIKE_SPANS + SAME


def _sheeted(demands: Demands, beam: Beam, positions: Floats, is_continuous: bool) -> Demands:
    """Return the demands with what R_p needs to know of their spans."""
    parts = beam.part_at(positions)
    values = {**demands.values, "span": np.array([part.length for part in beam.parts])[parts]}
    if is_continuous:
        values["L_lap"] = np.array([_least_lap(beam, part) for part in beam.parts])[parts]
    choices = {**demands.choices, "purlin_span": "continuous" if is_continuous else "simple"}
    return replace(demands, values=values, choices=choices, without=ASKING_FOR_TORSION, label="sheeted")


def _least_lap(beam: Beam, part: Stretch) -> float:
    """Return the shortest length of lap on either side of the part's inner supports."""
    lengths = []
    for support in set(part) & set(beam.inner_supports):
        around = [min(support - lap.start, lap.end - support) for lap in beam.laps if lap.start <= support <= lap.end]
        lengths.append(around[0] if around else 0.0)
    return min(lengths, default=0.0)
