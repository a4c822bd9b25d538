"""The results of many rows, as arrays."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import repeat
from string import Formatter
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from clauses.design.notice import Notice
from clauses.errors import Problem
from clauses.members.results import Assessment
from reports.content.summary import Line
from reports.runs.groups import alike, coded

T = TypeVar("T", bound=Hashable)

_LOADS = ("P_y", "P_L", "P_D", "P_G")
_SIZES = ("b_w", "b_f", "b_s", "b_r", "b_t", "t")
_RANKS = {"error": 0, "fail": 1, "pass": 2, "no-demand": 3}


@dataclass(frozen=True)
class Facts:
    """All of a row's result that is not a number. `warnings` is the English text of `notices`."""

    status: str
    code: str = ""
    code_check: bool = True
    method: str = ""
    governs: str = ""
    limits: str = ""
    barred: bool = False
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
    """`numbers` are in N and mm, by variable and by the method that it is for, if any. NaN stands for no value."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.facts, self.sections = Shared(count, Facts("error")), Shared(count, Section())
        self.numbers = {(name, ""): np.full(count, np.nan) for name in ("utilisation", "available", "demand")}

    @classmethod
    def of(cls, members: Sequence[Assessment]) -> Results:
        results = cls(len(members))
        for row, member in enumerate(members):
            results.record(np.array([row]), member)
        return results

    def refuse(self, rows: Any, problems: Sequence[Problem]) -> None:
        self.facts.put(rows, Facts("error", problems=tuple(problems)))

    def warn(self, rows: Any, notice: Notice) -> None:
        """Adds a warning to those of these rows that were checked."""
        for part in alike([self.facts.codes[rows]], len(rows)):
            if (facts := self.facts[rows[part[0]]]).status != "error":
                more = replace(facts, notices=(*facts.notices, notice), warnings=(*facts.warnings, str(notice)))
                self.facts.put(rows[part], more)

    def record(self, rows: Any, member: Assessment) -> None:
        """`member` holds these rows, as arrays or, where they are all the same, as floats."""
        for key, value in _numbers(member):
            if key not in self.numbers:
                self.numbers[key] = np.full(self.count, np.nan)
            self.numbers[key][rows] = value
        self._record_section(rows, member)
        status, governs, design = member.status, member.governs, member.design
        common = Facts("", member.inputs.code.name, member.code_check, design.method.title, "", design.limit_status)
        common = replace(common, barred=bool(member.barred))
        codes = [coded(value.tolist()) for value in (status, governs) if isinstance(value, np.ndarray)]
        for part in alike([*codes, *(code for notice in member.notices for code in _wordings(notice))], len(rows)):
            at = part[0]
            notices = tuple(
                Notice(notice.template, {key: _at(value, at) for key, value in notice.values.items()})
                for notice in member.notices
                if _at(notice.where, at)
            )
            own = {"status": _at(status, at), "governs": _at(governs, at), "notices": notices}
            self.facts.put(rows[part], replace(common, **own, warnings=tuple(map(str, notices))))

    def _record_section(self, rows: Any, member: Assessment) -> None:
        values, chosen, named = member.inputs.values, member.inputs.choices, member.inputs.section
        sizes = [] if named else [values[name] for name in _SIZES if name in values]
        rest = [values.get(name) for name in (("r_i", "theta") if "shape" in chosen else ("A",))]
        for part in alike([value for value in (*sizes, *rest) if isinstance(value, np.ndarray)], len(rows)):
            own = (chosen["dimensions"], chosen.get("points"), *(_at(value, part[0]) for value in rest))
            shown = tuple(_at(size, part[0]) for size in sizes)
            self.sections.put(rows[part], Section(named or chosen.get("shape", ""), shown, own))

    def number(self, name: str, row: int, method: str = "") -> float | None:
        value = float(self.numbers[name, method][row]) if (name, method) in self.numbers else np.nan
        return None if np.isnan(value) else value

    def line(self, row: int) -> Line:
        facts, numbers = self.facts[row], (self.number(name, row) for name in ("available", "demand", "utilisation"))
        return Line(facts.status, facts.code if facts.code_check else None, facts.method, facts.governs, *numbers)

    @cached_property
    def worst_first(self) -> Any:
        """The rows: errors, failures, passes, then those with no demand; by falling utilisation, or rising strength."""
        ranks = np.array([_RANKS[facts.status] for facts in self.facts.values], np.int8)[self.facts.codes]
        utilisation, available = self.numbers["utilisation", ""], self.numbers["available", ""]
        return np.lexsort((np.where(np.isnan(utilisation), available, -utilisation), ranks))


def _at(value: Any, row: int) -> Any:
    return value[row].item() if isinstance(value, np.ndarray) else value


def _numbers(member: Assessment) -> Iterator[tuple[tuple[str, str], Any]]:
    design, values = member.design, member.design.calculator.values
    yield ("available", ""), design.available
    if design.utilisation is not None:
        yield ("utilisation", ""), design.utilisation
        yield ("demand", ""), values["demand"]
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
