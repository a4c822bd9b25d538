"""Keeps braces against distortion from making a member weaker, where its buckling is found by hand.

The closed forms are read at the lesser of the braces' spacing and a half-wavelength that is only near their minimum.
Braces a little closer than that would then lower the stress. Finite strip has the same rule in `Signature`.
"""

from __future__ import annotations

from collections.abc import Container, Iterator

from clauses.checks.bending import section_buckling
from clauses.checks.bending.define import applied, default
from clauses.core.calculator import Calculator, decide
from clauses.core.rule import When
from clauses.design.feature import Feature
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.steel.shapes import LIPPED
from clauses.steel.sources import SAFETY_RULE

_STRESSES = {"column_braces_idle": ("compression", "f_D"), "beam_braces_idle": ("bending-x", "f_Db_0")}
"""For each choice that leaves the braces out: the check that it is for, and the stress that they could lower."""

_IDLE = "braces never lower the stress, so the unbraced half-wavelength is kept"


def _is_lowered(member: Member, choice: str, stress: str) -> bool:
    """Return whether the member's braces lower a stress that is found by hand. `choice` leaves them out."""
    if "L_m" not in member.values or member.choices["buckling"] != "hand" or member.choices.get("shape") not in LIPPED:
        return False
    braced = Calculator(member.route({}, ()), member.values)
    unbraced = Calculator(member.route({choice: True}, ()), member.values)
    return braced.can(stress) and decide(braced.need(stress) < unbraced.need(stress))


def about_idle_braces(member: Member, worked: Container[str]) -> Iterator[Notice]:
    """Yield a warning for a calculation with no check, if braces lower one of the variables that it has `worked`."""
    stresses = {choice: stress for choice, (_, stress) in _STRESSES.items() if stress in worked}
    yield from notice(
        any(_is_lowered(member, choice, stress) for choice, stress in stresses.items()),
        "The braces at L_m lower the distortional stress of this closed form. A member's check keeps the unbraced "
        "stress, and so may find more strength.",
    )


class BraceSpacing(Feature):
    """Leaves out of a closed form the braces that would lower its result."""

    def settle(self, member: Member) -> None:
        for choice, (check, stress) in _STRESSES.items():
            if check in member.running and _is_lowered(member, choice, stress):
                member.choose(**{choice: True})


FEATURES = (
    BraceSpacing(
        name="brace-spacing",
        topics={"Distortional buckling of a beam by hand": ()},
        overrides=(
            default("L_d", "L_crd", _IDLE, SAFETY_RULE, when=When(column_braces_idle=True)),
            default("L_db", "L_crdb", _IDLE, SAFETY_RULE, when=When(beam_braces_idle=True)),
            applied(
                "idle_braces.beta_Db",
                section_buckling.gradient,
                {"L_db": "L_m"},
                when=When(given=["M_ratio_D"], beam_braces_idle=True),
            ),
        ),
    ),
)
