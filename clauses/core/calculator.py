"""Works variables out by applying the rules of a route, and keeps the steps."""

from __future__ import annotations

import math
import os
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.limit import Limit, LimitCheck
from clauses.core.route import Route
from clauses.core.rule import RowError, Step
from clauses.errors import InputError

BLOCK = 65_536
_MOST_THREADS = 8


class Diverges(Exception):
    """Raised when a decision differs between elements of arrays. Calculate `rows` and the others separately."""

    def __init__(self, rows: Any) -> None:
        super().__init__("the elements go different ways")
        self.rows = rows


def decide(flag: Value) -> bool:
    """The truth of `flag`. For an array it is the truth that all elements share; else this raises `Diverges`."""
    if not isinstance(flag, np.ndarray):
        return bool(flag)
    if flag.all() != flag.any() and flag.size:
        raise Diverges(flag)
    return bool(flag.all())


class Calculator:
    """Works out variables, as floats or arrays. Calculators with the same `memo` do their common steps once."""

    def __init__(self, route: Route, given: Mapping[str, Value], memo: dict[Any, Step] | None = None) -> None:
        self.route, self.given, self.memo = route, given, memo
        self.values = dict(given)
        self.steps: dict[str, Step] = {}

    def can(self, name: str) -> bool:
        """Whether the given values are enough to work out this variable."""
        return not self.route.plan(name).gaps

    def need(self, target: str) -> Value:
        """Works out a variable for which `can` is true, and returns its value in N and mm."""
        values, route, memo = self.values, self.route, self.memo
        if target in values:
            return values[target]
        for rule in route.plan(target).rules:
            name = rule.variable.name
            if name in values:
                continue
            inputs = {key: values[key] for key in route.inputs_of(rule)}
            if memo is None:
                step = rule.apply(inputs, route.choices)
            elif (step := memo.get(key := (rule, *map(id, inputs.values())))) is None:  # type: ignore[assignment]
                step = memo[key] = rule.apply(inputs, route.choices)
            self.steps[name], values[name] = step, step.value
        return values[target]

    def steps_to(self, *targets: str) -> list[Step]:
        """The steps that lead to `targets`, in order."""
        for target in targets:
            self.need(target)
        names = dict.fromkeys(rule.variable.name for target in targets for rule in self.route.plan(target).rules)
        return [self.steps[name] for name in names]

    def check(self, limits: Iterable[Limit]) -> list[LimitCheck]:
        """Those of `limits` that apply, each met, broken or not checked."""
        route = self.route
        found = (self._checked(limit) for limit in limits if limit.when.holds(route.choices, route.given))
        return [check for check in found if check]

    def _checked(self, limit: Limit) -> LimitCheck | None:
        if limit.choice:
            key, allowed = limit.choice
            if (chosen := self.route.choices.get(key)) is None:
                return LimitCheck(limit, "not-checked", {}, (key,))
            return LimitCheck(limit, "met" if chosen in allowed else "broken", {})
        missing = tuple(name for name in limit.inputs if not self.can(name))
        if missing or limit.condition is None:
            return LimitCheck(limit, "not-checked", {}, missing)
        values = {name: self.need(name) for name in limit.inputs}
        if limit.only_if and not decide(limit.only_if.holds(values)):
            return None
        return LimitCheck(limit, "met" if decide(limit.condition.holds(values)) else "broken", values)


def evaluate_in_blocks(route: Route, given: Mapping[str, Value], target: str, divisor: float) -> np.ndarray:
    """`target` over `divisor` for long arrays, worked out on threads, in blocks that stay in the processor's cache."""
    arrays = {name: value for name, value in given.items() if isinstance(value, np.ndarray)}
    shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    flat = {name: np.broadcast_to(array, shape).reshape(-1) for name, array in arrays.items()}
    result = np.empty(math.prod(shape))

    def fill(start: int) -> None:
        part = slice(start, start + BLOCK)
        calculator = Calculator(route, {**given, **{name: array[part] for name, array in flat.items()}})
        try:
            np.divide(calculator.need(target), divisor, out=result[part])
        except RowError as error:
            problem = error.problems[0]
            index = ", ".join(map(str, np.unravel_index(start + np.argmax(error.rows), shape)))
            raise InputError(f"at index {index}: {problem.cause}", problem.field) from None

    starts = range(0, result.size, BLOCK)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if len(starts) < 3 or cores == 1:
        list(map(fill, starts))
    else:
        with ThreadPoolExecutor(min(cores, _MOST_THREADS)) as pool:
            list(pool.map(fill, starts))
    return result.reshape(shape)
