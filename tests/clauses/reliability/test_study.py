import math

import pytest
from scipy import stats

import clauses
from clauses import InputError
from clauses.reliability import simulation

GDSM = {"code": "AISI S100-16 LRFD", "P_m": 1.02, "V_P": 0.11, "distribution": "lognormal"}


def test_all_lognormal_has_a_closed_form():
    study = clauses.assess_reliability(**GDSM, load_ratio=0, distribution_D="lognormal", samples=1_000_000)
    logs = [math.log1p(spread**2) for spread in (0.11, 0.10, 0.05, 0.10)]
    exact = (math.log(1.2 / 0.85 * 1.02 * 1.10 / 1.05) - sum(logs[:3]) / 2 + logs[3] / 2) / math.sqrt(sum(logs))
    assert study.beta["form"] == pytest.approx(exact, abs=1e-6)
    assert study.interval[0] < exact < study.interval[1]
    assert study.P_f["form"] == pytest.approx(stats.norm.sf(exact), rel=1e-5)


def test_the_seed_alone_decides_the_result(monkeypatch):
    def failures(seed):
        return clauses.assess_reliability(**GDSM, samples=200_001, seed=seed).simulation.failures

    first = failures(7)
    monkeypatch.setattr(simulation, "BLOCK", 9_999)
    assert failures(7) == first != failures(8)


def test_the_interval_is_clopper_and_pearsons():
    low, high = simulation.Simulation(1000, 1, 4).interval
    assert stats.binom.sf(3, 1000, low) == pytest.approx(0.025)
    assert stats.binom.cdf(4, 1000, high) == pytest.approx(0.025)


@pytest.mark.parametrize("method", ["fosm", "form"])
def test_the_factor_for_a_target_gives_that_target(method):
    keys = {**GDSM, "code": "NBR 14762:2010", "beta_0": 3.5, "samples": 0}
    again = clauses.assess_reliability(**keys, safety_factor=clauses.assess_reliability(**keys).gamma[method])
    assert again.beta[method] == pytest.approx(3.5, abs=1e-6)
    assert again.meets(method)


def test_a_target_inside_the_interval_is_not_judged():
    assert clauses.assess_reliability(**GDSM, beta_0=2.59, samples=20_000).meets("mcs") is None


def test_the_curve_is_that_of_separate_studies_and_falls_with_live_load():
    curve = clauses.assess_reliability(**GDSM, samples=0).against_load_ratio
    other = clauses.assess_reliability(**GDSM, load_ratio=2, samples=0)
    assert curve[2.0] == pytest.approx((other.beta["fosm"], other.beta["form"]))
    assert curve[1.0][1] > curve[5.0][1] > curve[10.0][1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"resistance_factor": 0.3, "samples": 1000}, "no failure among the 1,000 samples"),
        ({"P_m": 0.1, "samples": 1000}, "no survivor"),
        ({"samples": 10**12}, "samples: must be a whole number"),
        ({"seed": -1}, "seed: must be a whole number"),
        ({"V_P": -0.1}, "V_P: .* out of range"),
        ({"V_P": [0.1, 0.2]}, "V_P: must be one number"),
        ({"V_S": 0.2}, "V_S: a reliability study has no such key"),
        ({"distribution": "cauchy"}, "is not one of: normal"),
        ({"resistance_factor": 0.8, "safety_factor": 1.2}, "not both"),
        ({"code": "AISI S100-16 ASD"}, "no load combination for AISI S100-16 ASD"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(InputError, match=message):
        clauses.assess_reliability(**GDSM | keys)
