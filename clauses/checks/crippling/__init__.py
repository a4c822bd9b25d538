"""Web crippling at a reaction or a point load, alone and with bending."""

from clauses.checks.crippling.check import CRIPPLING
from clauses.checks.crippling.with_bending import BENDING_CRIPPLING

CHECKS = (CRIPPLING, BENDING_CRIPPLING)
