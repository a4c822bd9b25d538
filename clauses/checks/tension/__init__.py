"""Concentric tension."""

from clauses.checks.tension.check import TENSION

CHECKS = (TENSION,)
