"""Purlins and girts whose tension flange is screwed to sheeting. This alters bending, and is no check itself."""

from clauses.checks.purlins.feature import PURLIN

FEATURES = (PURLIN,)
