"""A design method: one way to a check's nominal strength."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from clauses.core.limit import Limit


@dataclass(frozen=True, eq=False)
class Method:
    """A design method: the way to a nominal strength, with its limits.

    `strength` is the variable that holds a member's nominal strength, and `bare` the one that its paper defines.
    `modes` maps failure modes to their strengths: the first that equals `strength` governs. `choices` replace the
    member's. A method that is `comparison_only` never designs. `shapes` are those that it can be used for, if not all.
    """

    name: str
    title: str
    strength: str
    modes: Mapping[str, str]
    limits: tuple[Limit, ...] = ()
    choices: Mapping[str, Any] = field(default_factory=dict)
    proposal: bool = False
    comparison_only: bool = False
    bare: str | None = None
    shapes: tuple[str, ...] | None = None
