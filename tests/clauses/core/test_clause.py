import pickle
import random

import numpy as np
import pytest
import sympy

import clauses
from clauses import Clause, DefinitionError, InputError, Variable, cases
from clauses.library import LIBRARY
from tests.samples import samples

FORCE, AREA, STRESS, RATIO = Variable("P", "kN"), Variable("A", "mm^2"), Variable("f", "MPa"), Variable("r")


def define(formula, **options):
    return Clause(FORCE, formula, variables=[AREA, STRESS, RATIO], **{"cites": ["A source"], **options})


@pytest.mark.parametrize(
    "formula",
    ["A + f", "A", "A*f + 1", "exp(A)*A*f", "(A*f)**r", "r**A*A*f", "min(A*f, f)", cases(("A*f", "A < f"))],
)
def test_a_clause_that_is_not_dimensionally_consistent_fails_when_it_is_defined(formula):
    with pytest.raises(DefinitionError, match="not dimensionally consistent"):
        define(formula)


def test_a_clause_needs_a_citation():
    with pytest.raises(DefinitionError, match="citation"):
        define("A*f", cites=[])


def test_roots_and_units_in_a_formula_keep_their_dimension():
    assert define("sqrt((A*f)**2)*(235*MPa/f)**(1/2)").apply({"A": 2.0, "f": 940.0}, {}).value == pytest.approx(940)


def test_a_division_by_zero_is_an_error_for_one_member_and_for_many():
    for r in (0.0, np.array([1.0, 0.0])):
        with pytest.raises(InputError, match="no finite, real value"):
            define("A*f/r").apply({"A": 1.0, "f": 1.0, "r": r}, {})


def test_a_gap_between_conditions_is_an_error():
    with pytest.raises(InputError, match=r"no case of user.P applies"):
        define(cases(("A*f", "r < 1"), ("A*f", "r > 2"))).apply({"A": 1.0, "f": 1.0, "r": 1.5}, {})


def test_a_result_outside_its_variables_range_is_refused():
    clause = Clause(Variable("chi", range="(0, 1]"), "1/r**2", variables=[RATIO], cites="A source")
    assert clause.apply({"r": 1.0}, {}).value == 1
    for r in (0.5, np.array([2.0, 0.5])):
        with pytest.raises(InputError, match=r"out of range.*at most 1"):
            clause.apply({"r": r}, {})


def test_metres_can_be_written_beside_the_built_in_variables():
    clause = Clause(RATIO, "L/(3*m)", variables=LIBRARY.variables, cites="A source")
    assert clause.apply({"L": 1500.0}, {}).value == 0.5


def test_the_sympy_expression_has_exact_constants_and_plain_symbols():
    slenderness = sympy.Symbol("lambda_G")
    assert clauses.get("chi_n").expr.subs(slenderness, 2) == sympy.Rational(877, 4000)
    assert sympy.Symbol("E") in clauses.get("sigma_ex").expr.free_symbols


def test_a_clause_that_has_been_used_can_go_to_another_process():
    clause = clauses.get("chi_n")
    clause.apply({"lambda_G": 1.0}, {})
    assert pickle.loads(pickle.dumps(clause)).apply({"lambda_G": 1.0}, {}).value == 0.658


def test_floats_arrays_and_sympy_agree_on_every_clause():
    generator = random.Random(2)
    for clause in LIBRARY.clauses.values():
        steps = samples(clause, generator, 3)
        columns = {name: np.array([step.inputs[name] for step in steps]) for name in clause.inputs}
        expected = [step.value for step in steps]
        assert clause.apply(columns, {}).value == pytest.approx(expected, rel=1e-9, abs=1e-10), clause.id
        exact = clause.expr.xreplace({sympy.Symbol(name): sympy.Float(v, 30) for name, v in steps[0].inputs.items()})
        number = float(bool(exact)) if isinstance(exact, sympy.logic.boolalg.BooleanAtom) else float(exact)
        assert number == pytest.approx(steps[0].value, rel=1e-8), clause.id
