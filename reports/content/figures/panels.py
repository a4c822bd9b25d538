"""Draws one panel: a chart with its axes, or a drawing with its dimensions."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reports.content.figures.model import DimensionLine, Panel, Point, Series
from reports.content.figures.scales import Scale
from reports.content.figures.series import colour, style
from reports.content.figures.sheet import INK, SIZE, Box, Sheet, text_width

_GRID = "#e2e5e9"
_LINES = "#5f6670"
_LINE_OF_TEXT = 11.0
_ARROW = 4.0


@dataclass(frozen=True)
class _Frame:
    """The part of the sheet that the data's ranges fill."""

    box: Box
    x: Scale
    y: Scale

    def place(self, point: Point) -> Point:
        box = self.box
        return float(self.x.place(point[0], box.left, box.right)), float(self.y.place(point[1], box.bottom, box.top))

    def holds(self, point: Point) -> bool:
        box = self.box
        return box.left - 0.5 <= point[0] <= box.right + 0.5 and box.bottom - 0.5 <= point[1] <= box.top + 0.5


def draw_panel(sheet: Sheet, panel: Panel, box: Box, decimal_mark: str) -> None:
    inner = box._replace(top=box.top - _LINE_OF_TEXT - 1) if panel.title else box
    frame = _drawing_frame(panel, inner) if panel.drawing else _axes(sheet, panel, inner, decimal_mark)
    size = _size_to_fit(panel.title, box.width - 4, SIZE + 1)
    half = text_width(panel.title, size) / 2
    middle = min((frame.box.left + frame.box.right) / 2, box.right - half)
    sheet.text((middle, box.top - 2), panel.title, (0.5, 1), size)
    for series in panel.series:
        _series(sheet, series, frame, clipped=not panel.drawing)
    for dimension in panel.dimensions:
        _dimension(sheet, dimension, frame)
    for label in panel.labels:
        x, y = at = frame.place(label.at)
        if frame.holds(at):
            across, up = label.offset
            sheet.text((x + across, y + up), label.text, ((1 - np.sign(across)) / 2, (1 - np.sign(up)) / 2))


def _size_to_fit(text: str, room: float, size: float = SIZE) -> float:
    return max(4.0, min(size, room / (text_width(text, 1) or 1)))


def _extents(panel: Panel) -> tuple[list[float], list[float]]:
    points = [label.at for label in panel.labels]
    points += [end for dimension in panel.dimensions for end in _moved(dimension)]
    xs, ys = [x for x, _ in points], [y for _, y in points]
    for series in panel.series:
        half = _bar_width(series) / 2 if series.kind == "bars" else 0
        xs += [x + side for x in series.x for side in (-half, half)] if half else series.x
        ys += (*series.y, 0.0) if half else series.y
    return xs, ys


def _drawing_frame(panel: Panel, box: Box) -> _Frame:
    """The largest frame with equal scales, in the middle of the box."""
    xs, ys = _extents(panel)
    x, y = Scale.around(xs, panel.x_range), Scale.around(ys, panel.y_range)
    spans = abs(x.high - x.low), abs(y.high - y.low)
    scale = max(1e-12, min((box.width - 2 * _LINE_OF_TEXT) / spans[0], (box.height - 2 * _LINE_OF_TEXT) / spans[1]))
    spare = (box.width - scale * spans[0]) / 2, (box.height - scale * spans[1]) / 2
    return _Frame(Box(box.left + spare[0], box.bottom + spare[1], box.right - spare[0], box.top - spare[1]), x, y)


def _axes(sheet: Sheet, panel: Panel, box: Box, decimal_mark: str) -> _Frame:
    xs, ys = _extents(panel)
    named_range = (-0.6, len(panel.x_names) - 0.4) if panel.x_names else None
    x = Scale.around(xs, panel.x_range or named_range, log=panel.log_x)
    y = Scale.around(ys, panel.y_range)
    y_ticks = y.ticks(max(2, min(7, int(box.height / 24))), decimal_mark)
    left = box.left + max(map(text_width, y_ticks.values()), default=0) + 6 + _LINE_OF_TEXT * bool(panel.y_label)
    right = box.right - 8
    x_ticks: dict[float, str] = dict(enumerate(panel.x_names))
    x_ticks = x_ticks or x.ticks(max(2, min(8, int((right - left) / 28))), decimal_mark)
    widest = max(map(text_width, panel.x_names), default=0)
    slanted = widest * len(panel.x_names) > 0.95 * (right - left)
    below = min(0.6 * widest + _LINE_OF_TEXT, box.height / 2) if slanted else _LINE_OF_TEXT + 1
    bottom, top = box.bottom + below + _LINE_OF_TEXT * bool(panel.x_label), box.top - 4

    across = {float(x.place(value, left, right)): text for value, text in x_ticks.items()}
    up = {float(y.place(value, bottom, top)): text for value, text in y_ticks.items()}
    grid = [((left, at), (right, at)) for at in up] + [((at, bottom), (at, top)) for at in across if not panel.x_names]
    sheet.segments(grid, color=_GRID, linewidth=0.5, zorder=1)
    marks = [((left - 2, at), (left, at)) for at in up] + [((at, bottom - 2), (at, bottom)) for at in across]
    sheet.segments(
        [((left, top), (left, bottom)), ((left, bottom), (right, bottom)), *marks], color=_LINES, linewidth=0.6
    )
    for at, text in across.items():
        sheet.text((at, bottom - 4.5), text, (1 if slanted else 0.5, 1), angle=35 if slanted else 0)
    for at, text in up.items():
        sheet.text((left - 4, at), text, (1, 0.5))
    sheet.text(((left + right) / 2, box.bottom + 3), panel.x_label, (0.5, 0), _size_to_fit(panel.x_label, right - left))
    sheet.text(
        (box.left + 2, (bottom + top) / 2), panel.y_label, (0.5, 1), _size_to_fit(panel.y_label, top - bottom), 90
    )
    return _Frame(Box(left, bottom, right, top), x, y)


def _bar_width(series: Series) -> float:
    return min((b - a for a, b in pairwise(sorted(set(series.x)))), default=1.0)


def _series(sheet: Sheet, series: Series, frame: _Frame, *, clipped: bool) -> None:
    box = frame.box
    if series.kind == "bars":
        half = 0.47 * _bar_width(series)
        for x, y in zip(series.x, series.y, strict=True):
            corners = [frame.place(point) for point in ((x - half, 0), (x + half, 0), (x + half, y), (x - half, y))]
            if np.isfinite(corners).all():
                sheet.polygon(np.clip(corners, box[:2], box[2:]).tolist(), colour(series))
        return
    xs, ys = frame.x.place(series.x, box.left, box.right), frame.y.place(series.y, box.bottom, box.top)
    look = style(series)
    if "marker" in look:  # a marker on the frame's edge is drawn whole
        inside = [frame.holds(point) for point in zip(xs, ys, strict=True)]
        sheet.line(xs[inside], ys[inside], **look)
    else:
        sheet.line(xs, ys, box if clipped else None, **look)


def _moved(dimension: DimensionLine) -> tuple[Point, Point]:
    (x1, y1), (x2, y2) = dimension.start, dimension.end
    ratio = dimension.offset / (math.dist(dimension.start, dimension.end) or 1)
    across, up = -(y2 - y1) * ratio, (x2 - x1) * ratio
    return (x1 + across, y1 + up), (x2 + across, y2 + up)


def _dimension(sheet: Sheet, dimension: DimensionLine, frame: _Frame) -> None:
    start, end, first, second = (complex(*frame.place(p)) for p in (dimension.start, dimension.end, *_moved(dimension)))
    if not abs(second - first) > 0:
        return
    along = (second - first) / abs(second - first)
    away = along * (1j if dimension.offset >= 0 else -1j)
    lines = [(first, second), (start + 2 * away, first + 2 * away), (end + 2 * away, second + 2 * away)]
    sheet.segments([(_point(a), _point(b)) for a, b in lines], color=_LINES, linewidth=0.4)
    inward = along if abs(second - first) > 2.5 * _ARROW else -along
    for tip, back in ((first, inward), (second, -inward)):
        sheet.polygon([_point(tip + back * _ARROW * corner) for corner in (0, 1 + 0.25j, 1 - 0.25j)], INK)
    middle = _point((first + second) / 2 + 3 * away)
    if abs(away.real) > 0.7 and text_width(dimension.text) > abs(second - first):  # too short to write along
        sheet.text(middle, dimension.text, (0 if away.real > 0 else 1, 0.5))
        return
    reading = along if along.real > 1e-9 or (along.real > -1e-9 and along.imag > 0) else -along
    angle = math.degrees(math.atan2(reading.imag, reading.real))
    sheet.text(middle, dimension.text, (0.5, 0 if (away / reading).imag > 0 else 1), angle=angle)


def _point(number: complex) -> Point:
    return number.real, number.imag
