"""The variables and equations of deflection. The strength curves are those of bending, at the service moment."""

import math

from clauses.checks.bending import dsm
from clauses.checks.bending.lateral_torsional import UNSHEETED
from clauses.checks.bending.variables import ABOUT_X
from clauses.checks.combined.equations import VARIABLES as OF_COMBINED
from clauses.checks.deflection.limit import NumberOfLimit, WithLimit
from clauses.checks.holes import net_section
from clauses.checks.holes.define import HOLED
from clauses.checks.holes.variables import VARIABLES as OF_HOLES
from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.core.variable import Variable
from clauses.steel.kinds import applied_moment, moment, ratio, size, slenderness, utilisation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, MECHANICS, SAFETY_RULE
from clauses.steel.vocabulary import Vocabulary

LOAD_SHAPES = ("uniform", "central", "cantilever-uniform", "cantilever-tip")

VARIABLES = (
    size("span", "L_span", "Span between supports", "[20, 1e5]"),
    applied_moment("M_s", "Greatest moment of the whole service load"),
    Variable("M_delta", "kip*in", "M_δ", "Moment of the load whose deflection is limited", "[-1e8, 1e8]"),
    moment("M_sa", "M_sa", "Size of the service moment"),
    ratio("R_Gs", "R_s", "Lateral-torsional buckling moment over service moment"),
    slenderness("lambda_Gs", "λ_G,s", "Lateral-torsional slenderness at the service moment"),
    moment("M_nGs", "M_nG,s", "Lateral-torsional curve at the service moment"),
    slenderness("lambda_LGs", "λ_LG,s", "Local slenderness at the service moment"),
    moment("M_nLGs", "M_nLG,s", "Local-global curve at the service moment"),
    slenderness("lambda_Ds", "λ_D,s", "Distortional slenderness at the service moment"),
    moment("M_nDs", "M_nD,s", "Distortional curve at the service moment"),
    moment("M_ns", "M_ns", "Least of the curves at the service moment"),
    Variable("n_hs", "", "n_s", "Holes in the span", "[1, 1e5]", whole=True),
    ratio("share_s", "η_s", "Share of holes in the span", "(0, 1]"),
    Variable("I_x_avg_s", "mm^4", "I_x,avg,s", "Second moment about x, averaged over the span", "[0.01, 1e12]"),
    Variable("I_eff", "mm^4", "I_eff", "Effective second moment about x", "[0.01, 1e12]"),
    size("delta_gross", "δ_g", "Deflection found with the gross second moment", "[-1e7, 1e7]"),
    size("delta", "δ", "Deflection", "[0, inf)"),
    size("L_delta", "L_δ", "Length that the deflection limit is a share of", "[20, 2e5]"),
    ratio("n_delta", "n_δ", "Length over the allowed deflection", "[20, 10000]"),
    size("delta_a", "δ_a", "Allowed deflection", "(0, 1e4]"),
    utilisation("u_delta", "u_δ", "Utilisation in deflection"),
)

_DEFINE = Vocabulary(*ABOUT_X, *OF_COMBINED, *OF_HOLES, *VARIABLES)
clause, applied, default = _DEFINE.clause, _DEFINE.applied, _DEFINE.default

_AT_SERVICE = {
    "M_y": "M_sa",
    "R_Gb": "R_Gs",
    "lambda_Gb": "lambda_Gs",
    "M_nG": "M_nGs",
    "lambda_LGb": "lambda_LGs",
    "M_nLG": "M_nLGs",
    "lambda_Db": "lambda_Ds",
    "M_nD": "M_nDs",
}
"""For each variable of the strength in bending, the one that takes its place at the service moment."""


def at_service(original: Clause) -> Clause:
    """Return a clause of the strength in bending, with the service moment in place of the yield moment."""
    topic = original.id.partition(".")[0]
    others = {name: _AT_SERVICE[name] for name in original.inputs if name in _AT_SERVICE}
    name = _AT_SERVICE[original.variable.name]
    when = When(**original.when.choices, **UNSHEETED) if name == "M_nGs" else original.when
    return applied(f"{topic}.{name}", original, others, when=when)


_CURVES = (
    dsm.global_ratio,
    dsm.global_curve,
    dsm.local_slenderness,
    dsm.local_curve,
    dsm.distortional_slenderness,
    dsm.distortional_curve,
)
_ALL_MODES = "That distortional and lateral-torsional buckling count here, beside local buckling, is recalled."
_BORROWED = "The code is recalled to have AISI's rule for the effective second moment, which is used here."
_WITH_HOLES = "With holes, coldcalc takes the average second moment, their buckling moments and the plain curves."

_OF_HOLES = {rule.id: rule for rule in net_section.RULES if isinstance(rule, Clause)}
_effective = clause("service.I_eff", "min(I_x*M_ns/M_sa, I_x)", AISI.eq("L2-1"), when=When(edition=AISI.name))

STIFFNESS = (
    clause("service.M_sa", "abs(M_s)", DEFINITION),
    *map(at_service, _CURVES),
    applied("service.M_ns", dsm.nominal, {"M_nLG": "M_nLGs", "M_nD": "M_nDs"}, AISI.at("§L2"), note=_ALL_MODES),
    applied("service_holes.n_hs", _OF_HOLES["holes.n_hx"], {"L_x": "span"}),
    applied("service_holes.share_s", _OF_HOLES["holes.share_x"], {"L_x": "span", "n_hx": "n_hs"}),
    applied("service_holes.I_x_avg_s", _OF_HOLES["holes.I_x_avg"], {"share_x": "share_s"}),
    applied("service_holes.I_eff", _effective, {"I_x": "I_x_avg_s"}, SAFETY_RULE, when=HOLED, note=_WITH_HOLES),
    _effective,
    applied("borrowed.I_eff", _effective, {}, SAFETY_RULE, note=_BORROWED),
)

_BUILT_IN = "The cantilever is built in. An overhang also turns with its back span, and deflects more."
_FROM_LIMIT = "from the limit on deflection"
_USUAL_SHAPE = "For a simple span under uniform load. For another, give load_shape or delta_gross."
_MOMENT_AND_SPAN = "abs(M_delta)*span**2"

DEFLECTION = (
    default("M_delta", "M_s", "the whole service load"),
    clause("scaled.delta", "B_1*abs(delta_gross)*I_x/I_eff", MECHANICS, when=When(given=["delta_gross"])),
    clause(
        "simple_uniform.delta",
        f"5*{_MOMENT_AND_SPAN}/(48*E*I_eff)",
        MECHANICS,
        when=When(load_shape=("uniform", None)),
        note=_USUAL_SHAPE,
    ),
    clause("simple_central.delta", f"{_MOMENT_AND_SPAN}/(12*E*I_eff)", MECHANICS, when=When(load_shape="central")),
    clause(
        "cantilever_uniform.delta",
        f"{_MOMENT_AND_SPAN}/(4*E*I_eff)",
        MECHANICS,
        when=When(load_shape="cantilever-uniform"),
        note=_BUILT_IN,
    ),
    clause(
        "cantilever_tip.delta",
        f"{_MOMENT_AND_SPAN}/(3*E*I_eff)",
        MECHANICS,
        when=When(load_shape="cantilever-tip"),
        note=_BUILT_IN,
    ),
    default("L_delta", "span"),
    NumberOfLimit(_DEFINE.variables["n_delta"], math.nan, _FROM_LIMIT, WithLimit("share")),
    NumberOfLimit(_DEFINE.variables["delta_a"], math.nan, _FROM_LIMIT, WithLimit("length")),
    clause("service.delta_a", "L_delta/n_delta", DEFINITION),
    clause("service.u_delta", "delta/delta_a", DEFINITION),
)

ELASTIC = _DEFINE.limit("Service moment under the yield moment", "M_sa <= M_y", AISI.at("§L2"), binding=True)
