"""Random piecewise clauses, whose verdicts are held against mpmath's values a hair from the seam."""

from itertools import product

import mpmath
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clauses
from clauses import Clause, Variable, cases
from clauses.proofs import budget, clause_check
from tests.clauses.proofs.precise import precisely

VARIABLES = [Variable("x", range="[-1, 1]"), Variable("y", range="[0, 1]")]
PLACES = ["0", "0.25", "0.3", "1"]
SEAMS = ["0", "0.4", "-1/3", "pi/8", "y/2", "0.25 - y/2", "y**2/2"]
CONDITIONS = ["x <= S", "x < S", "S >= x", "not x > S", "x**3 <= S**3", "exp(x) <= exp(S)"]
# U is the distance to the right of the seam, and V that from one point along it.
HARMLESS = ["0", "sin(U)/U - 1", "U*log(U)", "(exp(U) - 1)/U - 1", "U**U - 1", "sqrt(U)", "U**2/(U + V**2)"]
JUMPS = ["1e-9", "y/1000", "V**2", "max(0, 0.001 - abs(V))", "sin(U)/U", "floor(y + U) - floor(y)"]
POLES = ["1/U", "log(U)", "U/(U**2 + V**2)", "U/(U**3 + V**2)"]
POINTS = ["U/(U + V**2)", "U*V/(U**2 + V**2)", "(V**2)**U - 1", "U/(U + abs(V))", "exp(-V**2/U)", "U*y/(U + y)**2"]

FORMS = ["{} + {}", "({})*({})", "sin({}) - ({})", "({})/(2 + ({})**2)", "exp({})*({})", "max({}, {})"]
formulas = st.recursive(
    st.sampled_from(["x", "y", "2", "0.5"]),
    lambda parts: st.builds(str.format, st.sampled_from(FORMS), parts, parts),
    max_leaves=3,
)


def widest_step(left, right, seam):
    """Between the two sides, along straight and curved paths to several points of the seam."""
    with mpmath.workdps(200):
        hair, widest = mpmath.mpf("1e-60"), 0
        for place in map(mpmath.mpf, [*PLACES, "0.7"]):
            before = precisely(left, {"x": precisely(seam, {"y": place}) - hair, "y": place})
            for way, power in product((0, 1, -1), (1, 0.5)):
                if 0 <= (y := place + way * hair**power) <= 1:
                    widest = max(
                        widest, abs(precisely(right, {"x": precisely(seam, {"y": y}) + hair, "y": y}) - before)
                    )
        return widest


@pytest.mark.slow
@pytest.mark.parametrize("plants", [HARMLESS, JUMPS, POLES, POINTS], ids=["harmless", "jumps", "poles", "points"])
def test_no_jump_is_called_continuous_and_no_continuous_seam_a_jump(monkeypatch, plants):
    monkeypatch.setattr(budget, "PROOF_STEPS", 600_000)
    monkeypatch.setattr(clause_check, "CLAUSE_STEPS", 1_500_000)
    seen = []

    @settings(max_examples=8, derandomize=True, deadline=None, database=None)
    @given(formulas, formulas, *map(st.sampled_from, (plants, SEAMS, CONDITIONS, PLACES)))
    def holds(left, slope, plant, seam, condition, place):
        right = f"{left} + U*({slope}) + {plant}".replace("U", f"(x - ({seam}))").replace("V", f"(y - {place})")
        branches = cases((left, condition.replace("S", f"({seam})")), (right, "otherwise"))
        found = clauses.continuity(Clause(Variable("f"), branches, cites=["Test"], variables=VARIABLES), methods=False)
        (found,) = found.clauses
        proved = all(one.verdict == "continuous" for one in found.seams if one.kind == "branches") and found.seams
        broken = widest_step(left, right, seam) > 1e-20
        assert not (broken and (proved or found.ok))
        assert broken or not found.jumps or "floor" in plant
        seen.append("continuous" if proved else "jump" if found.jumps else "undecided")

    holds()
    assert seen.count("continuous" if plants is HARMLESS else "jump") > len(seen) / 3
