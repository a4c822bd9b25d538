"""The report of a calibration."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from clauses.amendments import amendment_notices
from clauses.core.rule import Rule
from clauses.design.notice import Notice, notice
from clauses.equations.resistance import LEAST_V_P
from clauses.reliability.calibration import CONSTANTS, FEWEST, Calibration
from clauses.reliability.evidence import Evidence
from reports.content.common.document import Block, Column, Heading, Link, Paragraph, Strong, Table, Text
from reports.content.common.options import style_of
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.common.table_data import Sheet
from reports.content.statistics.curves import curves_figure
from reports.content.statistics.evidence import evidence_blocks, evidence_data, listing, sheet, statistics_data
from reports.content.statistics.parts import NOTHING, Warnings, decimals, defaults, equations, fixed, headed, percent
from reports.content.statistics.specimens import headline, reading_blocks
from reports.content.working.data import FORMAT, steps_data
from reports.content.working.inputs import inputs_table
from reports.runs.statistics import CalibrationRun


class CalibrationReport(Reportable):
    """The report of a calibration. `factor` is the resistance factor that each method's φ is compared with, if any."""

    def __init__(self, run: CalibrationRun, style: Style | None = None) -> None:
        self.constants, self.specimens, self.methods = run.constants, run.specimens, run.specimens.evidence
        self.style, self.project, self.recipe = style or style_of(run.options), run.setup.project, run.recipe
        self.title = run.setup.title or self.style.say("Calibration against tests")
        self.factor, self._other_codes = run.factor, run.other_codes
        self.warnings = Warnings(self._notices())

    def _notices(self) -> Iterator[tuple[str, Notice]]:
        for evidence in self.methods:
            for found in (*amendment_notices(evidence.rules), *self._about_factor(evidence), *evidence.notices):
                yield evidence.method.title, found
        of_constants = notice(
            bool(self._other_codes) and "C_phi" not in self.constants.values,
            "The constants are those of AISI's LRFD, so φ and γ do not hold under {codes}. "
            "`coldcalc reliability` gives the factor for another load combination.",
            codes=self._other_codes,
        )
        yield from (("", found) for found in (*of_constants, *self.specimens.notices))

    def _about_factor(self, evidence: Evidence) -> Iterator[Notice]:
        return self._about_calibration(evidence.calibration)

    def _about_calibration(self, found: Calibration) -> Iterator[Notice]:
        yield from notice(
            self._supports(found) is False,
            "The tests support φ = {phi:g}, so the method is unsafe with a factor of {factor:g}.",
            phi=round(found.phi, decimals(found.phi, self.factor)),
            factor=self.factor,
        )
        yield from notice(
            found.floored,
            "V_P is under {floor:g}, the floor that AISI S100 is recalled to have. φ is {phi:.3f} with the floor, "
            "and {bare:.3f} without it, as in the papers.",
            floor=LEAST_V_P,
            phi=found.phi,
            bare=found.phi_unfloored,
        )

    def _supports(self, found: Calibration) -> bool | None:
        return None if self.factor is None else found.phi >= self.factor

    def _table(self, first: str, rows: Iterable[tuple[Text, int, Calibration | None]]) -> Table:
        style = self.style
        columns = (
            *(Column(first, 2.1), headed("n", style, 0.7), headed("P_m", style), headed("V_P", style, 1.1)),
            *(Column(style.say("Min"), 1, "right"), Column(style.say("Max"), 1, "right")),
            *(
                Column(style.say("Unsafe"), 1.25, "right"),
                headed("C_P", style),
                headed("phi", style, 2.2 if self._floored else 1),
            ),
            *(headed("gamma_calibrated", style), Column(style.say("Verdict"), 1.7)),
        )
        verdicts = {True: style.say("supported"), False: style.say("UNSAFE"), None: NOTHING}
        cells: list[tuple[Text, ...]] = []
        flagged = set()
        for name, count, found in rows:
            if found is None:
                cells.append((name, str(count), *[NOTHING] * 8, style.say("too few tests")))
                continue
            if self._supports(found) is False:
                flagged.add(len(cells))
            bare = f" ({fixed(found.phi_unfloored, style)})" if found.floored else ""
            cells.append(
                (
                    *(name, str(count), fixed(found.P_m, style), fixed(found.V_P, style, 4)),
                    *(fixed(found.least, style), fixed(found.greatest, style), percent(found.unsafe, style)),
                    *(
                        fixed(found.C_P, style),
                        Strong(fixed(found.phi, style, decimals(found.phi, self.factor)) + bare),
                        fixed(found.gamma, style),
                    ),
                    Strong(verdicts[self._supports(found)]),
                )
            )
        return Table(columns, tuple(cells), frozenset(flagged))

    @property
    def _floored(self) -> bool:
        return any(found.floored for one in self.methods for found in (one.calibration, *one.by_group.values()))

    def _key(self) -> Iterator[str]:
        style = self.style
        yield style.say("Each method is judged as its source defines it, without the caps of a design check.")
        yield style.say("Min and Max are of test over prediction, and Unsafe is the share of those below 1.")
        if self.factor is not None:
            factor = style.plain(f"{self.factor:g}")
            yield style.say(
                "The verdict tells whether the tests support a resistance factor of {factor}.", factor=factor
            )
        if self._floored:
            yield style.say("A φ in brackets is without the floor under V_P.")
        yield style.say("γ is 1/φ, for the same load combination. The results hold only for members like those tested.")

    def summary(self) -> Iterator[Block]:
        style = self.style
        yield Paragraph(Strong(headline(self.specimens, style)))
        yield self._table(
            style.say("Method"),
            (
                (
                    Link(style.say(evidence.method.title), f"method{number}"),
                    evidence.calibration.n,
                    evidence.calibration,
                )
                for number, evidence in enumerate(self.methods)
            ),
        )
        yield Paragraph(" ".join(self._key()), small=True)
        yield from self.warnings.blocks(style)
        yield from self._group_blocks()

    def _group_blocks(self) -> Iterator[Block]:
        style = self.style
        for evidence in self.methods if self.specimens.grouping else ():
            title = style.say(
                "{method} by {columns}", method=style.say(evidence.method.title), columns=self.specimens.grouping
            )
            yield Heading(title, 2)
            rows = []
            for group, ratios in evidence.groups.items():
                rows.append((self._group_name(group, evidence), len(ratios), evidence.by_group.get(group)))
            yield self._table(style.say("Group"), rows)

    def _group_name(self, group: str, evidence: Evidence) -> str:
        """Return the group's name, with the parts that are our own words in the report's language."""
        parts = group.split("; ")
        own = len(parts) - len(evidence.splits)
        for index, split in enumerate(evidence.splits, own):
            if split.condition is None:
                parts[index] = self.style.say(parts[index])
            elif parts[index] != split.text:
                parts[index] = f"{self.style.say('not')} ({split.text})"
        return "; ".join(parts)

    def embedded(self) -> Iterator[Block]:
        """Yield what a page or a notebook shows: the summary, and the curves over the tests."""
        yield from self.summary()
        yield from curves_figure(self.methods, self.style)

    def body(self) -> Iterator[Block]:
        return self._body(References())

    def _body(self, references: References) -> Iterator[Block]:
        style, steps = self.style, self.methods[0].calibration.steps
        yield Heading(style.say("Inputs"), 1, "inputs")
        yield from reading_blocks(self.specimens, style)
        yield inputs_table(self.constants, (), defaults(steps), style)
        for number, evidence in enumerate(self.methods):
            yield Heading(style.say(evidence.method.title), 1, f"method{number}")
            if number == 0:
                yield from curves_figure(self.methods, style)
            yield from evidence_blocks(evidence, style, references, f"method{number}")
            yield from self._factor_blocks(evidence, references)
        yield from listing(self.methods, style)
        yield from reference_blocks(references, style)

    def _factor_blocks(self, evidence: Evidence, references: References) -> Iterator[Block]:
        if worked := list(equations(evidence.calibration.steps, self.style, references)):
            yield from (Heading(self.style.say("Resistance factor"), 2), *worked)

    def _factors(self, found: Calibration) -> dict[str, Any]:
        factors = {"C_P": found.C_P, "phi": found.phi, "gamma": found.gamma, "phi_unfloored": found.phi_unfloored}
        return {**statistics_data(found), **factors, "floored": found.floored, "supported": self._supports(found)}

    def data(self) -> dict[str, Any]:
        def method(evidence: Evidence) -> dict[str, Any]:
            groups = {
                group: self._factors(evidence.by_group[group]) if len(ratios) >= FEWEST else {"n": len(ratios)}
                for group, ratios in evidence.groups.items()
            }
            steps = steps_data(evidence.calibration.steps, self.style)
            found = self._factors(evidence.calibration)
            return {**found, "groups": groups, "steps": steps, **evidence_data(evidence, self.style)}

        values = self.methods[0].calibration.calculator.values
        return {
            "format": FORMAT,
            "methods": {evidence.method.name: method(evidence) for evidence in self.methods},
            "constants": {name: values[name] for name in CONSTANTS},
            "resistance_factor": self.factor,
            "unused": self.specimens.unused,
            "warnings": self.warnings.data(),
        }

    def sheet(self) -> Sheet:
        return sheet(self.methods, self.style)

    def rules(self) -> Iterable[Rule]:
        own = (step.rule for evidence in self.methods for step in evidence.calibration.steps)
        return dict.fromkeys([*(rule for evidence in self.methods for rule in evidence.rules), *own])
