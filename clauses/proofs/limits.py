"""Proves that the limits on both sides of a seam are equal, and works out the limits and slopes to show."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice

import sympy

from clauses.core.dimensions import dimension_of
from clauses.core.nodes import Node, names_in, operation
from clauses.proofs.algebra import Fact, derivative, exact, factored, names_of, poles, replaced, substituted, written
from clauses.proofs.budget import Undefined
from clauses.proofs.findings import Seam, Slope
from clauses.proofs.intervals import Expr, Sealed, enclose
from clauses.proofs.meetings import Meeting
from clauses.proofs.pieces import Piece
from clauses.proofs.region import Point, Region
from clauses.proofs.search import all_proved, prove, settled
from clauses.proofs.spans import Span
from clauses.units.dimension import NUMBER

STEP = sympy.Symbol("_step")
"""The distance from the seam."""
HAIR = Fraction(1, 10**20)


def is_regular(region: Region, *exprs: Expr) -> list[str] | None:
    """The upstream clauses that prove the expressions continuous all over the region, or None."""
    return all_proved(map(prove, region.singular(*exprs)))


@lru_cache(256)
def limit_at_zero(expr: Expr) -> Expr:
    """SymPy's limit as `STEP` falls to zero. Raises `Undefined` if there is none, or the value nearby belies it."""
    step, near = sympy.Dummy(positive=True), enclose(expr, {STEP.name: Span.at(HAIR)}, True)
    if expr.has(Sealed):
        raise Undefined
    found = sympy.limit(expr.xreplace({STEP: step}), step, 0, "+")
    if found in (sympy.oo, -sympy.oo):
        return found
    if found.has(step) or abs(float(near) - (value := float(enclose(found, {}, True)))) > (1 + abs(value)) / 100:
        raise Undefined
    return found


def limit_of(meeting: Meeting, side: Piece) -> tuple[Expr, list[str]] | None:
    """A formula for the limit from one side at every point of the meeting, and the upstream clauses that it needs."""
    region, formula = meeting.region, exact(side.formula)
    if (used := is_regular(region, formula)) is not None:
        return formula, used
    if (used := is_regular(region, cancelled := factored(formula))) is not None:
        return cancelled, used
    if not (name := meeting.variable) or is_regular(region, value := region.pins[name]) is None:
        return None
    away = sympy.Symbol(name) - value
    ways = [way for way in (1, -1) if not side.region.given(Fact(way * away, ">")).empty]
    with suppress(Undefined):
        limits = [_by_parts(region, substituted(region.bare(formula), {name: value + way * STEP})) for way in ways]
        if limits and None not in limits and len(set(limits)) == 1:
            return limits[0], []
    return None


def limits_of(meeting: Meeting) -> list[Expr]:
    """The formulas for the meeting's left and right limits, leaving out any that cannot be found."""
    return [found[0] for side in (meeting.left, meeting.right) if (found := limit_of(meeting, side))]


def _by_parts(region: Region, formula: Expr) -> Expr | None:
    """The limit of a continuous function of parts that each depend on `STEP` alone, as in y·sin(x)/x."""
    limits: dict[str, Expr] = {}

    def masked(part: Expr) -> Expr:
        if names_of(part) == [STEP.name]:
            limits[name := f"_{len(limits)}"] = limit_at_zero(part)
            return sympy.Symbol(name)
        if (part.is_Add or part.is_Mul) and (own := [x for x in part.args if names_of(x) == [STEP.name]]):
            return part.func(masked(part.func(*own)), *(masked(x) for x in part.args if x not in own))
        return part.func(*map(masked, part.args)) if part.args else part

    outer = masked(formula)
    if any(value.is_infinite for value in limits.values()):
        return None
    places = (region.given(*(Fact(substituted(x.margin, limits), x.op) for x in facts)) for facts in poles(outer))
    return None if all_proved(map(prove, places)) is None else substituted(outer, limits)


def equal_limits(meeting: Meeting) -> list[str] | None:
    """The upstream clauses that prove the two limits equal at every point of a smooth meeting, or None."""
    if (left := limit_of(meeting, meeting.left)) and (right := limit_of(meeting, meeting.right)):
        return all_proved([prove(meeting.region, right[0] - left[0]), left[1], right[1]])
    return prove(meeting.region)


def settled_parts(meetings: Sequence[Meeting]) -> Iterator[Meeting]:
    """The smooth parts of the meetings, in terms of free variables."""
    for part in (part for meeting in meetings for part in meeting.smoothed()):
        yield from (replace(part, region=region) for region in settled(part.region, *part.formulas))


def _per(meeting: Meeting) -> Node | None:
    """A product of inputs that both formulas are multiples of, if it has the dimension of the result."""
    clause, (left, right) = meeting.region.scope.upstream.clause, meeting.formulas
    variables = {k: v for k, v in clause.variables.items() if v.unit.dimension != NUMBER and k != meeting.variable}
    factors = sympy.Mul.make_args(sympy.factor_terms(left + STEP * right))
    per = sympy.Mul(*(x for x in factors if str(x.as_base_exp()[0]) in variables))
    fits = per != 1 and dimension_of(written(per), variables) == clause.variable.unit.dimension
    return written(per) if fits and 0 not in meeting.region.signs(per) else None


def _shown_limit(meeting: Meeting, side: Piece, limit: Expr) -> Node:
    """As a number times a product of inputs if it is that, and else as the formula with the seam's value in it."""
    if limit != exact(side.formula):
        return written(limit)
    if not (at := meeting.at).variable or at.rounded:
        return side.formula
    with suppress(Undefined):
        size, rest = substituted(limit, {at.variable: exact(at.right)}).as_coeff_Mul()
        plain = all(x.as_base_exp()[0].is_Symbol and x.is_polynomial() for x in sympy.Mul.make_args(rest) if x != 1)
        if plain and operation(written(abs(size)))[0] != "/":
            return written(size * rest)
    return replaced(side.formula, {at.left: at.right})


def shown_at(seam: Seam, meeting: Meeting, point: Point, limits: Sequence[Expr], scale: bool = True) -> Seam:
    """The seam with its limits at a point of a settled meeting. Raises `Undefined` if they have no value there."""
    region, per = meeting.region, _per(meeting) if scale else None
    scaled = [limit / exact(per) if per else limit for limit in limits]
    left, right = (float(x) if x.is_infinite else float(region.value(x, point)) for x in scaled)
    inputs, formulas = {}, (meeting.left.formula, meeting.right.formula)
    for name in names_in(*formulas, seam.at.left):
        with suppress(Undefined, KeyError):
            inputs[name] = float(region.value(sympy.Symbol(name), point))
    where = {name: float(point[name].low) for name in sorted(names_of(*(region.essence(x, point) for x in scaled)))}
    texts = _shown_limit(meeting, meeting.left, limits[0]), _shown_limit(meeting, meeting.right, limits[1])
    seam = replace(seam, upstream=seam.upstream if seam.verdict == "continuous" else region.used)
    return replace(seam, formulas=formulas, exact=texts, per=per, left=left, right=right, where=where, inputs=inputs)


def illustrated(seam: Seam, meetings: Sequence[Meeting]) -> Seam:
    """A continuous seam with its limits at some point of it."""
    for part in (part for meeting in meetings for part in meeting.smoothed()):
        limits = limits_of(part)
        for region in settled(part.region, *part.formulas) if len(limits) == 2 else ():
            for point in region.points(*part.formulas):
                with suppress(Undefined):
                    return shown_at(seam, replace(part, region=region), point, limits)
    return seam


def slope_of(seam: Seam, meetings: Sequence[Meeting]) -> Slope:
    """The derivatives across the seam. Upstream clauses that depend on the seam's variable move with it."""
    if not (name := meetings[0].variable):
        return Slope()
    found, same = Slope(variable=name), True
    for part in settled_parts(meetings):
        region = part.region
        a, b = (derivative(region.bare(x / exact(seam.per) if seam.per else x), name) for x in part.formulas)
        for point in islice(region.points(a, b, *part.formulas), 6):
            with suppress(Undefined):
                where = {key: float(point[key].low) for key in sorted(names_of(region.put(a), region.put(b)))}
                found = Slope(None, name, float(region.value(a, point)), float(region.value(b, point)), where)
                if not region.value(b - a, point).has_zero:
                    return replace(found, changes=True)
        with suppress(Undefined):
            same, agreed = False, same
            same = agreed and (region.empty or region.vanishes(b - a))
    return replace(found, changes=False) if same else Slope(variable=name)
