"""The resistance factor that a set of tests supports."""

from clauses.core.clause import cases
from clauses.equations.define import applied, clause, default
from clauses.steel.sources import BATISTA, CERQUEIRA, DEFINITION, SAFETY_RULE

LRFD = {"C_phi": 1.52, "M_m": 1.10, "F_m": 1.00, "beta_0": 2.5, "V_M": 0.10, "V_F": 0.05, "V_Q": 0.21}
LEAST_V_P = 0.065

test_ratio = clause("resistance.test_ratio", "test_load/P_n", DEFINITION)
factor = clause(
    "resistance.phi",
    "C_phi*M_m*F_m*P_m * exp(-beta_0*sqrt(V_M**2 + V_F**2 + C_P*V_P**2 + V_Q**2))",
    BATISTA.eq("7"),
    CERQUEIRA.eq("9"),
)
inverse = clause("resistance.gamma_calibrated", "1/phi", BATISTA.eq("19"))

RULES = (
    test_ratio,
    clause("resistance.dof", "n - 1", CERQUEIRA.eq("9")),
    clause("resistance.C_P", cases(("5.7", "n <= 3"), ("(1 + 1/n) * dof/(dof - 2)", "n >= 4")), CERQUEIRA.eq("9")),
    factor,
    clause(
        "resistance.V_P_floored",
        f"max(V_P, {LEAST_V_P})",
        SAFETY_RULE,
        note="The papers have no floor. AISI S100 is recalled to have this one: check it in the standard.",
    ),
    applied("resistance.phi_floored", factor, {"V_P": "V_P_floored"}),
    inverse,
    *(default(name, value, "LRFD's value", CERQUEIRA.eq("9")) for name, value in LRFD.items()),
)
