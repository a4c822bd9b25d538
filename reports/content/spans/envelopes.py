"""The envelopes of a member's moment, shear and deflection."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from clauses.core.variable import Variable
from clauses.members.loaded.deflection import limits_of, stiffness
from clauses.members.loaded.results import Extremes, LoadedAssessment
from clauses.spans.cases import envelope
from clauses.spans.combinations import Combination
from clauses.spans.solver import Diagram
from clauses.spans.stations import both_sides, divisions, zeroed
from clauses.variables import VARIABLES
from reports.content.common.document import Figure
from reports.content.common.style import Style
from reports.content.figures.model import Panel, Plot, Series
from reports.content.spans.wording import POSITION

_POINTS_IN_A_PART = 40
_MOST_PARTS_SIDE_BY_SIDE = 2


def envelope_figures(member: LoadedAssessment, style: Style) -> Iterator[Figure]:
    """Yield the envelopes, side by side for a short member and each across the page for a long one."""
    loaded, solution = member.loaded, member.loaded.solution
    strength = loaded.layout.combinations.strength
    drawn = [
        (
            _panel(member, solution.moment, strength, VARIABLES["M_ux"], style.say("Moment"), style, member.moment),
            style.say("Moment over all combinations and patterns, first-order. Sagging is positive."),
        ),
        (
            _panel(member, solution.shear, strength, VARIABLES["V_u"], style.say("Shear"), style, member.shear),
            style.say("Shear over all combinations and patterns."),
        ),
    ]
    if "deflection" in member.checks:
        service = [row for limit in limits_of(loaded) for row in limit.combinations]
        upward = Diagram(-solution.deflection.coefficients / stiffness(loaded), solution.deflection.breaks)
        panel = _panel(member, upward, service, VARIABLES["delta"], style.say("Deflection"), style)
        drawn.append((panel, style.say("Deflection in service with the gross stiffness, drawn as the member moves.")))
    solver = style.say("Solver: {solver}", solver=style.say("beam analysis"))
    if len(solution.beam.parts) <= _MOST_PARTS_SIDE_BY_SIDE:
        plot = Plot(tuple(panel for panel, _ in drawn), height=45, decimal_mark=style.decimal_mark)
        yield Figure(plot, " ".join([*(caption for _, caption in drawn), f"{solver}."]))
        return
    for panel, caption in drawn:
        yield Figure(Plot((panel,), height=40, decimal_mark=style.decimal_mark), f"{caption} {solver}.")


def _panel(
    member: LoadedAssessment,
    diagram: Diagram,
    combinations: Sequence[Combination],
    variable: Variable,
    title: str,
    style: Style,
    peaks: Extremes | None = None,
) -> Panel:
    """Return one envelope under its `peaks`. Without them, it takes those of the points that are drawn."""
    solution, unit, along = member.loaded.solution, style.unit(variable), style.unit(POSITION)
    positions, from_left = both_sides(solution.beam, diagram.breaks, divisions(solution.beam, _POINTS_IN_A_PART))
    by_column = diagram.in_every_case(positions, from_left)
    least, greatest = zeroed(np.array(envelope(solution, combinations, by_column))) / unit.factor
    x = tuple((positions / along.factor).round(6).tolist())
    supports = tuple(support / along.factor for support in solution.beam.supports)
    series = (
        Series((x[0], x[-1]), (0.0, 0.0), "line", -1),
        Series(x, tuple(least.round(6).tolist()), "line", 2),
        Series(x, tuple(greatest.round(6).tolist()), "line", 1),
        Series(supports, (0.0,) * len(supports), "open-points", 0),
    )
    x_label = style.say("Position, {unit}", unit=along.pretty)
    ends = peaks or (float(least.min()) * unit.factor, float(greatest.max()) * unit.factor)
    first, last = (style.plain(style.printed(variable, end).text) for end in ends)
    if peaks:
        heading = style.say("{first} to {last}", first=first, last=last)
    else:
        heading = style.say("{first} to {last}, roughly", first=first, last=last)
    return Panel(series, heading, x_label=x_label, y_label=f"{title}, {unit.pretty}", x_range=(x[0], x[-1]))
