"""What a reliability study is given: the design equation and the five random variables."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from clauses.codes import CODES
from clauses.core.calculator import Calculator
from clauses.core.rule import Default, Step
from clauses.design.code import Code
from clauses.equations.reliability import limit_state
from clauses.errors import InputError, Problem, suggestion
from clauses.inputs.choices import one_of
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY
from clauses.reliability.distributions import FAMILIES, Random
from clauses.reliability.limit_state import LimitState
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle

RANDOM = {
    "random_P": ("P_m", "V_P", "distribution", "normal"),
    "random_M": ("M_m", "V_M", "distribution_M", "lognormal"),
    "random_F": ("F_m", "V_F", "distribution_F", "lognormal"),
    "random_D": ("mean_dead", "V_D", "distribution_D", "normal"),
    "random_L": ("mean_live", "V_L", "distribution_L", "gumbel"),
}
"""For each random variable: the keys of its mean, coefficient of variation and distribution, and its default family."""

FACTORS = ("resistance_factor", "safety_factor")
_DISTRIBUTIONS = {key: family for _, _, key, family in RANDOM.values()}
KEYS = (
    *("code", *FACTORS, "gamma_D", "gamma_L", "load_ratio", "beta_0"),
    *("P_m", "V_P", "M_m", "V_M", "F_m", "V_F", "bias_D", "V_D", "bias_L", "V_L", *_DISTRIBUTIONS),
)
"""The keys of a study. No intermediate value is one: FOSM would then use other statistics than the other methods."""


class Model:
    """The checked inputs of a reliability study. Raises `InputError` with all that is wrong.

    `inputs` are the numbers that the user gave, `named` the distributions that the user named, and `measured` P_m and
    V_P where they come from tests. `code_factor` is the step that takes the resistance or safety factor from the code,
    unless the user gave one. `factor_in` finds that factor in a code: by default it is the one for compression.
    """

    def __init__(
        self,
        keys: Mapping[str, Any],
        measured: Mapping[str, float] | None = None,
        style: NumberStyle = UNKNOWN_STYLE,
        factor_in: Callable[[Code], float | None] = lambda code: code.factor,
    ) -> None:
        numbers = {key: raw for key, raw in keys.items() if canonical(key) in KEYS and key not in _DISTRIBUTIONS}
        self.inputs = inputs = read_inputs(LIBRARY, numbers, style=style)
        self.measured, self.named = dict(measured or {}), {}
        for key in [key for key in keys if key not in numbers]:
            try:
                if key not in _DISTRIBUTIONS:
                    raise InputError(f"a reliability study has no such key.{suggestion(key, KEYS)}")
                self.named[key] = one_of(keys[key], FAMILIES)
            except InputError as error:
                inputs.report(error, key)
        self._validate()
        self.families = {name: self.named.get(key, usual) for name, (_, _, key, usual) in RANDOM.items()}
        self.code = CODES.get(inputs.choices.get("code", ""))
        self.known = {**inputs.values, **self.measured}
        self.code_factor: Step | None = None
        if self.code and not self.known.keys() & FACTORS:
            variable, cites = LIBRARY.variables[self.code.factor_name], (self.code.edition.source.at(),)
            if (factor := factor_in(self.code)) is None:
                raise InputError(f"missing. {self.code.name} has no single factor for these tests.", variable.name)
            self.code_factor = Default(variable, factor, cites=cites).apply({}, {})
            self.known[variable.name] = factor
        self.factor_name = next(name for name in FACTORS if name in self.known)

    def _validate(self) -> None:
        inputs, found = self.inputs, self.inputs.problems
        found += [Problem("must be one number.", key) for key, v in inputs.values.items() if not isinstance(v, float)]
        for key in ("P_m", "V_P"):
            if key in inputs.raw and key in self.measured:
                found.append(Problem("comes from the tests, and cannot be given too.", key))
            elif key not in inputs.raw and key not in self.measured:
                found.append(Problem("missing. Give P_m and V_P, or a file of tests.", key))
        factors = [name for name in FACTORS if name in inputs.raw]
        if len(factors) > 1:
            found.append(Problem("give it or resistance_factor, not both.", "safety_factor"))
        route = inputs.route()
        lacking = [key for key in ("gamma_D", "gamma_L") if key not in inputs.raw and not route.rule_for(key)]
        if "code" in inputs.choices:
            cause = f"missing. coldcalc holds no load combination for {inputs.code.name}: give gamma_D and gamma_L."
            found += [Problem(cause, key) for key in lacking]
        elif "code" not in inputs.raw and (lacking or not factors):
            cause = (
                'missing. Name one, such as "AISI S100-16 LRFD" or "NBR 14762:2010", or give your own gamma_D and '
                "gamma_L with resistance_factor or safety_factor."
            )
            found.append(Problem(cause, "code"))
        inputs.raise_problems()

    def calculator(self, **changes: float) -> Calculator:
        """A new calculator that holds the study's values, with `changes` in place of some."""
        known = {**self.known, **changes}
        return Calculator(LIBRARY.route(self.inputs.choices, known), known)

    def limit_state(self, calculator: Calculator) -> LimitState:
        """The limit state, with the means and coefficients of variation that `calculator` gives."""
        need = calculator.need
        random = {
            name: Random(self.families[name], need(mean), need(spread)) for name, (mean, spread, *_) in RANDOM.items()
        }
        return LimitState(limit_state, {"nominal_resistance": need("nominal_resistance"), **random})
