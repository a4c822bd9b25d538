"""The Direct Strength Method."""

from clauses.checks.compression.define import applied, clause
from clauses.core.clause import Jump, cases
from clauses.steel.sources import BATISTA, MATSUBARA, SAME_CURVE, SCHAFER

squash_load = clause("dsm.P_y", "A * f_y", BATISTA.at(), MATSUBARA.at())

global_slenderness = clause("dsm.lambda_G", "sqrt(P_y/P_G)", BATISTA.eq("1.b"), MATSUBARA.eq("1.a"))

global_curve = clause(
    "dsm.chi_n",
    cases(("0.658**(lambda_G**2)", "lambda_G <= 1.5"), ("0.877/lambda_G**2", "lambda_G > 1.5")),
    BATISTA.eq("1.b"),
    MATSUBARA.eq("1.a"),
    SCHAFER.eq("18"),
    jumps=[Jump("lambda_G", 1.5, -4.401237e-4)],
)

global_strength = clause("dsm.P_nG", "chi_n * P_y", BATISTA.eq("1.c"), MATSUBARA.eq("1.b"))

local_slenderness = clause("dsm.lambda_LG", "sqrt(P_nG/P_L)", BATISTA.eq("1.a"), MATSUBARA.eq("3"))

local_curve = clause(
    "dsm.P_nLG",
    cases(
        ("P_nG", "lambda_LG <= 0.776"),
        ("(1 - 0.15/lambda_LG**0.8) * P_nG/lambda_LG**0.8", "lambda_LG > 0.776"),
    ),
    BATISTA.eq("1.a"),
    MATSUBARA.eq("3"),
    SCHAFER.eq("19").remarking(SAME_CURVE),
    jumps=[Jump("lambda_LG", 0.776, -1.391821e-4)],
)

distortional_slenderness = clause("dsm.lambda_D", "sqrt(P_y/P_D)", BATISTA.eq("2"), MATSUBARA.eq("2.b"))

DISTORTIONAL = "(1 - 0.25/lambda_D**1.2) * P_y/lambda_D**1.2"

distortional_curve = clause(
    "dsm.P_nD",
    cases(("P_y", "lambda_D <= 0.561"), (DISTORTIONAL, "lambda_D > 0.561")),
    BATISTA.eq("2"),
    MATSUBARA.eq("2.b"),
    SCHAFER.eq("16").remarking(SAME_CURVE),
    jumps=[Jump("lambda_D", 0.561, -2.442234e-7)],
)

RULES = (
    squash_load,
    global_slenderness,
    global_curve,
    global_strength,
    local_slenderness,
    local_curve,
    applied("dsm.lambda_L", local_slenderness, {"P_nG": "P_y"}, MATSUBARA.eq("2.a")),
    applied("dsm.P_nL", local_curve, {"P_nG": "P_y", "lambda_LG": "lambda_L"}, MATSUBARA.eq("2.a")),
    distortional_slenderness,
    distortional_curve,
    clause("dsm.P_nDSM", "min(P_nLG, P_nD)", BATISTA.at("§2"), MATSUBARA.at("§1")),
)
