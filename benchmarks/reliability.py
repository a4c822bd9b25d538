"""Ten million Monte Carlo samples: their time against NumPy's for the draws alone, and their memory."""

from __future__ import annotations

import numpy as np

from benchmarks.measure import COMMAND, MemoryRow, Row, best, resident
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


def rows() -> list[Row]:
    model = Model(_KEYS)
    state = model.limit_state(model.calculator())
    ours, numpy = best(lambda: simulate(state, SAMPLES, 1), _draw, rounds=3)
    return [(_WORK, "NumPy draws the five variables", 1.5, ours, numpy)]


def memory_rows() -> list[MemoryRow]:
    arguments = ["reliability", "--json", f"--samples={SAMPLES}", *(f"--set={key}={v}" for key, v in _KEYS.items())]
    return [(_WORK, 300, resident([*COMMAND, *arguments])[1])]
