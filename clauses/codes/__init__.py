"""The design codes. Each module here that has `CODES` adds them: a new edition needs no edit elsewhere."""

from importlib import import_module
from pkgutil import iter_modules

from clauses.codes.edition import Code

CODES: dict[str, Code] = {
    code.name: code
    for module in iter_modules(__path__)
    for code in getattr(import_module(f"{__name__}.{module.name}"), "CODES", ())
}

DEFAULT_CODE = "AISI S100-16 LRFD"
"""For a single calculation. A member check has no default."""
