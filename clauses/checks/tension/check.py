"""The check of a member in tension, away from its connections."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.tension import equations
from clauses.core.calculator import decide
from clauses.design.check import Check
from clauses.design.member import Member
from clauses.errors import Problem


class Tension(Check):
    """The lesser of yield of the gross section and rupture of the net one, each with its own factor."""

    def problems(self, member: Member) -> Iterator[Problem]:
        if "T_u" in member.values and decide(member.values.get("demand", 0) > 0):
            cause = "cannot act together with demand, which is a compression. Give the two as separate load cases."
            yield Problem(cause, "T_u")


TENSION = Tension(
    name="tension",
    title="Tension",
    order=10,
    demand="T_u",
    available="T_a",
    utilisation="u_t",
    factors=(equations.YIELD, equations.RUPTURE),
    modes={"yield": "T_ay", "rupture": "T_ar"},
    variables=equations.VARIABLES,
    topics={"Tension": equations.RULES},
    not_checked=("rupture and shear lag at the fasteners",),
)
