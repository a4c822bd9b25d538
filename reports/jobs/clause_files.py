"""The library that a job works with."""

from __future__ import annotations

from collections.abc import Sequence

from clauses.library import LIBRARY, Library
from reports.jobs.folder import Folder

MAX_BYTES = 200_000


def library_with(names: Sequence[str], folder: Folder) -> Library:
    """The built-in library."""
    return LIBRARY
