"""The warnings about factors and limits that every check gives."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from clauses.core.limit import LimitCheck
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.results import CheckResult

GIVEN_FACTOR = "The user's {key} replaces the factor of {code}."


def titles(checks: Iterable[LimitCheck], status: str) -> tuple[str, ...]:
    """The titles of the limits that have this status, each once."""
    return tuple(dict.fromkeys(check.limit.title for check in checks if check.status == status))


def about_factors(member: Member, keys: Iterable[str]) -> Iterator[Notice]:
    """A warning for each of these factors that the user has given."""
    for key in keys:
        yield from notice(key in member.values, GIVEN_FACTOR, key=key, code=member.code.name)


def about_limits(member: Member, result: CheckResult) -> Iterator[Notice]:
    """What the broken limits of a check mean for the member."""
    code, check = member.code, result.check
    barred = titles(result.barred, "broken")
    template = "The member fails whatever its load, as {code} allows none beyond this limit: {limits}."
    on_load = titles((one for one in result.barred if "demand" in one.limit.inputs), "broken")
    others = tuple(title for title in barred if title not in on_load)
    yield from notice(bool(others), template, code=code.name, limits=others)
    yield from notice(bool(on_load), "The member fails, as its load breaks this limit: {limits}.", limits=on_load)
    if broken := tuple(title for title in titles(result.limits, "broken") if title not in barred):
        from_code = [keys.under(code) for keys in check.factors if keys.key(code) in result.closing]
        if any(factor and factor.reduced for factor in from_code):
            yield Notice("The reduced factor applies, as these limits are broken: {limits}.", {"limits": broken})
        else:
            yield Notice("These limits are broken, and the factor is not reduced: {limits}.", {"limits": broken})


def not_checked(checks: Iterable[LimitCheck]) -> Iterator[Notice]:
    """One warning for all the limits that could not be checked."""
    found = titles(checks, "not-checked")
    yield from notice(bool(found), "These limits are not checked, so check them yourself: {limits}.", limits=found)
