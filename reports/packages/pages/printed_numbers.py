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
from itertools import chain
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
from reports.packages.comparing.differences import is_number, leaves
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.numbers import TOLERANCE
from reports.packages.contents.read import Package
from reports.packages.pages.authors_words import check_words
from reports.packages.pages.page_text import RELATION, Printed, PrintedNumbers, number_pattern, page_texts, to_decimal
from reports.packages.pages.pictures import check_pictures
from reports.packages.pages.signs_and_verdicts import WorkText, wrong_signs_and_verdicts


@cache
def _inner_fields(kind: type) -> tuple[str, ...]:
    skipped = kind is Symbol or not is_dataclass(kind)
    return () if skipped else tuple(field.name for field in fields(kind) if field.name not in ("anchor", "address"))


def _parts(content: Any) -> Iterator[Number | str]:
    """The numbers and the texts of any block or formula, as they are read."""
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
        for name in _inner_fields(kind):
            yield from _parts(getattr(content, name))


def _numbers(content: Any, mark: str) -> tuple[Decimal, ...]:
    texts = (part if isinstance(part, str) else part.digits for part in _parts(content))
    return tuple(to_decimal(found) for text in texts for found in number_pattern(mark).findall(text))


class _Known:
    """Every value that the work gives: as it is printed, and unrounded where it is a result."""

    def __init__(self) -> None:
        self._printed: set[Decimal] = set()
        self._values: list[float] = []

    def add(self, parts: Iterable[Any]) -> None:
        for part in parts:
            if isinstance(part, Number):
                self._values += [abs(part.reading.value)] if part.reading else []
                self.add([part.digits])
            elif isinstance(part, str):
                self._printed.update(to_decimal(found) for mark in ".," for found in number_pattern(mark).findall(part))
            elif is_number(part):
                self._values.append(abs(part))

    def strangers(self, printed: Iterable[Printed]) -> Iterator[Printed]:
        """The printed numbers that are not any of the work's values, however these are rounded."""
        values = sorted([*self._values, *map(float, self._printed)])
        for one in printed:
            _, digits, exponent = one.number.as_tuple()
            value, scale = float(one.number), 10.0**one.power
            reach = value * TOLERANCE + (10.0 ** int(exponent) / 2 if exponent or len(digits) > 2 else 0)
            at = bisect_left(values, (value - reach) * scale)
            if one.number not in self._printed and not (at < len(values) and values[at] <= (value + reach) * scale):
                yield one


def _lines(block: Block) -> Iterable[Any]:
    """The parts of a block whose numbers stand together on a page."""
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
    """The numbers without whole ones up to 10, which may be written as a root, a superscript or a unit's power."""
    return tuple(number for number in numbers if number > 10 or number != number.to_integral_value())


def _stated_steps(results: Any) -> Iterator[tuple[str, tuple[Decimal, ...]]]:
    """For each step of the attached results, its variable with its result, and with its substitution and result."""
    if isinstance(results, dict) and isinstance(results.get("variable"), str):
        for texts in ((results.get("result"),), (results.get("substitution"), results.get("result"))):
            yield results["variable"], _distinctive(_numbers(texts, "."))
    elif isinstance(results, dict | list):
        for item in results.values() if isinstance(results, dict) else results:
            yield from _stated_steps(item)


def _as_then(block: Block, stated: set[tuple[str, tuple[Decimal, ...]]], mark: str) -> Iterator[tuple[Decimal, ...]]:
    """The numbers of a step that the release which made the package printed too, as its results show."""
    if isinstance(block, Equation):
        tried = (_distinctive(_numbers(block.sides[-count:], mark)) for count in (2, 1))
        yield next((numbers for numbers in tried if (block.key, numbers) in stated), ())


def check_numbers(
    package: Package, report: Reportable, summary: Sequence[Block], same_code: bool, findings: Findings
) -> None:
    """Adds to `findings` any number that the pages lack, or that they print and the work does not give.

    If the package was made by the `same_code`, all the working must be printed; otherwise, its attached steps.
    """
    mark, known, texts = report.style.decimal_mark, _Known(), page_texts(package.pdf)
    work = WorkText(report.style)
    work.add(*front_blocks(summary, report.style, report.project))
    pages, stated, cursor = PrintedNumbers(texts, mark), set(_stated_steps(package.results)), 0
    templates = (content.decode(errors="replace") for name, content in package.files.items() if name.endswith(".j2"))
    known.add(chain(_parts((report.title, report.project, *summary, *report.overview())), templates))
    known.add(chain(leaves(package.results), leaves(report.data())))
    pictures = []
    for block in report.body():
        if isinstance(block, Image):
            pictures.append(block.picture)
        known.add(_parts(block))
        work.add(block)
        expected = (_numbers(line, mark) for line in _lines(block)) if same_code else _as_then(block, stated, mark)
        for numbers in filter(None, expected):
            if (place := pages.find(numbers, cursor)) is None:
                what = f"the step {quoted(block.title)}" if isinstance(block, Equation) else "a line"
                listed = quoted(" ".join(map(str, numbers)), 200)
                findings.problems.append(f"The pages do not print {what} of the working, whose numbers are {listed}.")
            elif same_code and isinstance(block, Equation) and _distinctive(numbers):
                cursor = place
    findings.problems += wrong_signs_and_verdicts(work.versions, texts, report.style, same_code)
    check_words(package, report, summary, texts, findings)
    check_pictures(package, pictures, report.project, findings)
    values = pages.values()
    lines = Counter((one.page, one.line) for one in values)
    for one in reversed(list(known.strangers(values))):
        # A lone number among words may be a template's, such as that of a form or a licence.
        is_working = one.has_unit or lines[one.page, one.line] > 1 or RELATION.search(one.line)
        said = f"Page {one.page} prints {one.number}, which recomputing does not give: {quoted(one.line, 120)}."
        (findings.problems if is_working else findings.notes).insert(0, said)
