"""Decides whether a connection takes its member's connections off the list of what is not checked."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from clauses.checks.tension.check import AT_THE_FASTENERS, NO_NET_AREA
from clauses.connections.forces import AXIAL, Force, forces_of, has_fixed_end, reverses, supports_of
from clauses.connections.links import Taken
from clauses.design.notice import Notice, notice
from clauses.errors import InputError
from clauses.members.results import Assessment

_AGREEMENT = 0.005
"""How much less than its member's force a connection's may be, for a value that was rounded."""

_UNKNOWN = "The forces at the ends of member {name} are not all known, so its connections stay listed as not checked."
_LESS = "It carries less than the whole force of member {name}, whose connections stay listed as not checked."
_NOT_IN_SHEAR = (
    "Member {name} has a force that tension along screws does not carry, so its connections stay listed as not checked."
)
_FIXED_END = "Member {name} has a fixed end, whose moment no connection here carries. They stay listed as not checked."
_EVERYWHERE = "Every end and support of member {name} must be made as this connection is, and must carry no moment."
_REVERSES = (
    "The force of member {name} reverses, as under uplift. The fasteners must carry it in shear both ways, and each "
    "end distance must be the shorter of the two."
)


def cover(connection: Assessment, taken: Taken) -> list[Notice]:
    """Take the connection off its member's list, and return the warnings of what that rests on or why it stays.

    A connection that fails takes nothing off, as the member may be reported without it.
    """
    member = taken.member
    if member is None:
        return []
    if _is_one_of_two(connection, taken, member) and "V_u" in taken.values:
        cause = f"missing. In double shear, member {member.name} is one of two outer sheets: give the force of both."
        raise InputError(cause, "V_u")
    if reason := _why_it_stays(connection, taken, member):
        return [reason]
    if connection.status == "pass":
        _take_off(connection, taken, member)
    return list(_assumptions(connection, taken, member))


def _is_one_of_two(connection: Assessment, taken: Taken, member: Assessment) -> bool:
    """Return whether the member is only one of the two outer sheets in double shear."""
    is_outer = taken.sheets.get(1) is member and bool(connection.inputs.choices.get("double_shear"))
    return is_outer and "built_up" not in member.inputs.choices


def _why_it_stays(connection: Assessment, taken: Taken, member: Assessment) -> Notice | None:
    """Return the warning that says why the connection cannot stand for the member's, if it cannot."""
    forces, named = forces_of(member, taken.support), {"name": member.name}
    if not _are_all_known(member):
        return Notice(_UNKNOWN, named)
    shear = abs(connection.inputs.values.get("V_u", 0.0))
    if _is_one_of_two(connection, taken, member):
        shear /= 2
    carried = math.hypot(shear, connection.inputs.values.get("T_u", 0.0))
    if _falls_short(carried, forces):
        return Notice(_LESS, named)
    is_a_sheet = any(sheet is member for sheet in taken.sheets.values())
    pulls = ("uplift", "reaction") if is_a_sheet else ("uplift", "reaction", "tension")
    if _falls_short(shear, {kind: force for kind, force in forces.items() if kind not in pulls}):
        return Notice(_NOT_IN_SHEAR, named)
    return Notice(_FIXED_END, named) if has_fixed_end(member) else None


def _are_all_known(member: Assessment) -> bool:
    """Return whether the member has a force at its ends, and one across it for each of its moments."""
    values, kinds = member.inputs.values, forces_of(member, None).keys()
    if not kinds or values.get("M_uy"):
        return False
    is_bent = values.get("M_ux") or values.get("M_s")
    return not is_bent or bool(kinds - set(AXIAL))


def _falls_short(carried: float, forces: Mapping[str, Force]) -> bool:
    """Return whether `carried` is less than the greatest axial force and the greatest across, added as vectors."""
    axial = max((force.size for kind, force in forces.items() if kind in AXIAL), default=0.0)
    across = max((force.size for kind, force in forces.items() if kind not in AXIAL), default=0.0)
    return carried < math.hypot(axial, across) * (1 - _AGREEMENT)


def _assumptions(connection: Assessment, taken: Taken, member: Assessment) -> Iterator[Notice]:
    yield from notice(taken.support is None, _EVERYWHERE, name=member.name)
    is_in_shear = "V_u" in connection.inputs.values
    yield from notice(is_in_shear and reverses(member, taken.support), _REVERSES, name=member.name)


def _take_off(connection: Assessment, taken: Taken, member: Assessment) -> None:
    supports = set(supports_of(member))
    member.connected_at = member.connected_at | (supports if taken.support is None else {taken.support})
    if not member.connected_at >= supports:
        return
    covered = {"connections"}
    steps = connection.checks["connection"].calculator.steps if "connection" in connection.checks else {}
    has_net_section = any(sheet is member and f"V_a_net{i}" in steps for i, sheet in taken.sheets.items())
    if has_net_section and taken.support is None:
        covered.add(AT_THE_FASTENERS)
        member.notices = [warning for warning in member.notices if warning.template != NO_NET_AREA]
    member.not_checked = tuple(text for text in member.not_checked if text not in covered)
