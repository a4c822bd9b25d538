"""The check of a member in tension, away from its connections."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.tension import equations
from clauses.core.calculator import decide
from clauses.core.rule import Default
from clauses.design.check import Check
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem

AT_THE_FASTENERS = "rupture and shear lag at the fasteners"
NO_NET_AREA = (
    "No net area is given, so rupture is checked on the gross area, with no hole taken off. Give n_holes and d_hole, "
    "or A_net, or check its connection."
)


class Tension(Check):
    """The lesser of yield of the gross section and rupture of the net one, each with its own factor."""

    def problems(self, member: Member) -> Iterator[Problem]:
        if "T_u" in member.values and decide(member.values.get("demand", 0) > 0):
            cause = "cannot act together with demand, which is a compression. Give the two as separate load cases."
            yield Problem(cause, "T_u")

    def warnings(self, member: Member) -> Iterator[Notice]:
        step = member.results[self.name].calculator.steps.get("A_net")
        is_gross = step is not None and isinstance(step.rule, Default)
        yield from notice(is_gross, NO_NET_AREA)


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
    not_checked=(AT_THE_FASTENERS,),
)
