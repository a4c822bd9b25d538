"""The working of a member with loads: its analysis, and then each check at its own governing station."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.design.results import Stage
from clauses.members.loaded.results import LoadedAssessment
from reports.content.common.document import Block
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.member.working import MemberWorking
from reports.content.spans.report import analysis_blocks, case_blocks, short_analysis_blocks


class LoadedWorking(MemberWorking):
    """Adds the analysis to the inputs, and starts each check with the case that it is worked for."""

    def __init__(self, member: LoadedAssessment, style: Style, references: References, anchor: str) -> None:
        super().__init__(member, style, references, anchor)
        self._loaded = member
        self._introduced: set[str] = set()
        self._heading: Block | None = None

    def inputs(self) -> Iterator[Block]:
        yield from super().inputs()
        yield from analysis_blocks(self._loaded, self._style, self._references)

    def _before_the_chain(self) -> Iterator[Block]:
        yield from short_analysis_blocks(self._loaded, self._style)
        yield from self._case(self._loaded.governing.check)

    def _stage(self, stage: Stage) -> Iterator[Block]:
        """Yield the stage, with the case after a check's first heading. A heading is not said twice in a row."""
        check = stage.check.name if stage.check else ""
        case = self._case(check) if check and check not in self._introduced else []
        blocks = list(super()._stage(stage))
        if not blocks:
            return
        if blocks[0] != self._heading:
            yield blocks[0]
        self._heading = blocks[0]
        self._introduced.add(check)
        yield from (*case, *blocks[1:])

    def _case(self, check: str) -> list[Block]:
        """Return the check's case with the values that its steps read, which lead back to it from here on."""
        critical, anchor = self._loaded.critical[check], f"{self._anchor}-at-{check}"
        steps = [step for stage in self._stages if stage.check and stage.check.name == check for step in stage.steps]
        read = {name for step in (*steps, *self._loaded.checks[check].closing.values()) for name in step.inputs}
        names = [name for name in critical.found if name in read and name in critical.station.inputs.values]
        self._working.listed_at(anchor, names)
        return list(case_blocks(self._loaded, check, names, self._style, anchor))
