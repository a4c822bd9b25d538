"""Clauses whose seams can be worked out by hand."""

import math
from concurrent.futures import ThreadPoolExecutor

import pytest
import sympy

import clauses
from clauses import Clause, InputError, Variable, cases
from clauses.core.clause import Jump
from clauses.core.text import python_text
from clauses.proofs import budget, clause_check
from clauses.variables import VARIABLES

ANY = "(-inf, inf)"


def check(*branches, x=ANY, z="(0, inf)", **options):
    variables = [Variable("x", range=x), Variable("z", range=z), Variable("n", range="[0, inf)", whole=True)]
    formula = branches[0] if isinstance(branches[0], str) else cases(*branches)
    return clauses.continuity(Clause(Variable("y"), formula, cites=["Test"], variables=variables, **options))["y"]


def printed(name, formula):
    return Clause(VARIABLES[name], formula, cites=["As printed"], variables=VARIABLES)


def verdicts(found):
    return [(str(seam.at), seam.verdict) for seam in found.seams]


def test_matsubaras_5g_as_printed_overlaps():
    branches = cases(("2.00", "R_DL < 0.55"), ("-0.59*R_DL + 2.32", "0.45 <= R_DL <= 1.65"), ("1.35", "R_DL > 1.65"))
    found = clauses.continuity(printed("f_LDG", branches), methods=False)["f_LDG"]
    (overlap,) = found.overlaps
    assert overlap.branches == (1, 2)
    assert set(map(python_text, overlap.conditions)) == {"R_DL >= 0.45", "R_DL < 0.55"}
    assert 0.45 <= overlap.example["R_DL"] < 0.55
    assert not found.gaps and not found.ok


@pytest.mark.slow
def test_matsubaras_4a_with_its_cube_root_jumps():
    limit = printed("lambda_limLD", "(0.5 + sqrt(0.25 - a_LD))**(1/3)")
    found = clauses.continuity(limit, "ld.P_nLD", methods=False)["P_nLD"]
    (seam,) = found.seams
    # Worst where a = 0.15 and b is least, at R = 0.45.
    power = (0.5 + math.sqrt(0.1)) ** (0.79935 / 3)
    assert seam.verdict == "jump" and not found.ok
    worst = max(
        ((1 - a / p) / p - 1 for r in range(3001) for a, b in [a_and_b(r / 2000)] for p in [cube_root(a) ** b]), key=abs
    )
    assert seam.relative == pytest.approx(worst, rel=1e-3) and abs(seam.relative) >= abs(worst) * (1 - 1e-9)
    assert seam.spread.low <= (1 - 0.15 / power) / power - 1 <= seam.spread.high


def a_and_b(r):
    a = 0.15 if r < 0.8 else 0.4 * r - 0.17 if r <= 1.05 else 0.25
    return a, 0.8 if r < 0.45 else -2.26 * r**2 + 4.06 * r - 0.57 if r <= 1.05 else 1.2


def cube_root(a):
    return (0.5 + math.sqrt(max(0.25 - a, 0))) ** (1 / 3)


def test_a_root_is_not_real_once_its_coefficient_leaves_its_range():
    steeper = printed("a_LD", cases(("0.15", "R_DL < 0.80"), ("0.40*R_DL - 0.17", "R_DL >= 0.80")))
    (failure,) = clauses.continuity(steeper, "ld.lambda_limLD", methods=False)["lambda_limLD"].failures
    assert python_text(failure.operation) == "sqrt(0.25 - a_LD)" and failure.example["R_DL"] > 1.05


@pytest.mark.slow
def test_gdsm_jumps_where_chi_m_falls_below_chi_n():
    fixed = {"c_LDG": "0.6", "d_LDG": "2", "e_LDG": "0.88", "f_LDG": "2", "a_LD": "0.15", "b_LD": "0.8"}
    found = clauses.continuity(*map(printed, fixed, fixed.values()), "gdsm.P_nLDG", methods=False)["P_nLDG"]
    assert found.seams[0].verdict == "jump"
    assert found.seams[0].relative <= (0.6 / 0.658) ** 2.25 - 1 + 1e-9


@pytest.mark.parametrize("size", ["1e-12", "1e-40"])
def test_a_tiny_jump_is_caught(size):
    found = check(("x**0.8", "x <= 2"), (f"2**0.8*(1 + {size})", "x > 2"), x="(0, inf)")
    assert verdicts(found) == [("x = 2", "jump")] and not found.ok
    assert found.seams[0].relative == pytest.approx(float(size), rel=1e-9, abs=0)


def test_a_jump_that_sampling_would_miss_is_found():
    seam = check(("1", "x <= 1"), ("1 + max(0, 1e-9 - abs(z - 0.123456))", "x > 1")).seams[0]
    assert (seam.verdict, seam.relative, seam.where) == ("jump", pytest.approx(1e-9, abs=1e-17), {"z": 0.123456})


def test_the_worst_case_may_lie_inside_the_range():
    seam = check(("1", "x <= 1"), ("1 + z*(1 - z)", "x > 1"), z="[0, 1]").seams[0]
    assert (seam.relative, seam.where, seam.spread.low, seam.spread.proved) == (0.25, {"z": 0.5}, 0, True)


def test_an_unbounded_jump_is_not_given_a_proved_range():
    seam = check(("1", "x <= 1"), ("1 + z", "x > 1")).seams[0]
    assert seam.verdict == "jump" and not seam.spread.proved


@pytest.mark.parametrize(
    ("branches", "expected"),
    [
        ([("1", "abs(x) <= 1"), ("x", "abs(x) > 1")], [("x = -1", "jump"), ("x = 1", "continuous")]),
        ([("x**2", "x**2 <= 2"), ("2", "x**2 > 2")], [("x = -sqrt(2)", "continuous"), ("x = sqrt(2)", "continuous")]),
        ([("x**3 + x", "x**3 + x <= 1"), ("1", "x**3 + x > 1")], [("x = 0.6823278038", "continuous")]),
        ([("x", "x**3 + x <= 1"), ("1", "x**3 + x > 1")], [("x = 0.6823278038", "jump")]),
        ([("1", "x*z <= 1"), ("1/(x*z)", "x > 1/z")], [("x = 1/z", "continuous")]),
        ([("1", "x < 1"), ("2", "1 <= x <= 1"), ("1", "x > 1")], [("x = 1", "jump"), ("x = 1", "jump")]),
        (
            [("1", "x <= 1 and z <= 2"), ("2", "x > 1 and z <= 2"), ("z - 1", "z > 2")],
            [("x = 1", "jump"), ("z = 2", "continuous"), ("z = 2", "jump")],
        ),
        ([("1", "n <= 2"), ("2", "n >= 3")], []),
    ],
)
def test_seams_of_any_shape(branches, expected):
    found = check(*branches)
    assert verdicts(found) == expected and not found.flaws


@pytest.mark.parametrize("right", ["1/x", "0**x", "x/x*2", "1 + sqrt(x - 1)*0", "1 + sin(1/x)", "1 + log(x)"])
def test_what_is_not_continuous_is_not_called_so(right):
    found = check(("1", "x <= 0"), (right, "x > 0"))
    assert "continuous" not in [seam.verdict for seam in found.seams] and not found.ok


def test_a_kink_under_a_division_by_zero_is_a_jump_and_a_failure():
    found = check("x/abs(x)")
    assert verdicts(found) == [("x = 0", "jump")] and [flaw.example for flaw in found.failures] == [{"x": 0}]


def test_an_upstream_jump_on_the_same_seam_is_not_hidden():
    branches = cases(("0.658**(lambda_G**2)", "lambda_G <= 1.5"), ("chi_n", "lambda_G > 1.5"))
    clause = Clause(Variable("y"), branches, cites=["Test"], variables=VARIABLES)
    assert verdicts(clauses.continuity(clause, methods=False)["y"]) == [("lambda_G = 1.5", "jump")]


def test_a_variable_of_ones_own_does_not_take_the_librarys_clause():
    branches = cases(("a_LD", "R_DL <= 2"), ("0.25", "R_DL > 2"))
    ours = Clause(Variable("y"), branches, cites=["Test"], variables=VARIABLES)
    theirs = Clause(Variable("y"), branches, cites=["Test"], variables=[Variable("a_LD"), Variable("R_DL")])
    assert [clauses.continuity(c, methods=False)["y"].seams[0].verdict for c in (ours, theirs)] == [
        "continuous",
        "jump",
    ]


@pytest.mark.parametrize(
    ("branches", "example"),
    [
        ([("1", "x < 1"), ("1", "x > 1")], {"x": 1}),
        ([("1", "x < 2*z"), ("1", "x > 2*z")], {"x": 2, "z": 1}),
        ([("1", "n <= 2"), ("2", "n >= 4")], {"n": 3}),
    ],
)
def test_gaps(branches, example):
    found = check(*branches)
    assert [gap.example for gap in found.gaps] == [example] and not found.ok


def test_a_domain_closes_a_gap():
    assert check(("1", "x <= 1"), domain=["x <= 1"]).ok and check(("1", "x <= 1")).gaps


@pytest.mark.parametrize(
    ("formula", "fails"),
    [
        ("1/(x - 0.5)", lambda x: x == 0.5),
        ("1/(x**3 + x - 1)", lambda x: abs(x**3 + x - 1) < 1e-15),
        ("sqrt(x**2 - 2.0001*x + 1.0001)", lambda x: 1 < x < 1.0001),
        ("log(x)", lambda x: x == 0),
        ("tan(x)", lambda x: x == pytest.approx(math.pi / 2)),
        ("(x - 1)**z", lambda x, z: x < 1 and z != round(z)),
    ],
)
def test_operations_that_can_fail(formula, fails):
    found = check(formula, x="[0, 2]")
    assert [fails(**failure.example) for failure in found.failures] == [True] and not found.ok


@pytest.mark.parametrize(("plateau", "real"), [("0.2", True), ("1.2", False)])
def test_the_root_in_perrys_formula(plateau, real):
    """Φ − λ = ((1 − λ)² + α(λ − plateau))/2, which is negative at λ = 1 if the plateau ends beyond it."""
    known = [Variable("x", range="[0, inf)"), Variable("a", range="[0.13, 0.76]"), phi := Variable("Phi")]
    upstream = Clause(phi, f"0.5*(1 + a*(x - {plateau}) + x**2)", cites=["Test"], variables=known)
    root = Clause(Variable("y"), "sqrt(Phi**2 - x**2)", cites=["Test"], variables=known)
    assert clauses.continuity(upstream, root, methods=False).ok == real


def test_slopes():
    smooth, kinked = (check(("x**2", "x <= 1"), (right, "x > 1")).seams[0].slope for right in ("2*x - 1", "3*x - 2"))
    assert (smooth.changes, kinked.changes, kinked.left, kinked.right) == (False, True, 2, 3)


@pytest.mark.parametrize(
    ("jump", "ok"),
    [
        (Jump("x", 1, 1 / 3), True),
        (Jump("x", 1, 0.3333333), True),
        (Jump("x", 1, 0.33333), False),
        (Jump("x", 1, -1 / 3), False),
        (Jump("x", 1.001, 1 / 3), False),
    ],
)
def test_a_declaration_must_match(jump, ok):
    found = check(("3", "x <= 1"), ("4", "x > 1"), jumps=[jump])
    assert (found.ok, found.seams[0].declared, found.stale) == (ok, ok, () if ok else (jump,))


def test_a_declared_jump_that_is_not_there_fails():
    assert not check(("1", "x <= 1"), ("x", "x > 1"), jumps=[Jump("x", 1, 0.1)]).ok


def test_a_proof_ends_at_its_bound_in_any_thread(monkeypatch):
    monkeypatch.setattr(budget, "PROOF_STEPS", 200_000)
    left, right = "(2*z + n + pi)**20*(z + 1)**20", "(4*z**2 + 4*z*(n + pi) + (n + pi)**2)**10*(x + 1)**20"
    with ThreadPoolExecutor(1) as pool:
        (seam,) = pool.submit(check, (left, "x <= z"), (right, "x > z")).result().seams
    assert (seam.verdict, seam.reason) == ("undecided", "The proof reached its bound.")


def test_a_tower_of_powers_is_not_worked_out():
    assert verdicts(check(("1", "x <= 9"), ("9**(9**(9**x))", "x > 9"))) == [("x = 9", "undecided")]


def test_a_clause_that_runs_out_of_steps_does_not_pass(monkeypatch):
    assert check(("1", "x <= 1"), ("sqrt(x)", "x > 1")).ok
    for steps in (0, 30, 300):
        monkeypatch.setattr(clause_check, "CLAUSE_STEPS", steps)
        found = check(("1", "x <= 1"), ("sqrt(x)", "x > 1"))
        assert found.undecided and not found.ok


@pytest.mark.parametrize("wrong", ["dsm.chi", "f_y", 3, ["dsm.chi_n"]])
def test_what_is_no_clause_is_refused(wrong):
    with pytest.raises(InputError):
        clauses.continuity(wrong)


def test_what_is_computed_from_the_variable_of_a_seam_moves_with_it():
    # At x = 0.2, Phi is 0.52 for every alpha, and 1/(0.52 + sqrt(0.52² − 0.2²)) = 1.
    known = [
        Variable("x", range="[0, inf)"),
        Variable("alpha", range="[0.13, 0.76]"),
        Variable("Phi", range="(0, inf)"),
    ]
    phi = Clause(known[2], "0.5*(1 + alpha*(x - 0.2) + x**2)", cites=["Test"], variables=known)
    curve = cases(("1", "x <= 0.2"), ("1/(Phi + sqrt(Phi**2 - x**2))", "x > 0.2"))
    found = clauses.continuity(phi, Clause(Variable("y"), curve, cites=["Test"], variables=known))["y"]
    assert [seam.verdict for seam in found.seams] == ["continuous"]


def test_the_rounding_of_a_degree_is_no_jump():
    angle = Variable("x", "deg", range="[0, 90]")
    for value, verdict in (("0.5", "continuous"), ("0.51", "jump")):
        curve = cases(("sin(x)", "x <= 30*deg"), (value, "x > 30*deg"))
        found = clauses.continuity(Clause(Variable("y"), curve, cites=["Test"], variables=[angle]))["y"]
        assert [seam.verdict for seam in found.seams] == [verdict]


def test_a_common_divisor_of_huge_numbers_is_not_worked_out():
    a, b, c, d = sympy.symbols("a b c d")
    top, bottom = ((a * b * c * d) ** 300 + k * (a + b + c + d) for k in (2, 3))
    with pytest.raises(budget.Undecided):
        budget.bounded(lambda: sympy.cancel(top / bottom))
