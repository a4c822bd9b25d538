"""Two channels back to back, against values worked by hand from the section's published properties."""

import pytest

from tests.clauses.checks.beams import checked, value

INCH, KIP = 25.4, 4448.2216


def test_two_600s162_54_over_8_ft():
    fasteners = {"s_c": "12 in", "F_s": "0.6 kip", "end_fasteners": True}
    member = checked(fasteners, section="(2) 600S162-54 back-to-back", f_y="50 ksi", L="96 in")
    assert value(member, "compression", "P_L") / KIP == pytest.approx(2 * 7.807, rel=0.01)
    assert value(member, "compression", "I_y_p") / INCH**4 == pytest.approx(0.5513, rel=2e-3)
    assert value(member, "compression", "KL_r_m") == pytest.approx(138.0, rel=2e-3)
    assert value(member, "compression", "P_nLG") / KIP == pytest.approx(12.87, rel=0.01)
