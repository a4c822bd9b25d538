"""What a design code adds to the equations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from clauses.core.limit import Limit
from clauses.core.rule import Rule
from clauses.core.source import Citation, Source

FACTOR_NAMES = ("resistance_factor", "safety_factor")


@dataclass(frozen=True, eq=False)
class Edition:
    """One edition of a standard.

    `cites` gives its equation numbers by clause id, and `symbols` its notation by variable. Its `rules` come before
    the common ones, for members whose choice `edition` or `curves` is the source's name. `methods` names its own
    methods, which alone pass a code check, each with its limits. A `caution` is a warning for every member.
    """

    source: Source
    cites: Mapping[str, Citation]
    symbols: Mapping[str, str]
    methods: Mapping[str, tuple[Limit, ...]]
    rules: tuple[Rule, ...] = ()
    caution: str = ""


@dataclass(frozen=True, eq=False)
class Code:
    """An edition in one design format. `reduced` is the factor outside the limits, where the code has one."""

    name: str
    edition: Edition
    factor_name: Literal["resistance_factor", "safety_factor"]
    factor: float
    reduced: float | None
