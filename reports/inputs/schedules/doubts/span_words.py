"""Finds the loads, spans, spacings, bearings and deflection limits that words state, as in "live load 100 psf"."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from clauses.units.unit import LENGTH
from reports.inputs.schedules.doubts import looks
from reports.inputs.schedules.doubts.looks import words
from reports.inputs.tables.column import dimension_of

ANY_LOAD, FURTHER_LOAD = "any load", "further load"
"""What stands for the key of a load whose kind is not said, and of one that is said to come on top of the others."""
LIMIT, TOTAL_LIMIT = "deflection_limit", "deflection_limit_total"

_LOADS = {
    "roof_live": r"roof[ _]live|roof ll|rll|lr",
    "live": r"live|ll|imposed|sobrecarga|acidental",
    "dead": r"dead|s?dl|permanente",
    "snow": r"snow|sl|neve",
    "rain": r"rain",
    "wind": r"wind|wl|vento",
}
_LENGTHS = {
    "span": r"span|vão",
    "spacing": r"spacing|spaced|o\.?c\.?|c/c|on cent(?:er|re)|cent(?:er|re)s|crs|espaçamento",
    "N_b": r"bearing|brg\.?|N_b",
}
_NAMES = {**_LOADS, **_LENGTHS}
_NAME_AFTER = re.compile(rf" ?(?:{'|'.join(_NAMES.values())})\b", re.IGNORECASE)
_NUMBER = r"\d+(?:[.,]\d+)*(?:[- ]\d+/\d+|/\d+)?"
_AMOUNT = re.compile(
    rf"""(?<![\w/.])(?<![^\W_]-)(?:{_NUMBER}' ?-? ?{_NUMBER}"|{_NUMBER}(?: ?(?P<unit>[^\W\d_][\w/²^]*|['"]))?)"""
)
_LINK = r"(?:[ _](?:loads?|length|width|of|is|at|de))* ?[=:@]? ?"
"""What may stand between a name and its value."""
_RATIO = re.compile(r"(?:\b(?:[LH]|span) ?/ ?|\bdefl\w*\.?(?:[ _]\w+)* ?[=:] ?)([1-9]\d{2,3})\b(?![.,]\d| ?mm)", re.I)
_NAMES_A_LIMIT = re.compile(r"defl\w*\.?[ _]limit ?[=:]? ?$", re.IGNORECASE)
_PHRASE_END = re.compile(r";|,(?!\d)|\.(?= [A-Z])")
_JOINED_UNIT = re.compile(r"(?<=\d)-(?=(?:lbs?|kips?|ft|in)\b)")
_POUND_SIGN = re.compile(r"(?<=\d\d)#")
_TOTAL = words(r"total|tl")
_FURTHER = re.compile(r"(?:\b(?:plus|add(?:itional)?|extra|mais|partitions?)\b\D*|^\W*\+ ?)$", re.IGNORECASE)
_NOT_APPLIED = words(r"(?:self|own).?weight|peso próprio|capacity|allowable|rated|reactions?|incl(?:ud\w+)?")
_OTHER_PARTS = words(
    r"bridging|blocking|brac\w+|straps?|nogg\w+|screws?|fasten\w+|bolts?|anchors?|clips?|holes?|punch\w+|sheathing"
    r"|deck\w*|furring|parafusos?|travamentos?"
)


class Stated(NamedTuple):
    """A key, and the value that words give it."""

    key: str
    value: str


def load_named(text: str) -> str | None:
    """Return the key of the load that a text names, as "LL" names live."""
    return next((key for key, name in _LOADS.items() if words(name).search(text)), None)


def stated_in(text: str) -> Iterator[Stated]:
    """Yield each value that a text gives a member with spans and loads."""
    text = _JOINED_UNIT.sub(" ", _POUND_SIGN.sub(" lb", text))
    for phrase in _PHRASE_END.split(text):
        ratios = _RATIO.findall(phrase)
        is_of_total = len(ratios) == 1 and _TOTAL.search(phrase)
        for ratio in ratios:
            yield Stated(TOTAL_LIMIT if is_of_total else LIMIT, ratio)
        rest, start = _RATIO.sub("", phrase), 0
        for amount in _AMOUNT.finditer(rest):
            before, after = rest[start : amount.start()], rest[amount.end() :]
            key = _key_of(before, amount, after)
            if key:
                yield Stated(key, amount[0])
                own_name = None if _named(_NAMES, before, "") else _NAME_AFTER.match(after)
                start = amount.end() + (own_name.end() if own_name else 0)


def _key_of(before: str, amount: re.Match[str], after: str) -> str | None:
    """Return the key of an amount, from its unit and the words round it. None if it is no value of the member's."""
    if _NAMES_A_LIMIT.search(before):
        return LIMIT
    if looks.kind_of_cell(amount[0]) == "load":
        if _NOT_APPLIED.search(before) or _NOT_APPLIED.match(after.strip()):
            return None
        if _FURTHER.search(before):
            return FURTHER_LOAD
        return _named(_LOADS, before, after) or ANY_LOAD
    if _OTHER_PARTS.search(before) or _NOT_APPLIED.search(before):
        return None
    unit = "in" if amount[0][-1] in "'\"" else amount["unit"]
    if unit and dimension_of(unit) == LENGTH:
        return _named(_LENGTHS, before, after)
    is_bare_value = not unit and before.rstrip().endswith("=")
    return _named(_NAMES, before, "") if is_bare_value else None


def _named(names: dict[str, str], before: str, after: str) -> str | None:
    """Return the key whose name stands just before a value, or else just after it."""
    for key, name in names.items():
        if re.search(rf"\b(?:{name}){_LINK}$", before, re.IGNORECASE):
            return key
    return next((key for key, name in names.items() if words(name).match(after.lstrip(". "))), None)
