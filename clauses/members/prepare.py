"""Chooses a member's checks, and tests that its inputs suit them before anything is calculated."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from clauses.codes import CODES
from clauses.core.calculator import decide
from clauses.design.check import Check, Feature, Goal
from clauses.design.member import Member
from clauses.design.method import Method
from clauses.errors import InputError, Problem
from clauses.inputs import choices, validation
from clauses.inputs.keys import is_nothing, out_of_scope
from clauses.inputs.member import Inputs

ROUND_OFF = 1e-3
"""A demand below this, in N or N·mm, is the round-off of an analysis program, and is zero."""


class Prepared(NamedTuple):
    """A member that is ready to run.

    `features` are all that apply to it, its checks first, and `goals` what these will ask for. `waiting` holds the
    given keys that only a check which does not run could use, each with whether that check's demand is given as zero.
    """

    member: Member
    features: list[Feature]
    goals: list[Goal]
    waiting: dict[str, bool]


def prepare(inputs: Inputs) -> Prepared:
    """The member, ready to run.

    Raises `InputError` if an input that its checks need is missing, or one is of no use.
    """
    library = inputs.library
    if inputs.is_loaded:
        raise InputError("loads are not taken here. Give the demands that they cause.", "span")
    if "code" not in inputs.raw:
        inputs.problems.append(Problem(f"missing. Name one of: {', '.join(CODES)}.", "code"))
    decisive = {*choices.KEYS, *library.further_demands} - {"code"}
    if any(problem.field in decisive for problem in inputs.problems):
        inputs.raise_problems()
    member = _with_checks(inputs)
    others = (feature for feature in library.features if not isinstance(feature, Check) and feature.applies(member))
    features = [*member.running.values(), *others]
    if found := list(_refused(member.running.values(), member)) or [
        problem for one in features for problem in one.problems(member)
    ]:
        raise InputError(inputs.problems + found)
    waiting: dict[str, bool] = {}
    found = list(_spare_keys(inputs, member, waiting))
    goals = [goal for check in member.running.values() for goal in check.goals(member)]
    for route, target in goals:
        found += validation.missing(route, library, [target])
    inputs.problems += {problem.field: problem for problem in validation.without_section(inputs, found)}.values()
    inputs.raise_problems()
    return Prepared(member, features, goals, waiting)


def refusals(inputs: Inputs, target: str, method: Method | None) -> list[Problem]:
    """Why a calculation of one variable is refused: what a check refuses, if the variable is one of its strengths."""
    library, member = inputs.library, inputs.member()
    if method:
        member.choices = {**member.choices, "methods": (method.name,)}
    checks = [check for check in library.checks if target in (check.nominal, *check.modes.values())]
    member.sought = [check.demand for check in checks]
    others = [feature for feature in library.features if not isinstance(feature, Check) and feature.applies(member)]
    return list(_refused(checks, member)) or [problem for one in (*checks, *others) for problem in one.problems(member)]


def _with_checks(inputs: Inputs) -> Member:
    """The member with each check that it has a demand for, or else with the default one."""
    library = inputs.library
    for key in library.further_demands:
        if key in inputs.values and decide(abs(inputs.values[key]) < ROUND_OFF):
            del inputs.values[key]
    loaded = any(key in inputs.values for key in library.further_demands)
    for key in (check.demand for check in library.checks if check.by_default and check.demand and loaded):
        if key in inputs.values and decide(inputs.values[key] < ROUND_OFF):  # a beam or a tie is no column
            del inputs.values[key]
    member = inputs.member()
    unread = {problem.field for problem in inputs.problems}
    for check in library.checks:
        if check.applies(member) or (check.by_default and (not loaded or check.demand in unread)):
            member.running[check.name] = check
    return member


def _refused(checks: Iterable[Check], member: Member) -> Iterator[Problem]:
    """A problem for each check that the member's code has no rules or no factor for."""
    for check in checks:
        if not check.is_held_for(member.code):
            able = [name for name, code in CODES.items() if check.is_held_for(code)]
            cause = f"{check.title} is not checked to {member.code.name}: coldcalc does not hold its rules for that."
            yield Problem(f"{cause} It does for: {', '.join(able)}." if able else cause, check.demand)


def _spare_keys(inputs: Inputs, member: Member, waiting: dict[str, bool]) -> Iterator[Problem]:
    """Refuses the member's own keys that none of its checks could use, and drops such keys of the defaults."""
    library, code = inputs.library, member.code
    results = {name for check in library.checks for name in check.results}
    factors = {key: one for c in library.checks for one in c.factors for key in (one.resistance, one.safety)}
    wrong_factors = {key for key, factor in factors.items() if key != factor.key(code)}

    def usable_by(checks: Iterable[Check]) -> set[str]:
        return {key for check in checks for key in check.usable(member)} - results - wrong_factors

    usable = usable_by(member.running.values())
    spare = [key for key in validation.optional_keys(inputs) if key not in usable]
    resting = [check for check in library.checks if check.name not in member.running] if spare else []
    unloaded = [check for check in resting if check.demand in inputs.raw]
    at_zero = usable_by([*unloaded, *(check for check in resting if unloaded and check.demand is None)])
    by_default = usable_by(check for check in resting if check.by_default)
    if inputs.is_row and not at_zero.issuperset(spare):  # a table has columns, such as f_u, that only some rows need
        at_zero |= {key for key in usable_by(resting) if key in library.further_keys and not _like_a_load(inputs, key)}
    for key in spare:
        if key in results:
            yield Problem("is a result of the check, and cannot be given.", key)
        elif key in at_zero or (key in by_default and key in inputs.own):
            waiting[key] = key in at_zero
        elif key in library.further_keys and out_of_scope(key) and is_nothing(inputs.raw.get(key)):
            _drop(inputs, key)
        elif key in inputs.own and key in wrong_factors:
            yield Problem(f"{code.name} has no such factor. Give {factors[key].key(code)}.", key)
        elif problem := _without_demand(inputs, resting, key):
            yield problem
        elif key in inputs.own:
            yield validation.cannot_use(inputs, key)
        else:
            _drop(inputs, key)


def _like_a_load(inputs: Inputs, key: str) -> bool:
    """Whether a key is a force or a moment."""
    variable = inputs.library.variables.get(key)
    return variable is not None and variable.unit.dimension.force == 1 and variable.unit.dimension.length in (0, 1)


def _without_demand(inputs: Inputs, resting: list[Check], key: str) -> Problem | None:
    """The problem, if any, with a key of a check that does not run. A possible load is refused even as a default."""
    library = inputs.library
    if key not in library.further_keys or key not in library.variables:
        return None
    variable, member = library.variables[key], inputs.member()
    like_a_load = _like_a_load(inputs, key)
    demands = [check.demand for check in resting if check.demand and key in check.usable(member)]
    if not like_a_load and not (demands and key in inputs.own):
        return None
    cause = f"is no load but an input of a check ({variable.meaning})" if like_a_load else "is an input of a check"
    cause += f" that needs {' or '.join(demands)}, which this member lacks." if demands else " that does not run here."
    loads = ", ".join(check.demand for check in library.checks if check.demand)
    return Problem(f"{cause} The loads are: {loads}." if like_a_load else cause, key)


def _drop(inputs: Inputs, key: str) -> None:
    inputs.values.pop(key, None)
    inputs.raw.pop(key, None)
