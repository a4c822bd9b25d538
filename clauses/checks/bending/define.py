"""Short ways to define rules on the variables of bending. An id is "topic.variable"."""

from typing import Any

from clauses.checks.bending.variables import ABOUT_X, ABOUT_Y, TWINS
from clauses.checks.compression.variables import VARIABLES as OF_COLUMNS
from clauses.core.clause import Clause
from clauses.steel.vocabulary import Vocabulary

VOCABULARY = Vocabulary(*OF_COLUMNS, *ABOUT_X, *ABOUT_Y)

variable_of = VOCABULARY.variable_of
clause = VOCABULARY.clause
applied = VOCABULARY.applied
default = VOCABULARY.default


def about_y(original: Clause, **options: Any) -> Clause:
    """A clause about x, as the same clause about y."""
    id = f"{original.id.partition('.')[0]}.{TWINS[original.variable.name]}"
    others = {name: TWINS[name] for name in original.inputs if name in TWINS}
    return applied(id, original, others, **{"when": original.when, "note": original.note, **options})
