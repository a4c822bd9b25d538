"""Schafer's methods. "X+Y" is the curve of mode X with the strength in mode Y in place of the squash load."""

from clauses.checks.compression import dsm
from clauses.checks.compression.define import applied, clause
from clauses.steel.sources import SAME_CURVE, SCHAFER

OUR_READING = "The paper gives only the general rule for L+D. Applying the local curve at P_nD is our reading of it."


def terms(method: str) -> dict[str, str]:
    """The strengths that one of the methods A2 to D3 takes the least of, by failure mode."""
    by_width = method[0] == "A" or method[1] == "1"
    found = {"local-global": "P_ne" if by_width else "P_nLG"}
    found |= {"distortional": "P_nD"} if method[0] in "AB" else {"distortional-global": "P_nDE"}
    return found | ({"local-distortional": "P_ne_D" if by_width else "P_nLatD"} if method[0] == "D" else {})


METHODS = ("A2", *(letter + digit for letter in "BCD" for digit in "123"))
_D, _L = SCHAFER.eq("16").remarking(SAME_CURVE), SCHAFER.eq("19").remarking(SAME_CURVE)

RULES = (
    applied("schafer.lambda_DE", dsm.distortional_slenderness, {"P_y": "P_nG"}, _D),
    applied("schafer.P_nDE", dsm.distortional_curve, {"P_y": "P_nG", "lambda_D": "lambda_DE"}, _D),
    applied("schafer.lambda_LatD", dsm.local_slenderness, {"P_nG": "P_nD"}, _L),
    applied("schafer.P_nLatD", dsm.local_curve, {"P_nG": "P_nD", "lambda_LG": "lambda_LatD"}, _L),
    *(
        clause(
            f"schafer.P_n_{method}",
            f"min({', '.join(terms(method).values())})",
            SCHAFER.at(f"method {method}"),
            note=OUR_READING if method[0] == "D" else "",
        )
        for method in METHODS
    ),
)
