"""A whole method as one Piecewise, against the calculator."""

import numpy as np
import pytest
import sympy

import coldcalc
from coldcalc import Clause, InputError, Table, Variable

LOADS = {"P_y": "200 kN", "P_L": "100 kN", "P_D": "150 kN", "P_G": "300 kN"}


def pieces_taken(whole, points):
    """The value of the Piecewise at each point, and how many of its conditions hold there."""
    symbols = [sympy.Symbol(name) for name in points]
    function = sympy.lambdify(symbols, [list(piece.args) for piece in whole.args], "numpy", cse=False)
    with np.errstate(all="ignore"):
        pieces = function(*points.values())
    shape = next(iter(points.values())).shape
    holds = np.array([np.broadcast_to(condition, shape) for _, condition in pieces])
    return np.select(list(holds), [value for value, _ in pieces], np.nan), holds


def test_the_global_curve_has_both_branches_and_expr_keeps_one():
    calc = coldcalc.solve("P_nG", P_y="200 kN", P_G="50 kN")
    P_y, P_G = sympy.symbols("P_y P_G")
    whole = calc.piecewise()
    assert isinstance(whole, sympy.Piecewise) and whole.free_symbols == {P_y, P_G}
    assert whole.subs({P_y: 100, P_G: 100}) == sympy.Rational("65.8")
    assert whole.subs({P_y: 400, P_G: 100}) == sympy.Rational("87.7")
    assert calc.expr == sympy.Rational("0.877") * P_G


@pytest.mark.parametrize("strength", ["P_nDSM", pytest.param("P_n_ld", marks=pytest.mark.slow)])
def test_a_method_in_its_loads_agrees_with_the_calculator_on_every_branch(strength):
    random = np.random.default_rng(27)
    points = {name: 2e5 * 10 ** random.uniform(-1.2, 1.2, 4000) for name in LOADS}
    values, holds = pieces_taken(coldcalc.solve(strength, **LOADS).piecewise(), points)
    newton = coldcalc.solve("P_y", A="100 mm^2", f_y="300 MPa").value.to("N").units
    calculated = coldcalc.solve(strength, **{name: x * newton for name, x in points.items()})
    assert values == pytest.approx(calculated.value.m_as("N"), rel=1e-10)
    assert (holds.sum(axis=0) == 1).all()
    for step in calculated.steps:
        assert all(case.condition.holds(step.inputs).any() for case in step.rule.cases if case.condition)


@pytest.mark.slow
def test_gdsm_in_its_slendernesses_agrees_with_the_calculator_on_every_branch():
    random = np.random.default_rng(27)
    ends = {"lambda_G": (0.1, 3), "lambda_maxLD": (0.2, 3), "R_DL": (0.2, 2)}
    points = {name: random.uniform(*span, 4000) for name, span in ends.items()}
    whole = coldcalc.solve("P_nLDG", **LOADS).piecewise(*ends)
    values, holds = pieces_taken(whole, points)
    assert values == pytest.approx(coldcalc.solve("P_nLDG", P_y="200 kN", **points).value.m_as("N"), rel=1e-10)
    assert len(whole.args) == 6 * 2 * 2  # the spans of R_DL, the global curve and the strength curve
    assert (holds.sum(axis=0) == 1).all() and holds.any(axis=1).all()


def test_a_mode_that_cannot_occur_stays_out():
    whole = coldcalc.solve("P_nLD", P_y="200 kN", P_L="none", P_D="150 kN").piecewise("P_D")
    assert float(whole.subs("P_D", 50e3)) == pytest.approx((1 - 0.25 / 2**1.2) * 200e3 / 2**1.2)


def test_a_table_is_not_extrapolated():
    table = Table(by="x", rows=[[0, 1], [1, 3], [2, 4]], interpolate=True)
    library = coldcalc.extend(Clause(Variable("y"), table, cites=["Test"], variables=[Variable("x")]))
    whole = coldcalc.solve("y", x=0.5, library=library).piecewise()
    assert [float(whole.subs("x", x)) for x in (0.5, 1.5)] == [2, 3.5]
    assert whole.subs("x", 3) is sympy.nan


def test_a_variable_that_moves_a_solver_or_nothing_is_refused():
    calc = coldcalc.solve("P_y", section="362S162-54", f_y="50 ksi")
    with pytest.raises(InputError, match="t: A changes with it, and comes from a solver"):
        calc.piecewise("t")
    with pytest.raises(InputError, match="L: P_y does not depend on it"):
        calc.piecewise("L")
    assert calc.piecewise("A", "f_y") == sympy.Symbol("A") * sympy.Symbol("f_y")


def test_a_variable_that_picks_a_row_of_a_table_is_refused():
    bearing = {"section": "600S162-54", "f_y": "50 ksi", "N_b": "3.5 in", "e_opp": "none", "fastened": True}
    with pytest.raises(InputError, match="e_end: the rule or the table's row"):
        coldcalc.solve("P_nw", e_end="0 in", **bearing).piecewise("e_end")
    with pytest.raises(InputError, match="e_end: the rule or the table's row"):
        coldcalc.find("e_end", "P_nw", "1.2 kip", **bearing)


def test_a_held_input_on_a_seam_takes_the_calculators_branch():
    x, k = Variable("x", ""), Variable("k", "")
    steps = coldcalc.cases(("x", "k <= 0.45"), ("2*x", "k > 0.45"))
    library = coldcalc.extend(Clause(Variable("y", ""), steps, cites=["Ours"], variables=[x, k]))
    whole = coldcalc.solve("y", x=1, k=0.45, library=library).piecewise("x")
    assert whole.subs("x", 3) == 3
