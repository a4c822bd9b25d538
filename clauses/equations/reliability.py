"""The reliability of a column that just passes its check under dead and live load."""

from clauses.core.rule import When
from clauses.equations import resistance
from clauses.equations.define import applied, clause, default
from clauses.steel.sources import BATISTA, DEFINITION

_DESIGN, _FOSM, _STATISTICS = BATISTA.eq("19"), BATISTA.eq("21"), BATISTA.at("Table 3")
_LOADS = {"bias_D": 1.05, "V_D": 0.10, "bias_L": 1.00, "V_L": 0.25}
_COMBINATIONS = (
    (("AISI S100-16 LRFD", "AISI S100-24 LRFD"), 1.2, 1.6, "AISI's LRFD combination"),
    (("NBR 14762:2010",), 1.35, 1.5, "from the draft revision of NBR 14762"),
)

limit_state = clause(
    "reliability.limit_state",
    "nominal_resistance*random_P*random_M*random_F - (random_D + random_L)",
    BATISTA.eq("20"),
    note="The column fails where g is negative.",
)

RULES = (
    default("nominal_dead", 1.0, "the unit of all loads and resistances"),
    default("load_ratio", 5.0, "", BATISTA.at()),
    *(default(name, value, "", _STATISTICS) for name, value in _LOADS.items()),
    *(
        default(name, value, note, BATISTA.at(), when=When(code=codes))
        for codes, dead, live, note in _COMBINATIONS
        for name, value in (("gamma_D", dead), ("gamma_L", live))
    ),
    clause("reliability.nominal_live", "load_ratio*nominal_dead", DEFINITION),
    clause("reliability.factored_load", "gamma_D*nominal_dead + gamma_L*nominal_live", _DESIGN),
    clause(
        "reliability.nominal_resistance",
        "factored_load/resistance_factor",
        _DESIGN,
        when=When(unless=["safety_factor"]),
    ),
    clause("divided.nominal_resistance", "safety_factor*factored_load", _DESIGN, when=When(given=["safety_factor"])),
    clause("reliability.mean_dead", "bias_D*nominal_dead", _STATISTICS),
    clause("reliability.mean_live", "bias_L*nominal_live", _STATISTICS),
    limit_state,
    clause("reliability.mean_resistance", "nominal_resistance*P_m*M_m*F_m", DEFINITION),
    clause("reliability.V_R", "sqrt(V_P**2 + V_M**2 + V_F**2)", DEFINITION, note="To first order."),
    clause("reliability.mean_load", "mean_dead + mean_live", DEFINITION),
    clause("reliability.V_S", "sqrt((V_D*mean_dead)**2 + (V_L*mean_live)**2)/mean_load", DEFINITION),
    clause("reliability.beta_FOSM", "log(mean_resistance/mean_load)/sqrt(V_R**2 + V_S**2)", _FOSM),
    clause(
        "reliability.phi_FOSM",
        "factored_load*P_m*M_m*F_m/mean_load * exp(-beta_0*sqrt(V_R**2 + V_S**2))",
        BATISTA.at("Eq. 19, 21"),
        note="The two equations, solved for the factor.",
    ),
    applied("reliability.gamma_FOSM", resistance.inverse, {"phi": "phi_FOSM"}),
    applied("reliability.gamma_FORM", resistance.inverse, {"phi": "phi_FORM"}),
    clause("reliability.P_f_MCS", "failure_count/sample_count", BATISTA.at("§6.3")),
)
