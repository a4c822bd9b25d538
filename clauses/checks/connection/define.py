"""Short ways to define the rules of a connection. An id is "topic.variable"."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from clauses.checks.connection.variables import VARIABLES
from clauses.checks.shear.equations import VARIABLES as OF_SHEAR
from clauses.checks.tension.equations import VARIABLES as OF_TENSION
from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.core.source import Citation
from clauses.design.factors import FactorKeys
from clauses.steel.sources import AISI_2016, DEFINITION
from clauses.steel.vocabulary import Vocabulary

LRFD, LSD, ASD = (f"{AISI_2016.name} {name}" for name in ("LRFD", "LSD", "ASD"))
AS_NZS = "AS/NZS 4600:2018"
CODES = (LRFD, LSD, ASD, AS_NZS)
"""The codes whose rules for connections coldcalc holds."""

BOLT_GRADES = ("A307", "A325", "A354 BD", "A449", "A490")

_VOCABULARY = Vocabulary(*OF_SHEAR, *OF_TENSION, *VARIABLES)

clause = _VOCABULARY.clause
default = _VOCABULARY.default
limit = _VOCABULARY.limit


def screwed(**conditions: Any) -> When:
    """Return the condition for a rule of screws."""
    return When(bolt=None, **conditions)


def bolted(**conditions: Any) -> When:
    """Return the condition for a rule of bolts."""
    return When(bolt=BOLT_GRADES, **conditions)


def available(
    id: str, nominal: str, factor: FactorKeys, *cites: Citation, given: Iterable[str] = (), **choices: Any
) -> tuple[Clause, Clause]:
    """Return the clauses for an available strength: `nominal` over Ω in ASD, and otherwise φ times `nominal`."""
    topic, _, name = id.partition(".")
    cites = cites or (DEFINITION,)
    divided, factored = When(given=given, code=ASD, **choices), When(given=given, **choices)
    return (
        clause(f"{topic}_divided.{name}", f"{nominal}/{factor.safety}", *cites, when=divided),
        clause(f"{topic}_factored.{name}", f"{factor.resistance}*{nominal}", *cites, when=factored),
    )
