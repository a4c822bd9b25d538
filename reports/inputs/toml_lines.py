"""Finds the line of a job file, or of a sheet's front matter, that a problem is about."""

from __future__ import annotations

import re
from collections.abc import Iterator

from clauses.errors import Problem
from clauses.inputs.keys import canonical

_HEADER = re.compile(r"\s*\[\[?\s*([\w.-]+)\s*\]\]?\s*(?:#.*)?")
_KEY = re.compile(r"""\s*["']?([\w.-]+)["']?\s*=\s*(?:["'](.*?)["']|(\w*))""")


def line_of_problem(problem: Problem, text: str) -> int | None:
    """The line of its key, or else the first line of its member, counted from 1. None if the text has neither."""
    if problem.line:
        return problem.line
    if found := re.search(r"not valid TOML: .*?\(at line (\d+)", problem.cause):
        return int(found[1])
    tables = list(_tables(text))
    field, wanted = problem.field or "", (problem.member or "").split(", ")[0]
    if not wanted:
        table, _, key = field.rpartition(".")
        return next((keys[key] for name, _, keys in tables if name == table and key in keys), None)
    own = next((keys for name, member, keys in tables if name == "member" and member == wanted), {})
    defaults = next((keys for name, _, keys in tables if name == "defaults"), {})
    return own.get(field) or defaults.get(field) or own.get("")


def _tables(text: str) -> Iterator[tuple[str, str, dict[str, int]]]:
    """Each table's name, its name as a member, and the lines of its keys. The key "" is its header."""
    table, member, keys, count = "", "", dict[str, int](), 0
    for number, line in enumerate(re.split("\r\n|\r|\n", text), 1):
        if header := _HEADER.fullmatch(line):
            yield table, member, keys
            count += header[1] == "member"
            table, member, keys = header[1], f"M{count}", {"": number}
        elif key := _KEY.match(line):
            keys[canonical(key[1])] = number
            member = (key[2] or key[3] or member).strip() if key[1] == "name" else member
    yield table, member, keys
