"""What embedding 200 clauses adds to a build from nothing, against the same site built without coldcalc."""

import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Timed, best, process
from clauses.library import LIBRARY

CLAUSES = 200
PAGES = 20
_PROSE = "A slender column buckles as a *whole*, and thin walls buckle **locally**, before the steel yields. " * 4


def _site(folder: Path, tool: str, embedded: bool) -> Callable[[], object]:
    """Writes a site with a heading and a paragraph for each clause, and returns what builds it in a new process."""
    ids = list(LIBRARY.clauses)[:CLAUSES]
    (docs := folder / "docs").mkdir(parents=True)
    for page in range(PAGES):
        sections = (
            f"## Section {number}\n\n{_PROSE}\n\n" + (f"```{{coldcalc:clause}} {id}\n```\n" if embedded else "")
            for number, id in enumerate(ids[page::PAGES])
        )
        (docs / f"page{page}.md").write_text("\n".join([f"# Page {page}\n", *sections]))
    if tool == "Sphinx":
        (docs / "index.md").write_text("# Guide\n\n```{toctree}\n:glob:\npage*\n```\n")
        (docs / "conf.py").write_text(f"extensions = {['myst_parser', 'reports.embedding.sphinx'][: 1 + embedded]}")
        return partial(process, [sys.executable, "-m", "sphinx", "-qWEa", docs, folder / "site"], worst=0)
    (docs / "index.md").write_text("# Guide\n")
    (folder / "mkdocs.yml").write_text(f"site_name: Guide\nplugins: {['search', 'coldcalc'][: 1 + embedded]}\n")
    return partial(process, [sys.executable, "-m", "mkdocs", "build", "-q", "-f", folder / "mkdocs.yml"], worst=0)


def _embedding(tool: str) -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as name:
        bare, embedded = best(_site(Path(name, "bare"), tool, False), _site(Path(name, "embedded"), tool, True))
    yield Timed(f"Time that {CLAUSES} clauses add to {PAGES} pages of {tool}", embedded - bare, "the bare build", bare)


BENCHMARKS = {tool.lower(): partial(_embedding, tool) for tool in ("Sphinx", "MkDocs")}
