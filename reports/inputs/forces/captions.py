"""Reads the units in the caption of a table of forces."""

from __future__ import annotations

import re
from collections.abc import Iterable

from clauses.units.unit import FORCE, LENGTH, Dimension
from reports.inputs.forces.options import ForceOptions
from reports.inputs.tables.column import dimension_of
from reports.inputs.tables.header import Header

MOMENT = FORCE * LENGTH
Units = dict[Dimension, set[str]]

_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]|\bunits?\b:?(.*)", re.IGNORECASE)
_LONGEST_UNIT = 20


def caption_units(cells: Iterable[str], options: ForceOptions) -> Units:
    """Return the units in a caption such as "Member forces (m, kN, kNm)", by dimension.

    A program with its own words for units states only a force and a length, and its moments are in their product.
    """
    own_words = options.program.unit_words if options.program else {}
    units: Units = {}
    for parts in _IN_BRACKETS.findall(",".join(cells)):
        for word in re.split(r"[,;:=\s]+", "".join(parts)):
            unit = own_words.get(word.upper(), word)
            dimension = dimension_of(unit) if len(unit) < _LONGEST_UNIT else None
            if dimension is not None and dimension in (FORCE, MOMENT, LENGTH):
                units.setdefault(dimension, set()).add(unit)
    if own_words and MOMENT not in units and FORCE in units and LENGTH in units:
        units[MOMENT] = {f"{force}*{length}" for force in units[FORCE] for length in units[LENGTH]}
    return units


def units_over(header: Header, options: ForceOptions) -> Units:
    """Return the units in the titles over a header. For each dimension, the nearest title that has one counts."""
    titles = [",".join(cells) for cells in header.above.values()]
    if options.by_headers_alone:
        return caption_units(titles, options)
    units: Units = {}
    for first in reversed(range(len(titles))):
        if _IN_BRACKETS.search(titles[first]):
            units = caption_units(titles[first:], options) | units
    return units
