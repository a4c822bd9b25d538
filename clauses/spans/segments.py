"""The unbraced segment of the flange that is compressed at each station. Sagging compresses the top flange."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from clauses.spans.beam import Beam, Braces, Flags, Floats
from clauses.spans.solver import Diagram
from clauses.spans.stations import Stations, along, zeroed


@dataclass(frozen=True)
class Segments:
    """For each of some stations, the segment of its compressed flange.

    `length` is the unbraced length, and is zero where the flange is held continuously. `is_sheeted` marks a free flange
    whose compressed stretch reaches no inner support or overhang, and `is_assumed` a segment that ends at an
    inflection point. `at_inner_support` marks the hogging stretches that reach one.
    """

    start: Floats
    end: Floats
    length: Floats
    is_sheeted: Flags
    is_assumed: Flags
    at_inner_support: Flags

    def taking(self, rows: Any) -> Segments:
        """Return the segments that a mask or an array of indexes picks."""
        return Segments(*(array[rows] for array in vars(self).values()))


def find_segments(stations: Stations, moment: Diagram, top: Braces, bottom: Braces, sheeted: bool) -> Segments:
    """Return each station's segment. `sheeted` tells that sheeting is screwed to the top flange."""
    beam, is_hogging = stations.beam, stations.moment < 0
    of_top, of_bottom = _between_braces(beam, top, stations.beside), _between_braces(beam, bottom, stations.beside)
    start, end, length = np.where(is_hogging, of_bottom, of_top)
    nowhere = np.zeros(len(stations), bool)
    if not sheeted or bottom.continuous:
        return Segments(start, end, length, nowhere, nowhere, nowhere)

    first, last = _stretches(stations, moment)
    is_in_a_span = is_hogging & ~beam.overhangs_at(stations.beside)
    is_sheeted = is_in_a_span & ~_reaches(stations, first, last, beam.supports)
    at_inner_support = is_in_a_span & _reaches(stations, first, last, beam.inner_supports)
    is_assumed = at_inner_support & bottom.inflection
    start, end = np.where(is_assumed, np.maximum(start, first), start), np.where(is_assumed, np.minimum(end, last), end)
    return Segments(start, end, np.where(is_assumed, end - start, length), is_sheeted, is_assumed, at_inner_support)


def _between_braces(beam: Beam, braces: Braces, positions: Floats) -> Floats:
    """Return the start, the end and the unbraced length of one flange's segment at each position."""
    held = {*beam.supports, *braces.positions}
    edges = np.array(sorted({0.0, *held, beam.length}))
    gaps = np.diff(edges)
    lengths = gaps.copy()
    for tip, index, neighbour in ((0.0, 0, gaps[1:2]), (beam.length, -1, gaps[-2:-1])):
        if tip not in held:
            lengths[index] = 2 * gaps[index] + neighbour.sum()
    if braces.continuous:
        lengths[:] = 0
    segment = np.clip(np.searchsorted(edges, positions) - 1, 0, len(gaps) - 1)
    return np.array([edges[segment], edges[segment + 1], lengths[segment]])


def _stretches(stations: Stations, moment: Diagram) -> tuple[Floats, Floats]:
    """Return the nearest zero of the moment, or end of the member, on each side of each station."""
    beam, zeros, cases = stations.beam, moment.zeros(), np.unique(stations.case)
    is_zero = stations.moment == 0
    case = np.concatenate([zeros.case, stations.case[is_zero], cases, cases])
    position = np.concatenate([zeros.position, stations.position[is_zero], np.repeat([0.0, beam.length], len(cases))])
    line = along(beam, case, position)
    order = np.argsort(line)
    after = np.searchsorted(line[order], along(beam, stations.case, stations.beside))
    after = np.clip(after, 1, len(order) - 1)
    return position[order[after - 1]], position[order[after]]


def _reaches(stations: Stations, first: Floats, last: Floats, supports: tuple[float, ...]) -> Flags:
    """Return whether each station's stretch, from `first` to `last`, holds one of the supports, and hogs there."""
    beam = stations.beam
    is_anchor = np.isin(stations.position, supports) & (stations.moment < 0)
    anchors = along(beam, stations.case[is_anchor], stations.position[is_anchor])
    before = np.searchsorted(anchors, along(beam, stations.case, first))
    return np.searchsorted(anchors, along(beam, stations.case, last), side="right") > before


def peaks_of_segments(stations: Stations, segments: Segments) -> Flags:
    """Return which stations have the greatest moment of a run that shares its case, segment, sign and pieces.

    The strength of such a run rises more slowly than its moment, so no other of its stations can govern in bending.
    """
    alike = (stations.case, np.sign(stations.moment), stations.pieces, segments.start, segments.is_sheeted)
    starts_a_run = np.ones(len(stations), bool)
    starts_a_run[1:] = np.any([values[1:] != values[:-1] for values in alike], axis=0)
    size = np.abs(stations.moment)
    greatest = np.maximum.reduceat(size, np.flatnonzero(starts_a_run))
    return (size == greatest[np.cumsum(starts_a_run) - 1]) & (size > 0)


def segment_moments(stations: Stations, moment: Diagram, rows: Any, segments: Segments) -> Floats:
    """Return the greatest moment of the segments at these rows, and those at their quarter points, without signs."""
    beam, case, start, end = stations.beam, stations.case[rows], segments.start[rows], segments.end[rows]
    line = along(beam, stations.case, stations.position)
    first = np.searchsorted(line, along(beam, case, start))
    beyond = np.searchsorted(line, along(beam, case, end), side="right")
    sizes = np.append(np.abs(stations.moment), 0.0)
    greatest = np.maximum.reduceat(sizes, np.column_stack([first, beyond]).ravel())[::2]
    quarters = [np.abs(moment.at(case, start + share * (end - start))) for share in (0.25, 0.5, 0.75)]
    return np.array([greatest, *np.minimum(zeroed(np.array(quarters)), greatest)])


def longest_gap(beam: Beam, top: Braces, bottom: Braces) -> float:
    """Return the longest gap, between the outer supports, from one point where both flanges are held to the next."""
    if top.continuous and bottom.continuous:
        return 0.0
    braced = [set(braces.positions) for braces in (top, bottom) if not braces.continuous]
    held = np.array(sorted({*beam.supports, *set.intersection(*braced)}))
    return float(np.diff(held[~beam.overhangs_at(held)]).max(initial=0.0))
