"""The report of a sheet."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

from markdown_it.tree import SyntaxTreeNode

from clauses.calculation import Calculation
from clauses.core.rule import Rule
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted
from clauses.members.results import Assessment
from reports.content.clause.directives import Directives, Part, clause_reference
from reports.content.common.document import (
    Block,
    Callout,
    Equation,
    Heading,
    Inline,
    Link,
    Mono,
    Paragraph,
    Text,
)
from reports.content.common.options import style_of
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable, rules_of
from reports.content.common.style import Style
from reports.content.member.report import member_blocks, result_blocks, subject_title
from reports.content.sheets import summary
from reports.content.sheets.prose import Prose
from reports.content.sheets.working import SheetWorking
from reports.content.summary.first_page import overview_blocks, summary_blocks, utilisations
from reports.content.working.data import calculation_data, check_data, quantity_data, steps_data
from reports.content.working.lines import ShownCondition
from reports.inputs import report_options
from reports.inputs.sheets.fences import PREFIX, SHARING, Fence, read_keys
from reports.inputs.sheets.markdown import line_of
from reports.inputs.sheets.places import file_of
from reports.runs.sheets.checks import Check
from reports.runs.sheets.clause_calls import is_verdict
from reports.runs.sheets.curves import Curve, plots_own_name
from reports.runs.sheets.run import SheetRun
from reports.runs.sheets.values import Value

_WORKED = (*SHARING, "job")
_SCOPE = (
    "The formulas, sources and checks of this sheet are its author's. coldcalc has checked their units and worked "
    "them out, and does not know whether they are the right ones."
)
_MEMBER_FOLLOWS = "The working of member {name} follows the sheet."
_CONNECTION_FOLLOWS = "The working of connection {name} follows the sheet."
_LIBRARY_PLOT = "The plot of {name} is the library's, and not the sheet's own. To plot yours, give it another name."
_NOT_OK = "The calculation of {name} gives NOT OK, which counts as a check that fails."


class CheckedSheet(Reportable):
    """The report of a sheet: its text, then the working of each member. Raises `InputError` with all that is wrong."""

    def __init__(self, run: SheetRun, doubts: Sequence[Notice] = ()) -> None:
        self._doubts = doubts
        self._run, self._worksheet, self.members = run, run.worksheet, run.members
        self.style, self.project, self.recipe = style_of(run.options), run.project, run.recipe
        self._anchors = {member: f"m{number}" for number, member in enumerate(self.members, 1)}
        self._fences = {fence.line: fence for fence in run.sheet.fences}
        self._calculations = self._worksheet.calculations
        self._curves: dict[Fence, Curve | None] = {}
        self._library_plots: list[Notice] = []
        self._parts = {fence: self._directive(fence) for fence in run.sheet.fences if fence.kind not in _WORKED}
        roles = [node for node in run.sheet.tree.walk() if node.type == "myst_role"]
        quoted_values = {node: self._worksheet.quote(node.content, line_of(node)) for node in roles if _is_value(node)}
        self._roles = {node: self._other_role(node) for node in roles if not _is_value(node)}
        if problems := self._worksheet.problems:
            raise InputError(sorted(problems, key=lambda problem: (file_of(problem.line), problem.line or 0)))
        self._working = SheetWorking(self._worksheet, self.style)
        self._roles |= {node: self._working.amount(value) for node, value in quoted_values.items() if value}
        prose = Prose(run.sheet.pictures, self._fence_blocks, self._roles.__getitem__, self.style)
        heading, self._text = prose.document(run.sheet.tree, not run.title)
        self.title = run.title or heading or self.style.say("Calculation sheet")

    def _directive(self, fence: Fence) -> list[Block]:
        """The blocks of a directive that stands on its own. A plot that is no clause's may be of the sheet's values."""
        settings, blocks = self._worksheet.settings, list[Block]()
        options = {key: value for key, value in settings.top.table.items() if key in report_options.KEYS}
        with self._worksheet.gathering(fence.line):
            directives = Directives(settings.library, {} if settings.problems else options)
            try:
                parts = directives.parts(fence.kind, fence.argument, read_keys(fence)[0])
            except InputError:
                if fence.kind != "plot" or not plots_own_name(fence, self._worksheet.names):
                    raise
                parts, self._curves[fence] = [], self._worksheet.curve(fence)
            if parts and fence.kind == "plot" and plots_own_name(fence, self._worksheet.names):
                self._library_plots.append(Notice(_LIBRARY_PLOT, {"name": fence.argument}))
            for part in parts:
                blocks += [part] if isinstance(part, Heading) else _anchored(part)
                self._calculations += [part.calculation] if isinstance(part, Part) and part.calculation else []
        return blocks

    def _other_role(self, node: SyntaxTreeNode) -> Inline:
        """A reference to a clause. A role of another program stays as it was typed."""
        name = str(node.meta["name"])
        with self._worksheet.gathering(line_of(node)):
            if name == f"{PREFIX}:ref":
                clause, words = clause_reference(node.content, self._worksheet.settings.library)
                return Link(self.style.say(words), f"clause-{clause}")
            if name.lower().startswith(PREFIX) or name == "value":
                raise InputError(f"there is no role {quoted(name)}. Use {PREFIX}:value or {PREFIX}:ref.")
        return Mono(f"{{{name}}}`{node.content}`")

    def _fence_blocks(self, line: int) -> Iterable[Block] | None:
        if (fence := self._fences.get(line)) is None:
            return None
        if fence.kind == "lines":
            return self._working.lines(self._worksheet.lines[fence])
        if fence.kind == "table":
            return [self._working.table(self._worksheet.tables[fence])]
        if curve := self._curves.get(fence):
            return [self._working.figure(curve)]
        if member := self._worksheet.members.get(fence):
            steps = list(self._working.member_steps(member))
            return [*steps, *self._result(member.assessment, self._working.member_keys(member))]
        if fence in self._parts:
            return self._parts[fence]
        return [block for member in self._run.jobs[fence] for block in self._result(member, Mono(fence.argument))]

    def _result(self, member: Assessment, given: Text) -> Iterator[Block]:
        """A box with what was `given` and the verdict, and a way to the working."""
        say = self.style.say
        verdict, *_ = result_blocks(member, self.style.under(member.inputs.code))
        assert isinstance(verdict, Paragraph)
        link = Link(
            say(_CONNECTION_FOLLOWS if member.is_connection else _MEMBER_FOLLOWS, name=member.name),
            self._anchors[member],
        )
        tone: Any = {"pass": "good", "fail": "bad"}.get(member.status, "plain")
        yield Callout(subject_title(member, self.style), tuple(filter(None, (given, verdict.text, link))), tone)

    def summary(self) -> Iterator[Block]:
        return self._summary(summary.final_values(self._worksheet))

    def overview(self) -> Iterator[Block]:
        return utilisations(self.members, self.style, self._anchors)

    def brief(self) -> Iterator[Block]:
        """The summary for a terminal, with the result of every formula."""
        yield from self._summary([value for value in self._worksheet.names.values.values() if value.step])
        yield from self.overview()

    def _summary(self, values: list[Value]) -> Iterator[Block]:
        worksheet, style = self._worksheet, self.style
        if (passes := self._passes()) or not self.members:
            yield summary.verdict(passes, [one.name for one in self.members if one.status == "no-demand"], style)
        yield from summary.checks_table(worksheet.checks, self._working)
        if worksheet.lines:
            yield Paragraph(style.say(_SCOPE), small=True)
        notices = [*self._notices(), *(notice for one in self._calculations for notice in one.notices)]
        yield from summary.warnings(notices, style)
        if self.members:
            yield from summary_blocks(self.members, style, self._anchors)
        yield from summary.results_table(values, self._working)  # last, so that it pushes no warning off the page

    def _passes(self) -> list[bool]:
        """The verdict of each check, of each calculation whose result is one, and of each member with a demand."""
        return [
            *(check.holds for check in self._worksheet.checks),
            *(bool(one.value) for one in self._verdicts()),
            *(member.status == "pass" for member in self.members if member.status != "no-demand"),
        ]

    def _verdicts(self) -> list[Calculation]:
        return list(filter(is_verdict, self._calculations))

    def _notices(self) -> list[Notice]:
        return [
            *(Notice(_NOT_OK, {"name": one.variable}) for one in self._verdicts() if not one.value),
            *self._library_plots,
            *self._doubts,
            *self._run.notices,
            *self._worksheet.notices,
        ]

    def body(self) -> Iterator[Block]:
        if self._text and not isinstance(self._text[0], Heading):
            is_all = not any(isinstance(block, Heading) for block in self._text)
            yield Heading(self.style.say("Calculation" if is_all else "Introduction"), 1, "sheet")
        yield from self._text
        references = References()
        references.sources |= self._working.references.sources
        style = self.style.for_calculation()
        if self.members:
            yield from overview_blocks(self.overview(), len(self.members), style)
        for member, anchor in self._anchors.items():
            yield from member_blocks(member, style, references, anchor)
        yield from reference_blocks(references, self.style)

    def data(self) -> dict[str, Any]:
        worksheet, style = self._worksheet, self._working.style
        found = check_data(self.members, self.style) | {
            "given": [value.name for value in worksheet.values if value.is_input],
            "values": {value.name: quantity_data(value.variable, value.value, style) for value in worksheet.values},
            "checks": [_check_data(check) for check in worksheet.checks],
            "steps": [_step_data(entry, style) for entry in worksheet.worked],
            "warnings": [str(notice) for notice in self._notices()],
        }
        calculations = [calculation_data(one, self.style) for one in self._calculations]
        return found | ({"calculations": calculations} if calculations else {})

    def rules(self) -> Iterable[Rule]:
        steps = chain(self._worksheet.steps, *(calculation.steps for calculation in self._calculations))
        return dict.fromkeys([*(step.rule for step in steps), *rules_of(self.members)])

    def errors(self) -> list[Problem]:
        """An empty list, since a sheet with a wrong line is refused whole."""
        return []

    @property
    def exit_status(self) -> int:
        return int(not all(self._passes()))


def _is_value(role: SyntaxTreeNode) -> bool:
    return role.meta["name"] == f"{PREFIX}:value"


def _check_data(check: Check) -> dict[str, Any]:
    return {"condition": check.line.text, "holds": check.holds} | ({"signed": True} if check.is_signed else {})


def _step_data(entry: Value | Check, style: Style) -> dict[str, Any]:
    """The JSON of a formula or a check, in the form of a member's step but with the sheet's own names and words."""
    [found] = steps_data(filter(None, [entry.step]), style)
    found["cites"] = [entry.line.source] if entry.line.source else []
    if entry.derivation and entry.derivation.reason and isinstance(entry, Value):
        derivation = entry.derivation
        found["condition"] = ShownCondition(
            entry.derivation.reason, derivation.values, style, units=derivation.units
        ).python()
    if isinstance(entry, Value):
        return found | {"variable": entry.name, "formula": entry.line.text}
    return (
        found
        | {"variable": None, "formula": entry.line.text, "substitution": None}
        | {"utilisation": entry.utilisation}
    )


def _anchored(part: Part) -> Iterator[Block]:
    """The part's blocks, with the anchor that references to its clause link to."""
    for block in part.blocks:
        yield replace(block, anchor=f"clause-{part.clause}") if part.clause and isinstance(block, Equation) else block
