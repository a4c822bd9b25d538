"""How the benchmarks measure."""

import hashlib
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
import venv
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
START_UP = "start-up"


class Timed(NamedTuple):
    """A piece of work beside its baseline."""

    work: str
    seconds: float
    baseline: str
    baseline_seconds: float


class Memory(NamedTuple):
    """The most memory that a piece of work takes."""

    work: str
    megabytes: float


def best(
    *works: Callable[[], object], rounds: int = 7, calls: int = 1, clock: Callable[[], float] = time.perf_counter
) -> list[float]:
    """The least seconds that one call of each takes. They take turns, so that a busy machine slows all alike."""
    found = [float("inf")] * len(works)
    for _ in range(rounds):
        for index, work in enumerate(works):
            start = clock()
            for _ in range(calls):
                work()
            found[index] = min(found[index], (clock() - start) / calls)
    return found


def best_on_one_core(*works: Callable[[], object], rounds: int = 7, calls: int = 1) -> list[float]:
    """As `best`, for work in this process. It is the processor time of all threads, so that none gains by them."""
    with _one_core():
        return best(*works, rounds=rounds, calls=calls, clock=time.process_time)


@contextmanager
def _one_core() -> Iterator[None]:
    """Holds this process to one core, where the system can."""
    if not hasattr(os, "sched_setaffinity"):
        yield
        return
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def allocated(work: Callable[[], object]) -> float:
    """The peak of what a call allocates, in MB."""
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


@cache
def plain_python() -> Path:
    """The Python of an environment that has this checkout and no extra, as a user's has. It is made once.

    With the test extras, pint imports Dask, which would make the baseline slower and every ratio better.
    """
    home = Path(sys.prefix) / "benchmark-plain"
    python, stamp = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python"), home / "installed"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    if not (stamp.exists() and stamp.read_text() == wanted):
        print(f"Making a plain install in {home}.", file=sys.stderr)
        if not python.exists():
            venv.create(home, with_pip=True, symlinks=os.name != "nt")
        _install(python, "--editable", ROOT)
        stamp.write_text(wanted)
    return python


def _install(python: Path, *arguments: str | Path) -> None:
    subprocess.run([python, "-m", "pip", "install", "--quiet", *arguments], check=True, stdout=sys.stderr)


def install_peers(*requirements: str) -> None:
    """Makes other tools importable from a folder of their own, so that the product never depends on them."""
    folder = Path(sys.prefix) / "benchmark-peers"
    if not folder.exists():
        _install(plain_python(), "--target", folder, *requirements)
    sys.path.append(os.fspath(folder))


def coldcalc(*arguments: object) -> list[object]:
    """The command of the plain install, with these arguments."""
    return [plain_python().with_name("coldcalc"), *arguments]


def process(command: Sequence[object], worst: int = 1) -> str:
    """What a new process prints. `worst` is the highest exit status that will do: a member may fail."""
    ran = subprocess.run([str(part) for part in command], cwd=ROOT, capture_output=True, check=False)
    if ran.returncode > worst or b"Traceback" in ran.stderr:
        raise RuntimeError(ran.stderr.decode(errors="replace"))
    return ran.stdout.decode(errors="replace")


def start_up() -> None:
    """The baseline: a process of the plain install that imports SymPy and builds a pint registry."""
    process([plain_python(), "-c", "import sympy, pint; pint.UnitRegistry()"])


def start_up_seconds() -> float:
    plain_python()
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
