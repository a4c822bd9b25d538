"""The keys of a connection, which connections are refused, and what is left to their engineers."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.connection import bolts, factors, pattern, rupture, screws, strength
from clauses.checks.connection.define import AS_NZS, BOLT_GRADES, CODES, LSD
from clauses.checks.connection.variables import SHEETS, VARIABLES
from clauses.core.arithmetic import TIE
from clauses.core.calculator import decide
from clauses.design.feature import Choice, Feature
from clauses.design.member import Member
from clauses.errors import Problem

DISTANCES = tuple(f"{key}_{i}" for i in SHEETS for key in ("end", "edge", "width"))
"""The keys that may be "none" in place of a length."""

OF_BOLTS = ("threads", "washers", "double_shear", "limit_stretch")
OF_SCREWS = ("pull", "domed")

_MEANINGS = {variable.name: variable.meaning for variable in VARIABLES}
_CHOICES = {
    "screw": Choice("Size of the screws", str, screws.read_screw),
    "bolt": Choice("Grade of the bolts", BOLT_GRADES),
    "threads": Choice("Threads in the shear plane", ("included", "excluded")),
    "washers": Choice("Washers under both head and nut", bool),
    "double_shear": Choice("Double shear, with sheet 2 between two of sheet 1", bool),
    "limit_stretch": Choice("The stretch of the holes matters", bool),
    "pull": Choice("Pull on the screws", ("concentric", "eccentric")),
    "domed": Choice("The washer is domed", bool),
    **{f"joined_{i}": Choice(f"Joined element of sheet {i}", ("flat", "web", "leg")) for i in SHEETS},
    **{f"coped_{i}": Choice(f"Sheet {i} is a coped web", bool) for i in SHEETS},
    **{key: Choice(_MEANINGS[key], ("none",)) for key in DISTANCES},
}

_NO_BOLTS = Problem(f"bolts are not checked to {AS_NZS}: coldcalc holds only its rules for screws.", "bolt")
_ALWAYS_LEFT = "prying, and a clip's own bending and anchors"
_MOMENTS = "any moment but that of the shear's arm"
_THICK_PART = "the part that is thicker than 3/16 in, which needs a standard for hot-rolled steel"
_OTHER_FORCES = "the net section of a sheet that is given no width, if it is in tension"


def is_thick(member: Member, i: int) -> bool:
    """Return whether sheet `i` of a bolted connection is thicker than the rules for bolts cover."""
    return "bolt" in member.choices and decide(member.values.get(f"t_{i}", 0) > bolts.THICKEST * (1 + TIE))


class Fasteners(Feature):
    """What every connection has: two sheets, and a rectangular pattern of screws or bolts."""

    def applies(self, member: Member) -> bool:
        return True

    def problems(self, member: Member) -> Iterator[Problem]:
        given = member.route({}, ()).given | member.choices.keys()
        yield from _of_bolts(member, given) if "bolt" in given else _of_screws(member, given)
        for way in ("along", "across"):
            if decide(member.values.get(f"n_{way}", 1) > 1) and f"s_{way}" not in given:
                yield Problem(f"missing. Give the spacing of the fasteners {way} the force.", f"s_{way}")
        if "arm" in given and given.isdisjoint(("s_along", "s_across", "n_along", "n_across")):
            yield Problem("needs two or more fasteners: one alone carries no moment.", "arm")
        for i in SHEETS:
            if decide(member.values.get(f"f_u{i}", float("inf")) < member.values.get(f"f_y{i}", 0) * (1 - TIE)):
                yield Problem(f"is less than the yield stress f_y{i}.", f"f_u{i}")
            if "V_u" in member.values and not is_thick(member, i):
                yield from _of_distances(member, i, given)

    def not_checked_for(self, member: Member) -> Iterator[str]:
        yield from (_ALWAYS_LEFT, _MOMENTS)
        if any(is_thick(member, i) for i in SHEETS):
            yield _THICK_PART
        if "V_u" in member.values and any(f"width_{i}" not in member.values for i in SHEETS):
            yield _OTHER_FORCES


def _of_screws(member: Member, given: frozenset[str]) -> Iterator[Problem]:
    if "screw" not in given and "d_f" not in given:
        yield Problem('missing. Give the size, such as "No. 10", or a grade of bolt as bolt.', "screw")
    if "screw" in given and "d_f" in given:
        yield Problem("follows from the size of the screw. Give one of screw and d_f.", "d_f")
    for demand, key, kind in (("V_u", "P_nvs", "shear"), ("T_u", "P_nts", "tension")):
        if demand in member.values and key not in given:
            cause = f"missing. Give the nominal {kind} strength of a screw from its maker: coldcalc never estimates it."
            yield Problem(cause, key)
    for key, other in (("d_washer", "t_washer"), ("t_washer", "d_washer")):
        if key in given and other not in given:
            yield Problem("missing. A washer needs both its diameter and its thickness.", other)
    for key in OF_BOLTS:
        if key in member.own and member.choices.get(key):
            yield Problem("is for bolts, and this connection has screws.", key)


def _of_bolts(member: Member, given: frozenset[str]) -> Iterator[Problem]:
    if member.code.name == AS_NZS:
        yield _NO_BOLTS
        return
    if "screw" in given:
        yield Problem("a connection has either screws or bolts. Leave one out.", "bolt")
    if "T_u" in member.values:
        yield Problem("tension on a bolt is not checked: the code has no formula for its pull-over.", "T_u")
    needed = [factors.BOLT, factors.STRETCH] if member.choices.get("limit_stretch") else [factors.BOLT]
    for factor in needed:
        if member.code.name == LSD and factor.resistance not in given:
            cause = "missing. coldcalc does not hold this factor for bolts in LSD: give it from the standard."
            yield Problem(cause, factor.resistance)
    for key in OF_SCREWS:
        if key in member.own and member.choices.get(key):
            yield Problem("is for screws, and this connection has bolts.", key)


def _of_distances(member: Member, i: int, given: frozenset[str]) -> Iterator[Problem]:
    """Yield what is missing to know whether sheet `i` can rupture. Nothing is assumed."""
    end, edge, width = f"end_{i}", f"edge_{i}", f"width_{i}"
    lengths = member.route({}, ()).given
    if end not in given:
        cause = f"missing. Give the distance from the centre of the last fastener to the end of sheet {i}"
        yield Problem(f'{cause}, or "none" if it has no end in the line of the force.', end)
    elif end in lengths and width not in given:
        yield Problem(f'missing. Give the width of sheet {i}, or "none" if the sheet is not in tension.', width)
    elif end not in lengths and width in lengths:
        yield Problem(f'cannot be "none" for a sheet in tension, as {width} says that this is.', end)
    elif end in lengths and edge not in lengths and (width not in lengths or edge in given):
        cause = f"missing. Block shear needs the distance from an outer fastener to the side of sheet {i}."
        yield Problem(cause, edge)
    elif "arm" in given and edge not in given and width not in lengths:
        cause = f'missing. An eccentric shear can tear out to the side of sheet {i}: give the distance, or "none".'
        yield Problem(cause, edge)
    if {width, edge} <= member.values.keys():
        values = member.values
        across = (values.get("n_across", 1) - 1) * values.get("s_across", 0)
        if decide(across + 2 * values[edge] > values[width] * 1.005):
            yield Problem(f"is too large for {width}: it is the lesser of the distances to the two sides.", edge)


class NotAConnection(Feature):
    """Refuses a member that has the keys of a connection, and one of its equations alone under a code that lacks it."""

    def _keys_of(self, member: Member) -> list[str]:
        """Return its own keys that are a connection's. A user's variable that has taken such a name is none."""
        keys = [key for key in (*member.values, *member.choices) if key in FASTENERS.keys and key in member.own]
        return [key for key in keys if key not in member.variables or member.variables[key] in VARIABLES]

    def applies(self, member: Member) -> bool:
        return bool(self._keys_of(member))

    def problems(self, member: Member) -> Iterator[Problem]:
        code = member.code.name
        if member.running:
            for key in self._keys_of(member):
                yield Problem("is a key of a connection. Give it under [[connection]].", key)
        elif code not in CODES:
            yield Problem(f"connections are not checked to {code}: coldcalc does not hold its rules for them.", "code")
        elif code == AS_NZS and "bolt" in member.choices:
            yield _NO_BOLTS


FASTENERS = Fasteners(
    name="fasteners",
    subject="connection",
    variables=VARIABLES,
    topics={
        "Pattern of fasteners": pattern.RULES,
        "Screws": (*screws.IN_SHEAR, *screws.IN_TENSION),
        "Bolts": bolts.RULES,
        "Rupture at fasteners": rupture.RULES,
        "Strength of a connection": (*factors.RULES, *strength.IN_SHEAR, *strength.IN_TENSION, *strength.COMBINED),
    },
    choices=_CHOICES,
    usually_given=("edge_1", "edge_2"),
    not_checked=(_ALWAYS_LEFT, _MOMENTS, _THICK_PART, _OTHER_FORCES),
)

NOT_A_CONNECTION = NotAConnection(name="not-a-connection")
