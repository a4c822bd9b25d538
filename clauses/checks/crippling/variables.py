"""The variables and choices of web crippling."""

from clauses.checks.bending.variables import ABOUT_X, ABOUT_Y
from clauses.checks.combined.equations import VARIABLES as OF_COMBINED
from clauses.checks.holes.variables import SIZES as OF_HOLES
from clauses.core.variable import Variable
from clauses.design.factors import FactorKeys
from clauses.design.feature import Choice
from clauses.sections.catalogue import read_section_name
from clauses.steel.kinds import applied_moment, factors, load, moment, ratio, size, utilisation
from clauses.steel.vocabulary import Vocabulary

LOAD_CASES = ("EOF", "IOF", "ETF", "ITF")
"""End or interior loading, on one flange or on two."""

WEB_FACTOR = FactorKeys("crippling", "phi_w", "Omega_w", by_rule=True)
TRACK_FACTOR = FactorKeys("track", "phi_wt", "Omega_wt", by_rule=True)
STIFFENER_FACTOR = FactorKeys("bearing-stiffener", "phi_ws", "Omega_ws", by_rule=True)
INTERACTION_FACTOR = FactorKeys("bending-crippling", "phi_bw", "Omega_bw", by_rule=True)

_NOT_NEGATIVE = "[0, inf)"
_PULLS = "Give the size of a force that presses on a flange. One that pulls causes no crippling: check its connection."
_SHORT_BEARING = "AISI's rule is for bearings of 0.75 in or more."


def _coefficients(end: str, of_row: str) -> tuple[Variable, ...]:
    """Return the variables for the four coefficients of a table's row."""
    mark = end.replace("_", ",")
    return (
        ratio(f"C_web{end}", f"C{end}", f"Web crippling coefficient{of_row}"),
        ratio(f"C_R{end}", f"C_R{mark}", f"Coefficient of the bend radius{of_row}", "[0, 1]"),
        ratio(f"C_N{end}", f"C_N{mark}", f"Coefficient of the bearing length{of_row}", "[0, 1]"),
        ratio(f"C_h{end}", f"C_h{mark}", f"Coefficient of the web's slenderness{of_row}", "[0, 1]"),
    )


_OPPOSITE = size("e_opp", "e_opp", "Clear distance to a load on the other flange", "[0, 1e6]")
_OPPOSITE.may_be_none = True

BEARING = (
    Variable("R_u", "kN", "R_u", "Required reaction or point load", "[-1e-6, 1e7]", advice=_PULLS),
    Variable("N_b", "mm", "N_b", "Length of the bearing", "[19, 5000]", advice=_SHORT_BEARING),
    size("e_end", "e_end", "Clear distance from the bearing to the nearer end", "[0, 1e6]"),
    _OPPOSITE,
    size("x_h", "x_h", "Clear distance from the bearing to a hole", "[-3000, 1e6]"),
)

OF_TRACK = (
    size("t_t", "t_t", "Thickness of the track", "[0.25, 26]"),
    Variable("f_yt", "MPa", "f_yt", "Yield stress of the track", "[100, 2000]"),
    Variable("f_ut", "MPa", "f_ut", "Tensile strength of the track", "[100, 2500]"),
    size("b_ft", "b_ft", "Width of the track's flange", "[8, 1500]"),
    size("e_gap", "e_gap", "Greatest gap between the stud's end and the track's web", "[1, 200]"),
    size("s_stud", "s_stud", "Spacing of the studs", "[20, 1e4]"),
)

OF_STIFFENER = (
    Variable("A_es", "mm^2", "A_es", "Effective area of the stiffener at its yield stress", "[5, 1e5]"),
    Variable("f_ys", "MPa", "f_ys", "Yield stress of the stiffener", "[100, 2000]"),
)

OF_CRIPPLING = (
    *BEARING,
    *OF_TRACK,
    *OF_STIFFENER,
    size("h_w", "h_w", "Flat depth of the loaded web"),
    ratio("k_web", "k_web", "Depth of the loaded web over its thickness", _NOT_NEGATIVE),
    ratio("k_end", "k_end", "Distance to the end over the web's depth", _NOT_NEGATIVE),
    Variable("case_w", "", "case_w", "Loading: end or interior, on one flange or two", choices=LOAD_CASES),
    Variable("n_w", "", "n_w", "Number of loaded webs", "[1, 4]", whole=True),
    size("N_be", "N_be", "Length of the bearing that counts", "(0, 5000]"),
    *_coefficients("", ""),
    *_coefficients("_i", ", for interior loading"),
    ratio("k_bend", "k_bend", "Greatest inside radius over thickness that the row allows"),
    load("P_nw1", "P_nw1", "Crippling strength of one web, with no hole or overhang"),
    load("P_nwi", "P_nwi", "Crippling strength of one web, for interior loading"),
    ratio("alpha_o", "α_o", "Factor for the overhang", "[1, inf)"),
    ratio("k_hole", "k_hole", "Distance to the hole over the web's depth", _NOT_NEGATIVE),
    ratio("k_depth", "k_depth", "Depth of the hole over that of the web", "[0, 0.7]"),
    ratio("R_c", "R_c", "Share of the crippling strength that a hole leaves", "(0, 1]"),
    load("P_nw", "P_nw", "Nominal web crippling strength"),
    *factors("w", "web crippling"),
    load("P_aw", "P_aw", "Available web crippling strength"),
    size("w_t", "w_t", "Width of the track that bends with a stud", "(0, 1e4]"),
    load("P_nt", "P_nt", "Nominal strength of the track"),
    *factors("wt", "the track"),
    load("P_at", "P_at", "Available strength of the track"),
    Variable("P_wc", "kN", "P_wc", "Strength of the web beside the stiffener", "[0, 1e12]"),
    load("P_ns", "P_ns", "Nominal strength with the bearing stiffener"),
    *factors("ws", "a bearing stiffener"),
    load("P_as", "P_as", "Available strength with the bearing stiffener"),
    load("R_a", "R_a", "Available strength at the bearing"),
    utilisation("u_w", "u_w", "Utilisation in web crippling"),
)

WITH_BENDING = (
    applied_moment("M_w", "Moment at the bearing"),
    Variable("M_bw", "kip*in", "M_bw", "Amplified moment at the bearing", "[0, 1e13]"),
    ratio("lambda_Lw", "λ_L,w", "Local slenderness of the hat in bending", _NOT_NEGATIVE),
    moment("M_nLw", "M_nL,w", "Local strength in bending at the bearing"),
    ratio("S_bw", "S_bw", "Sum of the shares of crippling and bending", _NOT_NEGATIVE),
    ratio("k_bw", "k_bw", "Greatest sum of those shares, before the factor"),
    *factors("bw", "bending with web crippling"),
    ratio("S_abw", "S_abw", "Available sum of the shares of crippling and bending"),
    utilisation("u_bw", "u_bw", "Utilisation in bending with web crippling"),
)

CHOICES = {
    "fastened": Choice("The flange is fastened to its support", bool),
    "clamped": Choice("The two webs are joined close to both flanges at the bearing", bool),
    "nested": Choice("Two equal zeds are nested at the bearing", bool),
    "track": Choice("The track that the stud ends in", ("screwed", "slip")),
    "track_ends": Choice("The track ends at the stud", bool),
    "stiffener": Choice("Section of the bearing stiffener", str, lambda raw: read_section_name(raw).name),
    "stiffener_off_bearing": Choice("One flange of the stiffener is off the bearing", bool),
}

TRACK_KEYS = frozenset(("track", "track_ends", *(variable.name for variable in OF_TRACK)))
STIFFENER_KEYS = frozenset(("stiffener", "stiffener_off_bearing", *(variable.name for variable in OF_STIFFENER)))

DEFINE = Vocabulary(*ABOUT_X, *ABOUT_Y, *OF_COMBINED, *OF_HOLES, *OF_CRIPPLING, *WITH_BENDING)
