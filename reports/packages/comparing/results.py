"""Compares a package's results and clauses with those of this release.

A release may add to the results and reword their prose. It may not change or drop what a package states.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from reports.packages.comparing.differences import (
    ABSENT,
    Difference,
    common_values,
    differences,
    numbers_in,
    shown,
    wording,
)
from reports.packages.comparing.findings import Findings
from reports.packages.contents.manifest import Fingerprint

_LABELS = frozenset({"cite", "cites", "solver", "title", "limit", "source", "reference"})
"""Keys whose texts hold no result."""
_PROSE = frozenset({"warnings", "warning", "errors", "note", "notes", "formula", "condition", "substitution"})
"""Keys whose texts may be reworded. Under the same wording, the numbers must be the same."""
_ESSENTIAL = frozenset(
    {"members", "connections", "name", "status", "utilisation", "available", "methods", "values", "value", "unit"}
)
"""Keys that no release adds to an entry that was there before, so a package that lacks one has lost it."""
_OPEN_LISTS = frozenset({"steps", "checks"})


def check_results(attached: Mapping[str, Any], now: Mapping[str, Any], findings: Findings) -> None:
    """Adds to `findings` each difference between the `attached` results and those that are computed `now`."""
    added = []
    for found in differences(attached, now):
        change = f"{found.place}: the package has {shown(found.old)}, and recomputing gives {shown(found.new)}."
        if found.old is ABSENT and _may_be_new(found):
            added.append(found.place)
        elif not _says_the_same(found):
            findings.problems.append(change)
        elif found.key == "warnings":
            findings.notes += (
                f"{found.place}: this release gives a warning that the package does not have in these words: {text}"
                for text in _texts(found.new)
                if text not in _texts(found.old)
            )
    if added:
        count, which = ("a result", ":") if len(added) == 1 else (f"{len(added)} results", ", such as")
        findings.notes.append(f"This release gives {count} that the package lacks{which} {added[0]}.")
    if not attached.keys() & now.keys() - {"format"}:
        findings.problems.append("The attached results are empty.")


def _may_be_new(found: Difference) -> bool:
    is_key = found.path[-1] == found.key
    return found.key not in _ESSENTIAL if is_key else found.key in _OPEN_LISTS


def _texts(value: Any) -> list[str]:
    return [item for item in (value if isinstance(value, list) else [value]) if isinstance(item, str)]


def _same_numbers(one: str, other: str) -> bool:
    old, new = numbers_in(one), numbers_in(other)
    return len(old) == len(new) and all(map(common_values, old, new))


def _says_the_same(found: Difference) -> bool:
    old, new = _texts(found.old), _texts(found.new)
    if found.key in _LABELS | _PROSE and not all(map(_is_text, (found.old, found.new))):
        return False
    if found.key in _LABELS:
        return True
    if found.key in _PROSE:
        gone, come = set(old) - set(new), set(new) - set(old)
        alike = ([other for other in come if wording(other) == wording(text)] for text in gone)
        return all(
            not others or any(_same_numbers(text, other) for other in others)
            for text, others in zip(gone, alike, strict=True)
        )
    if found.key == "result" and len(old) == len(new) == 1:
        return wording(old[0]) == wording(new[0]) and _same_numbers(old[0], new[0])
    return found.key == "given" and _is_text(found.old) and sorted(old) == sorted(new)


def _is_text(value: Any) -> bool:
    return value is None or value is ABSENT or _texts(value) == (value if isinstance(value, list) else [value])


def changed_clauses(
    then: Mapping[str, Fingerprint], now: Mapping[str, Fingerprint], attached: Any, results: Any
) -> Iterator[str]:
    """Each clause whose formula is not the package's, with the first result of it that differs."""
    changed = [id for id in then if id in now and then[id].sha256 != now[id].sha256]
    found = [one for one in differences(attached, results) if one.key == "result"] if changed else []
    for id in changed:
        steps = (one for one in found if len(one.path) > 1 and one.path[-2].split(" ")[0] == id)
        values = next((f" It gave {shown(one.old)}, and now gives {shown(one.new)}." for one in steps), "")
        yield f"The clause {id} has changed.{values} It was {then[id].formula[:1000]}, and is now {now[id].formula}."
