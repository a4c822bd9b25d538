"""Finds and replaces the symbols in any text or maths."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from reports.content.maths.layout import Amount, Number, Operator, Symbol

_Content = TypeVar("_Content")
_FIELDS: dict[type, tuple[str, ...]] = {Number: (), Amount: (), Operator: ()}


def symbols_in(content: object) -> Iterator[Symbol]:
    """The symbols in text or maths, or in tuples of these, as they are read."""
    waiting = [content]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Symbol):
            yield part
        elif isinstance(part, tuple):
            waiting += reversed(part)
        else:
            waiting += [getattr(part, name) for name in _inner_fields(type(part))]


def with_symbols(content: _Content, others: Mapping[Symbol, Symbol]) -> _Content:
    """The text or maths, with other symbols in the place of some."""
    part: Any = content
    if isinstance(part, Symbol):
        part = others.get(part, part)
    elif isinstance(part, tuple):
        part = tuple(with_symbols(item, others) for item in part)
    elif names := _inner_fields(type(part)):
        part = replace(part, **{name: with_symbols(getattr(part, name), others) for name in names})
    return part


def _inner_fields(kind: type) -> tuple[str, ...]:
    """The fields that may hold a symbol, last first."""
    if kind not in _FIELDS:
        _FIELDS[kind] = tuple(field.name for field in reversed(fields(kind))) if is_dataclass(kind) else ()
    return _FIELDS[kind]
