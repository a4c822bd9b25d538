"""The check of a beam's deflection."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.bending import left_out, refusals
from clauses.checks.bending.check import usable_by_a_purlin
from clauses.checks.deflection import equations, limit
from clauses.core.arithmetic import TIE
from clauses.core.calculator import decide
from clauses.design.check import Check, Choice
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem
from clauses.steel.sources import AISI_2016

_SAME_MOMENT = 1e-3
_ASD = f"{AISI_2016.name} ASD"


class Deflection(Check):
    """The deflection of a span under a given service moment, or one found elsewhere with the gross stiffness."""

    def usable(self, member: Member) -> set[str]:
        return super().usable(member) | usable_by_a_purlin(member)

    def problems(self, member: Member) -> Iterator[Problem]:
        if "bending-x" not in member.running:
            yield from refusals.about_x(member)
            yield from refusals.about_either_axis(member, "M_s", "")
        given = member.route({}, ()).given
        if limit.KEY not in member.choices and given.isdisjoint(("delta_a", "n_delta")):
            yield Problem('missing. Give a share of the span, such as "L/360", or a length.', limit.KEY)
        elif limit.KEY in member.choices:
            for key in sorted(given & {"delta_a", "n_delta"}):
                yield Problem("is a second limit beside deflection_limit. Give one of the two.", key)
        yield from _wrong_moments(member)

    def standing_warnings(self, member: Member) -> Iterator[Notice]:
        barred = member.results[self.name].barred
        if any(outcome.limit is equations.ELASTIC for outcome in barred):
            yield Notice("The member fails, as it yields under the service moment. It deflects more than is shown.")
        else:
            yield from super().standing_warnings(member)

    def warnings(self, member: Member) -> Iterator[Notice]:
        yield from notice(
            "demand" in member.values and "delta_gross" not in member.values,
            "Compression adds to the deflection. That is not counted, unless M_delta includes it.",
        )


def _wrong_moments(member: Member) -> Iterator[Problem]:
    """Yield a problem for a service moment that is a factored one, or less than its own part."""
    values = member.values
    if "M_s" not in values:
        return
    service = abs(values["M_s"])
    if "M_delta" in values and decide(abs(values["M_delta"]) > service * (1 + TIE)):
        yield Problem("exceeds M_s, which must be the greatest moment under any service load.", "M_delta")
    is_factored = "M_ux" in values and member.code.name != _ASD
    if is_factored and decide(abs(abs(values["M_ux"]) - service) <= _SAME_MOMENT * service):
        yield Problem("equals the factored moment M_ux. Give the moment of the service loads, with no factors.", "M_s")


DEFLECTION = Deflection(
    name="deflection",
    title="Deflection",
    order=80,
    demand="M_s",
    utilisation="u_delta",
    compares=("delta", "delta_a"),
    codes=(f"{AISI_2016.name} LRFD", f"{AISI_2016.name} LSD", _ASD, "AS/NZS 4600:2018", "NBR 14762:2010"),
    limits=(equations.ELASTIC,),
    elastic=("M_G", "M_L", "M_D"),
    variables=equations.VARIABLES,
    choices={
        limit.KEY: Choice("Limit on the deflection", str, limit.read_limit),
        "load_shape": Choice("Span and load for the deflection", equations.LOAD_SHAPES),
    },
    topics={"Deflection": (*equations.STIFFNESS, *equations.DEFLECTION)},
    usually_given=("delta_a",),
    covers=(left_out.DEFLECTION,),
)
