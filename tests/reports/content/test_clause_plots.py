"""Where a plot of clauses breaks its lines, and which keys it can list."""

import numpy as np
import pytest

import coldcalc
from coldcalc import Clause, InputError, Variable, cases


@pytest.mark.parametrize(("jump", "breaks"), [(0, 0), (0.007, 1), (-0.007, 1)])
def test_a_small_jump_upstream_breaks_a_sloping_line(jump, breaks):
    x, inner = Variable("x"), Variable("inner")
    formula = cases(("2 - x", "x <= 0.501"), (f"2 - x + ({jump})", "otherwise"))
    upstream = Clause(inner, formula, cites=["Test"], variables=[x])
    library = coldcalc.extend(upstream, Clause(Variable("y"), "2*inner", cites=["Test"], variables=[inner]))
    [line] = coldcalc.plot("y", x="0 to 1", library=library).figure.plot.panels[0].series
    assert np.isnan(line.y).sum() == breaks


def test_a_list_of_sections_is_refused_as_such():
    with pytest.raises(InputError, match="a plot is of one section"):
        coldcalc.plot("P_nDSM", section=["362S162-54", "600S162-54"], f_y="50 ksi", L="2 ft to 12 ft")
