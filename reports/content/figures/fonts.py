"""Where Matplotlib keeps its fonts, which Typst uses too. Finding it does not load Matplotlib."""

from __future__ import annotations

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import typst

_PACKAGE = find_spec("matplotlib")

FOLDER = Path(_PACKAGE.origin if _PACKAGE and _PACKAGE.origin else "").parent / "mpl-data" / "fonts" / "ttf"


@cache
def typst_fonts() -> typst.Fonts:
    """Typst's own fonts and Matplotlib's, which are the same on every machine."""
    import typst

    return typst.Fonts(include_system_fonts=False, font_paths=[FOLDER])
