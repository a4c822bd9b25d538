"""Every check of one clause, and the comparison with the jumps that it declares."""

from __future__ import annotations

import math
from dataclasses import replace

from clauses.core.clause import Clause, Jump
from clauses.library import Library
from clauses.proofs.budget import PROOF_STEPS, Undecided, bounded
from clauses.proofs.coverage import between_cases, operations
from clauses.proofs.findings import ClauseFindings, Flaw, Seam, Sound
from clauses.proofs.seams import seams
from clauses.proofs.search import whole_domain

MATCH = 1e-6
"""A declared jump's place and size may each be off by this part of their values."""
CLAUSE_STEPS = 5 * PROOF_STEPS
_CASES = 20  # a table gets `CLAUSE_STEPS` for so many rows


def check_clause(library: Library, clause: Clause) -> ClauseFindings:
    """The findings for one clause: its seams, gaps, overlaps and operations that can fail."""
    found: list[Seam | Flaw | Sound] = []

    def check() -> None:
        found.extend(between_cases(region, clause))
        found.extend(operations(region, clause))
        # A count or a choice is meant to change in steps.
        if clause.jumps or not clause.variable.whole:
            found.extend(seams(region, clause, [flaw for flaw in found if isinstance(flaw, Flaw)]))

    region = whole_domain(library, clause)
    try:
        bounded(check, CLAUSE_STEPS * math.ceil(len(clause.cases) / _CASES))
    except Undecided as stop:
        found.append(Flaw("operation", reason=str(stop)))
    return _with_declarations(
        ClauseFindings(
            clause,
            tuple(x for x in found if isinstance(x, Seam)),
            tuple(x for x in found if isinstance(x, Flaw)),
            tuple(x for x in found if isinstance(x, Sound)),
        )
    )


def _same_place(jump: Jump, seam: Seam) -> bool:
    at = seam.point or seam.at
    return at.variable == jump.variable and at.value is not None and math.isclose(jump.at, at.value, rel_tol=MATCH)


def _with_declarations(found: ClauseFindings) -> ClauseFindings:
    """The findings with declared jumps marked. Where several seams share a place, the worst must be declared."""
    matched = []
    for jump in found.clause.jumps:
        sizes = [seam.relative or 0.0 for seam in found.jumps if _same_place(jump, seam)]
        if sizes and math.isclose(jump.relative, max(sizes, key=abs), rel_tol=MATCH):
            matched.append(jump)
    seams = tuple(
        replace(seam, declared=seam.verdict == "jump" and any(_same_place(jump, seam) for jump in matched))
        for seam in found.seams
    )
    return replace(found, seams=seams, stale=tuple(jump for jump in found.clause.jumps if jump not in matched))
