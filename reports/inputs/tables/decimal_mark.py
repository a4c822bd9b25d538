"""Settles a schedule's decimal mark, and which ton it means."""

from __future__ import annotations

import re
from collections.abc import Sequence

from clauses.errors import Problem, quoted
from clauses.units.reader import NumberStyle
from reports.inputs.tables.cases import SAME_DIGITS, SEPARATOR, Batch, Cases, place
from reports.inputs.tables.column import Column
from reports.inputs.tables.grid import STORED

_EITHER_WAY = r"[+-]? *[1-9]\d{0,2}\.\d{3}(?![\d.,]|[eE][+-]?\d)"
_TYPED = re.compile(rf"(?<![^{SEPARATOR}]){_EITHER_WAY}(?!{STORED})")
_STORED = re.compile(rf"(?<![^{SEPARATOR}])({_EITHER_WAY}){STORED}")
_TWO_POINTS = re.compile(r"\.\d+\.")


def settle(
    batches: Sequence[Batch], numeric: Sequence[Column], declared: str | None, semicolons: bool, file: str
) -> NumberStyle:
    """The style of the numbers in the `numeric` columns. A row with a number that stays in doubt gets a problem."""
    texts = [batch.packed[column.index] for batch in batches for column in numeric]
    marks: set[str | None] = set()
    if declared is None and (semicolons or any("," in text or _TWO_POINTS.search(text) for text in texts)):
        # Which digits a number has does not bear on its mark, so few different cells remain to be looked at.
        shapes = {cell for text in texts for cell in text.translate(SAME_DIGITS).split(SEPARATOR)}
        marks = {NumberStyle.of([cell]).mark for cell in shapes if STORED not in cell} - {None}
        in_doubt = len(marks) > 1 or (not marks and (semicolons or any("," in text for text in texts)))
        for batch in batches if in_doubt else ():
            _doubt(batch, numeric, file)
    style = NumberStyle(marks.pop()) if len(marks) == 1 else NumberStyle.of((), declared)
    for batch in batches:
        for index, text in batch.packed.items():
            if STORED in text:
                padded = _STORED.sub(r"\g<1>0", text) if style.mark == "," else text
                batch.packed[index] = padded.replace(STORED, "")
    return style


def _doubt(batch: Batch, numeric: Sequence[Column], file: str) -> None:
    """Records a problem for each cell, such as 3.000, whose point may be a decimal mark or separate thousands."""
    for column in numeric:
        if _TYPED.search(batch.packed[column.index]):
            for number, cell in zip(batch.numbers.tolist(), batch.cells(column), strict=True):
                if _TYPED.match(cell):
                    cause = (
                        f"{quoted(cell)} is ambiguous: the point may be a decimal mark or stand between thousands, "
                        'and the file does not settle which. Set decimal_mark to "." or ",".'
                    )
                    batch.problems.setdefault(number, []).append(Problem(cause, place(number, column.place), file=file))


def has_tons_among_us_units(schedule: Cases, numeric: Sequence[Column]) -> bool:
    """Whether the `numeric` columns have tonf, which then need not be the metric ton."""
    texts = [column.unit + schedule.text(column) for column in numeric]
    if not any("onf" in text or "ONF" in text for text in texts):
        return False
    units = {f"1 {column.unit}" for column in numeric}
    cells = {cell for column in numeric for cell in schedule.text(column).translate(SAME_DIGITS).split(SEPARATOR)}
    return NumberStyle.of(units | cells).tons_in_doubt
