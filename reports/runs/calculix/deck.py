"""Writes input decks for CalculiX, in N and mm. A deck holds numbers and fixed words, and no text of the user's."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from clauses.collapse.column import Column
from clauses.collapse.imperfections import Imperfection, global_modes
from clauses.collapse.model import Model

REFERENCE_SHARE = 0.1
"""The buckling analysis finds modes near its reference load, which is this share of the estimated lowest one."""

# The shortening that each step adds, at some of the steps. Its unit is the shortening of a straight column at its
# yield or buckling stress. Steps are finest where most columns fail, and grow for those that go far past buckling.
_STEPS = {0: 0.35, 1: 0.35, 3: 0.11, 5: 0.07, 9: 0.1, 20: 0.4, 40: 2.0, 60: 6.0}
# The column is pushed through a spring so many times stiffer than itself. A movement put straight on its end makes
# the first elements yield in the solver's first guess at each step, and the step diverges.
_SPRING = 100
# A static analysis cannot follow a column that snaps back as one buckle takes over. So the steps are dynamic, with a
# mass that makes the slowest vibration last this share of a step: it carries the column through a snap, and is too
# small to add to the load.
_PERIOD = 0.1


def reference_load(model: Model) -> float:
    """The load that the buckling analysis multiplies."""
    return REFERENCE_SHARE * model.lowest_stress * model.area


def buckling_deck(model: Model) -> str:
    """The elastic buckling analysis of the straight column."""
    end = _end_node(model)
    step = ["*STEP", "*BUCKLE", "3,0.001", "*CLOAD", _row(end, 3, reference_load(model)), "*END STEP"]
    return _text(_column(model, None), step)


def collapse_deck(model: Model, imperfection: Imperfection) -> str:
    """The elastic-plastic analysis of the imperfect column, under a shortening that grows step by step."""
    column, end = model.column, _end_node(model)
    driver, length = end + 1, float(model.mesh.stations[-1])
    unit = min(column.f_y, model.lowest_stress) / column.E * length
    times = np.arange(0, max(_STEPS) + 0.1, 0.25)
    shortening = np.cumsum([0, *(0.25 * np.interp(times[1:], list(_STEPS), list(_STEPS.values())))])
    spring = [
        *("*NODE,NSET=DRIVER", _row(driver, 0.0, 0.0, -100.0)),
        *("*ELEMENT,TYPE=SPRING2,ELSET=SPRING", _row(len(model.mesh.elements) + 1, end, driver)),
        *("*SPRING,ELSET=SPRING", "3,3", f"{_SPRING * column.E * model.area / length:.6e}"),
        *("*BOUNDARY", "DRIVER,1,2"),
        *("*AMPLITUDE,NAME=SHORTENING", *map(_row, times, shortening)),
    ]
    step = [
        "*STEP,NLGEOM,INC=2000",
        # More iterations before a step is given up, and steps that halve and double.
        *("*CONTROLS,PARAMETERS=TIME INCREMENTATION", "8,12,9,20,12,6,,12,,", "0.5,0.5,0.75,0.85,,,2.0,"),
        *("*DYNAMIC,ALPHA=-0.3", _row(1.0, times[-1], 1e-5, 1.0)),
        *("*BOUNDARY,AMPLITUDE=SHORTENING", _row(driver, 3, 3, unit)),
        *("*NODE PRINT,NSET=SHELL", "U", "*NODE PRINT,NSET=END", "U", "*EL PRINT,ELSET=SHELL,GLOBAL=YES", "S"),
        *("*NODE PRINT,NSET=DRIVER,TOTALS=ONLY", "RF", "*END STEP"),
    ]
    return _text(_column(model, imperfection), spring, step)


def _end_node(model: Model) -> int:
    """The number of the node that carries the loaded end. The mesh's points come before it, counted from 1."""
    return len(model.mesh.stations) * len(model.mesh.section) + 1


def _column(model: Model, imperfection: Imperfection | None) -> Iterator[str]:
    column, mesh = model.column, model.mesh
    points = imperfection.points(mesh) if imperfection else mesh.points
    flat = points.reshape(-1, 3).round(9)
    yield "*NODE,NSET=SHELL"
    yield from (_row(index + 1, *flat[index]) for index in np.unique(mesh.elements))
    yield from ("*NODE,NSET=END", _row(_end_node(model), 0.0, 0.0, 0.0))
    yield "*ELEMENT,TYPE=S8R,ELSET=SHELL"
    yield from (_row(number, *nodes + 1) for number, nodes in enumerate(mesh.elements, 1))
    yield from ("*MATERIAL,NAME=STEEL", "*ELASTIC", _row(column.E, column.nu))
    if imperfection:
        yield from ("*DENSITY", _row(_density(column)), "*PLASTIC", _row(column.f_y, 0.0))
    yield from ("*SHELL SECTION,ELSET=SHELL,MATERIAL=STEEL", _row(column.outline.t))
    yield from _supports(model)


def _density(column: Column) -> float:
    """The mass density that gives the slowest vibration the period `_PERIOD`.

    A mode of half-wavelength λ that buckles at σ vibrates with the period 2λ√(ρ/σ). For an axial wave, σ is E.
    """
    waves = [(global_modes(column)[0].stress, column.L), (column.E, 2 * column.L)]
    waves += [(mode.stress, min(mode.half_wavelength, column.L)) for mode in column.modes]
    return min(stress * (_PERIOD / (2 * length)) ** 2 for stress, length in waves)


def _supports(model: Model) -> Iterator[str]:
    """The deck's lines for the supports. They hold no rotation, which would keep curved plates from twisting."""
    width, end = len(model.mesh.section), _end_node(model)
    first, last = range(1, width + 1), range(end - width, end)
    yield from ("*BOUNDARY", "END,1,2")
    yield from (_row(node, 1, 2) for node in ([*first] if model.half else [*first, *last]))
    if model.half or model.column.fixed:
        yield from (_row(node, 3, 3) for node in last)
    else:
        yield from _equation(_mean(model, last))
    if model.column.fixed:
        for node in first:
            yield from _equation([(node, 3, 1.0), (end, 3, -1.0)])
    else:
        yield from _equation([*_mean(model, first), (end, 3, -1.0)])
    # At the plane of symmetry, the parabola through the last three nodes of each line has no slope.
    for node in last[::2] if model.half else ():
        for axis in (1, 2):
            yield from _equation([(node - width, axis, -4.0), (node, axis, 3.0), (node - 2 * width, axis, 1.0)])


def _mean(model: Model, nodes: range) -> list[tuple[int, int, float]]:
    """The terms of an end's mean lengthwise movement. Holding that spreads the load evenly, and lets the end warp."""
    terms = [(node, 3, float(share)) for node, share in zip(nodes, model.mesh.edge_shares(), strict=True)]
    return sorted(terms, key=lambda term: -round(term[2], 9))


def _equation(terms: list[tuple[int, int, float]]) -> list[str]:
    """A sum of movements that is zero. Each term is a node, an axis and a factor, and the first is solved for."""
    return ["*EQUATION", str(len(terms)), *(_row(*term) for term in terms)]


def _row(*numbers: float) -> str:
    return ",".join(f"{number:.10g}" for number in numbers)


def _text(*parts: Iterable[str]) -> str:
    return "".join(f"{line}\n" for part in parts for line in part)
