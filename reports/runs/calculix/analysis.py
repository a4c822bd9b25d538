"""The runs of one shell model: its elastic buckling load, and its collapse under each imperfection."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from clauses.collapse.imperfections import Imperfection
from clauses.collapse.mesh import Mesh
from clauses.collapse.model import Model
from clauses.sections.polyline import Array
from reports.runs.calculix import deck
from reports.runs.calculix.process import FINISHED, Run, Task


@dataclass(frozen=True, eq=False)
class Trial:
    """The run with one imperfection."""

    imperfection: Imperfection
    run: Run


@dataclass(frozen=True, eq=False)
class Analysis:
    """The runs of one model: `buckling`, and unless that failed, `trials` in the order of its imperfections."""

    model: Model
    buckling: Run
    trials: tuple[Trial, ...]

    @property
    def elastic(self) -> float | None:
        """The lowest elastic buckling load, in N."""
        return self.buckling.factor * deck.reference_load(self.model) if self.buckling.ending == "buckled" else None

    @property
    def lowest(self) -> Trial | None:
        """The trial with the lowest peak."""
        return min((t for t in self.trials if t.run.ending == "peak"), key=lambda t: t.run.highest, default=None)

    @property
    def failed(self) -> Run | None:
        """The run that leaves the collapse load unknown: one that ended early, below the lowest peak."""
        if self.buckling.ending != "buckled":
            return self.buckling
        untried = len(self.trials) < len(self.model.imperfections)
        peak = self.lowest.run.highest if self.lowest and not untried else math.inf
        early = (t.run for t in self.trials if t.run.ending not in FINISHED and t.run.highest <= peak)
        return min(early, key=lambda run: run.highest, default=None)

    @property
    def collapse(self) -> float | None:
        """The lowest peak, in N, or None if a run failed."""
        return self.lowest.run.highest if self.lowest and not self.failed else None

    def path(self, run: Run) -> Array:
        """A run's steps as rows of the whole column's shortening and its load."""
        return run.path * [2 if self.model.half else 1, 1]

    def shapes(self, trial: Trial) -> tuple[Array, Array]:
        """The imperfect column's grid of points, and their movements at the trial's peak."""
        points = trial.imperfection.points(self.model.mesh)
        movements = np.zeros_like(points)
        movements.reshape(-1, 3)[trial.run.movements[:, 0].astype(int) - 1] = trial.run.movements[:, 1:]
        # The centre of an element is no node. These are the eight-node element's shape functions there.
        sides = movements[:-1:2, 1::2] + movements[2::2, 1::2] + movements[1::2, :-1:2] + movements[1::2, 2::2]
        corners = movements[:-1:2, :-1:2] + movements[2::2, :-1:2] + movements[:-1:2, 2::2] + movements[2::2, 2::2]
        movements[1::2, 1::2] = sides / 2 - corners / 4
        return points, movements

    def stresses(self, trial: Trial) -> Array:
        """Von Mises stress at the trial's peak, in each cell of the grid: a quarter of an element."""
        mesh = self.model.mesh
        quarters = trial.run.stresses.reshape(mesh.along, mesh.across, 2, 2)
        return quarters.transpose(0, 2, 1, 3).reshape(2 * mesh.along, 2 * mesh.across)


def analyse(model: Model, run: Callable[[Task], Run]) -> Analysis:
    """Runs each imperfection in turn. A run is cut short once its load passes the lowest peak so far."""
    buckling = run(Task(deck.buckling_deck(model), buckling=True))
    trials: list[Trial] = []
    for imperfection in model.imperfections if buckling.ending == "buckled" else ():
        ceiling = min((trial.run.highest for trial in trials if trial.run.ending == "peak"), default=math.inf)
        found = run(Task(deck.collapse_deck(model, imperfection), ceiling=ceiling))
        if found.ending == "peak" and not _fits(found, model.mesh):
            found = replace(found, ending="unreadable")
        trials.append(Trial(imperfection, found))
        if found.ending == "timed out":  # the others would take as long
            break
    return Analysis(model, buckling, tuple(trials))


def _fits(run: Run, mesh: Mesh) -> bool:
    """Whether the state at the run's peak is that of this mesh's nodes and elements."""
    nodes = np.unique(mesh.elements) + 1
    return len(run.stresses) == len(mesh.elements) and np.array_equal(run.movements[:, 0], nodes)
