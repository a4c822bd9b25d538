"""Works out what a member's checks leave to the engineer."""

from __future__ import annotations

from collections.abc import Sequence

from clauses.checks import ALL_CHECKS
from clauses.design.check import Check, Feature
from clauses.design.feature import Subject
from clauses.design.member import Member

ALWAYS_LEFT: dict[Subject, tuple[str, ...]] = {"member": ("connections",), "connection": ()}
"""What every subject of a kind leaves to the engineer, unless something covers it."""


def checked_elsewhere(member: Member) -> tuple[tuple[Check, str], ...]:
    """Return each check that the engineer says is made elsewhere, with where. One that ran here is not among them."""
    places = member.checked_elsewhere
    named = [check for check in ALL_CHECKS if check.name in places and check.name not in member.running]
    return tuple((check, places[check.name]) for check in named)


def not_checked(member: Member, features: Sequence[Feature], subject: Subject) -> tuple[str, ...]:
    """Return what the member's features leave, less what any of them covers and what is checked elsewhere."""
    left = [text for feature in features for text in feature.not_checked_for(member)]
    left += ALWAYS_LEFT[subject]
    covered = {text for feature in features for text in feature.covers_for(member)}
    for check, _ in checked_elsewhere(member):
        covered.update(check.covers)
    return tuple(text for text in dict.fromkeys(left) if text not in covered)
