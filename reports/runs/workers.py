"""Runs finite strip analyses on all cores or on a Dask cluster, and keeps their results for the checks."""

from __future__ import annotations

import os
import signal
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any, TypeAlias

from clauses.errors import InputError, quoted
from clauses.sections import finite_strip, solver
from clauses.sections.loading import Loading
from clauses.sections.outline import Outline
from clauses.version import __version__
from reports.progress import SILENT, Progress

Model: TypeAlias = tuple[Outline, float, float, Loading]
"""A section, its steel's E and ν, and how it is loaded."""

HANDFUL = 40
"""So many analyses take about as long as workers do to start."""

_CONNECT_SECONDS = 10
_RELEASE = f"coldcalc {__version__} with {solver.NAME}"


def _analyse(model: Model) -> tuple[str, finite_strip.Signature | None]:
    """The worker's release, and the model's signature or None if it has none. The check then reports the error."""
    with suppress(InputError):
        return _RELEASE, finite_strip.analyse(*model)
    return _RELEASE, None


@dataclass
class Workers:
    """Where analyses run: on at most `cores` processes (by default all), or on the Dask cluster at `scheduler`."""

    cores: int | None = None
    scheduler: str | None = None
    progress: Progress = SILENT
    _done: set[Model] = field(default_factory=set)

    def analyse(self, models: Sequence[Model]) -> None:
        """Analyses the models into `finite_strip`'s cache. Give it at most half of `CACHE_SIZE` models at a time."""
        if len(self._done) > finite_strip.CACHE_SIZE // 2:
            self._done.clear()
        models = [model for model in models if model not in self._done]
        if not models:
            return
        with ExitStack() as stack:
            if self.scheduler is not None:
                stack.enter_context(cluster(self.scheduler))
                found = stack.enter_context(_in_parallel(_analyse, models, n_jobs=-1))
            elif self.cores == 1 or len(models) <= HANDFUL:
                found = map(_analyse, models)
            else:
                found = stack.enter_context(in_processes(_analyse, models, self.cores))
            results = self.progress.track(found, "Analysing sections", len(models))
            for model, (release, signature) in zip(models, results, strict=True):
                if release != _RELEASE:
                    raise InputError(f"a worker has {release}, and this computer has {_RELEASE}.", "scheduler")
                if signature:
                    finite_strip.remember(*model[:3], signature)
        self._done.update(models)


@contextmanager
def in_processes(task: Callable[[Any], Any], items: Iterable[Any], cores: int | None = None) -> Iterator[Iterator[Any]]:
    """Yields `task(item)` for each item, in order, from worker processes on this computer: by default one a core."""
    with ExitStack() as stack:
        stack.enter_context(_no_imports_from_working_folder())
        with _ignoring_ctrl_c() as options:
            found = stack.enter_context(_in_parallel(task, items, n_jobs=cores or -1, **options))
        yield found


@contextmanager
def _no_imports_from_working_folder() -> Iterator[None]:
    """A context in which new workers do not import from the working folder, where a job may bring a random.py."""
    before = os.environ.get("PYTHONSAFEPATH")
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ["PYTHONSAFEPATH"]
        else:
            os.environ["PYTHONSAFEPATH"] = before


@contextmanager
def _ignoring_ctrl_c() -> Iterator[dict[str, Any]]:
    """Workers started here, with these options, ignore Ctrl-C. This process ends them, so they print no traceback."""
    import_module("joblib")  # first, to be deaf no longer than it takes to start them
    with ExitStack() as restore:
        with suppress(ValueError):  # only the main thread has signals
            restore.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield {"initializer": signal.signal, "initargs": (signal.SIGINT, signal.SIG_IGN)}


@contextmanager
def _in_parallel(task: Callable[[Any], Any], items: Iterable[Any], **options: Any) -> Iterator[Iterator[Any]]:
    from joblib import Parallel, delayed

    found = Parallel(return_as="generator", **options)(map(delayed(task), items))
    try:
        yield found
    finally:
        with warnings.catch_warnings(action="ignore"):  # of the tasks that an interruption cancels
            found.close()


@contextmanager
def cluster(address: str) -> Iterator[Any]:
    """The Dask client at this address, which joblib uses too. Its failures become an `InputError`."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError('it needs Dask. Install it with: pip install "dask[distributed]"', "scheduler") from None
    from joblib import parallel_config

    try:
        with Client(address, timeout=_CONNECT_SECONDS) as client, parallel_config(backend="dask", client=client):
            yield client
    except InputError:
        raise
    except Exception as error:  # whatever the network, the scheduler or a worker raises
        cause = f"the Dask cluster at {quoted(address)} did not do the work: {quoted(error, 200)}."
        raise InputError(f"{cause} It must be running, with coldcalc on each worker.", "scheduler") from error
