"""The lines and members of one sheet, or of one page of a site, worked out in their order."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from clauses.calculation import SYSTEMS
from clauses.core.rule import Step
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.members.results import Assessment
from reports.inputs.sheets.fences import SHARING, Fence, Line, read_line, split_unit
from reports.inputs.sheets.settings import Settings
from reports.inputs.text import Section
from reports.runs.sheets.lines import Check, LineRun, converted
from reports.runs.sheets.members import SheetMember, check_member
from reports.runs.sheets.named_values import NAME, AlreadyReportedError, Names, Value, key_of

_SET_ON_MEMBERS = "The command line sets {name} = {new} for every member."


class Worksheet:
    """The fences of a sheet, worked out in order. Errors are not raised, but kept in `problems` with their lines.

    `lines` holds what each `lines` fence gives: values, checks and remarks. `members` holds each `member` fence's.
    """

    def __init__(self, fences: Iterable[Fence], settings: Settings) -> None:
        self.settings = settings
        self.lines: dict[Fence, list[Value | Check | Line]] = {}
        self.members: dict[Fence, SheetMember] = {}
        self.problems: list[Problem] = []
        own = [fence for fence in fences if fence.kind in SHARING]
        read = {fence: self._read(fence) for fence in own if fence.kind == "lines"}
        named = {key_of(line.name) for lines in read.values() for line in lines if line.name}
        replaced = {key_of(key): text for key, text in settings.overrides.items() if key_of(key) in named}
        self.overrides = {key: text for key, text in settings.overrides.items() if key_of(key) not in named}
        system = Section(settings.top.table, "", []).one_of("units", SYSTEMS, None)
        self._run = LineRun(Names(system), settings.numbers, replaced)
        for fence in own:
            if fence.kind == "lines":
                self._work(fence, read[fence])
            else:
                self._check_member(fence)
        self._check_order()
        if self.problems:  # a name that was read as a unit may be their cause
            self.problems += (Problem(str(notice)) for notice in self._run.doubled.values())

    @property
    def names(self) -> Names:
        return self._run.names

    @property
    def checks(self) -> Sequence[Check]:
        return self._run.checks

    @property
    def assessments(self) -> list[Assessment]:
        return [member.assessment for member in self.members.values()]

    @property
    def values(self) -> list[Value]:
        """The inputs and results of the lines, and then those of the formulas among members' keys."""
        worked = (value for member in self.members.values() for value in member.worked.values())
        return [*self.names.values.values(), *worked]

    @property
    def worked(self) -> list[Value | Check]:
        """The formulas and the checks, in their order."""
        found: list[Value | Check] = [*self.values, *self.checks]
        return sorted((entry for entry in found if entry.step), key=lambda entry: entry.line.number)

    @property
    def steps(self) -> list[Step]:
        """The steps of the formulas and the checks, in their order."""
        return [entry.step for entry in self.worked if entry.step]

    @property
    def notices(self) -> list[Notice]:
        """The warnings about the sheet itself. Each member has its own."""
        changed = [Notice(_SET_ON_MEMBERS, {"name": key, "new": text}) for key, text in self.overrides.items()]
        return [*self._run.by_sign, *self._run.doubled.values(), *self._run.replacements, *changed]

    @property
    def system(self) -> str:
        """The system of units that most of the inputs are in."""
        return "US" if self._run.us_votes + sum(one.inputs.us_votes for one in self.assessments) > 0 else "SI"

    def quote(self, text: str, line: int) -> Value | None:
        """The value that a sentence quotes as `name` or `name -> unit`, from anywhere in the sheet. None if wrong."""
        with self.gathering(line):
            name, unit = split_unit(text)
            if not re.fullmatch(rf"{NAME}(?:\.{NAME})?", name):
                raise InputError(f"{quoted(text)} is not a name. Work a formula out in a line, and quote its name.")
            if not self.names.is_set(name) and not self.names.member_called(name.partition(".")[0]):
                raise InputError(f"no line sets {quoted(name)}.{suggestion(name, self.names.values)}")
            value = self.names.get(name, 0)
            return value if unit is None else converted(value, unit)
        return None

    @contextmanager
    def gathering(self, line: int, member: str | None = None) -> Iterator[None]:
        """A context in which an `InputError` is added to `problems`, at this line unless it names one."""
        try:
            with suppress(AlreadyReportedError):
                yield
        except InputError as error:
            self.problems += error.at(line=line, member=member).problems

    def _read(self, fence: Fence) -> list[Line]:
        if fence.argument:
            cause = f"{quoted(fence.argument)} stands after the braces. Start it on the next line."
            self.problems.append(Problem(cause, line=fence.line))
        found = []
        for number, typed in fence.body:
            with self.gathering(number):
                found += [read_line(number, typed)] if typed.strip() else []
        return found

    def _work(self, fence: Fence, lines: Iterable[Line]) -> None:
        found = self.lines[fence] = []
        for line in lines:
            with self.gathering(line.number):
                found.append(self._run.run(line) if line.text else line)

    def _check_member(self, fence: Fence) -> None:
        members = self.names.members
        name = fence.argument or f"M{len(members) + 1}"
        with self.gathering(fence.line):
            if len(name) > 100 or "=" in name:
                raise InputError("only the member's name, of at most 100 characters, stands after the braces.")
            if name in members:
                raise InputError(f"another member is named {name}.")
            members[name] = None
            with self.gathering(fence.line, name):
                self.members[fence] = check_member(name, fence, self._run, self.settings, self.overrides)
                members[name] = self.members[fence].assessment

    def _check_order(self) -> None:
        """Says where a name is set that an earlier line has used, or has taken for a unit."""
        names = self.names
        late = {line: name for name, line in names.missed if names.is_set(name)}
        self.problems = [
            replace(problem, cause=self._set_later(late[problem.line])) if problem.line in late else problem
            for problem in self.problems
        ]
        for name, line in names.read_as_units.items():
            if names.is_set(name):
                self.problems.append(Problem(self._set_later(name), line=line))

    def _set_later(self, name: str) -> str:
        return f"{name} is used before it is set, on line {self.names.lines[key_of(name)]}."
