"""What a verification found."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class PageComparison:
    """How the pages were compared: "typeset" again, or by their "numbers". `statement` says so in words."""

    compared: Literal["typeset", "numbers"]
    statement: str


@dataclass
class Findings:
    """What a verification found. Any of `problems` fails it, whereas `notes` are only worth knowing.

    `pages` says how the pages were compared, if they were.
    """

    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    pages: PageComparison | None = None
