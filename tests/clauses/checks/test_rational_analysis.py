"""The warning for a user's curve that passes a column which the code's own check fails."""

import pytest

import coldcalc
from coldcalc import Clause, Proposal, Variable

LOADS = {"P_y": "100 kN", "P_L": "none", "P_D": "25 kN", "P_G": "100 kN"}
COLUMN = {**LOADS, "code": "AISI S100-16 LRFD", "methods": ["x"], "rational_analysis": True}
BY_DSM = 0.85 * (1 - 0.25 / 2**1.2) * 100 / 2**1.2
BY_CURVE = 0.80 * 65.8


def warnings_of(formula="P_nG", **inputs):
    variables = [coldcalc.variable(name) for name in ("P_nG", "P_nDSM")]
    curve = Clause(Variable("P_nX", "kN"), formula, cites=["Test"], variables=variables)
    library = coldcalc.extend(curve, Proposal("x", "P_nX", cite="Test", title="X", limits=["lambda_G <= 3"]))
    member = coldcalc.check(library=library, **{**COLUMN, **inputs})
    return [text for text in member.warnings if text.startswith("The code's own check fails")]


def test_it_gives_both_utilisations_and_the_ignored_modes():
    assert warnings_of(demand="50 kN") == [
        f"The code's own check fails: the utilisation is {50 / BY_DSM:.3f} by DSM, against {50 / BY_CURVE:.3f} by X. "
        "X ignores these buckling modes: distortional."
    ]
    assert warnings_of(demand="50 kN", P_L="90 kN")[0].endswith("modes: local; distortional.")


def test_a_curve_that_reads_every_mode_is_warned_of_too():
    [warning] = warnings_of("1.5*P_nDSM", demand="40 kN")
    assert "ignores" not in warning


@pytest.mark.parametrize(
    "inputs", [{}, {"demand": "30 kN"}, {"demand": "60 kN"}, {"demand": "50 kN", "rational_analysis": False}]
)
def test_there_is_none_where_the_verdicts_agree(inputs):
    assert warnings_of(**inputs) == []
