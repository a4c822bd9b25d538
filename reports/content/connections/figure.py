"""The drawing of a connection's pattern on each of its sheets. The force runs along x."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence

from clauses.checks.connection.variables import SHEETS
from clauses.members.results import Assessment
from clauses.variables import VARIABLES
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import DimensionLine, Label, Panel, Plot, Point, Series

_BREAK = (math.nan, math.nan)
_RUN_ON = 4
"""How far a sheet is drawn beyond the fasteners where it has no edge, in diameters."""
_SIDES_OF_A_HOLE = 20


def size_text(size: float, style: Style) -> str:
    """Return a length in mm as short text in the report's unit."""
    unit = style.unit(VARIABLES["d_f"])
    return style.plain(f"{size / unit.factor:.4g}", unit.pretty)


def pattern_figure(connection: Assessment, style: Style) -> Figure:
    """Return the drawing of the fasteners on each sheet, to scale."""
    values: dict[str, float] = {}
    for result in connection.checks.values():
        values |= result.calculator.values
    panels = tuple(_Sheet(i, values, style).panel() for i in SHEETS)
    caption = style.say(
        "The fasteners on each sheet, which is turned so that any shear acts to the left. Sheet 1 is under their "
        "heads. A full line is an edge, and a sheet goes on past a dashed one."
    )
    return Figure(Plot(panels, height=48, decimal_mark=style.decimal_mark), caption)


def _series(points: Sequence[Point], kind: str, colour: int = 0) -> Series:
    x, y = zip(*((round(x, 6), round(y, 6)) for x, y in points), strict=True)
    return Series(x, y, kind, colour)  # type: ignore[arg-type]


class _Sheet:
    """One sheet with its end on the right. The first fastener of the lowest line is at the origin."""

    def __init__(self, number: int, values: Mapping[str, float], style: Style) -> None:
        self.number, self.values, self.style = number, values, style
        self.diameter = values["d_f"]
        self.xs = [index * values.get("s_along", 0) for index in range(round(values.get("n_along", 1)))]
        self.ys = [index * values.get("s_across", 0) for index in range(round(values.get("n_across", 1)))]
        self.end, self.edge, self.width = (values.get(f"{key}_{number}") for key in ("end", "edge", "width"))
        run_on = _RUN_ON * self.diameter
        self.left, self.right = -run_on, self.xs[-1] + (self.end or run_on)
        self.bottom = -(self.edge or run_on)
        self.top = self.bottom + self.width if self.width else self.ys[-1] + run_on
        self.gap = 0.12 * max(self.top - self.bottom, (self.right - self.left) / 2)

    def panel(self) -> Panel:
        """Return the sheet's drawing."""
        style = self.style
        thickness = size_text(self.values[f"t_{self.number}"], style)
        series = [*self._outline(), _series(list(self._holes()), "line", 1)]
        labels = [Label((self.right + 4.5 * self.gap, 0), "")]  # keeps room for the sizes on the right
        if "V_u" in self.values:
            arrow, tip = self._arrow()
            series.append(_series(arrow, "line", 2))
            labels.append(Label(tip, "V", (-3, 0)))
        return Panel(
            tuple(series),
            title=style.say("Sheet {number}, {thickness} thick", number=self.number, thickness=thickness),
            drawing=True,
            labels=tuple(labels),
            dimensions=tuple(self._dimensions()),
        )

    def _outline(self) -> Iterator[Series]:
        left, right, bottom, top = self.left, self.right, self.bottom, self.top
        sides = (
            ((left, bottom), (right, bottom), self.edge),
            ((right, bottom), (right, top), self.end),
            ((right, top), (left, top), self.width),
            ((left, top), (left, bottom), None),
        )
        for start, end, distance in sides:
            yield _series([start, end], "line") if distance else _series([start, end], "dashed", -1)

    def _holes(self) -> Iterator[Point]:
        angles = [2 * math.pi * side / _SIDES_OF_A_HOLE for side in range(_SIDES_OF_A_HOLE + 1)]
        radius = self.diameter / 2
        for x in self.xs:
            for y in self.ys:
                yield from ((x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles)
                yield _BREAK

    def _arrow(self) -> tuple[list[Point], Point]:
        """Return the lines of the shear's arrow, which pulls the sheet away from its end, and its tip."""
        y, barb = self.ys[-1] / 2 + self.values.get("arm", 0), self.gap / 3
        tail, tip = (self.left, y), (self.left - (3.5 if "arm" in self.values else 1.5) * self.gap, y)
        return [tail, tip, (tip[0] + barb, y + barb / 2), _BREAK, tip, (tip[0] + barb, y - barb / 2)], tip

    def _dimensions(self) -> Iterator[DimensionLine]:
        style, gap, last_x, last_y = self.style, self.gap, self.xs[-1], self.ys[-1]
        if last_x:
            yield DimensionLine((0, self.top), (last_x, self.top), gap, self._spaces(self.xs))
        if self.end:
            yield DimensionLine((last_x, self.bottom), (self.right, self.bottom), -gap, size_text(self.end, style))
        if last_y:
            yield DimensionLine((self.right, 0), (self.right, last_y), -2.6 * gap, self._spaces(self.ys))
        if self.edge:
            yield DimensionLine((self.right, self.bottom), (self.right, 0), -gap, size_text(self.edge, style))
        if "arm" in self.values:
            arm = self.values["arm"]
            yield DimensionLine((self.left, last_y / 2), (self.left, last_y / 2 + arm), gap, size_text(arm, style))

    def _spaces(self, places: Sequence[float]) -> str:
        spacing = size_text(places[1], self.style)
        return spacing if len(places) == 2 else f"{len(places) - 1} × {spacing}"
