"""Finding the local and distortional modes, against one signature curve of the solver."""

from collections.abc import Iterator
from itertools import count

from benchmarks.measure import Timed, best_on_one_core
from clauses.sections.finite_strip import analyse
from clauses.sections.outline import standard_outline
from clauses.sections.solver import default_curve


def _finite_strip() -> Iterator[Timed]:
    stud = standard_outline("lipped-channel", web=201.8, flange=49.4, lip=15.2, t=1.44, r_i=2.16)
    moduli = count(200_000.0)  # a new steel each time, as a section is analysed only once
    both, curve = best_on_one_core(lambda: analyse(stud, next(moduli), 0.3), lambda: default_curve(stud, 2e5, 0.3))
    yield Timed("Both modes of a stud by finite strip", both, "the solver's default curve of 100 lengths", curve)


BENCHMARKS = {"finite-strip": _finite_strip}
