"""Which members have holes, which of them are refused, and what their engineers must know."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.checks.holes import net_section, section_buckling, strength
from clauses.checks.holes.define import SIGNS_OF_HOLES
from clauses.checks.holes.variables import VARIABLES
from clauses.core.arithmetic import TIE
from clauses.core.calculator import Calculator, decide
from clauses.design.feature import Choice, Feature
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem
from clauses.steel.shapes import LIPPED, PLAIN, ZEDS
from clauses.steel.sources import AISI_2016

_LEAST_PUNCHED_WEB = 3.5 * 25.4
_ELASTIC = (
    *("P_G", "f_G", "P_FT", "f_FT", "P_Fm", "f_Fm", "P_L", "f_L", "P_D", "f_D"),
    *("M_G", "M_L", "M_D", "f_Lb", "f_Db", "f_Db_0"),
)


def _key(member: Member) -> str | None:
    """The key that says that the member has holes, if one does."""
    given = member.route({}, ()).given
    standard = "punchout" if member.choices.get("punchout") == "standard" else None
    return next((key for key in SIGNS_OF_HOLES if key in given), standard)


class Holes(Feature):
    """A row of equal holes. Their place along the member is not known, so one is taken to lie at the worst section."""

    def applies(self, member: Member) -> bool:
        if _key(member):
            return True
        if "d_h" in member.own or member.choices.get("punchout") == "none":  # the member says that it has none
            return False
        net_area = "A_net" in member.own and "T_u" not in member.own and "T_u" not in member.values
        return bool(member.running) and (net_area or super().applies(member))

    def problems(self, member: Member) -> Iterator[Problem]:
        if (key := _key(member)) is None:
            cause = 'missing. Other keys speak of holes: give d_h, L_h and s_h, or punchout = "standard".'
            yield Problem(cause, "d_h")
        elif cause_found := _out_of_scope(member):
            yield Problem(cause_found, key)
        else:
            yield from _wrong_sizes(member)

    def warnings(self, member: Member) -> Iterator[Notice]:
        keys = tuple(key for key in _ELASTIC if key in member.values and np.all(member.values[key] != np.inf))
        yield from notice(bool(keys), "These given buckling values must allow for the holes: {keys}.", keys=keys)


def _out_of_scope(member: Member) -> str:
    """Why coldcalc has no rules for this member's holes, or "" if it has."""
    choices, shape = member.choices, member.choices.get("shape")
    if member.code.edition.source is not AISI_2016:
        return f"holes are not checked to {member.code.name}: coldcalc holds only the rules of AISI S100-16 for them."
    if shape == "rack":
        return "the perforations of a rack are not checked: coldcalc holds no rules for them."
    if shape not in (*LIPPED, *PLAIN) and (shape or member.running):
        return "holes are checked only in the flat web of a channel or zed, given by its name or its shape and sizes."
    if member.resists("M_uy"):
        return "holes are not checked together with M_uy: coldcalc holds no rules for bending about y at a hole."
    if member.resists("V_u") and shape in ZEDS:
        return "holes are not checked in a zed under V_u: AISI's rule for shear at a hole is for channels."
    if not member.running or "compression" in member.running:
        if others := [name for name in choices["methods"] if name != "dsm"]:
            return f"holes are checked only by dsm, not by {', '.join(others)}."
        if shape in LIPPED and choices["buckling"] == "hand" and choices["distortional_formula"] == "lau-hancock":
            return 'holes are not checked by Lau and Hancock\'s formula. Use "schafer" or finite strip.'
    return ""


def _wrong_sizes(member: Member) -> Iterator[Problem]:
    route, punchout = member.route({}, ()), member.choices.get("punchout")
    round_ = member.choices.get("hole_shape") == "round"
    if punchout == "none" and "d_h" in member.values:
        yield Problem('is "none", but d_h is given. Leave one out, or give d_h = 0.', "punchout")
    if punchout == "standard" and round_:
        yield Problem("the standard punchout is not round. Give d_h and s_h in place of punchout.", "hole_shape")
    if not route.given <= member.values.keys():  # some inputs could not be read, which is reported already
        return
    calculator = Calculator(route, member.values, member.memo)
    size = {name: calculator.need(name) for name in ("h_o", "w_w", "d_h", "L_h", "s_h") if calculator.can(name)}
    if punchout == "standard" and "h_o" in size and decide(size["h_o"] < _LEAST_PUNCHED_WEB * (1 - TIE)):
        yield Problem("the standard punchout is for webs of 3.5 in or more. Give d_h, L_h and s_h.", "punchout")
    elif {"d_h", "w_w"} <= size.keys() and decide(size["d_h"] >= size["w_w"]):
        yield Problem("a hole must lie within the flat of the web.", "d_h")
    if {"s_h", "L_h"} <= size.keys() and decide(size["s_h"] <= size["L_h"]):
        yield Problem("is between the centres of the holes, so it must exceed their length L_h.", "s_h")
    if round_ and punchout != "standard" and "d_h" in size and decide(abs(size["L_h"] / size["d_h"] - 1) > 0.005):
        yield Problem("differs from d_h, but the hole is round.", "L_h")
    if member.resists("V_u") and route.given.isdisjoint(("q_s", "V_n")):
        for found in calculator.check(strength.SIZES_FOR_SHEAR):
            if found.status == "broken":
                beyond = f"{found.limit.title.removesuffix(', for shear')}, {found.limit.condition}"
                yield Problem(f"is refused with these holes, as AISI's rule for shear has this limit: {beyond}.", "V_u")


HOLES = Holes(
    name="holes",
    variables=VARIABLES,
    topics={"Web holes": (*net_section.RULES, *section_buckling.RULES, *strength.RULES)},
    overrides=(*net_section.OVERRIDES, *section_buckling.OVERRIDES, *strength.OVERRIDES),
    choices={
        "punchout": Choice("Punchouts in the web", ("standard", "none")),
        "hole_shape": Choice("Shape of the holes", ("round", "slot")),
    },
    not_checked=("the distance of a hole from an end or a bearing",),
)
