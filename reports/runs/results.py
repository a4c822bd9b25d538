"""The results of many rows, as arrays."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import Formatter
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from clauses.checks import ALL_CHECKS
from clauses.core.arithmetic import Value
from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.remarks import Remarks
from clauses.errors import Problem
from clauses.members.results import Assessment
from reports.inputs.tables.cases import Floats, Indexes, Mask, coded
from reports.runs.groups import alike

T = TypeVar("T", bound=Hashable)
_Key = tuple[str, str]
"""A variable, and the method or check that its value is for, if any."""

_LOADS = ("P_y", "P_L", "P_D", "P_G")
_SIZES = ("b_w", "b_f", "b_s", "b_r", "b_t", "t")
_RANKS = {"error": 0, "fail": 1, "pass": 2, "no-demand": 3}


class CheckFacts(NamedTuple):
    """All of one check's result that is not a number. It is `barred` beyond a limit that fails the member."""

    check: Check
    status: str
    governs: str
    limits: str
    barred: bool


@dataclass(frozen=True)
class Facts:
    """All of a row's result that is not a number.

    `governing` is the worst of its `checks`. `warnings` is the English text of `notices`. For `short_form`, see
    `Assessment.in_short_form`.
    """

    status: str
    code: str = ""
    code_check: bool = True
    method: str = ""
    governs: str = ""
    limits: str = ""
    barred: bool = False
    checks: tuple[CheckFacts, ...] = ()
    governing: CheckFacts | None = None
    short_form: bool = True
    not_checked: tuple[str, ...] = ()
    checked_elsewhere: tuple[tuple[Check, str], ...] = ()
    answers: Remarks = field(default_factory=Remarks)
    warnings: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = field(default=(), compare=False)
    problems: tuple[Problem, ...] = ()


class Section(NamedTuple):
    """A section's name, or its shape and `sizes` in mm. `rest` is all else that tells two sections apart."""

    name: str = ""
    sizes: tuple[float, ...] = ()
    rest: Hashable = None


class Shared(Generic[T]):
    """A value for each row, where many rows have the same: `values[codes[row]]`."""

    def __init__(self, count: int, first: T) -> None:
        self.values = [first]
        self.codes = np.zeros(count, np.int32)
        self._code_of_value = {first: 0}

    def put(self, rows: Indexes | Sequence[int], value: T) -> None:
        """Give these rows a value."""
        code = self._code_of_value.setdefault(value, len(self.values))
        if code == len(self.values):
            self.values.append(value)
        self.codes[rows] = code

    def __getitem__(self, row: int) -> T:
        return self.values[int(self.codes[row])]


class Results:
    """The results of many rows, whether of a job, a schedule or a load table.

    `numbers` are in N and mm, by variable and by the method or check that it is for, if any. NaN stands for no value.
    `points` holds each row's place on the diagram of each interaction, by the check's name. `figures` holds
    what only the summary prints: the grade, and the demands and strengths that each check rests on, by its name.
    """

    def __init__(self, count: int) -> None:
        self.count = count
        self.facts = Shared(count, Facts("error"))
        self.sections = Shared(count, Section())
        self.numbers = {(name, ""): np.full(count, np.nan) for name in ("utilisation", "available", "demand")}
        self.points: dict[str, Floats] = {}
        self.figures: dict[tuple[str, str], Floats] = {}

    @classmethod
    def of(cls, members: Sequence[Assessment]) -> Results:
        """Return the results of single members, with a row for each."""
        results = cls(len(members))
        for row, member in enumerate(members):
            results.record(np.array([row]), member)
        return results

    def refuse(self, rows: Indexes | Sequence[int], problems: Sequence[Problem]) -> None:
        """Mark these rows as not checked, because of these problems."""
        self.facts.put(rows, Facts("error", problems=tuple(problems)))

    def warn(self, rows: Indexes, notice: Notice) -> None:
        """Add a warning to those of these rows that were checked."""
        for same in self._with_same_facts(rows):
            facts = self.facts[same[0]]
            if facts.status != "error":
                notices, warnings = (*facts.notices, notice), (*facts.warnings, str(notice))
                self.facts.put(same, replace(facts, notices=notices, warnings=warnings))

    def _with_same_facts(self, rows: Indexes) -> list[Indexes]:
        return [rows[part] for part in alike([self.facts.codes[rows]], len(rows))]

    def record(self, rows: Indexes, member: Assessment) -> None:
        """Store the result of `member`, which stands for these rows: as arrays or, if all are the same, as floats."""
        self._store(self.numbers, rows, _numbers(member))
        self._store(self.figures, rows, _figures(member))
        self._record_section(rows, member)
        self._record_points(rows, member)
        self._record_facts(rows, member)

    def _store(self, arrays: dict[_Key, Floats], rows: Indexes, values: Iterable[tuple[_Key, Value | None]]) -> None:
        for key, value in values:
            if value is None:
                continue
            if key not in arrays:
                arrays[key] = np.full(self.count, np.nan)
            arrays[key][rows] = value

    def _record_facts(self, rows: Indexes, member: Assessment) -> None:
        common = _common_facts(member)
        status, worst_check = member.status, member.governing.check
        outcomes = [(result, result.status, result.governs) for result in member.checks.values()]
        texts = [worst_check] if len(outcomes) > 1 else []
        for _, check_status, mode in outcomes:
            texts += [check_status, mode]
        codes = [coded(text.tolist()) for text in texts if _varies(text)]
        for notice in member.notices:
            codes += _wordings(notice)
        for part in alike(codes, len(rows)):
            first = part[0]
            notices = _notices_at(member.notices, first)
            checks = {}
            for result, check_status, mode in outcomes:
                checks[result.check.name] = CheckFacts(
                    result.check, _at(check_status, first), _at(mode, first), result.limit_status, bool(result.barred)
                )
            governing = checks[_at(worst_check, first)]
            facts = replace(
                common,
                status=_at(status, first),
                governs=governing.governs,
                governing=governing,
                checks=tuple(checks.values()),
                notices=notices,
                warnings=tuple(map(str, notices)),
            )
            self.facts.put(rows[part], facts)

    def _record_points(self, rows: Indexes, member: Assessment) -> None:
        for name, result in member.checks.items():
            diagram = result.check.diagram
            if not diagram or result.utilisation is None:
                continue
            if name not in self.points:
                self.points[name] = np.full((2, self.count), np.nan)
            self.points[name][0, rows] = result.calculator.need(diagram.x)
            self.points[name][1, rows] = result.calculator.need(diagram.y)

    def _record_section(self, rows: Indexes, member: Assessment) -> None:
        values, choices, name = member.inputs.values, member.inputs.choices, member.inputs.section
        sizes = [] if name else [values[key] for key in _SIZES if key in values]
        other_keys = ("r_i", "theta") if "shape" in choices else ("A",)
        others = [values.get(key) for key in other_keys]
        arrays = [value for value in (*sizes, *others) if isinstance(value, np.ndarray)]
        for part in alike(arrays, len(rows)):
            own_sizes = tuple(_at(size, part[0]) for size in sizes)
            own_others = [_at(value, part[0]) for value in others]
            rest = (choices["dimensions"], choices.get("points"), *own_others)
            self.sections.put(rows[part], Section(name or choices.get("shape", ""), own_sizes, rest))

    def figure(self, name: str | None, row: int, check: str = "") -> float | None:
        """Return one of a row's `figures`, or None."""
        return _value_in(self.figures.get((name or "", check)), row)

    def number(self, name: str, row: int, method: str = "") -> float | None:
        """Return a row's value of a variable, for one method or check if that is named, or None."""
        return _value_in(self.numbers.get((name, method)), row)

    def where(self, test: Callable[[Facts], bool]) -> Mask:
        """Return a mask of the rows whose facts pass the test."""
        return np.array([test(facts) for facts in self.facts.values], bool)[self.facts.codes]

    def warned(self, text: str) -> Mask:
        """Return a mask of the rows that have this warning."""
        return self.where(lambda facts: text in facts.warnings)

    def has_status(self, status: str) -> Mask:
        """Return a mask of the rows with this status."""
        return self.where(lambda facts: facts.status == status)

    def rows_with(self, status: str) -> Indexes:
        """Return the rows with this status, in order."""
        return np.flatnonzero(self.has_status(status))

    def samples(self) -> list[int]:
        """Return one checked row for each kind of result, whatever its warnings."""
        first_rows = np.unique(self.facts.codes, return_index=True)[1]
        row_of_kind = {replace(self.facts[row], warnings=()): row for row in first_rows.tolist()}
        return [row for facts, row in row_of_kind.items() if facts.status != "error"]

    @property
    def short_form(self) -> bool:
        """Whether JSON and spreadsheets leave out the keys that tell several checks apart."""
        return all(facts.short_form for facts in self.facts.values)

    @property
    def checks(self) -> list[Check]:
        """The checks that any row ran, in their order."""
        ran = {result.check for facts in self.facts.values for result in facts.checks}
        return [check for check in ALL_CHECKS if check in ran]

    def worst_by_check(self, rows: Indexes) -> dict[Check, int]:
        """Return the worst of these rows for each check that any ran: one beyond a limit, or else the most used.

        Of equal rows, the first is taken.
        """
        candidates: dict[Check, list[tuple[bool, float, int]]] = {}
        for same in self._with_same_facts(rows):
            for result in self.facts[same[0]].checks:
                utilisations = self.numbers.get(("utilisation", result.check.name))
                used = np.zeros(len(same)) if utilisations is None else utilisations[same]
                used = np.nan_to_num(used, nan=np.inf if result.barred else 0)
                rank = (not result.barred, -float(used.max()), int(same[used.argmax()]))
                candidates.setdefault(result.check, []).append(rank)
        return {check: min(candidates[check])[-1] for check in ALL_CHECKS if check in candidates}

    @cached_property
    def ranks(self) -> Indexes:
        """Each row's place in `worst_first`."""
        return np.argsort(self.worst_first)

    @cached_property
    def worst_first(self) -> Indexes:
        """The rows: errors, failures, passes, then those with no demand; by falling utilisation, or rising strength."""
        status_ranks = np.array([_RANKS[facts.status] for facts in self.facts.values], np.int8)[self.facts.codes]
        utilisation, available = self.numbers["utilisation", ""], self.numbers["available", ""]
        # A beam-column at its Euler load has no utilisation, and is worse than any that has one.
        unstable = self.where(lambda facts: facts.status == "fail" and len(facts.checks) > 1)
        strength = np.where(unstable, -np.inf, available)
        within_status = np.where(np.isnan(utilisation), strength, -utilisation)
        return np.lexsort((within_status, status_ranks))


def _at(value: Any, row: int) -> Any:
    """Return a row's item of an array, or the value itself if all the rows share it."""
    return value[row].item() if isinstance(value, np.ndarray) else value


def _varies(value: object) -> bool:
    return isinstance(value, np.ndarray) and bool((value != value[0]).any())


def _value_in(values: Floats | None, row: int) -> float | None:
    if values is None or math.isnan(values[row]):
        return None
    return float(values[row])


def _common_facts(member: Assessment) -> Facts:
    """Return the facts that all the rows of an array of members share. The status is left empty."""
    return Facts(
        status="",
        code=member.inputs.code.name,
        code_check=member.code_check,
        method=member.design.method.title if member.methods else "",
        limits=member.limit_status,
        barred=member.barred,
        short_form=member.in_short_form,
        not_checked=member.not_checked,
        answers=member.inputs.choices.get("answers", Remarks()),
        checked_elsewhere=member.checked_elsewhere,
    )


def _notices_at(notices: Iterable[Notice], row: int) -> tuple[Notice, ...]:
    """Return the notices that hold for one row of an array of members, with that row's values."""
    own = []
    for notice in notices:
        if _at(notice.where, row):
            values = {key: _at(value, row) for key, value in notice.values.items()}
            own.append(replace(notice, values=values, where=True))
    return tuple(own)


def _numbers(member: Assessment) -> Iterator[tuple[_Key, Value | None]]:
    """Yield a member's `numbers`, with None for those that it lacks."""
    yield ("utilisation", ""), member.utilisation
    for name, result in member.checks.items():
        if result.check.available:
            yield (result.check.available, ""), result.available
        if result.check.demand:
            yield (result.check.demand, ""), result.demand
        yield ("utilisation", name), result.utilisation
    for strength in member.methods:
        yield ("P_n", strength.method.name), strength.P_n
        bare = strength.method.bare
        if bare:
            yield (bare, ""), strength.calculator.values.get(bare)
    values = next(iter(member.checks.values())).calculator.values
    for name in (*_LOADS, "A"):
        yield (name, ""), values.get(name)
    if member.section and "A" not in values:
        yield ("A", ""), member.section.values["A"]


def _figures(member: Assessment) -> Iterator[tuple[_Key, Value | None]]:
    """Yield a member's `figures`, with None for those that it lacks."""
    yield ("f_y", ""), member.inputs.values.get("f_y")
    for name, result in member.checks.items():
        for part in member.parts_of(result):
            for variable in filter(None, part.check.listed_figures):
                yield (variable, name), result.figure(variable)
        if result.check.terms:
            for variable in (*result.check.terms.demands, *result.check.terms.strengths):
                yield (variable, name), result.figure(variable)


def _wordings(notice: Notice) -> Iterator[Any]:
    """Yield arrays that differ between two rows wherever the notice's text does."""
    if isinstance(notice.where, np.ndarray):
        yield notice.where
    for _, name, spec, _ in Formatter().parse(notice.template):
        values = notice.values[name] if name else None
        if isinstance(values, np.ndarray):
            is_warned = np.broadcast_to(notice.where, values.shape)
            codes = np.full(values.shape, -1)
            codes[is_warned] = coded([format(value, spec or "") for value in values[is_warned].tolist()])
            yield codes
