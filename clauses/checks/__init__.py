"""The limit states. Each module or folder here that has `CHECKS` or `FEATURES` adds them, with no edit elsewhere."""

from importlib import import_module
from pkgutil import iter_modules

from clauses.design.check import Check, Feature

_MODULES = [import_module(f"{__name__}.{module.name}") for module in iter_modules(__path__)]

ALL_CHECKS: tuple[Check, ...] = tuple(
    sorted((check for module in _MODULES for check in getattr(module, "CHECKS", ())), key=lambda check: check.order)
)
"""The checks of every subject, in the order that they run."""

CHECKS: tuple[Check, ...] = tuple(check for check in ALL_CHECKS if check.subject == "member")
"""The checks of a member."""

FEATURES: tuple[Feature, ...] = (
    *ALL_CHECKS,
    *(feature for module in _MODULES for feature in getattr(module, "FEATURES", ())),
)
"""All the checks, and then what alters them, such as holes."""
