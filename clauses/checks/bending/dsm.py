"""The Direct Strength Method for beams."""

from clauses.checks.bending.define import VOCABULARY, about_y, applied, clause
from clauses.core.clause import Jump, cases
from clauses.design.factors import FactorKeys, available_rules
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAME_CURVE

FACTOR = FactorKeys("bending", "phi_b", "Omega_b")

ELASTIC, INELASTIC = "R_Gb * M_y", "10/9 * M_y * (1 - 10/(36*R_Gb))"
DISTORTIONAL = "(1 - 0.22/lambda_Db) * M_y/lambda_Db"

_IN_MOMENTS = (
    "AISI S100 writes the lateral-torsional curve in stresses at the compressed face. "
    "This form in moments is the same, or lower where the tension face yields first."
)

global_ratio = clause("beam.R_Gb", "M_G/M_y", DEFINITION)
global_curve = clause(
    "beam.M_nG",
    cases((ELASTIC, "R_Gb <= 0.56"), (INELASTIC, "0.56 < R_Gb < 2.78"), ("M_y", "R_Gb >= 2.78")),
    AISI.eq("F2.1-1, -5", "F2.1-1, -4", "F2.1-1, -3").remarking(_IN_MOMENTS),
    jumps=[Jump("R_Gb", 0.56, -6.298816e-5), Jump("R_Gb", 2.78, -8.880995e-5)],
)
local_slenderness = clause("beam.lambda_LGb", "sqrt(M_nG/M_L)", AISI.eq("F3.2.1-3"))
local_curve = clause(
    "beam.M_nLG",
    cases(
        ("M_nG", "lambda_LGb <= 0.776"),
        ("(1 - 0.15/lambda_LGb**0.8) * M_nG/lambda_LGb**0.8", "lambda_LGb > 0.776"),
    ),
    AISI.eq("F3.2.1-1", "F3.2.1-2").remarking(SAME_CURVE),
    jumps=[Jump("lambda_LGb", 0.776, -1.391821e-4)],
)
distortional_slenderness = clause("beam.lambda_Db", "sqrt(M_y/M_D)", AISI.eq("F4.1-3"))
distortional_curve = clause(
    "beam.M_nD",
    cases(("M_y", "lambda_Db <= 0.673"), (DISTORTIONAL, "lambda_Db > 0.673")),
    AISI.eq("F4.1-1", "F4.1-2").remarking(SAME_CURVE),
    jumps=[Jump("lambda_Db", 0.673, 1.567575e-4)],
)
nominal = clause("beam.M_n", "min(M_nLG, M_nD)", AISI.at("Ch. F"))
local_alone = applied("beam.M_nL", local_curve, {"M_nG": "M_y", "lambda_LGb": "lambda_Lb"}, AISI.at("§H2"))

_EITHER_AXIS = (
    clause("beam.M_y", "S_x * f_y", AISI.eq("F2.1-2")),
    global_ratio,
    global_curve,
    local_slenderness,
    local_curve,
    distortional_slenderness,
    distortional_curve,
    nominal,
    *available_rules(VOCABULARY, "beam.M_ax", "M_n", FACTOR),
    clause("beam.u_x", "abs(M_ux)/M_ax", DEFINITION),
)

ABOUT_X = (
    *_EITHER_AXIS,
    applied("beam.lambda_Lb", local_slenderness, {"M_nG": "M_y"}, AISI.at("§H2")),
    local_alone,
)
ABOUT_Y = tuple(map(about_y, _EITHER_AXIS))
