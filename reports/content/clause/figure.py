"""A clause's curve against one variable."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping

import numpy as np

from clauses.calculation import Calculation
from clauses.core.arithmetic import Value
from clauses.core.clause import Clause
from clauses.core.variable import Variable
from clauses.errors import InputError, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.inputs.values import Reading, read_value
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.content.common.document import Figure, Inline
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series
from reports.content.maths import text as linear_text
from reports.content.maths.typeset import equals
from reports.content.working.steps import cite_text, symbols

_POINTS = 401
_TO = re.compile(r"\s+to\s+")


def clause_figure(clause: Clause, library: Library, keys: Mapping[str, str], style: Style) -> Figure:
    """A plot of the clause against the one of `keys` that is a range, such as "0 to 3". The others are fixed."""
    fixed = {key: text for key, text in keys.items() if not _TO.search(text)}
    ranges = {canonical(key): _TO.split(text, maxsplit=1) for key, text in keys.items() if key not in fixed}
    if len(ranges) != 1:
        raise InputError('give one variable a range, as in "lambda_G = 0 to 3" or "L = 1 m to 5 m".')
    [(name, ends)] = ranges.items()
    if name not in library.variables:
        raise InputError(f"there is no such variable.{suggestion(name, library.variables)}", name)
    numbers = NumberStyle.of([*fixed.values(), *ends], fixed.pop("decimal_mark", None))
    across, result = library.variables[name], clause.variable
    x = _sweep(across, ends, numbers)
    calculation = Calculation(result.name, read_inputs(library, {**fixed, name: Reading(x)}, style=numbers))
    steps = calculation.steps
    used = {key for step in steps for key in step.inputs}
    if name not in used:
        raise InputError(f"{result.name} does not depend on it with these inputs.", name)
    x = x / style.unit(across).factor
    y = np.broadcast_to(steps[-1].value / style.unit(result).factor, x.shape)
    panel = Panel(
        tuple(_branches(clause, steps[-1].inputs, x, y, style)),
        x_label=_label(across, style),
        y_label=_label(result, style),
        x_range=(float(x[0]), float(x[-1])),
        y_range=(0, 1.05 * float(y.max())) if y.min() >= 0 and y.max() > 0 else None,
    )
    caption: list[Inline] = [f"{style.say(clause.title)} ({cite_text(clause.cites[0], style)})"]
    for key, value in calculation.inputs.values.items():
        if key != name and key in used:
            variable = library.variables[key]
            caption += ["; ", equals(style.symbol(variable), style.amount(variable, value))]
    return Figure(Plot((panel,), width=115, height=64, decimal_mark=style.decimal_mark), tuple(caption))


def _sweep(variable: Variable, ends: list[str], numbers: NumberStyle) -> Value:
    try:
        low, high = (read_value(variable, end, numbers).value for end in ends)
    except InputError as error:
        raise error.at(field=variable.name) from None
    if not low < high < np.inf:
        raise InputError("its range must run from a lower value to a higher, finite one.", variable.name)
    x = np.linspace(low, high, _POINTS)
    return np.unique(x.round()) if variable.whole else x


def _label(variable: Variable, style: Style) -> str:
    unit = style.unit(variable).pretty
    return linear_text.write(style.symbol(variable)) + (f" ({unit})" if unit else "")


def _branches(clause: Clause, inputs: Mapping[str, Value], x: Value, y: Value, style: Style) -> Iterator[Series]:
    """A separate line for each branch of the clause, so that a jump is not drawn as a slope."""
    left = np.ones(x.shape, bool)
    written = symbols(clause.variables, style)
    for colour, case in enumerate(clause.cases):
        here = left & case.condition.holds(inputs) if case.condition else left
        left = left & ~here
        if here.any():
            label = linear_text.write(written.condition(case.condition.written)) if case.condition else ""
            yield Series(tuple(x.tolist()), tuple(np.where(here, y, np.nan).tolist()), "thick", colour, label)
    if left.any():  # a buckling mode is excluded, and the clause has its limiting value
        yield Series(tuple(x.tolist()), tuple(np.where(left, y, np.nan).tolist()), "thick", len(clause.cases))
