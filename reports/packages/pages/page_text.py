"""Reads the numbers that a PDF's pages print, and finds a run of numbers among them."""

from __future__ import annotations

import io
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise
from typing import Any

_GAP = 6
"""The most steps from one number of a formula or a row to its next. Subscripts and units have digits too."""
_GAP_OVER_PAGES = 60
_DIGITS = r"[0-9]{1,30}"
_LABEL_BEFORE = re.compile(r"(?:[A-Za-z_§/]|[0-9][.,]|\b(?:Section|Seção|Eqs?\.|Table|Tabela|Fig\w*\.?)\s*)$")
_LABEL_AFTER = re.compile(r"[.,/][0-9a-z]|-[0-9]")
_HEADING_AFTER = re.compile(r"\s+[A-ZÀ-Ý][^\W\d]{2}")
_POWER_AFTER = re.compile(r"\s*[×·⋅]\s*10\s+([-−]?)\s*([0-9]{1,2})(?![0-9])")
_UNIT_AFTER = re.compile(r" *(?:°|%|(?:[kM]?N|[kMG]?Pa|[mc]?m|kips?|ksi|psi|lbf|ft|in(?! +[a-z]))(?![^\W\d]))")
RELATION = re.compile(r"[=<>≤≥≈]")


@dataclass(frozen=True, slots=True)
class Printed:
    """A number on a page, without its sign. It `is_value` if it has decimals or a unit, and is no label."""

    number: Decimal
    page: int
    line: str
    is_value: bool
    has_unit: bool
    power: int


def number_pattern(mark: str) -> re.Pattern[str]:
    """Return a pattern for a number without its sign, with `mark` as its decimal mark."""
    return re.compile(rf"{_DIGITS}(?:[{mark}]{_DIGITS})?")


def to_decimal(digits: str) -> Decimal:
    """Return the size of a printed number."""
    return Decimal(digits.lstrip("-−").replace(",", "."))


def _page_text(page: Any) -> str:
    """Return a page's text, with a space where the size of type changes, so that no exponent joins its base."""
    pieces: list[str] = []
    sizes = [0.0]

    def take(text: str, _matrix: Any, _text_matrix: Any, _font: Any, size: float) -> None:
        if text:
            pieces.append(text if size == sizes[-1] else f" {text}")
            sizes.append(size)

    page.extract_text(visitor_text=take)
    return re.sub(r"[^\S\n]+", " ", "".join(pieces))


def page_texts(pdf: bytes) -> list[str]:
    """Return the text that each page stores."""
    from pypdf import PdfReader

    return [_page_text(page) for page in PdfReader(io.BytesIO(pdf)).pages]


def _read_pages(pages: Sequence[str], mark: str) -> Iterator[Printed]:
    pattern = number_pattern(mark)
    for page, text in enumerate(pages, 1):
        for line in text.splitlines():
            for match in pattern.finditer(line):
                has_unit = bool(_UNIT_AFTER.match(line, match.end()))
                is_value = (has_unit or mark in match[0]) and not _is_label(match, has_unit)
                yield Printed(to_decimal(match[0]), page, line.strip(), is_value, has_unit, _power_of_ten(match))


def _is_label(number: re.Match[str], has_unit: bool) -> bool:
    """Tell whether a number in a line belongs to a name, or numbers a heading, a table or an equation."""
    line, start, end = number.string, number.start(), number.end()
    if _LABEL_AFTER.match(line, end):
        return True
    if has_unit:
        return False
    before = line[max(0, start - 12) : start]
    is_heading = not before.strip() and _HEADING_AFTER.match(line, end)
    return bool(is_heading or _LABEL_BEFORE.search(before))


def _power_of_ten(number: re.Match[str]) -> int:
    """Return the exponent of the "× 10" that follows a number in a line, or 0 if none does."""
    power = _POWER_AFTER.match(number.string, number.end())
    if power is None:
        return 0
    minus, digits = power.groups()
    return -int(digits) if minus else int(digits)


class PrintedNumbers:
    """The numbers that a PDF prints, in the order in which they are read. A place is an index into them."""

    def __init__(self, pages: Sequence[str], mark: str) -> None:
        self.printed = list(_read_pages(pages, mark))
        self._places: dict[Decimal, list[int]] = defaultdict(list)
        for place, printed in enumerate(self.printed):
            self._places[printed.number].append(place)

    def values(self) -> list[Printed]:
        """Return the printed numbers that have decimals or a unit, without labels and the ticks of axes."""
        return [printed for place, printed in enumerate(self.printed) if printed.is_value and not self._is_tick(place)]

    def find(self, numbers: Sequence[Decimal], start: int = 0) -> int | None:
        """Return the place, from `start` on, at which these numbers first stand together and in order, or None.

        It is the place of whichever of them is printed least often.
        """
        rarest = min(range(len(numbers)), key=lambda index: len(self._places[numbers[index]]))
        later, earlier = numbers[rarest + 1 :], numbers[:rarest][::-1]
        places = self._places[numbers[rarest]]
        for place in places[bisect_left(places, start) :]:
            if self._continues(place, later, 1) and self._continues(place, earlier, -1):
                return place
        return None

    def _continues(self, start: int, numbers: Sequence[Decimal], direction: int) -> bool:
        """Tell whether the numbers follow `start` closely: forwards if `direction` is 1, and backwards if it is -1."""
        reached = {start}
        for number in numbers:
            nearby = {near for place in reached for near in self._near(place, direction)}
            reached = {place for place in nearby if self.printed[place].number == number}
        return bool(reached)

    def _near(self, place: int, direction: int) -> Iterator[int]:
        for step in range(1, _GAP_OVER_PAGES + 1):
            near = place + direction * step
            if not 0 <= near < len(self.printed):
                return
            if step <= _GAP or self.printed[near].page != self.printed[place].page:
                yield near

    def _is_tick(self, place: int) -> bool:
        """Tell whether a number may label a figure's axis: it is round, or one of three in equal steps."""
        printed = self.printed[place]
        if printed.has_unit or RELATION.search(printed.line):
            return False
        if _has_one_digit(printed.number) or _has_one_digit(2 * printed.number):
            return True
        around = [near.number for near in self.printed[max(0, place - 2) : place + 3]]
        steps = [abs(second - first) for first, second in pairwise(around)]
        return any(first == second != 0 for first, second in pairwise(steps))


def _has_one_digit(number: Decimal) -> bool:
    """Tell whether a number has one significant digit, as 0.02 and 300 have."""
    return len(number.normalize().as_tuple().digits) == 1
