"""Single units, such as kN and mm, of which a `Unit` is a product: their spellings, and their sizes from pint.

A user's word is only looked up in tables. pint is given the name that was found there, never the word.
"""

from __future__ import annotations

from functools import cache
from typing import Any, NamedTuple

import pint

from clauses.units.dimension import Dimension

# The units of structural work, by the symbol that we print: pint's name, then other spellings, in any letter case.
_STRUCTURAL: dict[str, tuple[str, ...]] = {
    "mm": ("millimeter", "millimetre", "millimeters", "millimetres"),
    "cm": ("centimeter", "centimetre"),
    "m": ("meter", "metre", "meters", "metres"),
    "in": ("inch", "inches", '"', "''"),
    "ft": ("foot", "feet", "'"),
    "N": ("newton", "newtons"),
    "daN": ("decanewton",),
    "kN": ("kilonewton", "kilonewtons"),
    "MN": ("meganewton",),
    "kip": ("kip", "kips", "k"),
    "lbf": ("force_pound", "lb", "lbs"),
    "kgf": ("force_kilogram", "kg"),
    "tf": ("force_metric_ton", "tonf"),
    "Pa": ("pascal",),
    "kPa": ("kilopascal",),
    "MPa": ("megapascal",),
    "GPa": ("gigapascal",),
    "psi": ("psi",),
    "ksi": ("ksi",),
    "psf": ("force_pound/foot**2",),
    "ksf": ("kip/foot**2",),
    "plf": ("force_pound/foot",),
    "klf": ("kip/foot",),
    "pcf": ("force_pound/foot**3",),
    "deg": ("degree", "degrees", "°", "º"),
    "rad": ("radian", "radians"),
    "%": ("percent",),
}
# The same, for units that are spelt in one letter case only.
_OTHERS: dict[str, tuple[str, ...]] = {
    "lbm": ("pound",),
    "degC": ("degree_Celsius", "°C", "ºC", "℃", "celsius", "degreeC"),
    "degF": ("degree_Fahrenheit", "°F", "ºF", "℉", "fahrenheit", "degreeF"),
    "delta_degC": ("delta_degree_Celsius", "Δ°C"),
    "delta_degF": ("delta_degree_Fahrenheit", "Δ°F"),
}
_ANY_CASE = {word.lower(): atom for atom, words in _STRUCTURAL.items() for word in (atom, *words)}
_ONE_CASE = {word: atom for atom, words in _OTHERS.items() for word in (atom, *words)}
_SECOND_MEANINGS = {"k": "K", "kg": "kg", "lb": "lbm", "lbs": "lbm"}
"""What a word for a force means where no force is wanted."""
_MISREAD = {"mil", "mils", "ton", "tons", "Nm", "kn", "kt", "k"}
"""Words that pint reads as no engineer means them: to pint, a mil is an angle and Nm a count of yarn."""
_PREFIXES = {
    **{"y": "yocto", "z": "zepto", "a": "atto", "f": "femto", "p": "pico", "n": "nano", "m": "milli", "c": "centi"},
    **{"u": "micro", "µ": "micro", "μ": "micro", "d": "deci", "da": "deca", "h": "hecto", "k": "kilo", "M": "mega"},
    **{"G": "giga", "T": "tera", "P": "peta", "E": "exa", "Z": "zetta", "Y": "yotta"},
}
_ROOTS = {"gram", "meter", "second", "kelvin", "ampere", "mole", "candela", "radian"}
SCALES = ("degC", "degF")


def registry() -> Any:
    """pint's application registry."""
    return pint.get_application_registry().get()


class Atom(NamedTuple):
    """One unit. A value in it times `factor` is in N, mm, s, K and radians."""

    pint_name: str
    dimension: Dimension
    factor: float


@cache
def _pint_names() -> dict[str, str]:
    return {name: name for name in registry()}


def _pint_name(word: str) -> str | None:
    """pint's name for a word that is one of its units, perhaps with a prefix or in the plural."""
    if own := _STRUCTURAL.get(word) or _OTHERS.get(word):
        return own[0]
    if word in _MISREAD:
        return None
    names = _pint_names()
    prefixes = {"": "", **_PREFIXES, **{name: name for name in _PREFIXES.values()}}
    for stem in (word, word.removesuffix("s")) if len(word) > 3 else (word,):
        for start, prefix in prefixes.items():
            if stem.startswith(start) and (name := names.get(stem[len(start) :])) and name not in _MISREAD:
                return prefix + str(registry().get_name(name))
    return None


@cache
def atom(symbol: str) -> Atom:
    """The unit with this symbol. Raises KeyError unless pint knows it as a multiple of the base units."""
    name = _pint_name(symbol)
    if name is None:
        raise KeyError(symbol)
    if symbol in SCALES:
        step = atom(f"delta_{symbol}")
        return Atom(name, Dimension(step.dimension.exponents, symbol), step.factor)
    try:
        one = registry().Quantity(1.0, name)
        roots = dict(one.to_root_units().unit_items())
        if not roots.keys() <= _ROOTS or registry().Quantity(0.0, name).to_root_units().magnitude:
            raise KeyError(symbol)
        dimension = Dimension.of({**one.dimensionality, "[angle]": roots.get("radian", 0)})
        factor = float(one.m_as(dimension.base_name))
    except pint.PintError:
        raise KeyError(symbol) from None
    short = float(f"{factor:.6g}")  # 25.4, where pint's chain of definitions gives 25.399999999999995
    return Atom(name, dimension, short if abs(short - factor) < 1e-14 * abs(factor) else factor)


def structural_symbol(word: str) -> str | None:
    """The symbol of the structural unit that `word` spells in any letter case. `k` and `kg` are forces."""
    return _ANY_CASE.get(word.lower())


def meanings(word: str) -> list[str]:
    """The symbols of all the units that `word` may stand for, a structural one first."""
    found = [structural_symbol(word), _SECOND_MEANINGS.get(word.lower()), _ONE_CASE.get(word)]
    if not found[2] and _is_atom(word):
        found.append(word)
    return list(dict.fromkeys(filter(None, found)))


def exact_symbol(word: str) -> str | None:
    """The symbol that `word` stands for where no dimension is expected: `K` is a kelvin, and `kg` a mass."""
    if word == "K" or word.lower() == "kg":
        return _SECOND_MEANINGS[word.lower()]
    found = meanings(word)
    return word if word in ("mN", "mPa", "Mm") else found[0] if found else None


def _is_atom(word: str) -> bool:
    try:
        return _pint_name(word) is not None and bool(atom(word))
    except KeyError:
        return False
