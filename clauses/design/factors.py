"""From a nominal strength to an available one."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

from clauses.core.clause import Clause
from clauses.core.rule import Default, Step, When
from clauses.core.source import Citation
from clauses.core.variable import Variable
from clauses.design.code import Code
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary

USUAL = "The code's factor for this check."
REDUCED = "The reduced factor: a limit is broken."


@dataclass(frozen=True)
class FactorKeys:
    """One of a check's factors: its `name` among a code's factors, and its variables as φ and as Ω or γ."""

    name: str
    resistance: str
    safety: str

    def key(self, code: Code) -> str:
        """The variable that holds the factor under this code."""
        return self.resistance if code.factor_name == "resistance_factor" else self.safety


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
