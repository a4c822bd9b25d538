"""What may make a table of forces mean other than it is read as. Each doubt withholds a pass, or is a warning."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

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
_OF_SHAPE_AND_LENGTH = ("section", "shape", "points", "L")
_LONGER = 1.02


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
    members: Schedule, shared: SharedKeys, table: ForceTable, options: ForceOptions, rows: Any, of_row: Any
) -> Iterator[Unread]:
    """The joined rows whose members do not suit their forces. `of_row` gives each one's member in the list."""
    shapes, lengths = _shapes_and_lengths(members, shared)
    for key, column in table.columns.items():
        if options.program and key != "demand" and plain(column.label) in options.program.keys and not column.mapped:
            doubt = Notice(
                "The axes of {program} are known only for a section whose web lies along its depth, not for a hat or "
                "a custom outline. Say what column {column} of the forces holds, with {read}.",
                {"program": options.program.name, "column": column.header, "read": option(column, "KEY")},
            )
            turned = np.isin(shapes[of_row], _WEB_ELSEWHERE) & (table.forces[key].values[rows] != 0)
            yield Unread(doubt, np.flatnonzero(turned), True)
    doubt = Notice(
        "A station of the forces lies beyond the member's length L. Correct L or, if it is the distance between "
        "braces, give it as L_x, L_y and L_t."
    )
    yield Unread(doubt, np.flatnonzero(table.distances[rows] > _LONGER * lengths[of_row]))


def _shapes_and_lengths(members: Schedule, shared: SharedKeys) -> tuple[Any, Any]:
    """Each member's shape, or empty text, and its L in mm, or NaN."""
    known: dict[tuple[str | None, ...], tuple[str, float]] = {}
    found = []
    for batch in members.batches:
        for keys in map(Unpacked(members, batch).keys, range(len(batch))):
            if (texts := tuple(map(keys.get, _OF_SHAPE_AND_LENGTH))) not in known:
                inputs = shared.inputs(keys)
                known[texts] = inputs.choices.get("shape", ""), inputs.values.get("L", np.nan)
            found.append(known[texts])
    shapes, lengths = zip(*found, strict=True)
    return np.array(shapes), np.array(lengths)


def warnings(table: ForceTable, options: ForceOptions, rows: Any) -> Iterator[tuple[Any, Notice]]:
    """Warnings, each with the joined rows that it is for."""
    if options.program and "demand" not in table.forces:
        yield np.arange(len(rows)), Notice("No column of the forces is read as an axial force.")
    axial = table.forces["demand"].values if table.signed else np.zeros(1)
    if (axial < 0).any() and not (axial > 0).any():
        text = "Every axial force in the file is read as tension. Check the sign that is given for compression."
        yield np.flatnonzero(axial[rows] < 0), Notice(text)
