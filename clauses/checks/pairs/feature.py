"""Which pairs are refused, and what their engineers must know."""

from __future__ import annotations

import math
from collections.abc import Container, Iterable, Iterator

from clauses.checks.bending import left_out
from clauses.checks.pairs import column, conditions, doubling
from clauses.checks.pairs.interconnection import LEFT_OUT
from clauses.checks.pairs.variables import ARRANGEMENTS, OF_FASTENERS, OF_JOINED_COLUMN, OF_ONE_CHANNEL
from clauses.core.calculator import decide
from clauses.design.feature import Choice, Feature
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.errors import Problem
from clauses.steel.shapes import CHANNELS
from clauses.steel.sources import AISI_2016

KEY = "built_up"
OF_A_JOINED_COLUMN = ("s_c", "F_s", "end_fasteners")
"""The keys with which a check may count two channels as one column."""

_CODES_HELD = (AISI_2016.name, "AS/NZS 4600:2018", "NBR 14762:2010")
_OF_THE_SECTION = (
    "A",
    "I_x",
    "I_y",
    "J",
    "C_w",
    "x_0",
    "S_x",
    "S_y",
    "r_x",
    "r_y",
    "r_0",
    "P_FT",
    "P_Fm",
    "f_FT",
    "f_Fm",
    "sigma_t",
    "beta",
)
_OF_BOTH = ("P_y", "P_L", "P_D", "P_G", "M_y", "M_L", "M_D", "M_G", "V_y", "V_cr", "A_net")


class Pair(Feature):
    """Two equal channels in contact. They count as two separate ones, unless their fasteners make them one."""

    def applies(self, member: Member) -> bool:
        return KEY in member.choices

    def problems(self, member: Member) -> Iterator[Problem]:
        choices = member.choices
        if member.code.edition.source.name not in _CODES_HELD:
            yield Problem(f"is refused under {member.code.name}: coldcalc does not hold its rules for a pair.", KEY)
        elif choices.get("shape") not in CHANNELS:
            yield Problem("is for two plain or lipped channels, given by their name or their shape and sizes.", KEY)
        elif choices[KEY] == "boxed" and decide(abs(member.values.get("theta", math.pi / 2) - math.pi / 2) > 1e-6):
            yield Problem("must be 90° in a boxed pair, whose lips touch.", "theta")
        if any(name != "dsm" for name in choices["methods"]):
            yield Problem("two channels are checked only by dsm.", "methods")
        if "side_y" in choices and member.resists("M_uy"):
            yield Problem(
                "cannot be given for a pair: M_uy compresses one channel's web and the other's tips.", "side_y"
            )
        for key in _OF_THE_SECTION:
            if key in member.values:
                yield Problem("cannot be given for a pair. It is worked out from one channel's sizes.", key)

    def warnings(self, member: Member) -> Iterator[Notice]:
        yield Notice("The pair's strength rests on each channel carrying half of the load.")
        yield from notice(
            bool(member.choices.get("arrangement_assumed")),
            'The two channels are taken to stand back to back. If they do not, give `built_up = "boxed"`.',
        )
        given = tuple(key for key in _OF_BOTH if key in member.values and decide(member.values[key] < math.inf))
        yield from notice(bool(given), "These are taken for the two channels together: {keys}.", keys=given)
        yield from notice(
            "interconnection" in member.running and member.code.edition.source is not AISI_2016,
            "Of the rules for the fasteners, the code has those for their spacing. The others are AISI's, which "
            "coldcalc adds.",
        )
        if conditions.is_column(member) and not member.choices.get("joined_column"):
            yield _separate_column(member)
        if conditions.is_beam(member):
            yield _about_twist(member)

    def covers_for(self, member: Member) -> Iterable[str]:
        return (left_out.TORSION,) if member.choices[KEY] == "boxed" else ()


def about_separate_channels(member: Member, worked: Container[str]) -> Iterator[Notice]:
    """Yield a warning for a calculation with no check, if it has `worked` out the global buckling of a pair."""
    yield from notice(
        KEY in member.choices and "P_G" in worked,
        "The column is taken as two separate channels, whatever its fasteners. Only a member's check counts those.",
    )


def _separate_column(member: Member) -> Notice:
    """Return the warning that says why a column counts as two separate channels."""
    if not conditions.has_rules(member):
        return Notice(
            "The column is taken as two separate channels, as the code's rules for joining them are not held."
        )
    unmet = conditions.of_column(member)
    if unmet.missing:
        template = "The column is taken as two separate channels. To count them as one, give: {keys}."
        return Notice(template, {"keys": unmet.missing})
    template = "The column is taken as two separate channels, as it breaks these limits: {limits}."
    return Notice(template, {"limits": unmet.broken})


def _about_twist(member: Member) -> Notice:
    """Return the warning that says whether the channels of a beam twist, and why."""
    if member.choices[KEY] == "boxed":
        return Notice("Tracks or welds must join both pairs of flanges of the boxed beam. Torsion then needs no check.")
    if member.choices.get("joined_beam"):
        return Notice("The fasteners hold the two channels against twist, so coldcalc takes torsion to need no check.")
    if not conditions.has_rules(member):
        return Notice(
            "The beam is taken as two channels that twist, as the code's rules for joining them are not held."
        )
    unmet = conditions.of_beam(member)
    if unmet.missing:
        template = "The beam is taken as two channels that twist. To check the fasteners that hold them, give: {keys}."
        return Notice(template, {"keys": unmet.missing})
    return Notice("The beam is two channels that twist, as it breaks these limits: {limits}.", {"limits": unmet.broken})


PAIR = Pair(
    name="pair",
    variables=(*OF_ONE_CHANNEL, *OF_JOINED_COLUMN, *OF_FASTENERS),
    topics={"Two channels": (*doubling.RULES, *column.RULES)},
    choices={
        KEY: Choice("Two channels", ARRANGEMENTS),
        "end_fasteners": Choice("Each end is joined by close fasteners over 1.5 times the width, or by a weld", bool),
    },
    not_checked=(LEFT_OUT,),
)
