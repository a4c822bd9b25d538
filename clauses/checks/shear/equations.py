"""The variables and equations of shear."""

from clauses.core.clause import Jump, cases
from clauses.core.variable import Variable
from clauses.design.factors import FactorKeys, available_rules
from clauses.steel.kinds import factors, load, ratio, slenderness, utilisation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION
from clauses.steel.vocabulary import Vocabulary

FACTOR = FactorKeys("shear", "phi_v", "Omega_v")

VARIABLES = (
    Variable("V_u", "kN", "V_u", "Required shear", "[-1e7, 1e7]"),
    ratio("k_v", "k_v", "Shear buckling coefficient", "[1, 100]"),
    load("V_y", "V_y", "Shear yield force of the web"),
    load("V_cr", "V_cr", "Elastic shear buckling force of the web"),
    slenderness("lambda_v", "λ_v", "Shear slenderness"),
    slenderness("lambda_wv", "λ_w,v", "Slenderness of the web in shear"),
    load("V_n", "V_n", "Nominal shear strength"),
    *factors("v", "shear"),
    load("V_a", "V_a", "Available shear strength"),
    utilisation("u_v", "u_v", "Utilisation in shear"),
)

_DEFINE = Vocabulary(*VARIABLES)
clause = _DEFINE.clause

_IN_SLENDERNESS = "The code writes the shear curve in V_cr, which is V_y over the square of the slenderness."

curve = clause(
    "shear.V_n",
    cases(
        ("V_y", "lambda_v <= 0.815"),
        ("0.815*V_y/lambda_v", "0.815 < lambda_v <= 1.227"),
        ("V_y/lambda_v**2", "lambda_v > 1.227"),
    ),
    AISI.eq("G2.1-1", "G2.1-2", "G2.1-3"),
    jumps=[Jump("lambda_v", 1.227, -4.999975e-6)],
    note=_IN_SLENDERNESS,
)

RULES = (
    _DEFINE.default("k_v", 5.34, "a web without stiffeners"),
    clause("shear.V_y", "0.6*w_w*t*f_y", AISI.at("Eq. G2.1-5, -6")),
    clause("shear.V_cr", "w_w*t*k_v*pi**2*E/(12*(1 - nu**2)*(w_w/t)**2)", AISI.at("Eq. G2.3-1, -2")),
    clause("shear.lambda_v", "sqrt(V_y/V_cr)", AISI.eq("G2.1-4")),
    curve,
    *available_rules(_DEFINE, "shear.V_a", "V_n", FACTOR),
    clause("shear.u_v", "abs(V_u)/V_a", DEFINITION),
)
