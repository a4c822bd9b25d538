"""The check of a beam that is free to twist between its supports or braces."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.checks.bending import left_out
from clauses.checks.torsion import equations
from clauses.core.calculator import decide
from clauses.design.check import Check, Choice, Feature, Goal
from clauses.design.member import Member
from clauses.design.notice import Notice
from clauses.errors import InputError, Problem
from clauses.steel.shapes import LIPPED, PLAIN
from clauses.steel.sources import AISI_2016

_ASKING = ("B_omega", "m_t", "e_t", "load_at")
"""The keys that ask for the check, from the most direct."""

_WHOLE_LENGTHS = ("span", "L", "L_x")
_SAME_LENGTH = 1e-6


def _asking_key(member: Member) -> str | None:
    """Return the key with which the member asks for the check, or None."""
    return next((key for key in _ASKING if key in member.values or key in member.choices), None)


def _is_sheathed(member: Member) -> bool:
    return member.choices.get("twist_held") == "sheathing"


class Torsion(Check):
    """Bending with warping torsion. It stands beside bending about x, and takes no moment gradient."""

    def applies(self, member: Member) -> bool:
        return "M_ux" in member.values and _asking_key(member) is not None

    def usable(self, member: Member) -> set[str]:
        return {*self.keys, "span", "B_1"}  # bending about x, which always runs beside it, uses the rest

    def goals(self, member: Member) -> list[Goal]:
        return [] if _is_sheathed(member) else super().goals(member)

    def problems(self, member: Member) -> Iterator[Problem]:
        key = _asking_key(member)
        if _is_sheathed(member):
            return
        if member.choices.get("shape") not in (*LIPPED, *PLAIN):
            yield Problem("torsion is checked only in a channel or zed, given by its name or its shape and sizes.", key)
        elif key != "B_omega" and not _is_a_span_under_uniform_load(member):
            yield Problem("is for a span under uniform load. For a cantilever or a point load, give B_omega.", key)

    def settle(self, member: Member) -> None:
        if self.name not in member.running:
            return
        if _is_sheathed(member):
            del member.running[self.name]
        elif "B_omega" in member.values:
            return
        elif "twist_held" not in member.choices and _is_one_bay(member):
            member.choose(twist_held="ends")
        elif member.choices.get("twist_held") == "ends" and _is_braced_within(member):
            cause = 'is "ends", but the length for twist is less than the whole. Give "braces", or the whole as L_t.'
            raise InputError(cause, "twist_held")


class Sheathed(Feature):
    """A beam that its sheathing keeps from twisting, so that it needs no check of torsion."""

    def applies(self, member: Member) -> bool:
        return _is_sheathed(member) and "M_ux" in member.values

    def warnings(self, member: Member) -> Iterator[Notice]:
        yield Notice(
            "Torsion is taken to need no check, as is usual practice. Sheathing or deck must be fastened along both "
            "flanges, or along the compressed one with bridging on the other."
        )


def _is_a_span_under_uniform_load(member: Member) -> bool:
    """Return whether nothing that is given speaks of a cantilever or of a point load."""
    factor = member.values.get("K_t", member.values.get("K", 1.0))
    return member.choices.get("load_shape", "uniform") == "uniform" and not decide(factor > 1)


def _is_braced_within(member: Member) -> bool:
    """Return whether the length for twist is less than another that is given for the member."""
    values = member.values
    twisting = values.get("L_t", values.get("L"))
    return any(decide(twisting < values[key] * (1 - _SAME_LENGTH)) for key in _WHOLE_LENGTHS if key in values)


def _is_one_bay(member: Member) -> bool:
    """Return whether the length for twist is known to be the whole member's, between ends that are free to warp."""
    values = member.values
    whole_lengths = [values[key] for key in _WHOLE_LENGTHS if key in values]
    if not whole_lengths or member.choices.get("ends") == "fixed":
        return False
    twisting = values.get("K_t", values.get("K", 1.0)) * values.get("L_t", values.get("L"))
    longest = np.max(np.broadcast_arrays(*whole_lengths), axis=0)
    return decide(twisting >= longest * (1 - _SAME_LENGTH))


TORSION = Torsion(
    name="torsion",
    title="Bending with torsion",
    order=70,
    available="M_aT",
    utilisation="u_tor",
    compares=("M_ux", "M_aT"),
    codes=tuple(f"{AISI_2016.name} {name}" for name in ("LRFD", "LSD", "ASD")),
    limits=(equations.WITHIN_THE_SPAN,),
    variables=equations.VARIABLES,
    choices={
        "load_at": Choice("Where the load acts on the flange", ("mid-flange",)),
        "twist_held": Choice("Where twist is held", ("ends", "braces", "sheathing")),
    },
    topics={"Bending with torsion": equations.RULES},
    usually_given=("B_omega", "m_t", "e_t"),
    covers=(left_out.TORSION,),
)

SHEATHED = Sheathed(name="sheathed", covers=(left_out.TORSION,))
