"""Draws one panel on Matplotlib's `Axes`: a chart, or a drawing with its dimensions. Boxes are in points."""

from __future__ import annotations

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

from reports.content.figures.lettering import LINE, SIZE, checked, size_to_fit, width
from reports.content.figures.model import DimensionLine, Faces, Panel, Point
from reports.content.figures.series import GREY, INK, add_series
from reports.content.figures.ticks import set_ticks

_COLOURS = colormaps["viridis"].resampled(12)
_COLOUR_BAR_ROOM = 56.0
_ARROWS = {"arrowstyle": "<|-|>,head_length=4,head_width=1", "mutation_scale": 1, "shrinkA": 0, "shrinkB": 0}


def add_panel(figure: Figure, panel: Panel, box: Bbox, decimal_mark: str) -> Axes:
    """Draw the panel, with its title and its labels, inside the box."""
    axes = figure.add_axes((0, 0, 1, 1), xscale="log" if panel.log_x else "linear")
    inner = _inset(box, top=LINE + 1 if panel.title else 0, right=_COLOUR_BAR_ROOM if panel.faces else 0)
    for series in panel.series:
        add_series(axes, series, panel)
    if panel.faces:
        _add_faces(axes, panel.faces, Bbox.from_extents(inner.x1, inner.y0, box.x1, inner.y1), decimal_mark)
    _set_limits(axes, panel)
    if panel.drawing:
        _place(axes, _inset(inner, *[min(LINE, inner.width / 4, inner.height / 4)] * 4))
        axes.set_axis_off()
        axes.set_aspect("equal")
        axes.apply_aspect()
    else:
        _set_chart(axes, panel, inner, decimal_mark)
    if panel.title:
        size = size_to_fit(panel.title, box.width - 4, SIZE + 1)
        middle = min(axes.bbox.intervalx.mean(), box.x1 - width(panel.title) * size / SIZE / 2)
        x, y = figure.transFigure.inverted().transform((middle, box.y1 - SIZE - 1))
        figure.text(x, y, checked(panel.title), size=size, ha="center")
    for dimension in panel.dimensions:
        _add_dimension(axes, dimension)
    for label in panel.labels:
        _add_text(axes, label.text, label.at, label.offset)
    return axes


def _inset(box: Bbox, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> Bbox:
    x0, y0 = box.x0 + left, box.y0 + bottom
    return Bbox.from_extents(x0, y0, max(box.x1 - right, x0 + 1), max(box.y1 - top, y0 + 1))


def _place(axes: Axes, box: Bbox) -> None:
    axes.set_position(box.transformed(axes.figure.transSubfigure.inverted()))


def _set_limits(axes: Axes, panel: Panel) -> None:
    """The panel's ranges, or ranges that hold all that is drawn. One that starts at zero has no margin there."""
    marked = [label.at for label in panel.labels] + [end for line in panel.dimensions for end in _moved(line)]
    axes.update_datalim(np.reshape(marked, (-1, 2)))
    axes.autoscale_view()
    named = (-0.6, len(panel.x_names) - 0.4) if panel.x_names else None
    for given, least, set_limits in (
        (panel.x_range or named, axes.dataLim.x0, axes.set_xlim),
        (panel.y_range, axes.dataLim.y0, axes.set_ylim),
    ):
        if given and given[0] != given[1] and math.isfinite(sum(given)):
            set_limits(given)
        elif least == 0 and not panel.drawing:
            set_limits(0)


def _set_chart(axes: Axes, panel: Panel, box: Bbox, decimal_mark: str) -> None:
    """Ticks, grid and the names of the axes, with margins as wide as these need."""
    numbers = set_ticks(axes.yaxis, max(2, min(7, int(box.height / 24))), decimal_mark)
    left = max(map(width, numbers), default=0) + 6 + (LINE + 3) * bool(panel.y_label)
    across, below = box.width - left - 8, LINE + 2
    if panel.x_names:
        widest = max(map(width, panel.x_names))
        axes.set_xticks(range(len(panel.x_names)), map(checked, panel.x_names))
        axes.xaxis.grid(visible=False)
        if widest * len(panel.x_names) > 0.95 * across:
            below = min(0.6 * widest + LINE, box.height / 2)
            for name in axes.get_xticklabels():
                name.set(rotation=35, ha="right", rotation_mode="anchor")
    else:
        set_ticks(axes.xaxis, max(2, min(8, int(across / 28))), decimal_mark)
    inner = _inset(box, left, below + LINE * bool(panel.x_label), 8, 4)
    _place(axes, inner)
    axes.set_xlabel(checked(panel.x_label), size=size_to_fit(panel.x_label, inner.width), va="baseline")
    axes.set_ylabel(checked(panel.y_label), size=size_to_fit(panel.y_label, inner.height), va="baseline")
    axes.xaxis.set_label_coords(0.5, (box.y0 + 3 - inner.y0) / inner.height)
    axes.yaxis.set_label_coords((box.x0 + SIZE - inner.x0) / inner.width, 0.5)


def _add_faces(axes: Axes, faces: Faces, beside: Bbox, decimal_mark: str) -> None:
    """The coloured polygons, and their colour bar in the box `beside`."""
    values = np.ma.masked_invalid(faces.values)
    low, high = faces.value_range or ((values.min(), values.max()) if values.count() else (0, 1))
    scale = Normalize(low, high if high > low else low + (abs(low) or 1))
    edges = _COLOURS(scale(values)) * (0.75, 0.75, 0.75, 1)
    polygons = PolyCollection(
        faces.polygons, array=values, cmap=_COLOURS, norm=scale, edgecolors=edges, linewidths=0.12, clip_on=False
    )
    axes.add_collection(polygons)
    bar = axes.figure.add_axes((0, 0, 1, 1))
    _place(bar, Bbox.from_bounds(beside.x0 + 4, beside.y0 + 0.12 * beside.height, 7, 0.76 * beside.height))
    axes.figure.colorbar(polygons, cax=bar).set_label(
        checked(faces.label), size=size_to_fit(faces.label, beside.height)
    )
    set_ticks(bar.yaxis, 6, decimal_mark)


def _add_text(axes: Axes, text: str, at: Point, offset: Point) -> None:
    """Text beside a point, moved from it by `offset` points and aligned away from it."""
    across, up = map(int, np.sign(offset))
    ha, va = ("center", "left", "right")[across], ("center_baseline", "baseline", "top")[up]
    axes.annotate(checked(text), at, offset, textcoords="offset points", ha=ha, va=va, zorder=5)


def _moved(dimension: DimensionLine) -> tuple[Point, Point]:
    """The ends of the line that has the arrows."""
    (x1, y1), (x2, y2) = dimension.start, dimension.end
    ratio = dimension.offset / (math.dist(dimension.start, dimension.end) or 1)
    across, up = -(y2 - y1) * ratio, (x2 - x1) * ratio
    return (x1 + across, y1 + up), (x2 + across, y2 + up)


def _add_dimension(axes: Axes, dimension: DimensionLine) -> None:
    first, second = _moved(dimension)
    on_page = axes.transData.transform([dimension.start, dimension.end, first, second])
    along = on_page[3] - on_page[2]
    if not (length := float(np.hypot(*along))) > 0:
        return
    away = np.array([-along[1], along[0]]) / length * math.copysign(1, dimension.offset)
    leaders = axes.transData.inverted().transform(on_page + 2 * away)
    for ends in (leaders[::2], leaders[1::2]):
        axes.plot(*ends.T, color=GREY, linewidth=0.4, clip_on=False, scalex=False, scaley=False)
    arrows = {**_ARROWS, "color": INK, "linewidth": 0.3, "patchA": None}
    axes.annotate("", first, second, arrowprops=arrows, annotation_clip=False)
    middle = (first[0] + second[0]) / 2, (first[1] + second[1]) / 2
    if abs(away[0]) > 0.7 and width(dimension.text) > length:  # too short to write along
        _add_text(axes, dimension.text, middle, (math.copysign(3, away[0]), 0))
        return
    angle = 90 - (90 - math.degrees(math.atan2(along[1], along[0])) + 1e-6) % 180  # it reads from below or the right
    above = away @ (-math.sin(math.radians(angle)), math.cos(math.radians(angle))) > 0
    text = axes.annotate(checked(dimension.text), middle, tuple(3.5 * away), textcoords="offset points")
    text.set(ha="center", va="baseline" if above else "top", rotation=angle, rotation_mode="anchor")
