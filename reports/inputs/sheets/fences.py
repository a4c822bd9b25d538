"""What stands in a sheet's fences: lines of calculation, or keys and their values."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from clauses.errors import InputError, quoted
from reports.inputs.sheets.places import below
from reports.inputs.text import read_toml
from reports.inputs.verbatim import Verbatim

PREFIX = "coldcalc"
SUBJECT_KINDS = ("member", "connection")
"""The directives that check one thing, from its keys."""
SHARING = ("lines", "table", *SUBJECT_KINDS)
"""The directives that can set and use the named values of their page."""
MAX_LINE_LENGTH = 1_000

_ASSIGNMENT = re.compile(r"([^=<>!≤≥]*?)\s*:?=(?!=)\s*(.*)")
_CHECK = re.compile(r"check(?:\s*:\s*|\s+(?![\s=])|(?=\()|$)(.*)", re.IGNORECASE)
_FUNCTION = re.compile(r"([^()]+?) ?\(([^()]*)\)")
_UNFINISHED = re.compile(r"(?:[-+*/^,;=<>≤≥·×−\\]|\s(?:and|or))$")
_GOES_ON = re.compile(r"[-+*/·×−→)]|(?:else|and|or)\b(?!\s*:?=)")
_SOURCE = re.compile(r"(.*?)\s*\[([^\[\]]+)\]")
_KEEPS_ITS_HASH = re.compile(r"""[^=#]*=\s*(?:"[^"]*"|'[^']*'|\[[^#]*\]|\{.*\}|#\d)""")
_SIZE_AS_COMMENT = re.compile(r"""[^#]*=\s*["']?#\d""")
_QUOTED = re.compile(r"""(["'])(.*)\1|[“„](.*)[”“]""")


@dataclass(frozen=True)
class Fence:
    """A `{coldcalc:kind} argument` block that opens on `line`. `body` holds its lines, each with its number."""

    line: int
    kind: str
    argument: str
    body: tuple[tuple[int, str], ...]

    @classmethod
    def of(cls, line: int, kind: str, text: str) -> Fence:
        """The fence whose argument is the first line of `text`, and whose body is the rest."""
        argument, *body = text.split("\n")
        numbered = ((below(line, count), typed) for count, typed in enumerate(body, 1))
        return cls(line, kind, argument.strip(), tuple(numbered))


@dataclass(frozen=True)
class Line:
    """One line of calculation, in its parts: `name = text -> unit  # meaning [source]`.

    A check has no name, and a remark has only a meaning. Only a function has `parameters`.
    """

    number: int
    name: str = ""
    text: str = ""
    unit: str | None = None
    meaning: str = ""
    source: str = ""
    parameters: tuple[str, ...] = ()


def split_unit(text: str) -> tuple[str, str | None]:
    """The text before its arrow, and the unit after it, if it has one."""
    before, arrow, unit = text.replace("→", "->").partition("->")
    if arrow and not unit.strip():
        raise InputError("name a unit after the arrow, as in -> kN.")
    return before.strip(), unit.strip() if arrow else None


def whole_lines(body: Iterable[tuple[int, str]]) -> list[tuple[int, str]]:
    """Return the lines that are not blank, with each formula that runs over several joined into one.

    A formula goes on while a bracket is open, after an operator, and where the next line starts with an operator.
    """
    lines: list[tuple[int, str]] = []
    above = comment_above = ""
    for number, typed in body:
        written, _, comment = (part.strip() for part in typed.partition("#"))
        if written and _goes_on(above, written):
            above = above.removesuffix("\\") + " " + written
            comment_above = _joined_comments(comment_above, comment)
            lines[-1] = lines[-1][0], f"{above} # {comment_above}"
            continue
        above, comment_above = written, comment
        if typed.strip():
            lines.append((number, typed))
    return lines


def _goes_on(above: str, written: str) -> bool:
    """Return whether `written` is more of the formula `above`."""
    if not above or len(above) > MAX_LINE_LENGTH:
        return False
    starts_anew = _CHECK.fullmatch(written) or re.match(r"[^=<>!()]*(?:\([^=()]*\))?\s*=(?!=)", written)
    if above.count("(") > above.count(")"):
        return not _CHECK.fullmatch(written)
    if _GOES_ON.match(written) or (written.startswith("if ") and not starts_anew):
        return True
    return not starts_anew and (bool(_UNFINISHED.search(above)) or above.endswith((" if", " else")))


def _joined_comments(first: str, second: str) -> str:
    """Return one comment with the meanings of both, and then their sources."""
    meanings, sources = zip(split_comment(first), split_comment(second), strict=True)
    meaning, source = ("; ".join(filter(None, parts)) for parts in (meanings, sources))
    return f"{meaning} [{source}]" if source else meaning


def split_comment(comment: str) -> tuple[str, str]:
    """Return the meaning and the source of a comment such as `live load [ASCE 7]`."""
    cited = _SOURCE.fullmatch(comment)
    meaning, source = (cited[1], cited[2].strip()) if cited else (comment, "")
    return Verbatim(meaning), source


def read_line(number: int, typed: str) -> Line:
    """Splits a line of a `lines` fence, which must not be blank, into its parts."""
    if len(typed) > MAX_LINE_LENGTH:
        raise InputError(f"a line holds at most {MAX_LINE_LENGTH:,} characters. Split it into several.")
    written, _, comment = (" ".join(part.split()) for part in typed.partition("#"))
    if not written:
        return Line(number, meaning=comment)
    if _SIZE_AS_COMMENT.match(typed):
        raise InputError('# starts a comment here, which leaves no value. Write a size such as #10 as "No. 10".')
    meaning, source = split_comment(comment)
    written, unit = split_unit(written)
    if check := _CHECK.fullmatch(written):
        if not check[1]:
            raise InputError("a check needs a condition, as in check M_u <= M_r.")
        return Line(number, "", check[1], unit, meaning, source)
    found = _ASSIGNMENT.fullmatch(written)
    if not found or not found[1]:
        advice = "To check it, start the line with check." if re.search("[<>≤≥]", written) else "Start a remark with #."
        raise InputError(f"{quoted(written)} is not name = value. {advice}")
    if not found[2]:
        raise InputError(f"{quoted(found[1])} has no value.")
    if function := _FUNCTION.fullmatch(found[1]):
        parameters = tuple(name.strip() for name in re.split("[,;]", function[2]))
        return Line(number, function[1], found[2], unit, meaning, source, parameters)
    return Line(number, found[1], found[2], unit, meaning, source)


def read_keys(fence: Fence) -> tuple[dict[str, Any], dict[str, int]]:
    """The value and the line of each of a fence's keys."""
    keys: dict[str, Any] = {}
    lines: dict[str, int] = {}
    for number, typed in fence.body:
        try:
            if found := read_key(typed):
                if found[0] in keys:
                    raise InputError("is given twice.", found[0])
                keys[found[0]], lines[found[0]] = found[1], number
        except InputError as error:
            raise error.at(line=number) from None
    return keys, lines


def read_key(typed: str) -> tuple[str, Any] | None:
    """A line `key = value`, or None for a blank one. As in a job, the value may be quoted, a list or a table.

    A # starts a comment, unless it stands within such a value or opens a size such as #10.
    """
    if len(typed) > MAX_LINE_LENGTH * 10:
        raise InputError(f"a key's line holds at most {MAX_LINE_LENGTH * 10:,} characters.")
    kept = _KEEPS_ITS_HASH.match(typed)
    start = kept.end() if kept else 0
    if not (line := (typed[:start] + re.sub(r"(?:^|\s)#.*", "", typed[start:])).strip()):
        return None
    key, equals, value = (part.strip() for part in line.partition("="))
    if not key or not equals:
        raise InputError(f"{quoted(line)} is not key = value.")
    if key == "screw" and re.match(r"[^#]*\s#\d", typed[start:]):
        raise InputError(
            "has a number and then a size. Give the size alone, and the count as n_along or n_across.", key
        )
    if value.startswith(("[", "{")):
        try:
            return key, read_toml(f"value = {value}".encode())["value"]
        except InputError:
            form = 'a list such as ["dsm", "gdsm"]' if value[0] == "[" else 'a table such as { crippling = "Sheet C4" }'
            raise InputError(f"{quoted(value)} is not {form}.", key) from None
    in_quotes = _QUOTED.fullmatch(value)
    return key, value if not in_quotes else in_quotes[2] or in_quotes[3] or ""
