"""From a nominal strength to an available one."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from clauses.core.clause import Clause
from clauses.core.rule import Default, Step, When
from clauses.core.source import Citation, Source
from clauses.core.variable import Variable
from clauses.design.code import Code, Factor
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary

USUAL = "The code's factor for this check."
REDUCED = "The reduced factor: a limit is broken."


@dataclass(frozen=True, eq=False)
class FactorKeys:
    """One of a check's factors: its `name` among a code's factors, and its variables as φ and as Ω or γ.

    Its value comes from the edition of the code or, failing that, from `by_code`, which the check itself holds under
    the names of codes. A factor that is `by_rule` has no such value: the check's own rules find it, as from the row of
    a table.
    """

    name: str
    resistance: str
    safety: str
    by_code: Mapping[str, Factor] = field(default_factory=dict)
    by_rule: bool = False

    def key(self, code: Code) -> str:
        """The variable that holds the factor under this code."""
        return self.resistance if code.factor_name == "resistance_factor" else self.safety

    def under(self, code: Code) -> Factor | None:
        """Return the factor's value under this code, or None if it has no fixed value there."""
        return code.factors.get(self.name) or self.by_code.get(code.name)


def in_three_formats(edition: Source, lrfd: Factor | None, lsd: Factor | None, asd: Factor | None) -> dict[str, Factor]:
    """Return a factor's values by the names of an AISI edition's codes. None leaves that format out."""
    formats = {"LRFD": lrfd, "LSD": lsd, "ASD": asd}
    return {f"{edition.name} {name}": factor for name, factor in formats.items() if factor}


def available_rules(
    define: Vocabulary, id: str, nominal: str, factor: FactorKeys, *cites: Citation
) -> tuple[Clause, Clause]:
    """The two clauses for the available strength that `id` names: φ times `nominal`, and `nominal` over Ω."""
    cites, (topic, _, name) = cites or (DEFINITION,), id.partition(".")
    times, over = When(given=[factor.resistance]), When(given=[factor.safety])
    return (
        define.clause(f"{topic}_factored.{name}", f"{factor.resistance} * {nominal}", *cites, when=times),
        define.clause(f"{topic}_divided.{name}", f"{nominal}/{factor.safety}", *cites, when=over),
    )


@cache
def factor_step(variable: Variable, value: float, reason: str, cite: Citation) -> Step:
    """The step that takes a factor from the code."""
    return Default(variable, value, reason, cites=(cite,)).apply({}, {})
