"""Tells the headers and the cells that hold a moment, an eccentricity, a lateral load or a hole."""

from __future__ import annotations

import re

from clauses.inputs.keys import canonical, is_lateral_load, out_of_scope
from clauses.units.unit import FORCE, LENGTH, STRESS, Dimension
from reports.inputs.schedules.columns.labels import WEIGHT
from reports.inputs.tables.grid import STORED

_TIMES = "[·⋅*.-]"
_POUNDS = "(?:kips?|k|lb[fs]?)"
# After a space, "in" is a unit only at the end of the text: "5 kip in compression" holds no moment.
_MOMENT_UNIT = (
    rf"(?:(?:[km]?n|dan|kgf|tf) ?{_TIMES}? ?[cm]?m|{_POUNDS}(?: ?{_TIMES}? ?ft|{_TIMES}?in| in$)"
    rf"|(?:ft ?{_TIMES}? ?|in{_TIMES}){_POUNDS})(?!\w)"
)
_UNIT = re.compile(_MOMENT_UNIT, re.IGNORECASE)
_AMOUNT = re.compile(rf"[1-9][0.,]*{STORED}?\s?{_MOMENT_UNIT}", re.IGNORECASE)


def is_moment(unit: str, dimension: Dimension | None) -> bool:
    return dimension == FORCE * LENGTH or bool(_UNIT.fullmatch(unit))


def beyond_scope(label: str, unit: str, dimension: Dimension | None) -> bool:
    """Return whether a header that is no key stands for what coldcalc does not check."""
    if is_moment(unit, dimension) or (dimension == FORCE / LENGTH and not WEIGHT.search(label)):
        return True
    return is_lateral_load(label) if dimension == STRESS else out_of_scope(canonical(label))


def holds_moment(cell: str) -> bool:
    """Return whether a text has a number that is not zero, with a moment's unit."""
    return bool(_AMOUNT.search(cell))


def may_hold_moment(text: str) -> bool:
    """Return False if a whole column has no unit of length, which every unit of moment holds."""
    lower = text.lower()
    return "m" in lower or "ft" in lower or "in" in lower
