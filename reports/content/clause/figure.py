"""Clauses as curves against one variable, or as a surface over two."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from clauses.core.clause import Clause
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.library import Library
from reports.content.clause.surface import surface_panel
from reports.content.clause.sweeps import Sweeps, Trace, sweep
from reports.content.common.document import Figure, Inline
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series
from reports.content.maths import text as linear_text
from reports.content.maths.typeset import equals
from reports.content.working.steps import cite_text, symbols

_A_JUMP = 2.0  # how far a step at a seam must lie outside the two beside it, as a multiple of the larger


def clause_figure(names: Sequence[str], library: Library, keys: Mapping[str, Any], style: Style) -> Figure:
    """Return a plot of the named clauses against those of `keys` that are ranges, such as "0 to 3"."""
    sweeps = sweep(names, keys, library)
    if len(sweeps.axes) == 2:
        plot = Plot((_surface(sweeps, style),), width=125, height=85, decimal_mark=style.decimal_mark)
    else:
        height = 60 + 4 * len(sweeps.traces)  # the legend may take a line for each
        plot = Plot((_curves(sweeps, style),), width=115, height=height, decimal_mark=style.decimal_mark)
    clauses = dict.fromkeys(trace.clause for trace in sweeps.traces)
    titles = [f"{style.say(clause.title)} ({cite_text(clause.cites[0], style)})" for clause in clauses]
    caption: list[Inline] = ["; ".join(titles)]
    held = dict(sweeps.fixed)
    if len(sweeps.traces) == 1:  # it has no legend for its listed values
        held |= sweeps.traces[0].listed
    for variable, value in held.items():
        caption += ["; ", equals(style.symbol(variable), style.amount(variable, value))]
    return Figure(plot, tuple(caption))


def _symbol(variable: Variable, style: Style) -> str:
    return linear_text.write(style.symbol(variable))


def _with_unit(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit else name


def _label(variable: Variable, style: Style) -> str:
    return _with_unit(_symbol(variable, style), style.unit(variable).pretty)


def _name(trace: Trace, style: Style) -> str:
    return "/".join(_symbol(variable, style) for variable in (trace.clause.variable, trace.over) if variable)


def _scale(traces: Sequence[Trace], style: Style) -> tuple[float, str]:
    """Return the factor and the label of the axis that the results share."""
    first = traces[0]
    dimensions = {None if trace.over else trace.clause.variable.unit for trace in traces}
    if len({unit.dimension if unit and unit.parts else None for unit in dimensions}) > 1:
        raise InputError("the curves of one plot need one dimension. Divide a strength by another, as in P_nD/P_y.")
    names = ", ".join(dict.fromkeys(_name(trace, style) for trace in traces))
    unit = style.unit(first.clause.variable)
    return (1.0, names) if first.over else (unit.factor, _with_unit(names, unit.pretty))


def _surface(sweeps: Sweeps, style: Style) -> Panel:
    factor, label = _scale(sweeps.traces, style)
    heights = sweeps.traces[0].values / factor
    if not np.isfinite(heights).all():
        raise InputError("has no finite value in some of these ranges.", sweeps.traces[0].clause.variable.name)
    x, y = (axis.values / style.unit(axis.variable).factor for axis in sweeps.axes)
    x_label, y_label = (_label(axis.variable, style) for axis in sweeps.axes)
    return surface_panel(x, y, heights, (x_label, y_label, label), style.decimal_mark)


def _curves(sweeps: Sweeps, style: Style) -> Panel:
    [axis], traces = sweeps.axes, sweeps.traces
    x = axis.values / style.unit(axis.variable).factor
    factor, label = _scale(traces, style)
    if len(traces) == 1:
        series = list(_branches(traces[0], x, traces[0].values / factor, style))
    else:
        series = []
        for colour, (trace, name) in enumerate(zip(traces, _legend(traces, style), strict=True)):
            x_values, y_values = _broken_at_jumps(trace, x, trace.values / factor)
            series.append(Series(x_values, y_values, "dashed" if colour % 2 else "line", colour, name))
    y = np.array([trace.values for trace in traces]) / factor
    return Panel(
        tuple(series),
        x_label=_label(axis.variable, style),
        y_label=label,
        x_range=(float(x[0]), float(x[-1])),
        y_range=(0, 1.05 * float(y.max())) if y.min() >= 0 and y.max() > 0 else None,
    )


def _legend(traces: Sequence[Trace], style: Style) -> Iterator[str]:
    """Yield what tells each curve from the others: its symbol, or its id where two share one, and its listed values."""
    subjects = {(trace.clause, trace.over): _name(trace, style) for trace in traces}
    for trace in traces:
        name = _name(trace, style)
        if list(subjects.values()).count(name) > 1:
            name = f"{name} ({trace.clause.id})"
        parts = [name] if len(subjects) > 1 else []
        parts += [f"{_symbol(key, style)} = {style.text(key, value)}" for key, value in trace.listed.items()]
        yield "; ".join(parts)


def _broken_at_jumps(trace: Trace, x: np.ndarray, y: np.ndarray) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """Return the points with a NaN wherever a clause on the way jumps, so that no jump is drawn as a slope."""
    at_seam = np.zeros(x.size - 1, bool)
    for step in trace.steps:
        for case in step.rule.cases if isinstance(step.rule, Clause) else ():
            if case.condition:
                at_seam |= np.diff(np.broadcast_to(case.condition.holds(step.inputs), x.shape))
    with np.errstate(invalid="ignore"):
        steps = np.diff(y)
        beside = np.array([np.append(steps[1:], 0), np.insert(steps[:-1], 0, 0)])
        outside = np.maximum(steps - beside.max(axis=0), beside.min(axis=0) - steps)
    breaks = np.flatnonzero(at_seam & (outside > _A_JUMP * np.abs(beside).max(axis=0))) + 1
    return tuple(np.insert(x, breaks, x[breaks]).tolist()), tuple(np.insert(y, breaks, np.nan).tolist())


def _branches(trace: Trace, x: np.ndarray, y: np.ndarray, style: Style) -> Iterator[Series]:
    """Yield a line of its own colour for each branch of the clause."""
    clause, inputs = trace.clause, trace.steps[-1].inputs
    left = np.ones(x.shape, bool)
    written = symbols(clause.variables, style)
    for colour, case in enumerate(clause.cases):
        here = left & case.condition.holds(inputs) if case.condition else left
        left = left & ~here
        if here.any():
            label = linear_text.write(written.condition(case.condition.written)) if case.condition else ""
            yield Series(*_broken_at_jumps(trace, x, np.where(here, y, np.nan)), "thick", colour, label)
    if left.any():  # a buckling mode is excluded, and the clause has its limiting value
        yield Series(*_broken_at_jumps(trace, x, np.where(left, y, np.nan)), "thick", len(clause.cases))
