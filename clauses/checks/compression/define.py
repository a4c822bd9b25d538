"""Short ways to define rules on the variables of compression. An id is "topic.variable"."""

from clauses.checks.compression.variables import VARIABLES
from clauses.steel.vocabulary import Vocabulary

_VOCABULARY = Vocabulary(*VARIABLES)

variable_of = _VOCABULARY.variable_of
clause = _VOCABULARY.clause
applied = _VOCABULARY.applied
default = _VOCABULARY.default
limit = _VOCABULARY.limit
