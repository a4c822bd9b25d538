"""The symbolic checks of the whole library, as a new process."""

from collections.abc import Iterator
from functools import partial

from benchmarks.measure import START_UP, Timed, best, coldcalc, process, start_up


def _continuity() -> Iterator[Timed]:
    seconds, baseline = best(partial(process, coldcalc("continuity", "--json")), start_up, rounds=3)
    yield Timed("`coldcalc continuity`, the whole library", seconds, START_UP, baseline)


BENCHMARKS = {"continuity": _continuity}
