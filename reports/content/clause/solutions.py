"""The values of an input that give a result, as blocks and as JSON."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clauses.core.variable import Range
from clauses.finding import Solutions
from reports.content.clause.calculation import CalculationReport, fragment_blocks, warning_blocks
from reports.content.common.document import Block, Bullets, Callout, Paragraph, Text
from reports.content.common.style import Style
from reports.content.maths.layout import Math, Operator, row
from reports.content.maths.typeset import equals
from reports.content.working.data import quantity_data


def _between(solutions: Solutions, interval: Range, style: Style) -> Math:
    unknown = solutions.unknown
    low, high = (style.amount(unknown, end) for end in (interval.low, interval.high))
    above, below = (Operator("<" if is_open else "≤") for is_open in (interval.low_open, interval.high_open))
    return row(low, above, style.symbol(unknown), below, high)


def _answer(solutions: Solutions, style: Style) -> Iterator[Block]:
    """Yield what was sought, all that was found, and the jumps that pass over it."""
    unknown, result, roots = solutions.unknown, solutions.result, solutions.roots

    def at(value: float) -> Math:
        return equals(style.symbol(unknown), style.amount(unknown, value))

    wanted = equals(style.symbol(result), style.amount(result, solutions.wanted))
    searched = _between(solutions, solutions.searched, style)
    yield Paragraph((style.say("Within"), " ", searched, ", ", wanted, " ", style.say("holds only at:")))
    places: list[tuple[float, Text]] = [(point, at(point)) for point in roots.points]
    places += [(flat.low, _between(solutions, flat, style)) for flat in roots.intervals]
    yield Bullets(tuple(text for _, text in sorted(places, key=lambda place: place[0])))
    for leap in roots.leaps:
        left, right = (style.text(result, value) for value in (leap.left, leap.right))
        jump = style.say("The result jumps over that value, from {left} to {right}, at", left=left, right=right)
        yield Paragraph((jump, " ", at(leap.at), "."))
    yield Paragraph(style.say("These values come from a numerical search of the clauses."), small=True)


def solutions_blocks(solutions: Solutions, style: Style) -> Iterator[Block]:
    """Yield the working at one solution, and then all the solutions."""
    yield from fragment_blocks(solutions.calculation, style, solutions.notices)
    yield from _answer(solutions, style)


class SolutionsReport(CalculationReport):
    """The solutions as a whole document, with the working at one of them."""

    def __init__(self, solutions: Solutions, style: Style, title: str = "") -> None:
        super().__init__(solutions.calculation, style, title)
        self.solutions = solutions

    def summary(self) -> list[Block]:
        result = [block for block in super().summary() if not isinstance(block, Callout)]
        return [*_answer(self.solutions, self.style), *result, *warning_blocks(self.solutions.notices, self.style)]

    def data(self) -> dict[str, Any]:
        solutions, roots = self.solutions, self.solutions.roots

        def place(value: float) -> dict[str, Any]:
            return quantity_data(solutions.unknown, value, self.style)

        def level(value: float) -> dict[str, Any]:
            return quantity_data(solutions.result, value, self.style)

        def interval(span: Range) -> dict[str, Any]:
            ends = {"from": place(span.low), "to": place(span.high)}
            return {**ends, "includes_from": not span.low_open, "includes_to": not span.high_open}

        search = {
            "variable": solutions.unknown.name,
            "equal": level(solutions.wanted),
            "searched": interval(solutions.searched),
            "roots": [place(point) for point in roots.points],
            "intervals": [interval(flat) for flat in roots.intervals],
            "jumps": [{"at": place(x.at), "left": level(x.left), "right": level(x.right)} for x in roots.leaps],
        }
        return {**super().data(), "warnings": solutions.warnings, "find": search}
