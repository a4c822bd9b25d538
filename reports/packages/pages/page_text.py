"""Reads the numbers that a PDF's pages print, and finds a run of numbers among them."""

from __future__ import annotations

import io
import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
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
    """Matches a number without its sign, with `mark` as its decimal mark."""
    return re.compile(rf"{_DIGITS}(?:[{mark}]{_DIGITS})?")


def to_decimal(digits: str) -> Decimal:
    """The size of a printed number."""
    return Decimal(digits.lstrip("-−").replace(",", "."))


def _page_text(page: Any) -> str:
    """A page's text, with a space wherever the size of the type changes, so that an exponent does not join its base."""
    pieces: list[str] = []
    sizes = [0.0]

    def take(text: str, _matrix: Any, _text_matrix: Any, _font: Any, size: float) -> None:
        if text:
            pieces.append(text if size == sizes[-1] else f" {text}")
            sizes.append(size)

    page.extract_text(visitor_text=take)
    return re.sub(r"[^\S\n]+", " ", "".join(pieces))


def page_texts(pdf: bytes) -> list[str]:
    """The text that each page stores."""
    from pypdf import PdfReader

    return [_page_text(page) for page in PdfReader(io.BytesIO(pdf)).pages]


def _read_pages(pages: Sequence[str], mark: str) -> Iterator[Printed]:
    pattern = number_pattern(mark)
    for page, text in enumerate(pages, 1):
        for line in text.splitlines():
            for found in pattern.finditer(line):
                before, end = line[max(0, found.start() - 12) : found.start()], found.end()
                has_unit = bool(_UNIT_AFTER.match(line, end))
                is_heading = not before.strip() and _HEADING_AFTER.match(line, end) and not has_unit
                is_label = (
                    is_heading or _LABEL_AFTER.match(line, end) or (_LABEL_BEFORE.search(before) and not has_unit)
                )
                power = int("".join(ten.groups()).replace("−", "-")) if (ten := _POWER_AFTER.match(line, end)) else 0
                is_value = not is_label and (has_unit or mark in found[0])
                yield Printed(to_decimal(found[0]), page, line.strip(), is_value, has_unit, power)


class PrintedNumbers:
    """The numbers that a PDF prints, in the order in which they are read."""

    def __init__(self, pages: Sequence[str], mark: str) -> None:
        self.printed = list(_read_pages(pages, mark))
        self._places: dict[Decimal, list[int]] = defaultdict(list)
        for place, one in enumerate(self.printed):
            self._places[one.number].append(place)

    def values(self) -> list[Printed]:
        """The printed numbers that have decimals or a unit, without labels and the ticks of axes."""
        return [one for place, one in enumerate(self.printed) if one.is_value and not _is_tick(self.printed, place)]

    def find(self, numbers: Sequence[Decimal], start: int = 0) -> int | None:
        """The index, from `start` on, at which these numbers first stand together and in order, or None.

        It is the index of whichever of them is printed least often.
        """
        rarest = min(range(len(numbers)), key=lambda at: len(self._places[numbers[at]]))
        places = self._places[numbers[rarest]]
        for index in range(bisect_left(places, start), len(places)):
            place = places[index]
            if self._go_on(place, numbers[rarest + 1 :], 1) and self._go_on(place, numbers[:rarest][::-1], -1):
                return place
        return None

    def _go_on(self, place: int, numbers: Sequence[Decimal], direction: int) -> bool:
        reached = {place}
        for number in numbers:
            reached = {to for at in reached for to in self._near(at, direction) if self.printed[to].number == number}
        return bool(reached)

    def _near(self, place: int, direction: int) -> Iterator[int]:
        for step in range(1, _GAP_OVER_PAGES + 1):
            if not 0 <= (to := place + direction * step) < len(self.printed):
                return
            if step <= _GAP or self.printed[to].page != self.printed[place].page:
                yield to


def _is_tick(printed: Sequence[Printed], place: int) -> bool:
    """Whether it may label a figure's axis: a round number, or one of three in equal steps."""
    number = printed[place].number
    if printed[place].has_unit or RELATION.search(printed[place].line):
        return False
    if len((2 * number).normalize().as_tuple().digits) == 1 or len(number.normalize().as_tuple().digits) == 1:
        return True
    threes = (printed[first : first + 3] for first in range(max(0, place - 2), min(place + 1, len(printed) - 2)))
    return any(abs(a.number - b.number) == abs(b.number - c.number) != 0 for a, b, c in threes)
