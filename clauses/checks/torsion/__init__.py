"""Bending with the warping torsion of a load that misses the shear centre, to AISI S100-16."""

from clauses.checks.torsion.check import SHEATHED, TORSION

CHECKS = (TORSION,)
FEATURES = (SHEATHED,)
