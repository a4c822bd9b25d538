"""SymPy in and out. Expected values are worked by hand."""

import doctest
import math
import pickle
from pathlib import Path

import numpy as np
import pytest
import sympy

import clauses
from clauses import Clause, DefinitionError, InputError, Variable
from clauses.core.expression import Expression
from clauses.core.nodes import names_in
from clauses.library import LIBRARY

X, Y, Z = (Variable(name) for name in "xyz")
x, z = sympy.symbols("x z")


def define(formula, **options):
    return Clause(Y, formula, cites="Ours", variables=[X, Z], **options)


def test_every_built_in_clause_and_limit_can_be_read_and_is_dimensionally_consistent():
    limits = [limit for clause in LIBRARY.clauses.values() for limit in clause.limits]
    limits += [limit for owner in (*LIBRARY.methods.values(), *LIBRARY.checks) for limit in owner.limits]
    for edition in {code.edition for code in clauses.codes.CODES.values()}:
        limits += [limit for group in (*edition.methods.values(), *edition.limits.values()) for limit in group]
    for clause in LIBRARY.clauses.values():
        clause.verify()
        assert {symbol.name for symbol in clause.written.free_symbols} <= set(clause.inputs), clause.id
    for condition in (part for limit in limits for part in (limit.condition, limit.only_if) if part):
        assert set(names_in(Expression.read(condition, {}).written)) == set(condition.variables)


def test_a_deferred_clause_is_not_read_until_it_is_used():
    clause = define("x + z*(2*mm)", deferred=True)
    assert clause.inputs == ("x", "z")
    with pytest.raises(DefinitionError, match="not dimensionally consistent"):
        clause.verify()


@pytest.mark.parametrize(
    "text",
    ["0.80*z - x + 1", "x + (-z)", "x - (z - 1)", "x/(z*2)/3", "x*z**(-1)", "-x**2", "min(z, 1.0, x)", "sqrt(x/z)"],
)
def test_the_written_form_keeps_order_and_digits_even_through_pickling(text):
    clause = pickle.loads(pickle.dumps(define(text)))
    assert isinstance(clause.written, sympy.Expr)
    assert str(clause.cases[0].formula) == text
    assert clause.written.doit() == clause.expr == sympy.sympify(text.replace("min", "Min"), rational=True)


@pytest.mark.parametrize(
    ("expr", "text", "value"),
    [
        (x**2, "x**2", 4),
        (0.658 ** (x**2), "0.658**(x**2)", 0.658**4),
        (1 - x / 4 - 2 * z, "-x/4 - 2*z + 1", -5.5),
        (1 / sympy.sqrt(x + 2), "1/sqrt(x + 2)", 0.5),
        (sympy.Max(x, z) / sympy.Min(x, 1), "max(x, z)/min(1, x)", 3),
        (sympy.E**x * sympy.E, "exp(1)*exp(x)", math.e**3),
        (sympy.ceiling(z / x) + sympy.Abs(-x), "abs(x) + ceil(z/x)", 4),
        (sympy.Symbol("x", positive=True) * sympy.pi, "pi*x", 2 * math.pi),
        (sympy.Rational(-2, 3), "-2/3", -2 / 3),
    ],
    ids=str,
)
def test_a_sympy_expression_is_a_formula(expr, text, value):
    clause = define(expr)
    assert str(clause.cases[0].formula) == text
    assert clause.apply({"x": 2.0, "z": 3.0}, {}).value == pytest.approx(value)


def test_a_piecewise_takes_the_first_case_that_holds():
    clause = define(sympy.Piecewise((x**2, x <= 1), (2 * x - 1, x < 3), (5, True)), domain=[x > 0], limits=[x <= 4])
    assert isinstance(clause.written, sympy.Piecewise)
    assert [clause.apply({"x": value}, {}).value for value in (0.5, 2.0, 9.0)] == [0.25, 3, 5]
    assert clause.apply({"x": np.array([0.5, 2, 9])}, {}).value.tolist() == [0.25, 3, 5]
    assert clauses.solve("y", x=9, library=clauses.extend(clause)).warnings == ["These limits are broken: x <= 4."]
    with pytest.raises(InputError, match="holds only for x > 0"):
        clause.apply({"x": -1.0}, {})


def test_a_piecewise_may_stand_inside_an_expression():
    clause = define(1 + 2 * sympy.Piecewise((x, (x > 0) & sympy.Ne(z, 1)), (0, True)))
    assert [clause.apply({"x": 2.0, "z": other}, {}).value for other in (0.0, 1.0)] == [5, 1]


def test_a_written_form_with_units_can_be_built_on():
    length = Variable("L", "m")
    first = Clause(Y, "L/(2*m)", cites="Ours", variables=[length])
    assert Clause(Y, 3 * first.written, cites="Ours", variables=[length]).apply({"L": 4000.0}, {}).value == 6


@pytest.mark.parametrize(
    ("expr", "named"),
    [
        (sympy.gamma(x), "gamma"),
        (sympy.Integral(x, x), "Integral"),
        (sympy.Function("f")(x), "f, as in"),
        (sympy.I * x, '"I"'),
        (sympy.nan, "nan"),
        (sympy.Symbol("w"), '"w", which is not a declared variable'),
        (sympy.Symbol("x + z"), "not a declared variable"),
        (x**1000, "exponent above"),
        (sympy.Matrix([x]), "must be text"),
        (sympy.ImmutableMatrix([x]), "ImmutableDenseMatrix"),
        (sympy.Interval(0, 1), "Interval"),
        (None, "must be text"),
    ],
    ids=str,
)
def test_what_is_not_supported_is_named(expr, named):
    with pytest.raises(DefinitionError, match=named):
        define(expr)


def test_replace_changes_a_copy():
    clause = define("2*x", domain=["x > 0"])
    other = clause.replace(id="office.y", cites=["Theirs"], formula=3 * x, limits=["x < 1"])
    assert (other.id, str(other.cites[0]), other.expr, other.limits[0].title) == ("office.y", "Theirs", 3 * x, "x < 1")
    assert [str(condition) for condition in other.domain] == ["x > 0"]
    assert (clause.expr, clause.but(title="Other").title) == (2 * x, "Other")
    with pytest.raises(TypeError, match="titel"):
        clause.replace(titel="Other")


def test_a_calculation_is_one_expression_in_what_was_given():
    P_y, P_D = sympy.symbols("P_y P_D")
    found = clauses.solve("P_nD", P_y="252.45 kN", P_D="79.07 kN").expr
    by_hand = (1 - (P_D / P_y) ** 0.6 / 4) * (P_D / P_y) ** 0.6 * P_y
    at = {P_y: 252450, P_D: 79070}
    assert found.free_symbols == {P_y, P_D}
    for ours, theirs in ((found, by_hand), (found.diff(P_D), by_hand.diff(P_D))):
        assert float(ours.subs(at)) == pytest.approx(float(theirs.subs(at)), rel=1e-12)
    assert clauses.solve("P_nD", P_y="100 kN", P_D="900 kN").expr == P_y


@pytest.mark.parametrize("target", ["P_nDSM", "P_nLDG"])
def test_sensitivities_are_the_slopes_of_the_expression_and_of_the_numbers(target):
    given = {"P_y": 252.45, "P_L": 32.62, "P_D": 79.07, "P_G": 653.5}

    def solved(**changed):
        return clauses.solve(target, **{key: f"{value:.9f} kN" for key, value in (given | changed).items()})

    found, at = solved(), {sympy.Symbol(key): 1000 * value for key, value in given.items()}
    assert {one.name for one in found.sensitivities} == set(given)
    for one in found.sensitivities:
        low, high = (solved(**{one.name: given[one.name] * step}).value.m for step in (0.9999, 1.0001))
        assert one.percent == pytest.approx((high - low) / found.value.m / 2e-4, abs=1e-6)
        slope = found.expr.diff(sympy.Symbol(one.name)).xreplace(at)
        assert one.percent == pytest.approx(float(slope) * given[one.name] / found.value.m, abs=1e-9)


def test_an_excluded_mode_has_no_sensitivity():
    # 0.658**(P_y/P_G)*P_y at P_y = P_G changes by 1 + ln 0.658 with P_y.
    found = clauses.solve("P_nDSM", P_y="200 kN", P_G="200 kN", P_L="none", P_D="none").sensitivities
    assert {x.name: x.percent for x in found} == pytest.approx({"P_y": 1 + math.log(0.658), "P_G": -math.log(0.658)})


def test_the_page_of_the_manual():
    page = Path(__file__).parents[3] / "docs/sympy.md"
    found = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (found.failed, found.attempted) == (0, 16)
