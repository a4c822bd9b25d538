"""Finds the directives and references in Markdown, where they are written as in MyST."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from clauses.errors import InputError
from reports.inputs.sheets.fences import PREFIX
from reports.inputs.sheets.includes import SheetFiles
from reports.inputs.sheets.places import Place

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


def with_includes(markdown: str, front_matter: str, files: SheetFiles) -> list[tuple[Place, str]]:
    """Return the lines of a page, each with its place, with an included file's in the place of each `{include}`."""

    def lines_of(text: str, including: tuple[str, ...]) -> Iterator[tuple[Place, str]]:
        lines, file, at = text.split("\n"), including[-1] if including else "", 0
        while at < len(lines):
            opening = _FENCE.match(lines[at])
            end = _end_of(opening, lines, at) if opening else at
            if opening and opening["info"].startswith("{include}"):
                if "".join(lines[at + 1 : end]).strip(" \t>"):
                    raise InputError("{include} takes a whole file, and no options.").at(line=Place(at + 1, file))
                argument = opening["info"].removeprefix("{include}").strip()
                name, included = files.include(Place(at + 1, file), argument, front_matter, including)
                yield from ((place, opening["margin"] + line) for place, line in lines_of(included, (*including, name)))
            else:
                yield from ((Place(number, file), line) for number, line in enumerate(lines[at : end + 1], at + 1))
            at = end + 1

    return list(lines_of(markdown, ()))


def _end_of(opening: re.Match[str], lines: list[str], start: int) -> int:
    """Return the index of the line that closes the fence which opens at `start`."""
    closing = re.compile(rf"[ \t>]*{opening['fence']}{opening['fence'][0]}*\s*")
    return next((index for index in range(start + 1, len(lines)) if closing.fullmatch(lines[index])), len(lines))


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
        margin, end = opening["margin"], _end_of(opening, lines, at)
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
