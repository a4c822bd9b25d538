"""Compares the jumps that are found with those that a clause declares."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from clauses.core.clause import Jump
from clauses.proofs.findings import ClauseFindings, Seam

MATCH = 1e-6
"""A declared jump's place and size may each be off by this part of their values."""


def with_declarations(found: ClauseFindings, jumps: Sequence[Jump], in_part: bool = False) -> ClauseFindings:
    """Return the findings with the declared jumps marked, and with the declarations that do not match as stale.

    If the clause was proved `in_part` of its domain, a jump may be smaller there than is declared, or be absent.
    """
    if in_part:
        matching = [jump for jump in jumps if _covers(jump, found.seams)]
    else:
        matching = [jump for jump in jumps if _matches(jump, found.seams)]
    seams = tuple(replace(seam, declared=any(_is_at(jump, seam) for jump in matching)) for seam in found.seams)
    stale = () if in_part else tuple(jump for jump in jumps if jump not in matching)
    return replace(found, seams=seams, stale=stale)


def _is_at(jump: Jump, seam: Seam) -> bool:
    """Tell whether the seam jumps at the declared place."""
    at = seam.point or seam.at
    close = at.value is not None and math.isclose(jump.at, at.value, rel_tol=MATCH)
    return close and at.variable == jump.variable and seam.verdict == "jump"


def _matches(jump: Jump, seams: Sequence[Seam]) -> bool:
    """Tell whether the declared size is that of the worst jump at its place, at the defaults or over all values."""
    there = [seam for seam in seams if _is_at(jump, seam)]
    usual = [seam.relative or 0.0 for seam in there]
    worst = [(seam.worst or seam).relative or 0.0 for seam in there]
    return bool(there) and any(math.isclose(jump.relative, max(x, key=abs), rel_tol=MATCH) for x in (usual, worst))


def _covers(jump: Jump, seams: Sequence[Seam]) -> bool:
    """Tell whether no jump at the declared place is larger than is declared."""
    sizes = [abs(seam.relative or 0.0) for seam in seams if _is_at(jump, seam)]
    return all(size <= abs(jump.relative) * (1 + MATCH) for size in sizes)
