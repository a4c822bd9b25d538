"""The report of a job that lists its members."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from clauses.core.rule import Rule
from clauses.errors import Problem
from clauses.members.results import Assessment
from reports.content.common.document import Block, Heading
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable, rules_of
from reports.content.common.style import Style
from reports.content.common.table_data import Sheet
from reports.content.member.report import comparison, member_blocks
from reports.content.summary.first_page import overview_blocks, summary_blocks, usual_title, utilisations
from reports.content.summary.results_table import results_sheet
from reports.content.working.data import check_data
from reports.inputs.recipe import Recipe
from reports.inputs.title_block import Project
from reports.runs.results import Results


class CheckedJob(Reportable):
    """Checked members, each with its working. Without a `title` it takes the usual one."""

    def __init__(
        self, members: Sequence[Assessment], title: str, style: Style, project: Project, recipe: Recipe | None = None
    ) -> None:
        self.members, self.style, self.project, self.recipe = members, style, project, recipe
        self.title = title or usual_title(self.results.checks, style)
        self._anchors = [f"m{number}" for number in range(1, len(members) + 1)]

    @cached_property
    def results(self) -> Results:
        return Results.of(self.members)

    def summary(self) -> Iterator[Block]:
        return summary_blocks(self.members, self.style, dict(zip(self.members, self._anchors, strict=True)))

    def overview(self) -> Iterator[Block]:
        return utilisations(self.members, self.style, dict(zip(self.members, self._anchors, strict=True)))

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal, with each member's methods side by side."""
        yield from self.summary()
        yield from self.overview()
        for member in self.members:
            if len(member.methods) > 1:
                yield from (Heading(member.name, 2), comparison(member, self.style.under(member.inputs.code)))

    def body(self) -> Iterator[Block]:
        references, style = References(), self.style.for_calculation()
        yield from overview_blocks(self.overview(), len(self.members), style)
        for member, anchor in zip(self.members, self._anchors, strict=True):
            yield from member_blocks(member, style, references, anchor)
        yield from reference_blocks(references, self.style)

    def data(self) -> dict[str, Any]:
        return check_data(self.members, self.style)

    def rules(self) -> Iterable[Rule]:
        return rules_of(self.members)

    def sheet(self) -> Sheet:
        count, library = len(self.members), self.members[0].inputs.library
        part = slice(0, count), (np.arange(1, count + 1), [member.name for member in self.members]), ()
        return results_sheet(self.results, library, self.style, ("number", "name"), (), [part])

    def errors(self) -> list[Problem]:
        """An empty list, since a job with a wrong member is refused whole."""
        return []

    @property
    def exit_status(self) -> int:
        return int(any(member.status == "fail" for member in self.members))
