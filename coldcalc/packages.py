"""Finds coldcalc's packages `clauses` and `reports`, whose names a user's own modules may also have."""

import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

HOME = Path(__file__).resolve().parent.parent
"""The folder that holds all three packages."""


def own_package(name: str) -> ModuleType:
    """coldcalc's package of this name. Raises `ImportError`, without running it, if another module hides it."""
    spec = find_spec(name)
    if spec and spec.origin and Path(spec.origin).resolve().parent != HOME / name:
        raise ImportError(
            f"{spec.origin} hides coldcalc's own package {name!r}. Rename it, or move it into a package of yours."
        )
    return import_module(name)


def import_own_packages() -> None:
    """Imports both packages from `HOME`, whatever else is on the path."""
    sys.path.insert(0, str(HOME))
    try:
        own_package("clauses")
        own_package("reports")
    finally:
        del sys.path[0]
