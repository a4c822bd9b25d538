"""Which inputs had a bearing on a result."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping

import numpy as np

from clauses.core.arithmetic import Value
from clauses.core.limit import LimitCheck
from clauses.core.rule import Step


def used_by(steps: Iterable[Step], limits: Iterable[LimitCheck] = ()) -> set[str]:
    """The variables that these steps and limits read."""
    return {name for step in steps for name in step.inputs} | {name for check in limits for name in check.values}


def unused(values: Mapping[str, Value], used: Container[str]) -> tuple[str, ...]:
    """The given variables that are not among `used`. A mode that the user has excluded is never one of them."""
    return tuple(name for name, value in values.items() if name not in used and np.all(value != np.inf))
