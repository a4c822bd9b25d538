"""Distortional buckling of a lipped channel or zed in bending about x, by AISI's closed form."""

from clauses.checks.bending.define import applied, clause, default
from clauses.checks.compression import distortional_by_hand as column
from clauses.steel.sources import AISI_2016 as AISI

_SECTION = AISI.at("§2.3.3.3")

web_elastic = clause(
    "beam_by_hand.k_phi_web",
    "E*t**3/(12*(1 - nu**2)) * (3/h_o + (pi/L_db)**2*19*h_o/60 + (pi/L_db)**4*h_o**3/240)",
    AISI.eq("2.3.3.3-5"),
)
web_geometric = clause(
    "beam_by_hand.k_phi_wgb",
    "h_o*t*pi**2/13440 * ((45360*(1 - xi_web) + 62160)*zeta_web + 448*pi**2 + (53 + 3*(1 - xi_web))*pi**4/zeta_web)"
    "/(pi**4 + 28*pi**2*zeta_web + 420*zeta_web**2)",
    AISI.eq("2.3.3.3-6"),
)
stress = applied(
    "beam_by_hand.f_Db_0",
    column.stress,
    {name: f"{name}b" for name in ("k_phi_fe", "k_phi_we", "k_phi_fg", "k_phi_wg")},
    AISI.eq("2.3.3.3-2"),
    when=column.BY_SCHAFER,
)

RULES = (
    clause(
        "beam_by_hand.L_crdb",
        "(4*pi**4*h_o*(1 - nu**2)*C_f/t**3 + pi**4*h_o**4/720)**(1/4)",
        AISI.eq("2.3.3.3-4"),
        when=column.BY_SCHAFER,
    ),
    applied("beam_by_hand.L_db", column.braced_length, {"L_crd": "L_crdb"}, _SECTION, when=column.braced_length.when),
    default("L_db", "L_crdb"),
    applied("beam_by_hand.k_phi_feb", column.flange_elastic, {"L_d": "L_db"}, _SECTION),
    applied("beam_by_hand.k_phi_fgb", column.flange_geometric, {"L_d": "L_db"}, _SECTION),
    default("xi_web", 2.0, "pure bending", _SECTION),
    clause("beam_by_hand.zeta_web", "(L_db/h_o)**2", AISI.eq("2.3.3.3-6")),
    web_elastic,
    web_geometric,
    stress,
)
