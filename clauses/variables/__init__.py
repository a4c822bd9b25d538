"""The variables of the built-in clauses, under their public names."""

from clauses.core.variable import by_name
from clauses.variables import buckling, effective_width, section, statistics, strength

VARIABLES = by_name(
    *section.VARIABLES, *buckling.VARIABLES, *strength.VARIABLES, *effective_width.VARIABLES, *statistics.VARIABLES
)
