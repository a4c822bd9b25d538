"""The variables and equations of tension."""

from clauses.core.variable import Variable
from clauses.design.factors import FactorKeys, available_rules
from clauses.steel.kinds import factors, load, utilisation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary

YIELD = FactorKeys("tension-yield", "phi_ty", "Omega_ty")
RUPTURE = FactorKeys("tension-rupture", "phi_tr", "Omega_tr")

VARIABLES = (
    Variable("T_u", "kN", "T_u", "Required tension", "[-1e-6, 1e7]", advice="Give a compression as demand."),
    Variable("f_u", "MPa", "f_u", "Tensile strength", "[100, 2500]"),
    Variable("A_net", "mm^2", "A_net", "Net area", "[1, 1e6]"),
    load("T_ny", "T_ny", "Nominal strength for yield in tension"),
    load("T_nr", "T_nr", "Nominal strength for rupture in tension"),
    *factors("ty", "yield in tension"),
    *factors("tr", "rupture in tension"),
    load("T_ay", "T_ay", "Available strength for yield in tension"),
    load("T_ar", "T_ar", "Available strength for rupture in tension"),
    load("T_a", "T_a", "Available strength in tension"),
    utilisation("u_t", "u_t", "Utilisation in tension"),
)

_DEFINE = Vocabulary(*VARIABLES)
clause = _DEFINE.clause

RULES = (
    _DEFINE.default("A_net", "A"),
    clause("tension.T_ny", "A * f_y", AISI.eq("D2-1")),
    clause("tension.T_nr", "A_net * f_u", AISI.eq("D3-1"), domain=["f_u >= f_y", "A_net <= A"]),
    *available_rules(_DEFINE, "tension.T_ay", "T_ny", YIELD),
    *available_rules(_DEFINE, "tension.T_ar", "T_nr", RUPTURE),
    clause("tension.T_a", "min(T_ay, T_ar)", AISI.at("Ch. D")),
    clause("tension.u_t", "T_u/T_a", DEFINITION),
)
