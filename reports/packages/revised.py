"""A report that lists what changed since an earlier package. It attaches a record of that, and so verifies alone."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from clauses.core.rule import Rule
from clauses.errors import InputError
from reports.content.common.document import Block, Heading, Paragraph
from reports.content.common.reportable import Reportable
from reports.content.common.table_data import Sheet
from reports.packages.comparing.changes import opening_blocks
from reports.packages.comparing.two_packages import SINCE, SUBJECTS, Stated, compare
from reports.packages.contents.manifest import from_json, to_json
from reports.packages.contents.read import load_package, read_pdf

_KEPT_OF_SUBJECT = ("name", "status", "utilisation", "given", "values")


def record_of(path: Path) -> bytes:
    """Return the record of an earlier package: its digest, inputs and verdicts. `path` may be such a record."""
    if path.suffix.lower() == ".json":
        return read_pdf(path)
    package = load_package(path)
    stated = Stated.of(path.name, package)
    results: dict[str, Any] = {key: stated.results[key] for key in ("checks", "steps") if key in stated.results}
    for kind in SUBJECTS:
        subjects = stated.results.get(kind, ())
        results[kind] = [{key: subject[key] for key in _KEPT_OF_SUBJECT if key in subject} for subject in subjects]
    record = {
        "name": stated.name,
        "sha256": hashlib.sha256(package.pdf).hexdigest(),
        "kind": stated.kind,
        "arguments": stated.arguments,
        "files": {name: base64.b64encode(content).decode() for name, content in stated.files.items()},
        "results": results,
    }
    return to_json(record)


class Revised(Reportable):
    """A `report` whose body opens with the changes since the package that `record` describes."""

    def __init__(self, report: Reportable, record: bytes) -> None:
        recipe = report.recipe
        assert recipe is not None
        self._report = report
        self.title, self.style, self.project = report.title, report.style, report.project
        self.recipe = replace(
            recipe, arguments={**recipe.arguments, "since": SINCE}, files={**recipe.files, SINCE: record}
        )
        results = json.loads(to_json(report.data()))
        now = Stated("", recipe.kind, recipe.arguments, recipe.files, results, {})
        try:
            self.changes = tuple(self._changes(from_json(SINCE, record), now))
        except (KeyError, TypeError, ValueError, AttributeError) as error:
            if isinstance(error, InputError):
                raise
            raise InputError("it is neither a package nor the record of one.", "--since") from None

    def _changes(self, record: dict[str, Any], now: Stated) -> Iterator[Block]:
        say = self.style.say
        files = {name: base64.b64decode(content) for name, content in record["files"].items()}
        earlier = Stated(str(record["name"]), record["kind"], record["arguments"], files, record["results"], {})
        yield Heading(say("Changes since {name}", name=earlier.name), 1, "changes")
        digest = str(record["sha256"])[:16]
        yield Paragraph(say("The earlier package's SHA-256 starts with {digest}.", digest=digest), small=True)
        yield from opening_blocks(earlier, now, compare(earlier, now), self.style)

    def summary(self) -> Iterable[Block]:
        return self._report.summary()

    def overview(self) -> Iterable[Block]:
        return self._report.overview()

    def body(self) -> Iterator[Block]:
        yield from self.changes
        yield from self._report.body()

    def data(self) -> dict[str, Any]:
        return self._report.data()

    def rules(self) -> Iterable[Rule]:
        return self._report.rules()

    def sheet(self) -> Sheet | None:
        return self._report.sheet()

    @property
    def exit_status(self) -> int:
        return self._report.exit_status
