"""Bending with torsion, against the AISI Manual's Example II-11 and Vlasov's closed forms."""

import pytest

from clauses import solve


def test_the_reduction_factor_of_example_ii_11():
    assert solve("R_t", f_b="4.10 ksi", f_w="1.29 ksi").value.m == pytest.approx(0.761, abs=5e-4)


@pytest.mark.parametrize(("held", "share"), [("ends", 0.352), ("braces", 0.444)])
def test_the_bimoment_where_the_length_is_twice_that_of_warping(held, share):
    bimoment = solve("B_omega", m_t="1 kN*m/m", a_t="1 m", L_t="2 m", twist_held=held).value
    assert bimoment.m_as("kN*m**2") == pytest.approx(share, abs=5e-4)
