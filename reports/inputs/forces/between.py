"""Finds the moments that a table of forces misses: where the shear changes sign between two stations, one peaks."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from clauses.design.notice import Notice
from reports.inputs.forces.table import ForceTable

DOUBT = Notice(
    "The shear changes sign between two stations, so the moment peaks between them, where the forces give none. "
    "Export more stations."
)
_NOTICEABLE = 1.005
"""A peak counts from this many times the greater moment at its two stations."""


class Peaks(NamedTuple):
    """The peaks of moment between stations. Both arrays have an item for each row that is checked.

    `moments` is the most that a peak beside the row can be, in the unit of M_ux, or 0 where there is none. `unknown`
    marks the rows beside a peak for which a bound is not enough: there is no length to find it from, or the member
    would not be checked in bending at all.
    """

    moments: Any
    unknown: Any


def peaks(table: ForceTable, rows: Any, lengths: Any) -> Peaks:
    """The peaks beside the checked `rows`, given by index. `lengths` are those of their members, in mm or NaN."""
    found = Peaks(np.zeros(len(rows)), np.zeros(len(rows), bool))
    if not {"M_ux", "V_u"} <= table.forces.keys() or len(rows) < 2:
        return found
    pairs, gaps, only_pair = _neighbours(table, rows, lengths)
    unit = table.forces["M_ux"].unit.factor
    moments = table.forces["M_ux"].values[rows][pairs]
    # What the shear of each station would add to the moment over the whole gap.
    rises = table.forces["V_u"].values[rows][pairs] * table.forces["V_u"].unit.factor * gaps / unit
    turns = np.sign(table.forces["V_u"].values[rows][pairs]).prod(axis=0) < 0
    signs = _signs_of_shear(moments, rises)
    pairs, moments, rises, only_pair = pairs[:, turns], moments[:, turns], rises[:, turns], only_pair[turns]
    apart = np.abs(rises[0]) > 0
    moments, rises = moments[:, apart], rises[:, apart]
    greatest = np.max([_where_tangents_meet(moments, sign * rises) for sign in signs], axis=0)
    missed = greatest > _NOTICEABLE * np.abs(moments).max(axis=0)
    for side in pairs[:, apart]:
        np.maximum.at(found.moments, side[missed], greatest[missed])
    others = np.logical_or.reduce([one.values[rows] != 0 for key, one in table.forces.items() if key != "V_u"])
    no_length = np.isnan(gaps[turns])
    found.unknown[pairs[:, (no_length & only_pair) | ((apart | no_length) & ~others[pairs].any(axis=0))]] = True
    found.moments[found.unknown] = 0
    return found


def _neighbours(table: ForceTable, rows: Any, lengths: Any) -> tuple[Any, Any, Any]:
    """The (2, n) positions in `rows` of adjacent stations in one member and case, the gap between each two in mm,
    and whether they are the only two. Stations with no distance are taken to divide the member's length evenly.
    """
    numbers: dict[tuple[Any, ...], int] = {}
    diagrams = zip(table.owner[rows].tolist(), table.cases[rows], table.steps[rows], strict=True)
    diagram, distances = np.array([numbers.setdefault(one, len(numbers)) for one in diagrams]), table.distances[rows]
    order = np.lexsort((np.nan_to_num(distances), diagram))
    pairs = np.array([order[:-1], order[1:]])
    pairs = pairs[:, (diagram[pairs[0]] == diagram[pairs[1]]) & (table.stations[rows][pairs[0]] != "")]
    gaps, count = distances[pairs[1]] - distances[pairs[0]], np.bincount(diagram)[diagram[pairs[0]]]
    return pairs, np.where(np.isnan(gaps), lengths[pairs[0]] / (count - 1), gaps), count == 2


def _signs_of_shear(moments: Any, rises: Any) -> tuple[int, ...]:
    """1 if a positive shear raises the moment in this file, -1 if it lowers it, or both if the file does not show."""
    steady = rises[0] * rises[1] > 0
    shown = set(np.sign((moments[1] - moments[0]) * rises[0])[steady].astype(int).tolist()) - {0}
    return tuple(shown) or (1, -1)


def _where_tangents_meet(moments: Any, rises: Any) -> Any:
    """The magnitude of the moment if all the load between the stations is at one point, which gives the greatest."""
    share = np.clip((moments[1] - moments[0] - rises[1]) / (rises[0] - rises[1]), 0, 1)
    return np.abs(moments[0] + rises[0] * share)
