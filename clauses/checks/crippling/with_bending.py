"""Bending together with web crippling, at a web that has no stiffener."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from clauses.checks.bending import dsm
from clauses.checks.bending.check import BENDING_Y
from clauses.checks.crippling.check import CRIPPLING
from clauses.checks.crippling.rows import CODES, Factors, available_clauses, factor_rules
from clauses.checks.crippling.selection import Bearing, at_least
from clauses.checks.crippling.variables import DEFINE, INTERACTION_FACTOR, WITH_BENDING
from clauses.core.calculator import decide
from clauses.core.clause import Jump, cases
from clauses.core.rule import Choices, Rule, Step, Tabulated, When
from clauses.design.check import Check, Feature, Goal, Terms
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.results import CheckResult, Stage
from clauses.design.warnings import titles
from clauses.errors import Problem
from clauses.steel.shapes import ZEDS
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE

clause, applied, default, limit = DEFINE.clause, DEFINE.applied, DEFINE.default, DEFINE.limit

_H3 = AISI.at("§H3")
_OF_A_BEARING = {"crippling", "bending-crippling"}
_HAT = When(shape="hat")
_NESTED_LIMITS = (
    limit("Flat of the web of nested zeds", "k_web <= 150", _H3),
    limit("Bearing of nested zeds", "N_b/t <= 140", _H3),
    limit("Yield stress of nested zeds", "f_y <= 70*ksi", _H3),
    limit("Inside bend radius of nested zeds", "r_i/t <= 5.5", _H3),
)


def _interaction(topic: str, number: str, share: float, greatest: float, factors: Factors) -> Iterator[Rule]:
    """Yield the two sides and the factors of one of AISI's three interaction equations."""
    cite, when = AISI.eq(number), When(bearing_equation=number)
    limits = _NESTED_LIMITS if topic == "nested" else ()
    yield clause(f"{topic}.S_bw", f"{share}*R_u/P_nw + M_bw/M_nLw", cite, limits=limits, when=when)
    yield Tabulated(DEFINE.variables["k_bw"], greatest, (cite,), when)
    yield from factor_rules(INTERACTION_FACTOR, factors, cite, bearing_equation=number)


_at_bearing = clause("bearing.M_bw", "B_1*abs(M_w)", DEFINITION, when=When(given=["M_w"]))
_greatest = clause(
    "greatest.M_bw",
    cases(("0", "k_end <= 0.5"), ("B_1*abs(M_ux)", "k_end > 0.5")),
    SAFETY_RULE,
    jumps=[Jump("k_end", 0.5, math.inf)],
    note="Without M_w, the greatest moment is taken to act at the bearing, unless that is at the member's end.",
)
_ABOUT_Y = {"B_1": "B_1_yy", "M_ux": "M_uy"}
_ALONE = "Without M_ux no check of bending runs, so the moment at the bearing must also pass alone here."

RULES = (
    applied("hat_bearing.M_bw", _at_bearing, {"B_1": "B_1_yy"}, when=When(shape="hat", given=["M_w"])),
    applied("hat_greatest.M_bw", _greatest, _ABOUT_Y, note=_greatest.note, when=_HAT),
    _at_bearing,
    _greatest,
    applied("hat.lambda_Lw", dsm.local_slenderness, {"M_nG": "M_y_yy", "M_L": "M_L_yy"}, _H3),
    applied("hat.M_nLw", dsm.local_curve, {"M_nG": "M_y_yy", "lambda_LGb": "lambda_Lw"}, _H3, when=_HAT),
    clause("nested.M_nLw", "2*M_nL", _H3, when=When(nested=True)),
    default("M_nLw", "M_nL"),
    *_interaction("single_web", "H3-1", 0.91, 1.33, Factors(0.90, 0.75, 1.70)),
    *_interaction("clamped", "H3-2", 0.88, 1.46, Factors(0.90, 0.75, 1.70)),
    *_interaction("nested", "H3-3", 0.86, 1.65, Factors(0.90, 0.80, 1.70)),
    *available_clauses("bending_crippling.S_abw", "k_bw", INTERACTION_FACTOR),
    clause("bending_crippling.u_bw", "S_bw/S_abw", DEFINITION, when=When(bearing_alone=None)),
    clause(
        "alone_factored.u_bw",
        "max(S_bw/S_abw, M_bw/(phi_b*M_nLw))",
        SAFETY_RULE,
        note=_ALONE,
        when=When(given=["phi_b"]),
    ),
    clause("alone_divided.u_bw", "max(S_bw/S_abw, Omega_b*M_bw/M_nLw)", SAFETY_RULE, note=_ALONE),
)


def _greatest_moment(member: Member) -> str:
    """Return the key of the moment that a load on the member's webs causes."""
    return "M_uy" if member.choices.get("shape") == "hat" else "M_ux"


def _broken_for_nested(bearing: Bearing) -> tuple[str, ...]:
    return titles(bearing.calculator.check(_NESTED_LIMITS), "broken")


class BendingWithCrippling(Check):
    """The interaction of the reaction with the moment at its bearing. It takes the row that `crippling` has taken."""

    def applies(self, member: Member) -> bool:
        has_moment = "M_w" in member.values or _greatest_moment(member) in member.values
        return "R_u" in member.values and has_moment and "stiffener" not in member.choices

    def problems(self, member: Member) -> Iterator[Problem]:
        values, greatest = member.values, _greatest_moment(member)
        is_nested = member.choices.get("nested")
        if is_nested and "M_w" not in member.route({}, ()).given:
            yield Problem("missing. Give the moment on both nested zeds. M_ux is that on a single one.", "M_w")
        if greatest == "M_uy" and greatest not in values:
            yield Problem("missing. A hat with a moment at its bearing needs its greatest moment.", "M_uy")
        if "M_w" in values and greatest in values:
            pieces = 2 if is_nested else 1
            if not at_least(pieces * abs(values[greatest]), abs(values["M_w"])):
                share = "half of M_w" if is_nested else "M_w"
                yield Problem(f"is less than {share}. Give the member's greatest moment as {greatest}.", greatest)

    def cases(self, member: Member) -> Sequence[Choices]:
        bearing, number = Bearing(member), "H3-1"
        if bearing.family == "back-to-back":
            number = "H3-2"
        elif member.choices.get("nested") and bearing.is_described and not _broken_for_nested(bearing):
            number = "H3-3"
        chosen = {**CRIPPLING.cases(member)[0], "bearing_equation": number}
        if _greatest_moment(member) not in member.values:
            chosen["bearing_alone"] = True
        sides = BENDING_Y.cases(member) if bearing.shape == "hat" else [{}]
        return [{**chosen, **side} for side in sides]

    def run(self, member: Member) -> CheckResult:
        result = super().run(member)
        return replace(result, case={key: side for key, side in result.case.items() if key == "side_y"})

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        steps = (
            result.calculator.steps_to("M_nLw", "M_bw", "S_bw", "k_bw", "u_bw")
            if result.utilisation is not None
            else ()
        )
        yield Stage("strength", Notice(self.title), tuple(steps), result.calculator)

    def goals(self, member: Member) -> list[Goal]:
        return super().goals(member) if Bearing(member).is_described else []

    def usable(self, member: Member) -> set[str]:
        if member.values.keys().isdisjoint(("R_u", "M_w")):
            return set(self.keys)
        is_hat = member.choices.get("shape") == "hat"
        of_bending = ("M_nL", "phi_b", "Omega_b") if "M_w" in member.values else ()
        return member.route({}, ()).within_reach(("B_1_yy" if is_hat else "B_1", *of_bending)) | self.keys

    def _factors(self, member: Member, broken: bool) -> Iterator[tuple[str, Step]]:
        """Yield the factor for bending only where it is used: where no check of bending has run."""
        if _greatest_moment(member) not in member.values:
            yield from super()._factors(member, broken)

    def not_checked_for(self, member: Member) -> Sequence[str]:
        return () if _greatest_moment(member) in member.values else self.not_checked

    def warnings(self, member: Member) -> Iterator[Notice]:
        if not member.choices.get("nested"):
            return
        broken = _broken_for_nested(Bearing(member))
        template = "The nested zeds take Eq. H3-1, as Eq. H3-3 has these limits: {limits}."
        yield from notice(bool(broken), template, limits=broken)
        yield from notice(
            not broken,
            "The webs of nested zeds must touch, with two 1/2 in bolts at each end of the lap and two at the support.",
        )


class MomentAtBearing(Feature):
    """Refuses a moment that is given only as M_w, where a check that needs it would pass without it.

    A member with loads is spared, as it checks that moment at a station of its own.
    """

    def applies(self, member: Member) -> bool:
        is_alone = "M_w" in member.values and _greatest_moment(member) not in member.values
        return is_alone and bool(member.running) and not member.choices.get("is_station")

    def problems(self, member: Member) -> Iterator[Problem]:
        is_only_a_bearing = member.running.keys() - {"deflection", "interconnection"} == _OF_A_BEARING
        is_free_zed = member.choices.get("shape") in ZEDS and not member.choices.get("restrained")
        if (is_free_zed or not is_only_a_bearing) and decide(abs(member.values["M_w"]) > 0):
            cause = "missing. M_w shows that this member bends, so give its greatest moment."
            yield Problem(cause, _greatest_moment(member))


MOMENT_AT_BEARING = MomentAtBearing(name="moment-at-bearing")

BENDING_CRIPPLING = BendingWithCrippling(
    name="bending-crippling",
    title="Bending with web crippling",
    order=72,
    utilisation="u_bw",
    terms=Terms(("R_u", "M_bw"), ("P_nw", "M_nLw"), are_nominal=True),
    codes=CODES,
    factors=(INTERACTION_FACTOR, dsm.FACTOR),
    variables=WITH_BENDING,
    topics={"Bending with web crippling": RULES},
    not_checked=("lateral-torsional and distortional buckling under the moment",),
)
