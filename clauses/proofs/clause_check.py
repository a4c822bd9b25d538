"""Every check of one clause, and the comparison with the jumps that it declares."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from clauses.core.clause import Clause, Jump
from clauses.core.formula import Name
from clauses.library import Library
from clauses.proofs.boundaries import Meeting, meetings
from clauses.proofs.budget import CLAUSE_STEPS, Undecided, bounded
from clauses.proofs.coverage import between_cases, operations
from clauses.proofs.findings import ClauseFindings, Flaw, Place, Seam, Sound
from clauses.proofs.kinks import kinks
from clauses.proofs.limits import judge
from clauses.proofs.region import Region
from clauses.proofs.search import whole_domain

MATCH = 1e-6
"""A declared jump's place and size may each be off by this part of their values."""


def check_clause(library: Library, clause: Clause) -> ClauseFindings:
    seams: list[Seam] = []
    flaws: list[Flaw] = []
    sound: list[Sound] = []
    try:
        with bounded(CLAUSE_STEPS):
            region = whole_domain(library, clause)
            seams += _between_branches(region, clause)
            results = [*between_cases(region, clause), *operations(region, clause)]
            flaws += [found for found in results if isinstance(found, Flaw)]
            sound += [found for found in results if isinstance(found, Sound)]
            seams += kinks(region, clause, [flaw.operation for flaw in flaws if flaw.operation])
    except Undecided as stop:
        flaws.append(Flaw("operation", reason=str(stop)))
    return _with_declarations(ClauseFindings(clause, tuple(seams), tuple(flaws), tuple(sound)))


def _between_branches(region: Region, clause: Clause) -> Iterator[Seam]:
    met: dict[tuple[Place, int, int], list[Region]] = {}
    for found in meetings(region, clause):
        if isinstance(found, Meeting):
            met.setdefault((found.at, found.left, found.right), []).append(found.region)
        else:
            yield found
    for (at, left, right), regions in met.items():
        formulas = (clause.cases[left].formula.node, clause.cases[right].formula.node)
        yield judge(Seam(at, "branches", "undecided", formulas), regions)


def _same_place(jump: Jump, seam: Seam) -> bool:
    at = seam.at
    return at.left == Name(jump.variable) and at.value is not None and math.isclose(jump.at, at.value, rel_tol=MATCH)


def _with_declarations(found: ClauseFindings) -> ClauseFindings:
    """Where several pairs of branches meet at one place, the declaration is of the worst."""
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
