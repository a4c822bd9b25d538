"""One fit, from the table of tests to the clause file that holds the result."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import sympy

from clauses.core.clause import Clause
from clauses.core.rule import Default
from clauses.core.variable import Variable
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs.keys import canonical
from clauses.library import LIBRARY, Library
from clauses.proofs.conditions import seam_conditions
from clauses.proofs.findings import ClauseFindings
from clauses.reliability.calibration import Calibration
from clauses.reliability.fitting.constraints import Constraints
from clauses.reliability.fitting.curve import Curve
from clauses.reliability.fitting.search import Search, Standing
from clauses.reliability.fitting.slopes import Array
from clauses.reliability.prediction import Prediction
from clauses.survey.check import continuity
from clauses.survey.results import Findings
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder
from reports.inputs.statistics_request import Request
from reports.runs.fitting.clause_file import Tie, as_typed, declared_in, rewritten
from reports.runs.fitting.ties import find_ties
from reports.runs.statistics import CalibrationRun

SEED = 1
MOST_COEFFICIENTS = 30
_DIGITS = (6, 8, 10, 12, 15)
_SAME = 1e-5
"""Rounding the coefficients may change a prediction by this share."""
_ROUNDING = 1e-9
"""A jump of less than this share is what rounding leaves of a seam that was held closed."""


@dataclass(frozen=True)
class Coefficient:
    """A fitted coefficient. Its `value`, `start` and standard `error` are in the `unit` that its file declares.

    `standing` is "fitted", "seam", "weak", "bound" or "undetermined". One that a seam sets may have a `formula`.
    """

    name: str
    value: float
    error: float | None
    start: float
    unit: str
    standing: Standing
    formula: str | None = None

    @property
    def determined(self) -> bool:
        """Whether the tests, or a seam, settle its value."""
        return self.standing in ("fitted", "seam")


class FitRun:
    """A fit of the coefficients `free` of the request's first method. Any other method is only compared with it.

    `text` is the clause file with the fitted values. `fitted` is the calibration of that text, and `findings` are the
    proofs of its `clauses`, so both are of what is written and not of what the search held. `allowing` takes the fitted
    coefficients off the degrees of freedom, and `cross_validated` is of tests that were held out. `given` names the
    file's other defaults that the tests overrule.
    """

    def __init__(
        self, request: Request, folder: Folder, free: Sequence[str], continuous: bool = False, seed: int = SEED
    ) -> None:
        if type(seed) is not int or seed < 0:
            raise InputError("must be a whole number, at least 0.", "seed")
        if not request.clauses:
            raise InputError("name the clause file that holds the coefficients, as in --clauses curve.toml.", "clauses")
        self._request, self._folder, self.continuous, self.seed = request, folder, continuous, seed
        self.before = CalibrationRun(request, folder)
        self._file_of = {name: file for file in request.clauses for name in declared_in(folder.taken[file])}
        self.file, variables = self._free_variables(free)
        self.curve = curve = self._curve(variables)
        self.clauses = self._own_clauses()
        self._defaults, self.given = self._own_defaults()
        start = np.array([variable.default for variable in variables], float)
        self._conditions = self._seam_conditions() if continuous else {}
        held = [condition for own in self._conditions.values() for condition in own]
        self.search = search = Search(curve, Constraints(held, curve, start))
        self._point = self._rounded()
        self._ties, self.text, library = self._written()
        self.fitted = self._calibrated(library)
        self.evidence = self.fitted.specimens.evidence[0]
        self.findings = self._proved(library)
        self.coefficients = self._coefficients(start)
        constants = self.fitted.constants.values
        self.allowing = Calibration(self.evidence.calibration.ratios, constants, fitted=search.rank)
        self.cross_validated = Calibration(search.held_out_ratios(seed), constants)

    def _free_variables(self, free: Sequence[str]) -> tuple[str, list[Variable]]:
        """Return the one clause file that declares the free coefficients, and their variables."""
        names = list(dict.fromkeys(canonical(name) for text in free for name in re.findall(r"[^\s,;]+", text)))
        if not 0 < len(names) <= MOST_COEFFICIENTS:
            raise InputError(f"name 1 to {MOST_COEFFICIENTS} coefficients to fit, as in --free k_1,k_2.", "free")
        file_of, variables = self._file_of, self.before.setup.library.variables
        for name in names:
            if name not in file_of:
                cause = f"{quoted(name)} is not declared under [variables] in the clause file."
                raise InputError(cause + suggestion(name, file_of), "free")
            if variables[name].choices:
                raise InputError("is a choice, and only a number can be fitted.", name)
            if variables[name].default is None:
                raise InputError("has no default to start from. Give it one, in the place of any clause.", name)
            if any(name in test.inputs.values for test in self.before.specimens.tests):
                raise InputError("is given by a column or by --set, so it cannot be fitted too.", name)
        file, *others = dict.fromkeys(file_of[name] for name in names)
        if others:
            raise InputError("the coefficients are in several clause files. Declare them in one.", "free")
        return file, [variables[name] for name in names]

    def _curve(self, variables: Sequence[Variable]) -> Curve:
        evidence = self.before.specimens.evidence[0]
        tests = [outcome.specimen for outcome in evidence.counted]
        predictions = [Prediction(evidence.method, test.inputs, test.load) for test in tests]
        return Curve(predictions, [test.load for test in tests], variables)

    def _own_clauses(self) -> list[Clause]:
        """Return the user's clauses that the predictions rest on, without the step that a method adds at its end."""
        clauses = [rule for rule in self.before.specimens.evidence[0].rules if isinstance(rule, Clause)]
        return [clause for clause in clauses if clause.is_amended or clause.variable.name in self._file_of]

    def _own_defaults(self) -> tuple[dict[Variable, float], tuple[str, ...]]:
        """Return the user's defaults that hold for every test, and the names of those that some test overrules."""
        specimens = self.before.specimens
        used = {name for rule in specimens.evidence[0].rules for name in rule.inputs}
        defaults, given = {}, []
        for rule in self.before.setup.library.rules:
            name = rule.variable.name
            if not isinstance(rule, Default) or name not in self._file_of or name not in used:
                continue
            if any(name in test.inputs.values for test in specimens.tests):
                given.append(name)
            elif not rule.variable.choices:
                defaults[rule.variable] = float(rule.value)
        return defaults, tuple(given)

    def _seam_conditions(self) -> dict[Clause, list[sympy.Expr]]:
        """Return each clause's conditions that a free coefficient bears on. The proof finds any other jump."""
        free = [sympy.Symbol(name) for name in self.curve.names]
        conditions = {}
        for clause in self.clauses:
            every = seam_conditions(self.before.setup.library, clause, self.curve.names)
            conditions[clause] = [condition for condition in every if condition.has(*free)]
        return conditions

    def _rounded(self) -> Array:
        """Return the coefficients with the fewest digits, from six, that leave the predictions as they are."""
        curve, constraints, best = self.curve, self.search.constraints, self.search.point
        factors = np.array([variable.unit.factor for variable in curve.coefficients])
        for digits in _DIGITS:
            rounded = np.array([float(f"{value:.{digits}g}") for value in best / factors]) * factors
            point = constraints.completed(rounded[constraints.searched], best)
            if point is None or np.any(~(np.abs(curve.residuals(point) - curve.residuals(best)) < _SAME)):
                continue
            if all(variable.range.holds(value) for variable, value in zip(curve.coefficients, point, strict=True)):
                return point
        return best

    def _written(self) -> tuple[dict[str, Tie], str, Library]:
        """Return the formulas of the tied coefficients, the text of the fitted file, and the library with it."""
        values = dict(zip(self.curve.coefficients, map(float, self._point), strict=True))
        constants = {variable.name: value for variable, value in {**self._defaults, **values}.items()}
        tied = [self.curve.names[index] for index in self.search.constraints.tied]
        ties = find_ties(self._conditions, tied, constants)
        if ties:
            with suppress(InputError):  # a formula that a clause file cannot hold gives way to its number
                return ties, *self._file_with(values, ties)
        try:
            return {}, *self._file_with(values, {})
        except InputError as error:
            raise error.at(file=self._folder.shown(self.file)) from None

    def _file_with(self, values: Mapping[Variable, float], ties: Mapping[str, Tie]) -> tuple[str, Library]:
        remark = [f"coldcalc fitted {', '.join(self.curve.names)} to {len(self.curve)} tests of {self._request.file}."]
        text = rewritten(self._folder.taken[self.file], values, ties, remark)
        files = Folder(None, {**self._folder.taken, self.file: text.encode()})
        return text, library_with(self._request.clauses, files, study=True)

    def _calibrated(self, library: Library) -> CalibrationRun:
        """Return the calibration of the written file, which must predict what the search did."""
        setup = copy.copy(self.before.setup)
        setup.library = library
        run = CalibrationRun(self._request, self._folder, setup)
        ratios = run.specimens.evidence[0].calibration.ratios
        counted = [[outcome.counted for outcome in each.specimens.evidence[0].outcomes] for each in (self.before, run)]
        if counted[0] != counted[1]:
            cause = "the fitted coefficients change which tests are within the limits. Choose the tests in the table."
            raise InputError(cause, "within-limits")
        if not np.allclose(np.log(ratios), self.curve.residuals(self._point), rtol=0, atol=_SAME):
            raise InputError("the fitted file does not give the predictions of the fit, so it is not written.")
        return run

    def _proved(self, library: Library) -> Findings:
        """Return the proofs at the written coefficients. Refuses a jump that was to be closed.

        They are of the user's clauses, and of the built-in ones that carry the coefficients on to the strength.
        """
        values = {**self._defaults, **dict(zip(self.curve.coefficients, self._point, strict=True))}
        fixed = {v.name: as_typed(v, value) for v, value in values.items() if v.name not in self._ties}
        own = [clause.id for clause in self.clauses]
        carrying = [clause.id for clause in self.curve.clauses if clause.id not in own and clause.id in LIBRARY.clauses]
        findings = continuity(*self._ties, *own, *carrying, library=library, methods=False, fixed=fixed)
        for found in findings.clauses:
            if self.continuous and found.clause.id not in carrying:
                self._require_closed(found)
        return findings

    def _require_closed(self, found: ClauseFindings) -> None:
        """Raise `InputError` if the clause has a jump that is neither declared nor left by rounding."""
        advice = "Free one that does, or declare the jump."
        if self.given:
            advice += f" Seams are held closed at the file's defaults, not at the given {', '.join(self.given)}."
        for seam in found.jumps:
            if not seam.declared and abs(seam.relative or 0.0) > _ROUNDING:
                jump = f"{found.clause.id} jumps by {100 * (seam.relative or 0.0):+.3g}% at {seam.at}"
                raise InputError(f"{jump}, and the free coefficients do not close that. {advice}", "continuous")

    def _coefficients(self, start: Array) -> dict[str, Coefficient]:
        coefficients = {}
        for index, variable in enumerate(self.curve.coefficients):
            estimate, factor = self.search.estimates[index], variable.unit.factor
            tie = self._ties.get(variable.name)
            coefficients[variable.name] = Coefficient(
                variable.name,
                float(f"{self._point[index] / factor:.15g}"),
                None if estimate.error is None else estimate.error / factor,
                float(f"{start[index] / factor:.15g}"),
                variable.unit.text,
                estimate.standing,
                tie.formula if tie else None,
            )
        return coefficients

    @property
    def is_continuous(self) -> bool:
        """Whether the curve's seams are all proved closed at the written coefficients, with no gap or jump upstream."""
        clauses = self.findings.clauses
        return not any(found.jumps or found.undecided or found.gaps or found.steps_upstream for found in clauses)

    @property
    def least_phi(self) -> float:
        """The factor that the tests support: the lesser of those that allow for the fitting."""
        return min(self.allowing.phi, self.cross_validated.phi)
