"""The one reader of a sheet's quantities: in an input, a formula, a check, a member's key or a table's cell.

It finds where a quantity ends and tells its unit from the sheet's names. Numbers and units are then read as in a job.
"""

from __future__ import annotations

import re
from contextlib import suppress
from typing import NamedTuple

from clauses.core.parser import ONE_LETTER_UNITS
from clauses.errors import InputError, quoted
from clauses.members.thousands import may_be_thousands
from clauses.units.atoms import structural_symbol
from clauses.units.dimension import FORCE, NUMBER
from clauses.units.formula_names import formula_unit
from clauses.units.reader import NumberStyle, split_quantity, takes_fractions
from clauses.units.unit import Unit, declared_unit, with_carets
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.named_values import NAME, Names

_WORD = r"""Δ?[°º][CF]\b|[°º%‰"″'′℃℉]|[^\W\d_]+(?:_[^\W_]+)*"""
_POWER = r"(?:[1-9]| ?(?:\^|\*\*) ?-?\d+(?:\.\d+)?)?"
_FIRST = re.compile(rf" ?({_WORD}){_POWER}(?![\w(′']|\.\w)")
_NEXT = re.compile(rf"[*·⋅/]({_WORD}){_POWER}(?![\w(′']|\.\w)")
_JOINT = r"\.?[- ]|[.*·⋅]| ?1?/ ?|(?<=\d)(?=[^\W\d_]+\.[^\W\d])"
"""What stands before a part of a unit. Nothing does where a unit with a point follows its number, as in 2kN.m."""
_LOOSE_PART = re.compile(rf"(?P<joint>{_JOINT})(?:(?P<word>{_WORD}){_POWER}(?![\w(′'])|\([^()]+\))")
_ABBREVIATED = re.compile(r"(?:(?<=in)|(?<=ft)|(?<=lb))\.(?!\w)")
_LOOSE = re.compile(r"(?!.*(?: [-*]|[-*] |\+))[\w°º/()·⋅.*^ -]+")

_FRACTION = r"(?:\d+[ -])?\d+/\d+"
_FEET_AND_INCHES = re.compile(
    rf"""(?<!\^)\d+ ?(?:['′]-?|(?:ft\.?|feet|foot) ) ?(?:{_FRACTION}|\d+(?:\.\d+)?) ?(?:"|″|in(?:ch|ches)?\b\.?)"""
)
_LEADING_FRACTION = re.compile(rf"(?<!\^)(?<!\*\*)(?:(?<!/)|(?=\d+[ -]\d)){_FRACTION}(?![\d.,])")
_INCHES_ALONE = re.compile(r""" ?(?:"|″|in\b)(?![\^*/]\w)""")
_NUMBER = re.compile(r"(?:\d{1,3}(?: \d{3}(?![\d/]))+(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][+-]?\d+)?")
_SPACED_FRACTION = re.compile(r"(\d+)(?: - ?|- )(\d+/\d+) ?(.*)")
_FEET_LESS_INCHES = re.compile(r"(?<![\w.])[\d.]+ ?(?:['′’]|ft\.?|feet|foot) ?[-−–] ?\d[\d.,/ ]*(?:[\"″”]|''|in)")
_POWER_OF_TEN = re.compile(
    r"(?:^(-?\d+(?:[.,]\d+)?) ?[*×·] ?|(?<![\w.,^])(?<!\*\*))10(?:\^|\*\*)(-?\d{1,2})(?= ?[^\W\d])"
)
_VULGAR = {"½": "1/2", "¼": "1/4", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_ONLY_AFTER = {("h", "km"), ("h", "mi"), ("h", "m"), ("W", "m"), ("W", "K")}
"""Letters that are units only in one that starts so, as in km/h and m²·K/W."""
_LARGEST_FACTOR = 10
_WRONG_CASE = {"mPa": "MPa", "Mm": "mm", "mN": "MN"}


class Quantity(NamedTuple):
    """A number and its unit, as a line gives them."""

    number: float
    unit: Unit


class Scanned(NamedTuple):
    """A quantity within a formula: its digits in Python's notation, its unit as typed, and where it ends."""

    digits: str
    unit: str
    end: int


class TypedNumber(NamedTuple):
    """A quantity as it was typed, and its line."""

    line: int
    text: str


def tidy(text: str) -> str:
    """The text with its raised digits, roots, powers of ten and marks of feet and inches as a formula has them."""
    text = re.sub(r"(?<=\d)(?:”|''|’’)", '"', re.sub(r"(?<=\d)’(?!’)", "'", " ".join(text.split())))
    for typed in _FEET_LESS_INCHES.findall(text):
        if not re.match(r"\d+['′]-\d", typed):
            raise InputError(
                f"{quoted(typed)} may be feet and inches, or a difference. Write 10'-6\" or 10 ft - (6 in)."
            )
    if not text.isascii():
        text = with_carets(text.replace("−", "-"))
        text = re.sub(r""" ?([½¼¾⅛⅜⅝⅞])(?= ?(?:in\b|ft\b|["″%°]))""", lambda sign: f" {_VULGAR[sign[1]]}", text)
        text = re.sub(rf"√ ?({NAME}|\d+(?:\.\d+)?)", r"sqrt(\1)", text).replace("√", "sqrt").strip()
    return _POWER_OF_TEN.sub(lambda found: f"{found[1] or 1}e{found[2]}", text)


def read_sheet_unit(text: str) -> Unit:
    """Reads a unit in a sheet. Refuses mils, and a likely slip between milli and mega, such as mPa for MPa."""
    for word in re.findall(r"[^\W\d_]+", text):
        if word in _WRONG_CASE and text != "mPa*s":
            raise InputError(f"{word} is not {_WRONG_CASE[word]}. If you mean it, write its prefix out: milli or mega.")
        if word.lower() in ("mil", "mils"):
            raise InputError("a size in mils is a minimum thickness. Give the design thickness in inches.")
    return declared_unit(text)


class Quantities:
    """Reads the quantities of a sheet. In those that `as_thousands` holds, the point stands between thousands.

    `doubled` gathers each word that was read as a unit though it is a name of the sheet, with its first line.
    `doubtful` gathers the quantities, such as 2.500 kgf, whose point may stand between thousands.
    """

    def __init__(self, names: Names, settings: Settings, as_thousands: frozenset[TypedNumber] = frozenset()) -> None:
        self.names, self.numbers, self._is_earlier = names, settings.numbers, settings.is_earlier
        self.as_thousands = as_thousands
        self.doubled: dict[str, int] = {}
        self.doubtful: dict[TypedNumber, None] = {}
        self._met: list[str] = []

    def whole(self, text: str, line: int) -> Quantity | None:
        """The text as one quantity, in any form that a job takes. None if it is a formula."""
        text, self._met = tidy(text), []
        try:
            number, unit = split_quantity(text, self.numbers)
        except InputError:
            if "," in text and not re.search(r"[*+(·×<>=]|\d-| [-/] |\d/| if ", text):
                raise
            return None
        if unit and self._strict_unit(unit, 0) != unit and not self._is_loose_unit(unit, text):
            return None
        if re.search(r"\d/\d", text) and not self._is_fraction(text, unit):
            return None
        return Quantity(self._accepted(number, unit, text, line), read_sheet_unit(unit))

    def scan(self, text: str, start: int, line: int, is_argument: bool) -> Scanned | None:
        """Return the quantity or plain number that starts here in a formula, or None if none does.

        It `is_argument` within the brackets of a call, where a comma may also part two values.
        """
        digits, self._met = _NUMBER.match(text, start), []
        if not digits:
            return None
        if feet := _FEET_AND_INCHES.match(text, start):
            number, unit = split_quantity(feet[0], NumberStyle("."))
            return Scanned(f"{number:.15g}", unit, feet.end())
        if fraction := self._fraction(text, start, line):
            return fraction
        self._met = []
        unit = self._unit_at(text, digits.end(), line)
        if "," in digits[0] and is_argument and ";" not in text:
            self._check_comma(digits[0], unit)
        number = self._accepted(split_quantity(digits[0], self.numbers)[0], unit, digits[0] + unit, line)
        plain = digits[0].replace(",", ".")
        keeps_digits = plain.count(".") < 2 and " " not in plain and float(plain) == number
        return Scanned(plain if keeps_digits else f"{number:.15g}", unit.strip(), digits.end() + len(unit))

    def _accepted(self, number: float, unit: str, typed: str, line: int) -> float:
        """Return the quantity's number, and note what is in doubt about it."""
        self._check_factor(number, unit, typed)
        for word in self._met:
            self.doubled.setdefault(word, line)
        with suppress(InputError):  # only a load is ever in doubt, and other units may be unknown to that test
            if unit and may_be_thousands(typed, self.numbers) and declared_unit(unit).dimension.force == 1:
                self.doubtful[TypedNumber(line, typed)] = None
        return number * 1000 if TypedNumber(line, typed) in self.as_thousands else number

    def _check_comma(self, digits: str, unit: str) -> None:
        """Refuse a comma between digits among a call's values, unless it plainly stands between thousands."""
        if self.numbers.mark == ",":
            if self._is_earlier:
                return
            raise InputError(f"{quoted(digits)} is in doubt. Beside decimal commas, part a function's values with ;.")
        if not unit or not re.fullmatch(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?", digits):
            raise InputError(
                f"{quoted(digits)} is in doubt. Put a space after a comma that parts two values, "
                "or part them with ; beside decimal commas."
            )

    def _fraction(self, text: str, start: int, line: int) -> Scanned | None:
        """Return the fraction with a unit that starts here, such as 1/2 in. None where the slash is a division."""
        fraction = _LEADING_FRACTION.match(text, start)
        if not fraction or (self._is_earlier and not _INCHES_ALONE.match(text, fraction.end())):
            return None
        unit = self._unit_at(text, fraction.end(), line)
        if not unit or not self._is_fraction(fraction[0] + unit, unit.strip()):
            return None
        number, _ = split_quantity(fraction[0] + unit, self.numbers)
        self._accepted(number, unit, fraction[0] + unit, line)
        return Scanned(f"{number:.15g}", unit.strip(), fraction.end() + len(unit))

    def _is_fraction(self, typed: str, unit_text: str) -> bool:
        """Return whether the slash makes a fraction of the unit. Raises `InputError` if it may be read two ways."""
        unit = read_sheet_unit(unit_text)
        if self._is_earlier:
            return unit.text in ("in", "ft")
        spaced = _SPACED_FRACTION.search(typed)
        if spaced or (unit.dimension == NUMBER and re.search(r"\d-\d+/", typed)):
            raise InputError(
                f"{quoted(typed)} may be a mixed number or a difference. "
                "Write 12 3/4 in for the one, and 12 in - 3/4 in for the other."
            )
        top, bottom = map(int, re.findall(r"(\d+)/(\d+)", typed)[0])
        divides_by_feet = unit.text == "ft" and top >= bottom and re.match(r"[-+]?\d+/", typed)  # as in P*5/4 ft
        if takes_fractions(unit) and not divides_by_feet:
            return True
        if top < bottom:
            raise InputError(
                f"{quoted(typed)} may be a fraction of {unit.pretty}, or a division by {bottom} {unit.pretty}. "
                f"Write {top / bottom:.6g} {unit_text} or {top}/({bottom} {unit_text})."
            )
        return False

    def _check_factor(self, number: float, unit: str, typed: str) -> None:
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

    def _unit_at(self, text: str, start: int, line: int) -> str:
        """Return the unit that follows a number which ends at `start`, as it is typed.

        It takes in the loose spellings of an input, such as kip-ft and W/(m·K), wherever they could be no formula.
        """
        end = strict_end = start + len(self._strict_unit(text, start))
        while part := _LOOSE_PART.match(text, end):
            if not self._is_more_of_unit(part, has_unit=end > start, is_loose=end > strict_end):
                break
            if not self._is_loose_unit(text[start : part.end()].strip(), text[start - 1 : part.end()]):
                break
            if part["word"] and part["joint"] == " / ":  # it would be a division if a later line set the word
                self.names.read_as_units.setdefault(part["word"], line)
            end = part.end()
        return text[start : end + bool(end > start and _ABBREVIATED.match(text, end))]

    def _is_more_of_unit(self, part: re.Match[str], has_unit: bool, is_loose: bool) -> bool:
        words, joint = re.findall(_WORD, part[0]), part["joint"]
        if not words or not all(map(_is_unit_word, words)):
            return False
        if "/" not in joint and joint not in ("*", "·", "⋅"):
            return bool(part["word"])
        if "1" in joint or (is_loose and " " not in joint):
            return True
        counts_only_here = any(len(word) == 1 or not word[0].isalpha() for word in words)
        return counts_only_here and (has_unit or not joint.endswith(" "))

    def _strict_unit(self, text: str, start: int) -> str:
        """The unit that follows a number which ends at `start`, as it is typed. It has no spaces within it."""
        found = _FIRST.match(text, start)
        if not found or self.names.is_keyword(found[1]):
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
            self._met.append(word)

    def _continues(self, word: str, typed: str, first: str) -> bool:
        """Whether a word that is joined to a unit by * or / is more of the unit, and not a name."""
        if typed != word and self.names.is_set(typed):
            return False
        is_unit = bool(formula_unit(word) or not word[0].isalpha())
        if self.names.is_set(word):
            self._met += [word] if is_unit else []
            return is_unit
        return _is_unit_word(word) or (word, first) in _ONLY_AFTER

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


def _is_unit_word(word: str) -> bool:
    """Return whether a word may stand in a unit after its first part."""
    return bool(formula_unit(word) or not word[0].isalpha() or (len(word) > 1 and structural_symbol(word)))
