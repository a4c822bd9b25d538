"""Finds the value of each written constant, and the place of the seam, that would close a jump.

SymPy solves for the constant at one point of the seam. A value is offered only once the limits are proved equal with it
on all of the seam.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache, partial
from itertools import islice

import sympy

from clauses.core.exact import unit_size
from clauses.core.nodes import Literal, Node, Option, UnitSymbol, build, names_in, walk
from clauses.proofs.algebra import KINKS, STEPS, exact, factored, names_of, parts_of, replaced, substituted, written
from clauses.proofs.budget import PROOF_STEPS, Undecided, Undefined, bounded
from clauses.proofs.findings import Repair, Repairs, Seam, Side
from clauses.proofs.intervals import Expr, Sealed, enclose
from clauses.proofs.limits import equal_limits, is_regular, settled_parts
from clauses.proofs.meetings import Meeting
from clauses.proofs.pieces import Piece
from clauses.proofs.region import Point
from clauses.proofs.roots import Solution, solutions
from clauses.proofs.seams import Judged
from clauses.proofs.spans import Span

_UNKNOWN = sympy.Symbol("_constant")
_STEPS_EACH = PROOF_STEPS // 10
_MOST_CONSTANTS = 16
_POINTS = 3
_NEAR = Fraction(1, 50)  # values within this share of a constant are tried first
_FARTHEST = 10  # a constant may grow or shrink by this factor
_ANY = Span()


@dataclass(frozen=True)
class _Constant:
    """A number or a variable in the formula on one side or both, whose value is now `value` times `unit`.

    A new value must lie in `span`. For the place of the seam, `node` is the variable that crosses it.
    """

    node: Node
    side: Side
    value: Expr
    unit: Expr = sympy.S.One
    span: Span = _ANY
    is_place: bool = False

    def put(self, meeting: Meeting, number: Node) -> Meeting:
        """Return the meeting with another number in the place of this one."""
        change = {self.node: number if self.unit == 1 else build("*", number, written(self.unit))}

        def changed(piece: Piece, side: Side) -> Piece:
            return replace(piece, formula=replaced(piece.formula, change)) if self.side in (side, "both") else piece

        return replace(meeting, left=changed(meeting.left, "left"), right=changed(meeting.right, "right"))


def with_repairs(judged: Judged, defaults: Mapping[str, Expr], joined: bool) -> Seam:
    """Return the seam with the means to find its repairs, which are sought once, when they are first asked for."""
    if judged.seam.verdict != "jump":
        return judged.seam
    return replace(judged.seam, seek_repairs=cache(partial(_repairs, judged, defaults, joined)))


def _repairs(judged: Judged, defaults: Mapping[str, Expr], joined: bool) -> Repairs:
    """Return the single changes that are proved to close a jump.

    In a clause that is `joined` from several, a number is changed wherever it is written.
    """
    seam, meetings = judged
    if not meetings or seam.kind == "kink" or _has_steps(meetings[0]):
        return Repairs()
    try:
        samples = bounded(partial(_samples, meetings))
    except Undecided:
        return Repairs()
    if not samples:
        return Repairs()
    numbers, complete = _numbers(meetings, joined)
    places = _place(seam, meetings)
    coefficients = list(_coefficients(meetings, {name: defaults[name] for name in seam.defaults}))
    # A number in a condition, or a default, that was not tried might still close the jump.
    tried_conditions = bool(places) or not _written_numbers(*_conditions(meetings[0]))
    tried_defaults = len(coefficients) == len(seam.defaults)
    complete = complete and tried_conditions and tried_defaults and len(numbers) <= _MOST_CONSTANTS
    repairs = []
    for constant in (*coefficients, *numbers[:_MOST_CONSTANTS], *places):
        try:
            value, certain = bounded(partial(_closing_value, constant, meetings, samples), _STEPS_EACH)
        except Undecided:
            value, certain = None, False
        complete = complete and certain
        if value is not None:
            repairs.append(_repair(seam, constant, value))
    return Repairs(tuple(repairs), complete)


def _repair(seam: Seam, constant: _Constant, value: Expr) -> Repair:
    formula = None if value.has(Sealed) else written(value)
    number = float(enclose(value * constant.unit, {}))
    if constant.is_place:
        return Repair("place", seam.at.right, "both", number, formula)
    return Repair("default" if constant.node.is_Symbol else "constant", constant.node, constant.side, number, formula)


def _has_steps(meeting: Meeting) -> bool:
    """Tell whether a formula's own constants decide where its pieces lie, as those in a floor do."""
    clause = meeting.region.scope.upstream.clause
    formulas = [clause.cases[piece.case].formula.written for piece in (meeting.left, meeting.right)]
    return bool(parts_of((*STEPS, "atan2"), *formulas))


def _samples(meetings: Sequence[Meeting]) -> list[tuple[Meeting, Point]]:
    """Return a few points of the seam, each with its smooth part. Those at which it jumps come first."""
    jumping: list[tuple[Meeting, Point]] = []
    level: list[tuple[Meeting, Point]] = []
    for part in islice(settled_parts(meetings), 2 * _POINTS):
        left, right = part.formulas
        for point in islice(part.region.points(left, right, tries=2 * _POINTS), _POINTS):
            with suppress(Undefined):
                is_level = part.region.value(right - left, point).has_zero
                (level if is_level else jumping).append((part, point))
    # The algebra is quickest, and has closed forms, where every value is a plain number.
    jumping.sort(key=lambda sample: _step_at(*sample).has(Sealed))
    return jumping + level if jumping else []


def _written_numbers(*nodes: Node) -> list[Node]:
    parts = (part for node in nodes for part in walk(node))
    return list(dict.fromkeys(x for x in parts if isinstance(x, Literal) and not isinstance(x, UnitSymbol | Option)))


def _conditions(meeting: Meeting) -> list[Node]:
    clause = meeting.region.scope.upstream.clause
    return [case.condition.written for case in clause.cases if case.condition]


def _further_upstream(meeting: Meeting) -> list[Node]:
    """Return the formulas and conditions of the clauses that feed a joined clause, and are no part of it."""
    upstream = meeting.region.scope.upstream
    names = set(upstream.clause.inputs).union(*map(upstream.ancestors, upstream.clause.inputs))
    return [part.written for name in names for clause in upstream.clauses(name) for part in clause.expressions]


def _numbers(meetings: Sequence[Meeting], joined: bool) -> tuple[list[_Constant], bool]:
    """Return the numbers in the two formulas that can be changed, and whether they are all that are written there."""
    first = meetings[0]
    if first.region.scope.upstream.clause.table:  # its formulas repeat the cells of its rows
        return [], False
    formulas: dict[Side, list[Node]] = {"left": [first.left.formula], "right": [first.right.formula]}
    if joined or first.left.case == first.right.case:
        formulas = {"both": [first.left.formula, first.right.formula]}
    # A number that is changed wherever it is written must not move a seam, nor an input that was taken as it is.
    barred = _written_numbers(*_conditions(first), *_further_upstream(first)) if joined else []
    constants = []
    for side, nodes in formulas.items():
        for number in _written_numbers(*nodes):
            if number not in barred:
                unit = unit_size(number.unit) if number.unit else sympy.S.One
                constants.append(_Constant(number, side, sympy.Rational(number.text), unit))
    return constants, not joined


def _stands_alone(name: str, meeting: Meeting) -> bool:
    """Tell whether the variable can change while the other variables of the two formulas stay as they are."""
    scope = meeting.region.scope
    others = [other for other in names_in(meeting.left.formula, meeting.right.formula) if other != name]
    return name in scope.free and not any(name in scope.upstream.ancestors(other) for other in others)


def _coefficients(meetings: Sequence[Meeting], defaults: Mapping[str, Expr]) -> Iterator[_Constant]:
    """Yield the variables with defaults that stand in the two formulas and bear on nothing else."""
    first = meetings[0]
    scope = first.region.scope
    facts = (*first.left.region.facts, *first.right.region.facts)
    compared = names_of(*(fact.margin for fact in facts))
    barred = set(compared).union(*map(scope.upstream.ancestors, compared))
    for name in names_in(first.left.formula, first.right.formula):
        if name in defaults and name not in barred and _stands_alone(name, first):
            yield _Constant(sympy.Symbol(name), "both", defaults[name], span=scope.span(name))


def _place(seam: Seam, meetings: Sequence[Meeting]) -> list[_Constant]:
    """Return the place of the seam as a constant, if it can move within its two pieces and disturb nothing else."""
    name, first = seam.at.variable, meetings[0]
    if name is None or seam.at.value is None or first.left.case == first.right.case or not _stands_alone(name, first):
        return []
    upstream = first.region.scope.upstream
    spans = []
    for piece in (piece for meeting in meetings for piece in (meeting.left, meeting.right)):
        for fact in piece.region.facts:
            names = names_of(fact.margin)
            if names != [name] and any(name == other or name in upstream.ancestors(other) for other in names):
                return []
        spans.append(piece.region.box_for(sympy.Symbol(name))[name])
    between = Span(max(span.low for span in spans[::2]), min(span.high for span in spans[1::2]))
    return [_Constant(sympy.Symbol(name), "both", exact(seam.at.right), span=between, is_place=True)]


def _step_at(meeting: Meeting, point: Point) -> Expr:
    """Return the right formula less the left at a point of the seam."""
    left, right = meeting.formulas
    values = {name: sympy.Rational(span.low) for name, span in point.items()}
    return substituted(meeting.region.put(right - left), values)


def _closing_value(
    constant: _Constant, meetings: Sequence[Meeting], samples: Sequence[tuple[Meeting, Point]]
) -> tuple[Expr | None, bool]:
    """Return the nearest value of the constant that is proved to close the seam, and whether the answer is certain.

    A value that is zero, has the other sign or is of another order makes another formula, so none is sought. With no
    value, the answer is certain only if every root at one point is known, and each fails at another.
    """
    now = enclose(constant.value, {}).low
    span = constant.span
    if now:
        least, most = sorted((now / _FARTHEST, now * _FARTHEST))
        span = span.above(least, False).below(most, False)
    reach = abs(now) * _NEAR or Fraction(1)
    # A rounded constant is closed by a value nearby, and a search there is far quicker than one of all its range.
    near = span.above(now - reach, False).below(now + reach, False)
    value, _ = _closing_value_in(near, constant, meetings, samples)
    return (value, True) if value is not None else _closing_value_in(span, constant, meetings, samples)


def _closing_value_in(
    span: Span, constant: _Constant, meetings: Sequence[Meeting], samples: Sequence[tuple[Meeting, Point]]
) -> tuple[Expr | None, bool]:
    """Return what `_closing_value` does, for values in the span."""
    steps = (_step_at(constant.put(part, _UNKNOWN), point) for part, point in samples)
    equation = next(steps)
    roots, certain = _roots(equation, span, constant.value)
    elsewhere = list(steps) if roots else []
    # With another constant, a min or a max may choose otherwise than it did at the samples.
    has_kinks = bool(parts_of(KINKS, meetings[0].left.formula, meetings[0].right.formula))
    for root in roots:
        if not has_kinks and any(_is_not_zero(step, root) for step in elsewhere):
            continue
        number = root if isinstance(root, Sealed) else written(root)
        if _is_closed([constant.put(meeting, number) for meeting in meetings], root, equation):
            return root, True
        certain = False
    return None, certain and not has_kinks


@lru_cache(1024)
def _roots(step: Expr, span: Span, value: Expr) -> tuple[list[Expr], bool]:
    """Return the values that close the step, the nearest to `value` first, and whether there are no others."""
    if step.has(Sealed):
        return [], False
    now = enclose(value, {}).low
    found = list(solutions(step, {_UNKNOWN.name: span}, [_UNKNOWN.name]))
    distances: dict[Expr, Fraction] = {}
    for solution in found:
        if _is_usable(solution):
            with suppress(Undefined):
                low, high = enclose(solution.value, {}, True)
                if low in span and high in span:
                    distances[solution.value] = abs(low - now)
    return sorted(distances, key=distances.__getitem__), all(map(_is_usable, found))


def _is_usable(solution: Solution) -> bool:
    """Tell whether a solution is a closed form, or the isolated root of an equation."""
    return bool(solution.name) and (isinstance(solution.value, Sealed) or not solution.value.has(Sealed))


def _is_not_zero(step: Expr, root: Expr) -> bool:
    with suppress(Undefined):
        low, high = enclose(root, {})
        return not enclose(step, {_UNKNOWN.name: Span(low, high, False, False)}, True).has_zero
    return False


def _is_closed(meetings: Sequence[Meeting], root: Expr, equation: Expr) -> bool:
    """Tell whether the limits are proved equal on all of these meetings, in whose formulas the root stands.

    A root with no closed form is known by its `equation`, and the step must everywhere be a multiple of that.
    """
    if not isinstance(root, Sealed):
        return all(equal_limits(part) is not None for meeting in meetings for part in meeting.smoothed())
    for part in settled_parts(meetings):
        left, right = part.formulas
        step = part.region.put((right - left).xreplace({root: _UNKNOWN}))
        if is_regular(part.region, left, right) is None or factored(step / equation).has(_UNKNOWN):
            return False
    return not _is_not_zero(equation, root)
