"""A rectangular pattern of fasteners: its sizes, the share of the worst fastener, and the least spacings."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clauses.checks.connection.define import bolted, clause, default, limit, screwed
from clauses.checks.connection.variables import SHEETS
from clauses.core.limit import Limit
from clauses.core.rule import Rule, When
from clauses.core.source import Citation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import GEOMETRY, MECHANICS

ECCENTRIC = When(given=["arm"])

_WORST = (
    "The shear is shared equally, and its moment in proportion to each fastener's radius from the centroid. "
    "The worst fastener is at a corner."
)


def _of_sheet(i: int) -> Iterator[Rule]:
    centred = When(given=[f"width_{i}"])
    yield clause(
        f"pattern.edge_{i}",
        f"(width_{i} - l_across)/2",
        GEOMETRY,
        domain=[f"width_{i} > l_across"],
        when=centred,
        note="The pattern is taken to be centred on the width.",
    )
    yield clause(f"pattern.e_near{i}", f"min(end_{i}, edge_{i})", GEOMETRY, when=When(given=[f"end_{i}"]))
    yield default(f"e_near{i}", f"edge_{i}")
    yield clause(f"pattern.d_over_t{i}", f"d_f/t_{i}", GEOMETRY)


RULES = (
    default("n_along", 1),
    default("n_across", 1),
    default("s_along", 0, "a single row"),
    default("s_across", 0, "a single line"),
    clause("pattern.n_fast", "n_along*n_across", GEOMETRY),
    clause("pattern.l_along", "(n_along - 1)*s_along", GEOMETRY, domain=["s_along > 0 or n_along <= 1"]),
    clause("pattern.l_across", "(n_across - 1)*s_across", GEOMETRY, domain=["s_across > 0 or n_across <= 1"]),
    clause("pattern.w_inner", "l_across - (n_across - 1)*d_bore", GEOMETRY, domain=["w_inner >= 0"]),
    clause("pattern.sum_r2", "n_fast*((n_along**2 - 1)*s_along**2 + (n_across**2 - 1)*s_across**2)/12", GEOMETRY),
    clause(
        "pattern.n_eff",
        "1/sqrt((1/n_fast + arm*l_across/(2*sum_r2))**2 + (arm*l_along/(2*sum_r2))**2)",
        MECHANICS,
        domain=["sum_r2 > 0"],
        when=ECCENTRIC,
        note=_WORST,
    ),
    default("n_eff", "n_fast", "The shear is shared equally."),
    *(rule for i in SHEETS for rule in _of_sheet(i)),
)


def _spacings(cite: Citation, when: When) -> Iterator[Limit]:
    for way in ("along", "across"):
        title = f"Spacing {way} the force"
        yield limit(title, f"s_{way} >= 3*d_f", cite, only_if=f"n_{way} >= 2", when=when, binding=True)


def _edge_distances(cite: Citation, **choices: Any) -> Iterator[Limit]:
    """Yield the limits on each distance that the user has not given as "none"."""
    for i in SHEETS:
        for key, title in ((f"end_{i}", f"End distance of sheet {i}"), (f"edge_{i}", f"Edge distance of sheet {i}")):
            conditions: dict[str, Any] = {**choices, key: None}
            when = When(**conditions)
            yield limit(title, f"{key} >= 1.5*d_f", cite, when=when, binding=True)


LIMITS = (
    *_spacings(AISI.at("§J4.1"), screwed()),
    *_edge_distances(AISI.at("§J4.2"), **screwed().choices),
    *_spacings(AISI.at("§J3").remarking("The least spacing of bolts is recalled: check it in the standard."), bolted()),
    *_edge_distances(AISI.at("§J3.2"), **bolted().choices),
)
