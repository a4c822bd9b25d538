"""The figures as rows of the tables in docs/speed.md."""

import os
import platform
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from benchmarks.measure import ROOT, Memory, Timed

PATH = ROOT / "docs" / "speed.md"

_HEADERS = {
    Timed: "| Name | Work | Time | Baseline | Its time | Ratio |\n|---|---|--:|---|--:|--:|\n",
    Memory: "| Name | Work | Peak memory |\n|---|---|--:|\n",
}
_MACHINE = "The figures are from"


def machine() -> str:
    """The sentence that says where the figures are taken."""
    processor = platform.processor() or platform.machine()
    with suppress(OSError):
        named = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
        processor = named[1] if named else processor
    return (
        f"{_MACHINE} {platform.system()}, {os.cpu_count()} cores ({processor}) and Python {platform.python_version()}."
    )


def _figures(number: float) -> str:
    return f"{number:#.3g}" if number < 99.95 else f"{number:.0f}"


def _duration(seconds: float) -> str:
    unit, factor = ("s", 1) if seconds >= 1 else ("ms", 1e3) if seconds >= 1e-3 else ("µs", 1e6)
    return f"{_figures(seconds * factor)} {unit}"


def line(name: str, row: Timed | Memory) -> str:
    """A row of a table in Markdown."""
    if isinstance(row, Memory):
        return f"| `{name}` | {row.work} | {row.megabytes:.0f} MB |"
    ratio = _figures(row.seconds / row.baseline_seconds)
    times = f"{_duration(row.seconds)} | {row.baseline} | {_duration(row.baseline_seconds)} | {ratio}"
    return f"| `{name}` | {row.work} | {times} |"


def with_rows(text: str, name: str, rows: Sequence[Timed | Memory], order: Sequence[str]) -> str:
    """The page with these rows in place of the benchmark's old ones. Its tables keep the names in `order` alone."""
    for kind, header in _HEADERS.items():
        before, _, rest = text.partition(header)
        table = re.match(r"(\|.*\n)*", rest)
        assert table
        lines = [old for old in table[0].splitlines() if _name(old) in order and _name(old) != name]
        lines += [line(name, row) for row in rows if isinstance(row, kind)]
        lines.sort(key=lambda one: order.index(_name(one)))
        text = before + header + "".join(f"{one}\n" for one in lines) + rest[table.end() :]
    return re.sub(f"(?m)^{_MACHINE}.*", lambda _: machine(), text)


def _name(table_line: str) -> str:
    return table_line.split("`")[1]
