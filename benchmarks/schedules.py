"""Speed and memory of schedules, from CSV to CSV."""

from __future__ import annotations

import contextlib
import csv
import io
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from reports.command.main import main

ROWS = 100_000

_PEAK = """
import resource, sys
from pathlib import Path
from reports.command.main import main
main(sys.argv[1:])
if sys.platform == "linux":  # its ru_maxrss starts from the parent's
    print(int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024)
else:
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def _schedule(folder: Path, count: int) -> list[str]:
    """Writes members with given buckling loads, and returns the arguments that check them."""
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


def _best(work: Callable[[], None], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def _check_seconds(arguments: list[str], repeats: int) -> float:
    def check() -> None:
        with contextlib.redirect_stdout(io.StringIO()):
            if main(arguments) == 2:
                raise RuntimeError("The benchmark's schedule has errors.")

    return _best(check, repeats)


def _csv_seconds(folder: Path) -> float:
    """The results are text already, so that the baseline spends nothing on making numbers into text."""
    with (folder / "out.csv").open(newline="", encoding="utf-8-sig") as file:
        results = list(csv.reader(file))

    def copy() -> None:
        with (folder / "in.csv").open(newline="") as file:
            for _ in csv.reader(file):
                pass
        with (folder / "copy.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(results)

    return _best(copy, 3)


def rows() -> list[tuple[str, str, float, float, float]]:
    """The work, its baseline, the target for their ratio, and the seconds that each took, start-up aside."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        seconds = _check_seconds(_schedule(folder, ROWS), 4)
        baseline = _csv_seconds(folder)
        tenfold = _check_seconds(_schedule(folder, 10 * ROWS), 2)
    work = f"{ROWS:,} rows, CSV to CSV"
    return [
        (work, "csv reads that input and writes that output", 5, seconds, baseline),
        (f"{10 * ROWS:,} rows, CSV to CSV", work, 11, tenfold, seconds),
    ]


def memory_rows() -> list[tuple[str, float, float]]:
    """The work, its limit and the peak of its process, in MB. Windows has no `resource` module, and gets no rows."""
    if sys.platform == "win32":
        return []
    with tempfile.TemporaryDirectory() as name:
        command = [sys.executable, "-c", _PEAK, *_schedule(Path(name), ROWS)]
        peak = int(subprocess.run(command, capture_output=True, check=True).stdout.split()[-1])
    return [(f"{ROWS:,} rows, CSV to CSV", 500, peak / 1e6)]
