"""All that a member's keys say of its spans and loads."""

from __future__ import annotations

from collections.abc import Container, Mapping
from dataclasses import dataclass
from typing import Any, cast

from clauses.checks.deflection.limit import DeflectionLimit, read_limit
from clauses.errors import InputError, Problem
from clauses.inputs.choices import one_of
from clauses.inputs.loading.combining import Combinations, read_combinations
from clauses.inputs.loading.geometry import read_beam, read_braces
from clauses.inputs.loading.grammar import LOAD_KEYS
from clauses.inputs.loading.loads import read_loads
from clauses.inputs.loading.reader import BEARING, SPACING, Reader
from clauses.spans.beam import Beam, Braces, Load
from clauses.spans.bearings import BearsOn
from clauses.units.reader import NumberStyle

_OF_STANDARDS = ("occupancy", "gamma_g", "service")


@dataclass(frozen=True)
class Layout:
    """A member's beam, braces, loads and combinations, in N and mm. `raw` holds the keys as they were given.

    If no load uses the member's own spacing, `as_pressures` holds the loads with each spread one read as a pressure.
    """

    beam: Beam
    loads: tuple[Load, ...]
    top: Braces
    bottom: Braces
    combinations: Combinations
    bears_on: BearsOn
    spacing: float | None
    N_b_load: float | None
    total_limit: DeflectionLimit | None
    raw: Mapping[str, Any]
    us_votes: int
    as_pressures: tuple[Load, ...] = ()


def read_layout(
    raw: Mapping[str, Any], own: Container[str], style: NumberStyle, code: str, has_deflection_limit: bool
) -> Layout:
    """Return the layout that the `raw` keys give, for the design code of this name. `own` keys are not defaults.

    Raises `InputError` with all that is wrong.
    """
    reader = Reader(raw, style)
    beam = read_beam(reader)
    spacing, load_bearing = reader.optional("spacing", SPACING), reader.optional("N_b_load", BEARING)
    top, bottom = read_braces(reader, "braces_top", beam), read_braces(reader, "braces_bottom", beam)
    bears_on, total_limit = "both", None
    with reader.reading("bears_on"):
        bears_on = one_of(reader.raw.get("bears_on", bears_on), ("both", "bottom", "web"))
    with reader.reading("deflection_limit_total"):
        if "deflection_limit_total" in reader.raw:
            total_limit = read_limit(reader.raw["deflection_limit_total"])
    loads = read_loads(reader, beam, spacing)
    reader.raise_problems()
    if not loads:
        raise InputError("all of the member's loads are zero.", next(key for key in LOAD_KEYS if key in raw))

    with reader.reading("combinations"):
        kinds = tuple(dict.fromkeys(load.kind for load in loads))
        combinations = read_combinations(reader, kinds, code, has_deflection_limit or total_limit is not None)
        if total_limit and combinations.variable and not combinations.total:
            cause = 'has no row with the dead load for deflection_limit_total to serve. Add one, as "dead + live".'
            raise InputError(cause, "service_combinations")
        taken = combinations.standard.keys if combinations.standard else ()
        for key in _OF_STANDARDS:
            if key in reader.raw and key not in taken:
                del reader.raw[key]
                if key in own:
                    reader.problems.append(Problem("has no part in these combinations. Leave it out.", key))
    reader.raise_problems()
    us_votes = reader.us_votes  # A second reading of the loads must not vote again.
    is_spacing_idle = spacing is not None and "spacing" in own and not reader.has_pressure
    as_pressures = read_loads(reader, beam, spacing, as_pressures=True) if is_spacing_idle else []
    return Layout(
        beam,
        tuple(loads),
        top,
        bottom,
        combinations,
        cast(BearsOn, bears_on),
        spacing,
        load_bearing,
        total_limit,
        reader.raw,
        us_votes,
        tuple(as_pressures),
    )
