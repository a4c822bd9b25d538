"""Works a sheet out again with a doubtful point, as in 2.500 kgf, read between thousands, and compares the verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from clauses.errors import Problem
from clauses.members.thousands import MOST_PLAUSIBLE, is_small_unit
from reports.inputs.sheets.fences import Fence
from reports.inputs.sheets.settings import Settings
from reports.runs.sheets.clause_calls import is_verdict
from reports.runs.sheets.quantities import TypedNumber
from reports.runs.sheets.worksheet import Worksheet

_MOST_TRIED_ALONE = 8


class _Verdict(NamedTuple):
    """What a check or a member is called, whether it passes, and its utilisation if it has one."""

    subject: str
    passes: bool
    utilisation: float | None


def worked_sheet(fences: Sequence[Fence], settings: Settings) -> Worksheet:
    """Return the worksheet of the fences, with a problem for each pass that rests on how a point is read."""
    worksheet = Worksheet(fences, settings)
    doubtful = list(worksheet.quantities.doubtful)
    if worksheet.problems or settings.is_earlier or not doubtful:
        return worksheet
    readings = [(number,) for number in doubtful[:_MOST_TRIED_ALONE]]
    for reading in dict.fromkeys([*readings, tuple(doubtful)]):
        other = Worksheet(fences, settings, frozenset(reading))
        worksheet.problems += _withheld(worksheet, other, reading)
        if worksheet.problems:
            break
    return worksheet


def _verdicts(worksheet: Worksheet) -> dict[int, _Verdict]:
    """Return each verdict under its line."""
    verdicts = {
        check.line.number: _Verdict(f"the check on line {check.line.number}", check.holds, check.utilisation)
        for check in worksheet.checks
    }
    for fence, member in worksheet.members.items():
        checked = member.assessment
        verdicts[fence.line] = _Verdict(f"{fence.kind} {checked.name}", checked.status != "fail", checked.utilisation)
    for value in worksheet.names.called:
        if value.calculation and is_verdict(value.calculation):
            passes = bool(value.calculation.value)
            if not passes or value.line.number not in verdicts:
                verdicts[value.line.number] = _Verdict(f"the clause on line {value.line.number}", passes, None)
    return verdicts


def _withheld(as_read: Worksheet, other: Worksheet, reading: Sequence[TypedNumber]) -> Iterator[Problem]:
    """Yield a problem for the first pass that becomes a plausible failure on the other reading."""
    others = _verdicts(other)
    for line, verdict in _verdicts(as_read).items():
        changed = others.get(line)
        if not verdict.passes or (changed and changed.passes):
            continue
        is_likely = any(is_small_unit(number.text) for number in reading)
        if changed is None:  # as when the greater load is beyond a table's last row
            if not is_likely:
                continue
            outcome = "it passes as read, and cannot be worked out"
        elif changed.utilisation is None and is_likely:
            outcome = "it passes as read, and fails"
        elif changed.utilisation is not None and changed.utilisation <= MOST_PLAUSIBLE:
            before = "it passes" if verdict.utilisation is None else f"its utilisation is {verdict.utilisation:.2f}"
            outcome = f"{before} as read, and {max(changed.utilisation, 1.01):.2f}"
        else:
            continue
        wholes = ", ".join(number.text.replace(".", "", 1) for number in reading[:_MOST_TRIED_ALONE])
        yield Problem(
            f"the pass of {verdict.subject} is withheld, as the verdict depends on how {reading[0].text} is read: "
            f'{outcome} with {wholes}. Say what the point is, with decimal_mark = "." or "," in the front matter.',
            line=reading[0].line,
        )
        return
