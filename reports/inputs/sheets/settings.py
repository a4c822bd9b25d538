"""A sheet's front matter: the keys of a job, but for its members and its schedule."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from clauses.errors import InputError, Problem, quoted
from clauses.library import Library
from clauses.units.reader import NumberStyle
from reports.inputs import title_block
from reports.inputs.clause_files import library_with
from reports.inputs.folder import Folder
from reports.inputs.job import SETTINGS, clause_files
from reports.inputs.sheets.fences import Fence
from reports.inputs.text import Section, read_toml
from reports.inputs.toml_lines import line_of_problem

FORMAT = 1

KEYS = ("format", *SETTINGS, *title_block.KEYS, "clauses", "defaults")
_START = re.compile(r"\s*\+\+\+[ \t]*\n")
_END = re.compile(r"^\+\+\+[ \t]*$", re.MULTILINE)


@dataclass(frozen=True)
class Settings:
    """A sheet's settings. `top` is its front matter, read from `text`. `overrides` are the other keys of `--set`.

    A sheet `is_earlier` if it comes from a package that records no version of the reading. It is then read as it was
    when it was signed: what is now refused or withheld passes, and results keep the units that they had.
    """

    top: Section
    text: str
    library: Library
    clause_files: Sequence[str]
    defaults: Mapping[str, Any]
    overrides: Mapping[str, str]
    numbers: NumberStyle
    is_earlier: bool = False

    @property
    def problems(self) -> list[Problem]:
        """What has been found wrong with the front matter so far, each with its line."""
        return [replace(problem, line=line_of_problem(problem, self.text)) for problem in self.top.problems]


def split_front_matter(text: str) -> tuple[str, str]:
    """The TOML between the two +++ lines that open the text, and the Markdown. Each keeps the numbers of its lines."""
    if not (start := _START.match(text)):
        return "", text
    skipped = "\n" * start[0].count("\n")
    if not (end := _END.search(text, start.end())):
        raise InputError("the front matter has no +++ line to end it.").at(line=len(skipped))
    return skipped + text[start.end() : end.start()], "\n" * text.count("\n", 0, end.end()) + text[end.end() :]


def _values_in(line: str, kind: str) -> list[str]:
    """Return the cells of a table's line, or else what follows the line's equals sign."""
    written = line.partition("#")[0]
    if kind == "table":
        return [cell.strip() for cell in written.split("|")]
    return [written.partition("=")[2].strip(' "')]


def read_settings(
    text: str, fences: Sequence[Fence], folder: Folder, overrides: Mapping[str, str], more_clauses: Sequence[str]
) -> Settings:
    """Reads the front matter's `text`. The values in the `fences` may settle the decimal mark."""
    try:
        table = read_toml(text.encode())
    except InputError as error:
        raise error.at(line=line_of_problem(error.problems[0], text)) from None
    for key in sorted(table.keys() & {"member", "connection", "schedule"}):
        cause = "a sheet's members stand in its text, each in a {coldcalc:member} fence, and so do its connections."
        raise InputError(cause, key).at(line=line_of_problem(Problem("", key), text))
    top = Section(table | {key: value for key, value in overrides.items() if key in SETTINGS}, "", [], KEYS)
    if top.table.get("format", FORMAT) != FORMAT:
        raise InputError(f"this release reads format {FORMAT}, not {quoted(top.table['format'])}.", "format")
    files = [*clause_files(top), *more_clauses]
    defaults = Section(top.table.get("defaults", {}), "defaults", top.problems).table
    others = {key: value for key, value in overrides.items() if key not in SETTINGS}
    values = [value for fence in fences for _, line in fence.body for value in _values_in(line, fence.kind)]
    mark = top.one_of("decimal_mark", (".", ","), None)
    numbers = NumberStyle.of([*values, *defaults.values(), *others.values()], mark)
    if numbers.mark is None and str(top.table.get("language", "")).strip().lower() == "pt-br":
        numbers = replace(numbers, mark=",")  # no range tells a line's 3.000 kN from 3 kN, so it is refused
    return Settings(top, text, library_with(files, folder), files, defaults, others, numbers)
