"""Keeps finished runs in a folder, so that a study that is started again does not repeat them."""

from __future__ import annotations

import hashlib
import zipfile
from contextlib import suppress
from io import BytesIO
from pathlib import Path

import numpy as np

from clauses.errors import InputError
from reports.files import write_all
from reports.runs.calculix.process import FALLEN, FINISHED, Run, Task


class Store:
    """A folder of finished runs, each known by its deck and `solver`: a changed member or CalculiX is run afresh.

    `unwritable` becomes true once a run could not be kept.
    """

    def __init__(self, folder: Path, solver: str) -> None:
        self.folder, self.solver, self.unwritable = folder, solver, False

    def _path(self, task: Task) -> Path:
        digest = hashlib.sha256(f"{self.solver}\n{FALLEN}\n{task.deck}".encode())
        return self.folder / f"{digest.hexdigest()[:32]}.npz"

    def get(self, task: Task) -> Run | None:
        """The kept run, unless it is damaged, or was cut short at a load that this task must go beyond."""
        with suppress(OSError, ValueError, KeyError, EOFError, zipfile.BadZipFile):
            with np.load(BytesIO(self._path(task).read_bytes())) as kept:
                ending = FINISHED[int(kept["ending"])]
                run = Run(ending, float(kept["factor"]), kept["path"], kept["movements"], kept["stresses"])
            if run.ending != "higher" or run.highest > task.ceiling:
                return run
        return None

    def put(self, task: Task, run: Run) -> None:
        """Keeps a run that finished. One that failed is tried again the next time."""
        if run.ending not in FINISHED:
            return
        content, ending = BytesIO(), FINISHED.index(run.ending)
        np.savez_compressed(
            content, ending=ending, factor=run.factor, path=run.path, movements=run.movements, stresses=run.stresses
        )
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            write_all({self._path(task): content.getvalue()})
        except (InputError, OSError):
            self.unwritable = True
