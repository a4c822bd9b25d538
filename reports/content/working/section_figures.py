"""The drawing of a section, and its signature curve with the chosen points and their mode shapes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from clauses.core.rule import Step
from clauses.inputs.member import Inputs
from clauses.sections.outline import Outline
from clauses.sections.properties import section_properties
from clauses.steel.analyses import Buckle
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import DimensionLine, Label, Panel, Plot, Point, Series

_MODE_SIZE = 0.09
_GAP = 0.09

LOADINGS = {
    "compression": "uniform compression",
    "x": "bending about x, with the stress at the outer face",
    "web": "bending about y that compresses the web, with the stress at the farthest face",
    "tips": "bending about y that compresses the tips, with the stress at the farthest face",
}


def _series(points: np.ndarray, kind: str, colour: int, label: str = "") -> Series:
    x, y = np.round(points, 6).T.tolist()
    return Series(tuple(x), tuple(y), kind, colour, label)  # type: ignore[arg-type]


def _point(at: np.ndarray) -> Point:
    return float(at[0]), float(at[1])


def _dimensions(outline: Outline, behind: float, inputs: Inputs, style: Style) -> Iterator[DimensionLine]:
    """The given sizes, on the upper half. Each line is as long as its size, so an out-to-out one passes the corners.

    `behind` is how far the shear centre lies to the left of the web.
    """
    points, variables = np.array(outline.points), inputs.library.variables
    gap = _GAP * float(np.ptp(points, axis=0).max())
    if outline.shape == "custom":
        (left, low), (right, high) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        yield DimensionLine((left, low), (left, high), gap, style.text(variables["b_w"], high - low))
        yield DimensionLine((left, high), (right, high), gap, style.text(variables["b_w"], right - left))
        return
    last = len(outline.names) - 1
    for index in range(last // 2, last + 1):
        name, (start, end) = outline.names[index], points[index : index + 2]
        if name in inputs.values:
            along = (end - start) / np.hypot(*(end - start))
            extra = inputs.values[name] - np.hypot(*(end - start))
            before = extra if index == last else extra / 2
            text = f"{style.symbol_text(variables[name])} = {style.text(variables[name], inputs.values[name])}"
            reach = gap + (behind if name == "b_w" else 0)
            side = -1 if (outline.shape, name) in (("hat", "b_s"), ("rack", "b_r"), ("rack", "b_t")) else 1
            yield DimensionLine(
                _point(start - before * along), _point(end + (extra - before) * along), side * reach, text
            )


def _pair_figure(outline: Outline, inputs: Inputs, style: Style) -> Figure:
    """Return the drawing of two channels in contact, with the sizes of one."""
    channel, built_up = outline.centreline(), inputs.choices["built_up"]
    width = float(channel[:, 0].max())
    contact = -outline.t / 2
    if built_up == "boxed":
        contact = width if outline.shape == "channel" else width + outline.t / 2
    other = np.column_stack([2 * contact - channel[:, 0], channel[:, 1]])
    reach = 0.56 * float(np.ptp(channel[:, 1]))
    axes = np.array([[contact, -reach], [contact, 0], [contact + 1.3 * width, 0]])
    series = (_series(channel, "thick", 0), _series(other, "thick", 0), _series(axes, "dashed", -1))
    labels = (Label(_point(axes[0]), "y", (3, -2)), Label(_point(axes[2]), "x", (2, 0)))
    behind = max(0.0, -float(other[:, 0].min()))
    dimensions = list(_dimensions(outline, behind, inputs, style))
    if built_up == "boxed" and outline.shape != "channel":  # the lip's size stands clear of the other channel
        dimensions[-1] = replace(dimensions[-1], offset=dimensions[-1].offset + width)
    panel = Panel(series, drawing=True, labels=labels, dimensions=tuple(dimensions))
    variables = inputs.library.variables
    caption = style.say(
        "Two channels, {arrangement}. Sizes are {measured}; t = {t}, inside radius {r_i}. "
        "The properties that the solver finds are those of one channel.",
        arrangement=style.say(built_up),
        measured=style.say(inputs.choices["dimensions"]),
        t=style.text(variables["t"], outline.t),
        r_i=style.text(variables["r_i"], outline.r_i),
    )
    return Figure(Plot((panel,), width=110, height=62, decimal_mark=style.decimal_mark), caption)


def section_figure(outline: Outline, inputs: Inputs, style: Style) -> Figure:
    """The drawing of a section, with its sizes, centroid and shear centre."""
    if "built_up" in inputs.choices:
        return _pair_figure(outline, inputs, style)
    found, variables = section_properties(outline), inputs.library.variables
    centroid = np.array([found.x_c, found.y_c])
    centre = centroid + np.array([found.x_0, found.y_0])
    arm = 1.6 * _GAP * float(np.ptp(outline.points, axis=0).max())
    axes = centroid + np.array([[arm, 0], [0, 0], [0, arm]])
    together = np.hypot(found.x_0, found.y_0) < arm / 4
    series = (
        _series(outline.centreline(), "thick", 0),
        _series(axes, "line", -1),
        _series(centroid[None], "cross", 1),
        _series(centre[None], "open-points", 2),
    )
    labels = (
        Label(_point(centroid), "C", (4, -4)),
        Label(_point(centre), "S", (-4, 4) if together else (0, -5)),
        Label(_point(axes[0]), "x", (2, 0)),
        Label(_point(axes[2]), "y", (3, 2)),
    )
    behind = max(0.0, -float(centre[0]))
    panel = Panel(series, drawing=True, labels=labels, dimensions=tuple(_dimensions(outline, behind, inputs, style)))
    caption = style.say(
        "The section, with its centroid C and shear centre S. Sizes are {measured}; t = {t}, inside radius {r_i}.",
        measured=style.say(inputs.choices["dimensions"]),
        t=style.text(variables["t"], outline.t),
        r_i=style.text(variables["r_i"], outline.r_i),
    )
    if (angle := inputs.values.get("theta", math.pi / 2)) != math.pi / 2:
        caption += " " + style.say("The lips turn by {angle}.", angle=style.text(variables["theta"], angle))
    return Figure(Plot((panel,), width=110, height=48, decimal_mark=style.decimal_mark), caption)


def signature_figure(steps: Iterable[Step], inputs: Inputs, style: Style) -> list[Figure]:
    """A list with the figure of the signature curve, or an empty one if no step read a stress off a curve."""
    picks = [step for step in steps if isinstance(step.record, Buckle) and step.rule.variable.mode]
    if not picks:
        return []
    signature, variables = picks[0].record.signature, inputs.library.variables
    length, stress = style.unit(variables["L_crd"]), style.unit(variables["f_L"])
    scale = np.array([length.factor, stress.factor])
    series = [_series(np.column_stack([signature.half_wavelengths, signature.stresses]) / scale, "line", 0)]
    shapes = []
    for colour, step in enumerate(picks, 1):
        mode, name = step.record.mode, style.say(step.rule.variable.mode)
        at = style.text(variables["L_crd"], mode.half_wavelength)
        label = f"{name}: {style.text(step.rule.variable, mode.stress)}, {at}"
        series.append(_series(np.array([[mode.half_wavelength, mode.stress]]) / scale, "points", colour, label))
        moved = signature.mesh + _MODE_SIZE * np.ptp(signature.mesh, axis=0).max() * mode.shape
        shapes.append(
            Panel((_series(signature.mesh, "dashed", -1), _series(moved, "line", colour)), name, drawing=True)
        )
    curve = Panel(
        tuple(series),
        style.say("Signature curve"),
        style.say("Half-wavelength, {unit}", unit=length.pretty),
        style.say("Buckling stress, {unit}", unit=stress.pretty),
        y_range=(0, 2.5 * max(step.value for step in picks) / stress.factor),
        log_x=True,
        share=3.6,
    )
    caption = style.say(
        "Finite strip analysis by {solver}: {strips} strips, {nodes} nodes, {loading}, one half-wave.",
        solver=signature.solver,
        strips=signature.strips,
        nodes=signature.nodes,
        loading=style.say(LOADINGS[signature.loading]),
    )
    return [Figure(Plot((curve, *shapes), height=50, decimal_mark=style.decimal_mark), caption)]
