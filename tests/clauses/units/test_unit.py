import subprocess
import sys

import pint
import pytest

from clauses.units import unit


@pytest.mark.parametrize("atom", unit._ATOMS)
def test_every_unit_is_what_pint_says(atom):
    found = unit.read_unit(atom)
    assert pint.Quantity(1.0, found.text).m_as(unit.base_name(found.dimension)) == pytest.approx(
        found.factor, rel=1e-14
    )


def test_showing_a_clause_does_not_start_pint():
    code = "import sys, clauses, reports; reports.render(clauses.get('P_nD'), 'html'); print('pint' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "False\n"
