"""The steel, the cross-section and the lengths of a member."""

from clauses.core.variable import Variable
from clauses.steel.kinds import ratio, size

_SHORT = "No member is that short. If the point stands between thousands, write the number without it."


def _length(name: str, meaning: str) -> Variable:
    return Variable(name, "mm", name, meaning, "[20, 1e5]", advice=_SHORT)


def _inertia(name: str, meaning: str, range: str = "[0.1, 1e12]") -> Variable:
    return Variable(name, "mm^4", name, meaning, range)


VARIABLES = (
    Variable("f_y", "MPa", "f_y", "Yield stress", "[100, 2000]"),
    Variable("E", "MPa", "E", "Modulus of elasticity", "[1e5, 2.6e5]"),
    Variable("G", "MPa", "G", "Shear modulus", "[3.5e4, 1.1e5]"),
    ratio("nu", "ν", "Poisson's ratio", "[0.2, 0.4]"),
    size("b_w", "b_w", "Depth of the web", "[15, 3000]"),
    size("b_f", "b_f", "Width of a flange", "[8, 1500]"),
    size("b_s", "b_s", "Length of a lip", "[1, 500]"),
    size("b_r", "b_r", "Width of a rack's rear flange", "[2, 500]"),
    size("b_t", "b_t", "Length of a rack's rear lip", "[1, 500]"),
    size("t", "t", "Thickness", "[0.25, 26]"),
    size("r_i", "r_i", "Inside radius of the bends", "[0, 200]"),
    Variable("theta", "deg", "θ", "Angle of a lip to its flange", "[5, 170]"),
    size("h_c", "h", "Centreline depth of the web"),
    size("b_c", "b", "Centreline width of a flange"),
    size("d_c", "d", "Centreline length of a lip", "(0, 3000]"),
    size("b_rc", "b_r,c", "Centreline width of a rear flange"),
    size("b_tc", "b_t,c", "Centreline length of a rear lip", "(0, 3000]"),
    size("h_o", "h_o", "Out-to-out depth of the web"),
    size("b_o", "b_o", "Out-to-out width of a flange"),
    size("d_o", "D", "Out-to-out length of a lip"),
    size("r_m", "r_m", "Centreline radius of the bends", "[0, 300]"),
    size("w_w", "w_w", "Flat width of the web"),
    size("w_f", "w", "Flat width of a flange"),
    size("w_s", "d_flat", "Flat width of a lip", "[0, 3000]"),
    Variable("A", "mm^2", "A", "Gross area", "[5, 1e6]"),
    _inertia("I_x", "Second moment of area about x"),
    _inertia("I_y", "Second moment of area about y"),
    _inertia("I_xy", "Product of area", "[-1e12, 1e12]"),
    _inertia("I_major", "Second moment of area about the major axis"),
    _inertia("I_minor", "Second moment of area about the minor axis"),
    Variable("alpha", "deg", "α", "Angle from x to the major axis", "[-90, 90]"),
    _inertia("J", "St Venant torsion constant", "[0.01, 1e9]"),
    Variable("C_w", "mm^6", "C_w", "Warping constant", "[0, 1e18]"),
    size("x_0", "x_0", "Shear centre from the centroid, along x", "[-3000, 3000]"),
    size("y_0", "y_0", "Shear centre from the centroid, along y", "[-3000, 3000]"),
    size("u_0", "u_0", "Shear centre from the centroid, along the major axis", "[-3000, 3000]"),
    size("v_0", "v_0", "Shear centre from the centroid, along the minor axis", "[-3000, 3000]"),
    size("r_x", "r_x", "Radius of gyration about x"),
    size("r_y", "r_y", "Radius of gyration about y"),
    size("r_major", "r_major", "Radius of gyration about the major axis"),
    size("r_minor", "r_minor", "Radius of gyration about the minor axis"),
    size("r_0", "r_0", "Polar radius of gyration about the shear centre"),
    _length("L", "Length"),
    _length("L_x", "Unbraced length for flexure about x"),
    _length("L_y", "Unbraced length for flexure about y"),
    _length("L_t", "Unbraced length for twist"),
    _length("L_m", "Spacing of the braces against distortion"),
    ratio("K", "K", "Effective length factor", "[0.1, 20]"),
    ratio("K_x", "K_x", "Effective length factor about x", "[0.1, 20]"),
    ratio("K_y", "K_y", "Effective length factor about y", "[0.1, 20]"),
    ratio("K_t", "K_t", "Effective length factor for twist", "[0.1, 20]"),
    _length("KL_major", "Effective length about the major axis"),
    _length("KL_minor", "Effective length about the minor axis"),
    ratio("KL_r", "λ_max", "Greatest slenderness ratio KL/r"),
)
