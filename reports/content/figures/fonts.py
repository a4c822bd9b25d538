"""Where Matplotlib keeps DejaVu, the font of the figures. Finding it does not load Matplotlib."""

from importlib.util import find_spec
from pathlib import Path

_PACKAGE = find_spec("matplotlib")

FOLDER = Path(_PACKAGE.origin if _PACKAGE and _PACKAGE.origin else "").parent / "mpl-data" / "fonts" / "ttf"
