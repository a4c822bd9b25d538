"""Finds the directives and references in Markdown, where they are written as in MyST."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from reports.inputs.sheets.fences import PREFIX

_FENCE = re.compile(
    r"(?P<margin>[ \t>]*)(?P<fence>`{3,}(?=[^`]*$)|~{3,}|:{3,}(?=\s*\{" + PREFIX + r":))\s*(?P<info>.*)"
)
_DIRECTIVE = re.compile(rf"\{{{PREFIX}:(?P<kind>[^}}]*)\}}(?P<argument>.*)")
# A span of code is matched too, so that a reference that is quoted in one is left alone.
_INLINE = re.compile(
    rf"\{{{PREFIX}:(?P<role>\w+)\}}`(?P<target>[^`]+)`|(?<![`\\])(?P<ticks>`+)(?!`)(?:(?!\n\s*\n).)+?(?<!`)(?P=ticks)(?!`)",
    re.DOTALL,
)


def replaced(
    markdown: str, directive: Callable[[int, str, str], list[str]], role: Callable[[int, str, str], str]
) -> str:
    """The Markdown with each directive replaced by `directive(...)`, and each role by `role(...)`, except in code.

    Both take the line number (from 1), the name after the prefix, and the text. `directive` returns paragraphs.
    """
    return "\n".join(_pieces(markdown.split("\n"), directive, role))


def _pieces(
    lines: list[str], directive: Callable[[int, str, str], list[str]], role: Callable[[int, str, str], str]
) -> Iterator[str]:
    start = at = 0
    while at < len(lines):
        if not (opening := _FENCE.match(lines[at])):
            at += 1
            continue
        if start < at:
            yield _with_roles("\n".join(lines[start:at]), start + 1, role)
        margin, fence = opening["margin"], opening["fence"]
        closing = re.compile(rf"[ \t>]*{fence}{fence[0]}*\s*")
        end = next((i for i in range(at + 1, len(lines)) if closing.fullmatch(lines[i])), len(lines))
        if found := _DIRECTIVE.match(opening["info"]):
            body = (line.lstrip(" \t>") for line in lines[at + 1 : end])
            for paragraph in directive(at + 1, found["kind"], "\n".join([found["argument"], *body])):
                yield from (margin.rstrip(), margin + paragraph, margin.rstrip())
        else:
            yield from lines[at : end + 1]
        start = at = end + 1
    if start < len(lines):
        yield _with_roles("\n".join(lines[start:]), start + 1, role)


def _with_roles(text: str, first_line: int, role: Callable[[int, str, str], str]) -> str:
    def linked(found: re.Match[str]) -> str:
        if not found["role"]:
            return found[0]
        return role(first_line + text.count("\n", 0, found.start()), found["role"], found["target"])

    return _INLINE.sub(linked, text) if f"{{{PREFIX}:" in text else text
