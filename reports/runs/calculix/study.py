"""Analyses many shell models side by side, and leaves no process behind when it is interrupted."""

from __future__ import annotations

import signal
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager, suppress

from clauses.collapse.model import Model
from reports.progress import Progress
from reports.runs.calculix.analysis import Analysis, analyse
from reports.runs.calculix.places import Place
from reports.runs.calculix.process import Run, Task
from reports.runs.calculix.store import Store


def analyse_all(models: Sequence[Model], place: Place, store: Store, progress: Progress) -> list[Analysis]:
    """The analysis of each model. Each finished run goes into `store` at once, and those in it are not repeated."""

    def run(task: Task) -> Run:
        if (found := store.get(task)) is None:
            store.put(task, found := place.run(task))
        return found

    with _exit_on_signals(), ThreadPoolExecutor(place.slots) as threads:
        try:
            futures = [threads.submit(analyse, model, run) for model in models]
            for future in progress.track(_as_completed(futures), "Analysing columns", len(futures), at_once=True):
                future.result()
        except BaseException:
            threads.shutdown(wait=False, cancel_futures=True)
            place.cancel()
            raise
    return [future.result() for future in futures]


def _as_completed(futures: Sequence[Future[Analysis]]) -> Iterator[Future[Analysis]]:
    """The futures as they finish. It waits in short spells, since on Windows Ctrl-C cannot end a long one."""
    waiting = set(futures)
    while waiting:
        done, waiting = wait(waiting, 0.5, FIRST_COMPLETED)
        yield from done


@contextmanager
def _exit_on_signals() -> Iterator[None]:
    """A context in which a request to terminate, or a closed terminal, unwinds the program as Ctrl-C does."""
    with ExitStack() as restore:
        for number in (getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)):
            if signal.getsignal(number) == signal.SIG_DFL:  # under nohup, a hang-up stays ignored
                with suppress(ValueError):  # only the main thread has signals
                    signal.signal(number, lambda number, frame: sys.exit(128 + number))
                    restore.callback(signal.signal, number, signal.SIG_DFL)
        yield
