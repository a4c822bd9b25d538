"""Where the numbers on an axis stand, and how they print."""

from __future__ import annotations

import math
from collections.abc import Sequence

from matplotlib.axis import Axis
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator

_STEPS_IN_A_DECADE = ((1, 2, 5), (1, 3), (1,))


def set_ticks(axis: Axis, most: int, decimal_mark: str) -> list[str]:
    """Give the axis about `most` round numbers within its limits. Returns them as they print."""
    low, high = sorted(axis.get_view_interval())
    if axis.get_scale() == "log" and high > 5 * low:
        choices = [
            _within(LogLocator(subs=steps, numticks=99).tick_values(low, high), low, high)
            for steps in _STEPS_IN_A_DECADE
        ]
        values = next((found for found in choices if len(found) <= most + 1), choices[-1])
        values, form = values[:: 1 + len(values) // (most + 2)], "g"
    else:
        found = MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
        decimals = max(0, -math.floor(math.log10(found[1] - found[0]) + 1e-6))
        values = _within(found, low, high)
        form = f"z.{decimals}f" if decimals < 6 and max(-low, high) < 1e7 else "z.6g"
    labels = [format(value, form).replace(".", decimal_mark).replace("-", "−") for value in values]
    axis.set_minor_locator(NullLocator())
    axis.set_ticks(values, labels)
    return labels


def _within(values: Sequence[float], low: float, high: float) -> list[float]:
    slack = 1e-9 * (high - low)
    return [min(max(value, low), high) for value in values if low - slack <= value <= high + slack]
