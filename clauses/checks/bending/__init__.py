"""Bending about x and about y, by the Direct Strength Method."""

from clauses.checks.bending.check import BENDING_X, BENDING_Y

CHECKS = (BENDING_X, BENDING_Y)

GRADIENTS = (
    *("C_b", "M_max", "M_A", "M_B", "M_C", "C_TF", "M_ratio_TF", "beta_Db", "M_ratio_D"),
    *("C_m", "M_ratio", "C_m_yy", "M_ratio_yy", "B_1", "B_1_yy", "side_y"),
)
"""The keys that describe the moments of one load case, and so may be wrong for another."""
