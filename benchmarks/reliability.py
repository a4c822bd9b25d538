"""Ten million Monte Carlo samples: their time against NumPy's for the draws alone, and their memory."""

from __future__ import annotations

import subprocess
import sys
import time
from collections.abc import Callable

import numpy as np

from clauses.reliability.model import Model
from clauses.reliability.simulation import BLOCK, simulate

SAMPLES = 10_000_000
_KEYS = {"code": "AISI S100-16 LRFD", "P_m": "1.02", "V_P": "0.11", "distribution": "lognormal"}
_WORK = "Simulate 10 million samples"
# A small process starts the command, as a child's peak memory begins at its parent's on Linux.
_PEAK = """
import resource, subprocess, sys
command = [sys.executable, "-c", "from reports.command.main import run; run()", *sys.argv[1:]]
subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def _draw() -> None:
    generator = np.random.default_rng(1)
    for done in range(0, SAMPLES, BLOCK):
        count = min(BLOCK, SAMPLES - done)
        for spread in (0.11, 0.10, 0.05):
            generator.lognormal(0, spread, count)
        generator.normal(1.05, 0.105, count)
        generator.gumbel(4.4, 0.97, count)


def rows() -> list[tuple[str, str, float, float, float]]:
    """Work, baseline, target ratio, and the best of three times for each, in seconds."""
    model = Model(_KEYS)
    state = model.limit_state(model.calculator())
    ours, numpy = zip(
        *((_seconds(lambda: simulate(state, SAMPLES, 1)), _seconds(_draw)) for _ in range(3)), strict=True
    )
    return [(_WORK, "NumPy draws the five variables", 1.5, min(ours), min(numpy))]


def memory_rows() -> list[tuple[str, float, float]]:
    """Work, limit and the whole command's peak, in MB. Windows has no `resource` module, so it gives no row."""
    if sys.platform == "win32":
        return []
    arguments = ["reliability", "--json", f"--samples={SAMPLES}", *(f"--set={key}={v}" for key, v in _KEYS.items())]
    peak = subprocess.run([sys.executable, "-c", _PEAK, *arguments], check=True, capture_output=True, text=True)
    return [(_WORK, 300.0, int(peak.stdout) / 1e6)]
