"""The demands in deflection of each span and overhang."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from clauses.errors import InputError
from clauses.inputs.validation import missing
from clauses.members.loaded.demands import Demands
from clauses.members.loaded.flexure import Sections
from clauses.members.loaded.subject import LoadedMember
from clauses.spans.beam import SAME
from clauses.spans.cases import Cases
from clauses.spans.combinations import Combination
from clauses.spans.deflections import Peak, greatest_deflections

VARIABLE_LIMITS = frozenset(("deflection_limit", "n_delta", "delta_a"))


class Limited(NamedTuple):
    """One limit on deflection, under the `key` that gives it, and the combinations that it serves."""

    key: str
    combinations: Sequence[Combination]
    choices: dict[str, Any]
    without: frozenset[str]


def limits_of(member: LoadedMember) -> list[Limited]:
    """Return the member's limits that have some load across the member to serve."""
    layout, combinations = member.layout, member.layout.combinations
    across = set(member.solution.kinds)

    def bending(rows: Sequence[Combination]) -> list[Combination]:
        return [row for row in rows if not across.isdisjoint(row.factors)]

    limits = []
    if not VARIABLE_LIMITS.isdisjoint(member.inputs.raw):
        limits.append(Limited("deflection_limit", bending(combinations.variable), {}, frozenset()))
    if layout.total_limit:
        choices = {"deflection_limit": layout.total_limit}
        limits.append(Limited("deflection_limit_total", bending(combinations.total), choices, VARIABLE_LIMITS))
    return [limit for limit in limits if limit.combinations]


def stiffness(member: LoadedMember) -> float:
    """Return E times the gross second moment about x."""
    calculator = member.calculator
    if problems := missing(calculator.route, member.inputs.library, ("E", "I_x")):
        raise InputError(problems)
    return float(calculator.need("E") * calculator.need("I_x"))


def deflection_demands(member: LoadedMember) -> Iterator[Demands]:
    """Yield the greatest deflections of each part under each limit, with the stiffness at the greatest service moment.

    A lesser moment of the other sign may buckle a free flange, so it serves the deflections in its own direction too.
    """
    limits = limits_of(member)
    stations = _greatest_service_moments(member) if limits else []
    for limit in limits:
        cases = Cases.of(member.solution, limit.combinations)
        peaks = greatest_deflections(cases)
        for station in stations:
            moment = station.values["M_s"][0]
            served = [peak for peak in peaks if station is stations[0] or peak.deflection * moment > 0]
            if served:
                yield _with_peaks(member, replace(station, cases=cases), served, limit)


def _with_peaks(member: LoadedMember, station: Demands, peaks: Sequence[Peak], limit: Limited) -> Demands:
    """Return these deflections, each with the service moment and the bracing of the station."""
    lengths = np.array([peak.part.length for peak in peaks])
    values = {
        "span": lengths,
        "L_delta": lengths * [2 if member.layout.beam.is_overhang(peak.part) else 1 for peak in peaks],
        "delta_gross": np.array([peak.deflection for peak in peaks]) / stiffness(member),
    }
    return replace(
        station,
        case=np.array([peak.case for peak in peaks]),
        position=np.array([peak.position for peak in peaks]),
        values=values | {name: float(np.ravel(value)[0]) for name, value in station.values.items()},
        choices={**station.choices, **limit.choices},
        without=station.without | limit.without,
        ignored=("compression", "interconnection"),
        segments=None,
        label=limit.key,
    )


def _greatest_service_moments(member: LoadedMember) -> list[Demands]:
    """Return the stations of the greatest sagging and hogging moments in one section, with the greatest compression."""
    cases = Cases.of(member.solution, member.layout.combinations.unfactored)
    compression = cases.axial.max()
    sizes = {1: 0.0, -1: 0.0}
    greatest: dict[int, Demands] = {}
    for batch in cases.batches():
        sections = Sections(member, batch)
        moment = sections.stations.moment / sections.stations.pieces
        for sign, size in sizes.items():
            row = np.argmax(sign * moment, keepdims=True)
            if sign * moment[row[0]] > size * (1 + SAME):
                forces = {"M_s": moment[row]}
                if compression > 0:
                    forces["demand"] = np.array([compression])
                sizes[sign], greatest[sign] = abs(moment[row[0]]), next(sections.braced(row, forces))
    return [greatest[sign] for sign in sorted(greatest, key=sizes.__getitem__, reverse=True)]
