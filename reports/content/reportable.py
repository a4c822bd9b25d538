"""A piece of work that can be shown, written in any format, and done again from its own inputs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from clauses.core.rule import Rule
from clauses.members.results import Assessment
from clauses.members.working import stages
from reports.content.document import Block
from reports.content.report import Project
from reports.content.style import Style


@dataclass(frozen=True)
class Recipe:
    """How to do the work again: `redo(arguments, files)` of the module for `kind`. `arguments` are JSON data."""

    kind: str
    arguments: Mapping[str, Any]
    files: Mapping[str, bytes] = field(default_factory=dict)


class Reportable(ABC):
    """Work with no `recipe`, such as a calculation made in Python, gives a document but no package to sign."""

    title: str
    style: Style
    project: Project
    recipe: Recipe | None = None

    @abstractmethod
    def summary(self) -> Iterable[Block]:
        """The answer, for the first page and the terminal."""

    @abstractmethod
    def body(self) -> Iterable[Block]:
        """All that follows the summary, references included."""

    @abstractmethod
    def data(self) -> dict[str, Any]:
        """The results as JSON data."""

    def rules(self) -> Iterable[Rule]:
        """The clauses, defaults and solvers that the results rest on."""
        return ()

    def table(self, extension: str) -> bytes | Iterable[bytes] | None:
        """The results as a .csv or .xlsx file, whole or in chunks, for work that has such a form."""
        return None

    @property
    def exit_status(self) -> int:
        """0 if all is well, 1 if a member fails, 2 if part of the input was wrong."""
        return 0


def rules_of(members: Iterable[Assessment]) -> Iterable[Rule]:
    return dict.fromkeys(step.rule for member in members for stage in stages(member) for step in stage.steps)
