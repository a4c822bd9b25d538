"""Numbers in a document's text: a number stays on the line of its unit, and a column has one number format."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeVar, cast

from reports.content.maths.layout import Amount, Math, Number, Reading

_Row = TypeVar("_Row", bound=tuple[Any, ...])

_UNITS = r"[kMGµm]?(?:N|Pa|m|g|Nm)|cm|in|ft|[kp]s[if]|kips?|lbf?|[kp]lf|pcf|kgf|tf?|rad|K|°[CF]|Hz|s|%"
_BEFORE_A_UNIT = re.compile(rf"(?<=[\d⁰¹²³⁴-⁹]) (?=(?:{_UNITS})(?![A-Za-zÀ-ÿ_]))")
_MOST_FIGURES = 6


class Measured(str):
    """A number and its unit as plain text, which remembers the value that it was rounded from."""

    reading: Reading


def unbroken(text: str, space: str = "\u00a0") -> str:
    """The text with a no-break space between each number and its unit."""
    return _BEFORE_A_UNIT.sub(space, text)


def plain_quantity(number: str, unit: str, decimal_mark: str) -> str:
    """A number in Python's notation, and its unit, as text."""
    if number == "inf":
        return "∞"
    number = number.replace(".", decimal_mark).replace("-", "−")
    return number + unit if unit in ("", "°", "%") else f"{number} {unit}"


def measured(number: str, reading: Reading) -> Measured:
    """`number` is the reading's value as it prints, in Python's notation."""
    text = Measured(plain_quantity(number, reading.unit, reading.decimal_mark))
    text.reading = reading
    return text


def with_reading(math: Math, reading: Reading) -> Math:
    """The number or amount, remembering the value that it was rounded from."""
    if isinstance(math, Amount):
        return Amount(replace(math.number, reading=reading), math.unit)
    return replace(math, reading=reading) if isinstance(math, Number) else math


def in_one_format(rows: tuple[_Row, ...]) -> tuple[_Row, ...]:
    """The rows, in which the numbers that share a column and a unit have the same decimals, or all a power of ten.

    A number only gains digits, and these come from its unrounded value. One that does not remember it is left alone.
    Numbers so far apart that common decimals would be too many keep their significant figures instead.
    """
    groups: dict[tuple[int, str], list[tuple[int, Reading, Number]]] = defaultdict(list)
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            if found := _read(cell):
                groups[column, found[0].unit].append((at, *found))
    cells = [list(row) for row in rows] if groups else []
    for (column, _), group in groups.items():
        if write := _common_format([number for _, _, number in group]):
            for at, reading, _ in group:
                cells[at][column] = _written(write(reading.value), reading, isinstance(rows[at][column], str))
    return tuple(cast(_Row, tuple(row)) for row in cells) or rows


def _read(cell: object) -> tuple[Reading, Number] | None:
    if isinstance(cell, Measured):
        found = re.match(r"(−?[\d.,]+)(?:e(−?\d+))?", cell)
        return found and (cell.reading, Number(found[1], int(found[2].replace("−", "-")) if found[2] else None))
    number = cell.number if isinstance(cell, Amount) else cell
    return (number.reading, number) if isinstance(number, Number) and number.reading else None


def _common_format(numbers: Sequence[Number]) -> Callable[[float], str] | None:
    """Writes a value, in Python's notation, with at least the digits of each of these numbers."""
    parts = [re.split("[.,]", number.digits.lstrip("-−") + ".")[:2] for number in numbers]
    whole, decimals = (max(map(len, side)) for side in zip(*parts, strict=True))
    if all(number.exponent is None for number in numbers):
        return (lambda value: f"{value:z.{decimals}f}") if whole + decimals <= _MOST_FIGURES else None
    figures = max(1, *(len("".join(part).lstrip("0")) for part in parts))

    def with_power(value: float) -> str:
        digits, power = f"{value:.{figures - 1}e}".split("e")
        return f"{digits}e{int(power)}" if value else "0"

    return with_power


def _written(number: str, reading: Reading, as_text: bool) -> str | Math:
    if as_text:
        return measured(number, reading)
    digits, _, power = number.partition("e")
    found = Number(digits.replace(".", reading.decimal_mark), int(power) if power else None, reading)
    return Amount(found, reading.unit) if reading.unit else found
