"""The table of limits."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from clauses.core.arithmetic import Value
from clauses.core.limit import Limit, LimitCheck
from reports.content.common.document import Column, Strong, Table, Text
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.working.lines import ShownCondition
from reports.content.working.steps import Notation, cite_text, symbols

STATUS = {"met": "met", "broken": "BROKEN", "not-checked": "not checked"}


def requirement(limit: Limit, style: Style) -> Text:
    """What a limit requires, in symbols or as a list of choices, without a member's numbers."""
    if limit.condition:
        return symbols(limit.condition.variables, style).condition(limit.condition.written)
    return ", ".join(map(style.say, limit.choice[1])) if limit.choice else ""


def _finding(check: LimitCheck, choices: Mapping[str, object], style: Style, anchors: Mapping[str, str]) -> Text:
    limit = check.limit
    if check.status == "not-checked":
        return requirement(limit, style)
    if limit.condition:
        written = symbols(limit.condition.variables, style, anchors)
        return ShownCondition(limit.condition, check.values, style).math(written)
    return style.say(str(choices[limit.choice[0]])) if limit.choice else ""


def limits_table(
    checks: Iterable[tuple[str, LimitCheck]],
    choices: Mapping[str, object],
    style: Style,
    references: References,
    notation: Callable[[Mapping[str, Value]], Notation],
) -> Table:
    """The table of limits, from pairs of a method's name and an outcome. Methods with one outcome share its row."""
    rows: dict[tuple[Limit, Text], tuple[LimitCheck, list[str]]] = {}
    for method, check in checks:
        rows.setdefault((check.limit, _finding(check, choices, *notation(check.values))), (check, []))[1].append(method)
    references.add(limit.cite for limit, _ in rows)
    columns = (
        Column(style.say("Limit"), 2.6),
        Column(style.say("For"), 2.2 if any(len(", ".join(names)) > 20 for _, names in rows.values()) else 1.0),
        Column(style.say("Source"), 2.8),
        Column(style.say("Check"), 3.6),
        Column(style.say("Status"), 1.3),
    )
    cells = tuple(
        (
            style.say(limit.title),
            ", ".join(dict.fromkeys(methods)),
            cite_text(limit.cite, style),
            finding,
            style.say(STATUS["met"]) if check.status == "met" else Strong(style.say(STATUS[check.status])),
        )
        for (limit, finding), (check, methods) in rows.items()
    )
    broken = frozenset(index for index, (check, _) in enumerate(rows.values()) if check.status == "broken")
    return Table(columns, cells, broken, style.say("The limits of the code and of each method"))
