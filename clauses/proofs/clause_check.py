"""Every check of one clause by itself: its gaps, overlaps, failing operations and seams."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

from clauses.core.clause import Clause
from clauses.core.nodes import comparisons_in, names_in
from clauses.library import Library
from clauses.proofs.budget import PROOF_STEPS, Undecided, bounded
from clauses.proofs.coverage import between_cases, operations
from clauses.proofs.defaults import at_defaults
from clauses.proofs.findings import ClauseFindings, Flaw, Seam, Sound
from clauses.proofs.intervals import Expr
from clauses.proofs.region import Region
from clauses.proofs.repairs import with_repairs
from clauses.proofs.roots import bounds
from clauses.proofs.seams import Judged, seams
from clauses.proofs.search import whole_domain

CLAUSE_STEPS = 5 * PROOF_STEPS
_CASES = 20  # a table gets `CLAUSE_STEPS` for so many rows


@dataclass(frozen=True)
class Setting:
    """What a proof knows of a clause's inputs, besides their clauses in the `library`.

    `defaults` has the usual values of variables, and `constant` names the variables that those alone determine.
    `computed` names the variables that the user's own clauses give: nothing is held against the clause at a value that
    they cannot take.
    """

    library: Library
    defaults: Mapping[str, Expr] = field(default_factory=dict)
    constant: frozenset[str] = frozenset()
    computed: frozenset[str] = frozenset()


def check_clause(setting: Setting, clause: Clause, joined: bool = False) -> ClauseFindings:
    """Return the findings for one clause, with no jump marked as declared.

    A clause that is `joined` from several is not searched for gaps and overlaps, which belong to its parts.
    """
    found: list[Seam] = []
    flaws: list[Flaw] = []
    sound: list[Sound] = []

    def check() -> None:
        _check_coverage(region, clause, joined, flaws, sound)
        if any(flaw.example is not None for flaw in flaws) and region.scope.free & setting.computed:
            flaws.clear()
            sound.clear()
            _check_coverage(_reachable(setting, clause), clause, joined, flaws, sound)
        # A count or a choice is meant to change in steps.
        if clause.jumps or not clause.variable.whole:
            judged.extend(seams(region, clause, flaws, joined))

    judged: list[Judged] = []
    steps = CLAUSE_STEPS * math.ceil(len(clause.cases) / _CASES)
    region = whole_domain(setting.library, clause, setting.defaults, setting.constant - _crossing(setting, clause))
    try:
        bounded(check, steps)
    except Undecided as stop:
        flaws.append(Flaw("operation", reason=str(stop)))
    with suppress(Undecided):
        judged = bounded(partial(_without_unreachable, setting, clause, flaws, judged, joined), steps)
    for seam in judged:
        found.append(with_repairs(at_defaults(seam, setting.defaults), setting.defaults, joined))
    return ClauseFindings(clause, tuple(found), tuple(flaws), tuple(sound))


def _check_coverage(region: Region, clause: Clause, joined: bool, flaws: list[Flaw], sound: list[Sound]) -> None:
    if not joined:
        flaws.extend(between_cases(region, clause))
    sound.extend(operations(region, clause, flaws))


def _crossing(setting: Setting, clause: Clause) -> frozenset[str]:
    """Return the variables that may cross a seam: those in a comparison, but for a constant that another one passes."""
    conditions = [case.condition.written for case in clause.cases if case.condition]
    crossing: set[str] = set()
    for comparison in (comparison for condition in conditions for comparison in comparisons_in(condition)):
        names = set(names_in(comparison))
        varying = names - setting.constant - setting.defaults.keys()
        crossing |= varying or names
    return frozenset(crossing)


def _reachable(setting: Setting, clause: Clause, kept_free: frozenset[str] = frozenset()) -> Region:
    """Return the domain in which the user's computed variables take only the values that their clauses give."""
    computed = setting.computed - kept_free
    region = whole_domain(setting.library, clause, setting.defaults, computed)
    ranges = [fact for name in clause.inputs if name in computed for fact in bounds(name, region.scope.span(name))]
    return region.given(*(replace(fact, kind="edge") for fact in ranges))


def _without_unreachable(
    setting: Setting, clause: Clause, flaws: list[Flaw], judged: list[Judged], joined: bool
) -> list[Judged]:
    """Return the seams, with those that break judged again at only the values that the user's clauses can give."""
    crossing = _crossing(setting, clause)
    broken = [item for item in judged if item.seam.verdict != "continuous" and item.meetings]
    if not broken or not broken[0].meetings[0].region.scope.free & (setting.computed - crossing):
        return judged
    again = list(seams(_reachable(setting, clause, crossing), clause, flaws, joined))
    still_broken = {item.seam.at for item in again if item.seam.verdict != "continuous"}
    if not still_broken <= {item.seam.at for item in broken}:
        return judged
    undecided = {item.seam.at for item in again if item.seam.verdict == "undecided"}
    decided = {item.seam.at for item in broken} & {item.seam.at for item in again} - undecided
    kept = [item for item in judged if item.seam.at not in decided]
    return kept + [item for item in again if item.seam.at in decided]
