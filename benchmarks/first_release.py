"""Today's speed against the first release's, whose code is taken from Git's history.

Run as a module, it prints the seconds of one piece of work with the code in a folder.
"""

import sys
import tempfile
import zipfile
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path

from benchmarks.measure import ROOT, Timed, best_on_one_core, plain_python, process

_COMMIT = "6c6459b"
_WORKS = {
    "DSM for one member, quantities in and out, steps kept": ("one_member", "steps", 200),
    "DSM for one member to LaTeX, with substitutions": ("one_member", "to_latex", 30),
    "`P_nLDG` for 1,000,000 members": ("arrays", "ours", 1),
}


def _against_first_release() -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as name:
        archive, old = Path(name, "old.zip"), Path(name, "old")
        try:
            process(["git", "archive", "-o", archive, _COMMIT, "clauses", "reports", "templates"], worst=0)
        except (OSError, RuntimeError):
            print("The first release is left out: it needs Git and this project's whole history.", file=sys.stderr)
            return
        with zipfile.ZipFile(archive) as files:
            files.extractall(old)
        for work, timed in _WORKS.items():
            rounds = [
                [float(process([plain_python(), "-m", __name__, folder, *timed])) for folder in (ROOT, old)]
                for _ in range(3)
            ]
            now, then = map(min, zip(*rounds, strict=True))
            yield Timed(work, now, "the first release", then)


BENCHMARKS = {"first-release": _against_first_release}

if __name__ == "__main__":
    folder, module, function, calls = sys.argv[1:]
    sys.path.insert(0, folder)
    assert Path(str(import_module("clauses").__file__)).is_relative_to(folder)
    print(*best_on_one_core(getattr(import_module(f"benchmarks.{module}"), function), calls=int(calls)))
