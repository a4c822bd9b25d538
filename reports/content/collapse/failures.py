"""Says why an analysis has no collapse load."""

from __future__ import annotations

from clauses.collapse.comparison import VARIABLES
from reports.content.common.style import Style
from reports.runs.calculix.analysis import Analysis


def failure(analysis: Analysis, seconds: float, style: Style) -> str:
    """Why there is no collapse load, with the last load that the failed run reached. Empty if no run failed."""
    if (run := analysis.failed) is None:
        return ""
    if run.ending == "timed out":
        text = "A run reached its time limit of {seconds} s, which --time-limit sets."
        why = style.say(text, seconds=style.plain(f"{seconds:g}"))
    elif run is analysis.buckling:
        why = style.say("The solver found no elastic buckling load.")
    elif run.ending == "unreadable":
        why = style.say("The solver's output could not be read.")
    else:
        why = style.say("The solver stopped before the load had fallen from a peak.")
    if run is analysis.buckling:
        return why
    last = style.text(VARIABLES["P_collapse"], float(run.path[-1, 1]))
    return f"{why} {style.say('Its last load was {load}, which is not a strength.', load=last)}"
