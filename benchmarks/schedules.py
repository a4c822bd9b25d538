"""Speed and memory of schedules, from CSV to CSV."""

import contextlib
import csv
import io
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measure import Memory, Timed, best_on_one_core, coldcalc, resident
from reports.command.main import main

ROWS = 100_000
_WORK = f"{ROWS:,} rows, CSV to CSV"


def write_schedule(folder: Path, count: int) -> list[str]:
    """Writes members with given buckling loads, and returns the arguments that check them."""
    folder.mkdir(exist_ok=True)
    random = np.random.default_rng(1)
    squash = random.uniform(50, 600, count)
    loads = [
        squash,
        *(squash * random.uniform(0.2, 3, count) for _ in range(3)),
        squash * random.uniform(0, 0.5, count),
    ]
    with (folder / "in.csv").open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["name", "P_y [kN]", "P_L [kN]", "P_D [kN]", "P_G [kN]", "demand [kN]"])
        writer.writerows(zip((f"C{n}" for n in range(count)), *(load.round(2).tolist() for load in loads), strict=True))
    return ["check", str(folder / "in.csv"), "--set", "code=AISI S100-16 LRFD", "-o", str(folder / "out.csv")]


def check_quietly(arguments: list[str]) -> None:
    with contextlib.redirect_stdout(io.StringIO()):
        if main(arguments) == 2:
            raise RuntimeError("The benchmark's schedule has errors.")


def _baseline(folder: Path) -> Callable[[], None]:
    """The results are text already, so that it spends nothing on making numbers into text."""
    with (folder / "out.csv").open(newline="", encoding="utf-8-sig") as file:
        results = tuple(map(tuple, csv.reader(file)))

    def copy() -> None:
        with (folder / "in.csv").open(newline="") as file:
            for _ in csv.reader(file):
                pass
        with (folder / "copy.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(results)

    return copy


def _rows() -> Iterator[Timed | Memory]:
    with tempfile.TemporaryDirectory() as name:
        arguments = write_schedule(Path(name), ROWS)
        check_quietly(arguments)
        seconds, baseline = best_on_one_core(partial(check_quietly, arguments), _baseline(Path(name)), rounds=3)
        yield Timed(_WORK, seconds, "`csv` reads that input and writes that output", baseline)
        yield Memory(_WORK, resident(coldcalc(*arguments))[1])


def _million_rows() -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as name:
        check, larger = (partial(check_quietly, write_schedule(Path(name, str(n)), n)) for n in (ROWS, 10 * ROWS))
        # Ten runs together meet as much of a busy machine's noise as the one long run does.
        tenfold, ten_runs = best_on_one_core(larger, lambda: [check() for _ in range(10)], rounds=2)
    yield Timed(f"{10 * ROWS:,} rows, CSV to CSV", tenfold, _WORK, ten_runs / 10)


BENCHMARKS = {"schedule": _rows, "long-schedule": _million_rows}
