"""Gives a jump at its variables' defaults, which is what a user of the clause meets."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial

import sympy

from clauses.proofs.algebra import Fact, names_of
from clauses.proofs.budget import Undecided, bounded
from clauses.proofs.findings import Seam
from clauses.proofs.intervals import Expr
from clauses.proofs.jumps import jump
from clauses.proofs.limits import equal_limits, settled_parts, slope_of
from clauses.proofs.meetings import Meeting
from clauses.proofs.seams import Judged
from clauses.proofs.search import all_proved


def at_defaults(judged: Judged, defaults: Mapping[str, Expr]) -> Judged:
    """Return the seam with its jump at the defaults first, and with the worst over all values as its `worst`.

    A seam that does not depend on a default comes back as it is.
    """
    seam, meetings = judged
    if seam.verdict == "continuous" or not meetings or not defaults:
        return judged
    with suppress(Undecided):
        used = bounded(partial(_defaults_used, judged, defaults))
        if not used:
            return judged
        facts = [Fact(sympy.Symbol(name) - value, "==") for name, value in used.items()]
        held = [replace(meeting, region=meeting.region.given(*facts)) for meeting in meetings]
        telling = [name for name in used if seam.spread and name in seam.spread.parameters]
        values = {name: float(used[name]) for name in telling or used}
        if usual := jump(Seam(seam.at, seam.kind, "undecided", seam.formulas), held):
            usual = replace(usual, defaults=values, worst=seam if seam.verdict == "jump" else None)
            with suppress(Undecided):
                usual = replace(usual, slope=bounded(partial(slope_of, usual, held)))
            return Judged(usual, held)
        if seam.verdict == "jump" and bounded(partial(_is_closed, held)):
            return Judged(replace(seam, defaults=values, closed_at_defaults=True), ())
    return judged


def _defaults_used(judged: Judged, defaults: Mapping[str, Expr]) -> dict[str, Expr]:
    """Return the defaults that the size of the jump may depend on. The variable that crosses the seam is never held."""
    seam, meetings = judged
    if seam.verdict == "jump" and seam.spread is None and seam.relative and abs(seam.relative) != float("inf"):
        return {}
    names: set[str] = set()
    for part in settled_parts(meetings):
        names.update(part.region.names(*part.formulas), names_of(*part.formulas))
    names -= {meeting.variable for meeting in meetings}
    return {name: value for name, value in defaults.items() if name in names}


def _is_closed(meetings: list[Meeting]) -> bool:
    return all_proved(equal_limits(part) for meeting in meetings for part in meeting.smoothed()) is not None
