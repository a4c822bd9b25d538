import math
import warnings

import numpy as np
import pytest

import clauses
from clauses import InputError
from clauses.reliability import form
from clauses.reliability.distributions import Random
from clauses.reliability.limit_state import LimitState

with warnings.catch_warnings(action="ignore"):
    import pystra

PEERS = {"normal": pystra.Normal, "lognormal": pystra.Lognormal, "gumbel": pystra.Gumbel, "weibull": pystra.Weibull}


def state(formula, **inputs):
    variables = [clauses.Variable(name) for name in inputs]
    return LimitState(clauses.Clause(clauses.Variable("g"), formula, cites="Test", variables=variables), inputs)


def by_pystra(resistance, variables):
    model, options = pystra.StochasticModel(), pystra.AnalysisOptions()
    for name, (family, mean, spread) in variables.items():
        model.addVariable(PEERS[family](name, mean, mean * spread))
    options.setE1(1e-7)
    options.setE2(1e-6)
    options.setffdpara(100_000)
    limit = pystra.LimitState(lambda P, M, F, D, L: resistance * P * M * F - D - L)
    analysis = pystra.Form(stochastic_model=model, limit_state=limit, analysis_options=options)
    analysis.run()
    return analysis


@pytest.mark.parametrize(
    ("family", "mean", "spread", "ratio", "factor"),
    [
        ("normal", 1.00, 0.15, 5, 0.85),
        ("lognormal", 1.02, 0.11, 5, 0.85),
        ("weibull", 1.10, 0.12, 1, 0.75),
        ("gumbel", 0.95, 0.20, 0.25, 0.90),
        ("lognormal", 1.20, 0.07, 10, 0.60),
    ],
)
def test_agrees_with_pystra(family, mean, spread, ratio, factor):
    keys = {"P_m": mean, "V_P": spread, "distribution": family, "load_ratio": ratio, "resistance_factor": factor}
    study = clauses.assess_reliability(code="AISI S100-16 LRFD", samples=0, **keys)
    variables = {
        "P": (family, mean, spread),
        "M": ("lognormal", 1.10, 0.10),
        "F": ("lognormal", 1.00, 0.05),
        "D": ("normal", 1.05, 0.10),
        "L": ("gumbel", ratio, 0.25),
    }
    peer = by_pystra((1.2 + 1.6 * ratio) / factor, variables)
    assert study.beta["form"] == pytest.approx(peer.getBeta(), abs=1e-4)
    assert list(study.point.alpha.values()) == pytest.approx(peer.getAlpha(), abs=1e-3)
    assert list(study.point.values.values()) == pytest.approx(peer.getDesignPoint(False), rel=1e-3)
    assert by_pystra((1.2 + 1.6 * ratio) / study.phi["form"], variables).getBeta() == pytest.approx(2.5, abs=1e-4)


@pytest.mark.parametrize("resistance", [2.0, 5.0, 9.0])
def test_is_exact_for_normal_variables_and_keeps_the_sign(resistance):
    point = form.design_point(state("R - S", R=Random("normal", resistance, 0.1), S=Random("normal", 5.0, 0.2)))
    assert point.beta == pytest.approx((resistance - 5) / math.hypot(0.1 * resistance, 1), abs=1e-9)


def test_takes_its_gradient_from_any_clause():
    # ln R − 2 ln S is normal.
    point = form.design_point(state("R/S**2 - 1", R=Random("lognormal", 4.0, 0.2), S=Random("lognormal", 1.0, 0.3)))
    r, s = math.log(1.04), math.log(1.09)
    assert point.beta == pytest.approx((math.log(4) - r / 2 + s) / math.sqrt(r + 4 * s), abs=1e-6)


def test_finds_the_nearer_of_two_design_points():
    # From the origin alone the search ends at a heavy load, but a column with next to no strength is nearer.
    u = np.linspace(-9.99999, 0, 1_000_001)
    deviation = math.sqrt(math.log(2))
    distance = np.hypot(u, (np.log(5e3 * (1 + 0.1 * u)) + deviation**2 / 2) / deviation)
    assert np.count_nonzero(np.diff(np.sign(np.diff(distance))) > 0) == 2
    found = state("k*P - S", k=5e3, P=Random("normal", 1.0, 0.1), S=Random("lognormal", 1.0, 1.0))
    assert form.design_point(found).beta == pytest.approx(distance.min(), abs=1e-4)


def test_a_limit_state_that_is_never_reached_gives_no_number():
    with pytest.raises(InputError, match="FORM does not converge"):
        form.design_point(state("1 + R**2", R=Random("normal", 1.0, 0.3)))


def test_a_target_beyond_reach_gives_no_factor():
    # A normal P is negative 1/V_P = 2.22 standard deviations under its mean, whatever the factor.
    study = clauses.assess_reliability(code="AISI S100-16 LRFD", P_m=1, V_P=0.45, distribution="normal", samples=0)
    assert "form" not in study.phi
    assert any("no factor" in str(notice) for notice in study.notices)
