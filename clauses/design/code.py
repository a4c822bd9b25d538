"""What a design code adds to the equations: its numbers, symbols, limits and factors."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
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
    methods for columns, which alone pass a code check, each with its limits. `limits` holds those of the other
    checks, by the check's name.
    """

    source: Source
    cites: Mapping[str, Citation]
    symbols: Mapping[str, str]
    methods: Mapping[str, tuple[Limit, ...]]
    rules: tuple[Rule, ...] = ()
    limits: Mapping[str, tuple[Limit, ...]] = field(default_factory=dict)

    @property
    def main_method(self) -> str | None:
        """The first of its methods. It is a member's default, and it caps the strength by any other source's method."""
        return next(iter(self.methods), None)


@dataclass(frozen=True)
class Factor:
    """A resistance factor or a safety factor. `reduced` is its value outside the limits, where the code has one."""

    value: float
    reduced: float | None = None
    cite: Citation | None = None


class Code:
    """An edition in one design format, with its `factors` by check. It refuses a check whose factor it lacks.

    `factor_name` tells whether they multiply the nominal strength or divide it. `factor` and `reduced` are a short way
    to give the factor for compression.
    """

    def __init__(
        self,
        name: str,
        edition: Edition,
        factor_name: Literal["resistance_factor", "safety_factor"],
        factor: float | None = None,
        reduced: float | None = None,
        *,
        factors: Mapping[str, Factor] | None = None,
    ) -> None:
        self.name, self.edition, self.factor_name = name, edition, factor_name
        self.factors = {**({} if factor is None else {"compression": Factor(factor, reduced)}), **(factors or {})}

    @property
    def factor(self) -> float:
        """The factor for compression."""
        return self.factors["compression"].value

    @property
    def reduced(self) -> float | None:
        """The factor for compression outside the limits."""
        return self.factors["compression"].reduced

    def __repr__(self) -> str:
        return f"<Code {self.name}>"
