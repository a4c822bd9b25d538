"""Finds what may make a table of forces mean something other than it was read as: each withholds a pass, or warns."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from clauses.design.notice import Notice
from reports.inputs.forces.cases import Envelopes
from reports.inputs.forces.header import option, plain
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.table import ForceTable
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.schedules.table import Schedule, Unpacked, Unread

_WEB_ELSEWHERE = ("hat", "custom")
"""The shapes whose y axis need not lie along a program's depth."""
_OF_FACTS = ("section", "shape", "points", "L", "L_x", "side_y")
_LONGER = 1.02


class MemberFacts(NamedTuple):
    """Arrays of what the list says of each member: its shape or empty text, and lengths in mm or NaN."""

    shape: Any
    L: Any
    L_x: Any
    has_side: Any


def of_load_cases(table: ForceTable, options: ForceOptions, envelopes: Envelopes, rows: Any) -> Iterator[Unread]:
    """The force rows whose load cases may not be the worst. `rows` are those that are checked."""
    if table.combined is not None and not options.load_cases:
        factored = table.owner[rows[table.combined[rows]]]
        doubt = Notice(
            "The forces hold no load combination for this member, only single cases, which may be unfactored. Export "
            'the combinations, or name the cases to check with load_cases = ["NAME"] in the job.'
        )
        yield Unread(doubt, np.flatnonzero(~np.isin(table.owner, factored)), True)
    doubt = Notice(
        "The forces hold only one bound of an envelope, its Max or its Min, so the worst forces are not known. Export "
        'both, or name the cases to check with load_cases = ["NAME"] in the job.'
    )
    yield Unread(doubt, envelopes.lone, True)


def of_members(
    facts: MemberFacts, table: ForceTable, options: ForceOptions, rows: Any, of_row: Any
) -> Iterator[Unread]:
    """The joined rows whose members do not suit their forces. `of_row` gives each one's member in the list."""
    for key, column in table.columns.items():
        if options.program and key != "demand" and plain(column.label) in options.program.keys and not column.mapped:
            doubt = Notice(
                "The axes of {program} are known only for a section whose web lies along its depth, not for a hat or "
                "a custom outline. Say what column {column} of the forces holds, with {read}.",
                {"program": options.program.name, "column": column.header, "read": option(column, "KEY")},
            )
            turned = np.isin(facts.shape[of_row], _WEB_ELSEWHERE) & (table.forces[key].values[rows] != 0)
            yield Unread(doubt, np.flatnonzero(turned), True)
    doubt = Notice(
        "A station of the forces lies beyond the member's length L. Correct L or, if it is the distance between "
        "braces, give it as L_x, L_y and L_t."
    )
    yield Unread(doubt, np.flatnonzero(table.distances[rows] > _LONGER * facts.L[of_row]))
    if "M_uy" in table.forces:
        doubt = Notice(
            "The moment about y has both signs, so it compresses the web and the tips in turn. Leave out side_y."
        )
        moments = table.forces["M_uy"].values[rows]
        reversed_ = np.isin(of_row, np.intersect1d(of_row[moments > 0], of_row[moments < 0]))
        yield Unread(doubt, np.flatnonzero(reversed_ & facts.has_side[of_row] & (moments != 0)))


def member_facts(members: Schedule, shared: SharedKeys) -> MemberFacts:
    known: dict[tuple[str | None, ...], MemberFacts] = {}
    found = []
    for batch in members.batches:
        for keys in map(Unpacked(members, batch).keys, range(len(batch))):
            if (texts := tuple(map(keys.get, _OF_FACTS))) not in known:
                inputs = shared.inputs(keys)
                length, about_x = (inputs.values.get(key, np.nan) for key in ("L", "L_x"))
                known[texts] = MemberFacts(inputs.choices.get("shape", ""), length, about_x, "side_y" in inputs.choices)
            found.append(known[texts])
    return MemberFacts(*map(np.array, zip(*found, strict=True)))


def warnings(table: ForceTable, options: ForceOptions, rows: Any) -> Iterator[tuple[Any, Notice]]:
    """Warnings, each with the joined rows that it is for."""
    if options.program and "demand" not in table.forces:
        yield np.arange(len(rows)), Notice("No column of the forces is read as an axial force.")
    axial = table.forces["demand"].values if table.signed else np.zeros(1)
    if (axial < 0).any() and not (axial > 0).any():
        text = "Every axial force in the file is read as tension. Check the sign that is given for compression."
        yield np.flatnonzero(axial[rows] < 0), Notice(text)
