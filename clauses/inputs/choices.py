"""Reads the inputs that are not numbers."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from typing import Any

from clauses.checks import ALL_CHECKS, FEATURES
from clauses.codes import CODES
from clauses.design.remarks import Remarks, read_remarks
from clauses.errors import InputError, quoted, suggestion
from clauses.sections.catalogue import read_section_name
from clauses.sections.outline import MAX_POINTS
from clauses.sections.stock import read_candidates
from clauses.steel.shapes import SHAPES
from clauses.units.reader import NumberStyle, read_quantity
from clauses.units.unit import LENGTH, Unit, read_unit

FURTHER = {key: choice for feature in FEATURES for key, choice in feature.choices.items()}
"""The choices that checks and features add."""

DETAILS = ("full", "brief", "governing", "results")
"""How much of a member's working a report prints."""

OPTIONS: dict[str, Collection[str]] = {
    "code": CODES,
    "shape": SHAPES,
    "dimensions": ("out-to-out", "centreline"),
    "ends": ("pinned", "fixed"),
    "buckling": ("finite-strip", "hand"),
    "local_formula": ("interaction", "element"),
    "distortional_formula": ("schafer", "lau-hancock"),
    "global_formula": ("exact", "simple"),
    "warping": ("sharp", "round"),
    "detail": DETAILS,
    **{key: choice.options for key, choice in FURTHER.items() if isinstance(choice.options, tuple)},
}
FLAGS = ("rational_analysis", *(key for key, choice in FURTHER.items() if choice.options is bool))
READERS = {key: choice.read for key, choice in FURTHER.items() if choice.read}
KEYS = (*OPTIONS, "methods", "section", "points", "points_unit", *FLAGS, *READERS, "checked_elsewhere", "answers")
DEFAULTS = {
    "methods": ("dsm",),
    "dimensions": "out-to-out",
    "buckling": "finite-strip",
    "local_formula": "interaction",
    "distortional_formula": "schafer",
    "global_formula": "exact",
    "rational_analysis": False,
}
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def _plain(text: str) -> str:
    return re.sub(r"[\s_–-]+", "", text.lower()).replace("center", "centre")


def one_of(raw: Any, options: Iterable[str]) -> str:
    """The option that `raw` names, in any letter case and with any spaces or hyphens."""
    if isinstance(raw, str) and raw in options:
        return raw
    known = {_plain(option): option for option in options}
    if isinstance(raw, str) and _plain(raw) in known:
        return known[_plain(raw)]
    # An option with more words is another thing, not a slip of typing: "fixed-free" is far from "fixed".
    is_slip = isinstance(raw, str) and known.keys().isdisjoint(re.split(r"\W+", raw.lower()))
    near = suggestion(raw, known.values()) if is_slip else ""
    raise InputError(f"{quoted(raw)} is not one of: {', '.join(known.values())}.{near}")


def read_choice(key: str, raw: Any, methods: Iterable[str]) -> Any:
    """Reads the value of a key that is no number.

    Not for `points`, which `read_points` reads once its unit is known.
    """
    if key in OPTIONS:
        return one_of(raw, OPTIONS[key])
    if key in READERS:
        return READERS[key](raw)
    if key == "checked_elsewhere":
        return _read_checked_elsewhere(raw)
    if key == "answers":
        return read_remarks(raw, '{ C_b = "From the frame model" }')
    if key == "methods":
        names = re.findall(r"[^\s,;]+", raw) if isinstance(raw, str) else raw
        if not isinstance(names, list | tuple) or not names:
            raise InputError('must be a list of methods, such as ["dsm", "gdsm"].')
        return tuple(dict.fromkeys(one_of(name, methods) for name in names))
    if key == "section":
        return read_candidates(raw) or read_section_name(raw)
    if key == "points_unit":
        if not isinstance(raw, str) or (unit := read_unit(raw)).dimension != LENGTH:
            raise InputError(f'must be a unit of length, such as "mm", not {quoted(raw)}.')
        return unit
    if key in FLAGS:
        if not isinstance(raw, str | bool) or (word := str(raw).strip().lower()) not in _TRUTH:
            raise InputError(f"must be true or false, not {quoted(raw)}.")
        return _TRUTH[word]
    return raw


def _read_checked_elsewhere(raw: Any) -> Remarks:
    """Return where the engineer has made each of some checks, under the check's name."""
    remarks = read_remarks(raw, '{ crippling = "Sheet C4" }')
    names = [check.name for check in ALL_CHECKS]
    return Remarks(tuple((one_of(name, names), place) for name, place in remarks.entries))


def read_points(raw: Any, unit: Unit | None, style: NumberStyle) -> tuple[tuple[float, float], ...]:
    """Reads an outline's points into mm: pairs of quantities, of numbers in `unit`, or text such as "0 20; 50 0"."""
    if isinstance(raw, str):
        raw = [pair.split() for pair in raw.split(";") if pair.strip()]
    raw = raw.tolist() if type(raw).__name__ == "ndarray" else raw
    if not isinstance(raw, list | tuple) or any(not isinstance(p, list | tuple) or len(p) != 2 for p in raw):
        raise InputError('must be a list of [x, y] pairs, or text such as "0 20; 0 0; 50 0".')
    if len(raw) > MAX_POINTS:
        raise InputError(
            f"has too many points: {MAX_POINTS} at most. Give each bend as one point, and its radius as r_i."
        )

    def coordinate(given: Any) -> float:
        number, own = read_quantity(given, style, unit) if isinstance(given, str) else read_quantity(str(given))
        used = own if own.parts else unit
        if used is None or used.dimension != LENGTH:
            if number == 0 and not own.parts:
                return 0.0
            raise InputError(f'{quoted(given)} is not a length. Give each its unit, or set points_unit = "mm".')
        return number * used.factor

    return tuple((coordinate(x), coordinate(y)) for x, y in raw)
