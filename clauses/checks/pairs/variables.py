"""The variables of two channels. A name that ends in `_ch` is of one channel, and in `_p` of the joined pair."""

from clauses.checks.bending.variables import ABOUT_X, ABOUT_Y
from clauses.checks.compression.variables import VARIABLES as OF_COLUMNS
from clauses.checks.crippling.variables import BEARING
from clauses.checks.deflection.equations import VARIABLES as OF_DEFLECTION
from clauses.checks.holes.variables import VARIABLES as OF_HOLES
from clauses.checks.shear.equations import VARIABLES as OF_SHEAR
from clauses.checks.tension.equations import VARIABLES as OF_TENSION
from clauses.checks.torsion.equations import VARIABLES as OF_TORSION
from clauses.core.variable import Variable
from clauses.steel.kinds import load, modulus, ratio, size, stress, utilisation
from clauses.steel.vocabulary import Vocabulary

ARRANGEMENTS = ("back-to-back", "boxed")


def _inertia(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "mm^4", symbol, meaning, "[0.01, 1e12]")


def _warping(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "mm^6", symbol, meaning, "[0, 1e18]")


def _force(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "kN", symbol, meaning, "[0, 1e12]")


OF_ONE_CHANNEL = (
    Variable("A_ch", "mm^2", "A_ch", "Area of one channel", "[5, 1e6]"),
    _inertia("I_x_ch", "I_x,ch", "Second moment of one channel about x"),
    _inertia("I_y_ch", "I_y,ch", "Second moment of one channel about its own y"),
    _inertia("J_ch", "J_ch", "Torsion constant of one channel"),
    _warping("C_w_ch", "C_w,ch", "Warping constant of one channel"),
    modulus("S_x_ch", "S_x,ch", "Section modulus of one channel about x"),
    modulus("S_y_ch", "S_y,ch", "Section modulus of one channel about its own y"),
    load("V_y_ch", "V_y,ch", "Shear yield force of one web"),
    load("V_cr_ch", "V_cr,ch", "Elastic shear buckling force of one web"),
    load("V_n_ch", "V_n,ch", "Nominal shear strength of one web"),
    Variable("A_net_ch", "mm^2", "A_net,ch", "Net area of one channel", "[1, 1e6]"),
    _inertia("I_x_net_ch", "I_x,net,ch", "Second moment of one channel about x at a hole"),
    _inertia("I_y_net_ch", "I_y,net,ch", "Second moment of one channel about y at a hole"),
    _inertia("I_minor_net_ch", "I_minor,net,ch", "Least second moment of one channel at a hole"),
    _inertia("J_net_ch", "J_net,ch", "Torsion constant of one channel at a hole"),
    _warping("C_w_net_ch", "C_w,net,ch", "Warping constant of one channel at a hole, with round corners"),
)

OF_JOINED_COLUMN = (
    size("x_wp", "x_w,p", "Web's midline from the plane of contact", "(0, 3000]"),
    size("x_p", "x_p", "Centroid of a channel from the plane of contact", "(0, 3000]"),
    size("e_p", "e_s", "Shear centre of a channel from the plane of contact", "[-3000, 6000]"),
    _inertia("I_y_p", "I_y,p", "Second moment of the joined pair about y"),
    _inertia("I_y_avg_p", "I_y,avg,p", "Second moment of the joined pair about y, averaged over its holes"),
    _warping("C_w_p", "C_w,p", "Warping constant of the joined pair"),
    size("r_y_p", "r_y,p", "Radius of gyration of the joined pair about y"),
    size("r_0_p", "r_0,p", "Polar radius of gyration of the joined pair"),
    ratio("KL_r_p", "λ_p", "Greater slenderness ratio of the joined pair"),
    ratio("KL_r_m", "λ_m", "Slenderness ratio about y, modified for the fasteners"),
    stress("sigma_ey_p", "σ_ey,p", "Flexural buckling stress of the joined pair about y"),
    stress("sigma_t_p", "σ_t,p", "Torsional buckling stress of the joined pair"),
    load("P_G_p", "P_G,p", "Elastic global buckling load of the joined pair"),
    load("P_G_apart", "P_G,sep", "Elastic global buckling load of two separate channels"),
)

OF_FASTENERS = (
    Variable("s_c", "mm", "s_c", "Spacing of the fasteners between the channels", "[5, 1e5]"),
    size("g_c", "g", "Gap between the two rows of fasteners", "[5, 3000]"),
    load("T_s", "T_s", "Available tension of one fastener"),
    load("F_s", "F_s", "Available strength of the fasteners at one station, in any direction"),
    load("P_a0", "P_a0", "Available compression of the pair with no slip"),
    _force("F_su", "F_su", "Force on the fasteners at one station"),
    _force("T_sw", "T_s,w", "Tension in a fastener from the uniform load"),
    _force("T_sR", "T_s,R", "Tension in a fastener at the reaction or point load"),
    _force("T_su", "T_su", "Greatest tension in a fastener"),
    utilisation("u_ic", "u_ic", "Utilisation of the interconnection"),
)

DEFINE = Vocabulary(
    *(*OF_COLUMNS, *OF_TENSION, *ABOUT_X, *ABOUT_Y, *OF_SHEAR, *OF_HOLES, *OF_DEFLECTION, *OF_TORSION, *BEARING),
    *(*OF_ONE_CHANNEL, *OF_JOINED_COLUMN, *OF_FASTENERS),
)
