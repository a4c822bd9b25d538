"""The variables of bending. A name is about x, and its twin about y ends in `_yy`."""

from collections.abc import Mapping

from clauses.core.variable import Variable
from clauses.steel.kinds import applied_moment, factors, modulus, moment, ratio, size, slenderness, stress, utilisation


def _about(axis: str) -> tuple[Variable, ...]:
    """The variables that each axis has."""
    end, mark, about = ("", "", "about x") if axis == "x" else ("_yy", ",y", "about y")
    return (
        applied_moment(f"M_u{axis}", f"Required moment {about}"),
        modulus(f"S_{axis}", f"S_{axis}", f"Least elastic section modulus {about}"),
        moment(f"M_y{end}", f"M_y{mark}", f"Yield moment {about}"),
        moment(f"M_G{end}", f"M_G{mark}", f"Elastic lateral-torsional buckling moment {about}", "lateral-torsional"),
        moment(f"M_L{end}", f"M_L{mark}", f"Elastic local buckling moment {about}", "local"),
        moment(f"M_D{end}", f"M_D{mark}", f"Elastic distortional buckling moment {about}", "distortional"),
        stress(f"f_Lb{end}", f"f_L,b{axis}", f"Local buckling stress in bending {about}", "local"),
        stress(f"f_Db{end}", f"f_D,b{axis}", f"Distortional buckling stress in bending {about}", "distortional"),
        size(f"L_crlb{end}", f"L_crℓ,b{axis}", f"Local half-wavelength in bending {about}", "[2, 1e5]"),
        size(f"L_crdb{end}", f"L_crd,b{axis}", f"Distortional half-wavelength in bending {about}", "[5, 1e5]"),
        ratio(f"R_Gb{end}", f"R_b{axis}", f"Lateral-torsional buckling moment over yield moment {about}"),
        slenderness(f"lambda_Gb{end}", f"λ_G,b{axis}", f"Lateral-torsional slenderness {about}"),
        moment(f"M_nG{end}", f"M_nG{mark}", f"Lateral-torsional strength {about}"),
        slenderness(f"lambda_LGb{end}", f"λ_LG,b{axis}", f"Local slenderness in bending {about}"),
        moment(f"M_nLG{end}", f"M_nLG{mark}", f"Local-global strength in bending {about}"),
        slenderness(f"lambda_Db{end}", f"λ_D,b{axis}", f"Distortional slenderness in bending {about}"),
        moment(f"M_nD{end}", f"M_nD{mark}", f"Distortional strength in bending {about}"),
        moment(f"M_n{end}", f"M_n{mark}", f"Nominal moment {about}"),
        moment(f"M_a{axis}", f"M_a{axis}", f"Available moment {about}"),
        utilisation(f"u_{axis}", f"u_{axis}", f"Utilisation in bending {about}"),
    )


def end_ratio(name: str, symbol: str, purpose: str) -> Variable:
    """A variable for the ratio of end moments M_1/M_2, over the unbraced length that matters for `purpose`."""
    meaning = f"Lesser end moment over greater for {purpose}, positive in reverse curvature"
    return ratio(name, symbol, meaning, "[-1, 1]")


_X, _Y, _FACTORS = _about("x"), _about("y"), factors("b", "bending")

TWINS = {x.name: y.name for x, y in zip(_X, _Y, strict=True)}
"""For each variable about x, its twin about y."""

ABOUT_X = (
    *_X,
    *_FACTORS,
    slenderness("lambda_Lb", "λ_Lo,b", "Local slenderness at the yield moment"),
    moment("M_nL", "M_nL", "Local strength in bending"),
    stress("sigma_ey", "σ_ey", "Buckling stress for lateral flexure about y"),
    ratio("C_b", "C_b", "Moment gradient factor for lateral-torsional buckling", "[1, 5]"),
    applied_moment("M_max", "Greatest moment in the unbraced length"),
    applied_moment("M_A", "Moment at a quarter of the unbraced length"),
    applied_moment("M_B", "Moment at the middle of the unbraced length"),
    applied_moment("M_C", "Moment at three quarters of the unbraced length"),
    ratio("beta_Db", "β_D", "Moment gradient factor for distortional buckling", "[1, 1.3]"),
    end_ratio("M_ratio_D", "ψ_D", "distortion"),
    stress("f_Db_0", "f_D,b0", "Distortional buckling stress under uniform moment", "distortional"),
    size("L_db", "L_d,b", "Half-wavelength used for distortion in bending", "[5, 1e5]"),
    ratio("xi_web", "ξ", "Stress gradient in the web", "[0, 2]"),
    ratio("zeta_web", "ζ", "Square of half-wavelength over depth"),
    Variable("k_phi_feb", "N", "k_φfe,b", "Elastic rotational stiffness of the flange in bending", "(0, inf)"),
    Variable("k_phi_web", "N", "k_φwe,b", "Elastic rotational stiffness of the web in bending", "(0, inf)"),
    Variable("k_phi_fgb", "mm^2", r"\tilde{k}_φfg,b", "Geometric stiffness of the flange in bending", "(0, inf)"),
    Variable("k_phi_wgb", "mm^2", r"\tilde{k}_φwg,b", "Geometric stiffness of the web in bending", "(0, inf)"),
)
ABOUT_Y = (
    *_Y,
    *_FACTORS,
    size("j_y", "j", "Monosymmetry constant", "[-1e5, 1e5]"),
    ratio("C_s", "C_s", "Sign for the side that is compressed", "[-1, 1]"),
    ratio("C_TF", "C_TF", "Moment gradient factor for bending about y", "[0.2, 1]"),
    end_ratio("M_ratio_TF", "ψ_TF", "twist"),
)


def for_both_axes(symbols: Mapping[str, str]) -> dict[str, str]:
    """A code's symbols about x, and the same about y with y added to the subscript."""
    return {**symbols, **{TWINS[name]: f"{symbol},y" for name, symbol in symbols.items()}}
