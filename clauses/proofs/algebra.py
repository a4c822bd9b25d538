"""The way from written formulas to SymPy's algebra and back.

Symbols carry no assumptions, so SymPy rewrites an expression only in ways that hold for all values.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Container, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Context
from fractions import Fraction
from functools import lru_cache, partial, reduce

import sympy

from clauses.core.nodes import OPERATIONS, Literal, Log10, Maximum, Minimum, Negative, Node, build, operation, walk
from clauses.proofs.budget import Undefined
from clauses.proofs.intervals import INF, Expr, Interval, Sealed, enclose
from clauses.proofs.spans import Box, Span

KINKS, STEPS = ("min", "max", "abs"), ("floor", "ceil")
NOUGHT = Literal("0")

_LONGEST_POWER = 1000
_LARGEST_PRIME = 2000
_UNREAL = {sympy.nan, sympy.zoo, sympy.I}
_GROWING = (sympy.exp, sympy.sinh, sympy.cosh)
_SMOOTH = (sympy.sin, sympy.cos, sympy.asin, sympy.acos, sympy.atan, sympy.tanh, sympy.asinh, sympy.acosh)
_CONTINUOUS = (sympy.Add, sympy.Mul, sympy.Abs, Minimum, Maximum, *_GROWING, *_SMOOTH)


@dataclass(frozen=True)
class Fact:
    """The statement that `margin` is > 0, ≥ 0 or = 0, as `op` says. `source` is the written comparison, if any."""

    margin: Expr
    op: str
    source: Node = field(default=None, compare=False)
    kind: str = field(default="", compare=False)

    @property
    def allowed(self) -> set[int]:
        """The signs that the margin may have."""
        return {">": {1}, ">=": {0, 1}, "==": {0}}[self.op]

    @property
    def relaxed(self) -> Fact:
        """The same fact with > as ≥, which is what still holds in the limit."""
        return replace(self, op=">=") if self.op == ">" else self


def names_of(*exprs: Expr) -> list[str]:
    """The names of the variables in the expressions, each once."""
    return list(dict.fromkeys(name for expr in exprs for name in _names(expr)))


@lru_cache(8192)
def _names(expr: Expr) -> list[str]:
    return [expr.name] if expr.is_Symbol else sorted(names_of(*expr.args))


def parts_of(operations: Container[str], *nodes: Node) -> list[Node]:
    """The parts of written formulas that are one of these operations. An inner one comes after the one around it."""
    return [part for node in nodes for part in walk(node) if operation(part)[0] in operations]


def replaced(node: Node, others: Mapping[Node, Node]) -> Node:
    """A written formula with some of its parts replaced."""
    op, operands = operation(node)
    return others[node] if node in others else build(op, *(replaced(part, others) for part in operands)) if op else node


def _built(kind: Callable[..., Expr], parts: list[Expr]) -> Expr:
    """Evaluates one operation, but seals an exponent that would make SymPy work out an enormous number."""
    if (kind is sympy.Pow or kind in _GROWING) and (last := parts[-1]).is_number and last.is_finite:
        size = enclose(last, {})
        if max(*map(abs, size), last.q if last.is_Rational else 0) > _LONGEST_POWER:
            way = -1 if size.high < 0 else 1
            parts[-1] = way * Sealed(way * last, enclose(way * last, {}))
    found = kind(*parts)
    if not _UNREAL.isdisjoint((found, *found.args)):
        raise Undefined
    return found


@lru_cache(8192)
def exact(node: Node) -> Expr:
    """A written formula as evaluated SymPy, equal to it wherever it has a value. Each min and max stays as it is."""
    if not node.args:
        return node.doit()
    return _built(node.meaning if isinstance(node, Negative | Log10) else node.func, list(map(exact, node.args)))


def substituted(expr: Expr, values: Mapping[str, Expr]) -> Expr:
    """`expr` with these values for its variables. Raises `Undefined` if that leaves no real value."""
    used = tuple((name, values[name]) for name in _names(expr) if name in values)
    return _substituted(expr, used) if used else expr


@lru_cache(8192)
def _substituted(expr: Expr, values: tuple[tuple[str, Expr], ...]) -> Expr:
    return values[0][1] if expr.is_Symbol else _built(expr.func, [substituted(x, dict(values)) for x in expr.args])


def written(expr: Expr) -> Node:
    """`expr` in the written form. A fraction is a decimal where it has one, and a sealed number is rounded."""
    if isinstance(expr, Sealed):
        return written(sympy.Rational(f"{float(expr.interval):.10g}"))
    if expr.is_Add:
        *others, last = sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())
        way = -1 if last.could_extract_minus_sign() else 1
        return build("+" if way > 0 else "-", written(sympy.Add(*others)), written(way * last))
    if expr.could_extract_minus_sign():
        return build("neg", written(-expr))
    if expr.is_Rational and Fraction(digits := Context(prec=60).divide(expr.p, expr.q)) == Fraction(expr.p, expr.q):
        return Literal(f"{digits:f}" if digits.adjusted() > -12 else f"{digits:e}")
    size, rest = expr.as_coeff_Mul()
    if names_of(expr) and size.q > 1 and not written(size).args:
        return build("*", written(size), written(rest))
    top, bottom = (sympy.cos(*expr.args), sympy.sin(*expr.args)) if expr.func is sympy.cot else sympy.fraction(expr)
    if bottom != 1:
        return build("/", written(top), written(bottom))
    if expr.is_Mul:
        return reduce(partial(build, "*"), map(written, expr.as_ordered_factors()))
    if expr is sympy.E or (expr.is_Pow and expr.exp is sympy.S.Half):
        return build("sqrt", written(expr.base)) if expr.args else build("exp", Literal("1"))
    return build(OPERATIONS[expr.func], *map(written, expr.args)) if expr.args else expr


@lru_cache(4096)
def derivative(expr: Expr, name: str) -> Expr:
    """Return the derivative. Where SymPy cannot work it out, as for a min, it is a number that may have any value."""
    slope = expr.diff(sympy.Symbol(name))
    return Sealed(slope, Interval(-INF, INF)) if slope.has(sympy.Subs) else slope


def poles(expr: Expr, is_whole: Callable[[Expr], bool] = lambda _: False) -> Iterator[tuple[Fact, ...]]:
    """For each operation in `expr` that may be discontinuous, the facts that hold where it may be."""
    for part in dict.fromkeys(part for part in sympy.postorder_traversal(expr) if part.args):
        first, kind = part.args[0], type(part)
        if part.is_Pow:
            if not (part.exp.is_Rational and part.exp > 0):
                yield Fact(first, "=="), Fact(-part.exp, ">=")
        elif kind in (sympy.tan, sympy.cot):
            yield (Fact(sympy.cos(first) if kind is sympy.tan else sympy.sin(first), "=="),)
        elif kind in (sympy.log, sympy.atanh):
            yield (Fact(first if kind is sympy.log else 1 - first**2, "=="),)
        elif kind is sympy.atan2:
            yield Fact(first, "=="), Fact(-part.args[1], ">=")
        elif kind in (sympy.floor, sympy.ceiling):
            yield from [] if is_whole(first) else [(Fact(sympy.sin(sympy.pi * first), "=="),)]
        elif kind not in _CONTINUOUS:
            yield ()


def as_rational(expr: Expr, work: Callable[[Expr], Expr]) -> Expr:
    """The result of SymPy's `work` on rational functions, which takes each root or other function for a variable."""
    masks: dict[Expr, Expr] = {}

    def masked(part: Expr) -> Expr:
        if part.is_Add or part.is_Mul or (part.is_Pow and part.exp.is_Integer):
            return part.func(*map(masked, part.args))
        if part.is_Pow and part.exp.is_Rational and part.exp < 0:
            return 1 / masked(part.base**-part.exp)
        return part if part.is_Symbol or part.is_Rational else masks.setdefault(part, sympy.Symbol(f"_{len(masks)}"))

    return work(masked(expr)).xreplace({mask: part for part, mask in masks.items()})


@lru_cache(4096)
def factored(expr: Expr) -> Expr:
    return as_rational(expr, sympy.factor)


@lru_cache(8192)
def coefficients(expr: Expr, name: str) -> list[Expr]:
    """The coefficients of `expr` as a polynomial in one variable, highest first. Empty if it is no such polynomial."""
    symbol = sympy.Symbol(name)
    if not expr.is_polynomial(symbol):
        return []
    found = as_rational(expr, lambda masked: sympy.Tuple(*sympy.Poly(masked, symbol).all_coeffs()))
    return list(found)


def signs(expr: Expr, box: Box) -> set[int]:
    """The signs that `expr` may have in the box, from its shape and its interval."""
    found = {-1, 0, 1}
    if expr.is_Mul:
        found = {1}
        for part in expr.args:
            found = {a * b for b in signs(part, box) for a in found}
        return found
    if expr.is_Pow or isinstance(expr, sympy.exp):
        base, power = signs(expr.base, box), expr.exp
        if power.is_Rational:
            kept = {sign ** abs(power.p) for sign in base if (sign or power > 0) and (sign >= 0 or power.q == 1)}
            return kept or found
        return found if -1 in base else base | {1}
    if expr.func is sympy.Abs:
        return set(map(abs, signs(expr.args[0], box)))
    with suppress(Undefined):
        low, high = enclose(expr, box)
        found = {sign for sign, possible in ((-1, low < 0), (0, low <= 0 <= high), (1, high > 0)) if possible}
    if expr.is_Symbol and Fraction(0) not in box[expr.name]:
        found.discard(0)
    if expr.is_Add and len(found) > 1:
        terms = [signs(term, box) for term in expr.args]
        for way in (1, -1):
            if not any(-way in term for term in terms):
                found &= {way, 0} if all(0 in term for term in terms) else {way}
    return found


def is_zero(expr: Expr, box: Box) -> bool:
    """Whether SymPy proves that `expr` is zero wherever it has a value in the box."""
    if expr == 0 or expr.is_Rational:
        return bool(expr == 0)
    chance = random.Random(0)
    for _ in range(4):
        with suppress(Undefined):
            if not enclose(expr, {name: Span.at(box[name].sample(chance)) for name in _names(expr)}, True).has_zero:
                return False

    def with_signs(part: Expr) -> Expr:
        if part.is_Symbol:
            way = -1 if 1 not in (found := signs(part, box)) else 1
            known = "real" if -way in found else "nonnegative" if 0 in found else "positive"
            return way * sympy.Symbol(part.name, **{known: True})
        if part.is_Pow and part.base.is_Pow and -1 not in signs(part.base.base, box):
            return with_signs(part.base.base ** factored(part.base.exp * part.exp))
        return part.func(*map(with_signs, part.args)) if part.args else part

    signed = with_signs(expr)
    top = sympy.expand(sympy.together(signed).as_numer_denom()[0])
    return bool(top == 0 or _with_prime_roots(top) == 0 or sympy.simplify(signed) == 0)


def _with_prime_roots(expr: Expr) -> Expr:
    """Return a sum with its roots of whole numbers as powers of primes' symbols, so that equal terms look alike."""
    terms = []
    for term in sympy.Add.make_args(expr):
        powers: dict[int, Expr] = {}
        others = []
        for factor in sympy.Mul.make_args(term):
            if factor.is_Pow and factor.base.is_Integer and factor.base > 0 and factor.exp.is_Rational:
                for prime, count in sympy.factorint(factor.base, limit=_LARGEST_PRIME).items():
                    powers[prime] = powers.get(prime, 0) + count * factor.exp
            else:
                others.append(factor)
        for prime, power in powers.items():
            others += [sympy.Integer(prime) ** sympy.floor(power), sympy.Symbol(f"_{prime}") ** (power % 1)]
        terms.append(sympy.Mul(*others))
    return sympy.Add(*terms)
