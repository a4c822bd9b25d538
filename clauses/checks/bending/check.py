"""The checks of a beam about x and about y."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from clauses.checks.bending import (
    distortional_by_hand,
    dsm,
    lateral_torsional,
    left_out,
    refusals,
    section_buckling,
    variables,
    warnings,
)
from clauses.core.clause import Clause
from clauses.core.rule import Choices
from clauses.design.check import Check, Choice, Curve
from clauses.design.member import Member
from clauses.design.notice import Notice
from clauses.errors import Problem

SIDES = ("web", "tips")

_MODES = {"yield": "M_y", "lateral-torsional": "M_nG", "local-global": "M_nLG", "distortional": "M_nD"}
_ELASTIC = ("M_G", "M_L", "M_D")
_CURVES = (Curve("M_nLG", "lambda_LGb", "M_nG"), Curve("M_nD", "lambda_Db", "M_y"))


def usable_by_a_purlin(member: Member) -> set[str]:
    """Return the keys that a through-fastened purlin may use: within the limits of R_p, and beyond them."""
    rule = member.route({}, ()).rule_for("M_nR")
    if not isinstance(rule, Clause):
        return set()
    within_limits = member.route({}, ()).within_reach(["M_nR"])
    beyond_limits = member.route({"through_fastened": False}, ()).within_reach(["M_G"])
    return within_limits | beyond_limits | {name for limit in rule.limits for name in limit.inputs}


class BendingAboutX(Check):
    """Bending about the axis across the web. Either flange may be compressed, as the two are alike."""

    def usable(self, member: Member) -> set[str]:
        return super().usable(member) | usable_by_a_purlin(member)

    def problems(self, member: Member) -> Iterator[Problem]:
        yield from refusals.about_x(member)
        yield from refusals.about_either_axis(member, "M_ux", "")

    def warnings(self, member: Member) -> Iterator[Notice]:
        yield from warnings.about_braces(member)
        yield from warnings.taken_for_no_load(member, "M_y", "M_L", "M_D", "M_G")
        yield from warnings.against_the_section(member.results[self.name].calculator, "S_x")


class BendingAboutY(Check):
    """Bending about the axis along the web, with each side compressed in turn unless `side_y` says which is."""

    def cases(self, member: Member) -> Sequence[Choices]:
        return [{"side_y": side} for side in SIDES if member.choices.get("side_y", side) == side]

    def problems(self, member: Member) -> Iterator[Problem]:
        yield from refusals.about_y(member)
        yield from refusals.about_either_axis(member, "M_uy", "_yy")

    def warnings(self, member: Member) -> Iterator[Notice]:
        return warnings.against_the_section(member.results[self.name].calculator, "S_y", "j_y")


BENDING_X = BendingAboutX(
    name="bending-x",
    title="Bending about x",
    order=20,
    demand="M_ux",
    nominal="M_n",
    available="M_ax",
    utilisation="u_x",
    factors=(dsm.FACTOR,),
    modes={**_MODES, "through-fastened": "M_nR"},
    elastic=_ELASTIC,
    variables=variables.ABOUT_X,
    choices={"restrained": Choice("Sheeting or braces make the zed bend about x", bool)},
    topics={
        "Bending about x": (*dsm.ABOUT_X, *lateral_torsional.ABOUT_X, *section_buckling.ABOUT_X),
        "Distortional buckling of a beam by hand": distortional_by_hand.RULES,
    },
    not_checked=(*left_out.BY_EITHER_AXIS, left_out.BRACES),
    curves={
        "Bending about x": (
            *_CURVES,
            Curve("M_nL", "lambda_Lb", "M_y"),
            Curve("M_nLG_gross", "lambda_LGb", "M_nG"),
            Curve("M_nD_hole", "lambda_Db", "M_y"),
        )
    },
)

BENDING_Y = BendingAboutY(
    name="bending-y",
    title="Bending about y",
    order=30,
    demand="M_uy",
    nominal="M_n_yy",
    available="M_ay",
    utilisation="u_y",
    factors=(dsm.FACTOR,),
    modes={mode: variables.TWINS[name] for mode, name in _MODES.items()},
    elastic=[variables.TWINS[name] for name in _ELASTIC],
    variables=variables.ABOUT_Y,
    choices={"side_y": Choice("What the moment about y compresses", SIDES)},
    topics={"Bending about y": (*dsm.ABOUT_Y, *lateral_torsional.ABOUT_Y, *section_buckling.ABOUT_Y)},
    not_checked=left_out.BY_EITHER_AXIS,
    curves={"Bending about y": [Curve(*(variables.TWINS[name] for name in curve if name)) for curve in _CURVES]},
)
