"""The plot of a sheet's own function or result."""

from __future__ import annotations

import math

from clauses.core.variable import Variable
from reports.content.common.document import Figure, Inline
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series
from reports.content.maths import text as linear_text
from reports.content.maths import typeset
from reports.content.maths.digits import rounded
from reports.content.maths.layout import Label, Math
from reports.content.maths.symbols import read_symbol
from reports.runs.sheets.curves import Curve
from reports.runs.sheets.values import Value


def curve_figure(curve: Curve, meaning: str, style: Style) -> Figure:
    """Return the figure of a curve, with the sheet's own point marked on it."""
    x_factor, y_factor = curve.across.unit.factor, curve.result.unit.factor
    x, y = tuple(value / x_factor for value in curve.x), tuple(value / y_factor for value in curve.y)
    series = [Series(x, y, "thick")]
    if curve.own_point and curve.x[0] <= curve.own_point[0] <= curve.x[-1]:
        own_x, own_y = curve.own_point
        series.append(Series((own_x / x_factor,), (own_y / y_factor,), "cross", 1, style.say("in the sheet")))
    finite = [value for value in y if not math.isnan(value)]
    panel = Panel(
        tuple(series),
        x_label=_label(curve.across),
        y_label=_label(curve.result),
        x_range=(x[0], x[-1]),
        y_range=(0, 1.05 * max(finite)) if min(finite) >= 0 and max(finite) > 0 else None,
    )
    caption: list[Inline] = [f"{meaning}: "] if meaning else []
    caption += [read_symbol(curve.result.symbol), f" {style.say('against')} ", read_symbol(curve.across.symbol)]
    for value in curve.fixed:
        caption += ["; ", typeset.equals(read_symbol(value.variable.symbol), _amount(value, style))]
    return Figure(Plot((panel,), width=115, height=64, decimal_mark=style.decimal_mark), tuple(caption))


def _label(variable: Variable) -> str:
    unit = variable.unit.pretty
    return linear_text.write(read_symbol(variable.symbol)) + (f" ({unit})" if unit else "")


def _amount(value: Value, style: Style) -> Math:
    variable = value.variable
    if variable.choices:
        return Label(variable.text(value.value))
    printed = rounded(value.value / variable.unit.factor, style.digits)
    return typeset.number(printed.text, variable.unit.pretty, style.decimal_mark)
