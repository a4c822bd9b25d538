"""LaTeX for someone's own paper, on a page of one column or two. It needs only amsmath."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from reports.content.common.document import Block, Equation, Mono, Paragraph, Table, Text
from reports.content.maths.breaking import INDENT, NOTHING, Aligned, aligned
from reports.content.maths.layout import Cases, Operator, Symbol, row
from reports.content.maths.typeset import equals
from reports.content.maths.width import width
from reports.formats.columns import fits
from reports.formats.latex import Latex
from reports.formats.maths.latex import TEX

ROOMS = {1: 34.5, 2: 22.9}
"""The ems in a line of the article class, by the number of columns."""

_BOTH_COLUMNS = 46.9  # ems
_NUMBER = 2.5  # ems for the equation's number


def fragment(blocks: Iterable[Block], columns: int = 1) -> str:
    """Return the blocks with no preamble and no figures. A clause's formula is a numbered equation."""
    return _InPaper(blocks, ROOMS[columns]).body()


def equations(blocks: Iterable[Block], columns: int = 1) -> str:
    """Return only the equations among the blocks, each bare and numbered."""
    writer = _InPaper(blocks, ROOMS[columns])
    return "".join(writer.numbered(block) + "\n" for block in writer.blocks if isinstance(block, Equation))


def _is_a_clause(equation: Equation) -> bool:
    return bool(equation.anchor) and equation.anchor == equation.key


def _broken(equation: Equation, room: float) -> Aligned:
    """Return the equation in lines. Cases that are too wide keep their formulas whole, above their conditions."""
    left, sides = equation.left, equation.sides
    if len(sides) == 1 and isinstance(sides[0], Cases):
        lines = [line for formula, condition in sides[0].rows for line in (formula, row(INDENT, condition))]
        for cases in (sides[0], Cases(tuple((line, NOTHING) for line in lines))):
            if width(equals(left, cases)) <= room:  # where the number has no room, LaTeX sets it below
                return Aligned(left, [row(Operator("="), cases)])
    return aligned(left, sides, room - _NUMBER)


def _has_key_after_symbol(cells: Sequence[Text]) -> bool:
    return len(cells) > 2 and isinstance(cells[0], Symbol) and isinstance(cells[1], Mono)


def _without_keys(table: Table) -> Table:
    """Return the table without its column of keys, if symbols stand before it."""
    if not table.rows or not all(_has_key_after_symbol(cells) for cells in table.rows):
        return table
    rows = tuple((cells[0], *cells[2:]) for cells in table.rows)
    return replace(table, columns=(table.columns[0], *table.columns[2:]), rows=rows)


class _InPaper(Latex):
    def table(self, table: Table) -> str:
        """Return the table. In a narrow column it has no keys, and it spans the page if it is still too wide."""
        if self.room > ROOMS[2]:
            return super().table(table)
        narrowed = _without_keys(table)
        if fits(narrowed, self.room):
            return super().table(narrowed)
        return "\n".join([r"\begin{table*}", Latex([table], _BOTH_COLUMNS).table(table), r"\end{table*}"])

    def numbered(self, equation: Equation) -> str:
        """Return an `equation` environment. That of a clause has the clause's id as its label, for \\eqref."""
        layout = _broken(equation, self.room)
        label = self.label(equation.anchor) if _is_a_clause(equation) else ""
        lines = [rf"\begin{{equation}}{label}", r"\begin{aligned}", TEX.aligned(layout), r"\end{aligned}"]
        return "\n".join([*lines, r"\end{equation}"])

    def equation(self, equation: Equation) -> str:
        if not _is_a_clause(equation):
            return super().equation(equation)
        parts = [self.equation_head(equation), self.numbered(equation)]
        if equation.note:
            parts.append(self.paragraph(Paragraph(equation.note, small=True)))
        return self.kept_together("\n".join(parts))
