"""The rows of AISI's tables for web crippling, and the rules that read a coefficient or a factor from one."""

from __future__ import annotations

import csv
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib.resources import files
from typing import NamedTuple

from clauses.checks.crippling.variables import DEFINE, WEB_FACTOR
from clauses.core.clause import Clause
from clauses.core.rule import Tabulated, When
from clauses.core.source import Citation, Source
from clauses.design.factors import FactorKeys
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION

LRFD, LSD, ASD = CODES = tuple(f"{AISI.name} {name}" for name in ("LRFD", "LSD", "ASD"))

FRAMING_2007 = Source(
    "AISI 2007",
    "American Iron and Steel Institute (2007). AISI S100-07 and the framing standards of its time, as Colombia's "
    "NSR-10 restates them.",
)
RECALLED_FACTOR = "This factor is recalled: it was not seen in a source."


class Factors(NamedTuple):
    """The factor of a limit state in each design format."""

    lrfd: float
    lsd: float
    asd: float


@dataclass(frozen=True)
class Row:
    """One row of coefficients. The formats in `recalled` have a factor that was not seen in a source."""

    name: str
    family: str
    fastened: bool
    flanges: str
    case: str
    coefficients: tuple[float, ...]
    factors: Factors
    greatest_bend: float
    cite: Citation
    recalled: tuple[str, ...] = ()


def _read_row(cells: dict[str, str]) -> Row:
    fastened = cells["fastened"] == "yes"
    words = ["fastened" if fastened else "unfastened", cells["flange"], cells["case"]]
    name = f"{cells['table']} ({', '.join(word for word in words if word != 'any')})"
    return Row(
        name,
        cells["shape"],
        fastened,
        cells["flange"],
        cells["case"],
        tuple(float(cells[column]) for column in ("C", "C_R", "C_N", "C_h")),
        Factors(float(cells["phi"]), float(cells["phi_LSD"]), float(cells["Omega"])),
        float(cells["max_r_over_t"]),
        AISI.at(f"Table {name}"),
    )


_LINES = (files(__package__) / "coefficients.csv").read_text(encoding="utf-8").splitlines()
TABLE_ROWS = tuple(map(_read_row, csv.DictReader(_LINES)))


def find_row(family: str, flanges: str, fastened: bool, case: str) -> Row | None:
    """Return the row of the tables for a kind of section and its loading, or None if they have none."""
    for row in TABLE_ROWS:
        if (row.family, row.fastened, row.case) == (family, fastened, case) and row.flanges in (flanges, "any"):
            return row
    return None


STUD_IN_TRACK = Row(
    name="stud in a track",
    family="channel",
    fastened=True,
    flanges="lipped",
    case="EOF",
    coefficients=(3.7, 0.19, 0.74, 0.019),
    factors=Factors(0.90, 0.75, 1.70),
    greatest_bend=5,
    cite=FRAMING_2007.at("(track, screwed)"),
    recalled=(LSD, ASD),
)
AT_END_OF_TRACK = Factors(0.85, 0.70, 1.90)
STUD_AT_END_OF_TRACK = replace(
    STUD_IN_TRACK, name="stud at the end of a track", factors=AT_END_OF_TRACK, recalled=CODES
)


def factor_rules(
    keys: FactorKeys, values: Factors, cite: Citation, recalled: tuple[str, ...] = (), **choices: object
) -> Iterator[Tabulated]:
    """Yield a rule for the factor in each design format, for the members with these choices."""
    for code, value in zip(CODES, values, strict=True):
        variable = DEFINE.variables[keys.safety if code == ASD else keys.resistance]
        when = When(code=(code, None) if code == LRFD else code, **choices)  # type: ignore[arg-type]
        yield Tabulated(variable, value, (cite,), when, note=RECALLED_FACTOR if code in recalled else "")


def available_clauses(id: str, nominal: str, keys: FactorKeys, **choices: object) -> tuple[Clause, Clause]:
    """Return the two clauses for the available strength that `id` names: `nominal` times φ, and over Ω."""
    topic, _, name = id.partition(".")
    factored = When(code=(LRFD, LSD, None), **choices)  # type: ignore[arg-type]
    divided = When(code=ASD, **choices)  # type: ignore[arg-type]
    return (
        DEFINE.clause(f"{topic}_factored.{name}", f"{keys.resistance} * {nominal}", DEFINITION, when=factored),
        DEFINE.clause(f"{topic}_divided.{name}", f"{nominal}/{keys.safety}", DEFINITION, when=divided),
    )


def _coefficient_rules(row: Row, end: str, when: When) -> Iterator[Tabulated]:
    for name, value in zip(("C_web", "C_R", "C_N", "C_h"), row.coefficients, strict=True):
        yield Tabulated(DEFINE.variables[name + end], value, (row.cite,), when, inputs=("case_w",))


def _greatest_bend(row: Row, when: When) -> Tabulated:
    note = ""
    if row not in TABLE_ROWS:
        note = "The source sets no limit here, so coldcalc takes that of the unfastened channel."
    elif row.family == "hat" and not row.fastened:
        note = "This limit is recalled. One source allows more."
    return Tabulated(DEFINE.variables["k_bend"], row.greatest_bend, (row.cite,), when, note=note)


def _rules_of(row: Row) -> Iterator[Tabulated]:
    chosen = When(bearing_row=row.name)
    yield from _coefficient_rules(row, "", chosen)
    yield _greatest_bend(row, chosen)
    yield from factor_rules(WEB_FACTOR, row.factors, row.cite, row.recalled, bearing_row=row.name)
    if row.case == "IOF":
        yield from _coefficient_rules(row, "_i", When(bearing_cap=row.name))


RULES = tuple(rule for row in (*TABLE_ROWS, STUD_IN_TRACK, STUD_AT_END_OF_TRACK) for rule in _rules_of(row))
