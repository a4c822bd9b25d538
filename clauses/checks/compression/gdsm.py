"""The Generalized Direct Strength Method: local, distortional and global buckling in one curve."""

from clauses.checks.compression.define import clause, limit
from clauses.core.clause import Jump, cases
from clauses.steel.shapes import LIPPED
from clauses.steel.sources import BATISTA, MATSUBARA

LIMITS = (limit("Lipped channel or lipped zed", None, BATISTA.at(), choice=("shape", LIPPED)),)

RULES = (
    clause(
        "gdsm.c_LDG",
        cases(("0.66", "R_DL < 0.45"), ("0.20*R_DL + 0.57", "0.45 <= R_DL <= 1.65"), ("0.90", "R_DL > 1.65")),
        BATISTA.eq("14"),
        MATSUBARA.eq("5.d"),
    ),
    clause(
        "gdsm.d_LDG",
        cases(("2.00", "R_DL < 0.45"), ("0.20*R_DL + 1.91", "0.45 <= R_DL <= 1.65"), ("2.24", "R_DL > 1.65")),
        BATISTA.eq("15"),
        MATSUBARA.eq("5.e"),
    ),
    clause(
        "gdsm.e_LDG",
        cases(("0.88", "R_DL < 0.45"), ("0.35*R_DL + 0.72", "0.45 <= R_DL <= 1.65"), ("1.30", "R_DL > 1.65")),
        BATISTA.eq("16"),
        MATSUBARA.eq("5.f"),
        jumps=[Jump("R_DL", 0.45, -0.002840909), Jump("R_DL", 1.65, 0.001926782)],
    ),
    clause(
        "gdsm.f_LDG",
        cases(("2.00", "R_DL < 0.55"), ("-0.59*R_DL + 2.32", "0.55 <= R_DL <= 1.65"), ("1.35", "R_DL > 1.65")),
        BATISTA.eq("17"),
        MATSUBARA.eq("5.g"),
        jumps=[Jump("R_DL", 0.55, -0.00225), Jump("R_DL", 1.65, 0.002599332)],
    ),
    clause(
        "gdsm.chi_m",
        cases(("c_LDG**(lambda_G**d_LDG)", "lambda_G <= 1.5"), ("e_LDG/lambda_G**f_LDG", "lambda_G > 1.5")),
        BATISTA.eq("12"),
        MATSUBARA.eq("5.c"),
        jumps=[Jump("lambda_G", 1.5, -0.02731155)],
    ),
    clause("gdsm.mu", "max(chi_m/chi_n, 1.0)", BATISTA.eq("13"), MATSUBARA.eq("5.b")),
    clause("gdsm.lambda_LDG", "lambda_maxLD * sqrt(chi_m)", BATISTA.eq("9"), MATSUBARA.at("§4")),
    clause(
        "gdsm.lambda_limLDG",
        "(0.5*mu + sqrt(0.25*mu**2 - a_LD*mu))**(1/b_LD)",
        BATISTA.eq("11"),
        MATSUBARA.eq("5.b"),
    ),
    clause(
        "gdsm.P_nLDG",
        cases(
            ("chi_n * P_y", "lambda_LDG <= lambda_limLDG"),
            ("(1 - a_LD/lambda_LDG**b_LD) * chi_m*P_y/lambda_LDG**b_LD", "lambda_LDG > lambda_limLDG"),
        ),
        BATISTA.eq("8"),
        MATSUBARA.eq("5.a"),
        limits=LIMITS,
    ),
)
