"""The note for a member that lies near a jump."""

import math

import numpy as np
import pytest

import clauses
from clauses import Clause, Variable, cases
from clauses.core.calculator import Calculator
from clauses.core.clause import Jump
from clauses.design.seams import near_seams
from clauses.library import Library


def notes(found):
    return [text for text in found.warnings if "jumps" in text]


def loads(lambda_G):
    """R = 0.54, and λ_maxLD = 1.5."""
    return {
        "P_y": "100 kN",
        "P_L": f"{100 / 1.5**2} kN",
        "P_D": f"{100 / 0.81**2} kN",
        "P_G": f"{100 / lambda_G**2} kN",
    }


def gdsm(chi_m):
    power = (1.5 * math.sqrt(chi_m)) ** (-2.26 * 0.54**2 + 4.06 * 0.54 - 0.57)
    return (1 - 0.15 / power) * chi_m / power


@pytest.mark.parametrize("lambda_G", [1.486, 1.5, 1.514])
def test_a_member_near_the_jump_of_chi_m_is_told_its_size(lambda_G):
    size = 1 - gdsm((0.35 * 0.54 + 0.72) / 1.5**2) / gdsm(0.678 ** (1.5**2.018))
    for found in (
        clauses.solve("P_nLDG", **loads(lambda_G)),
        clauses.check(code="AISI S100-16 LRFD", methods=["dsm", "gdsm"], **loads(lambda_G)),
    ):
        (note,) = notes(found)
        assert note.startswith("lambda_G is within 1% of 1.5,") and note.endswith(f"by {size:.1%}.")


@pytest.mark.parametrize(("variable", "lambda_G"), [("P_nLDG", 1.484), ("P_nLDG", 1.516), ("P_nDSM", 1.5)])
def test_no_note_further_away_or_for_a_small_jump(variable, lambda_G):
    assert notes(clauses.solve(variable, **loads(lambda_G))) == []


def test_a_member_that_cannot_cross_does_not_silence_the_others():
    x, z, y = Variable("x", "kN"), Variable("z"), Variable("y")
    branches = cases(("z", "x <= 2*kN"), ("2*z", "x > 2*kN"))
    clause = Clause(y, branches, cites=["Test"], variables=[x, z], domain=["y < 5"], jumps=[Jump("x", 2000, 1)])
    given = {"x": np.array([1995.0, 1995.0, 1000.0]), "z": np.array([1.0, 4.0, 1.0])}
    calculator = Calculator(Library(clause.variables, [clause], {}).route({}, given), given)
    calculator.need("y")
    (notice,) = near_seams(calculator, "y", "y")
    assert notice.where.tolist() == [True, False, False]
    assert notice.text(0).startswith("x is within 1% of 2 kN,") and notice.text(0).endswith("by 100.0%.")
