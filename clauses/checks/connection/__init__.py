"""Screwed and bolted connections between two sheets."""

from clauses.checks.connection.checks import COMBINED, SHEAR, TENSION
from clauses.checks.connection.feature import FASTENERS, NOT_A_CONNECTION

CHECKS = (SHEAR, TENSION, COMBINED)
FEATURES = (FASTENERS, NOT_A_CONNECTION)
