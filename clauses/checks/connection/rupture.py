"""Rupture of each sheet at the fasteners: tear-out, block shear and the net section."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from clauses.checks.connection.define import available, bolted, clause, default
from clauses.checks.connection.factors import RUPTURE
from clauses.checks.connection.variables import SHEETS
from clauses.core.rule import Rule, When
from clauses.core.source import Citation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, GEOMETRY

_TEAR_OUT = AISI.at("Eq. J6.1-1, -2")
_BLOCK = AISI.at("Eq. J6.3-1, -2")
_PATHS = AISI.at("§J6.3")
_TO_NEAREST_EDGE = "Under an eccentric shear, the worst fastener is taken to tear out towards the nearest edge."
_FOR_SCREWS = "That block shear applies to a group of screws as to one of bolts is recalled."
_JOINED_ELEMENT = "With screws, or with one row of bolts, coldcalc counts only the joined element, as a flat sheet."


def tear_out_rules(topic: str, i: int, of_all: str, of_worst: str, cite: Citation, **choices: Any) -> Iterator[Rule]:
    """Yield the rules for tear-out: `of_all` fasteners towards the end, `of_worst` towards an edge, or the lesser."""
    name, end = f"V_n_tear{i}", f"end_{i}"
    variants = (
        (topic, of_all, When(given=[end], unless=["arm"], **choices), ""),
        (f"{topic}_eccentric", f"min({of_all}, {of_worst})", When(given=[end], **choices), _TO_NEAREST_EDGE),
        (f"{topic}_to_edge", of_worst, When(given=["arm"], **choices), _TO_NEAREST_EDGE),
    )
    for prefix, formula, when, note in variants:
        yield clause(f"{prefix}.{name}", formula, cite, domain=[f"{name} > 0"], when=when, note=note)


def _tear_out(i: int) -> Iterator[Rule]:
    clear = f"l_clear{i}"
    yield clause(f"rupture.{clear}", f"end_{i} + l_along - (n_along - 0.5)*d_bore", GEOMETRY, domain=[f"{clear} > 0"])
    of_all = f"0.6*f_u{i}*2*t_{i}*n_across*{clear}"
    of_worst = f"0.6*f_u{i}*2*t_{i}*n_eff*(e_near{i} - d_bore/2)"
    yield from tear_out_rules("rupture", i, of_all, of_worst, _TEAR_OUT)


def _block_shear(i: int) -> Iterator[Rule]:
    plane, in_tension = f"V_n_plane{i}", f"U_bs{i}*f_u{i}*t_{i}"
    to_side = f"edge_{i} - d_bore/2"
    yield clause(
        f"rupture.{plane}",
        f"0.6*t_{i}*min(f_y{i}*(end_{i} + l_along), f_u{i}*l_clear{i})",
        _BLOCK,
        domain=[f"f_u{i} >= f_y{i}"],
    )
    halved = "a coped web with two or more lines of fasteners (recalled)"
    coped: dict[str, Any] = {f"coped_{i}": True}
    yield default(f"U_bs{i}", 0.5, halved, _PATHS, when=When(given=["s_across"], **coped))
    yield default(f"U_bs{i}", 1, "", _PATHS)
    yield clause(f"rupture.V_n_side{i}", f"{plane} + {in_tension}*(w_inner + {to_side})", _BLOCK)
    yield clause(f"rupture.V_n_inner{i}", f"2*{plane} + {in_tension}*w_inner", _BLOCK)
    outer_strips = f"(n_across - 2)*(s_across - d_bore) + 2*({to_side})"
    yield clause(f"rupture.V_n_outer{i}", f"2*{plane} + {in_tension}*({outer_strips})", _BLOCK)
    name, cite = f"V_n_block{i}", _PATHS.remarking(_FOR_SCREWS)
    paths = f"min(V_n_side{i}, V_n_inner{i}, V_n_outer{i})"
    yield clause(f"rupture.{name}", paths, cite, domain=[f"{name} > 0", "n_across >= 2"], when=When(given=["s_across"]))
    yield clause(f"one_line.{name}", f"V_n_side{i}", cite, domain=[f"{name} > 0"])


def _net_section(i: int) -> Iterator[Rule]:
    area, lag, width, outstand = f"A_nt{i}", f"U_sl{i}", f"width_{i}", f"outstand_{i}"

    def whole_section(*joined: str) -> When:
        return bolted(given=["s_along"], **{f"joined_{i}": joined})

    holes, positive = f"n_across*d_bore*t_{i}", [f"{area} > 0"]
    yield clause(f"section.{area}", f"A_g{i} - {holes}", GEOMETRY, domain=positive, when=whole_section("web", "leg"))
    yield clause(f"flat.{area}", f"{width}*t_{i} - {holes}", GEOMETRY, domain=positive)
    by_web = f"1/(1.1 + {outstand}/({width} + 2*{outstand}) + x_bar{i}/l_along)"
    by_leg = f"1/(1.1 + 0.5*{outstand}/({outstand} + {width}) + 2*x_bar{i}/l_along)"
    yield clause(f"channel.{lag}", by_web, AISI.eq("J6.2-8"), domain=["l_along > 0"], when=whole_section("web"))
    yield clause(f"angle.{lag}", by_leg, AISI.eq("J6.2-6"), domain=["l_along > 0"], when=whole_section("leg"))
    yield clause(f"flat.{lag}", f"0.9 + 0.1*d_f/({width}/n_across)", AISI.eq("J6.2-4").remarking(_JOINED_ELEMENT))
    yield clause(f"rupture.V_n_net{i}", f"{lag}*f_u{i}*{area}", AISI.at("§J6.2"))


def _available(i: int) -> Iterator[Rule]:
    for state in ("tear", "block", "net"):
        name, nominal = f"V_a_{state}{i}", f"V_n_{state}{i}"
        if i == 1:
            yield from available(f"outer_sheets.{name}", f"n_planes*{nominal}", RUPTURE, double_shear=True)
        yield from available(f"rupture.{name}", nominal, RUPTURE)
    least = f"V_a_sheet{i}"
    in_tension, with_end = When(given=[f"width_{i}"]), When(given=[f"end_{i}"])
    yield clause(f"tie.{least}", f"min(V_a_tear{i}, V_a_block{i}, V_a_net{i})", AISI.at("§J6"), when=in_tension)
    yield clause(f"rupture.{least}", f"min(V_a_tear{i}, V_a_block{i})", AISI.at("§J6"), when=with_end)
    yield clause(f"to_edge.{least}", f"V_a_tear{i}", AISI.at("§J6"))
    yield clause(f"rupture.ductility_{i}", f"f_u{i}/f_y{i}", DEFINITION, domain=[f"f_u{i} >= f_y{i}"])


RULES = tuple(rule for part in (_tear_out, _block_shear, _net_section, _available) for i in SHEETS for rule in part(i))
