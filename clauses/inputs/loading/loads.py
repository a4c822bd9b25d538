"""Reads a member's loads."""

from __future__ import annotations

from typing import Any

from clauses.errors import InputError, quoted
from clauses.inputs.loading.grammar import items, phrase
from clauses.inputs.loading.reader import FORCE, PRESSURE, Reader
from clauses.inputs.values import read_value
from clauses.spans.beam import KINDS, AxialLoad, Beam, LineLoad, Load, PointLoad, Stretch

_MOST_LOADS = 60
_FOOT, _METRE = 304.8, 1000.0
_FORMS = (
    'is not a load. Write "15 psf", "80 plf from 2 ft to 6 ft", "0 plf to 90 plf from 0 ft to 8 ft", "1 kip at 4 ft" '
    'or "2 kip axial". Applied moments are not taken.'
)


def read_loads(reader: Reader, beam: Beam, spacing: float | None, as_pressures: bool = False) -> list[Load]:
    """Return the loads that are not zero. `as_pressures` reads plf as psf, and kN/m as kPa."""
    loads: list[Load] = []
    for kind in KINDS:
        with reader.reading(kind):
            for item in items(reader.raw.get(kind, "")):
                load = _load(reader, kind, item, beam, spacing, as_pressures)
                if (load.first or load.last) if isinstance(load, LineLoad) else load.force:
                    loads.append(load)
                if len(loads) > _MOST_LOADS:
                    raise InputError(f"a member may have at most {_MOST_LOADS} loads.")
    return loads


def _load(reader: Reader, kind: str, item: Any, beam: Beam, spacing: float | None, as_pressures: bool) -> Load:
    words, quantities = phrase(kind, item)
    if words == ("axial",) and not quantities[1]:
        return AxialLoad(kind, reader.value(FORCE, quantities[0]))
    if words == ("at",):
        return PointLoad(kind, reader.position(quantities[1]), reader.value(FORCE, quantities[0]))
    stretch = Stretch(0.0, beam.length)
    if words[-2:] == ("from", "to"):
        stretch = Stretch(*map(reader.position, quantities[-2:]))
        words, quantities = words[:-2], quantities[:-2]
    if words not in ((), ("to",)):
        raise InputError(f"{quoted(item)} {_FORMS}")
    if stretch.length <= 0:
        raise InputError(f"{quoted(item)} must run from left to right, over some length.")
    intensities = [_intensity(reader, quantity, spacing, as_pressures) for quantity in quantities]
    return LineLoad(kind, stretch, intensities[0], intensities[-1])


def _intensity(reader: Reader, quantity: Any, spacing: float | None, as_pressures: bool) -> float:
    """Return a spread load in N/mm."""
    variable = reader.kind_of_load(quantity)
    if variable is None:
        return 0.0
    if variable is FORCE:
        raise InputError(f'{quoted(quantity)} is a force. Say where it acts, with "at 4 ft" or "axial" after it.')
    value = reader.value(variable, quantity)
    if variable is not PRESSURE and as_pressures and spacing:
        is_us = read_value(variable, quantity, reader.style).us
        return value * spacing / (_FOOT if is_us else _METRE)
    if variable is not PRESSURE or value == 0:
        return value
    reader.has_pressure = True
    if "spacing" not in reader.raw:
        raise InputError("missing. A load that is given as a pressure needs the spacing of the members.", "spacing")
    return value * (spacing or 0.0)  # A wrong spacing is reported under its own key.
