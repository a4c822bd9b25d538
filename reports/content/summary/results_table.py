"""The columns of a table of results."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from clauses.errors import Problem
from clauses.library import Library
from clauses.variables import VARIABLES
from reports.content.common.style import Style
from reports.content.common.table_data import Cells, Coded, Sheet
from reports.runs.results import Facts, Results, Section, Shared

Part = tuple[slice, Sequence[Cells], Sequence[Cells]]
"""Some rows, and their cells in the columns that come before and after the results."""

_FIRST = (("utilisation", ""), ("available", ""), ("demand", ""))


def section_text(section: Section, style: Style) -> str:
    """A section's name, with its sizes if it has any listed."""
    unit = style.unit(VARIABLES["b_w"])
    sizes = "×".join(style.plain(f"{size / unit.factor:.5g}") for size in section.sizes)
    return f"{section.name} {sizes} {unit.pretty}" if sizes else section.name


def results_sheet(
    results: Results,
    library: Library,
    style: Style,
    before: Sequence[str],
    after: Sequence[str],
    parts: Iterable[Part],
    problems: Callable[[int], Iterable[Problem]] | None = None,
) -> Sheet:
    """The results as a spreadsheet, between the caller's own columns, which `before` and `after` head.

    `problems` gives a row's problems, with their places.
    """
    units = {key: style.unit(VARIABLES.get(key[0]) or library.variables[key[0]]) for key in _columns(results)}
    numbers = [" ".join(filter(None, (*key, unit.text and f"[{unit.text}]"))) for key, unit in units.items()]
    facts: Mapping[str, Callable[[Facts], str]] = {
        **(
            {} if results.short_form else {"check": lambda facts: facts.governing.check.name if facts.governing else ""}
        ),
        "governs": lambda facts: facts.governs,
        "code": lambda facts: facts.code if facts.code_check else style.say("not a code check"),
        "method": lambda facts: facts.method,
        "limits": lambda facts: facts.limits,
    }
    headers = [*before, "status", *numbers[:3], *facts, "section", *numbers[3:], "warnings", "errors"]
    for header in after:
        while header in headers:
            header = f"input {header}"
        headers.append(header)

    def cells() -> Iterator[tuple[Sequence[Cells], Any]]:
        for rows, first, last in parts:
            values = [results.numbers[key][rows] / unit.factor for key, unit in units.items()]
            status, warnings, *texts = _coded(
                results.facts,
                rows,
                lambda facts: facts.status,
                lambda facts: " ".join(map(style.notice, facts.notices)),
                *facts.values(),
            )
            statuses = np.array(status.texts)
            errors = [""] * len(status.codes)
            for index in np.flatnonzero((statuses == "error")[status.codes]).tolist():
                row = rows.start + index
                errors[index] = " ".join(map(str, problems(row) if problems else results.facts[row].problems))
            section = _coded(results.sections, rows, lambda section: section_text(section, style))
            columns = [*first, status, *values[:3], *texts, *section, *values[3:], warnings, errors, *last]
            yield columns, np.isin(statuses, ("fail", "error"))[status.codes]

    return Sheet(headers, results.count, cells())


def _columns(results: Results) -> list[tuple[str, str]]:
    """The numbers to list. In the short form there is one check, whose utilisation is the row's."""
    of_checks = [
        key
        for check in results.checks
        for key in (("utilisation", check.name), (check.available, ""), (check.demand, ""))
        if key in results.numbers and key not in _FIRST
    ]
    others = sorted(results.numbers.keys() - {*_FIRST, *of_checks}, key=_order)
    return [*_FIRST, *(() if results.short_form else of_checks), *others]


def _order(key: tuple[str, str]) -> tuple[int, tuple[str, str]]:
    usual = ("P_n", "", "P_y", "P_L", "P_D", "P_G", "A")
    return usual.index(key[0] if key[0] in usual else ""), key


def _coded(shared: Shared[Any], rows: slice, *texts: Callable[[Any], str]) -> list[Coded]:
    used, codes = np.unique(shared.codes[rows], return_inverse=True)
    return [Coded([text(shared.values[code]) for code in used.tolist()], codes) for text in texts]
