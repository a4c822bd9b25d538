"""Where CalculiX runs: on this computer's cores, or on a Dask cluster."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from clauses.errors import InputError
from reports.runs.calculix import process
from reports.runs.calculix.process import Run, Task
from reports.runs.workers import Workers, cluster


@dataclass(frozen=True)
class Place:
    """Where tasks run.

    `run` waits for one, and `slots` threads may call it at once. `cancel` ends all, now and later.
    """

    solver: str
    slots: int
    run: Callable[[Task], Run]
    cancel: Callable[[], object]


@contextmanager
def place_for(workers: Workers, seconds: float) -> Iterator[Place]:
    """The place that `workers` names, where each run may take so many `seconds`."""
    if workers.scheduler is None:
        from joblib import cpu_count

        stop = threading.Event()
        yield Place(process.version(), workers.cores or cpu_count(), lambda t: process.run(t, seconds, stop), stop.set)
        return
    with cluster(workers.scheduler) as client:
        from distributed import Event

        solvers = set(client.run(process.version).values())
        if len(solvers) != 1:
            cause = f"its workers have {' and '.join(sorted(solvers))}." if solvers else "the cluster has no workers."
            raise InputError(f"{cause} All need the same CalculiX.", "scheduler")
        flag = Event(f"coldcalc-{uuid.uuid4()}", client)
        yield Place(
            solvers.pop(),
            sum(client.nthreads().values()),
            lambda task: client.submit(process.run, task, seconds, flag, pure=False).result(),
            flag.set,
        )
