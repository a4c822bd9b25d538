"""Reads the keys whose value is the engineer's words under names, such as `checked_elsewhere`."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from clauses.errors import InputError, quoted

_ENTRY = re.compile(r"""\s*(?P<name>[\w-]+)\s*[:=]\s*(?:"(?P<quoted>[^"]*)"\s*(?:[,;]|$)|(?P<bare>[^;"]*)(?:;|$))""")


@dataclass(frozen=True)
class Remarks:
    """The engineer's words, each under the name of what they are about."""

    entries: tuple[tuple[str, str], ...] = ()

    def __str__(self) -> str:
        return "; ".join(f"{name}: {words}" for name, words in self.entries)


def read_remarks(raw: Any, example: str) -> Remarks:
    """Return the entries of a table, or of text such as `a: words; b: words`. An error shows the `example`."""
    if isinstance(raw, Remarks):
        return raw
    entries = _entries_of_text(raw) if isinstance(raw, str) else raw
    if not isinstance(entries, Mapping):
        raise InputError(f"must be names with your words for each, such as {example}, not {quoted(raw)}.")
    for name, words in entries.items():
        if not isinstance(words, str) or not words.strip():
            raise InputError(f"{quoted(name)} needs your words, as in {example}.")
    return Remarks(tuple((str(name), " ".join(words.split())) for name, words in entries.items()))


def _entries_of_text(text: str) -> dict[str, str] | None:
    """Return the entries of a cell or of a line of a sheet, or None if it is not made of entries."""
    text = text.strip()
    if text.startswith("{") and text.endswith("}"):
        text = text[1:-1].strip()
    entries: dict[str, str] = {}
    position = 0
    while position < len(text):
        entry = _ENTRY.match(text, position)
        if entry is None or entry["name"] in entries:
            return None
        entries[entry["name"]] = entry["quoted"] or entry["bare"] or ""
        position = entry.end()
    return entries
