"""How a series looks, in a panel and in the legend."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from reports.content.figures import lettering
from reports.content.figures.model import Panel, Series

INK = "#1a1a1a"
GREY = "#5f6670"

# Colours that stay apart for colour-blind readers. The last is the grey.
_PALETTE = (INK, "#0b66b0", "#d4550a", "#0a8a62", "#b4559a", "#c79100", "#4aa8dc", "#8c9199")
_MARKERS = "os^DvP<o"
_ROUND_AN_ENTRY = 38.0  # points for a legend entry's sample and the gaps beside it


def add_series(axes: Axes, series: Series, panel: Panel) -> None:
    if series.kind != "bars":
        axes.add_line(line(series, panel))
        return
    x, y = _points(series, panel)
    shown = np.isfinite(x + y)
    spacing = min((b - a for a, b in pairwise(sorted(set(x[shown])))), default=1.0)
    axes.bar(x[shown], y[shown], 0.94 * spacing, color=_PALETTE[_index(series)], zorder=2)


def line(series: Series, panel: Panel) -> Line2D:
    """The series as a line or as markers. A marker on the edge of the panel's range is drawn whole."""
    x, y = _points(series, panel)
    look = _look(series)
    if "marker" in look:
        inside = _within(x, panel.x_range) & _within(y, panel.y_range)
        x, y = x[inside], y[inside]
    return Line2D(x, y, clip_on="marker" not in look and not panel.drawing, **look)


def add_legend(figure: Figure, all_series: Iterable[Series]) -> float:
    """Draw the legend along the foot of the figure, where it hides nothing. Returns its height in points."""
    entries = list({(s.label, s.kind, s.colour): s for s in all_series if s.label}.values())
    if not entries:
        return 0
    labels = [lettering.checked(series.label) for series in entries]
    widths = np.array([lettering.width(label) + _ROUND_AN_ENTRY for label in labels])
    fitting = (
        count
        for count in range(len(entries), 1, -1)
        if sum(column.max() for column in np.array_split(widths, count)) <= figure.bbox.width
    )
    rows = math.ceil(len(entries) / next(fitting, 1))
    samples = [Line2D([], [], **_look(series)) for series in entries]
    figure.legend(samples, labels, loc="lower center", ncols=math.ceil(len(entries) / rows))
    return rows * lettering.LINE + 3


def _points(series: Series, panel: Panel) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The series' x and y, with NaN for what the axes cannot show."""
    x, y = np.array(series.x, dtype=float), np.array(series.y, dtype=float)
    shown = np.isfinite(x) & np.isfinite(y) & ((x > 0) | (not panel.log_x))
    return np.where(shown, x, np.nan), np.where(shown, y, np.nan)


def _within(values: NDArray[np.float64], limits: tuple[float, float] | None) -> NDArray[np.bool_]:
    if limits is None:
        return np.isfinite(values)
    slack = 1e-6 * abs(limits[1] - limits[0])
    return (values >= min(limits) - slack) & (values <= max(limits) + slack)


def _look(series: Series) -> dict[str, Any]:
    """The properties of a `Line2D`."""
    marker = {"linestyle": "none", "marker": _MARKERS[_index(series)], "markeredgewidth": 0.8, "zorder": 3}
    looks: dict[str, dict[str, Any]] = {
        "line": {"linewidth": 1.0},
        "dashed": {"linewidth": 0.9, "linestyle": (0, (4, 2.2))},
        "thick": {"linewidth": 2.0},
        "points": {**marker, "markersize": 4.2},
        "open-points": {**marker, "markersize": 4.2, "markerfacecolor": "none"},
        "dots": {**marker, "markersize": 2.0, "markeredgewidth": 0},
        "cross": {**marker, "marker": "+", "markersize": 8, "markeredgewidth": 1.2},
        "bars": {"linewidth": 5.0, "solid_capstyle": "butt"},
    }
    return {"color": _PALETTE[_index(series)], **looks[series.kind]}


def _index(series: Series) -> int:
    return -1 if series.colour < 0 else series.colour % (len(_PALETTE) - 1)
