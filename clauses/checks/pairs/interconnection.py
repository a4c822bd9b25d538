"""The check of the fasteners between two channels."""

from __future__ import annotations

import math
from collections.abc import Iterable

from clauses.checks.bending import left_out
from clauses.checks.pairs import beam, column, conditions, doubling
from clauses.checks.pairs.variables import DEFINE, OF_FASTENERS
from clauses.core.calculator import Calculator
from clauses.core.limit import LimitCheck
from clauses.core.rule import Step, When
from clauses.design.check import Check, Goal
from clauses.design.member import Member
from clauses.design.results import CheckResult
from clauses.steel.sources import DEFINITION, SAFETY_RULE

LEFT_OUT = "the interconnection of the two channels"

_KEYS = ("s_c", "g_c", "T_s", "F_s", "span", "w_ux")
_IN_COMPRESSION = "the fasteners between the channels in compression"
_IN_BENDING = "the fasteners between the channels in bending"
AT_BEARINGS = "the fasteners between the channels at reactions and point loads"
_WITHOUT_SLIP = DEFINE.default(
    "P_a0",
    math.nan,
    "The check of compression, worked again with s_c = 0. The code is recalled to take the pair's available strength.",
    SAFETY_RULE,
)
_IN_A_COLUMN, _IN_A_BEAM = "F_su/F_s", "T_su/T_s"

_RULES = (
    DEFINE.clause(
        "joined_both.u_ic",
        f"max({_IN_A_COLUMN}, {_IN_A_BEAM})",
        DEFINITION,
        when=When(joined_column=True, joined_beam=True, given=["demand"]),
    ),
    DEFINE.clause("joined_beam.u_ic", _IN_A_BEAM, DEFINITION, when=When(joined_beam=True)),
    DEFINE.clause("joined_column.u_ic", _IN_A_COLUMN, DEFINITION, when=When(joined_column=True)),
)


class Interconnection(Check):
    """The fasteners that make two channels one column, or keep them from twisting apart as a beam.

    It runs only where their conditions are met. Elsewhere the pair is two separate channels, which need none.
    """

    def applies(self, member: Member) -> bool:
        return "built_up" in member.choices

    def goals(self, member: Member) -> list[Goal]:
        return []  # an input that is missing leaves the channels separate

    def usable(self, member: Member) -> set[str]:
        return set(_KEYS) if self.applies(member) else set()

    def settle(self, member: Member) -> None:
        if self.name not in member.running:
            return
        member.consulted.update(_KEYS)
        back_to_back = member.choices["built_up"] == "back-to-back"
        if conditions.has_rules(member):
            if conditions.is_column(member) and conditions.of_column(member).are_met:
                member.choose(joined_column=True)
            if conditions.is_beam(member) and back_to_back and conditions.of_beam(member).are_met:
                member.choose(joined_beam=True)
        if member.choices.get("joined_beam") or not back_to_back:
            member.running.pop("torsion", None)
        if not member.choices.get("joined_column") and not member.choices.get("joined_beam"):
            del member.running[self.name]

    def run(self, member: Member) -> CheckResult:
        calculator = Calculator(member.route({}, ["P_a0"]), member.values, member.memo)
        outcomes: list[LimitCheck] = []
        closing: dict[str, Step] = {}
        if member.choices.get("joined_column"):
            without_slip = conditions.strength_without_slip(member)
            closing["P_a0"] = calculator.steps["P_a0"] = Step(_WITHOUT_SLIP, without_slip, {})
            calculator.values["P_a0"] = without_slip
            outcomes += calculator.check((column.SPACING, column.STRENGTH))
        if member.choices.get("joined_beam"):
            outcomes += calculator.check((beam.SPACING, beam.STRENGTH))
        if calculator.can(self.utilisation):
            calculator.need(self.utilisation)
            closing[self.utilisation] = calculator.steps[self.utilisation]
        return CheckResult(self, calculator, self.name, outcomes, closing, {})

    def not_checked_for(self, member: Member) -> Iterable[str]:
        if conditions.is_column(member) and not member.choices.get("joined_column"):
            yield _IN_COMPRESSION
        if conditions.is_beam(member) and not member.choices.get("joined_beam"):
            yield _IN_BENDING
        elif member.choices.get("joined_beam") and "R_u" not in member.values:
            yield AT_BEARINGS

    def covers_for(self, member: Member) -> Iterable[str]:
        return (LEFT_OUT, left_out.TORSION) if member.choices.get("joined_beam") else (LEFT_OUT,)


INTERCONNECTION = Interconnection(
    name="interconnection",
    title="Interconnection",
    order=90,
    utilisation="u_ic",
    limits=(column.SPACING, column.STRENGTH, beam.SPACING, beam.STRENGTH),
    variables=OF_FASTENERS,
    topics={"Two channels": (*beam.RULES, *_RULES)},
    # The overrides of a check come before those of holes, which would take off one web's hole alone.
    overrides=(*doubling.OVERRIDES, *column.OVERRIDES),
    not_checked=(_IN_COMPRESSION, _IN_BENDING, AT_BEARINGS),
    covers=(LEFT_OUT,),
)
