"""The checks of actions that act together. Each takes its strengths from the checks before it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from clauses.checks.combined import equations
from clauses.checks.shear.check import AFTER_SUPPLEMENT
from clauses.design.check import Check, Diagram, Terms
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem
from clauses.steel.sources import AISI_2016


@dataclass(frozen=True, eq=False, kw_only=True)
class Interaction(Check):
    """A check that combines the results of earlier checks. `inputs` are the further variables that it needs."""

    inputs: tuple[str, ...]

    def usable(self, member: Member) -> set[str]:
        return member.route({}, ()).within_reach(self.inputs)

    def problems(self, member: Member) -> Iterator[Problem]:
        if "alpha_P" in member.values:
            yield Problem("follows from the code: it is 1.6 in ASD, and 1 otherwise. Leave it out.", "alpha_P")

    def warnings(self, member: Member) -> Iterator[Notice]:
        keys = tuple(key for key in ("B_1", "B_1_yy") if key in member.values)
        yield from notice(
            bool(keys),
            "The amplifier is given: {keys}. With it, the moments must include the second-order effect of the "
            "member's own curvature.",
            keys=keys,
        )


class BendingWithShear(Interaction):
    """Bending about x together with shear, which are taken to act at the same section."""

    def applies(self, member: Member) -> bool:
        return "M_ux" in member.values and "V_u" in member.values

    def usable(self, member: Member) -> set[str]:
        return super().usable(member) | ({"M_nL", "lambda_Lb"} if "M_ux" in member.values else set())

    def warnings(self, member: Member) -> Iterator[Notice]:
        yield from super().warnings(member)
        result = member.results[self.name]
        if member.code.edition.source is AISI_2016 and result.utilisation is not None:
            moment, shear = result.calculator.values["u_xL"], result.calculator.values["u_v"] / AFTER_SUPPLEMENT
            yield from notice(
                (shear <= 1) & (result.utilisation <= 1) & (moment**2 + shear**2 > 1),
                "Bending with shear may fail under Supplement 3 to AISI S100-16, which coldcalc does not hold.",
            )


class AxialWithBending(Interaction):
    """The interaction of any two or more of an axial force, a moment about x and a moment about y."""

    def applies(self, member: Member) -> bool:
        axial = "demand" in member.values or "T_u" in member.values
        return axial + ("M_ux" in member.values) + ("M_uy" in member.values) > 1


BENDING_SHEAR = BendingWithShear(
    name="bending-shear",
    title="Bending with shear",
    order=50,
    utilisation="u_bv",
    inputs=("B_1",),
    variables=equations.VARIABLES,
    topics={"Bending with shear": equations.BENDING_WITH_SHEAR},
    diagram=Diagram("u_xL", "u_v", 2),
    terms=Terms(("M_ux", "V_u"), ("M_aL", "V_a")),
)

COMBINED = AxialWithBending(
    name="combined",
    title="Axial force with bending",
    order=60,
    utilisation="u_c",
    inputs=("B_1", "B_1_yy"),
    variables=equations.VARIABLES,
    topics={"Axial force with bending": equations.AXIAL_WITH_BENDING},
    usually_given=("B_1", "B_1_yy"),
    diagram=Diagram("u_M", "u_N"),
)
