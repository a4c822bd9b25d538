"""Moved."""

from clauses.steel.sources import *  # noqa: F403
