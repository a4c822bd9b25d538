"""The fasteners that keep two channels, back to back, from twisting apart under load."""

from clauses.checks.pairs.column import RECALLED
from clauses.checks.pairs.variables import DEFINE
from clauses.core.clause import cases
from clauses.core.rule import When
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION

clause, default, limit = DEFINE.clause, DEFINE.default, DEFINE.limit

_SECTION = AISI.at("§I1.1")
_FOR_THE_TENSION = "The code's greatest spacing, solved for the tension. Three times the uniform load is taken."

RULES = (
    clause(
        "fasteners.T_sw",
        "3*abs(w_ux)*s_c*e_w/(2*g_c)",
        AISI.eq("I1.1-1").remarking(RECALLED),
        note=_FOR_THE_TENSION,
    ),
    clause(
        "fasteners.T_sR",
        cases(("R_u/N_b*s_c*e_w/(2*g_c)", "s_c <= N_b"), ("R_u*e_w/(2*g_c)", "s_c > N_b")),
        AISI.eq("I1.1-1", "I1.1-2").remarking(RECALLED),
    ),
    default("T_su", "T_sw", when=When(unless=["R_u"])),
    default("T_su", "T_sR", when=When(unless=["w_ux"])),
    clause("fasteners.T_su", "max(T_sw, T_sR)", DEFINITION),
)

SPACING = limit("Spacing of the fasteners against the span", "s_c <= span/6", _SECTION)
STRENGTH = limit("Tension in a fastener between the channels", "T_su <= T_s", _SECTION)
