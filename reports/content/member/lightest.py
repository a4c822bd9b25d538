"""The table of the sections that were tried in the search for the lightest."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.members.lightest_results import Search, Trial
from clauses.variables import VARIABLES
from reports.content.common.document import Column, Strong, Table, Text
from reports.content.common.style import Style

_MOST_ROWS = 8


def _cells(trial: Trial, search: Search, style: Style) -> tuple[Text, ...]:
    section, area = trial.section, style.text(VARIABLES["A"], trial.area)
    if trial.check is None:
        return section, area, "–", trial.reason, style.say("refused")
    ratio = style.say("beyond a limit")
    if trial.utilisation is not None:
        ratio = style.text(VARIABLES["utilisation"], trial.utilisation)
    verdict = style.say("passes") if trial.status == "pass" else style.say("fails")
    return (
        section,
        area,
        ratio,
        style.say(trial.check.title),
        Strong(style.say("taken")) if trial is search.taken else verdict,
    )


def search_blocks(search: Search | None, style: Style) -> Iterator[Table]:
    """Yield the table of the sections that were tried last, if the member's section was sought."""
    if search is None:
        return
    listed = [trial for trial in search.trials if trial is search.shown or trial in search.trials[-_MOST_ROWS:]]
    columns = (
        Column(style.say("Section"), 2.4),
        Column(style.say("Gross area"), 1.4, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 4.0),
        Column(style.say("Verdict"), 1.1),
    )
    caption = style.say(
        "The lightest of {among}. Of {count} candidates, {tried} were tried by rising area, and {listed} are listed. "
        "Stocked sections and grades are those of SFIA's 2026 guide.",
        among=search.among,
        count=search.count,
        tried=len(search.trials),
        listed=len(listed),
    )
    yield Table(columns, tuple(_cells(trial, search, style) for trial in listed), caption=caption)
