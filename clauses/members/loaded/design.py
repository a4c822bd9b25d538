"""Checks a member with loads."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from clauses.checks import ALL_CHECKS
from clauses.checks.bending import left_out
from clauses.checks.pairs.interconnection import AT_BEARINGS
from clauses.checks.purlins.feature import PURLIN
from clauses.codes import CODES
from clauses.core.calculator import Diverges
from clauses.design.check import Check
from clauses.design.notice import Notice
from clauses.design.results import CheckResult
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs
from clauses.members.loaded import refusals, warnings
from clauses.members.loaded.bearing import bearing_demands
from clauses.members.loaded.deflection import deflection_demands
from clauses.members.loaded.demands import Demands
from clauses.members.loaded.flexure import Sections
from clauses.members.loaded.results import Critical, Extremes, LoadedAssessment
from clauses.members.loaded.screening import Screen
from clauses.members.loaded.subject import LoadedMember
from clauses.members.loaded.torsion import torsion_demands
from clauses.members.results import Assessment
from clauses.members.thousands import doubt_of_thousands, is_small_unit
from clauses.spans.beam import Stretch
from clauses.spans.cases import Cases

_OF_THE_WHOLE_LENGTH = ("compression", "tension")
_WITH_A_SEGMENT = ("bending-x", "combined")
_SEEN_TO = (
    left_out.BRACES,
    "other bearings than the one that is given",
    "lateral-torsional and distortional buckling under the moment",
)
"""What a member with given demands leaves to the engineer, and one with loads does not."""


def design(
    name: str, inputs: Inputs, screen: Callable[[Inputs], Assessment], assess: Callable[[str, Inputs], Assessment]
) -> LoadedAssessment:
    """Return the checked member. `screen` checks given demands with no warnings, and `assess` with them.

    Raises `InputError` if the inputs are wrong, or if a pass is withheld. Many members at once raise `Diverges`.
    """
    member = _accepted(inputs)
    worst = Screen(member.inputs, screen)
    moment, shear = _screen_strength(member, worst)
    if problems := list(refusals.of_one_flange(member, *moment)):
        raise InputError(problems)
    _screen_deflection(member, worst)
    governing = worst.governing()
    if not governing:
        raise InputError("the loads cause no force in the member.", member.layout.loads[0].kind)

    kept = {key: candidate for key, candidate in worst.worst.items() if key[0] in governing}
    variants = {key: _worked(name, member, key[0], candidate.station, assess) for key, candidate in kept.items()}
    by_station = {id(kept[key]): place for key, place in variants.items()}
    critical = {check: by_station[id(candidate)] for check, candidate in governing.items()}
    places = [*critical.values(), *variants.values()]
    if worst.apart:
        places.append(_worked(name, member, "interconnection", worst.apart, assess))
    stations = [place.station for place in places]
    checks = {check: place.station.checks[check] for check, place in critical.items()}
    lacking = list(refusals.left_unchecked(member, checks, is_bent=any(moment)))
    elsewhere = _checked_elsewhere(member, checks.keys() - dict(lacking).keys())
    named = [check.name for check, _ in elsewhere]
    unchecked = [(check, problem) for check, problem in lacking if check not in named]
    result = LoadedAssessment(
        name,
        member.inputs,
        checks,
        stations[0].section,
        unused=tuple(key for key in member.inputs.values if key not in worst.used),
        features=tuple(dict.fromkeys(["loads", *(feature for station in stations for feature in station.features)])),
        not_checked=_not_checked(member, stations, checks, dict(unchecked)),
        checked_elsewhere=elsewhere,
        loaded=member,
        critical=critical,
        variants=variants,
        moment=moment,
        shear=shear,
    )
    if result.status == "pass":
        _withhold(member, [problem for _, problem in unchecked])
    notices = [
        *warnings.of_stations(result, places, is_apart=bool(worst.apart)),
        *warnings.of_bracing(member, governing),
        *warnings.of_loads(member),
        *_of_idle_spacing(result, screen),
        *warnings.of_keys(result, dict(unchecked)),
    ]
    result.notices = list({str(notice): notice for notice in notices}.values())
    return result


def _accepted(inputs: Inputs) -> LoadedMember:
    """Return the one member that the inputs stand for, less the lengths that it has from the defaults."""
    for given in (*inputs.values.values(), *(getattr(raw, "value", None) for raw in inputs.raw.values())):
        if isinstance(given, np.ndarray) and given.size > 1:
            raise Diverges(np.arange(given.size) < given.size // 2)
    inherited = [key for key in refusals.LENGTHS if key in inputs.raw and key not in inputs.own]
    demands = [check.demand for check in inputs.library.checks]
    inputs = replace(
        inputs,
        values={key: value for key, value in inputs.values.items() if key not in inherited and key not in demands},
        choices={key: value for key, value in inputs.choices.items() if key != "ends"},
        raw={key: raw for key, raw in inputs.raw.items() if key not in inherited},
        set_aside={**inputs.set_aside, "span": inherited} if inherited else inputs.set_aside,
    )
    problems = [*inputs.problems, *inputs.layout_problems, *refusals.beside_loads(inputs)]
    if "code" not in inputs.raw:
        problems.append(Problem(f"missing. Name one of: {', '.join(CODES)}.", "code"))
    if problems or inputs.layout is None:
        raise InputError(problems or [Problem("takes no array beside loads.", "span")])
    return LoadedMember(inputs, inputs.layout)


def _is_wanted(member: LoadedMember, check: str) -> bool:
    """Return whether to try a check. One that the code has no rules for is left out, and withholds the pass."""
    return bool(member.solution.kinds) and member.holds(check)


def _screen_strength(member: LoadedMember, worst: Screen) -> tuple[Extremes, Extremes]:
    """Screen every station and bearing of the combinations for strength. Return the extremes of moment and shear."""
    cases = Cases.of(member.solution, member.layout.combinations.strength)
    if problems := list(refusals.out_of_scope(member, cases)):
        raise InputError(problems)
    moments: list[float] = []
    shears: list[float] = []
    for batch in cases.batches():
        sections = Sections(member, batch)
        moments += sections.stations.moment.min(), sections.stations.moment.max()
        shears += sections.stations.shear.min(), sections.stations.shear.max()
        for demands in sections.for_strength():
            worst.add(demands)
        for demands in bearing_demands(member, batch) if _is_wanted(member, "crippling") else ():
            worst.add(demands)
    for demands in torsion_demands(member, cases, is_apart=bool(worst.apart)):
        worst.add(demands)
    return Extremes(float(min(moments)), float(max(moments))), Extremes(float(min(shears)), float(max(shears)))


def _screen_deflection(member: LoadedMember, worst: Screen) -> None:
    """Screen each span and overhang under the loads in service."""
    if _is_wanted(member, "deflection"):
        for demands in deflection_demands(member):
            worst.add(demands)


def _of_idle_spacing(result: LoadedAssessment, screen: Callable[[Inputs], Assessment]) -> Iterator[Notice]:
    """Yield a warning if no load uses the member's own spacing. A pass is tried again with its loads as pressures."""
    member, layout = result.loaded, result.loaded.layout
    if not layout.as_pressures:
        return
    utilisation = 0.0
    if result.status == "pass" and layout.as_pressures != layout.loads:
        other = replace(member, layout=replace(layout, loads=layout.as_pressures))
        worst = Screen(other.inputs, screen)
        with suppress(InputError):  # Only the loads as given may refuse the member.
            _screen_strength(other, worst)
            _screen_deflection(other, worst)
            utilisation = max(candidate.utilisation for candidate in worst.governing().values())
    yield warnings.of_idle_spacing(result, utilisation)


def _worked(
    name: str, member: LoadedMember, check: str, station: Demands, assess: Callable[[str, Inputs], Assessment]
) -> Critical:
    """Return a check's critical station, worked out in full."""
    segment = None
    if check in _WITH_A_SEGMENT and station.segments and station.segments.length[0]:
        segment = Stretch(float(station.segments.start[0]), float(station.segments.end[0]))
    case = station.cases.case(station.case[0])
    is_of_the_whole = check in _OF_THE_WHOLE_LENGTH
    checked = assess(name, station.as_inputs(member.inputs))
    if check in checked.checks:
        _forget_other_results(checked.checks[check], checked)
    return Critical(
        checked,
        case._replace(loaded=None) if is_of_the_whole else case,
        None if is_of_the_whole else float(station.position[0]),
        (*station.values, *station.choices, *sorted(station.without)),
        segment,
    )


def _forget_other_results(result: CheckResult, station: Assessment) -> None:
    """Take from a check's working the steps that the station's other checks handed on to it.

    Those checks govern at other stations. What this one needs of them is among its supporting stages.
    """
    handed_on = {step for other in station.checks.values() if other is not result for step in other.handed_on.values()}
    foreign = handed_on - set(result.closing.values())
    result.calculator.steps = {name: step for name, step in result.calculator.steps.items() if step not in foreign}


def _checked_elsewhere(member: LoadedMember, made_in_full: Collection[str]) -> tuple[tuple[Check, str], ...]:
    """Return the checks that the engineer names, each with its place, less those that are made here in full."""
    places = member.inputs.member().checked_elsewhere
    return tuple((check, places[check.name]) for check in ALL_CHECKS if check.name in places.keys() - set(made_in_full))


def _not_checked(
    member: LoadedMember, stations: Sequence[Assessment], checked: Collection[str], unchecked: Collection[str]
) -> tuple[str, ...]:
    """Return what some critical station leaves to the engineer, and no other sees to.

    `unchecked` names the checks that the member needs and lacks, in whole or in part.
    """
    covered = {*_SEEN_TO, left_out.CRIPPLING, left_out.DEFLECTION}
    if "torsion" in checked or member.is_sheathed:
        covered.add(left_out.TORSION)
    if "crippling" in checked and "crippling" not in member.inputs.member().checked_elsewhere:
        covered.add(AT_BEARINGS)
    lacking = [text for check in ALL_CHECKS if check.name in unchecked for text in check.covers]
    of_strength = [station for station in stations if not station.checks.keys() & {"deflection", "torsion"}]
    left = [text for station in of_strength for text in station.not_checked if text not in covered]
    of_roof = PURLIN.not_checked if member.is_sheeted else ()
    return tuple(dict.fromkeys([*lacking, *left, *of_roof]))


def _withhold(member: LoadedMember, problems: list[Problem]) -> None:
    """Raise `InputError` for these problems, and for a load that is far more likely a thousand times greater."""
    for key, quantities in warnings.doubted_thousands(member).items():
        if any(map(is_small_unit, quantities)):
            problems.append(Problem(f"the pass is withheld. {doubt_of_thousands(key)}", key))
    if problems:
        raise InputError(problems)
