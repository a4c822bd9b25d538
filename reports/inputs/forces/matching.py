"""Finds each listed member among those of a table of forces."""

from __future__ import annotations

import re
from collections.abc import Sequence

from clauses.errors import quoted
from reports.inputs.forces.table import Owner


def _loose(*words: str) -> str:
    """A name without its case and separators, so that Story1/C3 and STORY1 C3 are equal."""
    return re.sub(r"[\s/@,:_-]+", " ", " ".join(words)).strip().casefold()


class Matcher:
    """Finds members in a table of forces: by label, by unique name, or by storey and label in either order."""

    def __init__(self, owners: Sequence[Owner]) -> None:
        self.owners = owners
        self._exact: dict[str, set[int]] = {}
        self._loose: dict[str, set[int]] = {}
        for index, (story, label, unique) in enumerate(owners):
            names = [name for name in (label, unique) if name]
            for name in names:
                self._exact.setdefault(name, set()).add(index)
            with_story = [_loose(story, name) for name in names] + [_loose(label, story)] if story else []
            for name in (*map(_loose, names), *with_story):
                self._loose.setdefault(name, set()).add(index)

    def find(self, name: str, story: str) -> list[int]:
        """The indexes of the owners that a member may be. `story` is that of the list of members, if it has one."""
        if story and (found := self._loose.get(_loose(story, name))):
            return sorted(found)
        found = self._exact.get(name) or self._loose.get(_loose(name), set())
        return sorted(index for index in found if not story or _loose(self.owners[index].story) == _loose(story))

    def ambiguity(self, found: Sequence[int]) -> str:
        """Why a name that fits several owners is an error."""
        listed = ", ".join(quoted(self.owners[index]) for index in found[:3]) + ", …" * (len(found) > 3)
        return (
            f"its name fits {len(found)} members of the forces: {listed}. Name it with its storey, as there, give the "
            "list a column Story, or use its unique name."
        )
