"""Finds each listed member among those of a table of forces."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from clauses.errors import InputError, Problem, quoted
from reports.inputs.forces.columns import PLACES, plain
from reports.inputs.forces.grouping import Indexes
from reports.inputs.forces.places import Owner
from reports.inputs.forces.table import ForceTable
from reports.inputs.tables.cases import Cases
from reports.inputs.tables.column import NAME

_MOST_NAMED = 3


@dataclass(frozen=True)
class Matches:
    """The listed members' `names`, with their storeys, and the `problems` of those that cannot be matched, by index.

    `member_of_owner` has each owner's index in the list, or -1. `unlisted` are the owners that no name fits.
    """

    names: list[str]
    problems: dict[int, list[Problem]]
    member_of_owner: Indexes
    unlisted: list[int]


def with_names(members: Cases) -> Cases:
    """Return the list of members with a column of names, which may be headed as in the export: Frame or Unique Name."""
    if any(column.key == NAME for column in members.columns):
        return members
    headers = re.compile(f"{PLACES[NAME]}|{PLACES['unique_name']}")
    naming = [column for column in members.carried if headers.fullmatch(plain(column.label)) and not column.mapped]
    if len(naming) != 1:
        cause = 'say which column names the members, so that their forces can be found: --column "HEADER=name".'
        raise InputError(cause, file=members.file)
    columns = [replace(column, key=NAME) if column in naming else column for column in members.columns]
    return replace(members, columns=columns)


def match_members(members: Cases, table: ForceTable) -> Matches:
    """Return which of the table's owners each member of the list is."""
    owners = table.places.owners
    index = _OwnerIndex(owners)
    names = [name for batch in members.batches for name in members.names(batch)]
    stories = _stories(members, table)
    candidates = [index.find(name, story) for name, story in zip(names, stories, strict=True)]
    claims = Counter(fitting[0] for fitting in candidates if len(fitting) == 1)
    member_of_owner = np.full(len(owners), -1)
    problems = {}
    for member, fitting in enumerate(candidates):
        if not names[member].startswith(stories[member]):
            names[member] = f"{stories[member]} {names[member]}"
        if len(fitting) > 1:
            problems[member] = [_ambiguity([owners[owner] for owner in fitting])]
        elif fitting and claims[fitting[0]] > 1:
            cause = "it stands more than once in the list. List each member once: its load cases are in the forces."
            problems[member] = [Problem(cause)]
        elif fitting:
            member_of_owner[fitting[0]] = member
    fitted = {owner for fitting in candidates for owner in fitting}
    return Matches(names, problems, member_of_owner, [owner for owner in range(len(owners)) if owner not in fitted])


def _stories(members: Cases, table: ForceTable) -> Sequence[str]:
    """Return each listed member's storey, or empty texts unless both the list and the forces have storeys."""
    for column in members.carried:
        if "story" in table.columns and re.fullmatch(PLACES["story"], column.label.lower()) and not column.mapped:
            return list(members.cells(column))
    return [""] * len(members)


def _ambiguity(owners: Sequence[Owner]) -> Problem:
    listed = ", ".join(map(quoted, owners[:_MOST_NAMED]))
    if len(owners) > _MOST_NAMED:
        listed += ", …"
    return Problem(
        f"its name fits {len(owners)} members of the forces: {listed}. Name it with its storey, as there, give the "
        "list a column Story, or use its unique name."
    )


def _loose(*words: str) -> str:
    """Return a name without its case and separators, so that Story1/C3 and STORY1 C3 are equal."""
    return re.sub(r"[\s/@,:_-]+", " ", " ".join(words)).strip().casefold()


class _OwnerIndex:
    """Finds members in a table of forces: by label, by unique name, or by storey and label in either order."""

    def __init__(self, owners: Sequence[Owner]) -> None:
        self._owners = owners
        self._exact: dict[str, set[int]] = {}
        self._loose: dict[str, set[int]] = {}
        for index, (story, label, unique_name) in enumerate(owners):
            spellings = [_loose(label, story)] if story else []
            for name in filter(None, (label, unique_name)):
                self._exact.setdefault(name, set()).add(index)
                spellings += [_loose(name), _loose(story, name)]
            for spelling in spellings:
                self._loose.setdefault(spelling, set()).add(index)

    def find(self, name: str, story: str) -> list[int]:
        """Return the indexes of the owners that a member may be. `story` is that of the list, if it has one."""
        if story and _loose(story, name) in self._loose:
            return sorted(self._loose[_loose(story, name)])
        fitting = self._exact.get(name) or self._loose.get(_loose(name), set())
        return sorted(index for index in fitting if not story or _loose(self._owners[index].story) == _loose(story))
