"""The report of a fit: its coefficients, and the calibration of the curve that has them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from clauses.design.notice import Notice, notice
from clauses.reliability.calibration import Calibration
from clauses.reliability.evidence import Evidence
from reports.content.clause.display import clause_equation
from reports.content.common.document import Block, Callout, Column, Heading, Mono, Paragraph, Strong, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.continuity.data import findings_data
from reports.content.continuity.text import Wording
from reports.content.statistics.calibration import CalibrationReport
from reports.content.statistics.evidence import statistics_data
from reports.content.statistics.parts import NOTHING, decimals, equations, fixed
from reports.content.statistics.specimens import headline

if TYPE_CHECKING:
    from reports.runs.fitting.run import Coefficient, FitRun


class FitReport(CalibrationReport):
    """The report of a fit. Its PDF is no package: calibrate the fitted file to get one that can be signed."""

    def __init__(self, run: FitRun, style: Style | None = None) -> None:
        self.run = run
        super().__init__(run.fitted, style)
        self.title, self.recipe = run.fitted.setup.title or self.style.say("Fit to tests"), None

    def _named(self, standing: str) -> tuple[str, ...]:
        return tuple(name for name, found in self.run.coefficients.items() if found.standing == standing)

    def _notices(self) -> Iterator[tuple[str, Notice]]:
        yield from (("", found) for found in self._about_coefficients())
        yield from super()._notices()

    def _about_coefficients(self) -> Iterator[Notice]:
        yield from notice(
            bool(self._named("undetermined")),
            "The tests cannot determine {names}: other values fit them as well, or no prediction changes smoothly with "
            "them. Hold one at a value of your own, or add tests.",
            names=self._named("undetermined"),
        )
        yield from notice(
            bool(self._named("weak")),
            "The tests hardly determine {names}: each is within two standard errors of zero.",
            names=self._named("weak"),
        )
        yield from notice(
            bool(self._named("bound")),
            "The search stopped at an end of the range of {names}. The other errors take that as fixed.",
            names=self._named("bound"),
        )
        yield from notice(
            bool(self.run.given),
            "The fit holds for the given values of {names}. The fitted file keeps their old defaults.",
            names=self.run.given,
        )

    def _about_factor(self, evidence: Evidence) -> Iterator[Notice]:
        if evidence is not self.run.evidence:
            yield from super()._about_factor(evidence)
        else:
            yield from self._about_calibration(self._governing)

    @property
    def _governing(self) -> Calibration:
        return min(self.run.allowing, self.run.cross_validated, key=lambda found: found.phi)

    def _supports(self, found: Calibration) -> bool | None:
        """Tell whether φ reaches the factor. The tests that a curve was fitted to do not judge it by themselves."""
        return super()._supports(self._governing if found is self.run.evidence.calibration else found)

    @property
    def _floored(self) -> bool:
        return super()._floored or self.run.allowing.floored or self.run.cross_validated.floored

    def _remark(self, coefficient: Coefficient) -> Text:
        say = self.style.say
        if coefficient.formula:
            return (say("closes a seam:"), " ", Mono(coefficient.formula))
        remarks = {
            "fitted": "",
            "seam": say("closes a seam"),
            "weak": say("hardly determined"),
            "bound": say("at an end of its range"),
            "undetermined": say("NOT DETERMINED"),
        }
        return remarks[coefficient.standing]

    def _coefficient_table(self) -> Table:
        style = self.style
        columns = (
            Column(style.say("Coefficient"), 1.1),
            Column(style.say("Start"), 1.1, "right"),
            Column(style.say("Fitted"), 1.3, "right"),
            Column(style.say("Standard error"), 1.4, "right"),
            Column(style.say("Remark"), 3),
        )
        rows, flagged = [], set()
        for index, variable in enumerate(self.run.curve.coefficients):
            found, unit = self.run.coefficients[variable.name], variable.unit.pretty
            digits = 6 if found.standing == "seam" else 15
            start, value = style.plain(f"{found.start:g}", unit), style.plain(f"{found.value:.{digits}g}", unit)
            error = style.plain(f"{found.error:.2g}", unit) if found.error else NOTHING
            rows.append((style.symbol(variable), start, Strong(value), error, self._remark(found)))
            if not found.determined:
                flagged.add(index)
        return Table(columns, tuple(rows), frozenset(flagged))

    def _seams(self) -> Callout:
        """Return what the proof finds in the user's clauses, with the coefficients as they are written."""
        say, findings = self.style.say, self.run.findings
        words = Wording(findings.variables, self.style)
        items: list[Text] = []
        for found in findings.clauses:
            for seam in found.jumps:
                items.append(
                    (
                        Mono(found.clause.id),
                        ": ",
                        say("a jump of {size} at", size=words.size(seam)),
                        " ",
                        words.place(seam.at),
                        ".",
                    )
                )
            if found.undecided or found.flaws or found.stale:
                problem = say("`coldcalc continuity` has more to say of it.")
                items.append((Mono(found.clause.id), ": ", problem))
        upstream = dict.fromkeys(key for found in findings.clauses for key in found.steps_upstream)
        if upstream:
            items.append(say("They rest on clauses that have jumps of their own: {ids}.", ids=", ".join(upstream)))
        ids = ", ".join(found.clause.id for found in findings.clauses)
        scope = say("Checked with the coefficients as they are written: {ids}.", ids=ids)
        if self.run.is_continuous:
            return Callout(
                say("The fitted clauses are proved continuous"), (scope, *items), "warning" if items else "good"
            )
        if not self.run.continuous and any(found.jumps for found in findings.clauses):
            items.append(say("`--continuous` holds the seams closed while it fits."))
        return Callout(say("The fitted clauses are not proved continuous"), (scope, *items), "warning")

    def _statistics(self) -> Table:
        run, say = self.run, self.style.say
        rows = [
            (say("Before the fit"), run.before.specimens.evidence[0].calibration),
            (say("On the fit"), run.evidence.calibration),
            (say("With m = {dof}", dof=round(run.allowing.calculator.need("dof"))), run.allowing),
            (say("Cross-validated"), run.cross_validated),
            *((say(evidence.method.title), evidence.calibration) for evidence in self.methods[1:]),
        ]
        return self._table(say(run.evidence.method.title), [(name, found.n, found) for name, found in rows])

    def summary(self) -> Iterator[Block]:
        style, run = self.style, self.run
        phi = fixed(run.least_phi, style, decimals(run.least_phi, self.factor))
        yield Paragraph(
            Strong(f"{headline(self.specimens, style)} {style.say('The fitted curve has φ = {phi}.', phi=phi)}")
        )
        yield self._coefficient_table()
        yield self._seams()
        yield self._statistics()
        key = style.say(
            "The fit is by least squares on ln(test/prediction), from the start values. The row with m takes the "
            "fitted coefficients off the degrees of freedom. Cross-validation predicts each of {folds} random parts of "
            "the tests by a fit to the others (seed {seed}). The lesser φ of those two rows is the curve's, a rule of "
            "ours. The standard errors take the tests as independent.",
            folds=run.search.folds,
            seed=run.seed,
        )
        yield Paragraph(" ".join([key, *self._key()]), small=True)
        yield from self.warnings.blocks(style)
        yield from self._group_blocks()

    def body(self) -> Iterator[Block]:
        references = References()
        yield Heading(self.style.say("The fitted clauses"), 1, "clauses")
        for found in self.run.findings.clauses:
            references.add(found.clause.cites)
            yield clause_equation(found.clause, self.style)
        yield from self._body(references)

    def _factor_blocks(self, evidence: Evidence, references: References) -> Iterator[Block]:
        if evidence is not self.run.evidence:
            yield from super()._factor_blocks(evidence, references)
            return
        say = self.style.say
        titles = {
            say("Resistance factor, allowing for the fitted coefficients"): self.run.allowing,
            say("Resistance factor, by cross-validation"): self.run.cross_validated,
        }
        for title, calibration in titles.items():
            worked = list(equations(calibration.steps, self.style, references))
            if worked:
                yield from (Heading(title, 2), *worked)

    def data(self) -> dict[str, Any]:
        run, calibration = self.run, super().data()
        coefficients = {}
        for name, found in run.coefficients.items():
            coefficients[name] = {**asdict(found), "determined": found.determined}
            del coefficients[name]["name"]
        return {
            "format": calibration["format"],
            "method": run.evidence.method.name,
            "coefficients": coefficients,
            "undetermined": [name for name, found in run.coefficients.items() if not found.determined],
            **self._factors(run.evidence.calibration),
            "least_phi": run.least_phi,
            "before": statistics_data(run.before.specimens.evidence[0].calibration),
            "allowing_for_fit": {**self._factors(run.allowing), "dof": round(run.allowing.calculator.need("dof"))},
            "cross_validated": {**self._factors(run.cross_validated), "folds": run.search.folds, "seed": run.seed},
            "continuous": run.is_continuous,
            "continuity": findings_data(run.findings),
            **calibration,
        }
