"""Knows which files a calculation has read, and waits until one of them is saved."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from pathlib import Path
from threading import Event

from watchfiles import watch

from reports.inputs.folder import Folder

_Stamp = tuple[int, int, int, int] | None


def _stamp(path: Path) -> _Stamp:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino


class WatchedFolder(Folder):
    """A `Folder` that notes the state of each file asked for, even a missing one, to tell later if it has changed."""

    def __init__(self, root: Path) -> None:
        super().__init__(root)
        self._base = root
        self._stamps: dict[Path, _Stamp] = {}

    def read(self, name: str, most: int) -> bytes:
        self._note(self._base / name)
        return super().read(name, most)

    def add(self, path: Path, most: int) -> str:
        self._note(path)
        return super().add(path, most)

    def _note(self, path: Path) -> None:
        self._stamps.setdefault(path, _stamp(path))

    def has_changed(self) -> bool:
        """Whether a file is no longer as it was read."""
        return any(_stamp(path) != stamp for path, stamp in self._stamps.items())

    def places(self) -> set[str]:
        """The folders to watch. Many editors save by replacing the file, which ends a watch on the file itself."""
        found = {path.resolve().parent for path, stamp in self._stamps.items() if stamp}
        return {os.fspath(place) for place in found}


def saves(current: Callable[[], WatchedFolder], stop: Event) -> Iterator[None]:
    """Yields each time that the `current` folder is out of date, until `stop` is set.

    It looks twice a second as well, for a new file, a network drive, or a save during the last check.
    """
    while not stop.is_set():
        places = current().places()
        for _ in _wakings(places, stop):
            while current().has_changed() and not stop.is_set():
                yield
            if current().places() != places:
                break


def _wakings(places: set[str], stop: Event) -> Iterator[object]:
    try:
        if places:
            yield from watch(
                *places,
                watch_filter=None,
                debounce=50,
                step=10,
                stop_event=stop,
                rust_timeout=500,
                yield_on_timeout=True,
                recursive=False,
            )
    except (OSError, RuntimeError):  # a folder has gone, or the system allows no more watches
        pass
    yield stop.wait(0.5)
