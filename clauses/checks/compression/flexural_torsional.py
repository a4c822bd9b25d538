"""Fixed-ended channels that buckle by flexure and twist (FT), and their interaction with minor-axis flexure (FT-G)."""

from clauses.checks.compression import dsm
from clauses.checks.compression.define import applied, clause, limit
from clauses.core.clause import Clause, Jump, cases
from clauses.core.limit import Limit
from clauses.core.rule import When
from clauses.steel.sources import CERQUEIRA, SAFETY_RULE

_BEYOND = "This goes beyond the paper, whose columns failed by flexure and twist alone."
_LEAST_C = "0.71"
_PAPER = CERQUEIRA.at()

_SHARED_LIMITS = (
    limit("Plain or lipped channel", None, _PAPER, choice=("shape", ("channel", "lipped-channel"))),
    limit("Symmetric about the major axis", "I_x >= I_y", _PAPER),
    limit("Fixed at both ends", None, _PAPER, choice=("ends", ("fixed",))),
    limit("No end is free to rotate", "max(K_x, K_y, K_t) <= 0.5", _PAPER, when=When(given=("K", "K_x", "K_y", "K_t"))),
    limit(
        "No brace between the ends",
        "min(L_x, L_y, L_t) >= max(L_x, L_y, L_t)",
        _PAPER,
        when=When(given=("L_x", "L_y", "L_t")),
    ),
    limit("Slenderness within the study", "lambda_FT <= 3.8", _PAPER),
    limit("Section within the study", "beta_FT >= 2.59", _PAPER),
)


def _limits(title: str, condition: str) -> tuple[Limit, ...]:
    return (*_SHARED_LIMITS, limit(title, condition, _PAPER))


FT_LIMITS = _limits("Minor-axis flexure is remote", "R_G >= 1.49")
FTG_LIMITS = _limits("Flexural-torsional buckling comes first", "R_G >= 1")

_coefficient = clause("ft.a_FT", "0.39 * 1.5**b_FT", CERQUEIRA.eq("4"))

_curve = clause(
    "ft.P_nFT",
    cases(("P_y * 0.658**(lambda_FT**2)", "lambda_FT <= 1.5"), ("P_y * a_FT/lambda_FT**b_FT", "lambda_FT > 1.5")),
    CERQUEIRA.eq("3"),
    jumps=[Jump("lambda_FT", 1.5, 1.297508e-4)],
    limits=FT_LIMITS,
)


def _to_member(key: str, curve: str) -> tuple[Clause, ...]:
    """The clauses that limit `curve` by minor-axis, local and distortional buckling, which its paper leaves out."""
    limiting, slenderness, local = f"P_nG_{key}", f"lambda_L_{key}", f"P_nL_{key}"
    return (
        clause(f"{key}.{limiting}", f"min({curve}, P_nFm)", SAFETY_RULE, note=_BEYOND),
        applied(f"{key}.{slenderness}", dsm.local_slenderness, {"P_nG": limiting}),
        applied(f"{key}.{local}", dsm.local_curve, {"P_nG": limiting, "lambda_LG": slenderness}, note=_BEYOND),
        clause(f"{key}.P_n_{key}", f"min({local}, P_nD)", SAFETY_RULE, note=_BEYOND),
    )


_MEMBER = (*_to_member("ft", "P_nFT"), *_to_member("ftg", "P_nFTG"))

LOCAL_CURVES = tuple(rule for rule in _MEMBER if rule.origin and rule.origin[0] == dsm.local_curve.id)
"""These apply the code's local curve, so an edition that has another one replaces them too."""

RULES = (
    clause("ft.beta_FT", "(I_major + C_w/A)/I_minor", CERQUEIRA.eq("2")),
    applied("ft.lambda_FT", dsm.global_slenderness, {"P_G": "P_FT"}, CERQUEIRA.at("Eq. 3, 5")),
    clause("ft.b_FT", f"min(0.06*beta_FT + {_LEAST_C}, 2.0)", CERQUEIRA.eq("4")),
    _coefficient,
    _curve,
    clause("ftg.R_G", "P_Fm/P_FT", CERQUEIRA.at("§1"), excluded=("inf", "P_Fm >= inf")),
    clause(
        "ftg.c_FTG",
        f"max(-19.5*R_G**3 + 73.6*R_G**2 - 94.1*R_G + 42, {_LEAST_C})",
        CERQUEIRA.eq("8"),
        excluded=(_LEAST_C, "R_G >= inf"),
    ),
    clause("ftg.b_FTG", "min(0.06*beta_FT + c_FTG, 2.0)", CERQUEIRA.eq("7")),
    applied("ftg.a_FTG", _coefficient, {"b_FT": "b_FTG"}, CERQUEIRA.eq("6")),
    applied("ftg.P_nFTG", _curve, {"a_FT": "a_FTG", "b_FT": "b_FTG"}, CERQUEIRA.eq("5"), limits=FTG_LIMITS),
    applied("ft.lambda_Fm", dsm.global_slenderness, {"P_G": "P_Fm"}),
    applied("ft.chi_Fm", dsm.global_curve, {"lambda_G": "lambda_Fm"}),
    applied("ft.P_nFm", dsm.global_strength, {"chi_n": "chi_Fm"}, note=_BEYOND),
    *_MEMBER,
)
