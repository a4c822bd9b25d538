"""The figures of a collapse analysis: the load against the shortening, and the column at its peak load."""

from __future__ import annotations

import math

import numpy as np

from clauses.collapse.comparison import VARIABLES, Comparison
from clauses.sections.polyline import Array
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import Faces, Panel, Plot, Series
from reports.runs.calculix.analysis import Analysis, Trial

# The drawn column is at most so many times longer than its section is large.
_LONGEST = 6.0
# Movements are magnified until the greatest is about this share of the section's size.
_MOVEMENT = 0.15
# The column is seen from above its open side, and a little from its loaded end.
_TILT, _TURN = math.radians(30), math.radians(25)


def _xy(points: Array) -> tuple[tuple[float, ...], tuple[float, ...]]:
    x, y = np.round(points, 6).T.tolist()
    return tuple(x), tuple(y)


def path_figure(analysis: Analysis, comparison: Comparison | None, style: Style) -> Figure:
    """Each run's curve, with the collapse load and each method's strength if there is a `comparison`."""
    length, force = style.unit(VARIABLES["L"]), style.unit(VARIABLES["P_collapse"])
    scale, lowest = np.array([length.factor, force.factor]), analysis.lowest if comparison else None
    paths = [analysis.path(trial.run) / scale for trial in analysis.trials]
    series = []
    for number, (trial, path) in enumerate(zip(analysis.trials, paths, strict=True), 1):
        if trial is lowest:
            series.append(Series(*_xy(path), "thick", 0, style.say("Run {number}", number=number)))
            series.append(Series(*_xy(path[[path[:, 1].argmax()]]), "cross", 1, style.say("Collapse")))
        else:
            series.append(Series(*_xy(path), "line", -1))
    ends = (0.0, round(max(float(path[:, 0].max()) for path in paths), 6))
    for colour, prediction in enumerate(comparison.predictions if comparison else (), 2):
        level = round(prediction.strength / force.factor, 6)
        series.append(Series(ends, (level, level), "dashed", colour, style.say(prediction.method.title)))
    panel = Panel(
        tuple(series),
        x_label=style.say("Shortening, {unit}", unit=length.pretty),
        y_label=style.say("Load, {unit}", unit=force.pretty),
    )
    caption = style.say("Load against shortening, by the solver.")
    if lowest:
        caption += " " + style.say("Grey curves are the other runs, and dashed lines the methods' nominal strengths.")
    return Figure(Plot((panel,), width=140, height=68, decimal_mark=style.decimal_mark), caption)


def shape_figure(analysis: Analysis, trial: Trial, style: Style) -> Figure:
    """The whole column at the trial's peak, coloured by stress, beside its section that has moved the most."""
    model, stress = analysis.model, style.unit(VARIABLES["f_y"])
    points, movements = analysis.shapes(trial)
    size, sideways = float(np.ptp(model.mesh.section, axis=0).max()), np.hypot(movements[..., 0], movements[..., 1])
    magnified = max(1, round(_MOVEMENT * size / max(float(sideways.max()), 1e-3 * size)))
    points[..., :2] += magnified * movements[..., :2]
    section, stresses = points[sideways.max(axis=1).argmax(), :, :2], analysis.stresses(trial) / stress.factor
    if model.half:
        mirrored = points[-2::-1] * [1, 1, -1] + [0, 0, model.column.L]
        points, stresses = np.concatenate([points, mirrored]), np.concatenate([stresses, stresses[::-1]])
    shortened = max(1, round(model.column.L / size / _LONGEST))
    x, y, z = np.moveaxis(points / [1, 1, shortened], -1, 0)
    towards = x * math.cos(_TURN) - z * math.sin(_TURN)
    right, up = z * math.cos(_TURN) + x * math.sin(_TURN), y * math.cos(_TILT) - towards * math.sin(_TILT)
    seen = np.stack([right, up, towards * math.cos(_TILT) + y * math.sin(_TILT)], axis=-1)
    # The column is turned in the picture's plane so that it lies level.
    slope = math.atan2(math.sin(_TURN) * math.sin(_TILT), math.cos(_TURN))
    seen[..., :2] = seen[..., :2] @ np.array([[math.cos(slope), -math.sin(slope)], [math.sin(slope), math.cos(slope)]])
    cells = np.stack([seen[:-1, :-1], seen[:-1, 1:], seen[1:, 1:], seen[1:, :-1]], axis=2).reshape(-1, 4, 3)
    order = np.argsort(cells[..., 2].mean(axis=1), kind="stable")
    faces = Faces(
        tuple(tuple(map(tuple, cell)) for cell in cells[order, :, :2].round(2).tolist()),
        tuple(stresses.ravel()[order].round(3).tolist()),
        style.say("Von Mises stress, {unit}", unit=stress.pretty),
        (0.0, model.column.f_y / stress.factor),
    )
    outlines = (Series(*_xy(model.mesh.section), "dashed", -1), Series(*_xy(section), "line", 0))
    panels = (Panel(outlines, drawing=True), Panel((), drawing=True, share=4.5, faces=faces))
    caption = style.say(
        "The column at its collapse load, by the solver, and the section that has moved the most. Four cells make an "
        "element. Movements are drawn at {magnified}:1, and the length at 1:{shortened}.",
        magnified=magnified,
        shortened=shortened,
    )
    return Figure(Plot(panels, height=55, decimal_mark=style.decimal_mark), caption)
