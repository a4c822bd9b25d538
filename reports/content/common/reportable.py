"""What every kind of report has, so that it can be shown, written in any format, and made again from its inputs."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import Any

from clauses.core.rule import Rule
from clauses.members.results import Assessment
from clauses.members.working import stages
from clauses.pickling import Picklable
from reports.content.common.document import Block
from reports.content.common.style import Style
from reports.content.common.table_data import Sheet
from reports.inputs.recipe import Recipe
from reports.inputs.title_block import Project


class Reportable(Picklable, ABC):
    """The base of every report. One with no `recipe`, such as a calculation in Python, gives no package to sign."""

    title: str
    style: Style
    project: Project
    recipe: Recipe | None = None

    @abstractmethod
    def summary(self) -> Iterable[Block]:
        """The answer, for the first page and the terminal."""

    def overview(self) -> Iterable[Block]:
        """The tables that compare the members, which the body sets out. Earlier releases had them in the summary."""
        return ()

    @abstractmethod
    def body(self) -> Iterable[Block]:
        """All that follows the summary, references included."""

    @abstractmethod
    def data(self) -> dict[str, Any]:
        """The results as JSON data."""

    def rules(self) -> Iterable[Rule]:
        """The clauses, defaults and solvers that the results rest on."""
        return ()

    def sheet(self) -> Sheet | None:
        """The results as a table for a .csv or .xlsx file, for a report that has such a form."""
        return None

    @property
    def exit_status(self) -> int:
        """0 if all is well, 1 if a member fails, 2 if part of the input was wrong."""
        return 0


def rules_of(members: Iterable[Assessment]) -> Iterable[Rule]:
    """The rules in the working of these members, each once."""
    return dict.fromkeys(step.rule for member in members for stage in stages(member) for step in stage.steps)
