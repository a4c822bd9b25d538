"""Flat straps, and the holes of the fasteners across a tie."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.tension import equations
from clauses.core.calculator import decide
from clauses.core.rule import When
from clauses.core.variable import Variable
from clauses.design.feature import Feature
from clauses.design.member import Member
from clauses.errors import Problem
from clauses.steel.kinds import size
from clauses.steel.shapes import STRAP
from clauses.steel.sources import GEOMETRY
from clauses.steel.vocabulary import Vocabulary

_VARIABLES = (
    Variable("n_holes", "", "n_h", "Number of fasteners' holes in one cross-section", "[0, 100]", whole=True),
    size("d_hole", "d_hole", "Diameter of each of those holes", "[2, 100]"),
)
_DEFINE = Vocabulary(*equations.VARIABLES, *_VARIABLES)


def _has_holes(member: Member) -> bool:
    return decide(member.values.get("n_holes", 0) > 0)


class Strap(Feature):
    """A flat strip, which carries only tension."""

    def applies(self, member: Member) -> bool:
        return member.choices.get("shape") == STRAP

    def problems(self, member: Member) -> Iterator[Problem]:
        for check in member.running.values():
            if check.name != "tension":
                cause = f"a strap is checked only in tension, under T_u, and not for {check.title.lower()}."
                yield Problem(cause, check.demand if check.demand in member.values else "T_u")
                return


class FastenerHoles(Feature):
    """The holes of the fasteners in the worst cross-section of a tie. Staggered holes are not held."""

    def applies(self, member: Member) -> bool:
        return "d_hole" in member.values or _has_holes(member)

    def problems(self, member: Member) -> Iterator[Problem]:
        given = member.route({}, ()).given
        key = "d_hole" if "d_hole" in given else "n_holes"
        if member.running.keys() - {"tension"}:
            cause = "the holes of fasteners are taken off only a member in tension alone. Give a web's hole as d_h."
            yield Problem(cause, key)
        elif "d_h" in given or member.choices.get("punchout") == "standard":
            yield Problem("cannot be combined with the holes of a web. Give the least net area as A_net.", key)
        elif "A_net" in given:
            yield Problem("would give the net area, which is given too. Leave out one of the two.", key)
        elif "d_hole" not in given:
            yield Problem("missing. Give the diameter of the holes that n_holes counts.", "d_hole")
        elif "n_holes" not in given:
            yield Problem("missing. Give the number of holes in the worst cross-section.", "n_holes")


STRAPS = Strap(
    name="strap",
    topics={"Tension": (_DEFINE.clause("strap.A", "b_w*t", GEOMETRY, when=When(shape=STRAP)),)},
)

FASTENER_HOLES = FastenerHoles(
    name="fastener-holes",
    variables=_VARIABLES,
    topics={"Tension": ()},
    overrides=(
        _DEFINE.clause(
            "fastened.A_net", "A - n_holes*d_hole*t", GEOMETRY, domain=["A_net > 0"], when=When(given=["d_hole"])
        ),
        _DEFINE.clause("unholed.A_net", "A", GEOMETRY, domain=["n_holes <= 0"], when=When(given=["n_holes"])),
    ),
)
