"""Global buckling of two channels that their fasteners make one column, and the conditions for that."""

from clauses.checks.compression import global_buckling
from clauses.checks.holes.define import HOLED
from clauses.checks.pairs.variables import DEFINE
from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, GEOMETRY, MECHANICS, SAFETY_RULE, STABILITY

clause, applied, limit = DEFINE.clause, DEFINE.applied, DEFINE.limit

RECALLED = "The rules for two channels are those of AISI S100-07. Their numbers in S100-16 are recalled."

_SECTION = AISI.at("§I1.2")
_BACK_TO_BACK, _BOXED = When(built_up="back-to-back"), When(built_up="boxed")
_JOINED = When(joined_column=True)
_FREE_TO_SLIP = "The two channels twist as one, and are free to slip along their length."
_OF_ONE_SECTION = {rule.id: rule for rule in global_buckling.RULES if isinstance(rule, Clause)}

_radius = applied("joined.r_y_p", global_buckling.radius, {"I_x": "I_y_p"})
_polar_radius = clause("joined.r_0_p", "sqrt((I_x + I_y_p)/A)", GEOMETRY)
_warping = clause("joined.C_w_p", "C_w + I_x*e_p**2", MECHANICS, note=_FREE_TO_SLIP)
_torsional = applied("joined.sigma_t_p", global_buckling.torsional, {"C_w": "C_w_p", "r_0": "r_0_p"})

_WITH_HOLES = (
    clause("joined_holes.I_y_avg_p", "I_y_p - share_y*(A - A_net)*x_wp**2", GEOMETRY, domain=["I_y_avg_p > 0"]),
    applied("joined_holes.r_y_p", _radius, {"I_y_p": "I_y_avg_p"}, when=HOLED),
    applied("joined_holes.r_0_p", _polar_radius, {"A": "A_avg"}, SAFETY_RULE, when=HOLED),
    applied("joined_holes.C_w_p", _warping, {"C_w": "C_w_net", "I_x": "I_x_avg_t"}, when=HOLED, note=_FREE_TO_SLIP),
    applied("joined_holes.sigma_t_p", _torsional, {"J": "J_avg"}, when=HOLED),
)

RULES = (
    clause("back_to_back.x_wp", "t/2", GEOMETRY, when=_BACK_TO_BACK),
    clause("back_to_back.x_p", "x_wp + x_w", GEOMETRY, when=_BACK_TO_BACK),
    clause("back_to_back.e_p", "e_w - x_wp", GEOMETRY, when=_BACK_TO_BACK),
    clause("boxed_lipped.x_wp", "b_c + t/2", GEOMETRY, when=When(built_up="boxed", shape="lipped-channel")),
    DEFINE.default("x_wp", "b_c", when=_BOXED),
    clause("boxed.x_p", "x_wp - x_w", GEOMETRY, when=_BOXED),
    clause("boxed.e_p", "e_w + x_wp", GEOMETRY, when=_BOXED),
    clause("joined.I_y_p", "I_y + A*x_p**2", GEOMETRY),
    *_WITH_HOLES,
    _radius,
    _polar_radius,
    _warping,
    _torsional,
    clause("joined.KL_r_p", "max(K_x*L_x/r_x, K_y*L_y/r_y_p)", DEFINITION),
    clause("joined.KL_r_m", "sqrt((K_y*L_y/r_y_p)**2 + (s_c/r_y)**2)", AISI.eq("I1.2-1").remarking(RECALLED)),
    clause("joined.sigma_ey_p", "pi**2*E/KL_r_m**2", STABILITY),
    clause("joined.P_G_p", "A*min(sigma_ex, sigma_ey_p, sigma_t_p)", STABILITY),
    applied("joined.P_G_apart", _OF_ONE_SECTION["global.P_G"], {}),
    clause("joined.F_su", "0.025*demand", _SECTION.remarking(RECALLED)),
)

OVERRIDES = (
    clause("joined.P_G", "max(P_G_p, P_G_apart)", SAFETY_RULE, when=_JOINED),
    clause("joined.KL_r", "max(K_x*L_x/r_x, KL_r_m)", DEFINITION, when=_JOINED),
)

SPACING = limit("Slenderness of a channel between fasteners", "s_c/r_y <= 0.5*KL_r_p", _SECTION)
STRENGTH = limit("Strength of the fasteners at a station", "F_s >= 0.025*P_a0", _SECTION)
