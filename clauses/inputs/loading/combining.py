"""Reads which combinations a member's loads act in."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from clauses.core.variable import Variable
from clauses.errors import InputError, quoted
from clauses.inputs.choices import one_of
from clauses.inputs.loading.grammar import items
from clauses.inputs.loading.reader import Reader
from clauses.spans.beam import KINDS, WINDS
from clauses.spans.combinations import Combination, expanded, read_row, variable_parts
from clauses.spans.standards import AS_NZS, NBR_STATES, STANDARDS, USUAL_GAMMA_G, Options, Rows, Standard

_GAMMA_G = Variable("gamma_g", "", "γ_g", "Factor on dead load", "[1, 2]")
_SERVICE_WIND = Variable("service_wind", "", "", "Factor on wind in service", "(0, 2]")
_MOST_OWN_ROWS = 60
_METHOD = re.compile(r"\s*\b(LRFD|ASD|LSD)\s*$", re.IGNORECASE)
_ADVICE = f'Name one of {", ".join(STANDARDS)}, or write your own, as "1.4 dead; 1.2 dead + 1.6 live".'


@dataclass(frozen=True)
class Combinations:
    """A member's combinations. `standard` is None where they are the user's own.

    `variable` serve `deflection_limit`, and `total` serve `deflection_limit_total`. The greatest moment of the
    `unfactored` ones gives the effective stiffness.
    """

    standard: Standard | None
    strength: tuple[Combination, ...]
    variable: tuple[Combination, ...]
    total: tuple[Combination, ...]
    unfactored: tuple[Combination, ...]


def read_combinations(reader: Reader, kinds: Collection[str], code: str, limits_deflection: bool) -> Combinations:
    """Return the combinations of these kinds of load, for the design code of this name."""
    if "combinations" not in reader.raw:
        raise InputError(f"missing. {_ADVICE}", "combinations")
    standard = _standard(reader.raw["combinations"], code)
    rows = standard.rows(_options(reader, kinds, code)) if standard else Rows(_own_rows(reader, "combinations"), ())
    strength = expanded(rows.strength, kinds)
    for kind in kinds:
        if not any(kind in row.factors for row in strength):
            raise InputError(f"no combination has the load {kind}, so it would not be checked.", "combinations")

    service = _service_rows(reader, rows, standard, kinds) if limits_deflection else ()
    with_dead = [Combination.of({"dead": 1.0, **row.factors}, row.cite) for row in service]
    total = tuple(row for row in service if "dead" in row.factors) if "dead" in kinds else service
    unfactored = expanded([*expanded(rows.working, kinds), *service, *with_dead], kinds)
    return Combinations(standard, strength, variable_parts(service), total, unfactored)


def _standard(raw: object, code: str) -> Standard | None:
    """Return the standard that is named, or None for text that writes combinations out."""
    if not isinstance(raw, str) or any(kind in raw for kind in KINDS):
        return None
    method = _METHOD.search(raw)
    try:
        standard = STANDARDS[one_of(raw[: method.start()] if method else raw, STANDARDS)]
    except InputError:
        raise InputError(f"{quoted(raw)} is not known. {_ADVICE}") from None
    if code.endswith("LSD"):
        raise InputError("coldcalc holds no combinations for LSD. Write your own, as in 1.25 dead + 1.5 live.")
    if code and not (code.startswith(standard.codes) and code.endswith(method[1].upper() if method else "")):
        raise InputError(f"those of {raw.strip()} do not go with the factors of {code}.")
    return standard


def _options(reader: Reader, kinds: Collection[str], code: str) -> Options:
    service = "rare"
    with reader.reading("service"):
        service = one_of(reader.raw.get("service", service), NBR_STATES)
    occupancy = str(reader.raw["occupancy"]) if "occupancy" in reader.raw else None
    gamma_g = reader.optional("gamma_g", _GAMMA_G) or USUAL_GAMMA_G
    return Options(kinds, code.rpartition(" ")[2], occupancy, gamma_g, service)


def _own_rows(reader: Reader, key: str) -> list[Combination]:
    try:
        rows = [row for item in items(reader.raw[key]) for row in read_row(str(item))]
    except InputError as error:
        raise error.at(field=key) from None
    if len(rows) > _MOST_OWN_ROWS:
        raise InputError(f"has too many combinations: {_MOST_OWN_ROWS} at most.", key)
    return rows


def _service_rows(
    reader: Reader, rows: Rows, standard: Standard | None, kinds: Collection[str]
) -> tuple[Combination, ...]:
    """Return the combinations under which deflection is checked."""
    on_wind = reader.optional("service_wind", _SERVICE_WIND)
    service: Sequence[Combination] = rows.service
    if "service_combinations" in reader.raw:
        service = _own_rows(reader, "service_combinations")
    elif standard is None:
        cause = 'missing. With your own combinations, deflection needs them too, such as "live; dead + live".'
        raise InputError(cause, "service_combinations")
    elif standard.source is AS_NZS and "service_wind" not in reader.raw and any(wind in kinds for wind in WINDS):
        raise InputError("missing. Give the ratio of the wind load in service to the ultimate one.", "service_wind")
    if on_wind:
        service = [_with_wind_factor(row, on_wind) for row in service]
    return expanded(service, kinds)


def _with_wind_factor(row: Combination, factor: float) -> Combination:
    """Return the row with this factor on each wind in it. A wind that the row reverses stays reversed."""
    winds = {kind: factor if old > 0 else -factor for kind, old in row.terms if kind in WINDS}
    return Combination.of({**row.factors, **winds}, row.cite)
