"""What a verification found."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class PageComparison:
    """`compared` is "typeset" if the job was typeset again, and "numbers" if not. `statement` says so in words."""

    compared: Literal["typeset", "numbers"]
    statement: str


@dataclass
class Findings:
    """Any of the `problems` fails it. `notes` are worth knowing, and fail nothing.

    `pages` says how the pages were compared, if they were.
    """

    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    pages: PageComparison | None = None
