"""Members with loads, from a job to JSON, each time in a new process."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import (
    ROOT,
    START_UP,
    Memory,
    Timed,
    best,
    coldcalc,
    process,
    resident,
    start_up,
    start_up_seconds,
)


def _example(name: str, work: str) -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as folder:
        check = coldcalc("check", f"examples/{name}.toml", "-o", Path(folder) / "results.json")
        seconds, baseline = best(partial(process, check), start_up)
    yield Timed(work, seconds, START_UP, baseline)


def _twelve_spans() -> Iterator[Timed | Memory]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "job.toml"
        path.write_text((ROOT / "examples" / "purlin.toml").read_text().replace("4 x 25 ft", "12 x 25 ft"))
        seconds, peak = resident(coldcalc("check", path, "-o", path.with_suffix(".json")))
    work = "A lapped purlin of twelve spans, in 4,096 patterns, to JSON"
    yield from (Timed(work, seconds, START_UP, start_up_seconds()), Memory(work, peak))


BENCHMARKS = {
    "joist": partial(_example, "joist", "A simple joist from its loads, to JSON"),
    "purlin": partial(_example, "purlin", "A lapped purlin of four spans, to JSON"),
    "12-spans": _twelve_spans,
}
