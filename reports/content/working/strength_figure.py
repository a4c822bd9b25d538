"""A member's points on the strength curves that it used."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count

import numpy as np

from clauses.checks import CHECKS
from clauses.core.clause import Clause
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.design.check import Curve
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series

_POINTS = 81


def _curve(step: Step, slenderness: str, whole: str | None, reach: float, colour: int, style: Style) -> list[Series]:
    rule = step.rule
    assert isinstance(rule, Clause)
    x = np.linspace(0, reach, _POINTS)
    for condition in rule.domain:
        x = x[np.broadcast_to(condition.holds({**step.inputs, slenderness: x}), x.shape)]
    scale = step.inputs[whole] if whole else 1.0
    y = rule.apply({**step.inputs, slenderness: x}, {}).value / scale
    names: Mapping[str, Variable] = rule.variables
    share = "/".join(style.symbol_text(names[name]) for name in (rule.variable.name, whole) if name)
    label = f"{share} ({style.symbol_text(names[slenderness])})"
    return [
        Series(tuple(x.tolist()), tuple(y.round(6).tolist()), "line", colour),
        Series((step.inputs[slenderness],), (step.value / scale,), "points", colour, label),
    ]


def strength_figure(
    steps: Iterable[Step], style: Style, titled: Mapping[str, Sequence[Curve]] | None = None
) -> list[Figure]:
    """A list with the figure, or an empty one if no curve was used.

    Of curves that differ by method, it draws the first.

    `titled` holds the curves of one check, by the title of their panel. Without it, those of all checks are drawn.
    """
    if titled is None:
        titled = {title: curves for check in CHECKS for title, curves in check.curves.items()}
    used: dict[str, Step] = {}
    for step in steps:
        used.setdefault(step.rule.variable.name, step)
    panels, colours = [], count()
    for title, curves in titled.items():
        found = [(used[name], x, whole) for name, x, whole in curves if name in used and x in used[name].inputs]
        if found:
            reach = max(3.0, *(float(np.ceil(1.05 * step.inputs[slenderness])) for step, slenderness, _ in found))
            series = (s for curve in found for s in _curve(*curve, reach, next(colours), style))
            labels = style.say("Slenderness"), style.say("Strength ratio")
            panels.append(Panel(tuple(series), style.say(title), *labels, (0, reach), (0, 1.05)))
    if not panels:
        return []
    plot = Plot(tuple(panels), width=82.0 * len(panels), height=46, decimal_mark=style.decimal_mark)
    return [Figure(plot, style.say("The member on its strength curves, each against the slenderness in brackets."))]
