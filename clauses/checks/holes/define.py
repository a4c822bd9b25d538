"""Short ways to define the rules for a member with holes. An id is "topic.variable"."""

from collections.abc import Iterable
from typing import Any

from clauses.checks.bending.variables import ABOUT_X
from clauses.checks.compression.variables import VARIABLES as OF_COLUMNS
from clauses.checks.holes.variables import VARIABLES
from clauses.checks.shear.equations import VARIABLES as OF_SHEAR
from clauses.checks.tension.equations import VARIABLES as OF_TENSION
from clauses.core.rule import When
from clauses.steel.conditions import GivenOrChosen
from clauses.steel.sources import AISI_2016
from clauses.steel.vocabulary import Vocabulary

SIGNS_OF_HOLES = ("d_h", "P_ynet", "M_ynet", "S_net")
"""A member has holes if it gives any of these keys, or chooses the standard punchout."""

_VOCABULARY = Vocabulary(*OF_COLUMNS, *OF_TENSION, *ABOUT_X, *OF_SHEAR, *VARIABLES)

variable_of = _VOCABULARY.variable_of
clause = _VOCABULARY.clause
applied = _VOCABULARY.applied
default = _VOCABULARY.default
limit = _VOCABULARY.limit


def with_holes(unless: Iterable[str] = (), **choices: Any) -> When:
    """The condition for a rule that takes the place of the usual one where a member has holes."""
    return GivenOrChosen(SIGNS_OF_HOLES, "punchout", ["standard"], unless=unless, edition=AISI_2016.name, **choices)


HOLED = with_holes()
