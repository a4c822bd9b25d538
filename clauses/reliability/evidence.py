"""Compares one method's predictions with a set of tests."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from clauses.core.limit import Limit, Status, worst
from clauses.core.rule import Rule
from clauses.design.method import Method
from clauses.design.notice import Notice, notice
from clauses.design.usage import used_by
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from clauses.library import LIBRARY
from clauses.members.warnings import about_inputs
from clauses.reliability.calibration import FEWEST, Calibration
from clauses.reliability.groups import Split
from clauses.reliability.prediction import Prediction, measured

PLAUSIBLE = (0.2, 5.0)
"""A ratio outside these is more likely a slip in the data than a result."""

_MOST_PROBLEMS = 200
_YIELD_LOADS = ("P_y", "M_y", "M_y_yy", "V_y")


@dataclass(frozen=True, eq=False)
class Specimen:
    """One test. `row` is its place in the user's file, `load` is in N or N·mm, and `group` may be empty."""

    name: str
    row: int
    inputs: Inputs
    load: float
    group: str = ""

    @property
    def label(self) -> str:
        """The test's name and row, for a message."""
        return f"{self.name} (row {self.row})"


@dataclass(frozen=True, slots=True)
class Outcome:
    """One test with its predicted `strength`, the `ratio` of test to prediction, and the worst status of its limits.

    `abscissae` are its values of the variables in `Evidence.axes`. Only a test that is `counted` enters the statistics.
    `group` may be empty, and `yield_load` is the value of `Evidence.yield_load`.
    """

    specimen: Specimen
    strength: float
    ratio: float
    limits: Status
    abscissae: tuple[float | None, ...]
    counted: bool
    group: str
    yield_load: float | None


class Evidence:
    """One method's predictions for a set of tests, and their statistics.

    `limits` counts the tests by the status of each limit, and `used` holds the given variables that had any effect.
    `groups` holds the counted tests of each group, and `by_group` the statistics of the groups that have enough.
    A test's group is that of its specimen, divided further by the `splits`. `yield_load` names the variable that a
    strength curve is drawn as a share of, if the method has one.
    Raises `InputError` if any test cannot be predicted, since statistics of the rest would mislead.
    """

    def __init__(
        self,
        method: Method,
        specimens: Sequence[Specimen],
        constants: Mapping[str, float],
        within_limits: bool = False,
        splits: Sequence[Split] = (),
    ) -> None:
        self.method, self.within_limits = method, within_limits
        self.measured = measured((specimens[0].inputs.library if specimens else LIBRARY).variables[method.strength])
        self.axes: list[str] = []
        self.splits, self.yield_load = splits, ""
        self.limits: dict[Limit, Counter[Status]] = {}
        self.rules: dict[Rule, None] = {}
        self.used = {method.strength, self.measured.name}
        self._remarks: dict[str, Notice] = {}
        self._pinned = 0
        self.outcomes = self._outcomes(specimens)
        self.counted = [outcome for outcome in self.outcomes if outcome.counted]
        self.statuses = Counter(outcome.limits for outcome in self.outcomes)
        if len(self.counted) < FEWEST <= len(specimens):
            found = f"{len(self.counted)} of the {len(specimens)} tests are within its limits"
            raise InputError(f"only {found}, and statistics need at least {FEWEST}.", method.name)
        self.calibration = Calibration((outcome.ratio for outcome in self.counted), constants)
        self.groups: dict[str, list[float]] = {outcome.group: [] for outcome in self.outcomes if outcome.group}
        for outcome in self.counted if self.groups else ():
            self.groups[outcome.group].append(outcome.ratio)
        self.by_group = {
            group: Calibration(ratios, constants) for group, ratios in self.groups.items() if len(ratios) >= FEWEST
        }

    def _outcomes(self, specimens: Sequence[Specimen]) -> list[Outcome]:
        outcomes = []
        wrong: dict[Problem, list[Specimen]] = {}
        for specimen in specimens:
            try:
                outcomes.append(self._outcome(specimen))
            except InputError as error:
                for problem in error.problems:
                    wrong.setdefault(problem, []).append(specimen)
                if len(wrong) > _MOST_PROBLEMS:
                    break
        if wrong:
            raise InputError(
                replace(problem, member=first.label + (f" and {len(others)} more" if others else ""))
                for problem, (first, *others) in wrong.items()
            )
        return outcomes

    def _outcome(self, specimen: Specimen) -> Outcome:
        prediction = Prediction(self.method, specimen.inputs, specimen.load)
        for check in prediction.limits:
            self.limits.setdefault(check.limit, Counter())[check.status] += 1
        self.used |= used_by(prediction.calculator.steps.values(), prediction.limits)
        self.rules.update(dict.fromkeys(step.rule for step in (*prediction.steps, prediction.ratio)))
        self._remarks.update((str(found), found) for found in about_inputs(specimen.inputs, [prediction.calculator]))
        self._pinned += prediction.assumes_pins
        self.axes = self.axes or prediction.axes()
        status, abscissae = worst(prediction.limits), tuple(map(prediction.value, self.axes))
        counted = status != "broken" or not self.within_limits
        groups = [specimen.group, *(split.group_of(prediction) for split in self.splits)]
        group = "; ".join(filter(None, groups))
        if self.splits:
            self.used |= used_by(prediction.calculator.steps.values(), ())
        self.yield_load = self.yield_load or self._yield_load(prediction)
        yield_load = prediction.calculator.values.get(self.yield_load)
        ratio = prediction.ratio.value
        return Outcome(specimen, prediction.strength, ratio, status, abscissae, counted, group, yield_load)

    def _yield_load(self, prediction: Prediction) -> str:
        """Return the name of the yield load or moment that the prediction rests on, or "" if there is none."""
        variables = prediction.inputs.library.variables
        used = {name for step in prediction.steps for name in step.inputs}
        for name in _YIELD_LOADS:
            if name in used and variables[name].unit.dimension == self.measured.unit.dimension:
                return name
        return ""

    @property
    def lowest(self) -> Outcome:
        """The counted test with the lowest ratio of test to prediction."""
        return min(self.counted, key=lambda outcome: outcome.ratio)

    @property
    def notices(self) -> Iterator[Notice]:
        """The warnings about the tests and their predictions, for a calibration and a reliability study alike."""
        found, outside, total = self.calibration, self.statuses["broken"], len(self.outcomes)
        template = "The method is unsafe on average: P_m is {mean:.3f}, and {share:.0%} of the tests fail below it."
        yield from notice(found.P_m < 1, template, mean=found.P_m, share=found.unsafe)
        if outside and self.within_limits:
            template = "{count} of the {total} tests are outside the method's limits, and are left out."
        else:
            template = "{count} of the {total} tests are outside the method's limits, and are counted all the same."
        yield from notice(outside > 0, template, count=outside, total=total)
        yield from notice(
            self._pinned > 0,
            "The ends of {count} of the tests are not given, and are taken as pinned. If they were fixed, the method "
            "looks safer here than it is: give ends.",
            count=self._pinned,
        )
        unchecked = tuple(dict.fromkeys(limit.title for limit, tally in self.limits.items() if tally["not-checked"]))
        template = "These limits are not checked for some or all tests, so check them yourself: {limits}."
        yield from notice(bool(unchecked), template, limits=unchecked)
        yield from notice(
            found.least < PLAUSIBLE[0] or found.greatest > PLAUSIBLE[1],
            "Test over prediction runs from {least:.3g} to {greatest:.3g}. Check those tests for a slip of units.",
            least=found.least,
            greatest=found.greatest,
        )
        yield from self._remarks.values()
