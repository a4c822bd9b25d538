"""The statistics behind a resistance factor and a reliability index."""

from clauses.core.variable import Variable
from clauses.steel.kinds import load, moment, ratio

_MEAN, _SPREAD = "[0.1, 10]", "[0, 2]"
_ANY, _CHANCE = "(-inf, inf)", "[0, 1]"

_CALIBRATION = (
    load("test_load", "P_test", "Failure load in the test"),
    moment("test_moment", "M_test", "Failure moment in the test"),
    ratio("test_ratio", "P", "Test over prediction"),
    Variable("n", "", "n", "Number of tests", "[3, inf)", whole=True),
    ratio("dof", "m", "Degrees of freedom", "[2, inf)"),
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
    ratio("V_P_floored", "V_P,floor", "Coefficient of variation, with its floor", "[0.065, 2]"),
    ratio("phi_floored", "φ_floor", "Calibrated resistance factor, with the floor under V_P"),
    ratio("gamma_calibrated", "γ", "Calibrated partial factor"),
)

# Only the ratios of the loads matter, so loads and resistances are multiples of the nominal dead load.
_DESIGN = (
    ratio("gamma_D", "γ_D", "Dead load factor", "[0.5, 3]"),
    ratio("gamma_L", "γ_L", "Live load factor", "[0.5, 3]"),
    ratio("load_ratio", "r_LD", "Nominal live load over nominal dead load", "[0, 100]"),
    ratio("nominal_dead", "D_n", "Nominal dead load"),
    ratio("nominal_live", "L_n", "Nominal live load", "[0, inf)"),
    ratio("factored_load", "S_d", "Factored load"),
    ratio("nominal_resistance", "R_n", "Nominal resistance of a column that just passes"),
)

_MOMENTS = (
    ratio("bias_D", "k_D", "Mean over nominal dead load", _MEAN),
    ratio("bias_L", "k_L", "Mean over nominal live load", _MEAN),
    ratio("V_D", "V_D", "Coefficient of variation of the dead load", "[0.001, 2]"),
    ratio("V_L", "V_L", "Coefficient of variation of the live load", _SPREAD),
    ratio("mean_dead", "D_m", "Mean dead load"),
    ratio("mean_live", "L_m", "Mean live load", "[0, inf)"),
    ratio("mean_load", "S_m", "Mean load effect"),
    ratio("V_S", "V_S", "Coefficient of variation of dead plus live load"),
    ratio("mean_resistance", "R_m", "Mean resistance"),
    ratio("V_R", "V_R", "Coefficient of variation of the resistance", "[0, inf)"),
)

_LIMIT_STATE = (
    ratio("random_P", "P", "Professional factor: test over prediction", _ANY),
    ratio("random_M", "M", "Material factor", _ANY),
    ratio("random_F", "F", "Fabrication factor", _ANY),
    ratio("random_D", "D", "Dead load", _ANY),
    ratio("random_L", "L", "Live load", _ANY),
    ratio("limit_state", "g", "Limit state", _ANY),
)

_RESULTS = (
    ratio("beta_FOSM", "β_FOSM", "Reliability index by FOSM", _ANY),
    ratio("beta_FORM", "β_FORM", "Reliability index by FORM", _ANY),
    ratio("beta_MCS", "β_MCS", "Reliability index by simulation", _ANY),
    ratio("P_f_FOSM", "P_f,FOSM", "Probability of failure by FOSM", _CHANCE),
    ratio("P_f_FORM", "P_f,FORM", "Probability of failure by FORM", _CHANCE),
    ratio("P_f_MCS", "P_f,MCS", "Probability of failure by simulation", _CHANCE),
    Variable("sample_count", "", "N", "Number of samples", "[1, inf)", whole=True),
    Variable("failure_count", "", "N_f", "Number of samples that fail", "[0, inf)", whole=True),
    ratio("phi_FOSM", "φ_FOSM", "Resistance factor that meets the target by FOSM"),
    ratio("phi_FORM", "φ_FORM", "Resistance factor that meets the target by FORM"),
    ratio("gamma_FOSM", "γ_FOSM", "Partial factor that meets the target by FOSM"),
    ratio("gamma_FORM", "γ_FORM", "Partial factor that meets the target by FORM"),
)

VARIABLES = (*_CALIBRATION, *_DESIGN, *_MOMENTS, *_LIMIT_STATE, *_RESULTS)
