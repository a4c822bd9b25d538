"""A check: one limit state, from a member's inputs to its utilisation."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import NamedTuple

from clauses.core.calculator import Calculator, decide
from clauses.core.clause import Clause
from clauses.core.limit import Limit, worst
from clauses.core.route import Route
from clauses.core.rule import Choices, Step
from clauses.design.code import Code
from clauses.design.factors import REDUCED, USUAL, FactorKeys, factor_step
from clauses.design.feature import Choice, Feature
from clauses.design.member import Member
from clauses.design.method import Method
from clauses.design.notice import Notice
from clauses.design.results import CheckResult, Stage, governing_mode
from clauses.design.seams import near_seams
from clauses.design.warnings import about_factors, about_limits
from clauses.errors import InputError

__all__ = ["Check", "Choice", "Curve", "Diagram", "Feature", "Goal", "Terms"]


class Curve(NamedTuple):
    """A strength curve to draw: the variables of its result, its slenderness, and the load that it is a share of."""

    result: str
    slenderness: str
    share_of: str | None = None


class Diagram(NamedTuple):
    """An interaction diagram: the variables of two ratios, whose boundary is x**power + y**power = 1."""

    x: str
    y: str
    power: float = 1


class Terms(NamedTuple):
    """The variables of the demands in an interaction's equation, and of the strengths that it divides them by."""

    demands: tuple[str, ...]
    strengths: tuple[str, ...]
    are_nominal: bool = False


class Goal(NamedTuple):
    """A variable that a check will ask for, and the route to it."""

    route: Route
    target: str


@dataclass(frozen=True, eq=False, kw_only=True)
class Check(Feature):
    """A limit state. A member runs each check that applies to it, by rising `order`, and the worst governs.

    `demand`, `nominal`, `available` and `utilisation` name its variables. An interaction of other checks has only the
    last, and is given the factors, available strengths and utilisations of the checks before it. The check that is
    `by_default` runs too for a member with no demand at all. `modes` maps failure modes to their strengths: the first
    that equals the nominal or the available strength governs. `methods` are those that a member may choose among.

    It is refused under a code that lacks one of its `factors`, or that is not among its `codes`, if it names any.

    For the report, `title_alone` heads a document that holds no other check. `elastic` names the buckling values to
    work out first, `curves` holds the strength curves to draw under their titles, and `diagram` is the interaction
    diagram. `compares` names what tables list as its demand and its strength, if those are other variables, such as a
    deflection and its limit. An interaction has `terms` if they are not the demands and strengths of other checks.
    """

    title: str
    title_alone: str = ""
    utilisation: str
    order: int = 50
    demand: str | None = None
    nominal: str | None = None
    available: str | None = None
    by_default: bool = False
    factors: Sequence[FactorKeys] = ()
    codes: Collection[str] = ()
    modes: Mapping[str, str] = field(default_factory=dict)
    methods: Mapping[str, Method] = field(default_factory=dict)
    limits: Sequence[Limit] = ()
    elastic: Sequence[str] = ()
    curves: Mapping[str, Sequence[Curve]] = field(default_factory=dict)
    diagram: Diagram | None = None
    compares: tuple[str, str] | None = None
    terms: Terms | None = None

    def applies(self, member: Member) -> bool:
        """Whether the member runs this check: by default, whether it has the demand."""
        return self.demand in member.values

    def is_held_for(self, code: Code) -> bool:
        """Return whether coldcalc holds this check's rules and factors for the code."""
        if self.codes and code.name not in self.codes:
            return False
        return all(factor.by_rule or factor.under(code) for factor in self.factors)

    def cases(self, member: Member) -> Sequence[Choices]:
        """The choices to work the check under, such as each side in compression. The worst result is kept."""
        return ({},)

    @property
    def results(self) -> tuple[str, ...]:
        """The variables that only the check may find, and that no member may give."""
        return tuple(filter(None, (self.available, self.utilisation)))

    @property
    def listed_figures(self) -> tuple[str | None, str | None]:
        """The variables that tables list as its demand and as its strength."""
        return self.compares or (self.demand, self.available)

    def factor_keys(self, member: Member) -> list[str]:
        """The variables of its factors under the member's code."""
        return [factor.key(member.code) for factor in self.factors]

    def _fixed_factor_keys(self, member: Member) -> list[str]:
        """Return the variables of the factors that the code gives, and that no rule finds."""
        return [factor.key(member.code) for factor in self.factors if not factor.by_rule]

    def goals(self, member: Member) -> list[Goal]:
        """What `run` will ask for, so that missing inputs are found before anything is calculated."""
        earlier = list(takewhile(lambda check: check is not self, member.running.values()))
        chosen = {key: value for check in earlier for key, value in check.cases(member)[0].items()}
        given = [name for check in earlier for name in (*check.factor_keys(member), *check.results)]
        given += self._fixed_factor_keys(member)
        routes = (member.route({**chosen, **case}, given) for case in self.cases(member))
        return [Goal(route, name) for route in routes for name in filter(None, (self.nominal, *self.results))]

    def usable(self, member: Member) -> set[str]:
        """The variables and choices that could bear on this check, whatever is given."""
        limits = (*member.code.edition.limits.get(self.name, ()), *self.limits)
        roots = [self.utilisation, *self.modes.values(), *self.elastic, *(n for one in limits for n in one.inputs)]
        return {name for case in self.cases(member) for name in member.route(case, ()).within_reach(roots)}

    def run(self, member: Member) -> CheckResult:
        """The result of the worst case. Raises `Diverges` where that differs among the members of an array."""
        found, *others = (self._run_case(member, case) for case in self.cases(member))
        for other in others:
            if _is_worse(other, found):
                found = other
        return found

    def _run_case(self, member: Member, case: Choices) -> CheckResult:
        calculator = self._calculator(member, case)
        if self.nominal:
            calculator.need(self.nominal)
        rules = [rule for rule in calculator.route.plan(self.utilisation).rules if isinstance(rule, Clause)]
        own = (*self.limits, *(limit for rule in rules for limit in rule.limits))
        limits = calculator.check(dict.fromkeys((*member.code.edition.limits.get(self.name, ()), *own)))
        closing = dict(self._factors(member, worst(limits) == "broken"))
        _give(calculator, closing)
        result = CheckResult(self, calculator, self.name, limits, closing, closing, case)
        try:
            for name in self.results:
                calculator.need(name)
                closing[name] = calculator.steps[name]
            closing.update({key: calculator.steps[key] for key in self.factor_keys(member) if key in calculator.steps})
        except InputError:
            if not result.barred:
                raise
            return result
        if self.modes:
            modes = [(label, calculator.need(name)) for label, name in self.modes.items() if calculator.can(name)]
            strengths = [calculator.values[name] for name in (self.nominal, self.available) if name]
            result.governs = "given" if self.nominal in member.values else governing_mode(modes, strengths)
        return result

    def _calculator(self, member: Member, case: Choices) -> Calculator:
        """A calculator that holds what the earlier checks found.

        Of two checks that share a factor, the first gives it.
        """
        earlier, own = list(member.results.values()), self._fixed_factor_keys(member)
        steps = {name: step for found in earlier[::-1] for name, step in found.handed_on.items() if name not in own}
        chosen = {key: value for found in earlier for key, value in found.case.items()}
        calculator = Calculator(member.route({**chosen, **case}, [*steps, *own]), member.values, member.memo)
        _give(calculator, steps)
        return calculator

    def _factors(self, member: Member, broken: bool) -> Iterator[tuple[str, Step]]:
        """A step that takes each factor from the code, unless the user has given it."""
        code = member.code
        for keys in self.factors:
            key, factor = keys.key(code), keys.under(code)
            if factor and key not in member.values:
                value, why = (factor.reduced, REDUCED) if broken and factor.reduced else (factor.value, USUAL)
                yield key, factor_step(member.variables[key], value, why, factor.cite or code.edition.source.at())

    def standing_warnings(self, member: Member) -> Iterator[Notice]:
        """The warnings about its factors and limits."""
        yield from about_factors(member, self.factor_keys(member))
        yield from about_limits(member, member.results[self.name])

    def seam_warnings(self, result: CheckResult) -> Iterator[Notice]:
        """The warnings for a member that lies close to a jump in one of its equations."""
        if result.utilisation is not None:
            yield from near_seams(result.calculator, self.nominal or self.utilisation, self.title)

    def stages(self, result: CheckResult) -> Iterator[Stage]:
        """Its working in the order that a checker reads it. A step may come twice: the report shows the first."""
        calculator, named = result.calculator, {"check": self.title}
        elastic = calculator.steps_to(*(name for name in self.elastic if name in calculator.values))
        yield Stage("buckling", Notice("{check}: elastic buckling", named), tuple(elastic), calculator)
        factors = [step for name, step in result.closing.items() if name not in self.results and not step.inputs]
        strength = calculator.steps_to(*filter(None, [self.nominal]))
        closing = calculator.steps_to(*(name for name in self.results if name in result.closing))
        title = Notice("{check}: strength", named) if self.available else Notice(self.title)
        yield Stage("strength", title, (*strength, *factors, *closing), calculator)


def _give(calculator: Calculator, steps: Mapping[str, Step]) -> None:
    """Hands a calculator steps that were taken outside it."""
    calculator.steps.update(steps)
    calculator.values.update({name: step.value for name, step in steps.items()})


def _is_worse(one: CheckResult, other: CheckResult) -> bool:
    if bool(one.barred) != bool(other.barred) or one.utilisation is None or other.utilisation is None:
        return bool(one.barred) and not other.barred
    return decide(one.utilisation > other.utilisation)
