"""The layout tree of an equation. Every format writes this same tree."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias


class Reading(NamedTuple):
    """What a printed number stands for: its unrounded value in the printed unit, and its decimal mark."""

    value: float
    unit: str
    decimal_mark: str


class Meaning(NamedTuple):
    """A symbol's entry in the list of symbols."""

    words: str
    key: str
    unit: str


ACCENTS = {"bar": "\u0304", "tilde": "\u0303", "hat": "\u0302", "dot": "\u0307", "ddot": "\u0308"}
"""Each accent by its name in TeX, with its combining character."""
FENCES = {"round": "()", "bars": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}


@dataclass(frozen=True, slots=True)
class Number:
    """Digits as they print: "0.80", "-1.28", "0,776". With `exponent`, times that power of ten."""

    digits: str
    exponent: int | None = None
    reading: Reading | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Symbol:
    """A variable's symbol in Unicode: an italic base (P, λ, π, ∞) with upright scripts ("c,Rd", "crℓ", "φfe", "*").

    `accent` is one of `ACCENTS`, or "". `anchor` names the block that defines the symbol, for formats that link to it.
    """

    base: str
    sub: str = ""
    sup: str = ""
    accent: str = ""
    anchor: str | None = None
    meaning: Meaning | None = field(default=None, compare=False, repr=False)

    @property
    def is_primed(self) -> bool:
        """Whether `sup` is only primes, which a text font has raised already."""
        return set(self.sup) == {"′"}


@dataclass(frozen=True, slots=True)
class Amount:
    """A number with its unit, which is upright Unicode text: "kN", "mm⁴", "kN·m", "kN/cm²", "mm⁻²", "°", "%"."""

    number: Number
    unit: str


@dataclass(frozen=True, slots=True)
class Label:
    """Upright text that stands as a value: a unit by itself, or a choice such as "OK". It may be a user's."""

    text: str


@dataclass(frozen=True, slots=True)
class Operator:
    """One of + − · / = ≠ < ≤ > ≥ ≈ → , ;  A `unary` sign hugs what follows, and no line breaks at it."""

    sign: str
    unary: bool = False


@dataclass(frozen=True, slots=True)
class Words:
    """Upright text, such as "if" or "and", with a space either side. It may be a user's."""

    text: str


@dataclass(frozen=True, slots=True)
class Row:
    """Items that stand side by side."""

    items: tuple[Math, ...]


@dataclass(frozen=True, slots=True)
class Fraction:
    """A stacked fraction."""

    top: Math
    bottom: Math


@dataclass(frozen=True, slots=True)
class Power:
    """A base with a raised exponent. `base` already has the brackets that it needs."""

    base: Math
    exponent: Math


@dataclass(frozen=True, slots=True)
class Root:
    """A square root."""

    radicand: Math


@dataclass(frozen=True, slots=True)
class Brackets:
    """Round brackets, or those of an absolute value, a floor or a ceiling, that grow with their content."""

    inner: Math
    kind: Literal["round", "bars", "floor", "ceil"] = "round"


@dataclass(frozen=True, slots=True)
class Function:
    """An upright name such as min or exp, and its argument in round brackets. Commas are `Operator`s in a `Row`."""

    name: str
    argument: Math


@dataclass(frozen=True, slots=True)
class Cases:
    """The branches of a piecewise formula behind a brace: each a value and its condition (with its own "if")."""

    rows: tuple[tuple[Math, Math], ...]


Math: TypeAlias = (
    Number | Symbol | Amount | Label | Operator | Words | Row | Fraction | Power | Root | Brackets | Function | Cases
)


def row(*items: Math) -> Math:
    """The items side by side, with nested rows flattened."""
    flat = tuple(part for item in items for part in (item.items if isinstance(item, Row) else (item,)))
    return flat[0] if len(flat) == 1 else Row(flat)
