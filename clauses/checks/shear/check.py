"""The check of a web in shear."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.bending import left_out
from clauses.checks.bending.warnings import taken_for_no_load
from clauses.checks.shear import equations
from clauses.design.check import Check, Curve
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem
from clauses.steel.sources import AISI_2016

AFTER_SUPPLEMENT = 0.83
"""The least share of AISI S100-16's available shear strength that its Supplement 3 leaves."""


class Shear(Check):
    """The check in shear, which the web alone carries. A hat's web is its crown."""

    def problems(self, member: Member) -> Iterator[Problem]:
        route, shape = member.route({}, ()), member.choices.get("shape")
        if "V_n" in route.given or not (shape == "custom" or (shape is None and "w_w" not in route.given)):
            return
        whose = "a custom outline" if shape else "a member without a shape"
        if not any("V_cr" in rule.inputs for rule in route.plan("V_n").rules):
            yield Problem(f"is refused on {whose}: {member.code.name} needs the sizes of a flat web.", "V_u")
        elif not {"V_y", "V_cr"} <= route.given:
            yield Problem(f"is refused on {whose} unless V_y and V_cr are given, as its web is not known.", "V_u")

    def warnings(self, member: Member) -> Iterator[Notice]:
        if member.code.edition.source is AISI_2016 and (used := member.results[self.name].utilisation) is not None:
            yield from notice(
                used > AFTER_SUPPLEMENT,
                "Shear is used beyond 0.83. Supplement 3 to AISI S100-16, which coldcalc does not hold, "
                "lowers the shear strength by up to 17%.",
            )
        yield from notice(
            member.choices.get("shape") == "hat",
            "The shear V_u of a hat acts along its crown. Shear that its two sides carry is not checked.",
        )
        yield from notice("k_v" in member.values, "The given k_v needs web stiffeners, which are not checked.")
        yield from taken_for_no_load(member, "V_y")


SHEAR = Shear(
    name="shear",
    title="Shear",
    order=40,
    demand="V_u",
    nominal="V_n",
    available="V_a",
    utilisation="u_v",
    factors=(equations.FACTOR,),
    variables=equations.VARIABLES,
    topics={"Shear": equations.RULES},
    not_checked=(left_out.CRIPPLING, left_out.TORSION, "shear across the web"),
    curves={"Shear": (Curve("V_n", "lambda_v", "V_y"), Curve("V_n_gross", "lambda_v", "V_y"))},
)
