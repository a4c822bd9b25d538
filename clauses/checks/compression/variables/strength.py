"""Strength curves and the design check."""

from clauses.core.variable import Variable
from clauses.steel.kinds import load, ratio, slenderness

_TENSION = "Compression is positive. Give a tension as T_u."


def _after_global(key: str, name: str) -> tuple[Variable, ...]:
    """What takes a flexural-torsional curve on to a member's strength."""
    return (
        load(f"P_nG_{key}", f"P_nG,{name}", f"Global strength by {name}"),
        slenderness(f"lambda_L_{key}", f"λ_L,{name}", f"Local slenderness at the {name} strength"),
        load(f"P_nL_{key}", f"P_nL,{name}", f"Local-global strength by {name}"),
        load(f"P_n_{key}", f"P_n{name},min", f"Nominal strength by {name}"),
    )


VARIABLES = (
    # Direct Strength Method
    load("P_y", "P_y", "Squash load"),
    slenderness("lambda_G", "λ_G", "Global slenderness"),
    ratio("chi_n", "χ_n", "Global reduction factor", "(0, 1]"),
    load("P_nG", "P_nG", "Global strength"),
    slenderness("lambda_LG", "λ_LG", "Local slenderness at the global strength"),
    load("P_nLG", "P_nLG", "Local-global strength"),
    slenderness("lambda_L", "λ_L,yield", "Local slenderness at the squash load"),
    load("P_nL", "P_nL,yield", "Local strength"),
    slenderness("lambda_D", "λ_D", "Distortional slenderness"),
    load("P_nD", "P_nD", "Distortional strength"),
    load("P_nDSM", "P_nDSM", "Nominal strength by DSM"),
    # Local-distortional interaction
    ratio("R_DL", "R", "Ratio of distortional to local slenderness", "[0, inf)"),
    slenderness("lambda_maxLD", "λ_maxLD", "Greater of the local and distortional slenderness"),
    ratio("a_LD", "a_LD", "Coefficient of the LD curve", "(0, 0.25]"),
    ratio("b_LD", "b_LD", "Exponent of the LD curve", "[0.5, 2]"),
    ratio("lambda_limLD", "λ_limLD", "Slenderness where the LD plateau ends"),
    load("P_nLD", "P_nLD", "Local-distortional strength"),
    load("P_n_ld", "P_nLD,min", "Nominal strength by LD"),
    # Generalized DSM
    ratio("c_LDG", "c_LDG", "Base of the inelastic global curve", "(0, 1)"),
    ratio("d_LDG", "d_LDG", "Exponent of the inelastic global curve", "[1, 4]"),
    ratio("e_LDG", "e_LDG", "Coefficient of the elastic global curve", "(0, 2]"),
    ratio("f_LDG", "f_LDG", "Exponent of the elastic global curve", "[1, 4]"),
    ratio("chi_m", "χ_m", "Modified global reduction factor", "(0, 1]"),
    ratio("mu", "μ", "Ratio of the two global reduction factors", "[1, inf)"),
    slenderness("lambda_LDG", "λ_LDG", "Slenderness of the three modes together"),
    ratio("lambda_limLDG", "λ_limLDG", "Slenderness where the GDSM plateau ends"),
    load("P_nLDG", "P_nLDG", "Nominal strength by GDSM"),
    # Flexural-torsional and global-global interaction
    ratio("beta_FT", "β_FT", "Section parameter for flexural-torsional buckling", "[1, inf)"),
    slenderness("lambda_FT", "λ_FT", "Flexural-torsional slenderness"),
    ratio("b_FT", "b_FT", "Exponent of the FT curve", "(0, 2]"),
    ratio("a_FT", "a_FT", "Coefficient of the FT curve", "(0, 1]"),
    load("P_nFT", "P_nFT", "Flexural-torsional strength"),
    ratio("R_G", "R_G", "Ratio of the two global buckling loads"),
    ratio("c_FTG", "c_FT-G", "Interaction term of the FT-G exponent"),
    ratio("b_FTG", "b_FT-G", "Exponent of the FT-G curve", "(0, 2]"),
    ratio("a_FTG", "a_FT-G", "Coefficient of the FT-G curve", "(0, 1]"),
    load("P_nFTG", "P_nFT-G", "Strength with global-global interaction"),
    slenderness("lambda_Fm", "λ_Fm", "Minor-axis flexural slenderness"),
    ratio("chi_Fm", "χ_Fm", "Reduction factor for minor-axis flexure", "(0, 1]"),
    load("P_nFm", "P_nFm", "Minor-axis flexural strength"),
    *_after_global("ft", "FT"),
    *_after_global("ftg", "FT-G"),
    # Schafer's interactions
    slenderness("lambda_DE", "λ_D+E", "Distortional slenderness at the global strength"),
    load("P_nDE", "P_n,D+E", "Distortional-global strength"),
    slenderness("lambda_LatD", "λ_L+D", "Local slenderness at the distortional strength"),
    load("P_nLatD", "P_n,L+D", "Local strength at the distortional strength"),
    # The check
    load("P_n", "P_n", "Nominal strength"),
    load("P_n_capped", "P_n,design", "Nominal strength, at most the code's DSM"),
    ratio("to_dsm", "η_DSM", "Ratio to the code's DSM"),
    ratio("resistance_factor", "φ_c", "Resistance factor", "[0.1, 1]"),
    ratio("safety_factor", "Ω_c", "Safety factor", "[1, 10]"),
    load("available", "P_a", "Available strength"),
    Variable("demand", "kN", "P", "Required strength", "[0, 1e7]", advice=_TENSION),
    ratio("utilisation", "u", "Utilisation", "[0, inf)"),
)
