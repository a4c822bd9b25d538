"""The beams that the equations do not cover, and those that lack what every beam needs."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.core.calculator import decide
from clauses.design.member import Member
from clauses.errors import Problem
from clauses.sections.properties import is_symmetric_about_x
from clauses.steel.shapes import LIPPED, PLAIN, ZEDS
from clauses.steel.sources import AISI_2016

_SYMMETRY = 1e-3
"""How far an outline may lie from its mirror image, as a share of its size."""


def about_either_axis(member: Member, demand: str, end: str) -> Iterator[Problem]:
    """The problems that refuse a beam about x or y alike. `end` is the suffix of the axis's variables: "" or "_yy"."""
    given, shape = member.route({}, ()).given, member.choices.get("shape")
    if shape == "custom" and (points := member.choices.get("points")) and len(points) > 2:
        outline = np.array(points)
        if not is_symmetric_about_x(outline, _SYMMETRY * float(np.ptp(outline, axis=0).max())):
            cause = "is refused on a custom outline that is not symmetric about x: coldcalc holds no rules for one."
            yield Problem(cause, demand)
    if not end and member.choices.get("through_fastened"):
        return
    if not member.running or not given.isdisjoint(f"{name}{end}" for name in ("M_G", "M_nG", "M_nLG", "M_n")):
        return
    if shape is None and given.isdisjoint(("J", "sigma_t")):
        if given.isdisjoint((f"M_y{end}", "S_y" if end else "S_x")):
            moments = f"M_y{end}, M_L{end}, M_D{end} and M_G{end}"
            yield Problem(
                f"missing. Give the section's name, or its shape and sizes, or the moments {moments}.", "section"
            )
        else:
            cause = 'missing. Give it, or "none" for a braced member, or the section and its length.'
            yield Problem(cause, f"M_G{end}")
    elif given.isdisjoint(("L", "L_x", "L_y", "L_t", "sigma_t")):
        yield Problem(f'missing. Give the length, or L_x, L_y and L_t, or M_G{end} = "none" for a braced member.', "L")


def about_x(member: Member) -> Iterator[Problem]:
    """The problems that refuse a beam in bending about x."""
    choices, given = member.choices, member.route({}, ()).given
    if choices.get("shape") in ZEDS and not choices.get("restrained") and not choices.get("through_fastened"):
        cause = (
            "must be true for a zed in bending. It says that sheeting or braces make the zed bend about x. "
            "A free zed bends sideways and may yield at half the moment: that is not checked."
        )
        yield Problem(cause, "restrained")
    if member.code.edition.source is not AISI_2016:
        for key in ("beta_Db", "M_ratio_D"):
            if key in member.values and not (key == "beta_Db" and decide(member.values[key] == 1)):
                yield Problem(f"is AISI's. coldcalc holds no such factor for {member.code.name}.", key)
    by_hand = choices["buckling"] == "hand" and given.isdisjoint(("M_D", "f_Db", "f_Db_0", "M_nD", "M_n"))
    if by_hand and choices.get("shape") not in (*LIPPED, *PLAIN, None):
        cause = 'the hand formula for M_D is for lipped channels and zeds. Use "finite-strip", or give M_D.'
        yield Problem(cause, "buckling")
    elif by_hand and choices.get("shape") in LIPPED and choices["distortional_formula"] == "lau-hancock":
        cause = 'Lau and Hancock\'s formula is held for columns only. For a moment, use "schafer" or finite strip.'
        yield Problem(cause, "distortional_formula")


def about_y(member: Member) -> Iterator[Problem]:
    """The problems that refuse a beam in bending about y."""
    values = member.values
    if member.choices.get("shape") in ZEDS:
        yield Problem("is refused on a zed: coldcalc checks a zed only in restrained bending about x.", "M_uy")
    if "C_s" in values:
        yield Problem('follows from the side that is compressed. Give side_y = "web" or "tips".', "C_s")
    axial = any(key in values and decide(values[key] > 0) for key in ("demand", "T_u"))
    for key, uniform in (("C_TF", 1), ("M_ratio_TF", -1)):
        if axial and key in values and decide(values[key] != uniform):
            yield Problem("cannot be used with an axial force, where C_TF is 1. Leave it out.", key)
