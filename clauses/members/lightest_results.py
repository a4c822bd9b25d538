"""The record of a search for the lightest section."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from clauses.design.check import Check
from clauses.errors import Problem


@dataclass(frozen=True)
class Trial:
    """One section that was tried, with its gross area in mm².

    One that was checked has its worst `check`, and the `utilisation` in it unless it is beyond a limit. One that was
    refused, or whose pass was withheld, has the `problems`.
    """

    section: str
    area: float
    status: Literal["pass", "fail", "refused"]
    utilisation: float | None = None
    check: Check | None = None
    problems: tuple[Problem, ...] = ()

    @property
    def reason(self) -> str:
        """Why it was refused."""
        return " ".join(map(str, self.problems))


@dataclass(frozen=True)
class Search:
    """A search among `count` sections, which the user described as `among`. `trials` are in the order of their areas.

    `shown` is the one whose results the member has: the lightest that passes or, if none does, the nearest to passing.
    """

    among: str
    count: int
    trials: tuple[Trial, ...]
    shown: Trial

    @property
    def taken(self) -> Trial | None:
        """The lightest section that passes, if there is one."""
        return self.shown if self.shown.status == "pass" else None

    @property
    def next_lighter(self) -> Trial | None:
        """The heaviest of the sections that are lighter than the one taken, in its highest grade."""
        lighter = [trial for trial in self.trials if trial.area < self.shown.area]
        return lighter[-1] if lighter and self.taken else None
