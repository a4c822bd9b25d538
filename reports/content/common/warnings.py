"""A member's warning as a report prints it: with its key, or as the engineer has answered it."""

from __future__ import annotations

from clauses.design.notice import Notice
from reports.content.common.document import Inline, Mono
from reports.content.common.style import Style


def warning_text(notice: Notice, style: Style) -> tuple[Inline, ...]:
    """Return the warning and its key, or the engineer's answer in its place."""
    if notice.answer:
        return style.say("Answered by the engineer"), " (", Mono(notice.key), "): ", notice.answer
    if notice.key:
        return style.notice(notice), " (", Mono(notice.key), ")"
    return (style.notice(notice),)
