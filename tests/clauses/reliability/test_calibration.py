import math

import pytest

import clauses
from clauses import InputError


def phi(mean, spread, correction, target=2.5):
    return 1.52 * 1.10 * mean * math.exp(-target * math.sqrt(0.10**2 + 0.05**2 + correction * spread**2 + 0.21**2))


def test_three_tests():
    found = clauses.calibrate([0.9, 1.0, 1.1], beta_0=3)
    assert (found.n, found.C_P, found.least, found.greatest, found.floored) == (3, 5.7, 0.9, 1.1, False)
    assert (found.P_m, found.V_P, found.unsafe) == pytest.approx((1.0, 0.1, 1 / 3))
    assert (found.phi, found.gamma) == pytest.approx((phi(1, 0.1, 5.7, 3), 1 / phi(1, 0.1, 5.7, 3)))


def test_little_scatter_leads_with_the_floor():
    found = clauses.calibrate([1.1] * 4)
    assert found.floored
    assert (found.phi, found.phi_unfloored) == pytest.approx((phi(1.1, 0.065, 3.75), phi(1.1, 0, 3.75)))
    assert found.gamma == pytest.approx(1 / phi(1.1, 0.065, 3.75))


@pytest.mark.parametrize(
    ("ratios", "constants", "message"),
    [
        ([1.0, 1.1], {}, "at least 3 tests, not 2"),
        ([1.0, 1.1, 0.0], {}, "positive number"),
        ([1.0, 1.1, math.nan], {}, "positive number"),
        ([1000.0, 1100.0, 900.0], {}, "Check the units"),
        ([1.0, 1.1, 0.9], {"C_P": 1}, "no such constant"),
    ],
)
def test_refusals(ratios, constants, message):
    with pytest.raises(InputError, match=message):
        clauses.calibrate(ratios, **constants)
