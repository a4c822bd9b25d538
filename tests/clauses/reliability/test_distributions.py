import numpy as np
import pytest
from scipy import integrate, stats

from clauses.reliability.distributions import FAMILIES, Random


@pytest.mark.parametrize("spread", [0.01, 0.25, 1.0])
@pytest.mark.parametrize("family", FAMILIES)
def test_has_the_mean_and_scatter_asked_for(family, spread):
    u = np.linspace(-12, 12, 4001)
    x, weight = Random(family, 3.0, spread).from_standard(u), stats.norm.pdf(u)
    assert integrate.trapezoid(x * weight, u) == pytest.approx(3.0, rel=1e-8)
    assert integrate.trapezoid((x - 3) ** 2 * weight, u) == pytest.approx((3 * spread) ** 2, rel=1e-8)


@pytest.mark.parametrize("family", FAMILIES)
def test_draws_follow_the_same_distribution(family):
    variable = Random(family, 3.0, 0.25)
    drawn = variable.draw(100_000, np.random.default_rng(0))
    for u in (-2.0, 0.0, 2.0):
        assert np.mean(drawn < variable.from_standard(u)) == pytest.approx(stats.norm.cdf(u), abs=0.005)


def test_the_far_upper_tail_keeps_its_digits():
    assert Random("normal", 1.0, 0.1).from_standard(10.0) == pytest.approx(2.0, rel=1e-12)
