"""Members with given demands that stand for the stations of a member with loads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from clauses.core.arithmetic import Value
from clauses.inputs.member import Inputs
from clauses.spans.beam import Flags, Floats, Indexes
from clauses.spans.cases import Cases
from clauses.spans.segments import Segments


@dataclass(frozen=True)
class Demands:
    """Stations that differ only in numbers. `case` indexes each one's load case among the `cases`.

    They are the member itself with these `values` and `choices`, and `without` some of its own keys. Only the checks
    that are not `ignored` count. `label` tells apart several uses of one check, such as two limits on deflection.
    """

    cases: Cases
    case: Indexes
    position: Floats
    values: Mapping[str, Value]
    choices: Mapping[str, Any] = field(default_factory=dict)
    without: frozenset[str] = frozenset()
    ignored: tuple[str, ...] = ()
    segments: Segments | None = None
    label: str = ""

    def __len__(self) -> int:
        return len(self.case)

    def taking(self, rows: Any) -> Demands:
        """Return the stations that a mask or an array of indexes picks."""
        values = {key: value[rows] if isinstance(value, np.ndarray) else value for key, value in self.values.items()}
        segments = self.segments.taking(rows) if self.segments else None
        return replace(self, case=self.case[rows], position=self.position[rows], values=values, segments=segments)

    def as_inputs(self, member: Inputs) -> Inputs:
        """Return the inputs of these stations. A value that they all share is a float."""
        layout_keys = member.layout.raw if member.layout else {}
        values = {key: value for key, value in member.values.items() if key not in self.without}
        for key, value in self.values.items():
            first = float(np.ravel(value)[0])
            values[key] = first if np.all(value == first) else value
        choices = {key: value for key, value in member.choices.items() if key not in self.without}
        raw = {key: value for key, value in member.raw.items() if key not in self.without and key not in layout_keys}
        # A demand that is given as zero lets a station keep the keys of a check that only other stations run.
        raw |= {check.demand: 0 for check in member.library.checks if check.demand}
        return replace(
            member,
            values=values,
            choices={**choices, **self.choices, "is_station": True},
            raw=raw,
            own=member.own & raw.keys(),
            set_aside={},
            problems=[],
            is_loaded=False,
            layout=None,
        )


def alike(*flags: Flags) -> Iterator[Indexes]:
    """Yield the indexes of the rows, in groups within which each of the flags is the same."""
    codes = np.zeros(len(flags[0]), int)
    for flag in flags:
        codes = 2 * codes + flag
    for code in np.unique(codes):
        yield np.flatnonzero(codes == code)
