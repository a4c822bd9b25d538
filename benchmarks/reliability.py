"""Ten million Monte Carlo samples: their time against NumPy's for the draws alone, and their memory."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Memory, Timed, best_on_one_core, coldcalc, resident
from clauses.reliability.model import Model
from clauses.reliability.simulation import BLOCK, simulate

SAMPLES = 10_000_000
_KEYS = {"code": "AISI S100-16 LRFD", "P_m": "1.02", "V_P": "0.11", "distribution": "lognormal"}
_WORK = "Simulate 10 million samples"


def _draw() -> None:
    generator = np.random.default_rng(1)
    for done in range(0, SAMPLES, BLOCK):
        count = min(BLOCK, SAMPLES - done)
        for spread in (0.11, 0.10, 0.05):
            generator.lognormal(0, spread, count)
        generator.normal(1.05, 0.105, count)
        generator.gumbel(4.4, 0.97, count)


def _simulation() -> Iterator[Timed | Memory]:
    model = Model(_KEYS)
    state = model.limit_state(model.calculator())
    ours, numpy = best_on_one_core(lambda: simulate(state, SAMPLES, 1), _draw, rounds=3)
    yield Timed(_WORK, ours, "NumPy draws the five variables", numpy)
    keys = (f"--set={key}={value}" for key, value in _KEYS.items())
    yield Memory(_WORK, resident(coldcalc("reliability", "--json", f"--samples={SAMPLES}", *keys))[1])


BENCHMARKS = {"simulation": _simulation}
