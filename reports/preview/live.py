"""The latest state of a calculation: its last good result, and what is wrong with its files now."""

from __future__ import annotations

import re
import secrets
import traceback
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from threading import Lock
from typing import NamedTuple

from clauses.errors import InputError, Problem
from reports.checking import check_any
from reports.content.common.reportable import Reportable
from reports.formats.output import Options
from reports.inputs.folder import Folder
from reports.inputs.job import Request
from reports.inputs.text import decode
from reports.inputs.toml_lines import line_of_problem
from reports.outputs import files_of
from reports.preview.watching import WatchedFolder
from reports.runs.workers import Workers

_MOST_ERRORS = 50
_ROW = re.compile(r"^row \d+")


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

    A current result can have faults too, in the rows of a schedule. While the preview `is_working` on a saved
    change, no result is current.
    """

    result: Result | None = None
    is_current: bool = False
    faults: Sequence[Fault] = ()
    is_working: bool = False
    version: str = field(default_factory=secrets.token_hex)


class Live:
    """The file that is previewed, with the options of its check. Any thread may read `state`."""

    def __init__(
        self,
        file: Path,
        request: Callable[[Folder], Request],
        options: Options = Options(),
        workers: Workers | None = None,
    ) -> None:
        self.file, self._request, self._options, self._workers = file, request, options, workers
        self.state, self.folder = State(), WatchedFolder(file.parent)
        self._busy = Lock()  # Matplotlib draws on one thread at a time

    def refresh(self) -> None:
        """Checks the file again."""
        with self._busy:
            self.state = State(self.state.result, is_working=True)
            folder = WatchedFolder(self.file.parent)
            try:
                report = check_any(self._request(folder), folder, self._workers)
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
        content = files_of(report, name, self._options)[name]
        assert isinstance(content, bytes)
        return content


def _faults(problems: Iterable[Problem], folder: WatchedFolder) -> list[Fault]:
    """Return the problems with their lines. One that several members, rows or lines share stands once."""
    alike: dict[Problem, list[Problem]] = {}
    for problem in problems:
        field_in_any_row = _ROW.sub("", problem.field or "")
        alike.setdefault(replace(problem, field=field_in_any_row, member=None, line=None), []).append(problem)
    faults = [_fault(group, folder) for group in islice(alike.values(), _MOST_ERRORS)]
    if len(alike) > _MOST_ERRORS:
        faults.append(Fault("There are more errors than these."))
    return faults


def _fault(alike: Sequence[Problem], folder: WatchedFolder) -> Fault:
    """Return the first of these problems with its line, and a count of the others."""
    first = alike[0]
    names = {folder.shown(name): name for name in folder.taken}
    name = names.get(first.file or "", first.file)
    text = _text_of(name, folder)
    line, lines = line_of_problem(first, text), re.split("\r\n|\r|\n", text)
    source = lines[line - 1].strip()[:300] if line and line <= len(lines) else ""
    others = f" The same error is in {len(alike) - 1} more." if len(alike) > 1 else ""
    return Fault(f"{replace(first, file=name, line=line)}{others}", source)


def _text_of(name: str | None, folder: WatchedFolder) -> str:
    """Return the text of a job or a sheet that was read, or nothing for any other file."""
    if name in folder.taken and name.lower().endswith((".toml", ".md", ".markdown")):
        with suppress(InputError):
            return decode(folder.taken[name])
    return ""
