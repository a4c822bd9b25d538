"""The latest state of a calculation: its last good result, and what is wrong with its files now."""

from __future__ import annotations

import re
import secrets
import traceback
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from clauses.errors import InputError, Problem
from reports.checking import check_any
from reports.content.common.reportable import Reportable
from reports.formats.output import Options
from reports.inputs.clause_files import add_clause_files
from reports.inputs.job import Request
from reports.inputs.text import decode
from reports.inputs.toml_lines import line_of_problem
from reports.outputs import files_of
from reports.preview.watching import WatchedFolder

_MOST_ERRORS = 50


class Fault(NamedTuple):
    """An error's message, and the text of the line that it is about, if that is known."""

    message: str
    source: str = ""


@dataclass(frozen=True)
class Result:
    """A report and its HTML page. `version` is a random text that tells it from every other result."""

    report: Reportable
    html: str
    version: str = field(default_factory=secrets.token_hex)


@dataclass(frozen=True)
class State:
    """What the preview shows: the last good `result`, whether the files still give it, and their present `faults`.

    A current result can have faults too, in the rows of a schedule.
    """

    result: Result | None = None
    is_current: bool = False
    faults: Sequence[Fault] = ()
    version: str = field(default_factory=secrets.token_hex)


class Live:
    """The file that is previewed, with the options of its check. Any thread may read `state`."""

    def __init__(self, file: Path, overrides: Mapping[str, str], clause_files: Sequence[Path]) -> None:
        self.file, self._overrides, self._clause_files = file, overrides, clause_files
        self.state, self.folder = State(), WatchedFolder(file.parent)
        self._busy = Lock()  # Matplotlib draws on one thread at a time

    def refresh(self) -> None:
        """Checks the file again."""
        with self._busy:
            folder = WatchedFolder(self.file.parent)
            try:
                own = add_clause_files(self._clause_files, folder)
                report = check_any(Request(self.file.name, self._overrides, own), folder)
                result = Result(report, self._written(report, ".html").decode())
                state = State(result, True, _faults(report.errors(), folder))
            except InputError as error:
                state = State(self.state.result, False, _faults(error.problems, folder))
            except Exception as error:  # the page must not go on showing an old result as current
                traceback.print_exc()
                state = State(self.state.result, False, [Fault(f"coldcalc has failed on this file: {error!r}")])
            self.state, self.folder = state, folder

    def download(self, extension: str) -> bytes:
        """The current result as a file. Raises `InputError` if there is none, or if it cannot be written so."""
        with self._busy:
            if not (self.state.result and self.state.is_current):
                raise InputError("the file has an error. Mend it first.", file=self.file.name)
            return self._written(self.state.result.report, extension)

    def _written(self, report: Reportable, extension: str) -> bytes:
        name = Path(self.file.stem + extension)
        content = files_of(report, name, Options())[name]
        assert isinstance(content, bytes)
        return content


def _faults(problems: Iterable[Problem], folder: WatchedFolder) -> list[Fault]:
    names = {folder.shown(name): name for name in folder.taken}
    found: list[Fault] = []
    for problem in problems:
        if len(found) == _MOST_ERRORS:
            return [*found, Fault("There are more errors than these.")]
        name, text = names.get(problem.file or "", problem.file), ""
        if name in folder.taken and name.lower().endswith((".toml", ".md", ".markdown")):
            with suppress(InputError):
                text = decode(folder.taken[name])
        line, lines = line_of_problem(problem, text), re.split("\r\n|\r|\n", text)
        source = lines[line - 1].strip()[:300] if line and line <= len(lines) else ""
        found.append(Fault(str(replace(problem, file=name, line=line)), source))
    return found
