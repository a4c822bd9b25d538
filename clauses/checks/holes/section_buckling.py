"""Local and distortional buckling of a column or a beam with holes. Neither is ever taken above its value without."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial

from clauses.checks.bending import distortional_by_hand as beam_by_hand
from clauses.checks.bending import section_buckling as beam_by_strip
from clauses.checks.compression import distortional_by_hand as column_by_hand
from clauses.checks.compression import finite_strip as column_by_strip
from clauses.checks.compression import local_by_hand
from clauses.checks.holes.define import applied, clause, variable_of, with_holes
from clauses.checks.holes.net_section import count
from clauses.core.clause import Clause
from clauses.core.rule import Analysis, Choices, Rule, When
from clauses.sections.holes import net_local_stress, thinned_stress
from clauses.sections.loading import Loading
from clauses.steel.analyses import FINITE_STRIP, outline_of, sizes_of
from clauses.steel.shapes import LIPPED, PLAIN
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import SAFETY_RULE

_BY_STRIP, _BY_HAND = When(buckling="finite-strip", shape=LIPPED), column_by_hand.BY_SCHAFER
_LOCAL = AISI.at("Commentary Eq. C-2.2.6-1")
_COLUMN, _BEAM = AISI.at("§2.3.2.3"), AISI.at("§2.3.4.3")
_ON_GROSS = "The stress is put on the gross section, so that it gives the same load or moment."


def _without_holes(rules: Iterable[Rule], name: str, gross: str) -> Iterator[Rule]:
    """The usual rules for the variable `name`, as rules for `gross`."""
    for rule in rules:
        id = f"{rule.id.partition('.')[0]}.{gross}"
        if rule.variable.name == name and isinstance(rule, Analysis):
            yield replace(rule, id=id, variable=variable_of(id))
        elif rule.variable.name == name and isinstance(rule, Clause):
            yield applied(id, rule, {}, when=rule.when, note=rule.note)


def _beside_hole(loading: Loading, choices: Choices, values: Mapping[str, float]) -> tuple[float, None]:
    steel = outline_of(choices, values), values["E"], values["nu"]
    return net_local_stress(*steel, loading, values["d_h"], values["L_h"]), None


def _thinned(loading: Loading, end: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, None]:
    steel = outline_of(choices, values), values["E"], values["nu"]
    return thinned_stress(*steel, loading, values[f"t_r{end}"], values[f"L_crd{end}"]), None


def _analyses(loading: Loading, end: str) -> Iterator[Analysis]:
    id, note = f"finite_strip.f_L{end}_net", "The lowest stress over half-wavelengths up to the length of a hole."
    for shapes in (LIPPED, PLAIN):
        inputs, run = (*sizes_of(shapes), "E", "nu", "d_h", "L_h"), partial(_beside_hole, loading)
        yield Analysis(id, variable_of(id), FINITE_STRIP, run, inputs, when=When(shape=shapes), note=note)
    id, note = f"finite_strip.f_D{end}_thin", "Read at the distortional half-wavelength of the section without holes."
    inputs, run = (*sizes_of(LIPPED), "E", "nu", f"t_r{end}", f"L_crd{end}"), partial(_thinned, loading, end)
    yield Analysis(id, variable_of(id), FINITE_STRIP, run, inputs, when=_BY_STRIP, note=note)


_thickness = clause(
    "holes.t_r",
    "t*(1 - n_hd*L_h/L_crd)**(1/3)",
    AISI.eq("2.3.2.3-1"),
    domain=["n_hd*L_h < L_crd"],
    note="AISI's equation is for one hole in a half-wavelength. coldcalc counts all that fit.",
)

_IN_A_COLUMN = (
    *_without_holes((*column_by_strip.RULES, *local_by_hand.RULES), "f_L", "f_L_gross"),
    *_without_holes((*column_by_strip.RULES, column_by_hand.stress), "f_D", "f_D_gross"),
    *_analyses("compression", ""),
    applied("holes.n_hd", count, {"L_x": "L_crd"}),
    _thickness,
    applied("holes.k_phi_we_r", column_by_hand.web_elastic, {"t": "t_r"}, _COLUMN),
    applied("holes.k_phi_wg_r", column_by_hand.web_geometric, {"t": "t_r"}, _COLUMN),
    clause("holes.f_D_hole", "f_D_thin*(A - w_w*(t - t_r))/A", _COLUMN, when=_BY_STRIP, note=_ON_GROSS),
    applied(
        "holes_by_hand.f_D_hole",
        column_by_hand.stress,
        {"k_phi_we": "k_phi_we_r", "k_phi_wg": "k_phi_wg_r"},
        _COLUMN,
        when=_BY_HAND,
    ),
)

_IN_A_BEAM = (
    *_without_holes(beam_by_strip.LOCAL_X, "f_Lb", "f_Lb_gross"),
    *_without_holes((*beam_by_strip.DISTORTIONAL_X, beam_by_hand.stress), "f_Db_0", "f_Db_gross"),
    *_analyses("x", "b"),
    applied("holes.n_hdb", count, {"L_x": "L_crdb"}),
    applied("holes.t_rb", _thickness, {"n_hd": "n_hdb", "L_crd": "L_crdb"}, AISI.eq("2.3.4.3-1"), note=_thickness.note),
    applied("holes.k_phi_web_r", beam_by_hand.web_elastic, {"t": "t_rb"}, _BEAM),
    applied("holes.k_phi_wgb_r", beam_by_hand.web_geometric, {"t": "t_rb"}, _BEAM),
    clause("holes.f_Db_hole", "f_Db_thin*(I_x - (t - t_rb)*w_w**3/12)/I_x", _BEAM, when=_BY_STRIP, note=_ON_GROSS),
    applied(
        "holes_by_hand.f_Db_hole",
        beam_by_hand.stress,
        {"k_phi_web": "k_phi_web_r", "k_phi_wgb": "k_phi_wgb_r"},
        _BEAM,
        when=_BY_HAND,
    ),
)

RULES = (*_IN_A_COLUMN, *_IN_A_BEAM)

_EITHER = (*LIPPED, *PLAIN)

OVERRIDES = (
    clause(
        "holes.f_L", "min(f_L_gross, f_L_net*A_net/A)", _LOCAL, when=with_holes(["P_L"], shape=_EITHER), note=_ON_GROSS
    ),
    clause("holes.f_Lb", "min(f_Lb_gross, f_Lb_net*S_net/S_x)", _LOCAL, when=with_holes(shape=_EITHER), note=_ON_GROSS),
    clause("holes.f_D", "min(f_D_gross, f_D_hole)", SAFETY_RULE, when=with_holes(["P_D"], shape=LIPPED)),
    clause("holes.f_Db_0", "min(f_Db_gross, f_Db_hole)", SAFETY_RULE, when=with_holes(shape=LIPPED)),
)
