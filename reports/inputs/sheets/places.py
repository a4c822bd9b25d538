"""Where a line stands: in the sheet itself, or in a file that it includes."""

from __future__ import annotations

import posixpath
from collections.abc import Callable
from dataclasses import replace

from clauses.errors import Problem


class Place(int):
    """The number of a line, counted from 1, with its `file` named from the sheet's folder. The sheet's own has "".

    It goes wherever a line's number goes, so that a message about an included line names its file.
    """

    file: str

    def __new__(cls, number: int, file: str = "") -> Place:
        place = super().__new__(cls, number)
        place.file = file
        return place

    def __getnewargs__(self) -> tuple[int, str]:  # type: ignore[override]
        return int(self), self.file

    def __eq__(self, other: object) -> bool:
        return isinstance(other, int) and int(self) == int(other) and self.file == file_of(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return int.__hash__(self)

    def __str__(self) -> str:
        return f"{int(self)} ({self.file})" if self.file else str(int(self))


def file_of(line: int | None) -> str:
    """Return the included file that a line stands in, or "" for the sheet itself."""
    return line.file if isinstance(line, Place) else ""


def below(line: int, count: int) -> Place:
    """Return the place `count` lines further down in the same file."""
    return Place(line + count, file_of(line))


def named_from(line: int, name: str) -> str:
    """Return the name, from the sheet's folder, of a file that a line names from its own folder."""
    return posixpath.join(posixpath.dirname(file_of(line)), name)


def located(problem: Problem, shown: Callable[[str], str]) -> Problem:
    """Return the problem with a plain line number, and with its included file as `shown` names it."""
    if problem.line is None:
        return problem
    file = file_of(problem.line)
    return replace(problem, line=int(problem.line), file=problem.file or (shown(file) if file else None))
