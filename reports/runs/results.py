"""The results of many rows, as arrays."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from string import Formatter
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from clauses.checks import ALL_CHECKS
from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.remarks import Remarks
from clauses.errors import Problem
from clauses.members.results import Assessment
from reports.inputs.tables.cases import coded
from reports.runs.groups import alike

T = TypeVar("T", bound=Hashable)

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
        self.values, self.codes, self._known = [first], np.zeros(count, np.int32), {first: 0}

    def put(self, rows: Any, value: T) -> None:
        if (code := self._known.setdefault(value, len(self.values))) == len(self.values):
            self.values.append(value)
        self.codes[rows] = code

    def __getitem__(self, row: int) -> T:
        return self.values[self.codes[row]]


class Results:
    """The results of many rows, whether of a job, a schedule or a load table.

    `numbers` are in N and mm, by variable and by the method or check that it is for, if any. NaN stands for no value.
    `points` holds each row's place on the diagram of each interaction, by the check's name. `figures` holds
    what only the summary prints: the grade, and the demands and strengths that each check rests on, by its name.
    """

    def __init__(self, count: int) -> None:
        self.count = count
        self.facts, self.sections = Shared(count, Facts("error")), Shared(count, Section())
        self.numbers = {(name, ""): np.full(count, np.nan) for name in ("utilisation", "available", "demand")}
        self.points: dict[str, Any] = {}
        self.figures: dict[tuple[str, str], Any] = {}

    @classmethod
    def of(cls, members: Sequence[Assessment]) -> Results:
        """The results of single members, with a row for each."""
        results = cls(len(members))
        for row, member in enumerate(members):
            results.record(np.array([row]), member)
        return results

    def refuse(self, rows: Any, problems: Sequence[Problem]) -> None:
        """Marks these rows as not checked, because of these problems."""
        self.facts.put(rows, Facts("error", problems=tuple(problems)))

    def warn(self, rows: Any, notice: Notice) -> None:
        """Adds a warning to those of these rows that were checked."""
        for part in alike([self.facts.codes[rows]], len(rows)):
            if (facts := self.facts[rows[part[0]]]).status != "error":
                more = replace(facts, notices=(*facts.notices, notice), warnings=(*facts.warnings, str(notice)))
                self.facts.put(rows[part], more)

    def record(self, rows: Any, member: Assessment) -> None:
        """Stores the result of `member`, which stands for these rows: as arrays or, if all are the same, as floats."""
        for key, value in _numbers(member):
            if key not in self.numbers:
                self.numbers[key] = np.full(self.count, np.nan)
            self.numbers[key][rows] = value
        self._record_section(rows, member)
        self._record_points(rows, member)
        self._record_figures(rows, member)
        common = Facts(
            "",
            member.inputs.code.name,
            member.code_check,
            member.design.method.title if member.methods else "",
            limits=member.limit_status,
            barred=member.barred,
            short_form=member.in_short_form,
            not_checked=member.not_checked,
            answers=member.inputs.choices.get("answers", Remarks()),
            checked_elsewhere=member.checked_elsewhere,
        )
        status, worst = member.status, member.governing.check
        each = [(result, result.status, result.governs) for result in member.checks.values()]
        texts = [text for _, *both in each for text in both] + ([worst] if len(each) > 1 else [])
        codes = [coded(text.tolist()) for text in texts if isinstance(text, np.ndarray) and (text != text[0]).any()]
        for part in alike([*codes, *(code for notice in member.notices for code in _wordings(notice))], len(rows)):
            at = part[0]
            notices = tuple(
                replace(notice, values={key: _at(value, at) for key, value in notice.values.items()}, where=True)
                for notice in member.notices
                if _at(notice.where, at)
            )
            checks = tuple(
                CheckFacts(result.check, _at(own, at), _at(mode, at), result.limit_status, bool(result.barred))
                for result, own, mode in each
            )
            governing = next(one for one in checks if one.check.name == _at(worst, at))
            facts = replace(common, status=_at(status, at), governs=governing.governs, governing=governing)
            self.facts.put(
                rows[part], replace(facts, checks=checks, notices=notices, warnings=tuple(map(str, notices)))
            )

    def _record_points(self, rows: Any, member: Assessment) -> None:
        for name, result in member.checks.items():
            if (diagram := result.check.diagram) and result.utilisation is not None:
                if name not in self.points:
                    self.points[name] = np.full((2, self.count), np.nan)
                for axis, variable in zip(self.points[name], (diagram.x, diagram.y), strict=True):
                    axis[rows] = result.calculator.need(variable)

    def _record_figures(self, rows: Any, member: Assessment) -> None:
        figures = {("f_y", ""): member.inputs.values.get("f_y")}
        for name, result in member.checks.items():
            for part in member.parts_of(result):
                for variable in filter(None, part.check.listed_figures):
                    figures[variable, name] = result.figure(variable)
        for key, value in figures.items():
            if value is not None:
                if key not in self.figures:
                    self.figures[key] = np.full(self.count, np.nan)
                self.figures[key][rows] = value

    def figure(self, name: str | None, row: int, check: str = "") -> float | None:
        """Return one of a row's `figures`, or None."""
        values = self.figures.get((name or "", check))
        return None if values is None or np.isnan(values[row]) else float(values[row])

    def _record_section(self, rows: Any, member: Assessment) -> None:
        values, chosen, named = member.inputs.values, member.inputs.choices, member.inputs.section
        sizes = [] if named else [values[name] for name in _SIZES if name in values]
        rest = [values.get(name) for name in (("r_i", "theta") if "shape" in chosen else ("A",))]
        for part in alike([value for value in (*sizes, *rest) if isinstance(value, np.ndarray)], len(rows)):
            own = (chosen["dimensions"], chosen.get("points"), *(_at(value, part[0]) for value in rest))
            shown = tuple(_at(size, part[0]) for size in sizes)
            self.sections.put(rows[part], Section(named or chosen.get("shape", ""), shown, own))

    def number(self, name: str, row: int, method: str = "") -> float | None:
        """A row's value of a variable, for one method or check if that is named, or None."""
        value = float(self.numbers[name, method][row]) if (name, method) in self.numbers else np.nan
        return None if np.isnan(value) else value

    def where(self, test: Callable[[Facts], bool]) -> Any:
        """A mask of the rows whose facts pass the test."""
        return np.array([test(facts) for facts in self.facts.values], bool)[self.facts.codes]

    def warned(self, text: str) -> Any:
        """A mask of the rows that have this warning."""
        return self.where(lambda facts: text in facts.warnings)

    def has_status(self, status: str) -> Any:
        """A mask of the rows with this status."""
        return self.where(lambda facts: facts.status == status)

    def rows_with(self, status: str) -> Any:
        """The rows with this status, in order."""
        return np.flatnonzero(self.has_status(status))

    def samples(self) -> list[int]:
        """One checked row for each kind of result, whatever its warnings."""
        codes, firsts = np.unique(self.facts.codes, return_index=True)
        found = zip(codes.tolist(), firsts.tolist(), strict=True)
        kinds = {replace(self.facts.values[code], warnings=()): row for code, row in found}
        return [row for facts, row in kinds.items() if facts.status != "error"]

    @property
    def short_form(self) -> bool:
        """Whether JSON and spreadsheets leave out the keys that tell several checks apart."""
        return all(facts.short_form for facts in self.facts.values)

    @property
    def checks(self) -> list[Check]:
        """The checks that any row ran, in their order."""
        ran = {one.check for facts in self.facts.values for one in facts.checks}
        return [check for check in ALL_CHECKS if check in ran]

    def worst_by_check(self, rows: Any) -> dict[Check, int]:
        """For each check that any of these rows ran, the worst of them: one beyond a limit, or else the most used."""
        found: dict[Check, tuple[tuple[bool, float], int]] = {}
        for part in alike([self.facts.codes[rows]], len(rows)):
            for one in self.facts[rows[part[0]]].checks:
                ratios = self.numbers.get(("utilisation", one.check.name))
                used = np.zeros(len(part)) if ratios is None else ratios[rows[part]]
                used = np.nan_to_num(used, nan=np.inf if one.barred else 0)
                worst = (one.barred, float(used.max())), -int(rows[part[used.argmax()]])
                found[one.check] = max(found.get(one.check, worst), worst)
        return {check: -found[check][1] for check in ALL_CHECKS if check in found}

    @cached_property
    def ranks(self) -> Any:
        """Each row's place in `worst_first`."""
        return np.argsort(self.worst_first)

    @cached_property
    def worst_first(self) -> Any:
        """The rows: errors, failures, passes, then those with no demand; by falling utilisation, or rising strength."""
        ranks = np.array([_RANKS[facts.status] for facts in self.facts.values], np.int8)[self.facts.codes]
        utilisation, available = self.numbers["utilisation", ""], self.numbers["available", ""]
        # A beam-column at its Euler load has no utilisation, and is worse than any that has one.
        unstable = self.where(lambda facts: facts.status == "fail" and len(facts.checks) > 1)
        return np.lexsort(
            (np.where(np.isnan(utilisation), np.where(unstable, -np.inf, available), -utilisation), ranks)
        )


def _at(value: Any, row: int) -> Any:
    return value[row].item() if isinstance(value, np.ndarray) else value


def _numbers(member: Assessment) -> Iterator[tuple[tuple[str, str], Any]]:
    if member.utilisation is not None:
        yield ("utilisation", ""), member.utilisation
    for name, found in member.checks.items():
        own = {(found.check.available, ""): found.available, (found.check.demand, ""): found.demand}
        own["utilisation", name] = found.utilisation
        yield from (((key, of), value) for (key, of), value in own.items() if key and value is not None)
    values = next(iter(member.checks.values())).calculator.values
    for result in member.methods:
        yield ("P_n", result.method.name), result.P_n
        if (bare := result.method.bare) in result.calculator.values:
            yield (bare, ""), result.calculator.values[bare]
    yield from (((name, ""), values[name]) for name in (*_LOADS, "A") if name in values)
    if member.section and "A" not in values:
        yield ("A", ""), member.section.values["A"]


def _wordings(notice: Notice) -> Iterator[Any]:
    """Arrays that differ between two rows wherever the notice does."""
    if isinstance(notice.where, np.ndarray):
        yield notice.where
    for _, name, spec, _ in Formatter().parse(notice.template):
        if name and isinstance(value := notice.values[name], np.ndarray):
            where, codes = np.broadcast_to(notice.where, value.shape), np.full(value.shape, -1)
            codes[where] = coded(list(map(format, value[where].tolist(), repeat(spec or ""))))
            yield codes
