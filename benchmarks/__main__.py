"""Prints each benchmark beside its baseline, as Markdown. Name modules to run only those."""

import compileall
import os
import platform
import sys
from importlib import import_module

from benchmarks.measure import ROOT

MODULES = (
    "arrays",
    "one_member",
    "command",
    "preview",
    "finite_strip",
    "continuity",
    "packages",
    "schedules",
    "reliability",
    "embedding",
)


def duration(seconds: float) -> str:
    unit, factor = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{seconds * factor:.3g} {unit}"


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def main(names: list[str]) -> int:
    if unknown := set(names) - set(MODULES):
        print(f"There is no benchmark {', '.join(unknown)}. Choose from: {', '.join(MODULES)}.", file=sys.stderr)
        return 2
    for package in ("clauses", "reports"):  # as an installation does
        compileall.compile_dir(ROOT / package, quiet=1)
    modules = [import_module(f"benchmarks.{name}") for name in names or MODULES]
    print(f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| Reportable | Time | Baseline | Its time | Ratio | Target | |\n|---|--:|---|--:|--:|--:|---|")
    for module in modules:
        for work, baseline, target, ours, theirs in module.rows():
            ratio = f"{ours / theirs:.3g} | {target:.3g} | {verdict(ours / theirs <= target)}"
            print(f"| {work} | {duration(ours)} | {baseline} | {duration(theirs)} | {ratio} |", flush=True)
    print("\n| Reportable | Peak memory | Limit | |\n|---|--:|--:|---|")
    for module in modules:
        for work, limit, peak in getattr(module, "memory_rows", list)():
            print(f"| {work} | {peak:.0f} MB | {limit:.0f} MB | {verdict(peak <= limit)} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
