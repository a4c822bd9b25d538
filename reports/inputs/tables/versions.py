"""The versions of the rules that files are read by. A signed package is verified under the one it was made with.

1. The first release. It knew fewer names, took totals for members, and withheld no pass.
2. A pass must hold under every reading of a file. A row is a total if it has the name of one.
3. A row is a total only if its numbers show it. Load tables and calibrations heed the doubts about their files.
"""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import Any

from clauses.errors import InputError, quoted
from clauses.library import Library

FIRST, SECOND, THIRD = 1, 2, 3
CURRENT = THIRD


def reading_of(arguments: Mapping[str, Any]) -> int:
    """Return the version that a package's recipe records. One that records none was made with the first."""
    version = arguments.get("reading", FIRST)
    if type(version) is not int or not FIRST <= version <= CURRENT:
        raise InputError(f"its files were read by rules of version {quoted(version)}. A newer release may know them.")
    return version


def under_reading(library: Library, version: int) -> Library:
    """Return the library, marked so that files are read and members judged by the rules of this version."""
    if version == CURRENT:
        return library
    marked = copy(library)
    marked.reading, marked.first_release = version, version == FIRST
    return marked


def version_of(library: Library) -> int:
    """Return the version that a library is marked with, or the current one."""
    return library.reading or CURRENT
