"""Compares the numbers on a package's pages with the recomputed work, where the pages cannot be typeset again.

Two things must hold. What the work prints is on the pages, in its order. And the pages print no value that the work
does not give. Neither depends on the wording, the symbols or the numbering, which change between releases.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields, is_dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from clauses.errors import quoted
from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Equation,
    Image,
    ItemList,
    Paragraph,
    Phrase,
    Quote,
    Table,
)
from reports.content.common.report import front_blocks
from reports.content.common.reportable import Reportable
from reports.content.maths.layout import Amount, Number, Symbol
from reports.packages.comparing.differences import TOLERANCE, is_number, leaves
from reports.packages.comparing.findings import Findings
from reports.packages.contents.read import Package
from reports.packages.pages.authors_words import check_words
from reports.packages.pages.page_text import RELATION, Printed, PrintedNumbers, number_pattern, page_texts, to_decimal
from reports.packages.pages.pictures import check_pictures
from reports.packages.pages.signs_and_verdicts import WorkText, wrong_signs_and_verdicts


@cache
def _printed_fields(kind: type) -> tuple[str, ...]:
    """Return the names of the fields in which a kind of block or formula may print numbers."""
    if kind is Symbol or not is_dataclass(kind):
        return ()
    return tuple(field.name for field in fields(kind) if field.name not in ("anchor", "address"))


def _parts(content: Any) -> Iterator[Number | str]:
    """Yield the numbers and the texts of any block or formula, as they are read."""
    if isinstance(content, Phrase):
        yield from _parts(content.parts)
    elif isinstance(content, Number | str):
        yield content
    elif isinstance(content, Amount):
        yield content.number
    elif isinstance(content, tuple):
        for item in content:
            yield from _parts(item)
    else:
        kind: type = type(content)
        for name in _printed_fields(kind):
            yield from _parts(getattr(content, name))


def _numbers(content: Any, mark: str) -> tuple[Decimal, ...]:
    texts = (part if isinstance(part, str) else part.digits for part in _parts(content))
    return tuple(to_decimal(digits) for text in texts for digits in number_pattern(mark).findall(text))


class _KnownValues:
    """Every value that the work gives: as it is printed, and unrounded where it is a result."""

    def __init__(self) -> None:
        self._printed: set[Decimal] = set()
        self._values: list[float] = []

    def add(self, parts: Iterable[Any]) -> None:
        for part in parts:
            if isinstance(part, Number):
                if part.reading:
                    self._values.append(abs(part.reading.value))
                self._add_text(part.digits)
            elif isinstance(part, str):
                self._add_text(part)
            elif is_number(part):
                self._values.append(abs(part))

    def _add_text(self, text: str) -> None:
        for mark in ".,":
            self._printed.update(map(to_decimal, number_pattern(mark).findall(text)))

    def unknown(self, numbers: Iterable[Printed]) -> Iterator[Printed]:
        """Yield the printed numbers that are not any of the work's values, however these are rounded."""
        values = sorted([*self._values, *map(float, self._printed)])
        for printed in numbers:
            low, high = _range_before_rounding(printed)
            index = bisect_left(values, low)
            is_rounded_value = index < len(values) and values[index] <= high
            if printed.number not in self._printed and not is_rounded_value:
                yield printed


def _range_before_rounding(printed: Printed) -> tuple[float, float]:
    """Return the least and greatest values that print as this number. A whole number under 100 is taken as exact."""
    _, digits, exponent = printed.number.as_tuple()
    value, scale = float(printed.number), 10.0**printed.power
    reach = value * TOLERANCE
    if exponent or len(digits) > 2:
        reach += 10.0 ** int(exponent) / 2
    return (value - reach) * scale, (value + reach) * scale


def _lines(block: Block) -> Iterable[Any]:
    """Return the parts of a block whose numbers stand together on a page."""
    match block:
        case Equation():
            return block.lead, block.sides, block.note
        case Table():
            return block.rows
        case Bullets() | Callout():
            return block.items
        case Paragraph():
            return [block.text]
        case Quote():
            return [line for inner in block.blocks for line in _lines(inner)]
        case ItemList():
            return [line for item in block.items for inner in item for line in _lines(inner)]
    return ()


def _distinctive(numbers: Iterable[Decimal]) -> tuple[Decimal, ...]:
    """Return the numbers but for whole ones up to 10, which may be set as a root, a superscript or a power."""
    return tuple(number for number in numbers if number > 10 or number != number.to_integral_value())


_Step = tuple[str, tuple[Decimal, ...]]
"""The variable of a step, and the distinctive numbers that it prints."""


def _stated_steps(results: Any) -> Iterator[_Step]:
    """Yield each step of the attached results twice: with its result, and with its substitution and result."""
    if isinstance(results, dict) and isinstance(results.get("variable"), str):
        substitution, result = results.get("substitution"), results.get("result")
        yield results["variable"], _distinctive(_numbers(result, "."))
        yield results["variable"], _distinctive(_numbers((substitution, result), "."))
    elif isinstance(results, dict | list):
        for item in results.values() if isinstance(results, dict) else results:
            yield from _stated_steps(item)


def _numbers_printed_then(block: Block, stated: set[_Step], mark: str) -> tuple[Decimal, ...]:
    """Return the numbers of a step that the release which made the package printed too, as its results show."""
    if isinstance(block, Equation):
        substitution_and_result, result = block.sides[-2:], block.sides[-1:]
        for sides in (substitution_and_result, result):
            numbers = _distinctive(_numbers(sides, mark))
            if (block.key, numbers) in stated:
                return numbers
    return ()


class _WorkingFinder:
    """Looks for each block of the working on the pages. If the `same_code` made them, steps must come in order."""

    def __init__(self, pages: PrintedNumbers, results: Any, mark: str, same_code: bool) -> None:
        self._pages, self._mark, self._same_code = pages, mark, same_code
        self._stated = set(_stated_steps(results))
        self._last_step = 0

    def missing(self, block: Block) -> Iterator[str]:
        """Yield a problem for each line of the next block whose numbers the pages do not print."""
        if self._same_code:
            lines = [_numbers(line, self._mark) for line in _lines(block)]
        else:
            lines = [_numbers_printed_then(block, self._stated, self._mark)]
        for numbers in filter(None, lines):
            place = self._pages.find(numbers, self._last_step)
            if place is None:
                what = f"the step {quoted(block.title)}" if isinstance(block, Equation) else "a line"
                listed = quoted(" ".join(map(str, numbers)), 200)
                yield f"The pages do not print {what} of the working, whose numbers are {listed}."
            elif self._same_code and isinstance(block, Equation) and _distinctive(numbers):
                self._last_step = place


def check_numbers(
    package: Package, report: Reportable, summary: Sequence[Block], same_code: bool, findings: Findings
) -> None:
    """Add to `findings` what the pages lack or alter of the work's numbers, signs and verdicts, words and pictures.

    If the package was made by the `same_code`, all the working must be printed; otherwise, its attached steps.
    """
    mark = report.style.decimal_mark
    texts = page_texts(package.pdf)
    pages = PrintedNumbers(texts, mark)
    finder = _WorkingFinder(pages, package.results, mark, same_code)
    known = _values_outside_body(package, report, summary)
    work = WorkText(report.style)
    work.add(*front_blocks(summary, report.style, report.project))
    pictures = []
    # The body is made only once, as it is costly.
    for block in report.body():
        if isinstance(block, Image):
            pictures.append(block.picture)
        known.add(_parts(block))
        work.add(block)
        findings.problems += finder.missing(block)

    findings.problems += wrong_signs_and_verdicts(work.versions, texts, report.style, same_code)
    check_words(package, report, summary, texts, findings)
    check_pictures(package, pictures, report.project, findings)
    _check_for_unknown_values(pages.values(), known, findings)


def _values_outside_body(package: Package, report: Reportable, summary: Sequence[Block]) -> _KnownValues:
    """Return the values of the title block, the summary, a firm's templates and the results."""
    known = _KnownValues()
    known.add(_parts((report.title, report.project, *summary, *report.overview())))
    known.add(content.decode(errors="replace") for name, content in package.files.items() if name.endswith(".j2"))
    known.add(leaves(package.results))
    known.add(leaves(report.data()))
    return known


def _check_for_unknown_values(values: Sequence[Printed], known: _KnownValues, findings: Findings) -> None:
    """Put each printed value that the work does not give at the head of the `findings`."""
    values_in_line = Counter((printed.page, printed.line) for printed in values)
    problems, notes = [], []
    for printed in known.unknown(values):
        line = quoted(printed.line, 120)
        message = f"Page {printed.page} prints {printed.number}, which recomputing does not give: {line}."
        if printed.has_unit or values_in_line[printed.page, printed.line] > 1 or RELATION.search(printed.line):
            problems.append(message)
        else:
            # A lone number among words may be a template's, such as that of a form or a licence.
            notes.append(message)
    findings.problems[:0] = problems
    findings.notes[:0] = notes
