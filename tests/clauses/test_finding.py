"""Finding the input that gives a result. Expected values are solved by hand."""

import math
import pickle

import numpy as np
import pytest

import coldcalc
from clauses.core.nodes import FUNCTIONS
from clauses.inverse.bounds import Bounds, clause_bounds
from clauses.inverse.sweep import where_accepted
from coldcalc import Clause, InputError, Variable, cases


def clause_of(formula, range="(-inf, inf)"):
    return Clause(Variable("y"), formula, cites=["Test"], variables=[Variable("x", range=range)])


def roots_of(formula, equal, range="(-inf, inf)", **inputs):
    return coldcalc.find("x", "y", equal, library=coldcalc.extend(clause_of(formula, range)), **inputs)


@pytest.mark.parametrize(
    ("formula", "equal", "expected"),
    [
        ("(x - 1)*(x - 2)*(x + 300)", 0, [-300, 1, 2]),
        ("x**2", 2, [-math.sqrt(2), math.sqrt(2)]),
        ("5 - (x - 1.234)**2", 5, [1.234]),
        ("(x - 1)*(x - 1.001)", 0, [1, 1.001]),
        ("sqrt(2 - x**2)", 0, [-math.sqrt(2), math.sqrt(2)]),
        ("1/(x - 3)", 4, [3.25]),
        ("1e6*(x**3 - 2)", 0, [2 ** (1 / 3)]),
        ("exp(-1e10*(x - 7.3)**2)", math.exp(-1), [7.3 - 1e-5, 7.3 + 1e-5]),
        (cases(("x", "x <= 2"), ("x - 1", "otherwise")), 1.5, [1.5, 2.5]),
        (cases(("x", "x <= 2"), ("x + 1", "otherwise")), 2, [2]),
        (cases(("x - 7.3", "7.3 < x < 7.30001"), ("1", "otherwise")), 5e-6, [7.300005]),
    ],
)
def test_every_root_is_found(formula, equal, expected):
    solutions = roots_of(formula, equal)
    assert [value.m for value in solutions.values] == pytest.approx(expected, rel=1e-7)
    assert solutions.intervals == []


def test_a_root_at_the_end_of_the_range_is_exact_and_can_be_pickled():
    assert pickle.loads(pickle.dumps(coldcalc.find("lambda_G", "chi_n", 1))).value.m == 0


def test_a_range_limits_the_search():
    solutions = roots_of("sin(x)", 0.5, x="0 to 7")
    assert [value.m for value in solutions.values] == pytest.approx([math.pi / 6, 5 * math.pi / 6, 13 * math.pi / 6])
    assert "More than one value of x" in solutions.warnings[0]
    with pytest.raises(InputError, match="more than one value"):
        solutions.value  # noqa: B018


def test_a_value_inside_a_jump_is_refused_with_the_jump():
    # GDSM's curve steps down at 1.5 for this ratio: c = 0.77, d = 2.11, e = 1.07 and f = 1.73.
    left, right = 0.77 ** (1.5**2.11), 1.07 / 1.5**1.73
    assert left > right
    with pytest.raises(InputError, match=rf"At 1.5 it jumps from {left:.6g} to {right:.6g}"):
        coldcalc.find("lambda_G", "chi_m", (left + right) / 2, R_DL=1)


def test_a_flat_result_gives_its_whole_interval():
    solutions = coldcalc.find("lambda_D", "P_nD", "100 kN", P_y="100 kN")
    # (1 - u/4) u peaks at 1 where u = 2, which is just beyond the plateau.
    assert [value.m for value in solutions.values] == pytest.approx([2 ** (-1 / 1.2)])
    [(low, high)] = solutions.intervals
    assert (low.m, high.m) == (0, 0.561)


def test_a_result_is_flat_where_the_input_cancels():
    # Beyond a slenderness of 1.5, P_nG = 0.877 P_G whatever P_y is.
    solutions = coldcalc.find("P_y", "P_nG", "43.85 kN", P_G="50 kN", P_y="10 kN to 1000 kN")
    [(low, high)] = solutions.intervals
    assert (low.m_as("kN"), high.m_as("kN")) == pytest.approx((2.25 * 50, 1000))
    assert solutions.roots.intervals[0].low_open
    [below] = solutions.values
    assert 0.658 ** (below.m_as("kN") / 50) * below.m_as("kN") == pytest.approx(43.85)


@pytest.mark.parametrize(
    ("formula", "ends"),
    [
        (cases(("2", "7.3001 < x < 7.3002"), ("x/x", "otherwise")), [1, 7.3001, 7.3002, 100]),
        (cases(("1", "x <= 7.31"), ("1", "x >= 7.4")), [1, 7.31, 7.4, 100]),
        ("max(1, 0.1*sqrt(7.31 - x))", [1, 7.31]),
    ],
)
def test_an_interval_ends_at_a_narrow_branch_a_gap_or_the_last_value(formula, ends):
    intervals = roots_of(formula, 1, "[1, 100]").intervals
    assert [end.m for interval in intervals for end in interval] == pytest.approx(ends, rel=1e-9)


def test_a_step_of_floor_is_an_interval_with_an_open_end():
    [flat] = roots_of("floor(x)", 3).roots.intervals
    assert (flat.low, flat.high, flat.low_open, flat.high_open) == (3, 4, False, True)


@pytest.mark.parametrize(
    ("formula", "equal", "range", "message"),
    [
        ("x**2", -1, "[-5, 5]", "no value from -5 to 5 gives y = -1. There it runs from about 0 to 25"),
        ("x", 0, "(0, 1]", "no value"),
        (cases(("x", "x < 2"), ("x + 1", "otherwise")), 2, "[0, 5]", "no value"),
        ("1 + exp(-x)", 1, "[0, inf)", "is not flat"),
        ("sin(x)", 0.5, "[0, 1000]", "over 50 times"),
    ],
)
def test_no_root_and_countless_roots_are_refused(formula, equal, range, message):
    with pytest.raises(InputError, match=message):
        roots_of(formula, equal, range)


@pytest.mark.parametrize(
    ("arguments", "inputs", "message"),
    [
        (("t", "A", "300 mm^2"), {"shape": "channel", "b_w": "100 mm", "b_f": "50 mm", "r_i": "2 mm"}, "solver"),
        (("P_L", "P_nG", "40 kN"), {"P_y": "99 kN", "P_G": "50 kN"}, "does not depend"),
        (("P_G", "P_nG", "40 kN"), {"P_y": "99 kN", "P_G": "50 kN"}, "is to be found"),
        (("P_G", "P_nG", "40 mm"), {"P_y": "99 kN"}, "equal: needs a force"),
        (("P_G", "P_nG", "40 kN"), {}, "missing"),
        (("P_GG", "P_nG", "40 kN"), {}, "no variable"),
    ],
)
def test_a_wrong_question_is_refused(arguments, inputs, message):
    with pytest.raises(InputError, match=message):
        coldcalc.find(*arguments, **inputs)


_TWO_ARGUMENTS = ("min", "max", "atan2")
_FORMULAS = [f"{name}(x, 1 - x)" if name in _TWO_ARGUMENTS else f"{name}(x)" for name in FUNCTIONS]


@pytest.mark.parametrize("formula", [*_FORMULAS, "x**3/(x - 1)", "x**-2", "x**1.5", "0.5**x", "x**x", "-x*(x + 1)"])
def test_bounds_hold_every_value(formula):
    clause, random = clause_of(formula), np.random.default_rng(1)
    low = random.uniform(-4, 4, 300)
    high = low + 10 ** random.uniform(-3, 1, 300)
    values = where_accepted(lambda x: clause.apply({"x": x}, {}).value, random.uniform(low, high))
    with np.errstate(all="ignore"):
        least, greatest = clause_bounds(clause, {"x": Bounds(low, high)})
    real = np.isfinite(values)
    assert real.sum() > 30
    assert ((least - 1e-12 <= values) & (values <= greatest + 1e-12))[real].all()
