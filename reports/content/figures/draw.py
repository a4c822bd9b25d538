"""A plot as SVG. The same plot gives the same bytes, whatever the user's Matplotlib settings are.

Axes and their ticks take most of a figure's time. So the curves of a panel whose ranges are given are drawn apart, and
laid over a frame that all plots with the same axes and legend share.
"""

from __future__ import annotations

import io
import threading
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple, cast

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, Transform

from reports.content.figures import lettering
from reports.content.figures.model import Panel, Plot
from reports.content.figures.panels import add_panel
from reports.content.figures.series import GREY, INK, add_legend, line

_OF_THE_PROCESS = ("backend", "interactive", "timezone", "toolbar", "webagg", "docstring", "date")
_SETTINGS: dict[Any, Any] = {
    **{key: mpl.rcParamsDefault[key] for key in mpl.rcParamsDefault if not key.startswith(_OF_THE_PROCESS)},
    "axes.axisbelow": True,
    "axes.edgecolor": GREY,
    "axes.formatter.use_mathtext": True,  # we print the ticks, but without this Matplotlib warns about cmr10
    "axes.grid": True,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titley": 1.0,
    "font.family": ["cmr10", "DejaVu Sans"],
    "font.size": lettering.SIZE,
    "grid.color": "#e2e5e9",
    "grid.linewidth": 0.5,
    "legend.borderaxespad": 0,
    "legend.borderpad": 0.1,
    "legend.columnspacing": 2.4,
    "legend.frameon": False,
    "legend.handletextpad": 0.3,
    "legend.labelspacing": 0.35,
    "svg.fonttype": "none",
    "text.color": INK,
    "text.parse_math": False,
    **{
        f"{axis}tick.{key}": value
        for axis in "xy"
        for key, value in {"color": GREY, "labelcolor": INK, "major.size": 2, "major.pad": 2}.items()
    },
}
_NO_METADATA = dict.fromkeys(("Creator", "Date", "Format", "Type"))
_SETTINGS_IN_USE = threading.Lock()


class _Frame(NamedTuple):
    """A drawn figure, with the transform from data to points, and the box, of each of its panels."""

    svg: str
    panels: list[tuple[Transform, Bbox]]


@lru_cache(maxsize=256)
def svg(plot: Plot) -> bytes:
    """The plot as an SVG file, whose text is text in a serif font."""
    with _SETTINGS_IN_USE, mpl.rc_context(_SETTINGS):
        frame = _frame(replace(plot, panels=tuple(map(_without_curves, plot.panels))))
        if not any(map(_has_curves_apart, plot.panels)):
            return frame.svg.encode()
        return frame.svg.replace("</svg>", _curves(plot, frame) + "</svg>").encode()


def _has_curves_apart(panel: Panel) -> bool:
    return bool(panel.x_range and panel.y_range) and all(series.kind != "bars" for series in panel.series)


def _without_curves(panel: Panel) -> Panel:
    if not _has_curves_apart(panel):
        return panel
    return replace(panel, series=tuple(replace(series, x=(), y=()) for series in panel.series if series.label))


@lru_cache(maxsize=64)
def _frame(plot: Plot) -> _Frame:
    figure = _figure(plot)
    bottom = add_legend(figure, (series for panel in plot.panels for series in panel.series))
    total, left, panels = sum(panel.share for panel in plot.panels), 0.0, []
    for panel in plot.panels:
        box = Bbox.from_extents(left, bottom, left + figure.bbox.width * panel.share / total, figure.bbox.height)
        axes = add_panel(figure, panel, box, plot.decimal_mark)
        panels.append((cast(Transform, axes.transData.frozen()), axes.bbox.frozen()))
        left = box.x1
    return _Frame(lettering.lettered(_saved(figure, "frame")), panels)


def _curves(plot: Plot, frame: _Frame) -> str:
    """The SVG elements of the series that the frame leaves out."""
    figure = _figure(plot)
    figure.set_frameon(False)
    for panel, (transform, box) in zip(plot.panels, frame.panels, strict=True):
        for series in panel.series if _has_curves_apart(panel) else ():
            figure.add_artist(line(series, panel)).set(transform=transform, clip_box=box)
    text = _saved(figure, "curves").replace(' id="line2d_', ' id="curve_').replace('"figure_1"', '"curves_1"')
    return text[text.index("</defs>") + len("</defs>") : text.rindex("</svg>")]


def _figure(plot: Plot) -> Figure:
    """An empty figure whose unit of display is the point."""
    return Figure(figsize=(plot.width / 25.4, plot.height / 25.4), dpi=72)


def _saved(figure: Figure, salt: str) -> str:
    """The figure as SVG text. `salt` makes its ids repeatable, and different from those under another salt."""
    file = io.StringIO()
    mpl.rcParams["svg.hashsalt"] = salt
    figure.savefig(file, format="svg", metadata=_NO_METADATA)
    return file.getvalue()
