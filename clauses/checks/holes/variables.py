"""The variables of web holes. One for bending has the name of its counterpart for columns, with `b` added."""

from clauses.core.variable import Variable
from clauses.steel.kinds import load, modulus, moment, ratio, size, slenderness, stress

SIZES = (
    size("d_h", "d_h", "Depth of a hole, across the web"),
    size("L_h", "L_h", "Length of a hole, along the web"),
    size("s_h", "s_h", "Spacing of the holes, between centres", "[2, 1e5]"),
)


def _inertia(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "mm^4", symbol, meaning, "[0.01, 1e12]")


def _count(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "", symbol, meaning, "[1, 1e5]", whole=True)


def _stiffness(name: str, unit: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, unit, symbol, meaning, "(0, inf)")


def _section_buckling(end: str, within: str) -> tuple[Variable, ...]:
    """The variables that a column and a beam each have."""
    b = end and ",b"
    return (
        stress(f"f_L{end}_gross", f"f_L,g{b}", f"Local buckling stress between the holes{within}", "local"),
        stress(f"f_L{end}_net", f"f_L,net{b}", f"Local buckling stress of the net section{within}"),
        stress(f"f_D{end}_gross", f"f_D,g{b}", f"Distortional buckling stress without holes{within}", "distortional"),
        stress(f"f_D{end}_thin", f"f_D,r{b}", f"Buckling stress of the section with a thinned web{within}"),
        stress(f"f_D{end}_hole", f"f_D,h{b}", f"Distortional buckling stress with holes{within}"),
        _count(f"n_hd{end}", f"n_d{b}", f"Holes in a distortional half-wavelength{within}"),
        size(f"t_r{end}", f"t_r{b}", f"Thickness of the web that stands for its holes{within}", "(0, 26]"),
        _stiffness(f"k_phi_we{end}_r", "N", f"k_φwe,r{b}", f"Elastic stiffness of the thinned web{within}"),
        _stiffness(
            f"k_phi_wg{end}_r", "mm^2", rf"\tilde{{k}}_φwg,r{b}", f"Geometric stiffness of the thinned web{within}"
        ),
        ratio(f"R_net{end}", f"R_net{b}", f"Net yield over gross yield{within}", "(0, 1)"),
        slenderness(f"lambda_d1{end}", f"λ_d1{b}", f"Slenderness where the net yield ends{within}"),
        ratio(f"lambda_d2{end}", f"λ_d2{b}", f"Slenderness where the usual curve begins{within}", "(0, inf)"),
    )


_SPANS = {"x": "the length for flexure about x", "y": "the length for flexure about y", "t": "the length for twist"}

VARIABLES = (
    *SIZES,
    _inertia("I_x_net", "I_x,net", "Second moment about x at a hole"),
    _inertia("I_y_net", "I_y,net", "Second moment about y at a hole"),
    _inertia("I_minor_net", "I_minor,net", "Second moment about the minor axis at a hole"),
    _inertia("J_net", "J_net", "Torsion constant at a hole"),
    Variable("C_w_net", "mm^6", "C_w,net", "Warping constant at a hole, with round corners", "[0, 1e18]"),
    size("x_0_net", "x_0,net", "Shear centre from the centroid at a hole, with round corners", "[-3000, 3000]"),
    modulus("S_net", "S_net", "Section modulus about x at a hole"),
    load("P_ynet", "P_ynet", "Squash load of the net section"),
    moment("M_ynet", "M_ynet", "Yield moment of the net section"),
    *(_count(f"n_h{key}", f"n_{key}", f"Holes in {span}") for key, span in _SPANS.items()),
    *(ratio(f"share_{key}", f"η_{key}", f"Share of holes in {span}", "(0, 1]") for key, span in _SPANS.items()),
    _inertia("I_x_avg", "I_x,avg", "Second moment about x, averaged for flexure"),
    _inertia("I_y_avg", "I_y,avg", "Second moment about y, averaged for flexure"),
    _inertia("I_minor_avg", "I_minor,avg", "Second moment about the minor axis, averaged for flexure"),
    _inertia("I_x_avg_t", "I_x,avg,t", "Second moment about x, averaged for twist"),
    _inertia("I_y_avg_t", "I_y,avg,t", "Second moment about y, averaged for twist"),
    _inertia("J_avg", "J_avg", "Torsion constant, averaged for twist"),
    Variable("A_avg", "mm^2", "A_avg", "Area, averaged for twist", "[1, 1e6]"),
    size("x_0_avg", "x_0,avg", "Distance of the shear centre from the centroid, averaged for twist", "[0, 3000]"),
    *_section_buckling("", ""),
    *_section_buckling("b", ", in bending"),
    load("P_nLG_gross", "P_nLG,0", "Local-global strength, before the net yield caps it"),
    load("P_d2", "P_d2", "Strength where the usual curve begins"),
    load("P_nD_hole", "P_nD,h", "Distortional strength on the curve for holes"),
    moment("M_nLG_gross", "M_nLG,0", "Local-global strength in bending, before the net yield caps it"),
    moment("M_nL_gross", "M_nL,g", "Local strength in bending, before the net yield caps it"),
    moment("M_d2", "M_d2", "Moment where the usual curve begins"),
    moment("M_nD_gross", "M_nD,g", "Distortional strength in bending on the usual curve"),
    moment("M_nD_hole", "M_nD,h", "Distortional strength in bending on the curve for holes"),
    size("c_h", "c", "Depth of flat web beside a hole"),
    ratio("q_s", "q_s", "Share of the shear strength that a hole leaves", "(0, 1]"),
    load("V_n_gross", "V_n,g", "Nominal shear strength without holes"),
)
