"""Evaluates long arrays in blocks that stay in the processor's cache, on threads."""

from __future__ import annotations

import math
import os
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.route import Route
from clauses.core.rule import RowError
from clauses.errors import InputError

BLOCK = 65_536
_MOST_THREADS = 8


def evaluate(route: Route, given: Mapping[str, Value], target: str, divisor: float) -> np.ndarray:
    """The value of `target` over `divisor`, in the shape that the given arrays broadcast to."""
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
