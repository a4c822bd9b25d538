"""Rules give a variable its value: a clause, a default, or an analysis by a numerical solver."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.source import Citation
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.units.unit import read_unit

Choices: TypeAlias = Mapping[str, Any]
"""The inputs that are not numbers, such as the shape. They select among the rules."""


class RowError(InputError):
    """An input error for some elements of arrays, which `rows` marks."""

    def __init__(self, cause: str, field: str | None = None, rows: Any = None) -> None:
        super().__init__(cause, field)
        self.rows = rows


def refuse(wrong: Value, cause: str, field: str | None = None) -> None:
    """Raises `InputError` if `wrong` is true, or `RowError` if it is an array that is true anywhere."""
    if isinstance(wrong, np.ndarray) and wrong.ndim:
        if wrong.any():
            raise RowError(cause, field, wrong)
    elif wrong:
        raise InputError(cause, field)


class When:
    """The members that a rule or limit is for.

    Each keyword lists the values that a choice may have; None stands for a choice that was not made. At least one of
    `given`, and none of `unless`, must be among the user's numbers.
    """

    def __init__(self, *, given: Iterable[str] = (), unless: Iterable[str] = (), **choices: Any) -> None:
        self.given, self.unless = tuple(given), tuple(unless)
        self.choices = {key: value if isinstance(value, tuple) else (value,) for key, value in choices.items()}

    def chosen(self, choices: Choices) -> bool:
        """Whether the choices fit, whatever numbers are given."""
        return all(choices.get(key) in allowed for key, allowed in self.choices.items())

    def holds(self, choices: Choices, given: Container[str]) -> bool:
        """Whether a member with these choices and given names fits."""
        wanted = not self.given or any(name in given for name in self.given)
        return wanted and not any(name in given for name in self.unless) and self.chosen(choices)


ALWAYS = When()


@dataclass(slots=True, eq=False)
class Step:
    """One rule, applied. `branch` indexes a clause's cases, and `record` is what a solver found on the way."""

    rule: Rule
    value: Value
    inputs: dict[str, Value]
    branch: int | None = None
    record: Any = None


class Rule:
    """A way to give `variable` its value. `inputs` are always needed, and `optional` ones are used if given."""

    id: str
    variable: Variable
    title: str
    inputs: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    cites: tuple[Citation, ...] = ()
    when: When = ALWAYS
    note: str = ""

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        """The step that gives the variable its value, from the inputs in N and mm."""
        raise NotImplementedError


@dataclass(eq=False)
class Default(Rule):
    """The value that a variable has unless it is given: a number, or the name of another variable.

    A number is in `unit`, or without one in N and mm.
    """

    variable: Variable = field()
    written: float | str
    note: str = ""
    when: When = ALWAYS
    cites: tuple[Citation, ...] = ()
    unit: str = ""

    def __post_init__(self) -> None:
        self.id, self.title = f"default.{self.variable.name}", self.variable.meaning
        self.inputs = (self.written,) if isinstance(self.written, str) else ()

    @cached_property
    def value(self) -> float | str:
        """The number in N and mm, or the other variable's name."""
        return self.written if isinstance(self.written, str) else self.written * read_unit(self.unit).factor

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        return Step(self, inputs[self.value] if isinstance(self.value, str) else self.value, inputs)


@dataclass(eq=False)
class Tabulated(Rule):
    """A number that a source lists. Unlike a default, it is a step of the working, and follows its `inputs` there."""

    variable: Variable = field()
    value: float
    cites: tuple[Citation, ...] = field()
    when: When = field()
    inputs: tuple[str, ...] = ()
    note: str = ""

    def __post_init__(self) -> None:
        self.id, self.title = f"tabulated.{self.variable.name}", self.variable.meaning

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        return Step(self, self.value, inputs)


@dataclass(eq=False)
class Analysis(Rule):
    """A value that a numerical solver finds. `run` takes the choices and plain floats, and returns a record too."""

    id: str = field()
    variable: Variable = field()
    solver: str
    run: Callable[[Choices, Mapping[str, float]], tuple[float, Any]]
    inputs: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    when: When = ALWAYS
    note: str = ""
    cites: tuple[Citation, ...] = ()

    def __post_init__(self) -> None:
        self.title = self.variable.meaning

    def apply(self, inputs: dict[str, Value], choices: Choices) -> Step:
        if not any(isinstance(value, np.ndarray) for value in inputs.values()):
            value, record = self.run(choices, inputs)
            return Step(self, float(value), inputs, record=record)
        columns = np.broadcast_arrays(*inputs.values())
        rows = list(zip(*(column.ravel().tolist() for column in columns), strict=True))
        found: dict[tuple[float, ...], tuple[float, Any]] = {}
        failure = None
        for row in dict.fromkeys(rows):
            try:
                found[row] = self.run(choices, dict(zip(inputs, row, strict=True)))
            except InputError as error:
                found[row], failure = (np.nan, None), failure or error.problems[0]
        values = np.array([found[row][0] for row in rows], dtype=float).reshape(columns[0].shape)
        if failure:
            raise RowError(failure.cause, failure.field, np.isnan(values))
        records = np.fromiter((found[row][1] for row in rows), object, len(rows)).reshape(values.shape)
        return Step(self, values, inputs, record=records)
