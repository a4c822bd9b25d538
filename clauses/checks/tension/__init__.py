"""Concentric tension, and straps."""

from clauses.checks.tension.check import TENSION
from clauses.checks.tension.strap import FASTENER_HOLES, STRAPS

CHECKS = (TENSION,)
FEATURES = (STRAPS, FASTENER_HOLES)
