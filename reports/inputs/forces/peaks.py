"""Finds the moments that a table of forces misses: where the shear changes sign between two stations, one peaks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from clauses.design.notice import Notice
from reports.inputs.forces.diagrams import Diagrams
from reports.inputs.forces.grouping import Floats, Mask
from reports.inputs.forces.numbers import Forces

DOUBT = Notice(
    "The shear changes sign between two stations, so the moment peaks between them, where the forces give none. "
    "Export more stations."
)
_NOTICEABLE = 1.005
"""A peak counts from this many times the greater moment at its two stations."""


class Peaks(NamedTuple):
    """The peaks of moment between stations. Both arrays have an item for each row of the table.

    `moments` is the most that a peak beside the row can be, in the unit of M_ux, or 0 where there is none. `unknown`
    marks the rows beside a peak for which a bound is not enough: there is no length to find it from, or the member
    would not be checked in bending at all.
    """

    moments: Floats
    unknown: Mask


def shear_turns(forces: Mapping[str, Forces], diagrams: Diagrams) -> Mask:
    """Return for each pair of stations whether the shear changes sign between them."""
    near, far = np.sign(forces["V_u"].values[diagrams.pairs])
    return np.asarray(near * far < 0)


def rises(forces: Mapping[str, Forces], diagrams: Diagrams) -> Floats:
    """Return what the shear at each station of a pair would add to the moment over the whole gap, in M_ux's unit."""
    shears = forces["V_u"]
    return shears.values[diagrams.pairs] * shears.unit.factor * diagrams.gaps / forces["M_ux"].unit.factor


def signs_of_shear(forces: Mapping[str, Forces], diagrams: Diagrams) -> tuple[int, ...]:
    """Return 1 if a positive shear raises the moment in this file, -1 if it lowers it, or both if that is not shown."""
    near_moment, far_moment = forces["M_ux"].values[diagrams.pairs]
    near_rise, far_rise = rises(forces, diagrams)
    steady = near_rise * far_rise > 0
    signs = np.sign((far_moment - near_moment) * near_rise)[steady]
    return tuple(sign for sign in (1, -1) if sign in signs) or (1, -1)


def find_peaks(forces: Mapping[str, Forces], diagrams: Diagrams) -> Peaks:
    """Return the peaks between the stations of these diagrams."""
    count = len(next(iter(forces.values())).values)
    peaks = Peaks(np.zeros(count), np.zeros(count, bool))
    if not {"M_ux", "V_u"} <= forces.keys():
        return peaks
    turns = shear_turns(forces, diagrams)
    apart = turns & (diagrams.gaps > 0)
    no_length = turns & np.isnan(diagrams.gaps)

    pairs = diagrams.pairs[:, apart]
    moments, slopes = forces["M_ux"].values[pairs], rises(forces, diagrams)[:, apart]
    bounds = [_where_tangents_meet(moments, sign * slopes) for sign in signs_of_shear(forces, diagrams)]
    greatest = np.max(bounds, axis=0)
    missed = greatest > _NOTICEABLE * np.abs(moments).max(axis=0)
    for rows in pairs:
        np.maximum.at(peaks.moments, rows[missed], greatest[missed])

    has_more_than_shear = np.logical_or.reduce([force.values != 0 for key, force in forces.items() if key != "V_u"])
    only_shear = ~has_more_than_shear[diagrams.pairs].any(axis=0)
    unbounded = (no_length & diagrams.is_only_pair) | ((apart | no_length) & only_shear)
    peaks.unknown[diagrams.pairs[:, unbounded]] = True
    peaks.moments[peaks.unknown] = 0
    return peaks


def _where_tangents_meet(moments: Floats, slopes: Floats) -> Floats:
    """Return the size of the moment if all the load between two stations is at one point, which gives the greatest."""
    share_of_gap = np.clip((moments[1] - moments[0] - slopes[1]) / (slopes[0] - slopes[1]), 0, 1)
    return np.asarray(np.abs(moments[0] + slopes[0] * share_of_gap))
