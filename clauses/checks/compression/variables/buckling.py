"""Elastic buckling."""

from clauses.core.variable import Variable
from clauses.steel.kinds import load, ratio, size, stress

MODES = {
    "L": "local",
    "D": "distortional",
    "G": "global",
    "FT": "flexural-torsional",
    "Fm": "minor-axis flexural",
}
TWINS = {f"{a}_{key}": f"{b}_{key}" for key in MODES for a, b in ("Pf", "fP")}
"""Each elastic buckling load and its stress, either way round."""

STRESSES = {load: stress for load, stress in TWINS.items() if load[0] == "P"} | {"P_y": "f_y"}
"""The stress of each load that is that stress times the area."""

_ANY = "(-inf, inf)"


def _flange(name: str, unit: str, meaning: str, range: str = "(0, inf)") -> Variable:
    return Variable(name, unit, name, f"{meaning} of flange and lip", range)


VARIABLES = (
    *(load(f"P_{key}", f"P_{key}", f"Elastic {mode} buckling load", mode) for key, mode in MODES.items()),
    *(stress(f"f_{key}", f"f_{key}", f"Elastic {mode} buckling stress", mode) for key, mode in MODES.items()),
    # Global
    stress("sigma_ex", "σ_ex", "Flexural buckling stress about x"),
    stress("sigma_major", "σ_major", "Flexural buckling stress about the major axis"),
    stress("sigma_t", "σ_t", "Torsional buckling stress"),
    ratio("beta", "β", "Coupling of flexure and twist", "(-inf, 1]"),
    stress("f_FT_simple", "f_FT,simple", "Flexural-torsional buckling stress, simple form"),
    ratio("g_3", "g_3", "Coefficient of σ³ in the cubic"),
    Variable("g_2", "MPa", "g_2", "Coefficient of σ² in the cubic", "(0, inf)"),
    Variable("g_1", "MPa^2", "g_1", "Coefficient of σ in the cubic", "(0, inf)"),
    Variable("g_0", "MPa^3", "g_0", "Constant of the cubic", "(0, inf)"),
    # Local
    size("L_crl", "L_crℓ", "Local half-wavelength", "[2, 1e5]"),
    ratio("k_plate", "k", "Plate buckling coefficient"),
    size("w_plate", "w", "Width of a plate"),
    stress("f_cr", "f_cr", "Buckling stress of a plate"),
    ratio("k_stiffened", "k_s", "Buckling coefficient of a plate held on both edges"),
    ratio("k_outstand", "k_u", "Buckling coefficient of an outstand"),
    stress("f_L_web", "f_L,web", "Local buckling stress of the web alone"),
    stress("f_L_flange", "f_L,flange", "Local buckling stress of a flange alone"),
    stress("f_L_lip", "f_L,lip", "Local buckling stress of a lip alone"),
    ratio("k_flange_lip", "k_flange/lip", "Buckling coefficient, flange with lip"),
    ratio("k_flange_web", "k_flange/web", "Buckling coefficient, flange with web"),
    ratio("k_L", "k_L", "Buckling coefficient with interaction"),
    # Distortional
    size("L_crd", "L_crd", "Distortional half-wavelength", "[5, 1e5]"),
    size("L_d", "L_d", "Half-wavelength used for distortion", "[5, 1e5]"),
    _flange("A_f", "mm^2", "Area"),
    _flange("J_f", "mm^4", "Torsion constant"),
    _flange("C_wf", "mm^6", "Warping constant", "[0, inf)"),
    _flange("I_xf", "mm^4", "Second moment about x"),
    _flange("I_yf", "mm^4", "Second moment about y"),
    _flange("I_xyf", "mm^4", "Product of area", "[0, inf)"),
    _flange("x_of", "mm", "Shear centre along x from the centroid", _ANY),
    _flange("y_of", "mm", "Shear centre along y from the centroid", _ANY),
    _flange("h_xf", "mm", "Web junction along x from the centroid", _ANY),
    Variable("C_f", "mm^6", "C", "Warping stiffness of the flange about the web junction", "(0, inf)"),
    Variable("k_phi", "N", "k_φ", "Rotational restraint of the flange by sheathing", "[0, 1e6]"),
    Variable("k_phi_fe", "N", "k_φfe", "Elastic rotational stiffness of the flange", "(0, inf)"),
    Variable("k_phi_we", "N", "k_φwe", "Elastic rotational stiffness of the web", "(0, inf)"),
    Variable("k_phi_fg", "mm^2", r"\tilde{k}_φfg", "Geometric rotational stiffness of the flange", "(0, inf)"),
    Variable("k_phi_wg", "mm^2", r"\tilde{k}_φwg", "Geometric rotational stiffness of the web", "(0, inf)"),
    # Lau and Hancock
    size("x_bar", r"\bar{x}", "Centroid of flange and lip from the web"),
    size("y_bar", r"\bar{y}", "Centroid of flange and lip from the flange", "[0, 3000]"),
    size("lambda_LH", "λ", "Distortional half-wavelength", "[5, 1e5]"),
    Variable("eta", "mm^-2", "η", "Wave number squared", "(0, inf)"),
    Variable("beta_1", "mm^2", "β_1", "Polar term of flange and lip", "(0, inf)"),
    Variable("k_phi_LH", "N", "k_φ", "Rotational restraint of the flange by the web"),
    Variable("k_phi_0", "N", "k_φ^′", "Web restraint in the first pass"),
    Variable("alpha_1", "mm^2", "α_1", "Torsional term"),
    Variable("alpha_1_0", "mm^2", "α_1^′", "Torsional term without web restraint"),
    Variable("alpha_2", "mm^2", "α_2", "Flexural term", "(0, inf)"),
    Variable("alpha_3", "mm^4", "α_3", "Coupling term"),
    Variable("alpha_3_0", "mm^4", "α_3^′", "Coupling term without web restraint"),
    stress("f_D_0", "f^′", "Distortional buckling stress without web restraint"),
)
