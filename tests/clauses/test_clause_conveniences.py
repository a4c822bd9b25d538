"""A built-in clause in other variables, membership in a calculation, and the defaults of a shown clause."""

import pytest

import clauses
import reports
from clauses import DefinitionError, Variable
from tests.clauses.proofs.own_files import clause, write


def test_an_applied_clause_has_its_units_checked():
    with pytest.raises(DefinitionError):
        clauses.get("dsm.chi_n").applied("own.chi", Variable("chi"), {"lambda_G": Variable("length", "m")})


def test_the_limits_of_an_applied_clause_move_to_its_variables():
    applied = clauses.get("ftg.P_nFTG").applied("own.P", Variable("P_own", "kN"), {"beta_FT": Variable("beta")})
    inputs = {name for limit in applied.limits for name in limit.inputs}
    assert "beta" in inputs and "beta_FT" not in inputs


def test_a_calculation_tells_which_variables_it_leads_to():
    calculation = clauses.solve("P_nG", P_y="100 kN", P_G="50 kN")
    assert "chi_n" in calculation and "λ_G" in calculation
    assert not any(name in calculation for name in ("chi_m", "nothing", 3))


def test_a_shown_clause_lists_its_defaults(tmp_path):
    variables = {"k": 'unit = "", default = 0.4123456', "e_0": 'unit = "mm", default = "2 mm"'}
    library = reports.load_clauses(write(tmp_path, variables, clause("y", "k*x*e_0/mm")))
    line = reports.render(library.get("y"), "text").split("Unless given:")[1]
    assert "0.4123456" in line and "2 mm" in line
