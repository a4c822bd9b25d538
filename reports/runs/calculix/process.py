"""Runs CalculiX on one deck, watches its load, and stops it."""

from __future__ import annotations

import math
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Generator
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, Protocol, TypeAlias

import numpy as np

from clauses.errors import InputError
from clauses.sections.polyline import Array
from reports.runs.calculix import output

FALLEN = 0.98
"""A peak counts once the load has fallen to this share of it."""

HOW_TO_GET = (
    "collapse analysis needs the program CalculiX (ccx), which is not on the PATH. Install it with "
    "`apt install calculix-ccx` on Debian or Ubuntu, or with `conda install -c conda-forge calculix`."
)
_POLL_SECONDS = 0.05
# One thread gives the same digits each time, and runs share the cores better than threads do.
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "NUMBER_OF_CPUS": "1"}

Ending: TypeAlias = Literal["buckled", "peak", "higher", "stopped", "timed out", "unreadable"]
FINISHED: tuple[Ending, ...] = ("buckled", "peak", "higher")


class Flag(Protocol):
    """An event of `threading` or of Dask."""

    def is_set(self) -> bool: ...


class Cancelled(Exception):
    """The run was told to stop."""


@dataclass(frozen=True)
class Task:
    """A deck to run. A collapse run ends once its load passes `ceiling`, as it can then no longer be the lowest."""

    deck: str
    buckling: bool = False
    ceiling: float = math.inf


@dataclass(frozen=True, eq=False)
class Run:
    """How one run of CalculiX ended, and its results. `path` has a row of shortening and load for each step.

    `movements` and `stresses` are those at a peak.
    """

    ending: Ending
    factor: float = math.nan
    path: Array = field(default_factory=lambda: np.zeros((1, 2)))
    movements: Array = field(default_factory=lambda: np.zeros((0, 4)))
    stresses: Array = field(default_factory=lambda: np.zeros((0, 4)))

    @property
    def highest(self) -> float:
        """The highest load that the run reached. Only that of a run that ends with a peak is a strength."""
        return float(self.path[:, 1].max())


def program() -> str:
    """The path of CalculiX. Raises `InputError`, which says how to get it, if there is none."""
    if found := shutil.which("ccx"):
        return str(Path(found).absolute())
    raise InputError(HOW_TO_GET)


def version() -> str:
    """The name and the version of the CalculiX on this computer."""
    try:
        said = subprocess.run([program(), "-v"], capture_output=True, timeout=20, check=False, stdin=subprocess.DEVNULL)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(f"CalculiX at {program()} does not start: {error}.") from None
    number = re.search(rb"Version (\d[\w.]*)", said.stdout)
    return f"CalculiX {number[1].decode()}" if number else "CalculiX"


def run(task: Task, seconds: float, cancelled: Flag) -> Run:
    """Runs the deck for at most so many `seconds`. The exit status of CalculiX says little: its output decides."""
    path, text, peak = [(0.0, 0.0)], "", None
    try:
        with closing(_watch(task.deck, seconds, cancelled)) as chunks:
            if task.buckling:
                return Run("buckled", output.lowest_factor("".join(chunks)))
            for chunk in chunks:
                increments, text = output.split_increments(text + chunk)
                for increment in increments:
                    path.append((increment.shortening, increment.load))
                    if increment.load > (peak.load if peak else 0):
                        peak = increment
                    if increment.load > task.ceiling:
                        return Run("higher", path=np.array(path))
                    if peak and increment.load <= FALLEN * peak.load:
                        return Run("peak", math.nan, np.array(path), peak.movements(), peak.stresses())
    except TimeoutError:
        return Run("timed out", path=np.array(path))
    except ValueError:
        return Run("unreadable", path=np.array(path))
    return Run("stopped", path=np.array(path))


def _watch(deck: str, seconds: float, cancelled: Flag) -> Generator[str, None, None]:
    """What CalculiX adds to its .dat file, as it comes. The process and its files end with this generator."""
    with tempfile.TemporaryDirectory(prefix="coldcalc-", ignore_cleanup_errors=True) as folder:
        Path(folder, "column.inp").write_text(deck, encoding="ascii")
        results, deadline, read = Path(folder, "column.dat"), time.monotonic() + seconds, 0
        process = subprocess.Popen(
            [program(), "-i", "column"],
            cwd=folder,
            env=os.environ | _ONE_THREAD,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        try:
            while True:
                ended = process.poll() is not None
                if cancelled.is_set():
                    raise Cancelled
                added = b""
                with suppress(FileNotFoundError), results.open("rb") as file:
                    file.seek(read)
                    added = file.read()
                if added:
                    read += len(added)
                    yield added.decode("ascii", "replace").replace("\r", "")
                if ended:
                    return
                if time.monotonic() > deadline:
                    raise TimeoutError
                time.sleep(_POLL_SECONDS)
        finally:
            if hasattr(os, "killpg"):  # ccx may be a script that starts the real program
                with suppress(ProcessLookupError, PermissionError):
                    os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
