"""Refuses the keys of spans and loads, which a load table has no use for, and says what to write instead."""

from __future__ import annotations

from clauses.inputs import loading
from clauses.inputs.loading.grammar import BRACE_KEYS, is_list
from clauses.library import Library

_OF_LOADS = "Use --find w_u with --demand for the whole uniform load, with its factors and times the spacing."
_OF_COMBINING = ("spacing", "combinations", "occupancy", "gamma_g")
_ADVICE = {
    **dict.fromkeys((*loading.LOAD_KEYS, *_OF_COMBINING), _OF_LOADS),
    **dict.fromkeys(
        BRACE_KEYS,
        "Set M_G=none if the compressed flange is held continuously, or L_y and L_t for the distance between braces.",
    ),
    **dict.fromkeys(("service", "service_combinations", "service_wind"), "Set service_share and deflection_share."),
    "bears_on": "Set N_b to check web crippling, or leave N_b out if the reactions enter through the web.",
    "deflection_limit_total": (
        "Make a second table with this limit as deflection_limit, under the whole load and with no deflection_share. "
        "The lesser of the two loads holds."
    ),
}
_OTHERWISE = "Its members have one span, of --length. Check any other as a member with loads, with coldcalc check."


def why_unused(key: str, raw: str, library: Library) -> str | None:
    """Return the cause for refusing a key of spans and loads, or None for any other key."""
    is_a_variable = key in library.variables and not (key == "span" and is_list(raw))
    if key not in loading.KEYS or is_a_variable:
        return None
    return f"is not used by this table. {_ADVICE.get(key, _OTHERWISE)}"
