"""Bounds a proof from outside, by counting the Python calls that it makes.

SymPy has no budget of its own. A count needs no signal or second process, so it works on any system and in any
thread, and it does not depend on how fast or busy the machine is.
"""

from __future__ import annotations

import inspect
import sys
import threading
import traceback
from collections.abc import Callable
from types import FrameType
from typing import Any, ParamSpec, TypeVar

import mpmath
import sympy
from sympy.polys.factortools import dup_zz_zassenhaus

P = ParamSpec("P")
T = TypeVar("T")

PROOF_STEPS = 3_000_000
EXHAUSTED = "The proof reached its bound."
NEITHER = "Neither a proof nor a counter-example was found."
NO_VALUE = "A formula has no value there."

_MOST_BITS = 1_000_000
_MOST_GCD_BITS = 100_000
_MOST_DEGREE = 64
_SHORT = 100
_CLEAN_UP = 10_000  # the calls allowed to `finally` blocks after a stop
_POWER = inspect.unwrap(sympy.Pow.__new__).__code__
_FACTORS = dup_zz_zassenhaus.__code__
_thread = threading.local()


class Undecided(Exception):
    """The proof cannot go on. The argument says why."""


class Undefined(Undecided):
    """An operation has no real value, or may have none."""

    def __init__(self) -> None:
        super().__init__(NO_VALUE)


class _Stop(BaseException):
    """Ends a proof whose budget is spent. It is no `Exception`, so that SymPy does not catch it."""


def _is_huge(frame: FrameType) -> bool:
    """Whether the frame works on huge whole numbers, which counts as one call however long it takes."""
    if "heuristicgcd" in frame.f_code.co_filename:  # its numbers grow by the degree of each variable in turn
        return any(x.bit_length() > _MOST_GCD_BITS for x in frame.f_locals.values() if hasattr(x, "bit_length"))
    if frame.f_code is _FACTORS:  # its numbers grow with the degree, as in the minimal polynomial of a sum of roots
        return len(frame.f_locals[_FACTORS.co_varnames[0]]) > _MOST_DEGREE
    if frame.f_code is not _POWER:
        return False
    base, exponent = (frame.f_locals[name] for name in _POWER.co_varnames[1:3])
    if not (isinstance(base, sympy.Expr) and isinstance(exponent, sympy.Rational)) or abs(exponent.p) < 4:
        return False
    bits = [max(abs(number.p), number.q).bit_length() for number in base.atoms(sympy.Rational)]
    return bool(abs(exponent.p) * max(bits, default=1) > _MOST_BITS)


def _can_stop(frame: FrameType) -> bool:
    name = frame.f_globals.get("__name__", "")
    ours = name.startswith(("sympy.", "mpmath.", "clauses.")) and name != __name__
    return ours and not frame.f_code.co_flags & inspect.CO_GENERATOR and frame.f_code.co_name != "__exit__"


def unwatched(work: Callable[P, T]) -> Callable[P, T]:
    """Decorates a function that is sure to be short, to run at full speed and count as a fixed number of calls."""

    def run(*args: P.args, **options: P.kwargs) -> T:
        tracer = sys.gettrace()
        if left := getattr(_thread, "left", None):
            left[0] -= _SHORT
            sys.settrace(None)
        try:
            return work(*args, **options)
        finally:
            if left:
                sys.settrace(tracer)

    return run


def bounded(work: Callable[[], T], steps: int | None = None) -> T:
    """The result of `work`. Raises `Undecided` after `steps` calls, or fewer if an outer bound has fewer left."""
    outer = getattr(_thread, "left", None)
    allowed = min(PROOF_STEPS if steps is None else steps, *(outer or [sys.maxsize]))
    left = _thread.left = [allowed]

    def count(frame: FrameType, event: str, argument: Any) -> Any:
        left[0] -= 1
        by_line = "ntheory" in (file := frame.f_code.co_filename) or "heuristicgcd" in file
        may_be_huge = by_line or frame.f_code is _POWER or frame.f_code is _FACTORS
        if (left[0] < 0 and _can_stop(frame)) or (may_be_huge and _is_huge(frame)):
            left[0] = _CLEAN_UP
            # Python drops a trace function that raises. This puts it back, in case the stop is swallowed.
            sys.setprofile(lambda *_: sys.settrace(count))
            raise _Stop
        # Number theory has long loops with no call in them, so there each line counts.
        return count if by_line else None

    tracer, profiler, precision = sys.gettrace(), sys.getprofile(), mpmath.mp.prec
    stopped = False
    try:
        sys.settrace(count)
        return work()
    except (_Stop, RecursionError):
        stopped = True
        raise Undecided(EXHAUSTED) from None
    except Exception as error:
        *_, (frame, _) = traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__", "").startswith(("sympy.", "mpmath.")):
            raise Undecided(NEITHER) from error
        raise
    finally:
        if sys.getprofile() is not profiler:
            sys.setprofile(profiler if callable(profiler) else None)
        if stopped:
            sys.settrace(None)
            left[0], mpmath.mp.prec = 0, precision
        sys.settrace(tracer)
        _thread.left = outer
        if outer is not None:
            outer[0] -= allowed - left[0]
