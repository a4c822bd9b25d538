"""The symbolic checks of the whole library, as a new process."""

from benchmarks.measure import COMMAND, START_UP, Row, best, process, start_up


def rows() -> list[Row]:
    measured, baseline = best(lambda: process([*COMMAND, "continuity", "--json"]), start_up, rounds=3)
    return [("`coldcalc continuity`, the whole library", START_UP, 30.0, measured, baseline)]
