"""The figures of a calibration and of a reliability study."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from clauses.core.variable import Variable
from clauses.reliability.distributions import Random
from clauses.reliability.evidence import Evidence
from clauses.reliability.study import Study
from clauses.variables import VARIABLES
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series

_MOST_BINS = 40
_CROWD = 400


def _level(xs: list[float], y: float, label: str = "") -> Series:
    return Series((min(xs), max(xs)), (y, y), "dashed" if label else "line", 0, label)


def _scatter(evidence: Evidence, variables: Mapping[str, Variable], style: Style) -> Iterator[Panel]:
    kinds = {False: (1, style.say("No limit broken")), True: (2, style.say("Outside the limits"))}
    for index, name in enumerate(evidence.axes):
        variable = variables[name]
        unit = style.unit(variable)
        placed = [(x / unit.factor, found) for found in evidence.outcomes if (x := found.abscissae[index]) is not None]
        if not placed:
            continue
        xs = [x for x, _ in placed]
        series = [_level(xs, 1.0), _level(xs, evidence.calibration.P_m, style.say("Mean"))]
        for outside, (colour, label) in kinds.items():
            if points := [(x, found.ratio) for x, found in placed if (found.limits == "broken") == outside]:
                across, up = zip(*points, strict=True)
                series.append(Series(across, up, "dots" if len(placed) > _CROWD else "open-points", colour, label))
        x_label = ", ".join(filter(None, (style.symbol_text(variable), unit.pretty)))
        yield Panel(tuple(series), x_label=x_label, y_label=style.say("Test over prediction"))


def _histogram(evidence: Evidence, style: Style) -> Panel:
    found = evidence.calibration
    counts, edges = np.histogram(found.ratios, bins=min(max(round(math.sqrt(found.n)), 4), _MOST_BINS))
    width = edges[1] - edges[0]
    series = [Series(tuple((edges[:-1] + width / 2).tolist()), tuple(counts.tolist()), "bars", -1)]
    x = np.linspace(edges[0] - width, edges[-1] + width, 120)
    for colour, (family, label) in enumerate((("normal", style.say("Normal")), ("lognormal", style.say("Lognormal")))):
        if (fitted := Random(family, found.P_m, found.V_P)).varies:
            y = fitted.density(x) * found.n * width
            series.append(Series(tuple(x.tolist()), tuple(y.tolist()), "dashed" if colour else "line", colour, label))
    return Panel(tuple(series), x_label=style.say("Test over prediction"), y_label=style.say("Tests"))


def evidence_figures(evidence: Evidence, variables: Mapping[str, Variable], style: Style) -> Iterator[Figure]:
    """The figures of the ratios of test to prediction: scatter plots and a histogram."""
    mark, method = style.decimal_mark, style.say(evidence.method.title)
    if panels := tuple(_scatter(evidence, variables, style)):
        caption = style.say("Each test over its prediction by {method}. A point below 1 is unsafe.", method=method)
        yield Figure(Plot(panels, height=65, decimal_mark=mark), caption)
    caption = style.say("The tests that count, and two distributions with their mean and scatter.")
    yield Figure(Plot((_histogram(evidence, style),), 120, 52, mark), caption)


def sensitivity_figure(study: Study, style: Style) -> Figure:
    """A bar chart of each random variable's share of the uncertainty, α², by FORM."""
    alpha = study.point.alpha
    bars = Series(tuple(map(float, range(len(alpha)))), tuple(100 * value**2 for value in alpha.values()), "bars", 1)
    names = tuple(style.symbol_text(VARIABLES[name]) for name in alpha)
    plot = Plot((Panel((bars,), y_label="α², %", x_names=names),), 100, 42, style.decimal_mark)
    return Figure(plot, style.say("The share of each variable in the uncertainty, by FORM."))


def load_ratio_figure(study: Study, style: Style) -> Figure:
    """A plot of β against the ratio of live to dead load."""
    curves, ratio = study.against_load_ratio, study.calculator.need("load_ratio")
    series = [
        Series(
            tuple(curves),
            tuple(math.nan if (beta := pair[i]) is None else beta for pair in curves.values()),
            "line",
            i + 1,
            name,
        )
        for i, name in enumerate(("FOSM", "FORM"))
    ]
    series.append(_level(list(curves), study.beta_0, style.say("Target")))
    if "mcs" in study.beta:
        series.append(Series((ratio,), (study.beta["mcs"],), "points", 3, style.say("Simulation")))
    plot = Plot((Panel(tuple(series), x_label="L_n/D_n", y_label="β"),), 140, 65, style.decimal_mark)
    return Figure(
        plot, style.say("The reliability index against the ratio of live to dead load, after Batista et al., Fig. 10.")
    )
