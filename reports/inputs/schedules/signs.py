"""Rewrites the numbers of a column whose sign the map reverses, and the demands that are only round-off."""

from __future__ import annotations

import re

from clauses.inputs.keys import ROUND_OFF
from reports.inputs.schedules.column_labels import DEMANDS
from reports.inputs.tables.cases import SEPARATOR, Cases

_SIGNED = re.compile(rf"(?<={SEPARATOR})([-−–+]?) *(?=[.,]?\d)")
_ROUND_OFF = re.compile(rf"(?<={SEPARATOR}){ROUND_OFF.pattern}")


def settle_signs(schedule: Cases) -> None:
    """Negates the columns that the map asks to, and zeroes each demand under a millionth of its unit."""
    for column in schedule.keyed:
        text = typed = schedule.text(column) if column.negated or column.key in DEMANDS else ""
        if column.key in DEMANDS and ("-" in text or "000000" in text):
            text = _ROUND_OFF.sub("0", text)
        if column.negated:
            text = _SIGNED.sub(lambda found: "-" if found[1] in ("", "+") else "", text)
        if text != typed:
            schedule.rewrite(column, text[1:-1].split(SEPARATOR))
