"""The forces at a member's ends and supports, which its connections carry."""

from __future__ import annotations

from typing import NamedTuple

from clauses.members.loaded.results import LoadedAssessment
from clauses.members.results import Assessment

_GIVEN = {"tension": "T_u", "compression": "demand", "shear": "V_u", "reaction": "R_u"}
FORCES = (*_GIVEN, "uplift")
"""The kinds of force that a connection can take by name."""

AXIAL = ("tension", "compression")
_PUSH = "push"


class Force(NamedTuple):
    """A force at the end or the support of a member, in N, and the member's name for it."""

    size: float
    name: str


def supports_of(member: Assessment) -> range:
    """Return the numbers of the member's supports. One without spans has none."""
    count = len(member.reactions.least) if isinstance(member, LoadedAssessment) else 0
    return range(1, count + 1)


def forces_of(member: Assessment, support: int | None) -> dict[str, Force]:
    """Return the greatest factored force of each kind that the member has at this support, or at any.

    Besides `FORCES` there is "push": the reaction that presses on the support, where "reaction" may be an uplift.
    """
    forces = _of_spans(member, support) if isinstance(member, LoadedAssessment) else _as_given(member)
    return {kind: force for kind, force in forces.items() if force.size > 0}


def _as_given(member: Assessment) -> dict[str, Force]:
    values = member.inputs.values
    forces = {kind: Force(abs(values.get(key, 0.0)), key) for kind, key in _GIVEN.items()}
    return forces | {_PUSH: Force(values.get("R_u", 0.0), "R_u")}


def _of_spans(member: LoadedAssessment, support: int | None) -> dict[str, Force]:
    forces = {}
    for kind in AXIAL:
        if kind in member.checks:
            key = _GIVEN[kind]
            forces[kind] = Force(member.critical[kind].station.inputs.values.get(key, 0.0), key)
    named = member.named_forces()
    prefix = "R" if support is None else f"R_{support}"
    push = Force(named[f"{prefix}_max"], f"{prefix}_max")
    uplift = Force(-named[f"{prefix}_min"], f"{prefix}_min")
    return forces | {_PUSH: push, "uplift": uplift, "reaction": max(push, uplift)}


def reverses(member: Assessment, support: int | None) -> bool:
    """Return whether the member's axial force, or its reaction, takes both signs."""
    kinds = forces_of(member, support).keys()
    return kinds >= set(AXIAL) or kinds >= {_PUSH, "uplift"}


def has_fixed_end(member: Assessment) -> bool:
    """Return whether the member has spans, and an end that is built in."""
    if not isinstance(member, LoadedAssessment):
        return False
    beam = member.loaded.layout.beam
    return beam.fixed_left or beam.fixed_right
