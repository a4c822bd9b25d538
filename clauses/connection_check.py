"""The check of one connection, from Python."""

from __future__ import annotations

from typing import Any

from clauses.calculation import read_system
from clauses.connections.assess import Connection, assess_connection
from clauses.errors import InputError
from clauses.library import LIBRARY, Library
from clauses.member_check import MemberCheck
from clauses.members.results import Assessment
from clauses.units.reader import NumberStyle

_NAMING_MEMBERS = ("member", "sheet_1", "sheet_2")


def check_connection(
    *,
    name: str = "K1",
    units: str | None = None,
    decimal_mark: str | None = None,
    library: Library = LIBRARY,
    **inputs: Any,
) -> MemberCheck:
    """Checks one screwed or bolted connection to a design code.

    Args:
        name: What reports call the connection.
        units: "SI" or "US", for the results. By default, the system that most inputs use.
        decimal_mark: `"."` or `","`, for the numbers in text. By default it is inferred from the inputs.
        library: The clauses to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **inputs: The keys of a connection in a job file, such as `code`, `screw`, `t_1` and `V_u`. `member`, `sheet_1`
            and `sheet_2` each take what `check` returned. The report of that `member` then no longer lists its
            connections as not checked.

    Returns:
        The checked connection, in the form of a member. Its strengths are under `checks`: "connection" in shear,
            "connection-tension" and "connection-combined".

    Raises:
        InputError: If an input is missing, unknown, wrong or an array, or asks for what coldcalc cannot check.

    Examples:
        >>> sheets = dict(t_1="0.0346 in", f_u1="45 ksi", t_2="0.0451 in", f_u2="45 ksi")
        >>> far = dict.fromkeys(["end_1", "edge_1", "end_2", "edge_2"], "none")
        >>> screw = dict(code="AISI S100-16 ASD", screw="No. 10", P_nvs="1.4 kip", V_u="0.2 kip")
        >>> round(check_connection(**screw, **sheets, **far).utilisation, 2)
        0.76
    """
    members: dict[str, Assessment] = {}
    for key in _NAMING_MEMBERS:
        if key not in inputs:
            continue
        if not isinstance(inputs[key], MemberCheck):
            raise InputError("must be a member that `check` returned.", key)
        member = inputs[key].assessment
        if members.setdefault(member.name, member) is not member:
            raise InputError(f"another member is named {member.name}. Give each its own name.", key)
        inputs[key] = member.name
    style = NumberStyle.of(inputs.values(), decimal_mark)
    checked = assess_connection(Connection(str(name), library, inputs, style=style), members)
    return MemberCheck(checked, read_system(units) or checked.inputs.system)
