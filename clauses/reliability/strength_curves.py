"""A method's strength against slenderness, for the member of one test."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from clauses.core.calculator import Calculator
from clauses.core.rule import Step
from clauses.design.method import Method
from clauses.errors import InputError
from clauses.inputs.member import Inputs


@dataclass(frozen=True)
class CurveAxes:
    """The variables that a strength curve is drawn in: the strength over `yield_load`, against `slenderness`."""

    slenderness: str
    yield_load: str


def strength_curve(
    method: Method, inputs: Inputs, axes: CurveAxes, factors: Sequence[float]
) -> list[tuple[float, float]]:
    """Return the points of one member's curve, with its yield strength times each of the factors.

    Nothing else about the member changes, so its buckling loads stay. A point is NaN where the method has no value.
    There are none if the method's strength does not follow from the yield load.
    """
    scaled = [name for name in ("f_y", axes.yield_load) if name in inputs.values]
    route = inputs.route(method)
    follows = any(axes.yield_load in rule.inputs for rule in route.plan(method.strength).rules)
    if not scaled or not follows or route.plan(axes.slenderness).gaps:
        return []
    shared_steps: dict[Hashable, Step] = {}
    points = []
    for factor in factors:
        values = {**inputs.values, **{name: inputs.values[name] * factor for name in scaled}}
        calculator = Calculator(route, values, shared_steps)
        try:
            share = calculator.need(method.strength) / calculator.need(axes.yield_load)
            points.append((calculator.need(axes.slenderness), share))
        except InputError:
            points.append((math.nan, math.nan))
    return points
