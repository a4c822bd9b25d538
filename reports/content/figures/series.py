"""How a series looks, in a panel and in the legend."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from reports.content.figures.model import Series
from reports.content.figures.sheet import INK, Sheet, text_width

# Colours that stay apart for colour-blind readers. The last is the grey.
_PALETTE = (INK, "#0b66b0", "#d4550a", "#0a8a62", "#b4559a", "#c79100", "#4aa8dc", "#8c9199")
_MARKERS = "os^DvP<o"
_SAMPLE = 16.0
_LEGEND_GAP = 12.0
_LEGEND_LINE = 10.0


def colour(series: Series) -> str:
    return _PALETTE[_index(series)]


def style(series: Series) -> dict[str, Any]:
    """The properties of a `Line2D`."""
    marker = {"linestyle": "none", "marker": _MARKERS[_index(series)], "markeredgewidth": 0.8, "zorder": 3}
    styles: dict[str, dict[str, Any]] = {
        "line": {"linewidth": 1.0},
        "dashed": {"linewidth": 0.9, "linestyle": (0, (4, 2.2))},
        "thick": {"linewidth": 2.0},
        "points": {**marker, "markersize": 4.2},
        "open-points": {**marker, "markersize": 4.2, "markerfacecolor": "none"},
        "dots": {**marker, "markersize": 2.0, "markeredgewidth": 0},
        "cross": {**marker, "marker": "+", "markersize": 8, "markeredgewidth": 1.2},
        "bars": {"linewidth": 5.0, "solid_capstyle": "butt"},
    }
    return {"color": colour(series), **styles[series.kind]}


def legend(sheet: Sheet, all_series: Iterable[Series]) -> float:
    """Draw the legend along the foot of the sheet, where it hides nothing. Returns its height."""
    entries = {(series.label, series.kind, series.colour): series for series in all_series if series.label}
    rows: list[list[Series]] = []
    for series in entries.values():
        if not rows or _width([*rows[-1], series]) > sheet.box.width:
            rows.append([])
        rows[-1].append(series)
    for index, row in enumerate(reversed(rows)):
        x, y = max(0, (sheet.box.width - _width(row)) / 2), (index + 0.55) * _LEGEND_LINE
        for series in row:
            look = style(series)
            xs = [x + _SAMPLE - 4] if "marker" in look else [x, x + _SAMPLE]
            sheet.line(xs, [y] * len(xs), **look)
            sheet.text((x + _SAMPLE + 3, y), series.label, (0, 0.5))
            x += _width([series]) + _LEGEND_GAP
    return len(rows) * _LEGEND_LINE + 2 if rows else 0


def _index(series: Series) -> int:
    return -1 if series.colour < 0 else series.colour % (len(_PALETTE) - 1)


def _width(row: list[Series]) -> float:
    return sum(_SAMPLE + 3 + text_width(series.label) + _LEGEND_GAP for series in row) - _LEGEND_GAP
