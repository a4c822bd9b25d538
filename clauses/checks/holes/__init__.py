"""Unstiffened holes in the middle of a web, to AISI S100-16. They alter the checks, and are no check themselves."""

from clauses.checks.holes.feature import HOLES

FEATURES = (HOLES,)
