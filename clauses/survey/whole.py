"""Searches a whole calculation for its largest jumps, and for strengths that fall when a buckling load rises."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress

import numpy as np

from clauses.core.arithmetic import ARRAYS
from clauses.core.clause import Clause
from clauses.core.generate import compiled
from clauses.core.nodes import names_in
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.library import Library
from clauses.proofs.findings import ClauseFindings, Place
from clauses.survey.members import Array, Members, Rows, members_for, rounded
from clauses.survey.results import Carried, Change, Whole
from clauses.units.unit import FORCE, STRESS

_SIZE = 1200
_ROUNDS = 4
_HAIR = 1e-9
_RAISES = (1.01, 1.25, 2.0)
_NOISE = 1e-8
_NO_MEMBERS = "No member could be made up to search with."


def whole(library: Library, variable: Variable, check: Callable[[Clause], ClauseFindings]) -> Whole:
    """Searches a result for its largest jumps and reversals.

    `check` gives the findings of a clause that leads to it.
    """
    method = next((m for m in library.methods.values() if m.strength == variable.name), None)
    title = method.title if method else ""
    with np.errstate(all="ignore"), suppress(InputError):
        members = members_for(library, variable.name, method, _SIZE)
        if members and np.isfinite(members.evaluate(members.rows, variable.name)[0]).any():
            places: dict[Place, list[str]] = {}
            for rule in members.rules():
                for seam in check(rule).jumps if isinstance(rule, Clause) else ():
                    if not seam.point:
                        places.setdefault(seam.at, []).append(rule.id)
            changes = ((at, ids, _across(members, at)) for at, ids in places.items())
            jumps = [Carried(at, tuple(dict.fromkeys(ids)), change) for at, ids, change in changes if change]
            jumps.sort(key=lambda jump: -round(abs(jump.change.relative), 7))
            is_strength = variable.unit.dimension in (FORCE, STRESS)
            loads = [name for name in members.causes(variable.name) if is_strength and library.variables[name].mode]
            reversals = tuple(change for name in loads for change in _reversal(members, name))
            return Whole(variable, title, tuple(jumps), reversals, tuple(loads))
    return Whole(variable, title, (), (), (), _NO_MEMBERS)


def _best(members: Members, score: Callable[[Rows], Array]) -> tuple[float, dict[str, float]]:
    """The member with the highest score, among the starting ones and then ever nearer to the best so far."""
    rows, chance, variables = members.rows, np.random.default_rng(0), members.library.variables
    top, best = 0.0, {}
    for turn in range(_ROUNDS):
        scores = np.round(np.nan_to_num(score(rows), nan=0.0, posinf=0.0), 8)
        if scores.max() > top:
            top, best = float(scores.max()), {name: float(values[scores.argmax()]) for name, values in rows.items()}
        if not best:
            break
        rows = {name: np.full(_SIZE // 4, value) for name, value in best.items()}
        for name in members.causes(members.target):
            moved = rows[name] * np.exp(chance.normal(0, 0.4 / 3**turn, _SIZE // 4))
            rows[name] = rounded(np.clip(moved, *members.bounds[name]), variables[name])
    return top, best


def _change(members: Members, row: dict[str, float], name: str, first: float, second: float) -> Change | None:
    """The change in the result between two values of an input, worked out from the inputs as they will be printed."""
    with suppress(InputError):
        before, after = members.text(row | {name: first}), members.text(row | {name: second})
        values = members.checked(before), members.checked(after)
        return Change(name, (before, after), values) if values[0] else None
    return None


def _reversal(members: Members, load: str) -> Iterator[Change]:
    def raised(rows: Rows, factor: float) -> Rows:
        return rows | {load: rounded(rows[load] * factor, members.library.variables[load])}

    def losses(rows: Rows) -> Array:
        (before,) = members.evaluate(rows, members.target)
        return np.array([1 - members.evaluate(raised(rows, k), members.target)[0] / before for k in _RAISES])

    loss, row = _best(members, lambda rows: np.nan_to_num(losses(rows)).max(axis=0))
    if loss > _NOISE:
        rows = {name: np.array([value]) for name, value in row.items()}
        higher = raised(rows, _RAISES[int(np.nanargmax(losses(rows)[:, 0]))])[load][0]
        if (change := _change(members, row, load, row[load], float(higher))) and change.relative < 0:
            yield change


def _across(members: Members, at: Place) -> Change | None:
    """The largest step in the result when one input carries a member over the seam, from its left to its right."""
    names = names_in(at.left, at.right)
    left, right = compiled(at.left, ARRAYS), compiled(at.right, ARRAYS)

    def margin(rows: Rows) -> Array:
        values = dict(zip(names, members.evaluate(rows, *names), strict=True))
        a, b = left(values), right(values)
        return np.where((a > 0) & (b > 0), np.log(a / b), a - b)

    for name in dict.fromkeys(cause for key in names for cause in members.causes(key)):

        def onto(rows: Rows, name: str = name) -> Array:
            return _root(lambda x: margin(rows | {name: x}), *members.bounds[name], len(rows[name]))

        def size(rows: Rows, name: str = name) -> Array:
            x = onto(rows)
            sides = [rows | {name: x * (1 + way)} for way in (-_HAIR, _HAIR)]
            (a,), (b,) = (members.evaluate(side, members.target) for side in sides)
            return np.where(margin(sides[0]) * margin(sides[1]) < 0, np.abs(b / a - 1), 0.0)

        found, row = _best(members, size)
        if found > _NOISE:
            rows = {key: np.array([value]) for key, value in row.items()}
            step = 10.0 ** (np.floor(np.log10(x := float(onto(rows)[0]))) - 8)
            ends = [float((round(x / step) + way) * step) for way in (-1, 1)]
            ends.sort(key=lambda end: float(margin(rows | {name: np.array([end])})[0]))
            return _change(members, row, name, *ends)
    return None


def _root(function: Callable[[Array], Array], low: float, high: float, size: int) -> Array:
    """Where each element changes sign between two positive numbers, by the Illinois method on a log scale."""
    a, b = np.full(size, np.log(low)), np.full(size, np.log(high))
    at_a, at_b = function(np.exp(a)), function(np.exp(b))
    between = at_a * at_b < 0
    for _ in range(30):
        moving = between & (np.abs(at_b) > 1e-13)
        if moving.sum() <= between.sum() // 20:
            break
        x = np.where(moving, (a * at_b - b * at_a) / (at_b - at_a), b)
        at_x = function(np.exp(x))
        crossed = at_x * at_b < 0
        a, at_a, b, at_b = np.where(crossed, b, a), np.where(crossed, at_b, at_a / 2), x, at_x
    return np.where(between, np.exp(b), low)
