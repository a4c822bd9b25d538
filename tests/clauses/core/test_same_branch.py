"""An element of an array takes the branch that it takes by itself."""

import math

import numpy as np
import pytest

from clauses import Clause, Variable, cases

SIZES = [Variable(name, "mm") for name in "abc"]


def chosen(condition):
    return Clause(Variable("y", ""), cases(("1", condition), ("2", "otherwise")), variables=SIZES, cites=["A test"])


@pytest.mark.parametrize(
    ("condition", "values", "branch"),
    [
        ("a - b - c >= 0", (0.3, 0.1, 0.2), 1),
        ("b + c - a > 0", (0.3, 0.1, 0.2), 2),
        ("-b - c + a < 0", (0.3, 0.1, 0.2), 2),
        ("a - b - c >= 0", (0.3, 0.1, 0.2001), 2),
        ("a + b < c", (1.0, 1.0, math.inf), 1),
        ("a + b >= c", (1.0, 1.0, math.inf), 2),
    ],
)
def test_rounding_and_infinity_turn_no_branch(condition, values, branch):
    clause, alone = chosen(condition), dict(zip("abc", values, strict=True))
    assert clause.apply(alone, {}).value == branch
    for arrays in ("a", "b", "c", "abc"):
        among = {name: np.array([value, 7.0]) if name in arrays else value for name, value in alone.items()}
        assert clause.apply(among, {}).value[0] == branch
