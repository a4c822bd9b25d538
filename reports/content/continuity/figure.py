"""The plot of a jump: both branches, a close-up, and the size against a parameter."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache

from clauses.core.arithmetic import FAILURES, POCKET
from clauses.core.generate import Compiled, compiled
from clauses.core.nodes import Node
from clauses.core.variable import Variable
from clauses.proofs.findings import Seam
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series

_STEPS = 24
_WIDE = 0.15


def jump_plot(seam: Seam, result: Variable, variables: Mapping[str, Variable], style: Style) -> Plot | None:
    """The plot of a jump, with the clause's other inputs at the worst case. None if it cannot be drawn."""
    name = seam.at.variable
    if name is None or seam.formulas is None:
        return None
    at = seam.inputs.get(name, seam.at.value)
    if at is None:
        at = _value(seam.at.right, {**seam.where, **seam.inputs})

    def value(formula: Node, x: float) -> float:
        return _value(formula, {**seam.inputs, name: x})

    left, right = (value(formula, at) for formula in seam.formulas)
    if not math.isfinite(left + right):
        return None
    per = _value(seam.per, seam.inputs) if seam.per else style.unit(result).factor
    x_unit, wide = style.unit(variables[name]).factor, _WIDE * (abs(at) or 1)

    def panel(reach: float, x_zero: float, y_zero: float, y_unit: float, **labels: str) -> Panel:
        assert seam.formulas
        series = []
        for colour, (formula, way) in enumerate(zip(seam.formulas, (-1, 1), strict=True), 1):
            xs = [at + way * reach * step / _STEPS for step in range(_STEPS + 1)]
            x = tuple((x - x_zero) / x_unit for x in xs)
            y = tuple((value(formula, x) - y_zero) / y_unit for x in xs)
            series += [Series(x, y, "line", colour), Series(x[:1], y[:1], "points", colour)]
        return Panel(tuple(series), labels.get("title", ""), labels["x"], labels["y"])

    def label(variable: Variable) -> str:
        unit = style.unit(variable).pretty
        return style.symbol_text(variable) + (f", {unit}" if unit else "")

    y_label = style.say("{symbol}, relative", symbol=style.symbol_text(result)) if seam.per else label(result)
    panels = [panel(wide, 0.0, 0.0, per, x=label(variables[name]), y=y_label)]
    slope = max(abs(value(f, at + w * wide / 100) - value(f, at)) for f, w in zip(seam.formulas, (-1, 1), strict=True))
    near = min(wide, 2 * abs(right - left) * wide / 100 / slope) if slope > 0 else wide
    if near > 1e-13 * abs(at) and left != right:
        x_label = style.say("{symbol}, from the seam", symbol=label(variables[name]))
        step, text = (abs(left) / 100, style.say("Change, %")) if left else (per, y_label)
        panels.append(panel(near, at, left, step, x=x_label, y=text))
    if seam.spread and seam.spread.curve:
        parameter = variables[seam.spread.parameters[0]]
        xs, ys = zip(*seam.spread.curve, strict=True)
        curve = Series(tuple(x / style.unit(parameter).factor for x in xs), tuple(100 * y for y in ys))
        panels.append(Panel((curve,), x_label=label(parameter), y_label=style.say("Jump, %")))
    return Plot(tuple(panels), height=45.0, decimal_mark=style.decimal_mark)


@lru_cache(8)
def _function(formula: Node) -> Compiled:
    return compiled(formula, POCKET)


def _value(formula: Node, values: Mapping[str, float]) -> float:
    try:
        return float(_function(formula)(values))
    except (*FAILURES, KeyError):
        return math.nan
