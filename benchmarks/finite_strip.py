"""Finding the local and distortional modes, against one signature curve of the solver."""

from itertools import count

from benchmarks.measure import Row, best
from clauses.sections.finite_strip import analyse
from clauses.sections.outline import standard_outline
from clauses.sections.solver import default_curve


def rows() -> list[Row]:
    stud = standard_outline("lipped-channel", web=201.8, flange=49.4, lip=15.2, t=1.44, r_i=2.16)
    moduli = count(200_000.0)  # a new steel each time, as a section is analysed only once
    both, curve = best(lambda: analyse(stud, next(moduli), 0.3), lambda: default_curve(stud, 200_000.0, 0.3))
    return [("Both modes of a stud by finite strip", "the solver's default curve of 100 lengths", 3, both, curve)]
