"""A sign, a doubtful point or a percentage that reaches a check through a function, a branch, a table or a clause."""

import pytest

from tests.sheets import errors, fence, lines, outcome

VALUES = lines("N_r = 100 kN", "M_r = 10 kN*m", "M = -18 kN*m", "V = -90 kN", "T = -5 °C")
VALUES += lines("ratio(n, m) = n/N_r + m/M_r", "same(x) = x")
VALUES += fence("table", "| zone | c |", "| edge | -1.8 |", "| field | 0.8 |", name="c_p")
VALUES += fence("table", "| z [m] | c |", "| 1 | -1.8 |", "| 3 | -1.2 |", name="c_z")
CLAUSES = b"""
format = 2

[variables]
M_a = { unit = "kN*m" }
M_b = { unit = "kN*m" }
u_ab = { unit = "" }
fits = { unit = "" }

[[clause]]
id = "own.u_ab"
variable = "u_ab"
formula = "M_a / M_b + 0.8"
cite = "Office manual"

[[clause]]
id = "own.fits"
variable = "fits"
formula = "M_a <= M_b"
cite = "Office manual"
"""
WITH_CLAUSES = '+++\nclauses = ["own.toml"]\n+++\n'


@pytest.mark.parametrize(
    ("above", "condition", "by_size"),
    [
        ([], "ratio(80 kN, -8 kN*m) <= 1", "of 1.6."),  # 0.8 + 0.8
        (["u = ratio(80 kN, -8 kN*m)"], "u <= 1", "of 1.6."),
        ([], "same(-18 kN*m) <= M_r", "of 1.8."),
        ([], 'c_p("edge") * 1 kPa <= 1 kPa', "of 1.8."),
        (["u = 2 + c_z(2 m)"], "u <= 1", "of 3.5."),  # 2 + 1.5
        ([], "0.5 + (-0.9 if N_r > 0 else 0.3) <= 1", "of 1.4."),
        (["R = M_r if V <= 0.5*N_r else 0.5*M_r"], "8 kN*m <= R", "of 1.6."),  # 90 kN halves it
        ([], "8 kN*m <= (0.5*M_r if V > 0.5*N_r else M_r) or N_r < 0", "it fails."),
        (['state = "OK" if M <= M_r else "NG"'], 'state == "OK"', "it fails."),
        (['state = "OK" if M <= M_r else "NG"', 'flag = 0 if state == "NG" else 1'], "flag == 1", "it fails."),
        (["u = u_ab(M_a = M, M_b = 30 kN*m)"], "u <= 1", "of 1.4."),  # 0.6 + 0.8
        ([], "u_ab(M_a = -18 kN*m, M_b = 30 kN*m) <= 1", "of 1.4."),
        ([], 'fits(M_a = M, M_b = M_r) == "OK"', "NOT OK"),
    ],
)
def test_a_pass_by_a_sign_is_withheld_however_the_sign_reaches_the_check(above, condition, by_size):
    start, files = WITH_CLAUSES + VALUES, {"own.toml": CLAUSES}
    [problem] = errors(start + lines(*above, f"check {condition}"), files)
    assert "rests on a sign" in problem
    assert by_size in problem
    assert outcome(start + lines(*above, f"check signed {condition}"), files) == 0


def test_a_verdict_that_no_check_tests_is_withheld_too():
    [problem] = errors(WITH_CLAUSES + VALUES + lines("verdict = fits(M_a = M, M_b = M_r)"), {"own.toml": CLAUSES})
    assert "by its size, the clause gives NOT OK" in problem


@pytest.mark.parametrize(
    "typed",
    [
        ["R = 2*M_r if M < 0 else M_r", "check abs(M) <= R"],
        ["A = M if M >= 0 else -M", "check A <= 2*M_r"],
        ["R = M_r if -N_r <= V <= N_r else 0", "check 8 kN*m <= R"],
        ["R = M_r if V >= -95 kN else 0", "check 8 kN*m <= R"],
        ["R = M_r if T <= 0 °C else 0", "check 8 kN*m <= R"],
        ['check abs(c_p("edge")) <= 2', 'check -c_p("edge") <= 2', 'check c_p("edge") < 0'],
        ["rest = V + 90 kN", "check rest == 0"],
    ],
)
def test_a_sign_that_is_plainly_meant_or_that_changes_no_verdict_needs_no_mark(typed):
    assert outcome(VALUES + lines(*typed)) == 0


@pytest.mark.parametrize(
    "rest",
    [
        fence("table", "| P [kN] | u |", "| 0 | 0.5 |", "| 20 | 0.9 |", name="u") + lines("check u(G) <= 1"),
        lines("check sqrt(1 - G/(20 kN)) >= 0.5"),
        lines("verdict = fits(M_a = G * 1 m, M_b = 20 kN*m)"),
    ],
)
def test_a_pass_is_withheld_where_the_greater_load_has_no_result_or_fails_a_clause(rest):
    text, files = lines("G = 2.500 kgf") + rest, {"own.toml": CLAUSES}  # 2500 kgf is 24.5 kN
    [problem] = errors(WITH_CLAUSES + text, files)
    assert "depends on how 2.500 kgf is read" in problem
    assert outcome(WITH_CLAUSES.replace("\n", '\ndecimal_mark = "."\n', 1) + text, files) == 0


@pytest.mark.parametrize("call", ["share(12 kN, 10 kN)", "used(10 m)"])
def test_a_percentage_from_a_function_or_a_table_is_not_compared_with_a_bare_hundred(call):
    start = lines("share(a, b) = a/b -> %") + fence(
        "table", "| z [m] | u [%] |", "| 0 | 110 |", "| 20 | 130 |", name="used"
    )
    [problem] = errors(start + lines(f"check {call} <= 100"))
    assert "a percentage is compared with 100" in problem
    assert outcome(start + lines(f"check {call} <= 100 %")) == 1
