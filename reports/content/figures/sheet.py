"""A Matplotlib figure to draw on in printer's points, from its lower left corner.

It has no `Axes`: they and their ticks would take most of a figure's time.
"""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from numpy.typing import ArrayLike

from clauses.errors import InputError, quoted
from reports.content.figures.fonts import FOLDER
from reports.content.figures.model import Point
from reports.content.maths.characters import named, printable

POINTS_PER_MM = 72 / 25.4
SIZE = 7.0
INK = "#1a1a1a"

_FONT = FOLDER / "DejaVuSans.ttf"
_SUBSCRIPT = 0.76
_CAP_HEIGHT = 0.73
# One letter, then a subscript that is 0 or starts with a letter: "λ_0" and "P_n", but not "C_1" or "left_wall".
_SYMBOL = re.compile(r"(?<=(?<![\w\\])[^\W\d_])_(0|[^\W\d_][^\W_]{0,5}(?:,[^\W_]{1,5})?)(?!\w)")


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom


def text_width(text: str, size: float = SIZE) -> float:
    return size * sum(ems for _, _, ems in _runs(text))


class Sheet:
    def __init__(self, width: float, height: float) -> None:
        self.box = Box(0, 0, width, height)
        self.figure = Figure(figsize=(width / 72, height / 72), facecolor="white")
        self._points = Affine2D().scale(1 / 72) + self.figure.dpi_scale_trans

    def line(self, x: ArrayLike, y: ArrayLike, clip: Box | None = None, **style: Any) -> None:
        line = Line2D(x, y, transform=self._points, **style)
        if clip:
            line.set_clip_box(TransformedBbox(Bbox.from_extents(*clip), self._points))
        self.figure.add_artist(line)

    def segments(self, segments: Sequence[tuple[Point, Point]], **style: Any) -> None:
        points = [point for segment in segments for point in (*segment, (math.nan, math.nan))]
        self.line([x for x, _ in points], [y for _, y in points], **style)

    def polygon(self, corners: Sequence[Point], colour: str) -> None:
        self.figure.add_artist(Polygon(corners, transform=self._points, facecolor=colour, linewidth=0, zorder=2))

    def text(self, at: Point, text: str, anchor: Point = (0, 0), size: float = SIZE, angle: float = 0) -> None:
        """`anchor` is the place in the text that stands at `at`: (0, 0) its lower left, (1, 1) its upper right."""
        cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
        width = text_width(text, size)
        along, up = -anchor[0] * width, -anchor[1] * _CAP_HEIGHT * size
        if not angle:  # keep it on the sheet
            along = max(1 - at[0], min(along, self.box.right - 1 - width - at[0]))
        for run, lowered, ems in _runs(text):
            if run.isspace():  # at the start of a run, an SVG reader would drop it
                along += ems * size
                continue
            rise = up - 0.2 * size * lowered
            self.figure.add_artist(
                Text(
                    at[0] + along * cos - rise * sin,
                    at[1] + along * sin + rise * cos,
                    run,
                    color=INK,
                    fontproperties=FontProperties(
                        family=["DejaVu Sans", "sans-serif"], size=size * (_SUBSCRIPT if lowered else 1)
                    ),
                    rotation=angle,
                    rotation_mode="anchor",
                    parse_math=False,
                    transform=self._points,
                    zorder=5,
                )
            )
            along += ems * size


@lru_cache(maxsize=4096)
def _runs(text: str) -> list[tuple[str, bool, float]]:
    """Each run of the text, whether it is a subscript, and its width in ems."""
    try:
        return [
            (run, bool(index % 2), sum(map(_advance, run)) * (_SUBSCRIPT if index % 2 else 1))
            for index, part in enumerate(_SYMBOL.split(printable(text)))
            for run in re.findall(r" +|.+", part)
        ]
    except KeyError as error:
        raise InputError(f"A figure cannot show the character {named(error.args[0])} in {quoted(text)}.") from None


@cache
def _advance(character: str) -> float:
    font = _font()
    if not font.get_char_index(ord(character)):
        raise KeyError(character)
    return font.load_char(ord(character), LoadFlags.NO_HINTING).linearHoriAdvance / 65536 / 100


@cache
def _font() -> FT2Font:
    font = FT2Font(str(_FONT))
    font.set_size(100, 72)
    return font
