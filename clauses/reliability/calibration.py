"""The statistics of test over prediction, and the resistance factor that they support."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from clauses.core.arithmetic import TIE
from clauses.core.calculator import Calculator
from clauses.core.rule import Step
from clauses.display import Displayed
from clauses.equations import resistance
from clauses.errors import InputError, Problem, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.member import Inputs, read_inputs
from clauses.library import LIBRARY
from clauses.reliability.solved import apply, solved
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle

FEWEST = 3
CONSTANTS = tuple(resistance.LRFD)
_SOLVER = "sample statistics"
_FLOORED_INVERSE = resistance.inverse.applied(
    resistance.inverse.id, resistance.inverse.variable, {"phi": LIBRARY.variables["phi_floored"]}
)


def read_constants(keys: Mapping[str, Any], style: NumberStyle = UNKNOWN_STYLE) -> Inputs:
    """Reads a calibration's constants, such as `beta_0`. Raises `InputError` unless each is one valid number."""
    inputs = read_inputs(LIBRARY, keys, style=style)
    inputs.problems += [
        Problem("must be one number.", key) for key, value in inputs.values.items() if not isinstance(value, float)
    ]
    inputs.raise_problems()
    return inputs


class Calibration(Displayed):
    """The statistics of the ratios of test to prediction, and the factors φ and γ = 1/φ that they support.

    `phi` and `gamma` take V_P as at least `LEAST_V_P`, and `phi_unfloored` takes it as measured. `unsafe` is the share
    of the ratios that are below 1. Each coefficient that was `fitted` to these same tests costs a degree of freedom, in
    V_P and in C_P.
    """

    def __init__(self, ratios: Iterable[float], constants: Mapping[str, float] | None = None, fitted: int = 0) -> None:
        self.ratios = found = np.fromiter(ratios, float)
        if found.size < FEWEST:
            raise InputError(f"statistics need at least {FEWEST} tests, not {found.size}.")
        if not np.all(np.isfinite(found) & (found > 0)):
            raise InputError("each ratio of test to prediction must be a positive number.")
        self.n, self.P_m = found.size, float(found.mean())
        self._require("P_m", self.P_m)
        self.V_P = float(found.std(ddof=1 + fitted)) / self.P_m
        self._require("V_P", self.V_P)
        self.least, self.greatest, self.unsafe = float(found.min()), float(found.max()), float(np.mean(found < 1 - TIE))
        self.floored = self.V_P < resistance.LEAST_V_P

        given = dict(constants or {})
        measured = ["n", "P_m", "V_P", "dof"] if fitted else ["n", "P_m", "V_P"]
        self.calculator = calculator = Calculator(LIBRARY.route({}, [*given, *measured]), given)
        spread_note = "Their standard deviation, with n − 1, over their mean."
        if fitted:
            dof_note = "One less than the number of tests, less one for each fitted coefficient. This rule is ours."
            solved(calculator, "dof", self.n - 1 - fitted, _SOLVER, note=dof_note)
            spread_note = "Their standard deviation, with m degrees of freedom, over their mean."
        self.statistics = (
            solved(calculator, "n", self.n, _SOLVER),
            solved(calculator, "P_m", self.P_m, _SOLVER, note="The arithmetic mean of the ratios."),
            solved(calculator, "V_P", self.V_P, _SOLVER, note=spread_note),
        )
        self.C_P: float = calculator.need("C_P")
        self.phi_unfloored: float = calculator.need("phi")
        self.phi: float = calculator.need("phi_floored" if self.floored else "phi")
        self.gamma: float = apply(calculator, _FLOORED_INVERSE if self.floored else resistance.inverse).value

    def __repr__(self) -> str:
        return f"<Calibration n={self.n} P_m={self.P_m:.3f} V_P={self.V_P:.4f} phi={self.phi:.3f}>"

    @staticmethod
    def _require(name: str, value: float) -> None:
        variable = LIBRARY.variables[name]
        if not variable.range.holds(value):
            wanted = variable.range.describe(variable.unit)
            raise InputError(
                f"the tests give {value:.4g}, and it must be {wanted}. Check the units of the loads.", name
            )

    @property
    def steps(self) -> list[Step]:
        """The steps of the working: n, P_m and V_P, and then the equations that lead to φ and γ."""
        return list(self.calculator.steps.values())


def calibrate(ratios: Iterable[float], **constants: Any) -> Calibration:
    """Finds the resistance factor φ that a set of tests supports.

    Args:
        ratios: The tested strength over the predicted strength, for each of at least three tests.
        **constants: Replacements for the constants of AISI's LRFD: `C_phi`, `M_m`, `F_m`, `beta_0`, `V_M`, `V_F` and
            `V_Q`.

    Returns:
        The calibration, in plain numbers. `n`, `P_m` and `V_P` are the count, mean and coefficient of variation of the
            ratios. `phi`, and its inverse `gamma`, take V_P as at least 0.065, and `phi_unfloored` takes it as
            measured.

    Raises:
        InputError: If there are too few ratios, one is not positive, their statistics are implausible, or a constant is
            unknown or out of its range.

    Examples:
        >>> round(calibrate([0.95, 1.05, 1.10, 1.20]).phi, 3)
        0.843
    """
    if unknown := next((key for key in constants if canonical(key) not in CONSTANTS), None):
        raise InputError(f"a calibration has no such constant.{suggestion(unknown, CONSTANTS)}", unknown)
    return Calibration(ratios, read_constants(constants).values)
