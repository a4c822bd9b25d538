"""Moved."""

from clauses.steel.kinds import load, ratio, size, slenderness, stress  # noqa: F401
