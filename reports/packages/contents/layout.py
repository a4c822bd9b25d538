"""What the look of a package's pages depends on, besides its job."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from functools import cache
from importlib.metadata import version
from pathlib import Path

import clauses
import reports
from clauses.errors import quoted
from clauses.version import __version__
from reports.formats.output import Options
from reports.formats.templates import OURS

_LIBRARIES = ("typst", "matplotlib", "sympy", "pint", "pikepdf", "markdown-it-py", "cufsm-rs-py")
_SOURCES = (".py", ".toml", ".j2")


def layout(options: Options) -> dict[str, str]:
    """The versions and options that decide how the pages look, for the manifest.

    Two installations that agree in all of them typeset a job alike, unless `templates` is "firm".
    """
    return {
        "coldcalc": __version__,
        "code": _code_fingerprint(),
        **_library_versions(),
        "engine": options.engine,
        "templates": "firm" if options.templates else "coldcalc",
    }


def has_our_code(recorded: Mapping[str, str]) -> bool:
    """Whether the code that made a package, by its manifest's `layout`, is the code that is running."""
    return recorded.get("code") == _code_fingerprint()


def why_not_typeset(recorded: Mapping[str, str]) -> str | None:
    """Why a package with this `layout` cannot be typeset again here, if there is a reason."""
    if not recorded:
        return "its manifest does not say what made its layout"
    if recorded.get("templates") == "firm":
        return "its manifest says that a firm's template was used"
    if recorded.get("engine") == "latex":
        return "its manifest says that LaTeX set it"
    for name, ours in layout(Options()).items():
        if (theirs := recorded.get(name, "unknown")) != ours:
            if name == "code":
                return "its manifest says that another build of coldcalc made it"
            return f"its manifest gives {name} as {quoted(theirs)}, and here it is {ours}"
    return None


@cache
def _library_versions() -> Mapping[str, str]:
    return {name: version(name) for name in _LIBRARIES}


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


def may_have_firms_template(recorded: Mapping[str, str]) -> bool:
    """Tell whether a firm's template may have set the pages. The first release did not record this."""
    return not recorded or recorded.get("templates") == "firm"
