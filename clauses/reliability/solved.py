"""Values that a solver found, as steps among those of the clauses."""

from __future__ import annotations

from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.core.rule import Analysis, Step
from clauses.core.source import Citation
from clauses.variables import VARIABLES


def solved(calculator: Calculator, name: str, value: float, solver: str, *cites: Citation, note: str = "") -> Step:
    """Records in `calculator` a value that `solver` found, and returns the step that shows it."""
    rule = Analysis(f"solver.{name}", VARIABLES[name], solver, lambda *_: (value, None), note=note, cites=cites)
    step = calculator.steps[name] = rule.apply({}, {})
    calculator.values[name] = step.value
    return step


def apply(calculator: Calculator, rule: Clause) -> Step:
    """Applies a clause whose inputs `calculator` holds, whether or not its route leads there."""
    step = calculator.steps[rule.variable.name] = rule.apply({key: calculator.values[key] for key in rule.inputs}, {})
    calculator.values[rule.variable.name] = step.value
    return step
