"""Which purlins take the reduction factor R_p, which fall back on their unbraced length, and which are refused."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from clauses.checks.bending import left_out
from clauses.checks.purlins import equations
from clauses.core.calculator import Calculator, decide
from clauses.core.clause import Clause
from clauses.design.feature import Choice, Feature
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.warnings import titles
from clauses.errors import InputError, Problem
from clauses.steel.shapes import LIPPED

KEY = "through_fastened"

_ANCHORAGE = "the roof's anchorage"
_NEEDS_GLOBAL_BUCKLING = {"bending-x": "M_n", "deflection": "M_ns"}
"""The checks that need an unbraced length without the sheeting, each with the variable that it needs it for."""


class Purlin(Feature):
    """A lipped channel or zed under a load, such as uplift, that compresses its free flange."""

    def applies(self, member: Member) -> bool:
        return bool(member.choices.get(KEY)) and (member.resists("M_ux") or member.resists("M_s"))

    def problems(self, member: Member) -> Iterator[Problem]:
        cause = _out_of_scope(member)
        if cause:
            yield Problem(cause, KEY)
        elif not member.running and _broken_limits(member):
            yield Problem(f"R_p does not hold beyond these limits: {'; '.join(_broken_limits(member))}.", KEY)

    def settle(self, member: Member) -> None:
        if not self.applies(member):
            return
        member.consulted.update(("span", "f_u", "L_lap", "insulation"))
        broken = _broken_limits(member)
        if not broken:
            member.running.pop("torsion", None)
            return
        if decide(member.values.get("M_G", 0.0) == math.inf) and not member.choices.get("is_station"):
            raise InputError(
                f'is "none", but the compressed flange is free, and R_p does not hold beyond these limits: '
                f"{'; '.join(broken)}. Give its unbraced length in place of M_G.",
                "M_G",
            )
        member.choose(through_fastened=False, restrained=member.choices.get("shape") == "lipped-zed")
        route = member.route({}, ())
        if any(route.plan(name).gaps for check, name in _NEEDS_GLOBAL_BUCKLING.items() if check in member.running):
            raise InputError(
                f"missing. R_p does not hold beyond these limits: {'; '.join(broken)}. "
                "Give the unbraced length of the free flange, as L, or as L_y and L_t.",
                "L",
            )

    def warnings(self, member: Member) -> Iterator[Notice]:
        if not member.choices[KEY]:
            yield Notice(
                "R_p is not used, and the purlin is checked on its unbraced length, as it breaks these limits: "
                "{limits}.",
                {"limits": _broken_limits(member)},
            )
        elif "bending-x" in member.running:
            yield from _conditions(member)

    def covers_for(self, member: Member) -> Iterable[str]:
        return self.covers if member.choices[KEY] else ()


def _strength_rule(member: Member) -> Clause | None:
    """Return the code's clause for a through-fastened purlin, which holds its limits, or None if it has none."""
    rule = member.route({KEY: True}, ()).rule_for("M_nR")
    return rule if isinstance(rule, Clause) else None


def _broken_limits(member: Member) -> tuple[str, ...]:
    """Return the titles of the limits of R_p that the member breaks."""
    rule, route = _strength_rule(member), member.route({KEY: True}, ())
    if rule is None or not route.given <= member.values.keys():  # an input could not be read, which is reported
        return ()
    return titles(Calculator(route, member.values, member.memo).check(rule.limits), "broken")


def _out_of_scope(member: Member) -> str:
    """Return why R_p cannot serve this member whatever its sizes, or "" if it can."""
    choices = member.choices
    if _strength_rule(member) is None:
        return f"is refused under {member.code.name}: coldcalc does not hold its rules for a sheeted purlin."
    if choices.get("shape") not in LIPPED or choices.get("built_up"):
        return "is for a single lipped channel or zed, given by its name or its shape and sizes."
    if choices.get("load_shape", "").startswith("cantilever"):
        return "never serves a cantilever. Leave it out, and give the unbraced length."
    return ""


def _conditions(member: Member) -> Iterator[Notice]:
    """Yield what the engineer must confirm of the roof and of the load case."""
    yield Notice(
        "Confirm that R_p applies. The sheeting is screwed to the tension flange, and is no standing seam. It is steel "
        "of 50 ksi (345 MPa) and 0.018 in (0.46 mm) or more, with ribs 1 1/8 in (29 mm) deep at 12 in (305 mm) or "
        "less. No. 12 screws with 1/2 in (12.7 mm) washers stand at mid-flange, 12 in (305 mm) apart or less. Any "
        "insulation is glass fibre. Both flanges are held at the supports. Where R_p is used, torsion needs no check."
    )
    is_continuous = member.choices.get("purlin_span") == "continuous"
    yield from notice(
        is_continuous,
        "R_p is that of a continuous span, within 20% of its neighbours. It does not serve an overhang, or the "
        "stretch between a support and an inflection point.",
    )
    yield from notice(
        "purlin_span" not in member.choices and "R_p" not in member.values,
        'R_p is that of a simple span, with no overhang. For a lapped one, give `purlin_span = "continuous"`.',
    )


PURLIN = Purlin(
    name="purlin",
    variables=equations.VARIABLES,
    topics={"Through-fastened purlins": equations.RULES},
    overrides=equations.OVERRIDES,
    choices={
        KEY: Choice("The tension flange is screwed to sheeting", bool),
        "purlin_span": Choice("Kind of span of the purlin", ("simple", "continuous")),
    },
    not_checked=(_ANCHORAGE,),
    covers=(left_out.TORSION, left_out.BRACES),
)
