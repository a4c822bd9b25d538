"""A figure as plain data. Equal figures are drawn once."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]


@dataclass(frozen=True)
class Series:
    """Points to draw. `colour` indexes one palette: 0 is near black, -1 is grey. A NaN breaks a line.

    `label` goes in the legend. A marker's shape follows its colour, so that a grey print stays readable.
    `bars` stand at each x, as wide as the spacing; `cross` is a large single marker for a named point.
    """

    x: tuple[float, ...]
    y: tuple[float, ...]
    kind: Literal["line", "dashed", "thick", "points", "open-points", "dots", "cross", "bars"] = "line"
    colour: int = 0
    label: str = ""


@dataclass(frozen=True)
class Label:
    """Text beside a point, moved from it by `offset` in printer's points and aligned away from it."""

    at: Point
    text: str
    offset: Point = (4.0, 4.0)


@dataclass(frozen=True)
class DimensionLine:
    """A dimension between two points, drawn `offset` data units to the left of the way from start to end."""

    start: Point
    end: Point
    offset: float
    text: str


@dataclass(frozen=True)
class Faces:
    """Polygons, each coloured by its value, with a colour bar named `label`. Later ones cover earlier ones.

    The colours span `value_range`, or the values. Such a set shows a projected mesh, if its far faces come first.
    """

    polygons: tuple[tuple[Point, ...], ...]
    values: tuple[float, ...]
    label: str = ""
    value_range: Point | None = None


@dataclass(frozen=True)
class Panel:
    """One pair of axes. A `drawing` has equal scales and no axes. All text is plain Unicode, never markup."""

    series: tuple[Series, ...]
    title: str = ""
    x_label: str = ""
    y_label: str = ""
    x_range: Point | None = None
    y_range: Point | None = None
    x_names: tuple[str, ...] = ()  # names for x = 0, 1, 2, … in place of numbers
    log_x: bool = False
    drawing: bool = False
    labels: tuple[Label, ...] = ()
    dimensions: tuple[DimensionLine, ...] = ()
    share: float = 1.0  # of the figure's width, against the other panels
    faces: Faces | None = None


@dataclass(frozen=True)
class Plot:
    """Panels side by side. Sizes are in mm."""

    panels: tuple[Panel, ...]
    width: float = 165.0
    height: float = 60.0
    decimal_mark: str = "."
