"""Moved."""

from clauses.steel.analyses import *  # noqa: F403
