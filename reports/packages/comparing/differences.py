"""Finds where two sets of JSON data differ, and tells when two numbers say the same."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from clauses.errors import quoted

TOLERANCE = 1e-6
"""The relative difference that is allowed. A solver's last digits differ from one machine to the next."""
_NOISE = 1e-12

_NUMBER = re.compile(r"(?:(?<![\w)])[-−])?(?<![\w.])\d{1,30}(?:[.,]\d{1,30})?(?:e[-−+]?\d{1,2}(?!\d))?")

ABSENT: Any = type("Absent", (), {})()
"""Stands for the side that has no such key or item."""

_NAMING_KEYS = ("name", "clause")


@dataclass(frozen=True)
class Difference:
    """One value that differs. `path` has the keys, and names or numbers of list items, that lead to it.

    `key` is the last key.
    """

    path: tuple[str, ...]
    key: str
    old: Any
    new: Any

    @property
    def place(self) -> str:
        """The path as text, for a message."""
        return " › ".join(part[:100] for part in self.path)


def is_number(value: Any) -> bool:
    return type(value) in (int, float)


def is_quantity(value: Any) -> bool:
    return isinstance(value, dict) and is_number(value.get("value")) and isinstance(value.get("unit"), str)


def close(one: float, other: float) -> bool:
    """Tell whether two numbers are equal within `TOLERANCE`."""
    try:
        return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=_NOISE)
    except OverflowError:
        return False


def numbers_in(text: str) -> list[Decimal]:
    return [Decimal(digits.replace(",", ".").replace("−", "-")) for digits in _NUMBER.findall(text)]


def wording(text: str) -> str:
    """Return the text with "#" for each of its numbers."""
    return _NUMBER.sub("#", text)


def common_values(one: Decimal, other: Decimal) -> tuple[float, float] | None:
    """Return the range of the values that may be printed as either, if there are any.

    Different numbers need three significant digits each: "1" does not stand for 1.04.
    """
    if one != other and min(len(number.as_tuple().digits) for number in (one, other)) < 3:
        return None
    ranges = []
    for number in (one, other):
        reach = 10.0 ** int(number.as_tuple().exponent) / 2 + abs(float(number)) * TOLERANCE
        ranges.append((float(number) - reach, float(number) + reach))
    low, high = max(low for low, _ in ranges), min(high for _, high in ranges)
    return (low, high) if low <= high else None


def shown(value: Any) -> str:
    """A JSON value as short text, for a message."""
    if is_quantity(value):
        return f"{shown(value['value'])} {value['unit'][:20]}".strip()
    if value is ABSENT or value is None:
        return "nothing"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, dict):
        return "an entry"
    return f"{value:.7g}" if isinstance(value, float) else str(value) if is_number(value) else quoted(value, 200)


def differences(old: Any, new: Any, path: tuple[str, ...] = (), key: str = "") -> Iterator[Difference]:
    """Each place where two sets of JSON data differ.

    Numbers are compared within the tolerance. A quantity and a list of texts are each compared as a whole.
    """
    if is_quantity(old) and is_quantity(new):
        if old["unit"] != new["unit"] or not close(old["value"], new["value"]):
            yield Difference(path, key, old, new)
    elif isinstance(old, dict) and isinstance(new, dict):
        for name in old | new:
            yield from differences(old.get(name, ABSENT), new.get(name, ABSENT), (*path, name), name)
    elif isinstance(old, list) and isinstance(new, list) and not all(isinstance(item, str) for item in old + new):
        before, after = _named(old, len(old) != len(new)), _named(new, len(old) != len(new))
        for name in before | after:
            yield from differences(before.get(name, ABSENT), after.get(name, ABSENT), (*path, name), key)
    elif not (close(old, new) if is_number(old) and is_number(new) else type(old) is type(new) and old == new):
        yield Difference(path, key, old, new)


def _named(items: list[Any], by_title: bool) -> dict[str, Any]:
    """The items of a list by name, or else by position. Titles, which may be reworded, count only if `by_title`."""
    keys = (*_NAMING_KEYS, "limit") if by_title else _NAMING_KEYS
    found, seen = {}, Counter[str]()
    for number, item in enumerate(items, 1):
        table = item if isinstance(item, dict) else {}
        name = next((table[key] for key in keys if isinstance(table.get(key), str)), str(number))
        if "clause" in table and "method" in table:
            name += f" ({table['method']})"
        while name in found:
            seen[name] += 1
            name += f" #{seen[name] + 1}"
        found[name] = item
    return found


def leaves(data: Any) -> Iterator[Any]:
    """Every number and text in the data."""
    waiting = [data]
    while waiting:
        item = waiting.pop()
        if isinstance(item, dict | list):
            waiting.extend(item.values() if isinstance(item, dict) else item)
        else:
            yield item
