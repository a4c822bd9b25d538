"""A result that is pickled and loaded, even by another process, is the same result."""

import pickle
import subprocess
import sys
from pathlib import Path

import pint
import pytest

import coldcalc
from clauses.library import LIBRARY
from reports.checking import check_any
from reports.formats.output import fragment
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.table_request import TableRequest
from reports.tabulating import make_table

EXAMPLES = Path(__file__).parents[2] / "examples"
STUD = {"section": "362S162-54", "f_y": "50 ksi", "L": "8 ft"}
CODE = {"code": "AISI S100-16 LRFD"}


def again(result):
    return pickle.loads(pickle.dumps(result))


def test_a_member_check_keeps_its_working_and_the_built_in_library():
    member = coldcalc.check(**CODE, **STUD, demand="1 kip", M_ux="2 kip*in")
    loaded = again(member)
    assert loaded.assessment.inputs.library is LIBRARY
    assert (loaded.utilisation, loaded.warnings) == (member.utilisation, member.warnings)
    assert loaded.available == member.available
    assert coldcalc.render(loaded, "md") == coldcalc.render(member, "md")


def test_a_calculation_can_go_on_after_it_is_loaded():
    calculation = coldcalc.solve("P_y", **STUD | {"L": pint.UnitRegistry().Quantity(8, "ft")})
    assert again(calculation)["P_nG"].m_as("kN") == pytest.approx(calculation["P_nG"].m_as("kN"), rel=1e-12)


def test_a_users_own_clause_goes_with_the_result():
    half = coldcalc.Variable("P_half", "kN")
    library = coldcalc.extend(coldcalc.Clause(half, "P_y/2", variables=[coldcalc.variable("P_y")], cites=["Ours"]))
    calculation = again(coldcalc.solve("P_half", library=library, P_y="10 kN"))
    assert calculation.value.m_as("kN") == 5
    assert "half" in coldcalc.render(calculation, "tex")


@pytest.mark.slow
@pytest.mark.parametrize("file", ["schedule.toml", "joist.toml", "connections.toml", "mezzanine.md", None])
def test_a_report_reads_the_same(file):
    table = TableRequest(["362S162-54"], ["8 ft"], ["50 ksi"], CODE, find="w_u")
    report = check_any(Request(file), Folder(EXAMPLES)) if file else make_table(table, Folder(None))
    for loaded in (again(report), report.data() and again(report)):
        assert loaded.data() == report.data()
        assert fragment(loaded.body(), "text") == fragment(report.body(), "text")


@pytest.mark.slow
def test_another_process_loads_it():
    result = coldcalc.check_schedule({"name": ["A"], "demand [kip]": [3]}, **CODE, **STUD)
    script = "import pickle, sys; print(pickle.load(sys.stdin.buffer).member('A').utilisation)"
    done = subprocess.run([sys.executable, "-c", script], input=pickle.dumps(result), capture_output=True, check=True)
    assert float(done.stdout) == result.member("A").utilisation
