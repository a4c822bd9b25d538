"""Local and distortional buckling of a column by finite strip."""

from clauses.checks.compression.define import variable_of
from clauses.steel.analyses import strip_analyses

RULES = tuple(
    rule
    for mode, stress, length in (
        ("local", "column.f_L", "column.L_crl"),
        ("distortional", "column.f_D", "column.L_crd"),
    )
    for rule in strip_analyses("compression", mode, variable_of(stress), variable_of(length), buckling="finite-strip")
)
