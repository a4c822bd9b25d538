"""Warns of a text that is probably misspelt, since a branch would take it for any other text and go on to its else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from difflib import get_close_matches

from clauses.core.nodes import Option, comparisons_in
from clauses.design.notice import Notice
from reports.runs.sheets.checks import Check
from reports.runs.sheets.values import Value

_LEAST_LIKENESS = 0.8
_NEARLY = 'Line {line}: {name} is "{text}", which is not the "{other}" that it is compared with. Is one misspelt?'


def unmatched_texts(entries: Iterable[Value | Check]) -> Iterator[Notice]:
    """Yield a warning for each text that equals none of those that a line compares it with, but is like one."""
    for entry in entries:
        if not entry.derivation:
            continue
        pairs = [set(comparison.args) for comparison in comparisons_in(entry.derivation.expanded)]
        for value in (value for value in entry.uses if value.variable.choices):
            sides = (side for pair in pairs if value.variable.sympy in pair for side in pair)
            others = {side.label.casefold(): side.label for side in sides if isinstance(side, Option)}
            text = value.variable.text(value.value)
            near = get_close_matches(text.casefold(), others, n=1, cutoff=_LEAST_LIKENESS)
            if near and text.casefold() not in others:
                fields = {"line": str(entry.line.number), "name": value.name, "text": text, "other": others[near[0]]}
                yield Notice(_NEARLY, fields)
