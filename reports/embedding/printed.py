"""Blocks as LaTeX for someone else's book. It needs amsmath and graphicx."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from reports.content.common.document import Block, Figure, Heading, Table
from reports.formats.figure_files import drawn
from reports.formats.latex import Latex

_ROOM = 44.0  # ems in a line of Sphinx's manual class
_ROWS = 20


def latex(blocks: Iterable[Block], folder: Path) -> str:
    """The blocks as LaTeX. Their figures are written to `folder`, where the book is compiled."""
    return "\n" + _InBook(blocks, folder).body() + "\n"


class _InBook(Latex):
    def __init__(self, blocks: Iterable[Block], folder: Path) -> None:
        super().__init__(blocks, _ROOM)
        self._folder = folder

    def label(self, anchor: str | None) -> str:
        return ""

    def heading(self, heading: Heading) -> str:
        return rf"\par\medskip\noindent{self.strong(heading.text, self.room)}\par\nopagebreak"

    def table(self, table: Table) -> str:
        """The table as several short ones, since a page cannot break inside one."""
        whole = super().table
        return "\n".join(
            whole(replace(table, rows=table.rows[at : at + _ROWS], flagged=frozenset(i - at for i in table.flagged)))
            for at in range(0, len(table.rows), _ROWS)
        )

    def figure(self, figure: Figure) -> str:
        content = drawn(figure.plot, "pdf")
        name = f"coldcalc-{hashlib.sha256(content).hexdigest()[:16]}.pdf"
        self._folder.mkdir(parents=True, exist_ok=True)
        (self._folder / name).write_bytes(content)
        width = min(1.0, figure.plot.width / 165)
        image = rf"\centering\includegraphics[width={width:.2f}\linewidth]{{{name}}}\par"
        return self.kept_together(image + self.small(self.text(figure.caption) + r"\par"))
