"""The command, each time in a new process."""

import tempfile
from functools import cache
from pathlib import Path

from benchmarks.measure import COMMAND, START_UP, MemoryRow, Row, best, process, resident, start_up, start_up_seconds

SECTIONS = [f"{web}S{flange}-54" for web in (362, 400, 550, 600, 800) for flange in (162, 200)]


def job(members: int) -> str:
    lines = ['[defaults]\ncode = "AISI S100-16 LRFD"\nf_y = "50 ksi"\ndemand = "1 kip"']
    for number in range(members):
        section, length = SECTIONS[number % len(SECTIONS)], 60 + 0.061 * number
        lines.append(f'[[member]]\nname = "C{number + 1}"\nsection = "{section}"\nL = "{length:.2f} in"')
    return "\n".join(lines)


@cache
def _package(members: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "job.toml"
        path.write_text(job(members))
        return resident([*COMMAND, "check", path, "-o", path.with_suffix(".pdf")])


def rows() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        example = [*COMMAND, "check", "examples/column.toml", "-o", Path(folder) / "column.pdf"]
        check, usage, baseline = best(lambda: process(example), lambda: process([*COMMAND, "--help"]), start_up)
    hundred = "A package of 100 members of 10 sections, full working"
    return [
        ("`coldcalc check examples/column.toml -o column.pdf`", START_UP, 3.5, check, baseline),
        ("`coldcalc --help`", START_UP, 0.4, usage, baseline),
        (hundred, START_UP, 25, _package(100)[0], start_up_seconds()),
        ("A package of 1,000 members", "one of 100", 11, _package(1000)[0], _package(100)[0]),
    ]


def memory_rows() -> list[MemoryRow]:
    return [("A package of 1,000 members, with its worker processes", 2000, _package(1000)[1])]
