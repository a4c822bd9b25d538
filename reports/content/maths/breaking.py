"""Breaks long maths into lines, for every format. Widths are in ems.

The lines are ordinary layout trees, with three more unary operators: `INDENT`, `CLOSE`, and an opening bracket, whose
sign is "(" after the name of its function, if it has one. They stand for brackets that do not end on their own line.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from reports.content.maths.characters import pieces
from reports.content.maths.layout import (
    Brackets,
    Cases,
    Fraction,
    Function,
    Math,
    Number,
    Operator,
    Power,
    Root,
    Row,
    Words,
    row,
)
from reports.content.maths.linear import is_operand, unstacked
from reports.content.maths.width import BRACE, width

INDENT = Operator("\u2003", unary=True)
CLOSE = Operator(")", unary=True)
NOTHING = Row(())

_EQUALS = Operator("=")
_TIMES = Operator("·")
_HALF = Row((Number("1"), Operator("/"), Number("2")))
_OPERATOR = 1.6  # kept free beside an item, for the operator that joins it to the rest
_GAP = 0.09
_COSTS = {"+": 2, "−": 2, "·": 3, "/": 4}
_COST_OF_DEPTH = 5
_LAST_RESORT = 1000


class Aligned(NamedTuple):
    """An equation in lines. `left` stands before the first line, and all the lines start in one column."""

    left: Math
    lines: list[Math]


class _Atom(NamedTuple):
    math: Math
    depth: int


def aligned(left: Math, sides: Sequence[Math], room: float) -> Aligned:
    """Breaks left = sides[0] = sides[1] … into lines `room` ems wide, with as many whole sides on a line as fit."""
    result: list[Math] = []
    taken = width(left)
    if not sides or taken > room / 3:
        result, left, taken = _hanging(left, room), NOTHING, 0.0
    room -= taken
    free = 0.0
    for side in sides:
        line = row(_EQUALS, side)
        needed = width(line)
        if needed <= free:
            result[-1] = row(result[-1], line)
            free -= needed
        elif needed <= room:
            result.append(line)
            free = room - needed
        else:
            result += _hanging(line, room)
            free = 0.0
        if isinstance(side, Cases):  # what followed on its line would read as more of a condition
            free = 0.0
    return Aligned(left, result)


def lines(math: Math, room: float) -> list[Math]:
    """Lines no wider than `room` that, read in order, say what `math` says."""
    if width(math) <= room:
        return [math]
    atoms = _atoms(math, room - _OPERATOR, 0)
    result = []
    while atoms:
        count = _first_line(atoms, room)
        result.append(row(*(atom.math for atom in atoms[:count])))
        atoms = atoms[count:]
    return result


def _hanging(math: Math, room: float) -> list[Math]:
    first, *rest = lines(math, room - width(INDENT))
    return [first, *(row(INDENT, line) for line in rest)]


def _atoms(math: Math, room: float, depth: int) -> list[_Atom]:
    """Pieces that each fit in `room`, opening up whatever does not."""
    atoms: list[_Atom] = []
    parts = unstacked(math, lambda fraction: width(fraction) > room)
    for before, part in zip([None, *parts], parts, strict=False):
        if is_operand(before) and is_operand(part):
            atoms.append(_Atom(_TIMES, depth))
        atoms += [_Atom(part, depth)] if width(part) <= room else _opened(part, room, depth)
    return atoms


def _opened(math: Math, room: float, depth: int) -> list[_Atom]:
    match math:
        case Brackets(inner, kind):
            return _enclosed("(" if kind == "round" else f"{kind.replace('bars', 'abs')}(", inner, CLOSE, room, depth)
        case Function(name, argument):
            return _enclosed(f"{name}(", argument, CLOSE, room, depth)
        case Root(radicand):
            return _enclosed("(", radicand, Power(CLOSE, _HALF), room, depth)
        case Power(base, exponent) if width(exponent) > max(room / 2, 4):
            return [*_atoms(base, room, depth), *_enclosed("^(", exponent, CLOSE, room, depth)]
        case Power(Brackets() | Function() | Root() | Fraction() as base, exponent):
            inner = base.inner if isinstance(base, Brackets) and base.kind == "round" else base
            return _enclosed("(", inner, Power(CLOSE, exponent), room, depth)
        case Words(text):
            return [_Atom(Words(chunk.strip()), depth) for chunk in _chunks(text, room)]
        case Cases(rows):
            return [_Atom(_stacked(rows, room - BRACE - 1), depth)]
    return [_Atom(math, depth)]


def _enclosed(sign: str, inner: Math, closing: Math, room: float, depth: int) -> list[_Atom]:
    opening = Operator(sign, unary=True)
    inside = _atoms(inner, room - width(opening) - width(closing), depth + 1)
    return [_Atom(opening, depth), *inside, _Atom(closing, depth)]


def _chunks(text: str, room: float) -> list[str]:
    chunks = [""]
    for piece in (piece for word in re.findall(r"[^ ]+ *", text) for piece in pieces(word, room - 1)):
        if chunks[-1] and width(Words(chunks[-1] + piece)) > room:
            chunks.append("")
        chunks[-1] += piece
    return chunks


def _stacked(rows: Sequence[tuple[Math, Math]], room: float) -> Cases:
    """Each condition under its value."""
    stacked: list[Math] = []
    for value, condition in rows:
        stacked += _hanging(value, room)
        stacked += [row(INDENT, INDENT, line) for line in lines(condition, room - 2 * width(INDENT))]
    return Cases(tuple((line, NOTHING) for line in stacked))


def _first_line(atoms: Sequence[_Atom], room: float) -> int:
    """How many atoms the first line takes: up to the best place to break that leaves the line reasonably full."""
    best, lowest = 1, float("inf")
    used = 0.0
    for count, atom in enumerate(atoms, start=1):
        used += width(atom.math) + _GAP
        if used > room:
            break
        if count == len(atoms):
            return count
        cost = _cost(atom, atoms[count]) + (2 * _COST_OF_DEPTH if used < room / 3 else 0)
        if cost <= lowest:
            best, lowest = count, cost
    return best


def _cost(before: _Atom, after: _Atom) -> int:
    """How bad a break between two atoms is. It is best after a comma, or before another operator or a word."""
    nesting = _COST_OF_DEPTH * after.depth
    match before.math, after.math:
        case Operator("," | ";"), _:
            return nesting + 1
        case _, Words():
            return nesting
        case _, Operator(sign, unary=False) if sign not in ",;":
            return nesting + _COSTS.get(sign, 1)
    return _LAST_RESORT
