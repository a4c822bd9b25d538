"""The interaction diagram of a member, with its load cases on it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from clauses.design.check import Check, Diagram
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Figure
from reports.content.common.style import Style
from reports.content.figures.model import Label, Panel, Plot, Series
from reports.runs.results import Results

_POINTS = 61
_MOST_LABELLED = 12
_MOST_DRAWN = 2_000


def interaction_figure(results: Results, rows: Any, labels: Mapping[int, str], style: Style) -> Iterator[Block]:
    """A panel for each interaction that any of these rows had. `labels` names some of the rows."""
    panels = []
    for check in results.checks:
        if check.diagram and check.name in results.points:
            drawn = rows[~np.isnan(results.points[check.name][0][rows])]
            if len(drawn):
                panels.append(_panel(check, check.diagram, results, drawn, labels, style))
    if panels:
        plot = Plot(tuple(panels), width=82.0 * len(panels), height=62, decimal_mark=style.decimal_mark)
        yield Figure(plot, style.say("Interaction of the demands. A load case inside the boundary passes that check."))


def _panel(
    check: Check, diagram: Diagram, results: Results, rows: Any, labels: Mapping[int, str], style: Style
) -> Panel:
    rows = rows[np.argsort(-results.numbers["utilisation", check.name][rows], kind="stable")][:_MOST_DRAWN]
    x, y = (tuple(values[rows].round(6).tolist()) for values in results.points[check.name])
    angles = np.linspace(0, np.pi / 2, _POINTS)
    edge_x, edge_y = (tuple((f(angles) ** (2 / diagram.power)).round(6).tolist()) for f in (np.cos, np.sin))
    series = [Series(edge_x, edge_y, "line", 0)]
    if len(rows) > 1:
        series.append(Series(x[1:], y[1:], "open-points", 1, style.say("Other load cases")))
    series.append(Series(x[:1], y[:1], "points", 2, style.say("Worst load case") if len(rows) > 1 else ""))
    named = zip(rows.tolist(), x, y, strict=True)
    texts = [Label((across, up), labels[row]) for row, across, up in named if row in labels]
    reach = 1.15 * max(1.0, *x, *y)
    across, up = (_axis(name, style) for name in (diagram.x, diagram.y))
    shown: Sequence[Label] = texts if len(rows) <= _MOST_LABELLED else texts[:1]
    return Panel(tuple(series), style.say(check.title), across, up, (0, reach), (0, reach), labels=tuple(shown))


def _axis(name: str, style: Style) -> str:
    return f"{style.say(VARIABLES[name].meaning)}, {style.symbol_text(VARIABLES[name])}"
