"""Compares two packages: which inputs changed, and what that did to each result."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Any

from clauses.errors import InputError
from reports.inputs.text import decode, read_toml
from reports.packages.comparing.differences import ABSENT, Difference, differences, is_number, is_quantity, shown
from reports.packages.contents.manifest import Attachment, Fingerprint
from reports.packages.contents.read import Package

SUBJECTS = ("members", "connections")
SINCE = "earlier-package.json"
"""The attachment in which a revision records the package before it."""
_WORKING = frozenset({"steps", "given", "condition", "cite"})
"""Keys of the results that only repeat the values, or their inputs."""
_SHEET_CHECK = re.compile(r"sheet\.check\d+")
"""The id of a sheet's check is only its place, so two packages may give it to different checks."""

_MOST_MATCHED_LINES = 5_000
"""Matching lines takes quadratic time. A longer file is compared line by line or, if its length changed, as a whole."""


@dataclass(frozen=True)
class Stated:
    """What a package states, apart from its pages. `name` is its file's."""

    name: str
    kind: str
    arguments: Mapping[str, Any]
    files: Mapping[str, bytes]
    results: dict[str, Any]
    clauses: Mapping[str, Fingerprint]

    @classmethod
    def of(cls, name: str, package: Package) -> Stated:
        manifest = package.manifest
        files = {file: content for file, content in package.files.items() if file != SINCE}
        return cls(name, manifest.kind, manifest.arguments, files, package.results, manifest.clauses)


@dataclass(frozen=True)
class Comparison:
    """The differences between two packages: in their inputs, their clauses and their results."""

    inputs: list[Difference]
    clauses: list[Difference]
    results: list[Difference]

    def data(self) -> dict[str, Any]:
        def entry(found: Difference) -> dict[str, Any]:
            old, new = (None if side is ABSENT else side for side in (found.old, found.new))
            return {"path": list(found.path), "old": old, "new": new, "relative": relative_change(found)}

        return {name: list(map(entry, found)) for name, found in vars(self).items()}


def relative_change(found: Difference) -> float | None:
    """Return the change of a number as a fraction of its old value, or None for any other difference."""
    old, new = found.old, found.new
    if is_quantity(old) and is_quantity(new) and old["unit"] == new["unit"]:
        old, new = old["value"], new["value"]
    if is_number(old) and is_number(new) and 1e-100 < abs(old) < 1e100 and abs(new) < 1e100:
        return (new - old) / abs(old)
    return None


def compare(old: Stated, new: Stated) -> Comparison:
    """The differences between what two packages state. Neither is recomputed."""
    if old.kind != new.kind:
        raise InputError("the packages hold different kinds of work, and cannot be compared.")
    try:
        then, now = old.clauses, new.clauses
        return Comparison(
            [*differences(_arguments(old), _arguments(new), ("command",)), *_files(old, new), *_given(old, new)],
            [
                Difference((id,), id, then[id].formula, now[id].formula)
                for id in then
                if id in now and then[id].sha256 != now[id].sha256 and not _SHEET_CHECK.fullmatch(id)
            ],
            _once(_results(differences(by_condition(old), by_condition(new)))),
        )
    except RecursionError:
        raise InputError("the data of a package is nested too deeply.") from None


def _arguments(package: Stated) -> dict[str, Any]:
    """Those that the user chose, but for the file's name. The version of the reading is ours."""
    return {key: value for key, value in package.arguments.items() if key not in ("file", "reading", "since")}


def _files(old: Stated, new: Stated) -> Iterator[Difference]:
    """The differences between the packages' input files. The main files are compared even if their names differ."""
    was, now = (str(package.arguments.get("file")) for package in (old, new))
    before = {now if name == was and now not in old.files else name: content for name, content in old.files.items()}
    for name in {**before, **new.files}:
        sides = before.get(name), new.files.get(name)
        if sides[0] is None or sides[1] is None:
            yield Difference((name,), name, *(ABSENT if side is None else "a file" for side in sides))
        elif sides[0] != sides[1]:
            yield from _contents(name, sides[0], sides[1])


def _contents(name: str, old: bytes, new: bytes) -> Iterable[Difference]:
    with suppress(InputError):
        if name.lower().endswith(".toml"):
            return list(differences(_plain(read_toml(old)), _plain(read_toml(new)), (name,)))
        old_lines, new_lines = decode(old).splitlines(), decode(new).splitlines()
        if len(old_lines) == len(new_lines) > _MOST_MATCHED_LINES:
            return _lines_by_number(name, old_lines, new_lines)
        if max(len(old_lines), len(new_lines)) <= _MOST_MATCHED_LINES:
            return _changed_lines(name, old_lines, new_lines)
    return [Difference((name,), name, *(f"SHA-256 {Attachment.of(name, side).sha256[:12]}…" for side in (old, new)))]


def _lines_by_number(name: str, old: Sequence[str], new: Sequence[str]) -> list[Difference]:
    """Return the lines that differ between two files of the same length."""
    pairs = enumerate(zip(old, new, strict=True), 1)
    return [Difference((name, f"line {number}"), name, was, now) for number, (was, now) in pairs if was != now]


def _changed_lines(name: str, old: Sequence[str], new: Sequence[str]) -> list[Difference]:
    """Return the lines that were changed, removed or added, by their numbers."""
    removed: dict[int, str] = {}
    added: dict[int, str] = {}
    for kind, old_start, old_end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if kind != "equal":
            removed |= {index + 1: old[index] for index in range(old_start, old_end)}
            added |= {index + 1: new[index] for index in range(new_start, new_end)}
    return [
        Difference((name, f"line {number}"), name, removed.get(number, ABSENT), added.get(number, ABSENT))
        for number in sorted(removed | added)
    ]


def _plain(value: Any) -> Any:
    """Every value as text, so that the least change of an input shows."""
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return list(map(_plain, value)) if isinstance(value, list) else str(value)


def _given(old: Stated, new: Stated) -> Iterator[Difference]:
    """The numbers that each member was given, wherever they were written."""

    def members(package: Stated) -> dict[str, Any]:
        with suppress(KeyError, TypeError, AttributeError):
            return {
                str(member["name"]): {key: member["values"].get(key) for key in member["given"]}
                for member in (*package.results["members"], *package.results.get("connections", ()))
                if "given" in member
            }
        return {}

    return differences(members(old), members(new), ("given",))


def by_condition(package: Stated) -> Any:
    """The results, with a sheet's checks under their conditions, so that moving or adding one changes no other."""
    results = package.results
    with suppress(KeyError, TypeError, AttributeError, ValueError):
        steps = [step for step in results["steps"] if step["variable"] is None]
        checks = {
            check["condition"]: {"holds": check["holds"], "utilisation": step["utilisation"]}
            for check, step in zip(results["checks"], steps, strict=True)
        }
        return results | {"checks": checks}
    return results


def _once(changes: Iterable[Difference]) -> list[Difference]:
    """Return the changes without repeats. A member has its utilisation among its values too, as a quantity."""
    unique: dict[tuple[object, ...], Difference] = {}
    for change in changes:
        unique.setdefault((change.path, shown(change.old), shown(change.new)), change)
    return list(unique.values())


def _results(changes: Iterable[Difference]) -> Iterator[Difference]:
    """Yield the changes that are not in the working, with shorter paths: "C1 › A" for "members › C1 › values › A"."""
    for change in changes:
        path = change.path
        is_of_subject = path[0] in SUBJECTS and len(path) > 1
        keys = path[2:] if is_of_subject else path
        if _WORKING.isdisjoint(keys):
            *parents, last = path[1:] if is_of_subject else path
            yield replace(change, path=(*(key for key in parents if key != "values"), last))
