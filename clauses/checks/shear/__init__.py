"""Shear along one web without stiffeners."""

from clauses.checks.shear.check import SHEAR

CHECKS = (SHEAR,)
