"""Takes the limits on both sides of a seam, and gives the verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from clauses.core.dimensions import dimension_of
from clauses.core.formula import Name, Node, Operation, names_in
from clauses.proofs.algebra import derivative, divide, enclose
from clauses.proofs.budget import PROOF_STEPS, Exhausted, Undecided, Undefined, bounded
from clauses.proofs.coverage import NEITHER, hazards
from clauses.proofs.extremes import SEARCH_STEPS, Part, Point, greatest
from clauses.proofs.findings import Seam, Slope, Spread
from clauses.proofs.forms import ONE, ZERO, Form, common
from clauses.proofs.intervals import SURE, infinite
from clauses.proofs.region import Region, difference
from clauses.proofs.search import prove, settled
from clauses.proofs.spans import Span
from clauses.proofs.trees import replaced, written
from clauses.units.unit import ANGLE, NUMBER

Side = tuple[Region, Node, Node]
"""A part of a seam, with the smooth formulas on its left and right."""

_CURVE_POINTS = 12
_FEW = 8
# A degree is π/180 only to a float's precision, and a jump this small beside an angle may be that rounding.
_ROUNDED_DEGREE = 1e-14


def smooth_parts(regions: Sequence[Region], left: Node, right: Node) -> list[Side]:
    parts = (found for region in regions for found in region.split((), left, right))
    return [(part, a, b) for part, (a, b) in parts if not part.empty]


def judge(seam: Seam, regions: Sequence[Region]) -> Seam:
    """The seam between `seam.formulas`, with its verdict. It is `continuous` only by a proof."""
    assert seam.formulas
    try:
        with bounded():
            sides = smooth_parts(regions, *seam.formulas)
        used, reason = _proof(sides)
        if used is not None:
            seam = _continuous(seam, sides, used)
        else:
            with bounded(2 * PROOF_STEPS + 2 * SEARCH_STEPS):
                found = _jump(seam, sides, reason)
            if abs(found.relative or 0) < _ROUNDED_DEGREE and _has_angle(sides):
                raise Undecided(reason)
            seam = found
    except Undecided as stop:
        return replace(seam, verdict="undecided", reason=str(stop))
    return replace(seam, slope=slope_of(seam, sides))


def _has_angle(sides: Sequence[Side]) -> bool:
    upstream = sides[0][0].scope.upstream
    names = upstream.clause.inputs
    return any(
        upstream.variable(key).unit.dimension == ANGLE for name in names for key in {name, *upstream.ancestors(name)}
    )


def _continuous(seam: Seam, sides: Sequence[Side], used: list[str]) -> Seam:
    unless: dict[Node, None] = {}
    with bounded():
        for side in sides:
            doubtful = dict.fromkeys(_exceptions(*side))
            # A divisor may be zero at the edge of a seam. Anything more leaves the limits in doubt.
            if doubtful and (any(operation.op != "/" for operation in doubtful) or not illustrated(seam, [side])):
                raise Undefined
            unless.update(doubtful.items())
    shown = None
    with suppress(Undecided), bounded():
        shown = illustrated(seam, sides)
    return replace(
        shown or seam, verdict="continuous", relative=0.0, upstream=tuple(dict.fromkeys(used)), unless=tuple(unless)
    )


def _proof(sides: Sequence[Side]) -> tuple[list[str] | None, str]:
    """The upstream clauses that prove the limits equal, or else why there is no proof."""

    def equal(region: Region, left: Node, right: Node) -> list[str] | None:
        return prove(region, lambda part: part.vanishes(difference(left, right)), left, right)

    used: list[str] = []
    try:
        with bounded():
            for side in sides:
                if (found := equal(*side)) is None:
                    return None, NEITHER
                used += found
    except Undecided as stop:
        return None, str(stop)
    return used, ""


def _exceptions(region: Region, left: Node, right: Node) -> Iterator[Operation]:
    """The operations that may have no value, or no limit, somewhere on the seam."""
    for operation, facts in hazards(left, right):
        if operation.op == "**" and len(facts) > 1:  # x^y has no limit at 0^0 either
            facts = (*facts[:-1], facts[-1]._replace(strict=False))
        if prove(region.given(*facts)) is None:
            yield operation


def _settled(sides: Sequence[Side]) -> Iterator[Side]:
    return ((part, left, right) for region, left, right in sides for part in settled(region, left, right))


def _points(region: Region, *nodes: Node) -> Iterator[Point]:
    """Points of the region where the nodes have values."""
    for point in region.points(*nodes):
        with suppress(Undefined):
            if not any(infinite(end) for node in nodes for end in region.values(point)(node)):
                yield point


def illustrated(seam: Seam, sides: Sequence[Side]) -> Seam | None:
    """The seam with its limits at some point of it."""
    for side in _settled(sides):
        for point in _points(*side):
            return _at(seam, sides, side, point)
    return None


def _per(sides: Sequence[Side]) -> Node | None:
    """A product of inputs that both limits are multiples of, if it has the dimension of the result."""
    clause = sides[0][0].scope.upstream.clause
    forms = [region.unpinned.form(node) for region, *nodes in sides for node in nodes]
    pinned = {region.pin.name for region, _, _ in sides if region.pin}
    variables = {name: v for name, v in clause.variables.items() if v.unit.dimension != NUMBER and name not in pinned}
    powers = tuple(power for power in common(*forms) if power[0].kind == "variable" and power[0].inner in variables)
    per = written(Form({powers: Fraction(1)}))
    return per if powers and dimension_of(per, variables) == clause.variable.unit.dimension else None


def _scaled(node: Node, per: Node | None) -> Node:
    return Operation("/", (node, per)) if per else node


def _where(region: Region, point: Point, *nodes: Node) -> dict[str, float]:
    names = frozenset().union(*(region.form(node).names for node in nodes))
    return {name: float(point[name].low) for name in sorted(names) if not (region.pin and name == region.pin.name)}


def _exact(seam: Seam, region: Region, formula: Node, forms: list[Form]) -> Node:
    """A limit as a polynomial if it is the same one all along the seam, else as its formula with the seam's value."""
    at, inputs = seam.at, region.scope.upstream.clause.inputs
    plain = all(a.kind == "variable" and a.inner in inputs and e.whole for m in forms[0].terms for a, e in m)
    if plain and len(forms) < _FEW and len(set(forms)) == 1:
        return written(forms[0])
    return formula if at.rounded or not at.variable else replaced(formula, {at.left: at.right})


def _at(seam: Seam, sides: Sequence[Side], side: Side, point: Point) -> Seam:
    assert seam.formulas
    region, left, right = side
    per, value = _per(sides), region.values(point)
    if per and value(per).has_zero:
        per = None
    some = list(islice(_settled(sides), _FEW))
    exact = (
        _exact(seam, region, seam.formulas[0], [part.form(node) for part, node, _ in some]),
        _exact(seam, region, seam.formulas[1], [part.form(node) for part, _, node in some]),
    )
    known = [name for name in names_in(*seam.formulas) if point.keys() >= set(region.names(Name(name), facts=False))]
    limits = (_scaled(left, per), _scaled(right, per))
    return replace(
        seam,
        exact=exact,
        per=per,
        left=float(value(limits[0])),
        right=float(value(limits[1])),
        where=_where(region, point, *limits),
        inputs={name: float(value(Name(name))) for name in known},
    )


def _ratio(region: Region, left: Node, right: Node) -> Form:
    a, b = region.form(left), region.form(right)
    return divide(b.over(shared := common(a, b)), a.over(shared), region.spans) - ONE


def _jump(seam: Seam, sides: Sequence[Side], reason: str) -> Seam:
    """Needs a point where the limits certainly differ. The worst case is then sought over the whole seam."""
    parts: list[Part] = []
    shown: list[Side] = []
    unseen: list[Form | None] = []  # the jump in parts that are not proved empty, though no point was found in them
    differs = False
    try:
        with bounded():
            for side in _settled(sides):
                region, left, right = side
                values = [(point, region.values(point)) for point in islice(_points(*side), _FEW // 2)]
                apart = [(point, value) for point, value in values if not value(difference(left, right)).has_zero]
                differs = differs or bool(apart)
                if from_zero := [point for point, value in apart if value(left) == (0, 0)]:
                    found = _at(seam, sides, side, from_zero[0])
                    endless = math.copysign(math.inf, found.right or 1)
                    return replace(found, verdict="jump", relative=endless, upstream=region.used)
                if usable := [point for point, value in (*apart, *values) if not value(left).has_zero]:
                    parts.append(Part(region, Operation("/", (right, left)), _ratio(*side), usable[0]))
                    shown.append(side)
                elif not region.empty:
                    reason = str(Undefined()) if not values and next(region.points(), None) is not None else reason
                    unseen.append(None)
                    with suppress(Undefined):
                        unseen[-1] = ZERO if region.vanishes(difference(left, right)) else _ratio(*side)
    except Exhausted as stop:
        unseen.append(None)
        reason = str(stop)
    if not differs or not parts:
        raise Undecided(reason)
    complete = all(form is not None and not form.names and any(form == p.form for p in parts) for form in unseen)
    high, low = greatest(parts, 1), greatest(parts, -1)
    worst = high if high.value > low.value else low
    side = next(side for part, side in zip(parts, shown, strict=True) if part is worst.part)
    try:
        found = _at(seam, sides, side, worst.point)
    except Undefined:  # the worst case is a limit that the formulas do not reach
        found = _at(seam, sides, side, worst.part.point)
    names = frozenset().union(*(_parameters(part, parts) for part in parts)) - {seam.at.variable}
    if (parameters := tuple(sorted(names))) or not complete:
        spans, at = side[0].spans, {name: worst.point[name].low for name in parameters if name in worst.point}
        edges = {name: "above" if x == spans[name].low else "below" for name, x in at.items() if x not in spans[name]}
        curve = _curve(parts, parameters[0]) if len(parameters) == 1 and not seam.at.rounded else ()
        proved = complete and high.proved and low.proved
        spread = Spread(float(-low.value), float(high.value), proved, parameters, edges, curve)
        found = replace(found, spread=spread, where={**found.where, **{name: float(x) for name, x in at.items()}})
    used = tuple(dict.fromkeys(name for part in parts for name in part.region.used))
    return replace(found, verdict="jump", relative=float(worst.value if worst is high else -worst.value), upstream=used)


def _parameters(part: Part, parts: Sequence[Part]) -> frozenset[str]:
    """What the size of the jump depends on: by its formula, or by which formula applies."""
    if all(other.form == part.form for other in parts):
        return part.form.names
    return part.form.names | frozenset(part.region.names())


def _curve(parts: Sequence[Part], name: str) -> tuple[tuple[float, float], ...]:
    """The form against its one variable. NaN parts the pieces, and an endless piece is cut short."""
    spans = [part.region.spans[name] for part in parts]
    ends = [end for span in spans for end in span.interval if not infinite(end)] or [Fraction(0)]
    room = (max(ends) - min(ends)) / 4 or Fraction(2)
    points = []
    for part, span in sorted(zip(parts, spans, strict=True), key=lambda pair: pair[1].interval):
        low, high = max(span.low, min(ends) - room), min(span.high, max(ends) + room)
        for step in range(_CURVE_POINTS + 1) if low < high else ():
            with suppress(Undefined):
                x = low + (high - low) * Fraction(step, _CURVE_POINTS)
                points.append((float(x), float(enclose(part.form, {name: Span.at(x)}, SURE))))
        points.append((math.nan, math.nan))
    return tuple(points)


def slope_of(seam: Seam, sides: Sequence[Side]) -> Slope:
    """The derivatives across the seam. Upstream clauses that depend on the seam's variable move with it."""
    if not sides or (pin := sides[0][0].pin) is None:
        return Slope()
    found, same = Slope(variable=pin.name), True
    with suppress(Undecided), bounded():
        for region, *formulas in _settled(sides):
            bare = region.unpinned
            a, b = (written(derivative(bare.form(_scaled(node, seam.per)), pin.name, bare.spans)) for node in formulas)
            agree = region.vanishes(difference(a, b))
            for point in islice(_points(region, a, b, *formulas), 6):
                value = region.values(point)
                changes = not value(difference(a, b)).has_zero
                if changes or agree:
                    found = Slope(
                        changes or None, pin.name, float(value(a)), float(value(b)), _where(region, point, a, b)
                    )
                    break
            if found.changes:
                return found
            same = same and (agree or region.empty)
        return replace(found, changes=False) if same else Slope(variable=pin.name)
    return Slope(variable=pin.name)
