"""Reads the keys of a connection."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from clauses.checks.connection.feature import DISTANCES, FASTENERS, OF_BOLTS, OF_SCREWS
from clauses.errors import Problem, suggestion
from clauses.inputs.keys import canonical, is_nothing, out_of_scope
from clauses.inputs.member import Inputs, read_inputs
from clauses.library import LIBRARY, Library
from clauses.shadowing import ShadowedLibrary
from clauses.units.reader import NumberStyle

Keys = Mapping[str, Any]

DEMANDS = ("V_u", "T_u")
LINKS = ("member", "force", "support", "sheet_1", "sheet_2")
"""The keys that say what a connection takes from members."""

OWN_KEYS = FASTENERS.keys
"""The keys that only a connection has."""

_OF_ANY_SUBJECT = ("code", "detail", "answers")
KEYS = frozenset({*_OF_ANY_SUBJECT, *DEMANDS, *LINKS, *OWN_KEYS})

_RIVALS = {"screw": ("bolt", "d_f", *OF_BOLTS), "bolt": ("screw", *OF_SCREWS), "d_f": ("screw",)}
"""The keys of lower priority that a key sets aside."""

_NOT_HELD = {
    r"weld": "welds are not checked: coldcalc does not hold their rules.",
    r"stagger": "staggered holes are not checked: coldcalc does not hold their rule.",
    r"slot|oversize": "only standard holes are checked, and no slotted or oversized ones.",
    r"rivet|nail|anchor|powder|paf$": "only screws and bolts are checked.",
    r"^(t|f_y|f_u)$": "belongs to a sheet: give it with the sheet's number, as in t_1, f_y1 and f_u2.",
    r"^(d|diameter)$": "unknown key. The diameter of a fastener is d_f.",
    r"^(n|screws|bolts|number)$": "unknown key. The numbers of fasteners are n_along and n_across.",
    r"^demand$": "is a member's compression. A connection's loads are the shear V_u and the tension T_u.",
}
_MOMENT = (
    "a moment on a connection is not checked, but for that of an eccentric shear in the plane of the sheets: give "
    "its distance from the centroid of the fasteners as arm."
)


def library_for_connections(library: Library) -> Library:
    """Return the library with the checks of a connection. Clauses that take built-in names are left out of it."""
    return (LIBRARY if isinstance(library, ShadowedLibrary) else library).for_subject("connection")


def shared_with_connections(keys: Keys) -> dict[str, Any]:
    """Return the defaults that a job's connections take: those of any subject, and those that only they have."""
    return {key: value for key, value in keys.items() if key in _OF_ANY_SUBJECT or key in OWN_KEYS}


def read_connection(library: Library, own: Keys, defaults: Keys, overrides: Keys, style: NumberStyle) -> Inputs:
    """Return a connection's inputs: `overrides` first, then `own`, then `defaults`. Errors are kept in `problems`."""
    library = library_for_connections(library)
    layers = [{canonical(key): value for key, value in layer.items()} for layer in (defaults, own, overrides)]
    problems = [problem for layer in layers for problem in _remove_foreign(layer, library)]
    _set_rivals_aside(layers)
    absent = _remove_absent(layers)
    inputs = read_inputs(library, layers[1], layers[0], layers[2], style)
    inputs.problems += problems
    for key, is_own in absent.items():
        inputs.choices[key] = inputs.raw[key] = "none"
        if is_own:
            inputs.own.add(key)
    return inputs


def us_votes(library: Library, keys: Keys, style: NumberStyle) -> int:
    """Return how many more of a connection's keys are in US units than in SI units."""
    return read_connection(library, keys, {}, {}, style).us_votes


def _remove_foreign(keys: dict[str, Any], library: Library) -> list[Problem]:
    """Remove the keys that no connection has, and return a problem for each."""
    users_own = library.variables.keys() - LIBRARY.variables.keys()
    problems = []
    for key in [key for key in keys if key not in KEYS and key not in users_own]:
        value = keys.pop(key)
        cause = next((text for pattern, text in _NOT_HELD.items() if re.search(pattern, key.lower())), None)
        if cause is None and out_of_scope(key) and not re.fullmatch(r"e_?[12]", key):
            if is_nothing(value):
                continue
            cause = _MOMENT
        problems.append(Problem(cause or f"is no key of a connection.{suggestion(key, sorted(KEYS))}", key))
    return problems


def _set_rivals_aside(layers: list[dict[str, Any]]) -> None:
    """Let a connection have bolts though the defaults name a screw, and the other way round."""
    for level, layer in enumerate(layers):
        rivals = [rival for key in layer.keys() & _RIVALS.keys() for rival in _RIVALS[key]]
        for lower in layers[:level]:
            for rival in rivals:
                lower.pop(rival, None)


def _remove_absent(layers: list[dict[str, Any]]) -> dict[str, bool]:
    """Remove the distances that are "none", and return for each whether it is the connection's own."""
    absent = {}
    for key in DISTANCES:
        levels = [level for level, layer in enumerate(layers) if key in layer]
        if levels and str(layers[levels[-1]][key]).strip().lower() == "none":
            absent[key] = levels[-1] > 0
            for layer in layers:
                layer.pop(key, None)
    return absent
