"""The lines and members of one sheet, or of one page of a site, worked out in their order."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import cached_property
from typing import TypeAlias

from clauses.calculation import SYSTEMS, Calculation
from clauses.core.rule import Step
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem, quoted, suggestion
from clauses.members.results import Assessment
from reports.inputs.sheets.fences import SHARING, Fence, Line, read_line, split_unit, whole_lines
from reports.inputs.sheets.settings import Settings
from reports.inputs.sheets.table_fence import read_table, table_name
from reports.inputs.text import Section
from reports.runs.sheets.checks import Check
from reports.runs.sheets.curves import Curve, work_curve
from reports.runs.sheets.functions import Function
from reports.runs.sheets.lines import LineRun, converted
from reports.runs.sheets.lookup import LookupTable
from reports.runs.sheets.members import SheetMember, check_member, keys_not_taken
from reports.runs.sheets.named_values import NAME, AlreadyReportedError, Names, key_of
from reports.runs.sheets.quantities import Quantities, TypedNumber
from reports.runs.sheets.subjects import SUBJECTS
from reports.runs.sheets.table_cells import lookup_table
from reports.runs.sheets.texts import unmatched_texts
from reports.runs.sheets.values import Value

Entry: TypeAlias = Value | Function | Check | Line
"""What a line of a `lines` fence gives. A remark stays a `Line`."""

_MOST_KEYS_TRIED = 10
_SET_ON_MEMBERS = "The command line sets {name} = {new} for every member."
_ALSO_A_NAME = (
    "Line {line}: {word} is read as a unit there, though the sheet has a value of that name. "
    "To use the value, put a * or a / before it, with a space on each side."
)


class Worksheet:
    """The fences of a sheet, worked out in order. Errors are not raised, but kept in `problems` with their lines.

    `lines`, `tables` and `members` hold what each fence of their kind gives, and `worked` the formulas and the checks
    in their order. In the quantities `as_thousands`, the point is read as standing between thousands.
    """

    def __init__(
        self, fences: Iterable[Fence], settings: Settings, as_thousands: frozenset[TypedNumber] = frozenset()
    ) -> None:
        self.settings = settings
        self.lines: dict[Fence, list[Entry]] = {}
        self.tables: dict[Fence, LookupTable] = {}
        self.members: dict[Fence, SheetMember] = {}
        self.worked: list[Value | Check] = []
        self.problems: list[Problem] = []
        own = [fence for fence in fences if fence.kind in SHARING]
        read = {fence: self._read(fence) for fence in own if fence.kind == "lines"}
        named = {key_of(line.name) for lines in read.values() for line in lines if line.name}
        replaced = {key_of(key): text for key, text in settings.overrides.items() if key_of(key) in named}
        self.overrides = {key: text for key, text in settings.overrides.items() if key_of(key) not in named}
        system = Section(settings.top.table, "", []).one_of("units", SYSTEMS, None)
        self.quantities = Quantities(Names(system, settings.defaults), settings, as_thousands)
        self._run = LineRun(self.quantities, settings, replaced)
        kinds = {fence.kind for fence in own}
        self._subjects = {kind: subject(settings, self.overrides, kinds) for kind, subject in SUBJECTS.items()}
        for fence in own:
            if fence.kind == "lines":
                self._work(fence, read[fence])
            elif fence.kind == "table":
                self._define_table(fence)
            else:
                self._check_member(fence)
        self._unused = {key: value for key, value in self.names.values.items() if key not in self.names.used}
        self._check_order()
        if self.problems:  # a name that was read as a unit may be their cause
            self.problems += (Problem(str(notice)) for notice in self._doubled())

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
    def steps(self) -> list[Step]:
        """The steps of the formulas and the checks, in their order."""
        return [entry.step for entry in self.worked if entry.step]

    @property
    def calculations(self) -> list[Calculation]:
        """The calculations of the clauses that the lines call."""
        called = (value for entry in self.worked if entry.derivation for value in entry.derivation.called)
        return [value.calculation for value in called if value.calculation]

    @cached_property
    def notices(self) -> list[Notice]:
        """The warnings about the sheet itself. Each member has its own."""
        changed = [Notice(_SET_ON_MEMBERS, {"name": key, "new": text}) for key, text in self.overrides.items()]
        variables = self.settings.library.variables
        keys = dict([item for item in self._unused.items() if item[0] in variables][:_MOST_KEYS_TRIED])
        members = (member for member in self.members.values() if not member.assessment.is_connection)
        not_taken = (notice for member in members for notice in keys_not_taken(member, keys, self._run))
        return [*not_taken, *unmatched_texts(self.worked), *self._doubled(), *self._run.replacements, *changed]

    def _doubled(self) -> list[Notice]:
        doubled = self.quantities.doubled.items()
        return [Notice(_ALSO_A_NAME, {"line": str(line), "word": word}) for word, line in doubled]

    def curve(self, fence: Fence) -> Curve | None:
        """Return the curve of a `plot` fence that names one of the sheet's own values or functions. None if wrong."""
        with self.gathering(fence.line):
            return work_curve(fence, self._run)
        return None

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
    def gathering(self, line: int, member: str | None = None, subject: str = "member") -> Iterator[None]:
        """A context in which an `InputError` is added to `problems`, at this line unless it names one."""
        try:
            with suppress(AlreadyReportedError):
                yield
        except InputError as error:
            self.problems += (replace(one, subject=subject) for one in error.at(line=line, member=member).problems)
        except OverflowError:
            self.problems.append(Problem("a number in it is out of range.", member=member, line=line))

    def _read(self, fence: Fence) -> list[Line]:
        if fence.argument:
            cause = f"{quoted(fence.argument)} stands after the braces. Start it on the next line."
            self.problems.append(Problem(cause, line=fence.line))
        found = []
        for number, typed in whole_lines(fence.body):
            with self.gathering(number):
                found.append(read_line(number, typed))
        return found

    def _work(self, fence: Fence, lines: Iterable[Line]) -> None:
        found = self.lines[fence] = []
        for line in lines:
            with self.gathering(line.number):
                entry = self._run.run(line) if line.text else line
                found.append(entry)
                if isinstance(entry, Value | Check) and entry.step:
                    self.worked.append(entry)

    def _define_table(self, fence: Fence) -> None:
        with self.gathering(fence.line):
            if not table_name(fence):
                raise InputError("name the table after the braces, as in {coldcalc:table} K_z.")
            key = self.names.claim(table_name(fence), fence.line)
            self.tables[fence] = self.names.functions[key] = lookup_table(read_table(fence), self.quantities)

    def _check_member(self, fence: Fence) -> None:
        members = self.names.members
        name = fence.argument or f"{'M' if fence.kind == 'member' else 'K'}{len(members) + 1}"
        with self.gathering(fence.line):
            if len(name) > 100 or "=" in name:
                raise InputError(f"only the {fence.kind}'s name, of at most 100 characters, stands after the braces.")
            if name in members:
                raise InputError(f"another member is named {name}.")
            members[name] = None
            with self.gathering(fence.line, name, fence.kind):
                member = self.members[fence] = check_member(name, fence, self._subjects[fence.kind], self._run)
                members[name] = member.assessment
                self.worked += member.worked.values()
                self.names.by_variable |= {value.variable.name: value for value in member.worked.values()}
                self.names.of_members[name] = (*member.taken.values(), *member.worked.values())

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
