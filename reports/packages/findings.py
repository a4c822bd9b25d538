"""What a verification found."""

from __future__ import annotations

from dataclasses import dataclass, field


@dataclass
class Findings:
    """Any of the `problems` fails it. `notes` are worth knowing, and fail nothing."""

    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
