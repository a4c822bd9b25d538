"""The figure of the tests' strengths against slenderness, with each method's curve over them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from clauses.reliability.evidence import Evidence, Specimen
from clauses.reliability.strength_curves import CurveAxes, strength_curve
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series

_BANDS = 3
_FEWEST_IN_A_BAND = 10
_MOST_METHODS = 6
_POINTS = 160
_CROWD = 400


class _Placed(NamedTuple):
    """A test on the plot. `second` is its value of the method's other variable, such as a ratio of buckling loads."""

    specimen: Specimen
    slenderness: float
    share: float
    second: float | None


def _placed(evidence: Evidence) -> list[_Placed]:
    placed = []
    for outcome in evidence.counted:
        slenderness, *others = outcome.abscissae
        if slenderness and outcome.yield_load:
            share = outcome.specimen.load / outcome.yield_load
            placed.append(_Placed(outcome.specimen, slenderness, share, others[0] if others else None))
    return placed


def _bands(tests: list[_Placed]) -> list[list[_Placed]]:
    """Return the tests in order, in thirds by the second variable where they are many and it varies."""
    seconds = {test.second for test in tests}
    if None in seconds or len(seconds) < _BANDS:
        return [sorted(tests, key=lambda test: test.slenderness)]
    ordered = sorted(tests, key=lambda test: test.second or 0.0)
    count = _BANDS if len(tests) >= _BANDS * _FEWEST_IN_A_BAND else 1
    return [ordered[index * len(tests) // count : (index + 1) * len(tests) // count] for index in range(count)]


def _curves(methods: Sequence[Evidence], typical: _Placed, widest: float, style: Style) -> Iterator[Series]:
    axes = CurveAxes(methods[0].axes[0], methods[0].yield_load)
    # A slenderness goes with the root of the yield strength.
    factors = (np.linspace(widest / _POINTS, widest, _POINTS) / typical.slenderness) ** 2
    for index, evidence in enumerate(methods[:_MOST_METHODS]):
        points = strength_curve(evidence.method, typical.specimen.inputs, axes, factors.tolist())
        if points:
            across, up = zip(*points, strict=True)
            yield Series(across, up, "dashed" if index % 2 else "line", index + 1, style.say(evidence.method.title))


def curves_figure(methods: Sequence[Evidence], style: Style) -> Iterator[Figure]:
    """Yield the figure, unless the first method has no slenderness or no yield load to draw it in."""
    first = methods[0]
    tests = _placed(first)
    if not tests or not first.axes[0].startswith("lambda"):
        return
    variables = first.lowest.specimen.inputs.library.variables
    widest = 1.05 * max(test.slenderness for test in tests)
    highest = 1.05 * max(1.0, *(test.share for test in tests))
    y_label = f"{style.symbol_text(first.measured)} / {style.symbol_text(variables[first.yield_load])}"
    bands = _bands(tests)
    panels: list[Panel] = []
    names = []
    for band in bands:
        typical = band[len(band) // 2]
        across, up = tuple(test.slenderness for test in band), tuple(test.share for test in band)
        points = Series(across, up, "dots" if len(band) > _CROWD else "open-points", -1, style.say("Tests"))
        title = ""
        if len(bands) > 1:
            low, high = (style.plain(f"{test.second:.3g}") for test in (band[0], band[-1]))
            title = f"{low} ≤ {style.symbol_text(variables[first.axes[1]])} ≤ {high}"
        series = (points, *_curves(methods, typical, widest, style))
        x_label = style.symbol_text(variables[first.axes[0]])
        panels.append(Panel(series, title, x_label, "" if panels else y_label, (0.0, widest), (0.0, highest)))
        names.append(typical.specimen.name)
    caption = style.say(
        "The tests, and each method's curve for the middle test of a panel ({names}) as its yield strength changes. "
        "The other tests have curves of their own.",
        names="; ".join(names),
    )
    yield Figure(Plot(tuple(panels), height=70, decimal_mark=style.decimal_mark), caption)
