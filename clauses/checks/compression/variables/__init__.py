"""The variables of compression: elastic buckling, strength curves and effective widths."""

from clauses.checks.compression.variables import buckling, effective_width, strength

VARIABLES = (*buckling.VARIABLES, *strength.VARIABLES, *effective_width.VARIABLES)
