"""Reads the quantities of a member's spans and loads, and keeps what is wrong with them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from clauses.core.variable import Variable
from clauses.errors import InputError, Problem, quoted
from clauses.inputs.loading.grammar import is_absent, refuse_commas
from clauses.inputs.values import read_value
from clauses.spans.beam import SAME
from clauses.units.quantity import is_quantity
from clauses.units.reader import NumberStyle, read_quantity
from clauses.variables import VARIABLES

_SHORT = "If the point stands between thousands, write the number without it."
_THREE_DECIMALS = re.compile(r"[1-9]\d?\.\d{3}(?!\d) *mm")

SPAN = Variable("span", "mm", "L", "Span", "[100, 1e5]", advice=_SHORT)
DISTANCE = Variable("distance", "mm", "x", "Distance", "[0, 1.2e6]")
SPACING = Variable("spacing", "mm", "s", "Spacing", "[50, 1e5]", advice=_SHORT)
BEARING = VARIABLES["N_b"]
PRESSURE = Variable("pressure", "kPa", "p", "Pressure", "[-1e3, 1e3]")
LINE_LOAD = Variable("line_load", "kN/m", "w", "Load along the member", "[-1e4, 1e4]")
FORCE = Variable("force", "kN", "P", "Force", "[-1e5, 1e5]")


class Reader:
    """Reads the `raw` keys of one member. It gathers the `problems`, and the votes for US units.

    `has_pressure` tells whether a load that it has read needed the spacing.
    """

    def __init__(self, raw: Mapping[str, Any], style: NumberStyle) -> None:
        self.raw = {key: value for key, value in raw.items() if not is_absent(value)}
        self.style = style
        self.problems: list[Problem] = []
        self.us_votes = 0
        self.has_pressure = False
        self._positions: list[float] = []

    @contextmanager
    def reading(self, key: str) -> Iterator[None]:
        """Keep an error inside the block as a problem of this key, and go on after the block."""
        try:
            yield
        except InputError as error:
            self.problems += error.at(field=key).problems

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(self.problems)

    def value(self, variable: Variable, raw: Any) -> float:
        """Return one quantity in N and mm."""
        refuse_commas(raw)
        reading = read_value(variable, raw, self.style)
        if isinstance(reading.value, np.ndarray):
            raise InputError("takes no array. Part the items of a list with semicolons.")
        if reading.us is not None:
            self.us_votes += 1 if reading.us else -1
        return float(reading.value)

    def optional(self, key: str, variable: Variable) -> float | None:
        """Return the one quantity of a key, or None if it is not given or is wrong."""
        with self.reading(key):
            if key in self.raw:
                return self.value(variable, self.raw[key])
        return None

    def kind_of_load(self, raw: Any) -> Variable | None:
        """Return whether a load is a `PRESSURE`, a `LINE_LOAD` or a `FORCE`. A bare zero is None."""
        refuse_commas(raw)
        kinds = (PRESSURE, LINE_LOAD, FORCE)
        if is_quantity(raw):
            for kind in kinds:
                with suppress(InputError):
                    read_value(kind, raw)
                    return kind
        else:
            number, unit = read_quantity(str(raw), self.style)
            if number == 0 and not unit.parts:
                return None
            for kind in kinds:
                if unit.dimension == kind.unit.dimension:
                    return kind
        raise InputError(f'{quoted(raw)} is not a load. Give it a unit, as in "15 psf", "1.2 kN/m" or "2 kip at 4 ft".')

    def set_edges(self, edges: list[float]) -> None:
        """Take the member's ends and supports, in order, as the positions that others near them are moved to."""
        self._positions = [edges[-1], *edges[:-1]]

    def merged(self, position: float) -> float:
        """Return the position, or an earlier one that differs from it only by round-off."""
        tolerance = 2 * SAME * self._positions[0]
        for known in self._positions:
            if abs(position - known) <= tolerance:
                return known
        self._positions.append(position)
        return position

    def position(self, raw: Any) -> float:
        """Return a distance from the member's left end."""
        position = self.merged(self.value(DISTANCE, raw))
        if _THREE_DECIMALS.match(str(raw)) and not self.style.declared:
            raise InputError(f"{quoted(raw)} is at the very end of the member. {_SHORT}")
        if position > self._positions[0]:
            raise InputError(f"{quoted(raw)} is off the member. Positions run from its left end, with any overhang.")
        return position
