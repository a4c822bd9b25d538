"""A limit on deflection as engineers write it: a share of the span, such as L/360, or a length."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import dataclass
from typing import Any, Literal

from clauses.core.arithmetic import Value
from clauses.core.rule import Choices, Default, Step, When
from clauses.errors import InputError, quoted
from clauses.units.quantity import is_quantity
from clauses.units.reader import read_quantity
from clauses.units.unit import LENGTH

KEY = "deflection_limit"

Kind = Literal["share", "length"]

_SHARE = re.compile(r"(?:[LlHhℓ1]|[Ss]pan|[Vv]ão)\s*/\s*([0-9]{1,5}(?:[.,][0-9]{1,2})?)")
_LEAST_DIVISOR, _GREATEST_DIVISOR = 20, 10_000
_LEAST_LENGTH, _GREATEST_LENGTH = 0.1, 1000


@dataclass(frozen=True)
class DeflectionLimit:
    """A limit as it was `typed`. `number` is what the span is divided by, or the length in mm."""

    kind: Kind
    number: float
    typed: str

    def __str__(self) -> str:
        return self.typed


def read_limit(raw: Any) -> DeflectionLimit:
    """Return the limit that text such as "L/360" or "20 mm", or a pint quantity, stands for."""
    if isinstance(raw, DeflectionLimit):
        return raw
    typed = f"{raw:~}" if is_quantity(raw) else str(raw).strip()
    share = _SHARE.fullmatch(typed)
    if share:
        divisor = float(share[1].replace(",", "."))
        if not _LEAST_DIVISOR <= divisor <= _GREATEST_DIVISOR:
            raise InputError(f"{quoted(typed)} is out of range: give L/{_LEAST_DIVISOR} to L/{_GREATEST_DIVISOR}.")
        return DeflectionLimit("share", divisor, typed)
    advice = f'must be a share of the span, such as "L/360", or a length, such as "20 mm", not {quoted(typed)}.'
    try:
        number, unit = read_quantity(typed)
    except InputError as error:
        starts_with_a_number = typed[:1].isdigit()
        raise (error if starts_with_a_number else InputError(advice)) from None
    if unit.dimension != LENGTH:
        raise InputError(advice)
    length = number * unit.factor
    if not _LEAST_LENGTH <= length <= _GREATEST_LENGTH:
        raise InputError(f"{quoted(typed)} is out of range: give {_LEAST_LENGTH} mm to {_GREATEST_LENGTH} mm.")
    return DeflectionLimit("length", length, typed)


class WithLimit(When):
    """The members whose limit is of one kind."""

    def __init__(self, kind: Kind) -> None:
        super().__init__()
        self.kind = kind

    def holds(self, choices: Choices, given: Container[str]) -> bool:
        return KEY in choices and choices[KEY].kind == self.kind


class NumberOfLimit(Default):
    """The rule that gives a variable the number in a member's limit."""

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        return Step(self, choices[KEY].number, inputs)
