"""Runs a member's checks.

The same code checks one member on floats and many on arrays. Where members of an array would go different ways it
raises `Diverges`, and where some are wrong, `RowError`: the caller splits the array and asks again.
"""

from __future__ import annotations

from clauses.core.calculator import Calculator
from clauses.design.check import Check
from clauses.design.member import Member
from clauses.design.usage import unused, used_by
from clauses.inputs import validation
from clauses.inputs.member import Inputs
from clauses.members import coverage
from clauses.members.answers import answered
from clauses.members.lightest import take_lightest
from clauses.members.loaded.design import design
from clauses.members.own_names import with_built_in_names
from clauses.members.prepare import prepare
from clauses.members.readings import Readings
from clauses.members.results import Assessment
from clauses.members.warnings import warnings
from clauses.steel.analyses import PROPERTIES


def assess(name: str, inputs: Inputs) -> Assessment:
    """The checked member. Raises `InputError` with everything that is wrong with the inputs."""
    with_section = with_built_in_names(_with_warnings)
    member = take_lightest(name, inputs, with_section) if inputs.candidates else with_section(name, inputs)
    member.notices = answered(member)
    return member


def _with_warnings(name: str, inputs: Inputs) -> Assessment:
    if inputs.is_loaded:
        return design(name, inputs, _as_read, _with_warnings)
    member = _as_read(inputs, name, warn=True)
    member.notices += Readings(member, _as_read).notices()
    return member


@with_built_in_names
def assess_as_read(name: str, inputs: Inputs) -> Assessment:
    """As `assess`, with no other reading of the inputs tried: for a load that was found to use up the strength."""
    if inputs.is_loaded:
        return design(name, inputs, _as_read, assess_as_read)
    return _as_read(inputs, name, warn=True)


def _as_read(inputs: Inputs, name: str = "", warn: bool = False) -> Assessment:
    member, features, goals, waiting = prepare(inputs)
    section = _section(inputs, member)
    validation.check_together(inputs, Calculator(goals[0].route, inputs.values, member.memo))
    for feature in inputs.library.features:
        feature.settle(member)
    features = [feature for feature in features if not isinstance(feature, Check) or feature.name in member.running]
    used = {goal.target for goal in goals} | member.consulted
    for check in member.running.values():
        result = member.results[check.name] = check.run(member)
        used |= {check.demand or "", *check.factor_keys(member), *used_by((), result.all_limits)}
    found = Assessment(
        name,
        inputs,
        member.results,
        section,
        unused=unused(inputs.values, used | used_by(member.memo.values())),
        features=tuple(feature.name for feature in features if feature.name not in member.running),
        not_checked=coverage.not_checked(member, features, inputs.library.subject),
        checked_elsewhere=coverage.checked_elsewhere(member),
    )
    found.notices = list(warnings(found, member, features, waiting)) if warn else []
    return found


def _section(inputs: Inputs, member: Member) -> Calculator | None:
    """Builds the outline wherever its sizes are given, even if its properties are given too, so that it is checked."""
    if "shape" not in inputs.choices:
        return None
    sizes = {name: value for name, value in inputs.values.items() if name not in PROPERTIES}
    calculator = Calculator(inputs.route(without=PROPERTIES), sizes, member.memo)
    if not calculator.can("A"):
        return None
    calculator.need("A")
    return calculator
