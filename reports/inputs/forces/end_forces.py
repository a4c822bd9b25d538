"""Forces on a member's ends, whose signs all turn at the far one, in place of the forces within the member."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from clauses.design.notice import Notice
from reports.inputs.forces.diagrams import Diagrams
from reports.inputs.forces.grouping import Indexes, Mask, first_in_group, group_sizes
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.peaks import rises
from reports.inputs.forces.places import Places
from reports.inputs.forces.table import ForceTable

DOUBT = Notice(
    "The only two rows of this load case may be forces on the member's ends, whose signs turn at the far one: the "
    "axial force changes sign, or the shear does not fit the moments. Give end_forces = true or false in the job."
)
NOT_TWO_ENDS = Notice(
    "The forces are read as those on a member's two ends, but this load case does not have two rows. Export both "
    "ends alone, or give end_forces = false in the job."
)
_LEAST_CHANGE, _LEAST_CHANGE_IN_A_PROGRAM = 0.5, 0.05
"""A shear of one sign must change the moment by this share of shear times gap. The gap may be only a guess."""


def are_stated(table: ForceTable, options: ForceOptions) -> bool:
    """Return whether the user, or the program that the user names, says that the table holds end forces."""
    if options.end_forces is not None:
        return options.end_forces
    has_distances = "station" in table.columns or not np.isnan(table.places.distances).all()
    return bool(options.program and options.program.lists_end_forces and not has_distances)


def both_ends(places: Places) -> Indexes:
    """Return the two rows of each member and case that has just two, with shape (2, n) and the nearer first."""
    rows = np.flatnonzero(group_sizes(places.diagrams) == 2)
    order = np.lexsort((np.nan_to_num(places.distances[rows]), places.diagrams[rows]))
    return rows[order].reshape(-1, 2).T


def far_ends(places: Places, ends: Indexes) -> Indexes:
    """Return the row at the far end of each pair. A member starts at the node that the file lists first for it."""
    first, second = ends
    start = places.stations[first_in_group(places.owner)]
    listed_backwards = (places.stations[second] == start[second]) & (places.stations[first] != start[first])
    return np.where(listed_backwards & np.isnan(places.distances[first]), first, second)


def turned(table: ForceTable, rows: Indexes) -> dict[str, Forces]:
    """Return the forces with the signs of the axial force, the shear and the moments turned in these rows."""
    keys = {"V_u", "M_ux", "M_uy", "demand"} if table.signed else {"V_u", "M_ux", "M_uy"}
    forces = dict(table.forces)
    for key in keys & forces.keys():
        values = forces[key].values.copy()
        values[rows] = -values[rows]
        forces[key] = Forces(values, forces[key].unit)
    return forces


def suspected(forces: Mapping[str, Forces], diagrams: Diagrams, is_bound: Mask, options: ForceOptions) -> Mask:
    """Return the pairs of stations that may be end forces. `is_bound` marks the table's rows that follow no statics."""
    misfit = np.zeros(len(diagrams.gaps), bool)
    if "demand" in forces:
        near, far = forces["demand"].values[diagrams.pairs]
        misfit |= near * far < 0
    if {"M_ux", "V_u"} <= forces.keys():
        near_shear, far_shear = forces["V_u"].values[diagrams.pairs]
        near_moment, far_moment = forces["M_ux"].values[diagrams.pairs]
        share = _LEAST_CHANGE_IN_A_PROGRAM if options.program else _LEAST_CHANGE
        too_little = np.abs(far_moment - near_moment) < share * np.abs(rises(forces, diagrams)).min(axis=0)
        none_in_any_gap = np.isnan(diagrams.gaps) & (far_moment == near_moment)
        misfit |= (near_shear * far_shear > 0) & (too_little | none_in_any_gap) & ~is_bound[diagrams.pairs[0]]
    return misfit & diagrams.is_only_pair & (diagrams.gaps != 0)
