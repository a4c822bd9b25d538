"""The search for a member's lightest section, as JSON data."""

from __future__ import annotations

from clauses.members.lightest_results import Search, Trial
from clauses.variables import VARIABLES
from reports.content.common.style import Style


def _trial_data(trial: Trial, style: Style) -> dict[str, object]:
    unit = style.unit(VARIABLES["A"])
    return {
        "section": trial.section,
        "A": {"value": trial.area / unit.factor, "unit": unit.text},
        "status": trial.status,
        "utilisation": trial.utilisation,
        "check": trial.check and trial.check.name,
        "errors": [str(problem) for problem in trial.problems],
    }


def search_data(search: Search | None, style: Style) -> dict[str, object]:
    """Return the keys that a member gains if its section was sought. `section` is the one that its results are for."""
    if search is None:
        return {}
    lighter = search.next_lighter
    return {
        "section": search.shown.section,
        "lightest": {
            "of": search.among,
            "candidates": search.count,
            "taken": search.taken and search.taken.section,
            "next_lighter": lighter and _trial_data(lighter, style),
            "tried": [_trial_data(trial, style) for trial in search.trials],
        },
    }
