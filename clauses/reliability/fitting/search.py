"""The least-squares search, the standard errors of what it finds, and its cross-validation."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from clauses.errors import InputError
from clauses.reliability.fitting.constraints import Constraints
from clauses.reliability.fitting.curve import Curve
from clauses.reliability.fitting.slopes import Array

Standing: TypeAlias = Literal["fitted", "seam", "weak", "bound", "undetermined"]

FOLDS = 10
MOST_EVALUATIONS = 1_000
_TOLERANCE = 1e-12
_SINGULAR = 1e-7
_EXACT = 1e-8  # residuals this small are rounding
_ADVICE = "Start from other defaults, give the coefficients a range, or free fewer of them."


@dataclass(frozen=True)
class Estimate:
    """What the tests tell of one coefficient. `error` is its standard error in N and mm, if it has one.

    By its `standing` it is "fitted"; set by a "seam"; "weak", within two standard errors of zero; at a "bound" of its
    range; or "undetermined", if other values of it fit the tests as well.
    """

    error: float | None
    standing: Standing


def fewest_tests(coefficients: int) -> int:
    """Return how many tests a fit needs: two for each coefficient, and three degrees of freedom left for C_P."""
    return max(2 * coefficients, coefficients + 4)


class Search:
    """The coefficients that fit a curve best, at `point`, and the `estimates` of how well the tests determine each.

    `rank` is the number of independent coefficients that the tests determine. Raises `InputError` if the tests are too
    few, or the search does not converge.
    """

    def __init__(self, curve: Curve, constraints: Constraints) -> None:
        self.curve, self.constraints = curve, constraints
        count = len(constraints.searched)
        if len(curve) < fewest_tests(count):
            what = "1 coefficient needs" if count == 1 else f"{count} coefficients need"
            raise InputError(
                f"too few tests: {what} at least {fewest_tests(count)}, and there are {len(curve)}.", "free"
            )
        searched = [curve.coefficients[index] for index in constraints.searched]
        self._lows = np.array([variable.range.low for variable in searched])
        self._highs = np.array([variable.range.high for variable in searched])
        self.point = self._best(np.ones(len(curve), bool), constraints.start)
        self.rank = 0
        self.estimates = self._estimates()

    def _best(self, rows: NDArray[np.bool_], start: Array) -> Array:
        """Return the coefficients that fit the tests in `rows` best."""
        from scipy.optimize import least_squares

        curve, constraints = self.curve, self.constraints
        if not constraints.searched:
            return start
        accepted = start

        def residuals(searched: Array) -> Array:
            point = constraints.completed(searched, accepted)
            return np.full(rows.sum(), np.nan) if point is None else curve.residuals(point)[rows]

        def jacobian(searched: Array) -> Array:
            nonlocal accepted  # SciPy asks for the derivatives at each point that it accepts
            point = constraints.completed(searched, accepted)
            accepted = accepted if point is None else point
            return curve.jacobian(accepted)[rows] @ constraints.tangent(accepted)

        try:
            with np.errstate(all="ignore"):
                result = least_squares(
                    residuals,
                    start[constraints.searched],
                    jacobian,
                    bounds=(self._lows, self._highs),
                    x_scale=constraints.sizes[constraints.searched],
                    ftol=_TOLERANCE,
                    xtol=_TOLERANCE,
                    gtol=_TOLERANCE,
                    max_nfev=MOST_EVALUATIONS,
                )
        except (ValueError, np.linalg.LinAlgError):
            raise InputError(f"the search does not converge: it met values with no prediction. {_ADVICE}") from None
        if not result.success:
            which = "" if rows.all() else " when some tests are held out for cross-validation"
            raise InputError(f"the search does not converge in {MOST_EVALUATIONS} steps{which}. {_ADVICE}")
        return accepted

    def _at_bounds(self) -> NDArray[np.bool_]:
        """Tell for each searched coefficient whether it has stopped at an end of its range."""
        searched = self.constraints.searched
        values = self.point[searched]
        near = 1e-6 * np.maximum(np.abs(values), np.abs(self.constraints.start[searched]))
        at_bounds: NDArray[np.bool_] = np.minimum(values - self._lows, self._highs - values) <= near + _TOLERANCE
        return at_bounds

    def _estimates(self) -> list[Estimate]:
        """Return the standard errors, from s²(JᵀJ)⁻¹ in the directions that the tests determine."""
        at_bounds = self._at_bounds()
        tangent = self.constraints.tangent(self.point)[:, ~at_bounds]
        residuals = self.curve.residuals(self.point)
        jacobian = self.curve.jacobian(self.point) @ tangent
        lengths = np.linalg.norm(jacobian, axis=0)
        lengths[lengths == 0] = 1.0
        left, singular, right = np.linalg.svd(jacobian / lengths, full_matrices=False)
        seen = singular > _SINGULAR
        self.rank = int(seen.sum())
        self._require_a_minimum(residuals, left[:, seen])
        scatter = math.sqrt(residuals @ residuals / (len(residuals) - self.rank))
        bounded = np.array(self.constraints.searched, int)[at_bounds]
        estimates = []
        for index, row in enumerate(tangent / lengths):
            along = right @ row
            error = scatter * float(np.linalg.norm(along[seen] / singular[seen]))
            if index in bounded:
                estimates.append(Estimate(None, "bound"))
            elif np.linalg.norm(along[~seen]) > 1e-4 * np.linalg.norm(along):
                estimates.append(Estimate(None, "undetermined"))
            elif index in self.constraints.tied:
                estimates.append(Estimate(error, "seam"))
            else:
                estimates.append(Estimate(error, "weak" if 2 * error > abs(self.point[index]) else "fitted"))
        return estimates

    def _require_a_minimum(self, residuals: Array, directions: Array) -> None:
        """Refuse a search that stopped while a step of more than a standard error would still improve the fit.

        That happens where a coefficient runs off towards infinity, or meets values that a clause refuses.
        """
        if not self.rank or np.abs(residuals).max() < _EXACT:
            return
        explained = directions.T @ residuals
        unexplained = residuals - directions @ explained
        if explained @ explained / self.rank > unexplained @ unexplained / (len(residuals) - self.rank):
            pairs = zip(self.curve.coefficients, self.point, strict=True)
            where = ", ".join(f"{variable.name} = {variable.text(value)}" for variable, value in pairs)
            raise InputError(f"the search does not converge: it stopped short of a minimum, at {where}. {_ADVICE}")

    @property
    def folds(self) -> int:
        """The number of parts that cross-validation deals the tests into."""
        return min(FOLDS, len(self.curve))

    def held_out_ratios(self, seed: int) -> Array:
        """Return each test over its prediction by a curve that was fitted without that test's fold."""
        fold_of = np.random.default_rng(seed).permutation(len(self.curve)) % self.folds
        residuals = np.empty(len(self.curve))
        for fold in range(self.folds):
            held_out = fold_of == fold
            residuals[held_out] = self.curve.residuals(self._best(~held_out, self.point))[held_out]
        if not np.isfinite(residuals).all():
            raise InputError(f"a curve fitted to most of the tests has no prediction for the others. {_ADVICE}")
        return np.exp(residuals)
