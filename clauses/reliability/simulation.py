"""Monte Carlo simulation of a limit state."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import stats

from clauses.errors import InputError, quoted
from clauses.reliability.limit_state import LimitState

BLOCK = 1 << 16
MAX_SAMPLES = 100_000_000
MAX_SEED = 2**32 - 1
CONFIDENCE = 0.95


@dataclass(frozen=True)
class Simulation:
    """The outcome of a simulation: how many of its samples failed."""

    samples: int
    seed: int
    failures: int

    @property
    def interval(self) -> tuple[float, float]:
        """Clopper and Pearson's exact confidence interval for the probability of failure."""
        tail, sound = (1 - CONFIDENCE) / 2, self.samples - self.failures
        low, high = stats.beta.ppf(tail, self.failures, sound + 1), stats.beta.isf(tail, self.failures + 1, sound)
        return float(low), float(high)


def check_counts(samples: object, seed: object) -> None:
    """Raises `InputError` unless the number of samples and the seed are whole numbers within their bounds."""
    for name, value, most in (("samples", samples, MAX_SAMPLES), ("seed", seed, MAX_SEED)):
        if isinstance(value, bool) or not isinstance(value, int | np.integer) or not 0 <= value <= most:
            raise InputError(f"must be a whole number from 0 to {most:,}, not {quoted(value)}.", name)


def simulate(state: LimitState, samples: int, seed: int) -> Simulation:
    """Counts the failures among random samples. Raises `InputError` if no sample fails, or all do.

    Each input has a random stream of its own, so the result does not depend on how many samples are drawn at a time.
    """
    streams = dict(zip(state.inputs, np.random.default_rng(seed).spawn(len(state.inputs)), strict=True))
    failures = 0
    for done in range(0, samples, BLOCK):
        count = min(BLOCK, samples - done)
        drawn = {name: found.draw(count, streams[name]) for name, found in state.random.items()}
        failures += int(np.count_nonzero(state(drawn) < 0))
    if not 0 < failures < samples:
        found = "no survivor" if failures else "no failure"
        raise InputError(
            f"there is {found} among the {samples:,} samples, so the simulation gives no β. "
            "Ask for more samples, or for 0 to leave the simulation out.",
            "samples",
        )
    return Simulation(int(samples), int(seed), failures)
