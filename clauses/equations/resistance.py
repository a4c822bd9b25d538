"""The resistance factor that a set of tests supports."""

from clauses.core.clause import cases
from clauses.equations.define import clause, default
from clauses.equations.sources import BATISTA, CERQUEIRA

_LRFD = {"C_phi": 1.52, "M_m": 1.10, "F_m": 1.00, "beta_0": 2.5, "V_M": 0.10, "V_F": 0.05, "V_Q": 0.21}

RULES = (
    clause("resistance.m", "n - 1", CERQUEIRA.eq("9")),
    clause("resistance.C_P", cases(("5.7", "n <= 3"), ("(1 + 1/n) * m/(m - 2)", "n >= 4")), CERQUEIRA.eq("9")),
    clause(
        "resistance.phi",
        "C_phi*M_m*F_m*P_m * exp(-beta_0*sqrt(V_M**2 + V_F**2 + C_P*V_P**2 + V_Q**2))",
        BATISTA.eq("7"),
        CERQUEIRA.eq("9"),
    ),
    *(default(name, value, "LRFD's value", CERQUEIRA.eq("9")) for name, value in _LRFD.items()),
)
