"""Runs the benchmarks, and prints each beside its baseline."""

import argparse
import compileall
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from benchmarks import page
from benchmarks.measure import ROOT, Memory, Timed


def benchmarks() -> dict[str, Callable[[], Iterable[Timed | Memory]]]:
    """Those of every module, by name."""
    names = (module.name for module in iter_modules([str(Path(__file__).parent)]) if module.name != "__main__")
    found = (getattr(import_module(f"benchmarks.{name}"), "BENCHMARKS", {}) for name in names)
    return {name: run for own in found for name, run in own.items()}


def main(arguments: list[str]) -> int:
    known = benchmarks()
    parser = argparse.ArgumentParser("python run.py benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"run only these, of: {', '.join(known)}")
    parser.add_argument("--write", action="store_true", help="put the figures in docs/speed.md")
    options = parser.parse_args(arguments)
    if unknown := [name for name in options.names if name not in known]:
        parser.error(f"there is no benchmark {', '.join(unknown)}. Choose from: {', '.join(known)}.")
    for package in ("clauses", "coldcalc", "reports"):  # as an installation does
        compileall.compile_dir(ROOT / package, quiet=1)
    print(page.machine(), flush=True)
    for name in options.names or known:
        rows = list(known[name]())
        print(*(page.line(name, row) for row in rows), sep="\n", flush=True)
        if options.write:
            text = page.with_rows(page.PATH.read_text(encoding="utf-8"), name, rows, list(known))
            page.PATH.write_text(text, encoding="utf-8", newline="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
