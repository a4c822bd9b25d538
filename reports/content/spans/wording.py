"""How a report writes a member's positions, loads, combinations and patterns."""

from __future__ import annotations

from clauses.core.variable import Variable
from clauses.members.loaded.results import Critical
from clauses.spans.beam import Beam
from clauses.spans.cases import PATTERNED, Case
from clauses.spans.combinations import Combination
from clauses.variables import VARIABLES
from reports.content.common.style import Style

POSITION = Variable("position", "m", "x", "")
FORCE = VARIABLES["R_u"]
_LINE_LOADS = {"SI": Variable("line_load", "kN/m", "w", ""), "US": Variable("line_load", "plf", "w", "")}


def line_load_text(intensity: float, style: Style) -> str:
    return style.text(_LINE_LOADS[style.units], intensity)


def combination_text(combination: Combination, style: Style) -> str:
    """Return the combination with the report's decimal mark. Each load goes by its key, in every language."""
    return str(combination).replace(".", style.decimal_mark).replace("- ", "− ")


def pattern_text(case: Case, beam: Beam, style: Style) -> str:
    """Return which spans and overhangs the case loads in full, or a dash if it has no pattern."""
    if case.loaded is None:
        return "–"
    if len(case.loaded) == len(beam.parts):
        return style.say("all loaded")
    if not case.loaded:
        return style.say("none loaded")
    return style.say("on {parts}", parts=", ".join(map(str, case.loaded)))


def position_text(critical: Critical, style: Style) -> str:
    return style.say("whole length") if critical.position is None else style.text(POSITION, critical.position)


def has_patterns(kinds: tuple[str, ...]) -> bool:
    return not PATTERNED.keys().isdisjoint(kinds)
