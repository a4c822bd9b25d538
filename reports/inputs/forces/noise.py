"""Takes a solver's noise for zero: a force that is negligible beside the strength of the member's section."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from clauses.units.unit import FORCE
from reports.inputs.forces.captions import MOMENT
from reports.inputs.forces.grouping import Indexes, Mask
from reports.inputs.forces.member_facts import MemberFacts
from reports.inputs.forces.numbers import Forces
from reports.inputs.forces.table import ForceTable

_NEGLIGIBLE = 1e-4
"""The share of A·f_y under which a force is noise. For a moment, it is that times the least radius of gyration."""
_EVIDENTLY_REAL = 10
"""A file with no force of so many times the noise may have the wrong unit, and is left as it is."""


def without_noise(table: ForceTable, facts: MemberFacts, member_of_row: Indexes) -> tuple[ForceTable, bool]:
    """Return the table with its noise as zero, and whether it had any. `member_of_row` is -1 for no member."""
    section = facts.of_section(("A", "f_y", "r_x", "r_y"))
    least_force = _NEGLIGIBLE * section["A"] * section["f_y"]
    least_moment = least_force * np.minimum(section["r_x"], section["r_y"])
    levels = {}
    for dimension, by_member in ((FORCE, least_force), (MOMENT, least_moment)):
        levels[dimension] = np.where(member_of_row >= 0, by_member[member_of_row], np.nan)

    def is_under(force: Forces, times: float = 1) -> Mask:
        level = levels.get(force.unit.dimension, np.nan)
        return np.abs(force.values) * force.unit.factor < times * level

    if all(is_under(force, _EVIDENTLY_REAL).all() for force in table.forces.values()):
        return table, False
    had_noise = False
    forces = {}
    for key, force in table.forces.items():
        is_noise = is_under(force) & (force.values != 0)
        if key in table.thousands:
            is_noise[table.thousands[key].rows] = False
        forces[key] = Forces(np.where(is_noise, 0.0, force.values), force.unit)
        had_noise |= bool(is_noise.any())
    unread = []
    for spare in table.unread:
        is_noise = is_under(spare.amounts) & (spare.amounts.values != 0)
        unread.append(spare._replace(amounts=Forces(np.where(is_noise, 0.0, spare.amounts.values), spare.amounts.unit)))
        had_noise |= bool(is_noise.any())
    return replace(table, forces=forces, unread=unread), had_noise
