"""Checks one connection, and finds its least number of fasteners where that is asked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial

from clauses.checks.connection.screws import INCH
from clauses.checks.connection.variables import MOST_IN_A_LINE
from clauses.connections import links
from clauses.connections.cover import cover
from clauses.connections.inputs import DEMANDS, LINKS, Keys, read_connection
from clauses.core.arithmetic import TIE
from clauses.core.expression import has_arrays
from clauses.design.notice import Notice, notice
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from clauses.library import Library
from clauses.members.answers import UNASKED, answered
from clauses.members.assess import assess, assess_as_read
from clauses.members.prepare import ROUND_OFF
from clauses.members.results import Assessment
from clauses.members.warnings import OF_WORST_CASE
from clauses.units.reader import UNKNOWN_STYLE, NumberStyle

LEAST = "least"
_COUNTS = ("n_along", "n_across")
_THINNEST_WASHER = 0.050 * INCH
_OFTEN_SPARE = ("f_y1", "f_y2")
"""Keys that it is natural to give, though only some limit states use them."""

_OF_A_CONNECTION = (
    Notice(
        "Check the unit of {key}. In {typed}, as given, the utilisation is {as_read:.2f}. If {meant} was meant, the "
        "connection fails, at {other:.2f}."
    ),
    Notice(
        "The pass rests on the given {keys}: the utilisation is {as_read:.2f}, but with the computed values the "
        "connection fails, at {other:.2f}."
    ),
)


@dataclass(frozen=True)
class Connection:
    """A connection as it was typed: its `own` keys, and the `defaults` and `overrides` of its job."""

    name: str
    library: Library
    own: Keys
    defaults: Keys = field(default_factory=dict)
    overrides: Keys = field(default_factory=dict)
    style: NumberStyle = UNKNOWN_STYLE

    @property
    def typed(self) -> Keys:
        """All its keys, each as the source of highest priority gives it."""
        return {**self.defaults, **self.own, **self.overrides}


def assess_connection(connection: Connection, members: Mapping[str, Assessment]) -> Assessment:
    """Return the checked connection, and take it off the list of what its member leaves unchecked.

    `members` are those that it may take values from, by name. Raises `InputError` with all that is wrong.
    """
    try:
        taken = links.take(connection.own, connection.typed, members)
        checked = _assess_taken(connection, taken)
        checked.notices += cover(checked, taken)
    except InputError as error:
        raise InputError(
            replace(problem, member=connection.name, subject="connection") for problem in error.problems
        ) from None
    if taken.member and taken.support:
        place = {"number": taken.support, "name": taken.member.name}
        checked.remarks.append(Notice("It stands at support {number} of member {name}.", place))
    checked.notices = [one for one in checked.notices if one.template != UNASKED]
    checked.notices = answered(checked)
    return checked


def _assess_taken(connection: Connection, taken: links.Taken) -> Assessment:
    own = {**taken.values, **{key: value for key, value in connection.own.items() if key not in LINKS}}

    def run(check: Callable[[str, Inputs], Assessment], counts: Mapping[str, int]) -> Assessment:
        overrides = {**connection.overrides, **counts}
        inputs = read_connection(connection.library, own, connection.defaults, overrides, connection.style)
        set_aside = _tidy(inputs)
        checked = check(connection.name, inputs)
        checked.notices = [*map(_reworded, _without_unused(checked)), *_about_unused(checked, set_aside, taken)]
        for key in inputs.raw.keys() & taken.origins.keys() - connection.overrides.keys():
            inputs.raw[key] = taken.origins[key]
        return checked

    typed = connection.typed
    sought = [key for key in _COUNTS if str(typed.get(key)).strip().lower() == LEAST]
    if not sought:
        return run(assess, {})
    if len(sought) > 1:
        raise InputError(f'only one of n_along and n_across can be "{LEAST}".', "n_across")
    as_typed = read_connection(connection.library, own, connection.defaults, connection.overrides, connection.style)
    count, how = _least(sought[0], partial(run, assess_as_read), first=_fewest(as_typed))
    checked = run(assess, {sought[0]: count})
    checked.inputs.raw[sought[0]] = LEAST
    if checked.status == "pass":
        checked.remarks.append(how)
    else:
        checked.notices.insert(0, how)
    return checked


def _fewest(inputs: Inputs) -> int:
    """Return the count to start from: one fastener alone carries no eccentric shear."""
    is_one_line = all(inputs.values.get(key, 1) == 1 for key in _COUNTS)
    return 2 if is_one_line and inputs.values.get("arm") else 1


def _least(key: str, run: Callable[[Mapping[str, int]], Assessment], first: int) -> tuple[int, Notice]:
    """Return the least count that passes, or else the one that comes nearest, and a notice that says which.

    Each count is tried in turn, as one more fastener can weaken a net section.
    """
    tried: dict[int, float] = {}
    for count in range(first, MOST_IN_A_LINE + 1):
        fields = {"key": key, "count": count}
        try:
            trial = run({key: count})
        except InputError as error:
            if not tried or any(problem.cause.startswith("missing") for problem in error.problems):
                raise
            break  # so many do not fit on a sheet
        if trial.barred or trial.utilisation is None:  # more fasteners are no further from an edge or each other
            return count, Notice("No value of {key} passes: from {count} on, the fasteners break a limit.", fields)
        if trial.status == "pass" and not tried:
            return count, Notice("{key} = {count} is the least that passes.", fields)
        if trial.status == "pass":
            text = "{key} = {count} is the least that passes: with one fewer the utilisation is {ratio:.3f}."
            return count, Notice(text, fields | {"ratio": max(tried[count - 1], 1.001)})
        tried[count] = trial.utilisation
    best = min(tried, key=lambda count: round(tried[count], 9))
    text = "No value of {key} up to {most} passes. The working is that of {count}, which comes nearest."
    return best, Notice(text, {"key": key, "most": max(tried), "count": best})


def _tidy(inputs: Inputs) -> list[str]:
    """Remove the inputs that have no bearing on this connection, and return those that the user should hear of."""
    values = inputs.values
    if has_arrays(values):
        raise InputError("a connection takes one value for each key, and no arrays.")
    unread = {problem.field for problem in inputs.problems}
    for demand in DEMANDS:
        if abs(values.get(demand, ROUND_OFF)) < ROUND_OFF:
            del values[demand]
    if values.keys().isdisjoint(DEMANDS) and unread.isdisjoint(DEMANDS):
        cause = "missing. Give the shear in the plane of the sheets as V_u, or the tension along the screws as T_u."
        raise InputError([*inputs.problems, Problem(cause, "V_u")])
    for way in ("along", "across"):
        if values.get(f"n_{way}", 1) == 1:
            _remove(inputs, f"s_{way}")
    if values.get("arm") == 0:
        _remove(inputs, "arm")
    member = inputs.member()
    running = [check for check in inputs.library.checks if check.applies(member) or check.demand in unread]
    usable = {key for check in running for key in check.usable(member)}
    spare = [key for key in values if key not in usable]
    if values.get("t_washer", _THINNEST_WASHER) < _THINNEST_WASHER * (1 - TIE):
        spare += ["t_washer", "d_washer"]
    own = [key for key in spare if key in inputs.own]
    for key in spare:
        _remove(inputs, key)
    return own


def _remove(inputs: Inputs, key: str) -> None:
    inputs.values.pop(key, None)
    inputs.raw.pop(key, None)
    inputs.own.discard(key)


def _reworded(warning: Notice) -> Notice:
    """Return the warning with "connection" where that of a member has "member"."""
    for wording in _OF_A_CONNECTION:
        if wording.template.replace("the connection", "the member") == warning.template:
            return replace(warning, template=wording.template)
    return warning


def _without_unused(checked: Assessment) -> list[Notice]:
    """Return the warnings, less those about unused inputs, which are worded for a member."""
    return [one for one in checked.notices if not (one.template in OF_WORST_CASE and "keys" in one.values)]


def _about_unused(checked: Assessment, set_aside: list[str], taken: links.Taken) -> Iterator[Notice]:
    unused = [*set_aside, *(key for key in checked.unused if key in checked.inputs.own)]
    keys = tuple(key for key in dict.fromkeys(unused) if key not in _OFTEN_SPARE and key not in taken.values)
    yield from notice(bool(keys), "Given, but counted in none of this connection's checks: {keys}.", keys=keys)
