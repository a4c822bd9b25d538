"""Gathers everything that an engineer must know before relying on a result."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np

from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.design.check import Feature
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.warnings import not_checked, titles
from clauses.inputs.member import TWINS, Inputs
from clauses.members.results import Assessment
from clauses.units.unit import read_unit

__all__ = ["OF_WORST_CASE", "about_inputs", "not_checked", "warnings"]

GIVEN_RESULT = "Given by the user in place of a clause's result: {keys}."
_TINY = "The demand is tiny against the strength. Check its unit and its decimal mark."
_DISPLACED = "Given but not used, as other inputs take its place: {keys}."
_IDLE = "Given, but used by none of this member's checks: {keys}."
_BARE_PERCENTAGE = "{name} is given without its %, so it is read as a ratio: 2 is 200%."
_CONVERTED_TWICE = (
    "The formula of {name} converts an angle with pi and 180, but the angle has its unit already. "
    "The result is most likely wrong: leave that factor out."
)
OF_WORST_CASE = (_TINY, _DISPLACED, _IDLE)
"""The warnings that say nothing of a member unless they are those of its worst load case."""

_SLIP = 0.005  # a demand that is read a thousand times too small, as 12.500 kgf may be, lands under this
_AGREEMENT = 0.05
_COMPARED = ("A", "I_x", "I_y", "J", "C_w", "x_0")
_WIDE_BEND = 5
_STRESS = read_unit("MPa").dimension


def warnings(
    found: Assessment, member: Member, features: Sequence[Feature], waiting: Mapping[str, bool]
) -> list[Notice]:
    """All of a member's warnings. One that several checks give alike stands once."""
    unique: dict[object, Notice] = {}
    for one in _warnings(found, member, features, waiting):
        on_arrays = any(isinstance(value, np.ndarray) for value in (one.where, *one.values.values()))
        unique.setdefault(one if on_arrays else str(one), one)
    return list(unique.values())


def _warnings(
    found: Assessment, member: Member, features: Sequence[Feature], waiting: Mapping[str, bool]
) -> Iterator[Notice]:
    results = found.checks.values()
    for result in results:
        yield from result.check.standing_warnings(member)
    yield from not_checked(limit for result in results for one in result.listed for limit in one.limits)
    yield from _beyond_later_limits(found)
    for feature in features:
        yield from feature.warnings(member)
    yield from about_inputs(found.inputs, [calculator for result in results for calculator in result.calculators])
    if (utilisation := found.utilisation) is not None:
        yield from notice((utilisation > 0) & (utilisation < _SLIP), _TINY)
    yield from _overruled(found, waiting)
    yield from _against_the_section(found)
    for result in results:
        yield from result.check.seam_warnings(result)


def _beyond_later_limits(member: Assessment) -> Iterator[Notice]:
    """Where a package of the first release is recomputed: the limits that it lacked, and that fail the member now."""
    inputs = member.inputs
    for result in member.worked[:1] if inputs.library.first_release else ():
        then = result.calculator.route
        choices = {key: value for key, value in then.choices.items() if key != "first_release"}
        calculator = Calculator(inputs.library.route(choices, then.given), inputs.values)
        limits = inputs.code.edition.methods.get(result.method.name, ())
        later = (limit for limit in limits if limit.binding and not limit.when.chosen(then.choices))
        broken = titles(calculator.check(later), "broken")
        template = "This release fails the member, as {code} allows none beyond a limit that was not checked: {limits}."
        yield from notice(bool(broken), template, code=inputs.code.name, limits=broken)


def _overruled(member: Assessment, waiting: Mapping[str, bool]) -> Iterator[Notice]:
    """The inputs that had no effect. Those of a check whose demand is zero need no warning."""
    inputs = member.inputs
    passed_over = tuple(key for result in member.checks.values() for key in result.passed_over)
    for key, others in inputs.set_aside.items():
        yield Notice(
            "{key} takes the place of these keys, which are set aside: {keys}.", {"key": key, "keys": tuple(others)}
        )
    own = [key for key in member.unused if key in inputs.own and key not in passed_over]
    unused = tuple(key for key in own if key not in waiting)
    yield from notice(bool(unused), _DISPLACED, keys=unused)
    idle = tuple(key for key in own if key in waiting and not waiting[key])
    yield from notice(bool(idle), _IDLE, keys=idle)
    if passed_over:
        values = {"method": member.design.method.title, "keys": passed_over}
        yield Notice("{method} makes no use of these inputs: {keys}.", values)


def _against_the_section(member: Assessment) -> Iterator[Notice]:
    """The given values that may not belong to the member's section."""
    inputs, section = member.inputs, member.section
    if section is None:
        return
    for name in _COMPARED:
        if name in inputs.values:
            with np.errstate(all="ignore"):
                apart = np.abs(np.divide(abs(inputs.values[name]), abs(section.need(name))) - 1)
            template = "The given {key} differs by {apart:.0%} from that of the given sizes."
            yield from notice(apart > _AGREEMENT, template, key=name, apart=apart)
    inherited = tuple(
        name
        for name, value in inputs.values.items()
        if inputs.library.variables[name].mode
        and name in inputs.raw
        and name not in inputs.own
        and np.all(value != np.inf)
    )
    yield from notice(
        bool(inherited) and not inputs.own.isdisjoint(("section", "points", "b_w", "b_f", "b_s", "t")),
        "The member has a section of its own, but takes these from the defaults: {keys}.",
        keys=inherited,
    )
    warps = any("C_w" in result.calculator.steps for result in member.checks.values())
    yield from notice(
        warps and inputs.choices.get("warping") != "round" and inputs.values["r_i"] > _WIDE_BEND * inputs.values["t"],
        "C_w is that of sharp corners, as in published tables. With bends this wide the true value is lower: "
        "give C_w if twist governs.",
    )


def about_inputs(inputs: Inputs, calculators: Sequence[Calculator]) -> Iterator[Notice]:
    """The warnings that hold for a single calculation as for a check."""
    variables, features = inputs.library.variables, inputs.library.features
    for name, value in inputs.values.items():
        if (mode := variables[name].mode) and (name not in TWINS or variables[name].unit.dimension != _STRESS):
            yield from notice(value == np.inf, "The user has excluded {mode} buckling.", mode=mode)
    usual = {name for feature in features for name in feature.usually_given}
    replaced = tuple(
        name
        for name in inputs.values
        if name not in usual
        and not variables[name].mode
        and any(isinstance(calculator.route.rule_for(name), Clause) for calculator in calculators)
    )
    yield from notice(bool(replaced), GIVEN_RESULT, keys=replaced)
    steps = list(dict.fromkeys(step for calculator in calculators for step in calculator.steps.values()))
    for name in dict.fromkeys((*inputs.values, *(step.rule.variable.name for step in steps))):
        if cause := variables[name].caution:
            yield Notice("In the clause file, for {name}: {cause}", {"name": name, "cause": cause})
    yield from _bare_percentages(inputs)
    for rule in dict.fromkeys(step.rule for step in steps):
        if isinstance(rule, Clause) and _converts_an_angle_twice(rule):
            yield Notice(_CONVERTED_TWICE, {"name": rule.variable.name})
    for feature in features:
        yield from feature.step_warnings(steps)


def _bare_percentages(inputs: Inputs) -> Iterator[Notice]:
    """For a variable that Python declares in %, a bare 2 is 200%. A clause file has a warning of its own."""
    for name, raw in inputs.raw.items():
        variable = inputs.library.variables.get(name)
        if variable and variable.unit.text == "%" and not (variable.unit.implied or variable.caution):
            is_bare = "%" not in raw if isinstance(raw, str) else isinstance(raw, int | float | list | np.ndarray)
            yield from notice(is_bare, _BARE_PERCENTAGE, name=name)


@lru_cache(maxsize=1024)
def _converts_an_angle_twice(clause: Clause) -> bool:
    """180/pi is right where the result is a plain number, which is then the angle's degrees."""
    factors = {factor for part in clause.expressions for factor in part.converted_by_hand}
    return "pi/180" in factors or bool(factors and clause.variable.unit.dimension.angle)
