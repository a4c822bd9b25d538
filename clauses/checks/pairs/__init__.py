"""Two equal channels, back to back or boxed, and the check of what joins them."""

from clauses.checks.pairs.feature import PAIR
from clauses.checks.pairs.interconnection import INTERCONNECTION

CHECKS = (INTERCONNECTION,)
FEATURES = (PAIR,)
