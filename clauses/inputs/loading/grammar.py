"""The keys of spans and loads, and how their text parts into items, words and quantities."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from clauses.errors import InputError, quoted
from clauses.spans.beam import KINDS, WINDS
from clauses.units.reader import NumberStyle, split_quantity

LOAD_KEYS = KINDS
"""The keys that start an analysis."""

MEANINGS = {
    "span": "Spans between the centres of supports",
    "overhang_left": "Overhang at the left",
    "overhang_right": "Overhang at the right",
    "support_left": "Support at the left",
    "support_right": "Support at the right",
    "lap": "Lap on each side of an inner support",
    "spacing": "Spacing of the members",
    "dead": "Dead load",
    "live": "Live load",
    "roof_live": "Roof live load",
    "snow": "Snow load",
    "rain": "Rain load",
    **dict.fromkeys(WINDS, "Wind load"),
    "braces_top": "Braces of the top flange",
    "braces_bottom": "Braces of the bottom flange",
    "bears_on": "What the supports bear on",
    "N_b_load": "Bearing length of a point load",
    "combinations": "Load combinations",
    "service_combinations": "Load combinations in service",
    "occupancy": "Occupancy",
    "gamma_g": "Factor on dead load",
    "service": "Service state",
    "service_wind": "Factor on wind in service",
    "deflection_limit_total": "Limit on the deflection under the whole load",
}
KEYS = tuple(MEANINGS)

BRACE_KEYS = ("braces_top", "braces_bottom")
BRACE_WORDS = ("none", "continuous", "inflection")
_WITH_QUANTITIES = ("span", "overhang_left", "overhang_right", "lap", "spacing", "N_b_load", *KINDS, *BRACE_KEYS)
_NOTHING = ("", "-", "–", "none")
_MOST_CHARACTERS = 2000

_SEMICOLON = re.compile(";")
_COMMA_OF_A_LIST = re.compile(r",(?!\d)|(?<=[^\d\s+-]),")
_LOAD_WORD = re.compile(r"""(?<=[\s)])(?:from|to|at|axial)(?![^\s(])""", re.IGNORECASE)
_EVERY = re.compile(r"^\s*every(?![^\s(])", re.IGNORECASE)
_TIMES = re.compile(r"^\s*[0-9]{1,3}\s*(?:×|[xX](?![A-Za-z_]))")


def is_absent(raw: Any) -> bool:
    """Return whether a key's value says that there is no such thing."""
    return isinstance(raw, str) and raw.strip().lower() in _NOTHING


def _cut(text: str, separator: re.Pattern[str]) -> list[str]:
    """Return the texts between the separators that stand outside brackets, with each separator between its two."""
    pieces, start = [], 0
    for match in separator.finditer(text):
        before = text[: match.start()]
        if sum(map(before.count, "([")) == sum(map(before.count, ")]")):
            pieces += [text[start : match.start()], match[0]]
            start = match.end()
    return [*pieces, text[start:]]


def items(raw: Any) -> list[Any]:
    """Return the items of a list: text parted by semicolons, an array of such texts, or one pint quantity."""
    if isinstance(raw, list | tuple):
        return [item for element in raw for item in items(element)]
    if not isinstance(raw, str):
        return [raw]
    if len(raw) > _MOST_CHARACTERS:
        raise InputError(f"is too long: at most {_MOST_CHARACTERS} characters.")
    return [item.strip() for item in _cut(raw, _SEMICOLON)[::2] if item.strip()]


def refuse_commas(quantity: Any) -> None:
    """Raise `InputError` for a comma that is neither within a number nor inside brackets."""
    if isinstance(quantity, str) and len(_cut(quantity, _COMMA_OF_A_LIST)) > 1:
        raise InputError(f'{quoted(quantity)} has a comma. Part a list with semicolons, as in "14 ft; 12 ft".')


def is_list(raw: Any) -> bool:
    """Return whether text holds several lengths."""
    return isinstance(raw, str) and (";" in raw or bool(_TIMES.match(raw)))


def _words_of(key: str) -> re.Pattern[str]:
    if key in KINDS:
        return _LOAD_WORD
    return _EVERY if key in BRACE_KEYS else _TIMES


def phrase(key: str, item: Any) -> tuple[tuple[str, ...], list[Any]]:
    """Return an item's words in lower case, and what stands before, between and after them."""
    if not isinstance(item, str):
        return (), [item]
    pieces = [piece.strip() for piece in _cut(item, _words_of(key))]
    return tuple(word.lower() for word in pieces[1::2]), pieces[::2]


def map_quantities(key: str, text: str, replace: Callable[[str], str]) -> str:
    """Return a key's text with `replace(quantity)` in place of each quantity."""
    return _mapped(key, text, replace, replace)


def with_unit(key: str, text: str, unit: str) -> str:
    """Return a cell's text with its header's unit after each bare number. A load's position takes no such unit."""

    def completed(quantity: str) -> str:
        try:
            own_unit = split_quantity(quantity, NumberStyle("."))[1]
        except InputError:
            own_unit = "" if re.fullmatch(r"[-+\d.,/ ]+", quantity) else "unreadable"
        return quantity if own_unit else f"{quantity} {unit}"

    return _mapped(key, text, completed, str) if unit else text


def _mapped(key: str, text: str, for_value: Callable[[str], str], for_position: Callable[[str], str]) -> str:
    if key not in _WITH_QUANTITIES or is_absent(text):
        return text
    rewritten = []
    for item in items(text):
        if key in BRACE_KEYS and item.lower() in BRACE_WORDS:
            rewritten.append(item)
            continue
        words, quantities = phrase(key, item)
        pieces, replace = [], for_value
        for word, quantity in zip(("", *words), quantities, strict=True):
            if word in ("from", "at"):
                replace = for_position
            pieces += [word, quantity and replace(quantity)]
        rewritten.append(" ".join(filter(None, pieces)))
    return "; ".join(rewritten)
