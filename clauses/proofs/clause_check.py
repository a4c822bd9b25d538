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
    found: list[Seam] = []
    flaws: list[Flaw] = []
    sound: list[Sound] = []

    def check() -> None:
        flaws.extend(between_cases(region, clause))
        sound.extend(operations(region, clause, flaws))
        # A count or a choice is meant to change in steps.
        if clause.jumps or not clause.variable.whole:
            found.extend(seams(region, clause, flaws))

    region = whole_domain(library, clause)
    try:
        bounded(check, CLAUSE_STEPS * math.ceil(len(clause.cases) / _CASES))
    except Undecided as stop:
        flaws.append(Flaw("operation", reason=str(stop)))
    stale = tuple(jump for jump in clause.jumps if not _matches(jump, found))
    marked = (replace(x, declared=any(_is_at(jump, x) for jump in clause.jumps if jump not in stale)) for x in found)
    return ClauseFindings(clause, tuple(marked), tuple(flaws), tuple(sound), stale)


def _is_at(jump: Jump, seam: Seam) -> bool:
    """Whether the seam jumps at the declared place."""
    at = seam.point or seam.at
    close = at.value is not None and math.isclose(jump.at, at.value, rel_tol=MATCH)
    return close and at.variable == jump.variable and seam.verdict == "jump"


def _matches(jump: Jump, found: list[Seam]) -> bool:
    """Whether the declared size is that of the worst jump at its place."""
    sizes = [seam.relative or 0.0 for seam in found if _is_at(jump, seam)]
    return bool(sizes) and math.isclose(jump.relative, max(sizes, key=abs), rel_tol=MATCH)
