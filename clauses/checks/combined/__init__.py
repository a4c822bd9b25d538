"""Actions that act together: bending with shear, and axial force with bending."""

from clauses.checks.combined.check import BENDING_SHEAR, COMBINED

CHECKS = (BENDING_SHEAR, COMBINED)
