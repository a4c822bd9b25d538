"""Finds the rows of a package's summary, as its manifest records them, on its pages."""

from __future__ import annotations

import io
import re
import unicodedata
from collections.abc import Sequence

from clauses.errors import quoted
from reports.packages.comparing.findings import Findings
from reports.packages.comparing.summary_tables import FORMULA
from reports.packages.contents.manifest import PrintedTable

_LONGEST_FORMULA = 80
_MOST_PAGES_APART = 200
"""The most pages from one row of the summary to the next. Warnings may stand between them."""


def check_summary_rows(tables: Sequence[PrintedTable], pdf: bytes, findings: Findings) -> None:
    """Add a problem to `findings` unless the PDF prints every row of these tables, in order."""
    reader = _RowReader(pdf)
    for table in tables:
        for row in (table.header, *table.rows):
            if not reader.read_past(row):
                findings.problems.append(f"The summary's pages do not print the row {quoted(' | '.join(row), 300)}.")
                return


def _squeezed(text: str) -> str:
    """Return what both engines print alike, however the lines break: Latin letters, digits, and signs of numbers."""
    plain = unicodedata.normalize("NFKD", text).lower().replace("−", "-")
    unspaced = re.sub(r"\s", "", plain)
    return re.sub(rf"[^a-z0-9.,{FORMULA}-]|-(?![0-9])", "", unspaced)


class _RowReader:
    """The text of a PDF, read forwards and only as far as it is searched."""

    def __init__(self, pdf: bytes) -> None:
        from pypdf import PdfReader

        self._pages = iter(PdfReader(io.BytesIO(pdf)).pages)
        self._unread = ""

    def read_past(self, cells: Sequence[str]) -> bool:
        """Read on to the end of a row with these cells, and tell whether there was one."""
        opening, *after_formulas = _squeezed("".join(cells)).split(FORMULA)
        for _ in range(_MOST_PAGES_APART):
            start = self._unread.find(opening)
            while start >= 0:
                end = self._end_of(after_formulas, start + len(opening))
                if end is not None:
                    self._unread = self._unread[end:]
                    return True
                start = self._unread.find(opening, start + 1)
            page = next(self._pages, None)
            if page is None:
                break
            self._unread += _squeezed(page.extract_text())
        return False

    def _end_of(self, pieces: Sequence[str], place: int) -> int | None:
        """Return where the pieces end, if they follow `place` with at most a formula before each."""
        for piece in pieces:
            start = self._unread.find(piece, place, place + _LONGEST_FORMULA + len(piece))
            if start < 0:
                return None
            place = start + len(piece)
        return place
