"""Effective widths."""

from clauses.core.variable import Variable
from clauses.steel.kinds import load, ratio, size, slenderness, stress

ELEMENTS = {"w": "the web", "f": "a flange", "s": "a lip"}


def _at_stress(key: str, mark: str, at: str) -> tuple[Variable, ...]:
    """The variables that depend on the stress that the widths are found at."""
    return (
        stress(f"f_n{key}", f"f{mark and '_n' + mark}", f"Stress for effective widths{at}"),
        *(
            slenderness(f"lambda_{e}{key}", f"λ_{e}{mark}", f"Slenderness of {name}{at}")
            for e, name in ELEMENTS.items()
        ),
        *(
            ratio(f"rho_{e}{key}", f"ρ_{e}{mark}", f"Effective share of {name}{at}", "(0, 1]")
            for e, name in ELEMENTS.items()
        ),
        Variable(f"A_e{key}", "mm^2", f"A_e{mark}", f"Effective area{at}", "(0, 1e6]"),
        load(f"P_ne{key}", f"P_n,eff{mark}", f"Strength of the effective area{at}"),
    )


VARIABLES = (
    slenderness("lambda_plate", "λ", "Slenderness of a plate"),
    ratio("rho", "ρ", "Effective share of a plate", "(0, 1]"),
    *(stress(f"f_cr_{e}", f"f_cr,{e}", f"Buckling stress of the flat of {name}") for e, name in ELEMENTS.items()),
    *_at_stress("", "", ""),
    *_at_stress("_D", ",D", ", at the distortional strength"),
    ratio("S", "S", "Reference slenderness of a lipped flange"),
    ratio("w_tS", "s", "Flange slenderness w/t over S"),
    ratio("D_w", "δ", "Lip over flat flange, D/w"),
    Variable("I_a", "mm^4", "I_a", "Second moment that the lip needs", "[0, inf)"),
    Variable("I_s", "mm^4", "I_s", "Second moment of the lip", "[0, inf)"),
    ratio("R_I", "R_I", "Adequacy of the lip", "[0, 1]"),
    ratio("n_f", "n", "Exponent for the lip's adequacy", "(0, 1]"),
    ratio("k_a", "k_a", "Buckling coefficient with an adequate lip", "[0.43, 4]"),
    ratio("k_f", "k", "Buckling coefficient of a flange", "[0.43, 4]"),
    size("w_se", "d_s", "Effective width of a lip", "[0, 3000]"),
    size("w_se_D", "d_s,D", "Effective width of a lip, at the distortional strength", "[0, 3000]"),
    load("P_n_ewm", "P_n,EWM", "Nominal strength by effective width"),
    *(load(f"P_n_{a}{n}", f"P_n,{a}{n}", f"Nominal strength by method {a}{n}") for a in "BCD" for n in "123"),
    load("P_n_A2", "P_n,A2", "Nominal strength by method A2"),
)
