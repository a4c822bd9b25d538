"""Which names in a formula are units."""

from __future__ import annotations

from clauses.units.atoms import exact_symbol, structural_symbol
from clauses.units.unit import NUMBER, Unit, declared_unit

_EVERYDAY = {
    *("s", "ms", "min", "hr", "hour", "hours", "day", "days", "week", "weeks", "month", "year", "years", "Hz", "kHz"),
    *("K", "degC", "degF", "kg", "mg", "gram", "tonne", "lbm", "slug", "km", "dm", "um", "yd", "yard", "mile", "mph"),
    *("bar", "hPa", "kJ", "MJ", "joule", "kW", "MW", "watt", "kWh", "liter", "litre", "rpm", "mrad", "mol", "acre"),
}
"""The short names of pint's that a formula may use. Most others, such as Rd, As, fc and gamma, look like variables."""


def formula_unit(name: str) -> Unit | None:
    """The unit that a name in a formula stands for when no variable has that name, or None.

    Letter case counts, and the only units of one letter are N, m, s and K. So that a forgotten variable is not taken
    for a unit, pint's constants and names with a subscript never count as units.
    """
    symbol = exact_symbol(name)
    if name in ("kNm", "Nm", "Nmm", "kNcm"):
        return declared_unit(name)
    if not symbol or (len(name) == 1 and name not in "NmsK") or ("_" in name and not name.startswith("delta_deg")):
        return None
    if symbol != name and (name != name.lower() or name == symbol.lower()):
        return None
    unit = Unit.of([(symbol, 1)])
    if unit.dimension == NUMBER:
        return unit if name in ("percent", "permille", "ppm") else None
    return unit if structural_symbol(name) or name in _EVERYDAY or (len(name) > 5 and name != "lambda") else None
