"""What the look of a package's pages depends on, besides its job."""

from __future__ import annotations

import hashlib
from functools import cache
from importlib.metadata import version
from pathlib import Path

import clauses
import reports
from clauses.version import __version__
from reports.formats.output import Options
from reports.formats.templates import OURS

_LIBRARIES = ("typst", "matplotlib", "sympy", "pint", "pikepdf")
_SOURCES = (".py", ".toml", ".j2")


def layout(options: Options) -> dict[str, str]:
    """Two installations that agree in all of this typeset a job alike, unless `templates` is "firm"."""
    return {
        "coldcalc": __version__,
        "code": _code_fingerprint(),
        **{name: version(name) for name in _LIBRARIES},
        "engine": options.engine,
        "templates": "firm" if options.templates else "coldcalc",
    }


@cache
def _code_fingerprint() -> str:
    """A digest of our code, phrases and templates. It is the same in a wheel and a checkout, on any system."""
    folders = {"clauses": Path(clauses.__file__).parent, "reports": Path(reports.__file__).parent, "templates": OURS}
    files = {
        f"{name}/{path.relative_to(folder).as_posix()}": path
        for name, folder in folders.items()
        for path in folder.rglob("*")
        if path.suffix in _SOURCES and (folder == OURS or not path.is_relative_to(OURS))
    }
    digest = hashlib.sha256()
    for name in sorted(files):
        digest.update(name.encode() + hashlib.sha256(files[name].read_bytes().replace(b"\r\n", b"\n")).digest())
    return digest.hexdigest()[:32]
