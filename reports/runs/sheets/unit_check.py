"""Checks the units of an expanded formula in every branch, whether or not it is taken."""

from __future__ import annotations

from collections.abc import Mapping

import sympy

from clauses.core.expression import Expression
from clauses.core.nodes import Literal, Node, Option, build, operation
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.dimension import Dimension
from reports.runs.sheets.forms import Branches, Call, rebuilt

_TEXT = Option("", 0)


def specimen(node: Node, variables: Mapping[str, Variable]) -> Node:
    """Return a plain formula with the dimension of an expanded one, or an `Option` if that is a text.

    Raises `InputError` unless its branches agree, its calls get what they take, and its texts are only compared.
    """
    if node.is_Symbol:
        return _TEXT if variables[node.name].choices else node
    if isinstance(node, Branches):
        return _of_branches(node, variables)
    if isinstance(node, Call):
        return _of_call(node, variables)
    op, operands = operation(node)
    parts = [specimen(operand, variables) for operand in operands]
    texts = sum(isinstance(part, Option) for part in parts)
    if not texts:
        in_turn = iter(parts)
        return rebuilt(node, lambda _: next(in_turn))
    if op not in ("==", "!=") or texts < 2:
        raise InputError('a text can only be compared with another, by == or !=, as in exposure == "B".')
    return build(op, Literal("1"), Literal("1"))


def kind_of(node: Node, variables: Mapping[str, Variable]) -> Dimension | str | None:
    """Return the dimension of an expanded formula, "a text", or None for a zero, which fits any dimension."""
    return _kind(specimen(node, variables), variables)


def _kind(plain: Node, variables: Mapping[str, Variable]) -> Dimension | str | None:
    return "a text" if isinstance(plain, Option) else Expression(plain, variables).dimension


def _of_branches(node: Branches, variables: Mapping[str, Variable]) -> Node:
    by_kind: dict[Dimension | str | None, Node] = {}
    for formula, condition in node.pairs:
        if condition is not sympy.true:
            kind_of(condition, variables)
        plain = specimen(formula, variables)
        by_kind.setdefault(_kind(plain, variables), plain)
    kinds = [kind for kind in by_kind if kind is not None or "a text" in by_kind]
    if len(kinds) > 1:
        raise InputError(f"one branch gives {kinds[0] or 'a number'}, and another {kinds[1] or 'a number'}.")
    return by_kind[kinds[0] if kinds else None]


def _of_call(node: Call, variables: Mapping[str, Variable]) -> Node:
    callee = node.callee
    kinds = [kind_of(argument, variables) for argument in node.args]
    # A clause's keys are checked as a member's are, when it is called.
    for name, kind, wanted in zip(callee.parameters, kinds, getattr(callee, "variables", ()), strict=False):
        expected = "a text" if wanted.choices else wanted.unit.dimension
        if kind != expected and (kind is not None or wanted.choices):
            raise InputError(f"the table {callee.name} takes {expected} for {name}, but gets {kind or 'a number'}.")
    result: Variable = callee.variable
    return _TEXT if result.choices else Literal("1", result.unit if result.unit.parts else None)
