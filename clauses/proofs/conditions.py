"""The equations that a clause's coefficients must meet for it to be continuous."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial

import sympy

from clauses.core.clause import Clause
from clauses.errors import InputError
from clauses.library import Library
from clauses.proofs.algebra import STEPS, factored, names_of, parts_of, substituted
from clauses.proofs.budget import Undecided, bounded
from clauses.proofs.clause_check import CLAUSE_STEPS
from clauses.proofs.intervals import Expr, Sealed
from clauses.proofs.limits import settled_parts
from clauses.proofs.meetings import Meeting, meetings, neighbours
from clauses.proofs.prover import Prover
from clauses.proofs.seams import MANY_STEPS, pieces_of
from clauses.proofs.search import whole_domain

_UNSOLVED = "A seam cannot be solved for a variable that is no coefficient."


def seam_conditions(library: Library, clause: Clause, coefficients: Collection[str]) -> list[Expr]:
    """Return SymPy expressions that are all zero if and where the clause's branches meet, in N and mm.

    Each is the right limit less the left on a seam, without factors that are never zero. Steps upstream are followed.
    Other variables with defaults stand at those. An expression is in the `coefficients`, and in any other variable that
    the jump depends on: it must then be zero for every value of that one. One with no coefficient in it is a jump that
    they cannot close, declared or not. These are conditions to fit under and no proof, so check the fitted clause.

    Raises:
        InputError: If a seam cannot be solved.
    """
    try:
        return bounded(partial(_conditions, Prover(library), clause, frozenset(coefficients)), CLAUSE_STEPS)
    except Undecided as stop:
        raise InputError(f"its seams cannot be held closed. {stop}", clause.id) from None


def _conditions(prover: Prover, clause: Clause, coefficients: frozenset[str]) -> list[Expr]:
    setting = prover.setting(clause)
    others = {name: value for name, value in setting.defaults.items() if name not in coefficients}
    chain = prover.chain(clause)
    fitted = [name for name in chain.feeding if coefficients & chain.behind([name])]
    conditions: list[Expr] = []
    for route in prover.routes(clause):
        if parts_of(STEPS, *(case.formula.written for case in route.cases)):
            raise Undecided(MANY_STEPS)
        region = whole_domain(setting.library, route, {*coefficients, *others}, fitted)
        pairs = neighbours(pieces_of(region, route, (), joined=True))
        for part in settled_parts([meeting for pair in pairs for meeting in meetings(*pair)]):
            if not part.region.empty and not coefficients.intersection(list(part.region.pins)[1:]):
                conditions.append(_condition(part, others, coefficients))
    return [condition for condition in dict.fromkeys(conditions) if condition != 0]


def _condition(part: Meeting, others: dict[str, Expr], coefficients: frozenset[str]) -> Expr:
    """Return the step across a smooth part of a seam, without its factors that are never zero."""
    left, right = part.formulas
    step = substituted(part.region.put(right - left), others)
    if step == 0 or part.region.vanishes(right - left):
        return sympy.S.Zero
    if not part.variable or part.variable in coefficients:
        raise Undecided(_UNSOLVED)
    factors = sympy.Mul.make_args(factored(step))
    kept = sympy.Mul(*(factor for factor in factors if 0 in part.region.signs(factor)))
    step = kept if names_of(kept) else step
    return step.xreplace({root: sympy.Float(float(root.interval)) for root in step.atoms(Sealed)})
