"""The range and the ticks of an axis."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from reports.content.figures.model import Point


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    log: bool = False

    @classmethod
    def around(cls, values: Iterable[float], given: Point | None = None, *, log: bool = False) -> Scale:
        """The given range, or one that holds the values with a little to spare."""
        shown = [value for value in given or values if math.isfinite(value) and (value > 0 or not log)] or [1.0]
        if given and len(set(shown)) == 2:
            return cls(*given, log)
        low, high = min(shown), max(shown)
        if log:
            return cls(low / 1.1, high * 1.1, log)
        spare = 0.05 * (high - low if high - low > 1e-9 * abs(high) else abs(high) or 1)
        return cls(low - spare if low else 0, high + spare)

    def place(self, values: ArrayLike, start: float, end: float) -> NDArray[np.float64]:
        """Where the values lie on an axis that runs from `start` to `end`."""
        numbers = np.asarray(values, dtype=float)
        if self.log:
            part = np.log(np.where(numbers > 0, numbers, np.nan) / self.low) / math.log(self.high / self.low)
        else:
            part = (numbers - self.low) / (self.high - self.low)
        return start + (end - start) * np.where(np.isfinite(part), np.clip(part, -1e3, 1e3), np.nan)

    def ticks(self, most: int, decimal_mark: str) -> dict[float, str]:
        low, high = sorted((self.low, self.high))
        if self.log and high > 5 * low:
            decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            for steps in ((1, 2, 5), (1, 3), (1,)):
                values = [
                    value for decade in decades for step in steps if low <= (value := step * 10.0**decade) <= high
                ]
                if len(values) <= most + 1:
                    break
            return {value: _printed(f"{value:g}", decimal_mark) for value in values[:: 1 + len(values) // (most + 2)]}
        slack = 1e-9 * (high - low)
        found = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
        decimals = max(0, -math.floor(math.log10(found[1] - found[0]) + 1e-6))
        form = f"z.{decimals}f" if decimals < 6 and max(-low, high) < 1e7 else "z.6g"
        return {
            float(value): _printed(format(value, form), decimal_mark)
            for value in found
            if low - slack <= value <= high + slack
        }


def _printed(number: str, decimal_mark: str) -> str:
    return number.replace(".", decimal_mark).replace("-", "−")
