"""What a checker reads first about a revision: the verdicts and the inputs that changed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reports.content.common.document import Block, Column, Heading, Paragraph, Strong, Table, Text
from reports.content.common.reportable import Reportable
from reports.content.common.style import Style
from reports.content.member.report import VERDICTS, ratio_text
from reports.inputs.title_block import Project
from reports.packages.comparing.differences import ABSENT, Difference, differences, is_number, is_quantity, shown
from reports.packages.comparing.two_packages import SUBJECTS, Comparison, Stated, by_condition, compare, relative_change

_MOST_ROWS = 200


@dataclass(frozen=True)
class Outcome:
    """The verdict of a member, a connection or a sheet's check."""

    status: str
    utilisation: float | None


def _outcomes(stated: Stated) -> dict[tuple[str, str], Outcome]:
    """Return each outcome, under the kind and the name of its subject."""
    outcomes = {}
    for kind in SUBJECTS:
        for subject in stated.results.get(kind, ()):
            outcomes[kind, str(subject["name"])] = Outcome(subject["status"], subject["utilisation"])
    checks = by_condition(stated).get("checks")
    if isinstance(checks, dict):
        for condition, check in checks.items():
            outcomes["checks", condition] = Outcome("pass" if check["holds"] else "fail", check["utilisation"])
    return outcomes


def _verdict_blocks(old: Stated, new: Stated, style: Style) -> Iterator[Block]:
    """Yield the table of outcomes that changed. Those with another verdict come first."""
    say, before, after = style.say, _outcomes(old), _outcomes(new)

    def cell(outcome: Outcome | None) -> Text:
        if outcome is None:
            return "–"
        verdict = Strong(say(VERDICTS.get(outcome.status, outcome.status)))
        return (verdict, " ", ratio_text(outcome.utilisation, style)) if is_number(outcome.utilisation) else verdict

    turned, moved = [], []
    for key in after | before:
        if key not in before or key not in after or before[key].status != after[key].status:
            turned.append(key)
        elif any(differences(before[key].utilisation, after[key].utilisation)):
            moved.append(key)
    yield Heading(say("Verdicts and utilisations that changed"), 2)
    yield Paragraph(Strong(say("Verdicts that changed, were added or were removed: {n}.", n=len(turned))))
    keys = turned + moved
    rows = [(key[1], cell(before.get(key)), cell(after.get(key))) for key in keys]
    failing = {index for index, key in enumerate(keys) if key in after and after[key].status in ("fail", "error")}
    if rows:
        columns = (Column(say("What"), 3), Column(say("Old"), 2), Column(say("New"), 2))
        yield Table(columns, tuple(rows), frozenset(failing))


def _without_common_warnings(change: Difference) -> Difference:
    """Return a change of warnings with only those that went and those that came. Return any other as it is."""
    if change.key != "warnings" or not isinstance(change.old, list) or not isinstance(change.new, list):
        return change
    removed = [warning for warning in change.old if warning not in change.new]
    added = [warning for warning in change.new if warning not in change.old]
    return replace(change, old=removed or ABSENT, new=added or ABSENT) if removed or added else change


def _difference_blocks(title: str, changes: Sequence[Difference], style: Style) -> Iterator[Block]:
    say = style.say

    def side(value: Any) -> str:
        if value is ABSENT or value is None:
            return "–"
        if isinstance(value, list):
            return "; ".join(map(side, value))
        if is_number(value) or is_quantity(value):
            return shown(value).replace(".", style.decimal_mark)
        if isinstance(value, dict):
            if "holds" in value:
                return say("holds") if value["holds"] else say("fails")
            return say("an entry")
        if isinstance(value, bool):
            return say("yes") if value else say("no")
        return " ".join(value.split())[:500] if isinstance(value, str) else shown(value)

    def amount(change: Difference) -> str:
        """Return the change of a number's size, so that an uplift that grows shows as an increase."""
        relative = relative_change(change)
        if relative is not None:
            old_value = change.old["value"] if is_quantity(change.old) else change.old
            growth = relative if old_value > 0 else -relative
            return say("changed sign") if growth < -1 else f"{growth:+.2%}".replace(".", style.decimal_mark)
        if change.old is ABSENT:
            return say("added")
        return say("removed") if change.new is ABSENT else ""

    yield Heading(title, 2)
    columns = (Column(say("What"), 3), Column(say("Old"), 2), Column(say("New"), 2), Column(say("Change"), 1, "right"))
    shortened = map(_without_common_warnings, changes)
    rows = tuple((change.place, side(change.old), side(change.new), amount(change)) for change in shortened)
    yield Table(columns, rows) if rows else Paragraph(say("No change."))


def opening_blocks(old: Stated, new: Stated, comparison: Comparison, style: Style) -> Iterator[Block]:
    """Yield the verdicts and then the inputs that changed."""
    yield from _verdict_blocks(old, new, style)
    inputs = [change for change in comparison.inputs if change.path != ("command", "date")]
    # A member's given values repeat the job's text, but they are the plainest account of a changed table.
    if not any(change.path[0].lower().endswith((".csv", ".xlsx")) for change in inputs):
        inputs = [change for change in inputs if change.path[0] != "given"]
    yield from _difference_blocks(style.say("Inputs that changed"), inputs[:_MOST_ROWS], style)
    if len(inputs) > _MOST_ROWS:
        yield Paragraph(style.say("These are the first {n} of {total} changes.", n=_MOST_ROWS, total=len(inputs)))


class ComparisonReport(Reportable):
    """The differences between two packages, as a document."""

    def __init__(self, old: Stated, new: Stated, style: Style) -> None:
        self._old, self._new, self._comparison = old, new, compare(old, new)
        self.style, self.project = style, Project()
        self.title = style.say("Changes from {old} to {new}", old=old.name, new=new.name)

    def summary(self) -> Iterator[Block]:
        yield from opening_blocks(self._old, self._new, self._comparison, self.style)

    def body(self) -> Iterator[Block]:
        yield from _difference_blocks(self.style.say("Clauses that changed"), self._comparison.clauses, self.style)
        yield from _difference_blocks(self.style.say("Results that changed"), self._comparison.results, self.style)

    def data(self) -> dict[str, Any]:
        return self._comparison.data()
