"""Where two sets of JSON data differ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from clauses.errors import quoted
from reports.packages.comparing.numbers import close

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
