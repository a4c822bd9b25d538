"""Notes for members that lie close to a jump that a clause declares. No proof runs here."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.errors import InputError
from clauses.members.notice import Notice, notice

NEAR = 0.01
MATTERS = 0.005
_HAIR = 1e-9


def near_seams(calculator: Calculator, target: str, title: str) -> Iterator[Notice]:
    """A notice for each seam within `NEAR` of the member whose jump moves `target` by more than `MATTERS`."""
    rules = [rule for rule in calculator.route.plan(target).rules if isinstance(rule, Clause)]
    for name, at in dict.fromkeys((jump.variable, jump.at) for rule in rules for jump in rule.jumps):
        near = abs(calculator.values[name] - at) <= NEAR * abs(at)
        if np.any(near):
            size = _jump(calculator, target, name, at, near)
            yield from notice(
                size > MATTERS,
                "{variable} is within 1% of {at:g}, where a published equation jumps. "
                "Crossing it changes {method} by {size:.1%}.",
                variable=name,
                at=at,
                method=title,
                size=size,
            )


def _jump(calculator: Calculator, target: str, name: str, at: float, near: bool | np.ndarray) -> float | np.ndarray:
    """The relative jump of `target` with the variable `name` moved onto its seam; 0 for members not `near`."""
    if isinstance(near, np.ndarray):
        given = {key: v[near] if isinstance(v, np.ndarray) else v for key, v in calculator.given.items()}
    else:
        given = dict(calculator.given)
    try:
        left, right = (
            Calculator(calculator.route, {**given, name: at * (1 + side)}).need(target) for side in (-_HAIR, _HAIR)
        )
    except InputError:  # the far side is outside a clause's domain, so the member cannot cross
        return 0.0
    if not isinstance(near, np.ndarray):
        return abs(right / left - 1)
    size = np.zeros(near.shape)
    size[near] = abs(right / left - 1)
    return size
