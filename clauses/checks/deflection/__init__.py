"""The deflection of a beam about x under service loads, with its effective stiffness."""

from clauses.checks.deflection.check import DEFLECTION

CHECKS = (DEFLECTION,)
