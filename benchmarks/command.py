"""The command, each time in a new process."""

import tempfile
from collections.abc import Iterator
from functools import cache, partial
from pathlib import Path

from benchmarks.measure import START_UP, Memory, Timed, best, coldcalc, process, resident, start_up, start_up_seconds

SECTIONS = [f"{web}S{flange}-54" for web in (362, 400, 550, 600, 800) for flange in (162, 200)]


def job(members: int) -> str:
    lines = ['[defaults]\ncode = "AISI S100-16 LRFD"\nf_y = "50 ksi"\ndemand = "1 kip"']
    for number in range(members):
        section, length = SECTIONS[number % len(SECTIONS)], 60 + 0.061 * number
        lines.append(f'[[member]]\nname = "C{number + 1}"\nsection = "{section}"\nL = "{length:.2f} in"')
    return "\n".join(lines)


def _package(members: int) -> tuple[float, float]:
    """The seconds and the megabytes that it takes."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "job.toml"
        path.write_text(job(members))
        return resident(coldcalc("check", path, "-o", path.with_suffix(".pdf")))


@cache
def _hundred() -> tuple[float, float]:
    return min(_package(100) for _ in range(3))


def _example() -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as folder:
        check = coldcalc("check", "examples/joist.toml", "-o", Path(folder) / "joist.pdf")
        seconds, baseline = best(partial(process, check), start_up)
    yield Timed("`coldcalc check examples/joist.toml -o joist.pdf`", seconds, START_UP, baseline)


def _help() -> Iterator[Timed]:
    seconds, baseline = best(partial(process, coldcalc("--help")), start_up)
    yield Timed("`coldcalc --help`", seconds, START_UP, baseline)


def _hundred_members() -> Iterator[Timed | Memory]:
    work, (seconds, peak) = "A package of 100 members of 10 sections, full working", _hundred()
    yield from (Timed(work, seconds, START_UP, start_up_seconds()), Memory(work, peak))


def _thousand_members() -> Iterator[Timed | Memory]:
    work, (seconds, peak) = "A package of 1,000 members", _package(1000)
    yield from (Timed(work, seconds, "one of 100", _hundred()[0]), Memory(work, peak))


BENCHMARKS = {"example": _example, "help": _help, "100-members": _hundred_members, "1000-members": _thousand_members}
