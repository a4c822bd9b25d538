"""Finds the lines of a file that stand outside our fences and are not plainly quoted."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it.token import Token

from reports.inputs.sheets.fences import PREFIX
from reports.inputs.sheets.markdown import FENCES
from reports.inputs.sheets.places import Place

_SHOWS_TEXT = re.compile(r"(?:text|txt|none|markdown|md|rst|python|console|\{(?:code|sourcecode)[^}]*\}.*)")
_OPENING = re.compile(rf"(?:^[ \t>]*|[`~:'´‘’]{{2}} ?)\{{(?:{PREFIX}:[a-z]+|include)\}}(?!`[^`])")


class LooseLine(NamedTuple):
    """A line that is not worked out. It `is_code` in a block of code, and `is_shown` if that is marked as mere text."""

    place: Place
    text: str
    is_code: bool
    is_shown: bool

    @property
    def opens_directive(self) -> bool:
        """Whether it looks like the first line of a directive, which Markdown has read as code or as prose."""
        return bool(_OPENING.search(self.text))


def loose_lines(text: str, tokens: Sequence[Token], file: str) -> Iterator[LooseLine]:
    """Yield the lines with text that are in none of our fences, nor in a longer fence that quotes them on purpose."""
    skipped, code, shown = set[int](), set[int](), set[int]()
    lines = text.split("\n")
    for token in tokens:
        if token.type not in (*FENCES, "code_block") or not token.map:
            continue
        span, info = range(*token.map), token.info.strip()
        is_closed = len(span) > 1 and lines[span[-1]].lstrip(" \t>").startswith(token.markup)
        shows_text = is_closed and bool(_SHOWS_TEXT.fullmatch(info))
        is_long = token.type == "fence" and len(token.markup) > 3 and is_closed
        if info.startswith((f"{{{PREFIX}:", "{include}")) or (is_long and (shows_text or info in ("", "toml"))):
            skipped.update(span)
        code.update(span)
        shown.update(span if shows_text else ())
    for index, line in enumerate(lines):
        if index not in skipped and line.strip():
            yield LooseLine(Place(index + 1, file), line, index in code, index in shown)
