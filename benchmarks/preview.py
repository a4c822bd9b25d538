"""From a saved change until the preview has told of it and served the new page. The browser's painting is left out."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import closing
from http.client import HTTPConnection
from itertools import count
from pathlib import Path

from benchmarks.measure import ROOT, START_UP, Timed, best, coldcalc, start_up


def _preview() -> Iterator[Timed]:
    text, changes = (ROOT / "examples/column.toml").read_text(encoding="utf-8"), count(1)
    with tempfile.TemporaryDirectory() as folder:
        (job := Path(folder) / "column.toml").write_text(text, encoding="utf-8")
        command = coldcalc("preview", job, "--no-browser")
        with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
            try:
                host = re.search(r"http://([\d.:]+)", server.stdout.readline())[1]
                with closing(HTTPConnection(host)) as stream:
                    stream.request("GET", "/events")
                    events = (line for line in stream.getresponse() if re.match(rb"data: (?!working)", line))
                    next(events)

                    def save(key: str, first: float, unit: str) -> None:
                        """Each value is new, so that no earlier result can serve."""
                        value = f"{first * (1 + next(changes) / 100):.3f}"
                        changed = re.sub(rf"(?m)^{key} = .*", f'{key} = "{value} {unit}"', text)
                        job.with_name("new").write_text(changed, encoding="utf-8")
                        job.with_name("new").replace(job)
                        next(events)
                        with closing(HTTPConnection(host)) as page:
                            page.request("GET", "/")
                            assert changed != text and b'href="/report.pdf"' in page.getresponse().read()

                    length, size, baseline = best(lambda: save("L", 2, "m"), lambda: save("t", 1.5, "mm"), start_up)
            finally:
                server.kill()
    yield Timed("A saved change to the example's length, until the preview serves it", length, START_UP, baseline)
    yield Timed("The same for its thickness, which analyses the section again", size, START_UP, baseline)


BENCHMARKS = {"preview": _preview}
