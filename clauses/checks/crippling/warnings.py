"""What an engineer must know or confirm before relying on a bearing's strength."""

from __future__ import annotations

from collections.abc import Iterator

from clauses.checks.crippling.rows import STUD_AT_END_OF_TRACK
from clauses.checks.crippling.selection import Bearing, Way
from clauses.checks.crippling.web import END_ZONE
from clauses.design.notice import Notice, notice
from clauses.design.seams import NEAR

_THICKEST_TESTED = 3.0
"""The thickness in mm above which plain channels have tested weaker than the rule."""


def about_web(bearing: Bearing, way: Way) -> Iterator[Notice]:
    """Yield the warnings about the row that was taken, and about the web's holes."""
    yield from way.reasons
    if way.row is None:
        return
    yield from notice(
        bearing.shape == "channel" and bearing["t"] > _THICKEST_TESTED,
        "Plain channels over 3 mm thick have crippled in tests at 0.80 of this rule's strength on average, and at "
        "0.58 at worst (Young and Hancock).",
    )
    yield from notice(
        bool(bearing.has_holes and "x_h" not in bearing.calculator.given),
        "No hole may lie over a bearing, or within one depth of the member's end. Give x_h where its place is known.",
    )
    yield from notice(
        way.hole == "other",
        "AISI's rule for crippling at a hole does not cover loading on two flanges, a short bearing, or a hole within "
        "one depth of the end. The factor R_c is coldcalc's own, and rests on no test.",
    )
    yield from notice(
        bool(bearing.choices.get("clamped") and bearing.is_pair and way.row.family != "back-to-back"),
        "The clamped pair counts as two single channels in web crippling, as it is boxed, has holes or is in a track.",
    )
    yield from notice(bearing.shape == "hat", "The force R_u of a hat acts along its two sides, as that of M_uy does.")
    for key in ("e_end", "e_opp"):
        yield from notice(
            abs(bearing[key] / bearing["h_w"] / END_ZONE - 1) <= NEAR,
            "{key} is within 1% of 1.5 web depths, where the case of web crippling changes and its strength jumps.",
            key=key,
        )


def about_support(bearing: Bearing, way: Way) -> Iterator[Notice]:
    """Yield what the engineer must confirm of a track or a stiffener."""
    choices = bearing.choices
    yield from notice(
        choices.get("track") == "screwed",
        "The rule for a track is for a stud under wind, with both flanges screwed to it by No. 8 screws or more.",
    )
    yield from notice(
        way.halved and way.row is not STUD_AT_END_OF_TRACK,
        "The track ends at the stud, so coldcalc halves the unfastened strength too.",
    )
    yield from notice(
        choices.get("track") == "slip" and not choices.get("track_ends"),
        "The rule for a slip track is for a stud that stands at least half of the width w_t from the track's end.",
    )
    yield from notice(
        choices.get("track") == "slip" and bool(choices.get("track_ends")),
        "The slip track ends at the stud, which its rule does not cover. The track may be weaker than is found here.",
    )
    yield from notice(
        "stiffener" in choices,
        "The bearing stiffener must be at most 3/8 in shorter than the member is deep. It needs three screws or bolts "
        "to the web, an eighth of the depth or more from the flanges.",
    )
    yield from notice(
        "stiffener" in choices and not way.stiffened,
        "The web alone is stronger than the rule for its bearing stiffener gives, so the web's strength is taken.",
    )
