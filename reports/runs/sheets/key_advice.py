"""Suggests the key that was meant by one that a member does not have."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from clauses.core.rule import Default
from clauses.errors import InputError, suggestion
from clauses.inputs import choices, loading
from clauses.library import Library
from clauses.steel.analyses import PROPERTIES
from clauses.units.dimension import NUMBER
from reports.inputs.sheets.fences import Line
from reports.runs.sheets.lines import LineRun
from reports.runs.sheets.named_values import AlreadyReportedError

_SIZES = ("b_w", "b_f", "b_s", "t", "r_i", "f_y", "f_u", "L", "K")
_BUCKLING_LOADS = ("P_L", "P_D", "P_G", "f_L", "f_D", "f_G", "M_L", "M_D", "M_G")


def advice_for_unknown_key(key: str, typed: Mapping[str, object], run: LineRun) -> str:
    """Return a sentence with the nearest key that a user would type, of the dimension of its value in `typed`."""
    library, dimension = run.settings.library, None
    with suppress(InputError, AlreadyReportedError):
        dimension = run.formula(Line(0, "value", str(typed[key])), "x").variable.unit.dimension
    keys = _typed_keys(library)
    if dimension is None:
        return suggestion(key, [*keys, *choices.KEYS, *loading.KEYS])
    has_loads = any(name in loading.LOAD_KEYS for name in typed)
    alike = [name for name in keys if library.variables[name].unit.dimension == dimension]
    near = suggestion(key, [*alike, *(choices.KEYS if dimension == NUMBER else loading.KEYS if has_loads else ())])
    usual = [name for name in (*(check.demand for check in library.checks), "L", "f_y") if name in alike]
    return near or (f" For {dimension}, did you mean {' or '.join(dict.fromkeys(map(str, usual)))}?" if usual else "")


def _typed_keys(library: Library) -> list[str]:
    """Return the keys that users give: demands, sizes, properties, buckling loads, and what has a default."""
    computed = {rule.variable.name for rule in library.rules if not isinstance(rule, Default)}
    defaulted = [rule.variable.name for rule in library.rules if isinstance(rule, Default)]
    of_checks = [key for feature in library.features for key in feature.keys if key not in computed]
    demands = [check.demand for check in library.checks if check.demand]
    keys = (*demands, *_SIZES, *_BUCKLING_LOADS, *PROPERTIES, *of_checks, *defaulted)
    return [key for key in dict.fromkeys(keys) if key in library.variables]
