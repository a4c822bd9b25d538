"""Turns an ordinary SymPy expression into the written form, in the order that SymPy would print it."""

from __future__ import annotations

from functools import reduce
from typing import Any

import sympy

from clauses.core.nodes import OPERATIONS, Literal, Node, build
from clauses.errors import DefinitionError, quoted

_OWN = {sympy.Min: "min", sympy.Max: "max", sympy.And: "and", sympy.Or: "or", sympy.Not: "not"}


def as_written(expr: Any) -> Node:
    """The written form of `expr`. Raises `DefinitionError`, naming it, for a part that no formula may hold."""
    if isinstance(expr, Literal) or expr in (sympy.pi, sympy.oo) or expr is sympy.true or expr is sympy.false:
        return expr
    if isinstance(expr, sympy.Symbol):
        return sympy.Symbol(expr.name)
    if expr is sympy.E:
        return build("exp", Literal("1"))
    if _is_negative(expr):
        return _negated(as_written(-expr))
    if expr.is_Integer or expr.is_Float:
        return Literal(str(expr) if expr.is_Integer else repr(float(expr)))
    if expr.is_Add:
        first, *others = expr.as_ordered_terms()
        return reduce(_with_term, others, as_written(first))
    if expr.is_Mul or expr.is_Rational or (expr.is_Pow and _is_divisor(expr)):
        return _product(expr)
    if expr.is_Pow and expr.exp is sympy.S.Half:
        return build("sqrt", as_written(expr.base))
    if op := _OWN.get(type(expr)) or OPERATIONS.get(type(expr)):
        return build(op, *map(as_written, expr.args))
    what = quoted(expr) if expr.is_Atom else f"{type(expr).__name__}, as in {quoted(expr)},"
    raise DefinitionError(f"{what} is not supported in a formula.")


def _is_negative(expr: Any) -> bool:
    lead = expr.args[0] if expr.is_Mul else expr
    return bool(lead.is_Number and lead.is_extended_negative)


def _is_divisor(power: Any) -> bool:
    return bool(power.exp.is_Number and power.exp.is_negative)


def _negated(node: Node) -> Node:
    """Puts the sign on the first factor, where a writer would: -2*x, not -(2*x)."""
    return build("*", _negated(node.args[0]), node.args[1]) if node.is_Mul else build("neg", node)


def _with_term(total: Node, term: Any) -> Node:
    return build("-", total, as_written(-term)) if _is_negative(term) else build("+", total, as_written(term))


def _product(expr: Any) -> Node:
    above, below = [], []
    for factor in expr.as_ordered_factors():
        if factor.is_Rational:
            above += [sympy.Integer(factor.p)] if factor.p != 1 else []
            below += [sympy.Integer(factor.q)] if factor.q != 1 else []
        elif factor.is_Pow and _is_divisor(factor):
            below.append(factor.base if factor.exp == -1 else sympy.Pow(factor.base, -factor.exp, evaluate=False))
        else:
            above.append(factor)
    top, bottom = (
        reduce(lambda left, right: build("*", left, right), [as_written(part) for part in parts] or [Literal("1")])
        for parts in (above, below)
    )
    return build("/", top, bottom) if below else top
