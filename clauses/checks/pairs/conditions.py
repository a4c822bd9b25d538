"""Whether the fasteners of a pair meet the conditions for acting as one, in a column and in a beam."""

from __future__ import annotations

from dataclasses import dataclass, replace

from clauses.checks.pairs import beam, column
from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator
from clauses.core.limit import LimitCheck
from clauses.design.member import Member
from clauses.design.warnings import titles

_WITHOUT_RULES = "AS/NZS 4600:2018"


@dataclass(frozen=True)
class Conditions:
    """The keys that a pair's conditions need and that are `missing`, or else the `outcomes` of those conditions."""

    missing: tuple[str, ...] = ()
    outcomes: tuple[LimitCheck, ...] = ()

    @property
    def broken(self) -> tuple[str, ...]:
        """The titles of the conditions that are not met."""
        return (*titles(self.outcomes, "broken"), *titles(self.outcomes, "not-checked"))

    @property
    def are_met(self) -> bool:
        return not self.missing and not self.broken


def has_rules(member: Member) -> bool:
    """Return whether coldcalc holds rules for joined channels under the member's code."""
    return member.code.name != _WITHOUT_RULES


def is_column(member: Member) -> bool:
    """Return whether the pair is compressed, with a global buckling load that is left to be worked out."""
    return "compression" in member.running and member.values.keys().isdisjoint(("P_G", "f_G", "P_nG", "P_nDSM"))


def is_beam(member: Member) -> bool:
    """Return whether the pair carries load along its webs."""
    return not member.values.keys().isdisjoint(("M_ux", "V_u", "R_u"))


def strength_without_slip(member: Member) -> Value:
    """Return the available compression of the joined pair if its fasteners did not slip.

    They are measured against it. It is never less than the true strength and does not depend on their spacing, so
    closer fasteners cannot break the condition.
    """
    rigid = replace(member, values={**member.values, "s_c": 0.0}, results={}, memo=dict(member.memo))
    rigid.choose(joined_column=True)
    return member.running["compression"].run(rigid).available


def of_column(member: Member) -> Conditions:
    """Return the conditions for the two channels to be one column."""
    missing = [key for key in ("s_c", "F_s") if key not in member.values]
    if not member.choices.get("end_fasteners"):
        missing.append("end_fasteners")
    if missing:
        return Conditions(missing=tuple(missing))
    values = {**member.values, "P_a0": strength_without_slip(member)}
    calculator = Calculator(member.route({}, ["P_a0"]), values, member.memo)
    return Conditions(outcomes=tuple(calculator.check((column.SPACING, column.STRENGTH))))


def of_beam(member: Member) -> Conditions:
    """Return the conditions for a beam of two channels back to back."""
    missing = [key for key in ("s_c", "g_c", "T_s", "span") if key not in member.values]
    if member.values.keys().isdisjoint(("w_ux", "R_u")):
        missing.append("w_ux")
    if missing:
        return Conditions(missing=tuple(missing))
    calculator = Calculator(member.route({}, ()), member.values, member.memo)
    return Conditions(outcomes=tuple(calculator.check((beam.SPACING, beam.STRENGTH))))
