"""Concentric compression."""

from clauses.checks.compression.check import COMPRESSION

CHECKS = (COMPRESSION,)
