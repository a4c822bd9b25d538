"""Holds seams closed: some coefficients follow from the others, and the search moves only those others."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import sympy

from clauses.errors import InputError
from clauses.reliability.fitting.curve import Curve
from clauses.reliability.fitting.slopes import Array, derivative, on_arrays

_SAMPLES = 24
_NEWTON_STEPS = 60
_CLOSED = 1e-11
_INDEPENDENT = 1e-7


class Constraints:
    """Conditions on the coefficients, each an expression that must be zero. There may be none.

    A condition with other variables in it is held at their values in a sample of the tests. `tied` are the indexes of
    the coefficients that follow from the `searched` ones, and `start` is a point near the given one that meets all the
    conditions. Raises `InputError` if none is found. `sizes` are the coefficients' orders of magnitude.
    """

    def __init__(self, conditions: Sequence[sympy.Expr], curve: Curve, start: Array) -> None:
        self._curve, self._conditions = curve, conditions
        self._samples = self._sampled()
        self._functions = [on_arrays(condition) for condition in conditions]
        self._slopes = [[on_arrays(derivative(condition, name)) for name in curve.names] for condition in conditions]
        self.sizes = np.where(start == 0, 1.0, np.abs(start))
        self.start = self._first_closed(start) if conditions else start
        self.tied = self._tied() if conditions else []
        self.searched = [index for index in range(len(start)) if index not in self.tied]

    def _sampled(self) -> dict[str, Array]:
        """Return the values of the conditions' other variables, in tests from all over the table."""
        curve = self._curve
        names = {symbol.name for condition in self._conditions for symbol in condition.free_symbols}
        rows = np.unique(np.linspace(0, len(curve) - 1, _SAMPLES).astype(int))
        samples = {}
        for name in sorted(names.difference(curve.names)):
            values = [curve.predictions[row].value(name) for row in rows]
            known = [value for value in values if value is not None]
            if not known:
                raise InputError(f"a seam depends on {name}, which the tests do not give.", "continuous")
            samples[name] = np.resize(known, _SAMPLES)
        return samples

    def _linearised(self, point: Array) -> tuple[Array, Array]:
        """Return the conditions' values and derivatives, each row scaled so that the conditions weigh alike."""
        values = {**self._samples, **dict(zip(self._curve.names, point, strict=True))}
        count = _SAMPLES if self._samples else 1
        gaps = np.concatenate([np.broadcast_to(function(values), count) for function in self._functions])
        blocks = []
        for slopes in self._slopes:
            blocks.append(np.column_stack([np.broadcast_to(slope(values), count) for slope in slopes]))
        matrix = np.vstack(blocks) * self.sizes
        weights = np.linalg.norm(matrix, axis=1)
        weights[weights == 0] = 1.0
        return gaps / weights, matrix / weights[:, None]

    def _closed(self, point: Array, moving: Sequence[int]) -> Array | None:
        """Return the point with the `moving` coefficients changed to meet the conditions, by Newton's method."""
        point, columns = point.copy(), list(moving)
        for _ in range(_NEWTON_STEPS):
            with np.errstate(all="ignore"):
                gaps, matrix = self._linearised(point)
            if not (np.isfinite(gaps).all() and np.isfinite(matrix).all()):
                return None
            point[columns] -= np.linalg.lstsq(matrix[:, columns], gaps, rcond=None)[0] * self.sizes[columns]
            if np.abs(gaps).max() < _CLOSED:
                pairs = zip(self._curve.coefficients, point, strict=True)
                return point if all(variable.range.holds(value) for variable, value in pairs) else None
        return None

    def _by_preference(self) -> list[int]:
        """Return the coefficients' indexes, first those in which the conditions are linear, as they have a formula."""

        def is_curved(index: int) -> bool:
            name = self._curve.names[index]
            return any(derivative(condition, name).has(sympy.Symbol(name)) for condition in self._conditions)

        return sorted(range(len(self._curve.names)), key=is_curved)

    def _first_closed(self, start: Array) -> Array:
        """Return a start that meets the conditions, with as few of the coefficients moved as will do."""
        preferred = self._by_preference()
        for count in range(1, len(preferred) + 1):
            point = self._closed(start, preferred[:count])
            if point is not None and np.isfinite(self._curve.residuals(point)).all():
                return point
        raise InputError(
            "no values of the free coefficients were found that close the seams. Free another coefficient, or start "
            "from other defaults. `coldcalc continuity` tells what closes each jump.",
            "continuous",
        )

    def _tied(self) -> list[int]:
        _, matrix = self._linearised(self.start)
        tied: list[int] = []
        for index in self._by_preference():
            if np.linalg.matrix_rank(matrix[:, [*tied, index]], tol=_INDEPENDENT) > len(tied):
                tied.append(index)
        return tied

    def completed(self, searched: Array, near: Array) -> Array | None:
        """Return all the coefficients for these searched ones, or None if the seams cannot be closed from `near`."""
        point = near.copy()
        point[self.searched] = searched
        return self._closed(point, self.tied) if self.tied else point

    def tangent(self, point: Array) -> Array:
        """Return the derivative of every coefficient by each searched one."""
        tangent = np.eye(len(point))[:, self.searched]
        if self.tied and self.searched:
            _, matrix = self._linearised(point)
            following = -np.linalg.lstsq(matrix[:, self.tied], matrix[:, self.searched], rcond=None)[0]
            following[np.abs(following) < _CLOSED] = 0.0
            tangent[self.tied] = following * self.sizes[self.tied, None] / self.sizes[self.searched]
        return tangent
