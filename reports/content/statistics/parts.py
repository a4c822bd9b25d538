"""The pieces that calibrations and reliability studies both show."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from clauses.core.rule import Default, Step
from clauses.design.notice import Notice
from clauses.variables import VARIABLES
from reports.content.common.document import Block, Callout, Column, Strong
from reports.content.common.references import References
from reports.content.common.style import Style
from reports.content.working.steps import equation

NOTHING = "–"


def fixed(value: float | None, style: Style, decimals: int = 3) -> str:
    """The value as text with this many decimals, or `NOTHING` for None."""
    return NOTHING if value is None else style.plain(f"{value:.{decimals}f}")


def decimals(value: float, bound: float | None) -> int:
    """How many decimals to print: three, or more so that a value under its bound reads so (0.8497, not 0.850)."""
    if bound is None or value >= bound:
        return 3
    return next((count for count in range(3, 7) if round(value, count) < bound), 7)


def percent(share: float, style: Style) -> str:
    """A share of 1 as a percentage with one decimal."""
    return style.plain(f"{100 * share:.1f}", "%")


def headed(name: str, style: Style, share: float = 1.0) -> Column:
    """A column of numbers under a variable's symbol."""
    return Column(style.symbol(VARIABLES[name]), share, "right")


def defaults(steps: Iterable[Step]) -> list[Step]:
    """The steps that give a variable its default value."""
    return [step for step in steps if isinstance(step.rule, Default)]


def equations(steps: Iterable[Step], style: Style, references: References) -> Iterator[Block]:
    """An equation for each step. Defaults are left out, since the table of inputs shows them."""
    for step in steps:
        if isinstance(step.rule, Default):
            references.add(step.rule.cites)
        elif style.detail != "results":
            yield equation(step, style, VARIABLES, references)


class Warnings:
    """Each warning once, with the names of the methods that it is for, if any."""

    def __init__(self, notices: Iterable[tuple[str, Notice]]) -> None:
        self._found: dict[str, tuple[Notice, list[str]]] = {}
        for name, notice in notices:
            self._found.setdefault(str(notice), (notice, []))[1].extend(filter(None, [name]))

    def blocks(self, style: Style) -> list[Block]:
        items = tuple(
            (Strong(f"{', '.join(map(style.say, names))}:"), f" {style.notice(notice)}")
            if names
            else style.notice(notice)
            for notice, names in self._found.values()
        )
        return [Callout(style.say("Warnings"), items)] if items else []

    def data(self) -> list[Any]:
        return [f"{', '.join(names)}: {text}" if names else text for text, (_, names) in self._found.items()]
