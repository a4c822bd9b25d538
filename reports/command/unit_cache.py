"""Lets pint keep its parsed definitions on disk, as parsing them takes a quarter of a short check's time."""

from __future__ import annotations

import hashlib
import shutil

import pint
from platformdirs import user_cache_path


def use_cached_registry() -> None:
    """Makes pint's application registry one that is read from the user's cache folder, if that can be done."""
    # pint's files hold the paths of its definitions, so each installation needs a folder of its own.
    installation = hashlib.sha256(repr((pint.__file__, pint.__version__)).encode()).hexdigest()[:16]
    folder = None
    try:
        folder = user_cache_path("coldcalc", appauthor=False) / f"pint-{installation}"
        pint.set_application_registry(pint.UnitRegistry(cache_folder=folder))  # type: ignore[no-untyped-call]
    except Exception:  # the folder is read-only, or a file is cut off, which can raise nearly anything
        if folder:
            shutil.rmtree(folder, ignore_errors=True)
