"""Finds the quantities in a sheet's lines, and tells their units from the sheet's names."""

from __future__ import annotations

import re
from typing import NamedTuple

from clauses.core.parser import ONE_LETTER_UNITS
from clauses.errors import InputError, quoted
from clauses.units.atoms import structural_symbol
from clauses.units.dimension import FORCE
from clauses.units.formula_names import formula_unit
from clauses.units.reader import NumberStyle, split_quantity
from clauses.units.unit import Unit, declared_unit
from reports.runs.sheets.named_values import WORDS, Names

_WORD = r"""Δ?[°º][CF]\b|[°º%‰"″'′℃℉]|[^\W\d_]+(?:_[^\W_]+)*"""
_POWER = r"(?:[1-9]| ?(?:\^|\*\*) ?-?\d+(?:\.\d+)?)?(?![\w(′']|\.\w)"
_FIRST = re.compile(rf" ?({_WORD}){_POWER}")
_NEXT = re.compile(rf"[*·⋅/]({_WORD}){_POWER}")
_LOOSE = re.compile(r"(?!.*(?: [-*]|[-*] |\+))[\w°º/()·⋅.*^ -]+")
_LARGEST_FACTOR = 10
_WRONG_CASE = {"mPa": "MPa", "Mm": "mm", "mN": "MN"}


class Quantity(NamedTuple):
    """A number and its unit, as a line gives them."""

    number: float
    unit: Unit


def read_sheet_unit(text: str) -> Unit:
    """Reads a unit in a sheet. Refuses mils, and a likely slip between milli and mega, such as mPa for MPa."""
    for word in re.findall(r"[^\W\d_]+", text):
        if word in _WRONG_CASE and text != "mPa*s":
            raise InputError(f"{word} is not {_WRONG_CASE[word]}. If you mean it, write its prefix out: milli or mega.")
        if word.lower() in ("mil", "mils"):
            raise InputError("a size in mils is a minimum thickness. Give the design thickness in inches.")
    return declared_unit(text)


class Quantities:
    """Reads the quantities of one line. `doubled` gathers the words read as units that are also names of the sheet."""

    def __init__(self, names: Names, numbers: NumberStyle) -> None:
        self.names, self.numbers = names, numbers
        self.doubled: list[str] = []

    def whole(self, text: str) -> Quantity | None:
        """The text as one quantity, in any form that a job takes. None if it is a formula."""
        try:
            number, unit = split_quantity(text, self.numbers)
        except InputError:
            if "," in text and not re.search(r"[*+(·×]|\d-| [-/] |\d/", text):
                raise
            return None
        if unit and self.unit_at(unit, 0) != unit and not self._is_loose_unit(unit, text):
            return None
        self.check_factor(number, unit, text)
        return Quantity(number, read_sheet_unit(unit))

    def check_factor(self, number: float, unit: str, typed: str) -> None:
        """Refuses a quantity that is likelier to be a product that lacks its *, such as 1.5N where N is a name.

        That is so if it has no space, or if the number is as small as a factor and the units cannot tell the two apart.
        """
        if not (value := self.names.values.get(unit := unit.strip())) or not formula_unit(unit):
            return
        alike = value.variable.unit.dimension == declared_unit(unit).dimension == FORCE
        if not typed.endswith(f" {unit}") or (alike and 0 < abs(number) < _LARGEST_FACTOR):
            spelled = ONE_LETTER_UNITS.get(unit, unit) if alike else unit
            raise InputError(
                f"{quoted(typed)} may be a product or a quantity, as {unit} is a name and a unit. "
                f"Write {number:g}*{unit} or {number:g} {spelled}."
            )

    def unit_at(self, text: str, start: int) -> str:
        """The unit that follows a number which ends at `start`, as it is typed. It has no spaces within it."""
        found = _FIRST.match(text, start)
        if not found or found[1] in WORDS:
            return ""
        first = found[1]
        self._check_first(first, found[0].strip())
        while (more := _NEXT.match(text, found.end())) and self._continues(more[1], more[0][1:], first):
            found = more
        return text[start : found.end()]

    def _check_first(self, word: str, typed: str) -> None:
        if self.names.is_set(word) or self.names.is_set(typed):
            if not formula_unit(word):
                raise InputError(f"write a product with *, as in 2*{typed}. After a number, a word is a unit.")
            self.doubled.append(word)

    def _continues(self, word: str, typed: str, first: str) -> bool:
        """Whether a word that is joined to a unit by * or / is more of the unit, and not a name."""
        if typed != word and self.names.is_set(typed):
            return False
        is_unit = bool(formula_unit(word) or not word[0].isalpha())
        if self.names.is_set(word):
            self.doubled += [word] if is_unit else []
            return is_unit
        if not is_unit and (word, first) in (("h", "km"), ("h", "mi"), ("h", "m")):
            return True
        return is_unit or (len(word) > 1 and structural_symbol(word) is not None)

    def _is_loose_unit(self, unit: str, text: str) -> bool:
        """Whether it is a unit with spaces, hyphens or brackets in it, such as kN-m or W/(m·K)."""
        words = re.findall(r"[^\W\d_]+(?:_[^\W_]+)*", unit)
        per_degree = bool(re.fullmatch(r"1?/(?:K|°[CF]|deg[CF])", unit))
        if not words or not _LOOSE.fullmatch(unit) or (unit[0] == "/" and " /" not in text and not per_degree):
            return False
        later = words[1:] if unit[0].isalpha() else words
        if any(map(self.names.is_set, re.findall(r"\w+", unit))) and not unit.startswith("1/"):
            return False
        if not per_degree and not all(self._continues(word, word, words[0]) for word in later):
            return False
        try:
            declared_unit(unit)
        except InputError:
            return False
        return True
