"""The drawing of a beam with its supports, laps, braces and loads. The beam is drawn `_LENGTH` units long."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from clauses.members.loaded.subject import LoadedMember
from clauses.spans.beam import AxialLoad, Braces, LineLoad, Load, PointLoad, Stretch
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import DimensionLine, Label, Panel, Plot, Point, Series
from reports.content.spans.wording import POSITION

_LENGTH = 100.0
_FLANGE, _LAP, _SUPPORT = 0.7, 1.1, 2.2
_FIRST_BAND, _BAND, _BAND_GAP = 3.5, 3.8, 1.3
_ARROWS_EVERY, _HEAD = 4.0, 0.8
_ROOM_FOR_A_LENGTH = 13.0
_MM_PER_UNIT, _MARGINS = 1.3, 22.0
_LOAD_COLOUR, _BRACE_COLOUR, _LAP_COLOUR = 1, 2, 3

Stroke = Sequence[Point]


def beam_figure(member: LoadedMember, style: Style) -> Figure:
    """Return the beam, with a band above it for each kind of load."""
    layout, beam = member.layout, member.layout.beam
    scale = _LENGTH / beam.length
    outline = [(0.0, -_FLANGE), (_LENGTH, -_FLANGE), (_LENGTH, _FLANGE), (0.0, _FLANGE), (0.0, -_FLANGE)]
    series = [_series([outline, *_supports(member, scale)], 0)]
    if beam.laps:
        laps = [_box(lap.start * scale, lap.end * scale, -_LAP, _LAP) for lap in beam.laps]
        series.append(_series(laps, _LAP_COLOUR, style.say("Lap")))
    series += _braces(member.top, 1, scale, style)
    series += _braces(layout.bottom, -1, scale, style)

    labels = []
    kinds = list(dict.fromkeys(load.kind for load in layout.loads))
    for number, kind in enumerate(kinds):
        base = _FIRST_BAND + number * (_BAND + _BAND_GAP)
        series += _band([load for load in layout.loads if load.kind == kind], base, scale, member)
        labels.append(Label((-1.0, base + _BAND / 2), kind, (-4.0, 0.0)))
    labels += [Label((at * scale, -3.2), f"R{number}", (0.0, -2.0)) for number, at in enumerate(beam.supports, 1)]

    top, bottom = _FIRST_BAND + len(kinds) * (_BAND + _BAND_GAP), -10.0
    panel = Panel(
        tuple(series),
        x_range=(-11.0, _LENGTH + 4),
        drawing=True,
        labels=tuple(labels),
        dimensions=tuple(_dimensions(member, scale, style)),
    )
    plot = Plot((panel,), height=_MARGINS + _MM_PER_UNIT * (top - bottom), decimal_mark=style.decimal_mark)
    caption = (
        "The member and its loads, each kind to its own scale. Its spans and overhangs are numbered from the left."
    )
    sentences = [style.say(caption)]
    if short := _short_lengths(member, scale, style):
        sentences.append(style.say("Lengths of the short ones: {lengths}.", lengths="; ".join(short)))
    return Figure(plot, " ".join(sentences))


def _series(strokes: Iterable[Stroke], colour: int, label: str = "") -> Series:
    points = [point for stroke in strokes for point in (*stroke, (math.nan, math.nan))]
    x, y = zip(*points, strict=True)
    return Series(x, y, "line", colour, label)


def _box(left: float, right: float, low: float, high: float) -> Stroke:
    return [(left, low), (right, low), (right, high), (left, high), (left, low)]


def _supports(member: LoadedMember, scale: float) -> Iterator[Stroke]:
    beam = member.layout.beam
    walls = {0.0: -1 if beam.fixed_left else 0, beam.length: 1 if beam.fixed_right else 0}
    for support in beam.supports:
        x, outward = support * scale, walls.get(support, 0)
        if outward:
            yield [(x, -2.8), (x, 2.8)]
            yield from ([(x, y), (x + outward, y - 1)] for y in (-1.8, -0.65, 0.5, 1.65, 2.8))
        else:
            foot = -_FLANGE - _SUPPORT
            yield [(x, -_FLANGE), (x - 1.3, foot), (x + 1.3, foot), (x, -_FLANGE)]


def _braces(braces: Braces, side: int, scale: float, style: Style) -> Iterator[Series]:
    """Yield the marks of one flange's braces. `side` is 1 for the top and -1 for the bottom."""
    y = side * (_LAP + 0.5)
    if braces.continuous:
        yield Series((0.0, _LENGTH), (y, y), "dashed", _BRACE_COLOUR, style.say("Flange held continuously"))
    elif braces.positions:
        x = tuple(position * scale for position in braces.positions)
        yield Series(x, (y,) * len(x), "points", _BRACE_COLOUR, style.say("Brace"))


def _arrow(tail: Point, tip: Point) -> Stroke:
    along = np.subtract(tip, tail)
    back = -along / np.hypot(*along) * _HEAD
    across = np.array([-back[1], back[0]]) * 0.4
    left, right = ((float(x), float(y)) for x, y in (tip + back + across, tip + back - across))
    return [tail, tip, left, tip, right]


def _across(x: float, base: float, height: float) -> Stroke:
    """Return an arrow that stands on `base`. It points down for a positive height, and up for a negative one."""
    ends = (x, base + abs(height)), (x, base)
    return _arrow(*ends) if height > 0 else _arrow(*ends[::-1])


def _band(loads: Sequence[Load], base: float, scale: float, member: LoadedMember) -> Iterator[Series]:
    """Yield one kind's spread loads, drawn as their sum, and its forces, which stand out in another colour."""
    spread = [load for load in loads if isinstance(load, LineLoad)]
    forces = list(_forces(loads, base, scale, member))
    yield _series([[(0.0, base), (_LENGTH, base)]], -1)
    if spread:
        yield _series(_spread(spread, base, 0.6 * _BAND if forces else _BAND, scale), _LOAD_COLOUR)
    if forces:
        yield _series(forces, 0)


def _forces(loads: Sequence[Load], base: float, scale: float, member: LoadedMember) -> Iterator[Stroke]:
    for load in loads:
        if isinstance(load, PointLoad):
            yield _across(load.position * scale, base, math.copysign(_BAND, load.force))
        elif isinstance(load, AxialLoad):
            y, supports = base + 0.8 * _BAND, member.layout.beam.supports
            for outer, inward in ((supports[0] * scale, 6), (supports[-1] * scale, -6)):
                ends = (outer, y), (outer + inward, y)
                yield _arrow(*ends) if load.force > 0 else _arrow(*ends[::-1])


def _spread(loads: Sequence[LineLoad], base: float, height: float, scale: float) -> Iterator[Stroke]:
    edges = sorted({edge for load in loads for edge in load.stretch})
    pieces = []
    for start, end in pairwise(edges):
        positions = np.linspace(start, end, 2 + int((end - start) * scale / _ARROWS_EVERY))
        over = [load for load in loads if load.stretch.start <= start and end <= load.stretch.end]
        intensities = [np.interp(positions, load.stretch, (load.first, load.last)) for load in over]
        if over:
            pieces.append((positions * scale, np.sum(intensities, axis=0)))
    greatest = max((np.abs(intensity).max() for _, intensity in pieces), default=0.0) or 1.0
    for positions, intensity in pieces:
        points = list(zip(positions.tolist(), (intensity * height / greatest).tolist(), strict=True))
        yield [(points[0][0], base), *((x, base + abs(rise)) for x, rise in points), (points[-1][0], base)]
        yield from (_across(x, base, rise) for x, rise in points if abs(rise) > _HEAD)


def _dimensions(member: LoadedMember, scale: float, style: Style) -> Iterator[DimensionLine]:
    """Yield each part's number, with its length where there is room for it."""
    for number, part in enumerate(member.layout.beam.parts, 1):
        text = _numbered(number, part, style) if part.length * scale > _ROOM_FOR_A_LENGTH else f"({number})"
        yield DimensionLine((part.start * scale, -6.0), (part.end * scale, -6.0), -1.5, text)


def _numbered(number: int, part: Stretch, style: Style) -> str:
    return f"({number}) {style.text(POSITION, part.length)}"


def _short_lengths(member: LoadedMember, scale: float, style: Style) -> list[str]:
    """Return the number and the length of each part that is too short to be dimensioned in the drawing."""
    parts = enumerate(member.layout.beam.parts, 1)
    return [_numbered(number, part, style) for number, part in parts if part.length * scale <= _ROOM_FOR_A_LENGTH]
