"""Progress bars, which appear only on a terminal and only once work has taken a while."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")


class Progress:
    """Progress bars, shown only inside its `with` block. `patience` is the seconds of work before one appears."""

    def __init__(self, patience: float = 0.5) -> None:
        self._patience, self._shown = patience, False
        self._bars: Any = None

    def __enter__(self) -> Progress:
        self._shown = sys.stderr.isatty()
        return self

    def __exit__(self, *_: object) -> None:
        self._shown = False
        self._stop()

    def track(self, items: Iterable[T], label: str, total: int | None = None, at_once: bool = False) -> Iterator[T]:
        """The items, counted on a bar. With `at_once` the bar is there before the first, for items that are slow."""
        start = time.monotonic()
        task = self._started().add_task(label, total=total) if at_once and self._shown else None
        try:
            for done, item in enumerate(items, 1):
                yield item
                if task is not None:
                    self._bars.update(task, completed=done)
                elif self._shown and done != total and time.monotonic() - start >= self._patience:
                    task = self._started().add_task(label, total=total, completed=done)
        finally:
            if task is not None and self._bars:
                self._bars.remove_task(task)
                if not self._bars.tasks:
                    self._stop()

    def _started(self) -> Any:
        if self._bars is None:
            from rich import console, progress

            self._bars = progress.Progress(console=console.Console(stderr=True), transient=True, redirect_stdout=False)
            self._bars.start()
        return self._bars

    def _stop(self) -> None:
        if self._bars is not None:
            self._bars.stop()
            self._bars = None


SILENT = Progress()
