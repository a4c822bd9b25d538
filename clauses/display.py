"""Lets a notebook show our objects as mathematics.

`clauses` writes no documents. The package that does registers a function under the entry point `coldcalc.display`,
which takes the object and "html" or "md".
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache


@cache
def _hook() -> Callable[[object, str], str | None]:
    from importlib.metadata import entry_points

    return next((entry.load() for entry in entry_points(group="coldcalc.display")), lambda subject, format: None)


class Displayed:
    """Jupyter and Quarto call these methods. Where they return None, the plain `repr` is shown."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return _hook()(self, "html")

    def _repr_markdown_(self) -> str | None:
        return _hook()(self, "md")
