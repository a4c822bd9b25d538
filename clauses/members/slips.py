"""Finds the values that look like a slip of units: a length of 10 in for 10 ft, or a load of 15 N for 15 kN."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from clauses.core.arithmetic import Value
from clauses.inputs.values import Reading, read_value, unit_for
from clauses.members.results import Assessment
from clauses.members.thousands import MOST_PLAUSIBLE
from clauses.units.quantity import is_quantity
from clauses.units.reader import NumberStyle, split_quantity
from clauses.units.unit import Unit, read_unit

_TOO_SMALL = (
    ("mm", "cm"),
    ("mm", "in"),
    ("cm", "in"),
    ("cm", "ft"),
    ("cm", "m"),
    ("in", "ft"),
    ("ft", "m"),
    ("N", "kN"),
    ("daN", "kN"),
    ("kgf", "kN"),
    ("kgf", "tf"),
    ("lbf", "kip"),
    ("N*mm", "N*m"),
    ("N*mm", "kN*m"),
    ("N*m", "kN*m"),
    ("kN*cm", "kN*m"),
    ("lbf*in", "kip*in"),
    ("lbf*ft", "kip*ft"),
)
"""A unit that was typed, and one that may have been meant."""
_TOO_LARGE = (("ksi", "MPa"), ("kN", "N"), ("MN", "kN"), ("kip", "lbf"))

_LEAST_LENGTHS = {"L": 3, "L_x": 3, "L_y": 1, "L_t": 1, "L_m": 1}
"""The shortest plausible lengths, in depths of the section. Braces may stand closer than a member is long."""
_USUAL_SPACINGS = (304.8, 406.4, 609.6)
"""The spacings of framing, 12, 16 and 24 in, which are ordinary lengths between braces however deep the section is."""
_USUAL_DEPTH = 100.0
"""The depth to assume, in mm, for a section that is given by its properties."""
_STRONGEST = 1000.0
"""The highest plausible yield stress, in MPa."""
_STIFFEST = 200
"""The highest plausible buckling load, as a multiple of the squash load."""


class Slip(NamedTuple):
    """`key` was `typed` in one unit, where another may have been `meant` that makes it `ratio` times as large.

    `suspect` marks the members whose value is odd. The slip is not plausible if it gives a utilisation above `most`.
    """

    key: str
    typed: str
    meant: str
    ratio: float
    suspect: Value
    most: float


def slips(member: Assessment) -> Iterator[Slip]:
    """Each odd value of a member, with each unit that may have been meant for it."""
    for key, suspect, too_small, most in _odd_values(member):
        if np.any(suspect) and (factor := _typed_factor(member, key)):
            dimension = member.inputs.library.variables[key].unit.dimension
            for typed, meant in _pairs(too_small):
                if typed.dimension == dimension and math.isclose(typed.factor, factor, rel_tol=1e-6):
                    yield Slip(key, typed.pretty, meant.pretty, meant.factor / typed.factor, suspect, most)


@cache
def _pairs(too_small: bool) -> list[tuple[Unit, Unit]]:
    return [(read_unit(typed), read_unit(meant)) for typed, meant in (_TOO_SMALL if too_small else _TOO_LARGE)]


def _odd_values(member: Assessment) -> Iterator[tuple[str, Value, bool, float]]:
    """Keys, each with where it is odd, whether by being small, and the greatest plausible utilisation."""
    values, points = member.inputs.values, member.inputs.choices.get("points")
    depth = float(np.ptp(points, axis=0).max()) if points else values.get("b_w", _USUAL_DEPTH)
    for key, least in _LEAST_LENGTHS.items():
        if key in values:
            is_short = values[key] < least * depth
            if key != "L_x" and (key != "L" or "compression" not in member.checks):  # a beam's L is between its braces
                is_short = is_short & ~np.isin(np.round(values[key], 3), _USUAL_SPACINGS)
            yield key, is_short, True, math.inf
    for result in member.checks.values():
        if result.check.demand in values and (utilisation := result.utilisation) is not None:
            tiny = (utilisation > 0) & (utilisation <= MOST_PLAUSIBLE / 1000)
            yield result.check.demand or "", tiny, True, MOST_PLAUSIBLE
    if "f_y" in values:
        yield "f_y", values["f_y"] > _STRONGEST, False, math.inf
    squash = member.by_methods.calculator.values.get("P_y") if member.by_methods else None
    for key in ("P_L", "P_D", "P_G"):
        if key in values and squash is not None:
            yield key, (values[key] > _STIFFEST * squash) & (values[key] < math.inf), False, math.inf


def _typed_factor(member: Assessment, key: str) -> float | None:
    """The size, in N and mm, of the unit that a value was given in. None where that is not known."""
    raw: Any = member.inputs.raw.get(key)
    variable = member.inputs.library.variables[key]
    raw = raw.typed if isinstance(raw, Reading) else raw
    if isinstance(raw, str):
        return unit_for(variable, split_quantity(raw, NumberStyle(".", True))[1], 0.0).factor if raw else None
    return float(read_value(variable, raw).value / raw.magnitude) if is_quantity(raw) else None
