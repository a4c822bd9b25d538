"""The tables of a member that has several load cases."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from clauses.variables import VARIABLES
from reports.content.common.document import Block, Column, Strong, Table, Text
from reports.content.common.style import Style
from reports.content.member.report import VERDICTS, ratio_text
from reports.runs.results import Results

MOST_LISTED = 30


def load_case_tables(results: Results, rows: Any, label: Callable[[int], str], style: Style) -> Iterator[Block]:
    """Each check under its own worst case, and then the forces of each case. `rows` are those of one member."""
    if len(results.worst_by_check(rows)) > 1:
        yield _by_check(results, rows, label, style)
    yield _by_case(results, rows, label, style)


def _amount(results: Results, name: str | None, row: int, check: str, style: Style) -> Text:
    value = results.figure(name, row, check)
    return "–" if name is None or value is None else style.text(VARIABLES[name], value)


def _by_check(results: Results, rows: Any, label: Callable[[int], str], style: Style) -> Table:
    cells: list[tuple[Text, ...]] = []
    failed = set()
    for check, row in results.worst_by_check(rows).items():
        facts = next(one for one in results.facts[row].checks if one.check is check)
        if facts.status == "fail":
            failed.add(len(cells))
        amounts = (_amount(results, name, row, check.name, style) for name in check.listed_figures)
        ratio = ratio_text(results.number("utilisation", row, check.name), style)
        cells.append((style.say(check.title), label(row), *amounts, ratio, Strong(style.say(VERDICTS[facts.status]))))
    columns = (
        Column(style.say("Check"), 2.7),
        Column(style.say("Row and load case"), 2.5),
        Column(style.say("Demand"), 1.8, "right"),
        Column(style.say("Available"), 1.8, "right"),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Verdict"), 1.0),
    )
    return Table(columns, tuple(cells), frozenset(failed), style.say("Each check under its own worst load case"))


def _by_case(results: Results, rows: Any, label: Callable[[int], str], style: Style) -> Table:
    caption = style.say("The answer for each load case")
    if len(rows) > MOST_LISTED:
        text = "The worst {n} of {total} load cases. The results as .csv or .xlsx list them all."
        caption = style.say(text, n=MOST_LISTED, total=len(rows))
        rows = rows[np.argsort(results.ranks[rows])[:MOST_LISTED]]
    given = (check.demand for check in results.checks if (check.demand, "") in results.numbers)
    demands = [VARIABLES[name] for name in given if name and not np.isnan(results.numbers[name, ""][rows]).all()]

    def cells(row: int) -> tuple[Text, ...]:
        facts = results.facts[row]
        forces = ((variable, results.number(variable.name, row)) for variable in demands)
        return (
            label(row),
            *("–" if x is None else style.plain(style.printed(variable, x).text) for variable, x in forces),
            ratio_text(results.number("utilisation", row), style),
            style.say(facts.governing.check.title) if facts.governing else "–",
            Strong(style.say(VERDICTS[facts.status])),
        )

    columns = (
        Column(style.say("Row and load case"), 3.0),
        *(Column((style.symbol(one), f", {style.unit(one).pretty}"), 1.1, "right") for one in demands),
        Column(style.say("Utilisation"), 1.3, "right"),
        Column(style.say("Governs"), 3.3),
        Column(style.say("Verdict"), 1.0),
    )
    failed = frozenset(at for at, row in enumerate(rows) if results.facts[row].status in ("fail", "error"))
    return Table(columns, tuple(map(cells, rows.tolist())), failed, caption)
