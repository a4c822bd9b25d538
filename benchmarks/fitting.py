"""A curve fitted to 237 columns, with its proof and its cross-validation, each time in a new process."""

from collections.abc import Iterator
from functools import partial

from benchmarks.measure import START_UP, Timed, best, coldcalc, process, start_up

_FIT = (
    *("fit", "examples/fitting/annex-a.csv", "--clauses", "examples/fitting/curve.toml"),
    *("--method", "x", "--free", "k_0,k_1,k_2,k_3,k_4", "--json"),
)


def _fit() -> Iterator[Timed]:
    commands = (coldcalc(*_FIT), coldcalc(*_FIT, "--continuous"))
    free, closed, baseline = best(*(partial(process, command) for command in commands), start_up, rounds=3)
    yield Timed("Fit five coefficients to 237 columns, to JSON", free, START_UP, baseline)
    yield Timed("The same, with the seam held closed", closed, START_UP, baseline)


BENCHMARKS = {"fit": _fit}
