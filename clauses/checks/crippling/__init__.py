"""Web crippling at a reaction or a point load, alone and with bending."""

from clauses.checks.crippling.check import CRIPPLING
from clauses.checks.crippling.with_bending import BENDING_CRIPPLING, MOMENT_AT_BEARING

CHECKS = (CRIPPLING, BENDING_CRIPPLING)
FEATURES = (MOMENT_AT_BEARING,)
