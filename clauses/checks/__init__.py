"""The limit states. Each module or folder here that has `CHECKS` or `FEATURES` adds them, with no edit elsewhere."""

from importlib import import_module
from pkgutil import iter_modules

from clauses.design.check import Check, Feature

_MODULES = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]

CHECKS: tuple[Check, ...] = tuple(
    sorted((check for module in _MODULES for check in getattr(module, "CHECKS", ())), key=lambda check: check.order)
)
"""In the order that they run."""

FEATURES: tuple[Feature, ...] = (*CHECKS, *(one for module in _MODULES for one in getattr(module, "FEATURES", ())))
"""The checks, and then what alters them, such as holes."""
