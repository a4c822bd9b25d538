"""A result over two inputs, as a surface in parallel projection. It is seen from its lowest corner."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from reports.content.figures.model import Faces, Label, Panel, Point, Series

_ACROSS, _BACK, _UP = 0.78, 0.27, 0.72  # how far the box's edges reach on the page
_TICK = 0.025


def surface_panel(x: np.ndarray, y: np.ndarray, z: np.ndarray, labels: tuple[str, str, str], mark: str) -> Panel:
    """Return the drawing of `z[i, j]` over `x[i]` and `y[j]`, with the axes' `labels` and the decimal `mark`."""
    if z[-1].mean() < z[0].mean():
        x, z = x[::-1], z[::-1]
    if z[:, -1].mean() < z[:, 0].mean():
        y, z = y[::-1], z[:, ::-1]
    floor, top = min(0.0, float(z.min())), float(z.max())
    top = top if top > floor else floor + 1
    u, v, w = (x - x[0]) / (x[-1] - x[0]), (y - y[0]) / (y[-1] - y[0]), (z - floor) / (top - floor)

    polygons, heights = [], []
    for i, j in sorted(product(range(x.size - 1), range(y.size - 1)), key=sum, reverse=True):  # far faces first
        corners = ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))
        polygons.append(tuple(_on_page(u[a], v[b], w[a, b]) for a, b in corners))
        heights.append(float(z[i : i + 2, j : j + 2].mean()))

    lines = [
        (_on_page(1, 0, w[-1, 0]), _on_page(1, 0, 0), _on_page(0, 0, 0), _on_page(0, 1, 0), _on_page(0, 1, 1)),
        (_on_page(0, 0, 0), _on_page(0, 0, w[0, 0])),
    ]
    texts = [
        Label(_on_page(0.5, 0, 0), labels[0], (20, -16)),
        Label(_on_page(0, 0.5, 0), labels[1], (-20, -16)),
        Label(_on_page(0, 1, 1), labels[2], (0, 8)),
    ]
    for share, text in _ticks(x[0], x[-1], mark):
        lines.append((_on_page(share, 0, 0), _on_page(share, -_TICK, 0)))
        texts.append(Label(lines[-1][1], text, (1, -2)))
    for share, text in _ticks(y[0], y[-1], mark):
        lines.append((_on_page(0, share, 0), _on_page(-_TICK, share, 0)))
        texts.append(Label(lines[-1][1], text, (-1, -2)))
    for share, text in _ticks(floor, top, mark):
        if share > 0:  # the foot of this axis is the end of another, which has its own number there
            left, height = _on_page(0, 1, share)
            lines.append(((left, height), (left - _TICK, height)))
            texts.append(Label(lines[-1][1], text, (-2, 0)))
    series = tuple(Series(tuple(at[0] for at in line), tuple(at[1] for at in line), "line", -1) for line in lines)
    faces = Faces(tuple(polygons), tuple(heights), labels[2], (float(z.min()), float(z.max())))
    return Panel(series, drawing=True, labels=tuple(texts), faces=faces)


def _on_page(u: float, v: float, w: float) -> Point:
    """Return where a point of the unit box is drawn. The corner at the origin is the nearest."""
    return float(_ACROSS * (u - v)), float(_BACK * (u + v) + _UP * w)


def _ticks(start: float, end: float, mark: str) -> Iterator[tuple[float, str]]:
    """Yield round numbers between the two ends, each with its share of the way from `start`."""
    from matplotlib.ticker import MaxNLocator

    for value in MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(min(start, end), max(start, end)):
        share = float((value - start) / (end - start))
        if 0 <= round(share, 9) <= 1:
            yield share, f"{value + 0.0:g}".replace(".", mark).replace("-", "−")
