"""Notes for members that lie close to a jump that a clause declares. No proof runs here."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.core.rule import RowError
from clauses.design.notice import Notice, notice
from clauses.errors import InputError
from clauses.units.unit import read_unit

NEAR = 0.01
MATTERS = 0.005
_HAIR = 1e-9


def near_seams(calculator: Calculator, target: str, title: str) -> Iterator[Notice]:
    """A notice for each seam within `NEAR` of the member whose jump moves `target` by more than `MATTERS`."""
    rules = [rule for rule in calculator.route.plan(target).rules if isinstance(rule, Clause)]
    # A jump at the lower end of its variable's range cannot be crossed.
    jumps = (jump for rule in rules for jump in rule.jumps if jump.at != rule.variables[jump.variable].range.low)
    for name, at in dict.fromkeys((jump.variable, jump.at) for jump in jumps):
        near = name in calculator.values and abs(calculator.values[name] - at) <= NEAR * abs(at)
        if np.any(near):
            size = _jump(calculator, target, name, at, near)
            unit = next((rule.variables[name].unit for rule in rules if name in rule.variables), read_unit(""))
            yield from notice(
                size > MATTERS,
                "{variable} is within 1% of {at:g}{unit}, where an equation jumps. "
                "Crossing it changes {method} by {size:.1%}.",
                variable=name,
                at=at / unit.factor,
                unit=unit.pretty and f" {unit.pretty}",
                method=title,
                size=size,
            )


def _jump(calculator: Calculator, target: str, name: str, at: float, near: Value) -> Value:
    """The relative jump of `target` with the variable `name` moved onto its seam.

    It is 0 for a member that is not `near`, and for one that cannot cross as the far side is refused.
    """
    held = _unmoved(calculator, target, name)
    if not isinstance(result := calculator.values[target], np.ndarray):
        try:
            return _across(calculator, held, target, name, at)
        except InputError:
            return 0.0
    size, rows = np.zeros(result.shape), np.broadcast_to(near, result.shape).copy()
    while rows.any():
        chosen = {key: np.broadcast_to(v, rows.shape)[rows] if np.ndim(v) else v for key, v in held.items()}
        try:
            size[rows] = _across(calculator, chosen, target, name, at)
            break
        except InputError as error:
            rows[rows.copy()] = ~error.rows if isinstance(error, RowError) else False
    return size


def _unmoved(calculator: Calculator, target: str, name: str) -> dict[str, Value]:
    """The values that do not depend on `name`, so that no solver runs again."""
    moved = {name}
    used: set[str] = set()
    for rule in calculator.route.plan(target).rules:
        used.update(inputs := calculator.route.inputs_of(rule), [rule.variable.name])
        if moved.intersection(inputs):
            moved.add(rule.variable.name)
    return {key: calculator.values[key] for key in used - moved}


def _across(calculator: Calculator, held: dict[str, Value], target: str, name: str, at: float) -> Value:
    step = _HAIR * (abs(at) or 1)
    left, right = (Calculator(calculator.route, {**held, name: at + way}).need(target) for way in (-step, step))
    with np.errstate(all="ignore"):
        size = np.abs(np.divide(right - left, left))
    return size if np.ndim(size) else float(size)
