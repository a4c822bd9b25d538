"""The report of a reliability study."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from clauses.amendments import amendment_notices
from clauses.core.rule import Rule, Step
from clauses.design.notice import Notice, notice
from clauses.reliability.model import RANDOM
from clauses.reliability.simulation import CONFIDENCE
from clauses.reliability.study import METHODS
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Heading, Paragraph
from reports.content.common.options import style_of
from reports.content.common.references import References
from reports.content.common.report import reference_blocks
from reports.content.common.reportable import Reportable
from reports.content.statistics import study_tables
from reports.content.statistics.evidence import evidence_blocks, evidence_data, listing, statistics_data
from reports.content.statistics.figures import load_ratio_figure, sensitivity_figure
from reports.content.statistics.parts import Warnings, defaults, equations
from reports.content.statistics.specimens import headline, reading_blocks
from reports.content.working.data import FORMAT, steps_data
from reports.content.working.inputs import inputs_table
from reports.runs.statistics import ReliabilityRun

_SYMBOLS = {"resistance_factor": "φ", "safety_factor": "γ"}
_FEW_TESTS = 30


class ReliabilityReport(Reportable):
    """The reliability indices, the factors that meet the target, and the working of each method."""

    def __init__(self, run: ReliabilityRun) -> None:
        self.specimens, self.evidence, self.study = run.specimens, run.evidence, run.study
        self.style = replace(style_of(run.options), symbols=_SYMBOLS)
        self.title = run.setup.title or self.style.say("Reliability study")
        self.project, self.recipe = run.setup.project, run.recipe
        self.warnings = Warnings(("", found) for found in self._notices())

    def _notices(self) -> Iterator[Notice]:
        yield from self.study.notices
        if self.specimens and self.evidence:
            yield from notice(
                self.evidence.calibration.n < _FEW_TESTS,
                "P_m and V_P are taken as exact, though they come from only {count} tests, so β may be much too high. "
                "`coldcalc calibrate` allows for the number of tests.",
                count=self.evidence.calibration.n,
            )
            yield from (*amendment_notices(self.evidence.rules), *self.evidence.notices, *self.specimens.notices)

    def _stages(self) -> Iterator[tuple[str, list[Step]]]:
        """The steps under each heading, in an order where each follows those that it uses."""
        study = self.study
        calculator, steps = study.calculator, study.calculator.steps
        design = calculator.steps_to("nominal_resistance", "mean_dead", "mean_live")
        yield "design", [*design, study.at_means]
        yield "fosm", [*(step for step in calculator.steps_to("beta_FOSM") if step not in design), steps["P_f_FOSM"]]
        names = {
            "form": ("beta_FORM", "P_f_FORM"),
            "mcs": ("failure_count", "P_f_MCS", "beta_MCS"),
            "target": ("beta_0", "phi_FOSM", "gamma_FOSM", "phi_FORM", "gamma_FORM"),
        }
        yield from ((stage, [steps[name] for name in listed if name in steps]) for stage, listed in names.items())

    def _steps(self) -> list[Step]:
        factor = self.study.model.code_factor
        measured = self.evidence.calibration.statistics if self.evidence else ()
        return [*measured, *filter(None, [factor]), *(step for _, steps in self._stages() for step in steps)]

    def summary(self) -> Iterator[Block]:
        style = self.style
        if self.specimens and self.evidence:
            held = style.say("They are held against {method}.", method=style.say(self.evidence.method.title))
            yield Paragraph(f"{headline(self.specimens, style)} {held}")
        yield from study_tables.answer(self.study, style)
        yield from self.warnings.blocks(style)

    def body(self) -> Iterator[Block]:
        style, study, references = self.style, self.study, References()
        yield Heading(style.say("Inputs"), 1, "inputs")
        if self.specimens:
            yield from reading_blocks(self.specimens, style)
        yield inputs_table(study.model.inputs, (), defaults(self._steps()), style)
        references.add(cite for step in self._steps() for cite in step.rule.cites)
        if self.evidence:
            yield Heading(style.say(self.evidence.method.title), 1, "method")
            yield from evidence_blocks(self.evidence, style, references, "method")
            if worked := list(equations(self.evidence.calibration.statistics, style, references)):
                yield from (Heading(style.say("Statistics"), 2), *worked)
        headings = {
            "design": style.say("Design and limit state"),
            "fosm": style.say("First-order second-moment method (FOSM)"),
            "form": style.say("First-order reliability method (FORM)"),
            "mcs": style.say("Monte Carlo simulation"),
            "target": style.say("Factors that meet the target"),
        }
        for stage, steps in self._stages():
            if blocks := [*equations(steps, style, references), *self._after(stage)]:
                yield from (Heading(headings[stage], 1, stage), *blocks)
        yield Heading(style.say("Other ratios of live to dead load"), 1, "ratios")
        yield load_ratio_figure(study, style)
        if self.evidence:
            yield from listing([self.evidence], style)
        yield from reference_blocks(references, style)

    def _after(self, stage: str) -> Iterator[Block]:
        study, style = self.study, self.style
        if stage == "design":
            yield from study_tables.random_variables(study, style)
        elif stage == "form":
            yield from study_tables.design_point(study, style)
            yield sensitivity_figure(study, style)
        elif stage == "mcs":
            yield from study_tables.simulation(study, style)

    def data(self) -> dict[str, Any]:
        study, run, evidence = self.study, self.study.simulation, self.evidence
        curves = study.against_load_ratio
        symbol = {name: VARIABLES[name].symbol for name in RANDOM}
        tests = evidence and {**statistics_data(evidence.calibration), **evidence_data(evidence, self.style)}
        return {
            "format": FORMAT,
            "beta": {key: study.beta.get(key) for key in METHODS},
            "P_f": {key: study.P_f.get(key) for key in METHODS},
            "target": {
                "beta_0": study.beta_0,
                "met": {key: study.meets(key) for key in study.beta},
                "phi": {key: study.phi.get(key) for key in ("fosm", "form")},
                "gamma": {key: study.gamma.get(key) for key in ("fosm", "form")},
            },
            "simulation": run
            and {**vars(run), "confidence": CONFIDENCE, "P_f": list(run.interval), "beta": list(study.interval or ())},
            "design_point": {
                symbol[name]: {"value": value, "alpha": study.point.alpha[name]}
                for name, value in study.point.values.items()
            },
            "against_load_ratio": [{"load_ratio": x, "fosm": y[0], "form": y[1]} for x, y in curves.items()],
            "code": study.model.code and study.model.code.name,
            "distributions": {symbol[name]: family for name, family in study.model.families.items()},
            "values": dict(study.calculator.values),
            "steps": steps_data(self._steps(), self.style),
            "methods": {evidence.method.name: tests} if evidence else {},
            "warnings": self.warnings.data(),
        }

    def rules(self) -> Iterable[Rule]:
        return dict.fromkeys([*(self.evidence.rules if self.evidence else ()), *(step.rule for step in self._steps())])
