"""Moved."""

from clauses.design.notice import *  # noqa: F403
