"""The report of a collapse analysis: its first page, its members' pages and its JSON."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from clauses.collapse.comparison import VARIABLES
from clauses.errors import Problem
from reports.content.collapse.failures import failure
from reports.content.collapse.member import member_blocks
from reports.content.collapse.table import tests_sheet
from reports.content.common.document import (
    Block,
    Callout,
    Column,
    LineBreak,
    Link,
    PageBreak,
    Paragraph,
    Strong,
    Table,
    Text,
)
from reports.content.common.options import style_of
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.common.table_data import Sheet
from reports.content.working.data import FORMAT, quantity_data
from reports.runs.calculix.analysis import Analysis
from reports.runs.collapse import CollapseMember, CollapseRun

MOST_IN_FULL = 100
"""So many members have their own pages. The first page, the table and the JSON have all."""

_LOAD = VARIABLES["P_collapse"]
_NOTHING = "–"


def _lines(texts: list[str]) -> Text:
    """The texts under each other in one cell."""
    return tuple(part for text in texts for part in (LineBreak(), text))[1:] or _NOTHING


class CollapseReport(Reportable):
    """Collapse loads by a solver. It has no recipe, so its PDF is no package, and it gives no verdict."""

    def __init__(self, run: CollapseRun) -> None:
        self.run, self.style, self.project = run, style_of(run.job.options), run.job.project
        self.title = run.job.title or self.style.say("Collapse analysis")
        analysed = [member for member in run.members if member.analysis][:MOST_IN_FULL]
        self._anchors = {member: f"m{number}" for number, member in enumerate(analysed, 1)}

    def _errors(self, member: CollapseMember, style: Style) -> list[str]:
        if member.analysis and member.analysis.failed:
            return [failure(member.analysis, self.run.seconds, style)]
        return [str(replace(problem, file=None, member=None)) for problem in member.problems]

    def _warnings(self, member: CollapseMember, style: Style) -> list[str]:
        found = list(map(style.notice, member.comparison.notices if member.comparison else ()))
        if member.comparison and member.finer and member.finer.failed:
            why = failure(member.finer, self.run.seconds, style)
            found.append(f"{style.say('The finer mesh gave no collapse load.')} {why}")
        return found

    def errors(self) -> list[Problem]:
        """The problems of the members that have no collapse load."""
        found = []
        for member in self.run.members:
            failed = [Problem(text, member=member.name) for text in self._errors(member, self.style)]
            found += member.problems or failed
        return found

    @property
    def exit_status(self) -> int:
        return 0 if all(member.comparison for member in self.run.members) else 2

    def summary(self) -> Iterator[Block]:
        style, members = self.style, self.run.members
        text = "These are a solver's values, from a shell model in {solver}. They are not a code check."
        yield Paragraph(Strong(style.say(text, solver=self.run.solver)))
        yield self._table()
        if len(self._anchors) < sum(member.analysis is not None for member in members):
            yield Paragraph(style.say("The first {count} members have pages.", count=MOST_IN_FULL), small=True)
        errors = [(Strong(f"{one.name}:"), f" {text}") for one in members for text in self._errors(one, style)]
        if errors:
            yield Callout(style.say("These members have no collapse load"), tuple(errors), "bad")
        warned: dict[str, list[str]] = {}
        for member in members:
            for text in self._warnings(member, style):
                warned.setdefault(text, []).append(member.name)
        items: list[Text] = [(Strong(f"{', '.join(names)}:"), f" {text}") for text, names in warned.items()]
        if items := [*items, *map(style.notice, self.run.notices)]:
            yield Callout(style.say("Warnings"), tuple(items))

    def _table(self) -> Table:
        style, members = self.style, self.run.members
        refined = any(member.finer for member in members)

        def load(value: float | None) -> str:
            return _NOTHING if value is None else style.text(_LOAD, value)

        def row(member: CollapseMember) -> tuple[Text, ...]:
            values = member.comparison.values if member.comparison else {}
            methods = member.comparison.predictions if member.comparison else ()
            ratio = values.get("mesh_ratio")
            change = _NOTHING if ratio is None else style.plain(f"{100 * (ratio - 1):+.1f}", "%")
            return (
                Link(member.name, self._anchors[member]) if member in self._anchors else member.name,
                load(member.analysis.elastic if member.analysis else None),
                Strong(load(values["P_collapse"]) if values else style.say("ERROR")),
                *([change] if refined else []),
                _lines([style.say(one.method.title) for one in methods]),
                _lines([load(one.strength) for one in methods]),
                _lines([style.plain(f"{one.ratio.value:.3f}") for one in methods]),
            )

        columns = (
            Column(style.say("Member"), 2),
            Column(style.say("Elastic load (solver)"), 1.5, "right"),
            Column(style.say("Collapse load (solver)"), 1.6, "right"),
            *([Column(style.say("Change with a finer mesh"), 1.5, "right")] if refined else []),
            Column(style.say("Method"), 1.1),
            Column(style.say("Nominal strength"), 1.4, "right"),
            Column(style.say("Collapse over strength"), 1.6, "right"),
        )
        failed = frozenset(index for index, member in enumerate(members) if not member.comparison)
        return Table(
            columns, tuple(map(row, members)), failed, style.say("Collapse loads, and the methods beside them")
        )

    def body(self) -> Iterator[Block]:
        references = References()
        for member, anchor in self._anchors.items():
            yield PageBreak()
            yield from member_blocks(member, self.style, references, anchor)
        yield from reference_blocks(references, self.style)

    def sheet(self) -> Sheet:
        return tests_sheet(self.run.members, self.style)

    def data(self) -> dict[str, Any]:
        members = [self._member_data(member) for member in self.run.members]
        warnings = list(map(str, self.run.notices))
        return {"format": FORMAT, "solver": self.run.solver, "members": members, "warnings": warnings}

    def _load(self, value: float | None) -> dict[str, Any] | None:
        return None if value is None else quantity_data(_LOAD, value, self.style)

    def _member_data(self, member: CollapseMember) -> dict[str, Any]:
        english, comparison = replace(self.style, language="en"), member.comparison
        values = comparison.values if comparison else {}
        found = {
            "name": member.name,
            "status": "collapsed" if comparison else "error",
            **self._analysis_data(member.analysis),
            "own_elastic": self._load(values.get("P_lowest")),
            "methods": {
                one.method.name: {"P_n": self._load(one.strength), "ratio": one.ratio.value}
                for one in (comparison.predictions if comparison else ())
            },
            "warnings": self._warnings(member, english),
            "errors": self._errors(member, english),
        }
        if member.finer:
            found["refined"] = {**self._analysis_data(member.finer), "ratio": values.get("mesh_ratio")}
        return found

    def _analysis_data(self, analysis: Analysis | None) -> dict[str, Any]:
        if analysis is None:
            return {"elastic": None, "collapse": None, "path": []}
        length, force, mesh = self.style.unit(VARIABLES["L"]), self.style.unit(_LOAD), analysis.model.mesh
        shown = analysis.failed or (analysis.lowest and analysis.lowest.run)
        runs = [
            {
                "imperfection": [
                    {
                        "mode": part.mode,
                        "amplitude": quantity_data(VARIABLES["L"], part.amplitude, self.style),
                        "half_waves": part.half_waves,
                    }
                    for part in trial.imperfection.parts
                ],
                "ending": trial.run.ending,
                "highest": self._load(trial.run.highest),
            }
            for trial in analysis.trials
        ]
        return {
            "elastic": self._load(analysis.elastic),
            "collapse": self._load(analysis.collapse),
            "path": (analysis.path(shown) / [length.factor, force.factor]).tolist() if shown else [],
            "path_units": [length.text, force.text],
            "mesh": {"across": mesh.across, "along": mesh.along, "half": analysis.model.half},
            "runs": runs,
        }
