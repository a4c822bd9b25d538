"""Starts pint quickly for the command: from its cache of parsed definitions, and without its support for Dask."""

from __future__ import annotations

import hashlib
import shutil
import sys
from typing import Any

from platformdirs import user_cache_path


def _pint_without_dask() -> Any:
    """pint imports Dask wherever it is installed, though no quantity of the command holds a Dask array."""
    hides = "dask" not in sys.modules
    if hides:
        sys.modules["dask"] = None  # type: ignore[assignment]
    try:
        import pint
    finally:
        if hides:
            del sys.modules["dask"]
    return pint


def use_cached_registry() -> None:
    """Makes pint's application registry one that is read from the user's cache folder, if that can be done."""
    pint = _pint_without_dask()
    # pint's files hold the paths of its definitions, so each installation needs a folder of its own.
    installation = hashlib.sha256(repr((pint.__file__, pint.__version__)).encode()).hexdigest()[:16]
    folder = None
    try:
        folder = user_cache_path("coldcalc", appauthor=False) / f"pint-{installation}"
        pint.set_application_registry(pint.UnitRegistry(cache_folder=folder))
    except Exception:  # the folder is read-only, or a file is cut off, which can raise nearly anything
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
