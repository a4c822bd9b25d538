"""What an engineer must know before relying on the design of a member with loads."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from clauses.design.notice import Notice, notice
from clauses.inputs.loading.grammar import LOAD_KEYS, items, phrase
from clauses.members.loaded.deflection import limits_of
from clauses.members.loaded.results import Critical, LoadedAssessment
from clauses.members.loaded.screening import Candidate
from clauses.members.loaded.subject import LoadedMember
from clauses.members.thousands import doubt_of_thousands, may_be_thousands
from clauses.members.warnings import OF_WORST_CASE
from clauses.spans.beam import WINDS, AxialLoad, LineLoad, Load

_OF_GIVEN_BRACES = (
    "The braces at L_y and L_t must hold",
    "Whichever flange is compressed must be braced",
    "The user has excluded {mode} buckling.",
)
"""How the warnings start that ask the user to do what the design of a loaded member does itself."""
_OF_JOINED_BEAMS = "The fasteners hold the two channels"
_LEAST_SHOWN_FAILING = 1.01


def of_stations(member: LoadedAssessment, places: Iterable[Critical], is_apart: bool) -> Iterator[Notice]:
    """Yield the warnings of these stations that hold for the member. `is_apart` tells of a pair that twists."""
    governing = member.critical[member.governing.check]
    of_the_pass: list[Notice] = []
    for critical in places:
        for warning in critical.station.notices:
            if warning.template in OF_WORST_CASE and (critical is not governing or "keys" in warning.values):
                continue
            if is_apart and warning.template.startswith(_OF_JOINED_BEAMS):
                continue
            if "as_read" in warning.values:
                of_the_pass.append(warning)
            elif not _is_about_bracing(warning):
                yield from _without_found_keys(warning, critical)
    if member.status == "pass":
        yield from _of_the_worst_station(of_the_pass)


def _of_the_worst_station(warnings: Iterable[Notice]) -> Iterable[Notice]:
    """Return each warning that another reading of an input would fail the member, for the station that fails most."""
    rising = sorted(warnings, key=lambda warning: warning.values["other"])
    return {(warning.template, warning.values.get("key")): warning for warning in rising}.values()


def _is_about_bracing(warning: Notice) -> bool:
    is_of_bending = warning.values.get("mode", "lateral-torsional") == "lateral-torsional"
    return is_of_bending and warning.template.startswith(_OF_GIVEN_BRACES)


def _without_found_keys(warning: Notice, critical: Critical) -> Iterator[Notice]:
    """Yield a warning about given keys for those that the user gave, and not those that the analysis found."""
    if "keys" not in warning.values:
        yield warning
    elif keys := tuple(key for key in warning.values["keys"] if key not in critical.found):
        yield replace(warning, values={**warning.values, "keys": keys})


def of_loads(member: LoadedMember) -> Iterator[Notice]:
    """Yield the warnings about the loads themselves."""
    layout, solution = member.layout, member.solution
    yield Notice(
        "The dead load must include the member's own weight. Each support must hold both flanges. "
        "The slope of a roof is not counted."
    )
    winds = [load for load in layout.loads if load.kind in WINDS and not isinstance(load, AxialLoad)]
    is_reversed = any(factor < 0 for row in layout.combinations.strength for _, factor in row.terms)
    yield from notice(
        bool(winds) and not any(map(_lifts, winds)) and not is_reversed,
        "No wind lifts this member or pulls on it, and a wind is never reversed. Give suction as a negative load.",
    )
    yield from notice(
        bool(solution.axial) and len(layout.beam.spans) < len(layout.beam.parts),
        "The axial load acts between the outer supports. An overhang carries none.",
    )
    if limits := limits_of(member):
        served = {kind for limit in limits for row in limit.combinations for kind in row.factors}
        left = tuple(kind for kind in solution.kinds if kind != "dead" and kind not in served)
        yield from notice(bool(left), "Deflection is not checked under these loads: {keys}.", keys=left)
    on_wind = [factor for row in layout.combinations.variable for kind, factor in row.terms if kind in WINDS]
    yield from notice(
        member.inputs.code.name.startswith("AISI")
        and "service_wind" in layout.raw
        and 0 < min(on_wind, default=1) < 0.6,
        "Deflection is checked under less than 0.6 of the wind. The IBC's 0.42 is for the pressure on components and "
        "cladding, and not for framing that holds glass.",
    )
    for key in doubted_thousands(member):
        yield doubt_of_thousands(key)


def of_idle_spacing(member: LoadedAssessment, as_pressures: float) -> Notice:
    """Return the warning that no load uses the spacing. `as_pressures` is the utilisation if they were pressures."""
    if as_pressures <= 1:
        return Notice("No load uses the spacing, as none is a pressure such as psf or kPa. Check the loads' units.")
    return Notice(
        "No load uses the spacing. As given, the utilisation is {as_read:.2f}. If the loads along the member are "
        "pressures, such as psf for plf or kPa for kN/m, it fails at {other:.2f}. Check their units.",
        {"as_read": member.utilisation, "other": max(as_pressures, _LEAST_SHOWN_FAILING)},
    )


def _lifts(load: Load) -> bool:
    return min(load.first, load.last) < 0 if isinstance(load, LineLoad) else load.force < 0


def doubted_thousands(member: LoadedMember) -> dict[str, list[str]]:
    """Return, by key, the loads such as 1.500 kgf whose point may stand between thousands."""
    doubted: dict[str, list[str]] = {}
    for key, raw in member.layout.raw.items():
        sizes = [size for item in items(raw) for size in _sizes(key, item)] if key in LOAD_KEYS else []
        if either_way := [size for size in sizes if may_be_thousands(size, member.inputs.style)]:
            doubted[key] = either_way
    return doubted


def _sizes(key: str, item: object) -> list[str]:
    """Return the one size of a load as typed, or the two of a trapezoid."""
    words, quantities = phrase(key, item)
    return quantities[: 2 if words[:1] == ("to",) else 1]


def of_bracing(member: LoadedMember, governing: Mapping[str, Candidate]) -> Iterator[Notice]:
    """Yield the warnings about inflection points."""
    yield from notice(
        member.layout.bottom.inflection and bool(member.layout.beam.inner_supports),
        "The engineer assumes that the bottom flange is held at the inflection points beside each inner support, as "
        "the AISI Manual is recalled to. Without sheeting that would be unsafe.",
    )
    bending = governing.get("bending-x")
    if bending and bending.utilisation > 1 and (segments := bending.station.segments):
        yield from notice(
            bool(segments.at_inner_support[0] and not segments.is_assumed[0]),
            "Bending fails in a hogging stretch at an inner support, with no brace taken at its inflection points. "
            'Add braces, or assume them there with braces_bottom = "inflection".',
        )
        is_whole_span = {segments.start[0], segments.end[0]} <= set(member.layout.beam.supports)
        yield from notice(
            bool(segments.is_assumed[0] and is_whole_span),
            "Bending fails where a combination or a pattern makes a whole span hog, so that it has no inflection "
            "point. Its bottom flange needs braces: add their positions to braces_bottom.",
        )
        yield from notice(
            bool(segments.is_assumed[0] and not is_whole_span),
            "Bending fails in a hogging stretch even with its inflection points held. Add the positions of braces to "
            "braces_bottom, or take a stronger section.",
        )


def of_keys(member: LoadedAssessment, unchecked: Collection[str]) -> Iterator[Notice]:
    """Yield the warnings about keys that had no effect, and about checks that a pass would need."""
    inputs = member.inputs
    for key, others in inputs.set_aside.items():
        yield Notice(
            "{key} takes the place of these keys, which are set aside: {keys}.", {"key": key, "keys": tuple(others)}
        )
    idle = tuple(key for key in member.unused if key in inputs.own)
    yield from notice(bool(idle), "Given, but used by none of this member's checks: {keys}.", keys=idle)
    yield from notice(
        bool(unchecked),
        "A pass would also need these checks, made here or named in checked_elsewhere: {keys}.",
        keys=tuple(unchecked),
    )
