"""The demands in web crippling at a member's supports and point loads."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.checks.crippling.variables import STIFFENER_KEYS, TRACK_KEYS
from clauses.core.arithmetic import Value
from clauses.members.loaded.demands import Demands, alike
from clauses.members.loaded.flexure import OF_SHEETING, choices_of_every_station
from clauses.members.loaded.subject import ASKING_FOR_TORSION, LoadedMember
from clauses.spans.bearings import find_bearings
from clauses.spans.cases import Cases
from clauses.steel.shapes import ZEDS

_OF_SUPPORTS = TRACK_KEYS | STIFFENER_KEYS | {"clamped", "x_h"}
"""The keys that describe a support, and say nothing of a point load."""


def bearing_demands(member: LoadedMember, cases: Cases) -> Iterator[Demands]:
    """Yield the demands at each bearing whose length is given."""
    layout, inputs = member.layout, member.inputs
    at_supports, at_loads = inputs.values.get("N_b", 0.0), layout.N_b_load or 0.0
    bearings = find_bearings(cases, layout.bears_on, at_supports, at_loads)
    length = np.where(bearings.is_support, at_supports, at_loads)
    axial = cases.axial[bearings.case] * ~layout.beam.overhangs_at(bearings.position)
    is_stiffened = bearings.is_support & ("stiffener" in inputs.choices)
    is_bent = (bearings.moment != 0) & ~is_stiffened
    is_amplified = is_bent & (axial > 0)
    is_at_an_end = bearings.is_support & np.isin(bearings.position, (0.0, layout.beam.length))
    is_nested = (bearings.pieces > 1) & bearings.is_support & (inputs.choices.get("shape") in ZEDS)
    sharing = np.where(is_nested, 1, bearings.pieces)
    flags = (bearings.is_support, is_at_an_end, is_nested, is_amplified, np.isinf(bearings.to_opposite))
    for rows in alike(*flags, is_bent):
        first = rows[0]
        if not length[first]:
            continue
        values: dict[str, Value] = {
            "R_u": bearings.force[rows] / sharing[rows],
            "N_b": length[rows],
            "e_end": bearings.to_end[rows],
            "e_opp": bearings.to_opposite[rows],
        }
        values |= member.for_fasteners(cases, bearings.case[rows])
        if is_bent[first]:
            values["M_w"] = bearings.moment[rows] / sharing[rows]
        if is_amplified[first]:
            values |= {"demand": axial[rows], **member.column_lengths}
        without = OF_SHEETING | ASKING_FOR_TORSION
        label = "end"
        if not bearings.is_support[first]:
            label, without = "load", without | _OF_SUPPORTS
        elif not is_at_an_end[first]:
            label, without = "support", without | TRACK_KEYS
        elif inputs.choices.get("track") == "slip" and layout.spacing and "s_stud" not in inputs.values:
            values["s_stud"] = layout.spacing
        choices = choices_of_every_station(member)
        if is_nested[first]:
            choices["nested"] = True
        places = bearings.case[rows], bearings.position[rows]
        yield Demands(cases, *places, values, choices, without, ignored=("compression",), label=label)
