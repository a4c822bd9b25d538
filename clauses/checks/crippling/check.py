"""The check of a web under a reaction or a point load."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cmp_to_key

from clauses.checks.bending import left_out
from clauses.checks.crippling import refusals, rows, supports, variables, warnings, web
from clauses.checks.crippling.selection import Bearing, NotCovered, Way
from clauses.core.calculator import Calculator, decide
from clauses.core.route import Route
from clauses.core.rule import Choices
from clauses.design.check import Check, Goal
from clauses.design.member import Member
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, Stage
from clauses.errors import InputError, Problem

OTHER_BEARINGS = "other bearings than the one that is given"

_READING_ORDER = (
    *("case_w", "k_web", "N_be", "C_web", "C_R", "C_N", "C_h", "k_bend", "P_nw1"),
    *("alpha_o", "C_web_i", "C_R_i", "C_N_i", "C_h_i", "P_nwi", "R_c", "P_nw", "P_aw"),
    *("P_nt", "P_at", "P_ns", "P_as", "R_a", "u_w"),
)


def _groups_of_ways(bearing: Bearing) -> list[list[Way]]:
    """Return the ways without a stiffener and those with it, as far as there are any. Raises `NotCovered`."""
    if "stiffener" not in bearing.choices:
        return [bearing.unstiffened_ways()]
    groups = [bearing.stiffened_ways()]
    with suppress(NotCovered):
        groups.append(bearing.unstiffened_ways())
    return groups


def _choose(member: Member, groups: Sequence[Sequence[Way]]) -> Way:
    """Return the weakest way of the strongest group. Where an input is missing, it is the first way."""
    ways = [way for group in groups for way in group]
    if len(ways) == 1:
        return ways[0]
    calculators = {way: Calculator(member.route(way.choices, ()), member.values, member.memo) for way in ways}
    if not all(calculator.can("R_a") for calculator in calculators.values()):
        return ways[0]

    def compare(way: Way, other: Way) -> int:
        strength, other_strength = calculators[way].need("R_a"), calculators[other].need("R_a")
        return -1 if decide(strength < other_strength) else int(decide(strength > other_strength))

    by_strength = cmp_to_key(compare)
    return max((min(group, key=by_strength) for group in groups), key=by_strength)


def chosen_way(member: Member) -> Way:
    """Return the way that counts: the weakest of those that may hold, with or without a stiffener as is stronger."""
    return _choose(member, _groups_of_ways(Bearing(member)))


def _rests_on_a_way(route: Route, target: str) -> bool:
    """Return whether a variable on the route to `target` has a rule that a `Way` selects."""
    plan = route.plan(target)
    names = [*(rule.variable.name for rule in plan.rules), *(chain[-1] for chain in plan.gaps)]
    rules = [rule for name in names for rule in route.rules.get(name, ())]
    return any(key.startswith("bearing_") for rule in rules for key in rule.when.choices)


class Crippling(Check):
    """Web crippling, with the track or the stiffener that the web bears with."""

    def problems(self, member: Member) -> Iterator[Problem]:
        problems = list(refusals.about_description(member))
        bearing = Bearing(member)
        if not problems and bearing.is_described:
            problems = [*refusals.about_track(bearing), *refusals.about_stiffener(bearing)]
            try:
                _groups_of_ways(bearing)
            except NotCovered as refusal:
                problems += refusal.problems
        yield from problems

    def cases(self, member: Member) -> Sequence[Choices]:
        return [chosen_way(member).choices if Bearing(member).is_described else {}]

    def choices_for(self, member: Member, target: str) -> Choices:
        if target not in self.keys or not _rests_on_a_way(member.route({}, ()), target):
            return {}
        if not self.is_held_for(member.code):
            raise InputError(f"coldcalc does not hold the rules of {member.code.name} for web crippling.", "code")
        problems = list(self.problems(member))
        if problems:
            raise InputError(problems)
        if target not in ("P_wc", "P_ns", "P_as"):
            return chosen_way(member).choices
        if "stiffener" not in member.choices:
            raise InputError("missing. Give the stiffener's section.", "stiffener")
        return _choose(member, [Bearing(member).stiffened_ways()]).choices

    def goals(self, member: Member) -> list[Goal]:
        return super().goals(member) if Bearing(member).is_described else []

    def usable(self, member: Member) -> set[str]:
        unusable = set[str]()
        if "track" not in member.choices:
            unusable |= variables.TRACK_KEYS
        if "stiffener" not in member.choices:
            unusable |= variables.STIFFENER_KEYS
        of_section = member.route({}, ()).within_reach(("h_w", "h_o", "r_i", "f_y", "A", "d_h", "L_h", "s_h"))
        return {*(self.keys - unusable), *of_section, "M_w"}

    def run(self, member: Member) -> CheckResult:
        # The choices of a way are no case for the report to name: each coefficient cites its row.
        return replace(super().run(member), case={})

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        calculator = result.calculator
        steps = calculator.steps_to(*(name for name in _READING_ORDER if name in calculator.steps))
        title = Notice("{check}: strength", {"check": self.title})
        if not {"fastened", "track"} & calculator.route.choices.keys():
            title = Notice("Web crippling: strength, whether or not the flange is fastened")
        yield Stage("strength", title, tuple(steps), calculator)

    def warnings(self, member: Member) -> Iterator[Notice]:
        bearing, way = Bearing(member), chosen_way(member)
        yield from warnings.about_web(bearing, way)
        yield from warnings.about_support(bearing, way)


CRIPPLING = Crippling(
    name="crippling",
    title="Web crippling",
    order=70,
    demand="R_u",
    available="R_a",
    utilisation="u_w",
    codes=rows.CODES,
    factors=(variables.WEB_FACTOR, variables.TRACK_FACTOR, variables.STIFFENER_FACTOR),
    modes={"web": "P_aw", "track": "P_at", "bearing stiffener": "P_as"},
    variables=variables.OF_CRIPPLING,
    choices=variables.CHOICES,
    topics={
        "Web crippling": (*web.RULES, *rows.RULES, *supports.CLOSING_RULES),
        "Tracks and bearing stiffeners": (*supports.TRACK_RULES, *supports.STIFFENER_RULES),
    },
    covers=(left_out.CRIPPLING,),
    not_checked=(OTHER_BEARINGS, "the support under the bearing"),
)
