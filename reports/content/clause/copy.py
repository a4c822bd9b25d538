"""A built-in clause as a clause file, for its reader to amend."""

from __future__ import annotations

import json
from collections.abc import Iterator

import sympy

from clauses.core.clause import Clause, Jump
from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, UnitSymbol, build, operation
from clauses.core.text import python_text
from clauses.errors import InputError
from clauses.library import LIBRARY


def amendment_file(clause: Clause) -> str:
    """Return the text of a clause file that puts a copy of the built-in clause in its place."""
    if clause.id not in LIBRARY.clauses:
        raise InputError(f"{clause.id} is not built in. Change it in its own clause file.")
    lines = [
        f"# A copy of {clause.id} to amend. With --clauses it takes the original's place in a study.",
        "format = 2",
        "",
        "[[clause]]",
        f"amends = {_quoted(clause.id)}",
        'cite = "Amended for a study"  # say where the amendment comes from',
        *_definition(clause),
    ]
    if clause.domain and not clause.table:
        lines.append(f"domain = [{', '.join(map(_formula, clause.domain))}]")
    if clause.jumps:
        lines += ["jumps = [  # delete one when you close it", *(_jump(clause, jump) for jump in clause.jumps), "]"]
    return "\n".join(lines) + "\n"


def _definition(clause: Clause) -> Iterator[str]:
    if clause.table:
        by, interpolate = _quoted(clause.table.keys), _quoted(clause.table.interpolate)
        yield f"table = {{ by = {by}, interpolate = {interpolate}, rows = ["
        yield from (f"    {_quoted(row)}," for row in clause.table.rows)
        yield "] }"
    elif clause.verdict or clause.cases[0].condition is None:
        yield f"formula = {_formula(clause.verdict or clause.cases[0].formula)}"
    else:
        yield "cases = ["
        yield from (f"    [{_formula(x.formula)}, {_formula(x.condition)}]," for x in clause.cases if x.condition)
        yield "]"


def _jump(clause: Clause, jump: Jump) -> str:
    unit = clause.variables[jump.variable].unit
    at = f'"{jump.at / unit.factor:.12g} {unit.text}"' if unit.parts else f"{jump.at:.12g}"
    return f'    {{ variable = "{jump.variable}", at = {at}, relative = {jump.relative:.10g} }},'


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _formula(expression: Expression) -> str:
    return _quoted(python_text(_as_typed(expression.written)))


def _as_typed(node: Node) -> Node:
    """Return the formula with each quantity as the product that a user types: 95*ksi."""
    op, operands = operation(node)
    if op:
        return build(op, *map(_as_typed, operands))
    if isinstance(node, Literal) and node.unit and not isinstance(node, UnitSymbol):
        return sympy.Symbol(f"({node.text}*{node.unit.text})")
    return node
