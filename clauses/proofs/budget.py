"""Bounds a proof by counting its steps, so that it ends with the same verdict on any machine and in any thread."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

PROOF_STEPS = 150_000
CLAUSE_STEPS = 1_500_000

_left: ContextVar[tuple[list[int], ...]] = ContextVar("steps_left", default=())


class Undecided(Exception):
    """The proof cannot go on. The argument says why."""


class Undefined(Undecided):
    """An operation has no real value, or may have none."""

    def __init__(self) -> None:
        super().__init__("A formula has no value there.")


class Exhausted(Undecided):
    def __init__(self) -> None:
        super().__init__("The proof reached its bound.")


@contextmanager
def bounded(steps: int = PROOF_STEPS) -> Iterator[None]:
    """Raises `Exhausted` in the block once it has taken `steps`. They count against the outer bounds too."""
    token = _left.set((*_left.get(), [steps]))
    try:
        spend(0)
        yield
    except RecursionError:
        raise Exhausted from None
    finally:
        _left.reset(token)


def spend(steps: int = 1) -> None:
    for left in _left.get():
        left[0] -= steps
        if left[0] < 0:
            raise Exhausted
