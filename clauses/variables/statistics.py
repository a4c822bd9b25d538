"""The statistics behind a resistance factor."""

from clauses.core.variable import Variable
from clauses.variables.kinds import ratio

_MEAN, _SPREAD = "[0.1, 10]", "[0, 2]"

VARIABLES = (
    Variable("n", "", "n", "Number of tests", "[3, inf)", whole=True),
    ratio("m", "m", "Degrees of freedom", "[2, inf)"),
    ratio("C_P", "C_P", "Correction for the number of tests", "[1, inf)"),
    ratio("C_phi", "C_φ", "Calibration coefficient", _MEAN),
    ratio("M_m", "M_m", "Mean of the material factor", _MEAN),
    ratio("F_m", "F_m", "Mean of the fabrication factor", _MEAN),
    ratio("P_m", "P_m", "Mean of test over prediction", _MEAN),
    ratio("beta_0", "β_0", "Target reliability index", "(0, 8]"),
    ratio("V_M", "V_M", "Coefficient of variation of the material factor", _SPREAD),
    ratio("V_F", "V_F", "Coefficient of variation of the fabrication factor", _SPREAD),
    ratio("V_P", "V_P", "Coefficient of variation of test over prediction", _SPREAD),
    ratio("V_Q", "V_Q", "Coefficient of variation of the load effect", _SPREAD),
    ratio("phi", "φ", "Calibrated resistance factor"),
)
