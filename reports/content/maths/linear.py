"""Writes fractions on one line, with a slash and the brackets that their meaning then needs."""

from __future__ import annotations

from collections.abc import Callable

from reports.content.maths.layout import (
    Amount,
    Brackets,
    Fraction,
    Function,
    Label,
    Math,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Symbol,
    Words,
)


def items(math: Math) -> list[Math]:
    """What stands side by side in `math`."""
    if not isinstance(math, Row):
        return [math]
    return [part for item in math.items for part in items(item)]


def is_operand(math: Math | None) -> bool:
    """Whether there is an item, and it is neither an operator nor words."""
    return math is not None and type(math) is not Operator and type(math) is not Words


def is_closed(math: Math) -> bool:
    """Whether it reads as one thing beside any operator."""
    if isinstance(math, Number):
        return math.exponent is None and not _is_signed(math)
    if isinstance(math, Label):
        return math.text.isalpha()
    return isinstance(math, Symbol | Brackets | Function | Operator)


def unstacked(math: Math, chosen: Callable[[Fraction], bool] = lambda _: True) -> list[Math]:
    """The items of `math`, with a slash in place of each `chosen` fraction among them."""
    parts = items(math)
    result: list[Math] = []
    for before, item, after in zip([None, *parts], parts, [*parts[1:], None], strict=False):
        if not (isinstance(item, Fraction) and chosen(item)):
            result.append(item)
            continue
        top = [Brackets(item.top)] if _top_is_loose(item.top, first=before is None) else items(item.top)
        bottom = (
            item.bottom if is_closed(item.bottom) or isinstance(item.bottom, Power | Root) else Brackets(item.bottom)
        )
        slashed = [*top, Operator("/"), bottom]
        crowded = is_operand(before) or is_operand(after) or _sign(before) == "/" or _sign(after) in ("·", "/")
        result += [Brackets(Row(tuple(slashed)))] if crowded else slashed
    return result


def _sign(math: Math | None) -> str:
    return math.sign if isinstance(math, Operator) else ""


def _is_signed(math: Math) -> bool:
    if isinstance(math, Amount):
        return _is_signed(math.number)
    return math.digits.startswith(("-", "−", "+")) if isinstance(math, Number) else isinstance(math, Operator)


def _top_is_loose(top: Math, *, first: bool) -> bool:
    parts = items(top)
    if not parts or (_is_signed(parts[0]) and not first):
        return True
    return any(
        isinstance(part, Fraction | Words) or (isinstance(part, Operator) and not part.unary and part.sign != "·")
        for part in parts
    )
