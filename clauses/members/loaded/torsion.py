"""The demands in bending with torsion: each case's greatest moment, with its greatest load off the shear centre."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from clauses.core.arithmetic import Value
from clauses.members.loaded.demands import Demands, alike
from clauses.members.loaded.flexure import OF_SHEETING, Sections, choices_of_every_station
from clauses.members.loaded.subject import ASKING_FOR_TORSION, LoadedMember
from clauses.spans.cases import Cases
from clauses.spans.stations import undominated


def torsion_demands(member: LoadedMember, cases: Cases, is_apart: bool) -> Iterator[Demands]:
    """Yield the demands of a member that asks for the check. `is_apart` tells that a pair's channels twist freely."""
    if ASKING_FOR_TORSION.isdisjoint(member.inputs.raw) or member.is_sheathed:
        return
    beam = member.layout.beam
    ignored = tuple(check.name for check in member.inputs.library.checks if check.name != "torsion")
    is_one_bay = len(beam.parts) == 1 and member.held_every == beam.length and not (beam.fixed_left or beam.fixed_right)
    choices = {**choices_of_every_station(member), "twist_held": "ends" if is_one_bay else "braces"}
    without = OF_SHEETING | ({"T_s"} if is_apart else set())
    for batch in cases.batches():
        sections = Sections(member, batch)
        stations = sections.stations
        moment = stations.moment / stations.pieces * ~sections.segments.is_sheeted  # R_p allows for torsion.
        size = np.abs(moment)
        peaks = np.flatnonzero(undominated(batch.combination[stations.case], size, size) & (size > 0))
        for group in alike(batch.axial[stations.case[peaks]] > 0):
            rows = peaks[group]
            case = stations.case[rows]
            values: dict[str, Value] = {"M_ux": moment[rows], "M_G": math.inf, "L_t": member.held_every}
            if member.inputs.values.keys().isdisjoint(("B_omega", "m_t")):
                values["w_ux"] = batch.greatest_spread_load[case]
            if batch.axial[case[0]] > 0:
                values |= {"demand": batch.axial[case], **member.column_lengths}
            if "built_up" in member.inputs.choices:
                values |= {**member.for_fasteners(batch, case), "span": beam.length}
            yield Demands(batch, case, stations.position[rows], values, choices, without, ignored)
