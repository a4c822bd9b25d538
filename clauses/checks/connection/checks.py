"""The three checks of a connection: shear in the plane of its sheets, tension along its screws, and both."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from clauses.checks.connection import factors, pattern, strength
from clauses.checks.connection.define import ASD, CODES, LRFD
from clauses.checks.connection.variables import SHEETS
from clauses.core.calculator import Calculator, decide
from clauses.core.rule import Choices
from clauses.design.check import Check, Goal
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.results import CheckResult, Stage
from clauses.design.warnings import about_factors, titles
from clauses.steel.sources import AISI_2016

AFTER_SUPPLEMENT = 0.85
"""The share of the pull-out strength that Supplement 3 to AISI S100-16 leaves at 18 mil."""

_PATTERN = ("n_fast", "n_eff")


@dataclass(frozen=True, eq=False, kw_only=True)
class ConnectionCheck(Check):
    """A check whose available strength is the least of those of its `modes`."""

    def standing_warnings(self, member: Member) -> Iterator[Notice]:
        yield from about_factors(member, self.factor_keys(member))
        too_close = titles(member.results[self.name].barred, "broken")
        yield from notice(
            bool(too_close),
            "The connection fails whatever its load, as its fasteners break these limits: {limits}.",
            limits=too_close,
        )

    def seam_warnings(self, result: CheckResult) -> Iterator[Notice]:
        """Yield the warnings of nearby jumps, but for those in the diameter: a 1/2 in bolt is exactly that."""
        return (one for one in super().seam_warnings(result) if one.values.get("variable") != "d_f")

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        """Yield a stage for each limit state, and one for the least of them."""
        calculator = result.calculator
        if result.utilisation is None:
            return
        counts = [name for name in _PATTERN if name in calculator.steps]
        yield Stage("section", Notice("Pattern of the fasteners"), tuple(calculator.steps_to(*counts)), calculator)
        for mode, name in self.modes.items():
            if name in calculator.steps:
                title = Notice("{check}: {mode}", {"check": self.title, "mode": mode})
                yield Stage("strength", title, tuple(calculator.steps_to(name)), calculator)
        title = Notice("{check}: strength", {"check": self.title})
        yield Stage("strength", title, tuple(calculator.steps_to(*self.results)), calculator)

    def run(self, member: Member) -> CheckResult:
        """Return the result. Its mode is one of those that the available strength was the least of."""
        counted = {rule.variable.name for rule in member.route({}, ()).plan(self.utilisation).rules}
        modes = {mode: name for mode, name in self.modes.items() if name in counted}
        result = Check.run(replace(self, modes=modes), member)
        result.check = self
        return result


class InTension(ConnectionCheck):
    """The check of screws in tension."""

    def warnings(self, member: Member) -> Iterator[Notice]:
        values = member.results[self.name].calculator.values
        if member.code.edition.source is AISI_2016 and "T_a_out" in values:
            yield from notice(
                values["T_u"] > AFTER_SUPPLEMENT * values["T_a_out"],
                "Pull-out is used beyond 0.85. Supplement 3 to AISI S100-16, which coldcalc does not hold, lowers its "
                "strength in thin sheet, by 15% at 18 mil, and changes most factors.",
            )


class ShearWithTension(Check):
    """AISI's three equations where all hold, and otherwise a straight line.

    Only the equation with pull-out can be above that line, so it is kept wherever it holds.
    """

    def applies(self, member: Member) -> bool:
        return "V_u" in member.values and "T_u" in member.values

    def _ranges(self, member: Member) -> tuple[str, ...]:
        return strength.RANGES if member.code.name in (LRFD, ASD) else ()

    def goals(self, member: Member) -> list[Goal]:
        return [Goal(member.route({}, ()), name) for name in self._ranges(member)]

    def usable(self, member: Member) -> set[str]:
        return member.route({"in_ranges": True}, ()).within_reach([self.utilisation, *self._ranges(member)])

    def cases(self, member: Member) -> Sequence[Choices]:
        calculator, ranges = Calculator(member.route({}, ()), member.values, member.memo), self._ranges(member)
        held = [name for name in ranges if calculator.can(name) and decide(calculator.need(name) == 1)]
        return ({"in_ranges": len(held) == len(strength.RANGES), "out_in_range": "in_range_out" in held},)

    def run(self, member: Member) -> CheckResult:
        result = super().run(member)
        result.calculator.steps_to(*self._ranges(member))
        result.case = {}  # the working shows which equations hold, so it names no case
        return result

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        calculator = result.calculator
        if result.utilisation is not None:
            ranges = [name for name in strength.RANGES if name in calculator.steps]
            yield Stage("strength", Notice(self.title), tuple(calculator.steps_to(*ranges, "u_cvt")), calculator)


_RUPTURES = {"tear": "tear-out of sheet {}", "block": "block shear of sheet {}", "net": "net section of sheet {}"}

SHEAR = ConnectionCheck(
    name="connection",
    title="Connection in shear",
    subject="connection",
    order=110,
    codes=CODES,
    demand="V_u",
    available="V_ac",
    utilisation="u_cv",
    factors=(factors.SCREW, factors.BEARING, factors.STRETCH, factors.BOLT, factors.RUPTURE),
    modes={
        "tilting and bearing": "V_a_sheets",
        "shear of the screws": "V_a_screws",
        "bearing at the bolts": "V_a_bearing",
        "stretch of the holes": "V_a_stretch",
        "shear of the bolts": "V_a_bolts",
        **{mode.format(i): f"V_a_{state}{i}" for i in SHEETS for state, mode in _RUPTURES.items()},
    },
    limits=pattern.LIMITS,
    covers=("connections",),
)

TENSION = InTension(
    name="connection-tension",
    title="Connection in tension",
    subject="connection",
    order=120,
    codes=CODES,
    demand="T_u",
    available="T_ac",
    utilisation="u_ct",
    factors=(factors.SCREW,),
    modes={"pull-out": "T_a_out", "pull-over": "T_a_over", "tension of the screws": "T_a_screws"},
    limits=pattern.LIMITS,
)

COMBINED = ShearWithTension(
    name="connection-combined",
    title="Connection in shear with tension",
    subject="connection",
    order=130,
    codes=CODES,
    utilisation="u_cvt",
    factors=(factors.PULL_OVER, factors.PULL_OUT),
)
