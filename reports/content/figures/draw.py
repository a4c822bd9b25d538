"""A plot as a file. The same plot gives the same bytes, whatever the user's Matplotlib settings are."""

from __future__ import annotations

import io
import threading
from functools import lru_cache
from typing import Any

import matplotlib as mpl

from reports.content.figures.model import Plot
from reports.content.figures.panels import draw_panel
from reports.content.figures.series import legend
from reports.content.figures.sheet import POINTS_PER_MM, Box, Sheet

_DRAWING_GROUPS = ("agg", "figure", "font", "lines", "markers", "patch", "path", "pdf", "savefig", "svg", "text")
_SETTINGS: dict[Any, Any] = {
    **{key: mpl.rcParamsDefault[key] for key in mpl.rcParamsDefault if key.split(".")[0] in _DRAWING_GROUPS},
    "font.sans-serif": ["DejaVu Sans"],
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "coldcalc",
}
_NO_METADATA: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(("Creator", "Date", "Format", "Type")),
    "pdf": dict.fromkeys(("Creator", "Producer", "CreationDate")),
    "png": dict.fromkeys(("Software",)),
}
_PNG_DPI = 220
_SETTINGS_IN_USE = threading.Lock()


def svg(plot: Plot) -> bytes:
    return _file(plot, "svg")


def pdf(plot: Plot) -> bytes:
    return _file(plot, "pdf")


def png(plot: Plot) -> bytes:
    return _file(plot, "png")


@lru_cache(maxsize=512)
def _file(plot: Plot, kind: str) -> bytes:
    file = io.BytesIO()
    with _SETTINGS_IN_USE, mpl.rc_context(_SETTINGS):
        _sheet(plot).figure.savefig(file, format=kind, dpi=_PNG_DPI, metadata=_NO_METADATA[kind])
    return file.getvalue()


def _sheet(plot: Plot) -> Sheet:
    sheet = Sheet(plot.width * POINTS_PER_MM, plot.height * POINTS_PER_MM)
    bottom = legend(sheet, (series for panel in plot.panels for series in panel.series))
    total = sum(panel.share for panel in plot.panels)
    left = 0.0
    for panel in plot.panels:
        right = left + sheet.box.width * panel.share / total
        draw_panel(sheet, panel, Box(left, bottom, right, sheet.box.top), plot.decimal_mark)
        left = right
    return sheet
