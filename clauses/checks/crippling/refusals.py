"""The bearings that the rules do not cover, whatever their loading, and those that lack what every bearing needs."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.crippling.selection import INCH, Bearing, at_least
from clauses.checks.crippling.supports import STIFFENED_BEARING
from clauses.checks.crippling.variables import STIFFENER_KEYS, TRACK_KEYS
from clauses.core.calculator import decide
from clauses.design.member import Member
from clauses.errors import Problem
from clauses.sections.catalogue import NamedSection, read_section_name
from clauses.sections.outline import standard_outline
from clauses.sections.properties import section_properties
from clauses.steel.shapes import LIPPED, PLAIN, ZEDS

_CHANNELS = ("lipped-channel", "channel")
_LEAST_STIFFENER_DEPTH = 3.5 * INCH
_LEAST_STIFFENER_THICKNESS = 0.033 * INCH
_SAME_GRADE = 0.005

_HOW_TO_GIVE = {
    "N_b": "Give the length of the bearing, along the member.",
    "e_end": "Give the clear distance from the bearing to the member's nearer end: 0 if they are flush.",
    "e_opp": (
        "Give the clear distance to the nearest point load or reaction on the other flange: 0 if they overlap, as "
        'under a bearing wall, or "none" for a spread load.'
    ),
}


def about_description(member: Member) -> Iterator[Problem]:
    """Yield what is missing from the description of a bearing, or does not suit the member's shape."""
    choices, shape = member.choices, member.choices.get("shape")
    route = member.route({}, ())
    if shape is None:
        yield Problem("missing. Web crippling needs the section's name, or its shape and sizes.", "section")
        return
    if shape not in (*LIPPED, *PLAIN, "hat"):
        yield Problem(f"is refused on a {shape} section: AISI's tables are for channels, zeds and hats.", "R_u")
        return
    gaps = [chain[-1] for name in Bearing(member).deciding for chain in route.plan(name).gaps]
    for key in dict.fromkeys(gaps):
        advice = _HOW_TO_GIVE.get(key, f"Web crippling needs it: {member.variables[key].meaning.lower()}.")
        yield Problem(f"missing. {advice}", key)
    if "n_w" in route.given:
        yield Problem("follows from the section. Leave it out.", "n_w")
    if choices.get("nested") and shape not in ZEDS:
        yield Problem("is for two zeds at a lap.", "nested")
    if choices.get("clamped") and "clamped" in member.own and choices.get("built_up") != "back-to-back":
        yield Problem('is for two channels with built_up = "back-to-back".', "clamped")
    yield from _without_their_key(member, "track", TRACK_KEYS, 'Give "screwed" or "slip"')
    yield from _without_their_key(member, "stiffener", STIFFENER_KEYS, "Give the stiffener's section")
    if "track" in choices and shape != "lipped-channel":
        yield Problem("is for a stud, which is a lipped channel.", "track")
    if "stiffener" in choices and shape not in _CHANNELS:
        yield Problem("is refused on a zed or a hat: the rule for a bearing stiffener is for channels.", "stiffener")
    if "stiffener" in choices and "track" in choices:
        yield Problem("is refused on a stud in a track: no rule covers the two together.", "stiffener")


def _without_their_key(member: Member, key: str, related: frozenset[str], advice: str) -> Iterator[Problem]:
    stated = [name for name in sorted(related) if name in member.values or member.choices.get(name)]
    own = [name for name in stated if name in member.own]
    if own and key not in member.choices:
        yield Problem(f"missing. {advice}, or leave out {', '.join(own)}.", key)


def about_track(bearing: Bearing) -> Iterator[Problem]:
    """Yield why a stud cannot be taken to end in its track."""
    if "track" in bearing.choices and decide(bearing["e_end"] > 0):
        yield Problem("must be 0 for a stud that ends in a track. N_b is the length that is seated.", "e_end")


def about_stiffener(bearing: Bearing) -> Iterator[Problem]:
    """Yield the limits of the rule for a bearing stiffener that this one breaks."""
    if "stiffener" not in bearing.choices:
        return
    section = read_section_name(bearing.choices["stiffener"])
    is_stout = at_least(section.b_w, _LEAST_STIFFENER_DEPTH) and at_least(section.t, _LEAST_STIFFENER_THICKNESS)
    if section.shape not in _CHANNELS or not is_stout:
        yield Problem("must be a stud or a track of at least 3.5 in, and at least 0.033 in thick.", "stiffener")
    if bearing.calculator.check([STIFFENED_BEARING])[0].status == "broken":
        yield Problem("must be 1.5 in or more under a bearing stiffener.", "N_b")
    given = bearing.calculator.given
    if section.f_y and "f_ys" in given and decide(abs(given["f_ys"] / section.f_y - 1) > _SAME_GRADE):
        yield Problem(f"differs from that of the stiffener {section.name}.", "f_ys")
    if "A_es" in given and section.shape in _CHANNELS and decide(given["A_es"] > _greatest_area(section)):
        yield Problem(f"exceeds the whole area of the stiffener {section.name}.", "A_es")


def _greatest_area(section: NamedSection) -> float:
    """Return a little more than a channel's gross area: that with its outside sizes for those of its centreline."""
    sizes = {"web": section.b_w, "flange": section.b_f, "lip": section.b_s or 0.0}
    return section_properties(standard_outline(section.shape, t=section.t, r_i=section.r_i, **sizes)).A
