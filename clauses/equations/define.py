"""Short ways to define rules on all the built-in variables. An id is "topic.variable"."""

from clauses.steel.vocabulary import Vocabulary
from clauses.variables import VARIABLES

_VOCABULARY = Vocabulary(*VARIABLES.values())

clause = _VOCABULARY.clause
applied = _VOCABULARY.applied
default = _VOCABULARY.default
limit = _VOCABULARY.limit
