"""Moved."""

from clauses.design.seams import *  # noqa: F403
