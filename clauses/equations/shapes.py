"""Moved."""

from clauses.steel.shapes import *  # noqa: F403
