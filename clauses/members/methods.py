"""Moved."""

from clauses.checks.compression.methods import METHODS  # noqa: F401
from clauses.design.method import Method  # noqa: F401
