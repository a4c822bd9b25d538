"""How the benchmarks measure."""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

Row = tuple[str, str, float, float, float]
"""Reportable, baseline, the target for their ratio, and the seconds of each."""

MemoryRow = tuple[str, float, float]
"""Reportable, its limit and its peak, in MB."""

ROOT = Path(__file__).resolve().parents[1]
COMMAND = (sys.executable, "-c", "from reports.command.main import run; run()")
START_UP = "a process that imports SymPy and builds a pint registry"


def best(*works: Callable[[], object], rounds: int = 7, calls: int = 1) -> list[float]:
    """The least seconds that one call of each takes. They take turns, so that a busy machine slows all alike."""
    found = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = time.perf_counter()
            for _ in range(calls):
                work()
            found[index] = min(found[index], (time.perf_counter() - start) / calls)
    return found


def allocated(work: Callable[[], object]) -> float:
    """The peak of what a call allocates, in MB."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


def process(command: Sequence[object], worst: int = 1) -> None:
    """Runs a new process. `worst` is the highest exit status that will do: a failing member is no failure here."""
    ran = subprocess.run([str(part) for part in command], cwd=ROOT, capture_output=True, check=False)
    if ran.returncode > worst or b"Traceback" in ran.stderr:
        raise RuntimeError(ran.stderr.decode(errors="replace"))


def start_up() -> None:
    process([sys.executable, "-c", "import sympy, pint; pint.UnitRegistry()"])


@cache
def start_up_seconds() -> float:
    return best(start_up, rounds=5)[0]


def resident(command: Sequence[object]) -> tuple[float, float]:
    """The seconds that a new process takes, and the peak of its and its children's resident memory, in MB."""
    import psutil

    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as errors:
        running = psutil.Popen([str(part) for part in command], cwd=ROOT, stdout=subprocess.DEVNULL, stderr=errors)
        while running.poll() is None:
            try:
                peak = max(peak, sum(p.memory_info().rss for p in (running, *running.children(recursive=True))))
            except psutil.Error:
                continue
            time.sleep(0.05)
        errors.seek(0)
        if said := errors.read():
            raise RuntimeError(said.decode(errors="replace"))
    return time.perf_counter() - start, peak / 1e6


def install_peers(*requirements: str) -> None:
    """Makes other tools importable from a folder of their own, so that the product never depends on them."""
    folder = Path(sys.prefix) / "benchmark-peers"
    if not folder.exists():
        install = [sys.executable, "-m", "pip", "install", "--quiet", "--target", os.fspath(folder), *requirements]
        subprocess.run(install, check=True, stdout=sys.stderr)
    sys.path.append(os.fspath(folder))
