"""Distortional buckling of a lipped channel or zed by closed forms: Schafer's, and Lau and Hancock's."""

from clauses.checks.compression.define import applied, clause, default
from clauses.core.rule import When
from clauses.steel.shapes import LIPPED
from clauses.steel.sources import GEOMETRY, LAU_HANCOCK, SCHAFER

_FLANGE = (
    clause("flange.A_f", "(b_c + d_c)*t", GEOMETRY),
    clause("flange.J_f", "(b_c + d_c)*t**3/3", GEOMETRY),
    default("C_wf", 0.0, "two flats that meet in a point do not warp"),
    clause(
        "flange.I_xf",
        "t*(t**2*b_c**2 + 4*b_c*d_c**3*sin(theta)**2 + t**2*b_c*d_c + d_c**4*sin(theta)**2)/(12*(b_c + d_c))",
        GEOMETRY,
    ),
    clause(
        "flange.I_yf",
        "t*(b_c**4 + 4*d_c*b_c**3 + 6*d_c**2*b_c**2*cos(theta) + 4*d_c**3*b_c*cos(theta)**2 + d_c**4*cos(theta)**2)"
        "/(12*(b_c + d_c))",
        GEOMETRY,
    ),
    clause("flange.I_xyf", "t*b_c*d_c**2*sin(theta)*(b_c + d_c*cos(theta))/(4*(b_c + d_c))", GEOMETRY),
    clause("flange.x_of", "(b_c**2 - d_c**2*cos(theta))/(2*(b_c + d_c))", GEOMETRY),
    clause("flange.h_xf", "-(b_c**2 + 2*d_c*b_c + d_c**2*cos(theta))/(2*(b_c + d_c))", GEOMETRY),
    clause("flange.y_of", "-d_c**2*sin(theta)/(2*(b_c + d_c))", GEOMETRY),
)

BY_SCHAFER = When(buckling="hand", shape=LIPPED, distortional_formula="schafer")

braced_length = clause("schafer.L_d", "min(L_crd, L_m)", SCHAFER.at(), when=When(given=["L_m"]))
flange_elastic = clause("schafer.k_phi_fe", "(pi/L_d)**4*E*C_f + (pi/L_d)**2*G*J_f", SCHAFER.eq("11"))
web_elastic = clause("schafer.k_phi_we", "E*t**3/(6*h_o*(1 - nu**2))", SCHAFER.eq("13"))
flange_geometric = clause(
    "schafer.k_phi_fg",
    "(pi/L_d)**2*(A_f*((x_of - h_xf)**2*(I_xyf/I_yf)**2 - 2*y_of*(x_of - h_xf)*(I_xyf/I_yf) + h_xf**2 + y_of**2)"
    " + I_xf + I_yf)",
    SCHAFER.eq("12"),
)
web_geometric = clause("schafer.k_phi_wg", "(pi/L_d)**2*(t*h_o**3/60)", SCHAFER.eq("14"))
stress = clause("schafer.f_D", "(k_phi_fe + k_phi_we + k_phi)/(k_phi_fg + k_phi_wg)", SCHAFER.eq("10"), when=BY_SCHAFER)

_SCHAFER = (
    clause(
        "schafer.C_f",
        "I_xf*(x_of - h_xf)**2 + C_wf - I_xyf**2/I_yf*(x_of - h_xf)**2",
        SCHAFER.at("Eq. 11, 15"),
        domain=["C_f > 0"],
    ),
    clause("schafer.L_crd", "(6*pi**4*h_o*(1 - nu**2)*C_f/t**3)**(1/4)", SCHAFER.eq("15"), when=BY_SCHAFER),
    braced_length,
    default("L_d", "L_crd"),
    flange_elastic,
    web_elastic,
    flange_geometric,
    web_geometric,
    default("k_phi", 0.0, "no sheathing"),
    stress,
)

_LH = LAU_HANCOCK.at()
_torsional = clause(
    "lau_hancock.alpha_1", "eta/beta_1*(I_xf*b_c**2 + 0.039*J_f*lambda_LH**2) + k_phi_LH/(beta_1*eta*E)", _LH
)
_coupling = clause("lau_hancock.alpha_3", "eta*(alpha_1*I_yf - eta/beta_1*I_xyf**2*b_c**2)", _LH)
_stress = clause(
    "lau_hancock.f_D",
    "E/(2*A_f)*((alpha_1 + alpha_2) - sqrt((alpha_1 + alpha_2)**2 - 4*alpha_3))",
    _LH,
    domain=["f_D > 0"],
    when=When(buckling="hand", shape=LIPPED, distortional_formula="lau-hancock"),
)

_LAU_HANCOCK = (
    clause("lau_hancock.x_bar", "-h_xf", GEOMETRY),
    clause("lau_hancock.y_bar", "-y_of", GEOMETRY),
    clause("lau_hancock.lambda_LH", "4.80*(I_xf*b_c**2*h_c/t**3)**(1/4)", _LH),
    clause("lau_hancock.eta", "(pi/lambda_LH)**2", _LH),
    clause("lau_hancock.beta_1", "x_bar**2 + (I_xf + I_yf)/A_f", _LH),
    clause("lau_hancock.alpha_2", "eta*(I_yf + 2*y_bar*b_c*I_xyf/beta_1)", _LH),
    default("k_phi_0", 0.0, "", _LH),
    applied("lau_hancock.alpha_1_0", _torsional, {"k_phi_LH": "k_phi_0"}),
    applied("lau_hancock.alpha_3_0", _coupling, {"alpha_1": "alpha_1_0"}),
    applied("lau_hancock.f_D_0", _stress, {"alpha_1": "alpha_1_0", "alpha_3": "alpha_3_0"}),
    clause(
        "lau_hancock.k_phi_LH",
        "E*t**3/(5.46*(h_c + 0.06*lambda_LH))"
        " * (1 - 1.11*f_D_0/(E*t**2)*(h_c**2*lambda_LH/(h_c**2 + lambda_LH**2))**2)",
        _LH,
    ),
    _torsional,
    _coupling,
    _stress,
)

RULES = (*_FLANGE, *_SCHAFER, *_LAU_HANCOCK)
