"""What embedding 200 clauses adds to a build from nothing, against the same site built without coldcalc."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from clauses.library import LIBRARY

CLAUSES = 200
PAGES = 20
RUNS = 4
_PROSE = "A slender column buckles as a *whole*, and thin walls buckle **locally**, before the steel yields. " * 4


def _seconds(tool: str, embedded: bool) -> float:
    """The best time for a site with a heading and a paragraph for each clause, in a process of its own."""
    ids = list(LIBRARY.clauses)[:CLAUSES]
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (docs := folder / "docs").mkdir()
        for page in range(PAGES):
            sections = (
                f"## Section {number}\n\n{_PROSE}\n\n" + (f"```{{coldcalc:clause}} {id}\n```\n" if embedded else "")
                for number, id in enumerate(ids[page::PAGES])
            )
            (docs / f"page{page}.md").write_text("\n".join([f"# Page {page}\n", *sections]))
        if tool == "Sphinx":
            (docs / "index.md").write_text("# Guide\n\n```{toctree}\n:glob:\npage*\n```\n")
            (docs / "conf.py").write_text(f"extensions = {['myst_parser', 'reports.embedding.sphinx'][: 1 + embedded]}")
            command = ["sphinx", "-qWEa", "docs", "site"]
        else:
            (docs / "index.md").write_text("# Guide\n")
            plugins = ["search", "coldcalc"][: 1 + embedded]
            (folder / "mkdocs.yml").write_text(f"site_name: Guide\nplugins: {plugins}\n")
            command = ["mkdocs", "build", "-q"]
        # The first run leaves compiled modules for the others, as an installation does.
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "compiled")}
        times = []
        for _ in range(RUNS):
            start = time.perf_counter()
            subprocess.run([sys.executable, "-m", *command], cwd=folder, env=environment, check=True)
            times.append(time.perf_counter() - start)
    return min(times)


def rows() -> list[tuple[str, str, float, float, float]]:
    """The work, its baseline, the ratio to stay within, and the seconds that each took."""
    found = []
    for tool in ("Sphinx", "MkDocs"):
        bare = _seconds(tool, embedded=False)
        added = _seconds(tool, embedded=True) - bare
        found.append(
            (f"Time that {CLAUSES} clauses add to {PAGES} pages of {tool}", "the bare build", 1.0, added, bare)
        )
    return found
