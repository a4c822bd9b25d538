"""Seams with poles, gaps, steps and limits of the form 0/0, and every function of the language."""

import math

import pytest
import sympy

import clauses
from clauses import Clause, InputError, Variable, cases
from clauses.core.clause import Jump
from clauses.core.table import Table
from clauses.proofs.budget import Undecided, bounded


def check(formula, x="[-1, 1]", y="[0, 1]", result=None, **options):
    variables = [Variable("x", range=x), Variable("y", range=y), Variable("n", range="[0, 9]", whole=True)]
    variables.append(Variable("curve", choices=["a", "b"]))
    formula = cases(*formula) if isinstance(formula, list) else formula
    clause = Clause(result or Variable("f"), formula, cites=["Test"], variables=variables, **options)
    return clauses.continuity(clause, methods=False).clauses[0]


def verdicts(found):
    return [(str(seam.at), seam.verdict) for seam in found.seams]


def either(left, condition, right):
    return [(left, condition), (right, "otherwise")]


def test_a_power_jumps_where_it_is_zero_to_the_zero():
    (seam,) = check("y**max(x, 0)").seams
    assert (str(seam.at), seam.verdict, seam.left, seam.right, seam.where) == ("x = 0", "jump", 1, 0, {"y": 0})
    assert check("y**max(x, 0)", y="(0, 1]").ok


@pytest.mark.parametrize("domain", ["abs(x) > 0", "x != 0", "x**2 > 0", "x < 0 or x > 0", "1 - cos(x) > 0"])
@pytest.mark.parametrize("formula", ["abs(x)/x", "x/sqrt(x**2)", "2/pi*atan(1/x)"])
def test_a_jump_across_a_gap_in_the_domain(formula, domain):
    found = check(formula, domain=[domain])
    assert not found.ok and "continuous" not in [seam.verdict for seam in found.seams]
    if "cos" not in domain:
        assert [(str(x.at), x.verdict, x.left, x.right) for x in found.seams] == [("x = 0", "jump", -1, 1)]


def test_a_pole_at_one_point_of_a_seam():
    (seam,) = check(either("1", "x <= 0", "1 + x/(x**2 + (y - 1)**2)")).seams
    assert (seam.verdict, seam.left, seam.right, seam.where) == ("jump", 1, math.inf, {"y": 1})
    assert check(either("1", "x <= 0", "1 + x/(x**2 + (y - 1)**2)"), y="[0, 1)").ok


@pytest.mark.parametrize(
    ("left", "condition", "right", "y"),
    [
        ("sin(x)", "x <= pi/6", "0.5", "[0, 1]"),
        ("sqrt(y**2)", "x <= 0", "abs(y)", "[-1, 1]"),
        ("1", "x <= 0", "sin(x)/x", "[0, 1]"),
        ("x", "x**3 <= y**3", "y", "[0, 1]"),
        ("x", "x**3 <= y**3", "y", "[-1, 1]"),
        ("y", "x <= 0", "y*(exp(x) - 1)/x", "[0, 1]"),
        ("1", "x <= y", "sin(x - y)/(x - y)", "[0, 1]"),
        ("2*y", "x <= y", "(x**2 - y**2)/(x - y)", "[0, 1]"),
        ("0", "x <= 0", "x*log(x)", "[0, 1]"),
        ("1", "x <= 0", "x**x", "[0, 1]"),
        ("1", "x == 0", "sin(x)/x", "[0, 1]"),
        ("1", "x <= 0", "sin(y)**2 + cos(y)**2", "[0, 1]"),
        ("1", "x <= 0", "cosh(y)**2 - sinh(y)**2 + tanh(x) + asinh(x)", "[0, 1]"),
        ("asin(x)", "x <= 0.5", "acos(x)/2", "[0, 1]"),
        ("log10(200*x)", "x >= 0.5", "2 + atanh(y/2)*(x - 0.5)", "[0, 1]"),
        ("x**2 + y**2", "x**2 + y**2 <= 0.25", "0.25", "[0, 1]"),
        ("exp(x)", "exp(x) + x <= 2", "2 - x", "[0, 1]"),
        ("min(x, y)", "x <= 0.5", "min(0.5, y)", "[0, 1]"),
        ("0", "x <= 0 or y <= 0.5", "x*(y - 0.5)", "[0, 1]"),
        ("floor(n/2)", "x <= 0", "floor(n/2) + x", "[0, 1]"),
    ],
)
def test_continuous(left, condition, right, y):
    found = check(either(left, condition, right), y=y)
    assert found.ok and {seam.verdict for seam in found.seams} == {"continuous"}, found


@pytest.mark.parametrize(
    ("left", "condition", "right"),
    [
        ("0", "x <= 0", "x/(x + y)"),
        ("0", "x <= 0", "x*y/(x**2 + y**2)"),
        ("1", "x <= 0", "y**x"),
        ("0", "x == 0", "sin(x)/x"),
        ("pi/2", "x <= 0", "atan(y/x)"),
        ("0", "x**2 <= 0", "1"),
        ("0", "x <= 0 or y <= 0.5", "x"),
        ("0", "x <= 0", "n"),
        ("0", 'x <= 0 and curve == "b"', "x + 1"),
    ],
)
def test_jumps(left, condition, right):
    found = check(either(left, condition, right))
    assert found.jumps and not found.undecided, found


def test_a_condition_can_change_at_its_own_pole():
    found = check(either("0", "1/x > 2", "x - 0.5"), domain=["x != 0"])
    assert sorted(verdicts(found)) == [("x = 0", "jump"), ("x = 0.5", "continuous")]


def test_each_step_of_floor_and_ceil_is_a_jump():
    steps = [(seam.at.value, seam.left, seam.right) for seam in check("floor(x)", x="[0.5, 3]").jumps]
    assert steps == [(1, 0, 1), (2, 1, 2), (3, 2, 3)]
    assert [(x.at.value, x.left, x.right) for x in check("ceil(2*x)", x="(0, 1]").jumps] == [(0.5, 1, 2)]


def test_steps_may_cancel():
    found = check("floor(x) + (x - floor(x))**2", x="[0, 2.5]")
    assert verdicts(found) == [("x = 1", "continuous"), ("x = 2", "continuous")]


def test_endless_steps_do_not_pass_unless_the_result_is_a_count():
    found = check("floor(x)", x="[0, inf)")
    assert found.jumps and found.undecided
    far = check(either("0", "x <= 0", "max(floor(y) - 99, 0)"), y="[0, inf)")
    assert {seam.verdict for seam in far.seams} == {"undecided"}
    assert not check("floor(x) + (x - floor(x))**2", x="[0, inf)").ok
    assert check("floor(x)", x="[0, inf)", result=Variable("count", whole=True)).ok


def test_atan2_jumps_across_its_cut():
    (seam,) = check("atan2(y, x)", x="[-2, -1]", y="[-1, 1]").seams
    assert (str(seam.at), seam.verdict, seam.left, seam.right) == ("y = 0", "jump", -math.pi, math.pi)
    assert check("atan2(y, x)", x="[1, 2]", y="[-1, 1]").ok and check("atan2(y, x)", y="[-1, 1]").failures


@pytest.mark.parametrize("formula", ["asin(2*x)", "acos(x + y)", "atanh(x)", "acosh(y)", "log10(y)", "y**abs(x)"])
def test_the_wider_functions_can_fail(formula):
    assert check(formula).failures


def test_a_table_is_continuous_at_its_rows():
    found = check(Table("x", [[-1, 3], [0, 1], [0.5, 2], [1, 2]]))
    assert found.ok and verdicts(found) == [("x = 0", "continuous"), ("x = 0.5", "continuous")]
    grid = check(Table(["x", "y"], [[x, y, x * x + 3 * x * y] for x in (-1, 0, 1) for y in (0, 0.5, 1)]))
    assert grid.ok and sorted(map(str, (seam.at for seam in grid.seams))) == 2 * ["x = 0"] + 2 * ["y = 0.5"]


def test_a_lookup_and_a_verdict_have_no_seams():
    for formula in (Table("curve", [["a", 1], ["b", 2]]), Table("x", [[0, 1], [1, 2]], interpolate=False), "x <= y"):
        found = check(formula)
        assert found.ok and not found.seams


def test_a_jump_at_one_point_can_be_declared_and_hides_no_other():
    declared = {"x": "[0, 1]", "jumps": [Jump("x", 0, math.inf)]}
    assert check(either("x/y", "x < y", "1"), **declared).ok
    assert not check(either("x/y", "x < y", "1 + y"), **declared).ok


def test_no_member_reaches_the_jump_of_R_I():
    """I_s is zero only for a lip with no flat, and such a section is refused."""
    member = {"shape": "lipped-channel", "b_w": "60 mm", "b_f": "25 mm", "t": "2 mm", "r_i": "3 mm", "f_y": "300 MPa"}
    assert clauses.solve("I_s", **member, b_s="5 mm").value.magnitude == 0
    with pytest.raises(InputError, match="swallows the lip"):
        clauses.solve("A_e", **member, b_s="5 mm", P_G="500 kN")
    with pytest.raises(InputError, match="w_s"):
        clauses.solve("f_cr_s", w_s="0 mm", t="2 mm", E="200 GPa")


def test_the_bound_stops_work_that_catches_everything_and_a_single_huge_power():
    def stubborn():
        try:
            sympy.expand(sum(sympy.symbols("a:f")) ** 60)
        except BaseException:
            sympy.expand(sum(sympy.symbols("a:f")) ** 61)

    for work in (stubborn, lambda: sympy.Integer(9) ** 9**9):
        with pytest.raises(Undecided, match="bound"):
            bounded(work, 20_000)
