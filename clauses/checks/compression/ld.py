"""Local-distortional interaction."""

from clauses.checks.compression.define import clause, limit
from clauses.core.clause import Jump, cases
from clauses.steel.shapes import WITH_LIPS
from clauses.steel.sources import BATISTA, MATSUBARA

LIMITS = (
    limit("Global buckling is remote", "lambda_G <= 0.4*lambda_maxLD", BATISTA.at()),
    limit("Lipped channel, lipped zed, hat or rack", None, BATISTA.at(), choice=("shape", WITH_LIPS)),
)

RULES = (
    clause("ld.R_DL", "lambda_D/lambda_L", BATISTA.eq("4.c"), MATSUBARA.at("§3"), excluded=("inf", "lambda_L <= 0")),
    clause("ld.lambda_maxLD", "max(lambda_L, lambda_D)", BATISTA.eq("4.a"), MATSUBARA.at("§3")),
    clause(
        "ld.a_LD",
        cases(("0.15", "R_DL < 0.80"), ("0.40*R_DL - 0.17", "0.80 <= R_DL <= 1.05"), ("0.25", "R_DL > 1.05")),
        BATISTA.eq("5"),
        MATSUBARA.eq("4.b"),
    ),
    clause(
        "ld.b_LD",
        cases(
            ("0.80", "R_DL < 0.45"),
            ("-2.26*R_DL**2 + 4.06*R_DL - 0.57", "0.45 <= R_DL <= 1.05"),
            ("1.20", "R_DL > 1.05"),
        ),
        BATISTA.eq("6"),
        MATSUBARA.eq("4.c"),
        jumps=[Jump("R_DL", 0.45, -0.0008125), Jump("R_DL", 1.05, -0.001123736)],
    ),
    clause("ld.lambda_limLD", "(0.5 + sqrt(0.25 - a_LD))**(1/b_LD)", BATISTA.eq("4.b"), MATSUBARA.eq("4.a")),
    clause(
        "ld.P_nLD",
        cases(
            ("P_y", "lambda_maxLD <= lambda_limLD"),
            ("(1 - a_LD/lambda_maxLD**b_LD) * P_y/lambda_maxLD**b_LD", "lambda_maxLD > lambda_limLD"),
        ),
        BATISTA.eq("3"),
        MATSUBARA.eq("4.a"),
        limits=LIMITS,
    ),
    clause("ld.P_n_ld", "min(P_nLG, P_nLD)", BATISTA.at()),
)
