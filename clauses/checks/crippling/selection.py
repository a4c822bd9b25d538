"""Chooses the row of the tables, and the rules beside it, that a bearing is worked out by."""

from __future__ import annotations

from dataclasses import dataclass, replace

from clauses.checks.crippling import supports, web
from clauses.checks.crippling.rows import STUD_AT_END_OF_TRACK, STUD_IN_TRACK, Row, find_row
from clauses.checks.crippling.variables import LOAD_CASES
from clauses.checks.holes.define import HOLED
from clauses.core.arithmetic import TIE, Value
from clauses.core.calculator import Calculator, decide
from clauses.core.rule import Choices
from clauses.design.member import Member
from clauses.design.notice import Notice
from clauses.design.warnings import titles
from clauses.errors import InputError
from clauses.steel.shapes import PLAIN, ZEDS

INCH = 25.4

_FAR_FROM_END = 2.5
"""The least distance to the end, over the web's depth, for the fastened ITF row of a channel or zed."""
_LEAST_DEPTH_FOR_ITF = 4.5 * INCH
_LEAST_BEARING_FOR_G6 = {"EOF": 1 * INCH, "IOF": 3 * INCH}
_TWO_FLANGE_CASE = {"EOF": "ETF", "IOF": "ITF", "ETF": "ETF", "ITF": "ITF"}


class NotCovered(InputError):
    """No row or rule covers the web at this bearing."""


@dataclass(frozen=True)
class Way:
    """One way to a bearing's strength.

    `row` is None for a stiffener beside a web that no rule covers. `cap` is the interior row that bounds the gain from
    an overhang. `hole` names the rule for R_c, and `track` how the track gives way, if it can. `reasons` tell the
    engineer why the usual row was not taken.
    """

    row: Row | None
    webs: int
    cap: Row | None = None
    hole: str | None = None
    track: str | None = None
    halved: bool = False
    stiffened: bool = False
    reasons: tuple[Notice, ...] = ()

    @property
    def choices(self) -> Choices:
        """The choices that select its rules."""
        chosen = {
            "bearing_row": self.row and self.row.name,
            "bearing_webs": self.webs,
            "bearing_clamped": self.row and self.row.family == "back-to-back",
            "bearing_overhang": self.cap is not None,
            "bearing_cap": self.cap and self.cap.name,
            "bearing_hole": self.hole,
            "bearing_track": self.track,
            "bearing_halved": self.halved,
            "bearing_stiffened": self.stiffened,
        }
        return {key: value for key, value in chosen.items() if value}

    def because(self, reason: Notice) -> Way:
        """Return this way with one more reason."""
        return replace(self, reasons=(*self.reasons, reason))


def at_least(value: Value, bound: Value) -> bool:
    """Return whether the value reaches the bound, within round-off. Raises `Diverges` where members differ."""
    return decide(value >= bound * (1 - TIE))


class Bearing:
    """A member's bearing. Its decisions raise `Diverges` where the members of an array differ."""

    def __init__(self, member: Member) -> None:
        self.choices = member.choices
        self.calculator = Calculator(member.route({}, ()), member.values, member.memo)
        self.shape = member.choices.get("shape")
        self.has_holes = HOLED.holds(self.calculator.route.choices, self.calculator.route.given)

    def __getitem__(self, name: str) -> Value:
        return self.calculator.need(name)

    @property
    def deciding(self) -> tuple[str, ...]:
        """The variables that the choice of its rules rests on."""
        of_holes = ("d_h", "L_h", "s_h") if self.has_holes else ()
        of_track = ("t_t",) if "track" in self.choices else ()
        of_section = ("t", "h_w", "k_web", "h_o", "r_i", "f_y")
        return (*of_section, "N_b", "e_end", "e_opp", *of_holes, *of_track)

    @property
    def is_described(self) -> bool:
        """Whether all its inputs were read, and are enough to choose its rules."""
        calculator = self.calculator
        return calculator.route.given <= calculator.given.keys() and all(map(calculator.can, self.deciding))

    @property
    def case(self) -> str:
        """Its loading: one of `LOAD_CASES`."""
        return next(case for index, case in enumerate(LOAD_CASES) if decide(self["case_w"] == index))

    @property
    def webs(self) -> int:
        """The number of webs that share the load."""
        is_double = self.shape == "hat" or self.choices.get("nested") or self.is_pair
        return 2 if is_double else 1

    @property
    def is_pair(self) -> bool:
        """Whether the member is two channels."""
        return self.choices.get("built_up") in ("back-to-back", "boxed")

    @property
    def family(self) -> str:
        """The kind of section, as the tables name it."""
        if self.shape == "hat":
            return "hat"
        if self.shape in ZEDS:
            return "zed"
        is_clamped = self.choices.get("built_up") == "back-to-back" and self.choices.get("clamped")
        return "back-to-back" if is_clamped and not self.has_holes and "track" not in self.choices else "channel"

    def unstiffened_ways(self) -> list[Way]:
        """Return the ways for the web alone, of which the weakest counts. Raises `NotCovered`."""
        if "track" in self.choices:
            return [self._completed(self._in_track())]
        return [self._with_overhang(self._completed(way)) for way in self._from_tables(self.case)]

    def stiffened_ways(self) -> list[Way]:
        """Return the ways for the web with its stiffener, of which the weakest counts."""
        try:
            ways = [self._completed(way) for way in self._from_tables(_TWO_FLANGE_CASE[self.case])]
        except NotCovered:
            ways = [Way(None, self.webs)]
        return [replace(way, stiffened=True) for way in ways]

    def _find(self, fastened: bool, case: str) -> Row | None:
        return find_row(self.family, "plain" if self.shape in PLAIN else "lipped", fastened, case)

    def _unfastened(self, case: str) -> Way:
        row = self._find(False, case)
        if row is None:
            advice = "Give fastened = true if it is" if self.family == "hat" else "Leave out clamped"
            raise NotCovered(f"AISI's tables have no row for this section under {case} loading. {advice}.", "R_u")
        return Way(row, self.webs)

    def _from_tables(self, case: str) -> list[Way]:
        fastened = self.choices.get("fastened")
        if fastened is False:
            return [self._unfastened(case)]
        row = self._find(True, case)
        if row is None:
            reason = Notice(
                "The tables for web crippling have no fastened row for this case, so the unfastened is taken."
            )
            return [self._unfastened(case).because(reason) if fastened else self._unfastened(case)]
        ways = self._fastened(row)
        return ways if fastened else [*ways, self._unfastened(case)]

    def _fastened(self, row: Row) -> list[Way]:
        way = Way(row, self.webs)
        if row.case != "ITF" or row.family not in ("channel", "zed"):
            return [way]
        if not at_least(self["k_end"], _FAR_FROM_END):
            reason = Notice(
                "The fastened ITF row needs 2.5 web depths to the member's end, so coldcalc takes the ETF row."
            )
            return [Way(self._find(True, "ETF"), self.webs).because(reason)]
        if row.family == "channel" and not at_least(self["h_o"], _LEAST_DEPTH_FOR_ITF):
            reason = Notice(
                "The fastened ITF row is for channels of 4.5 in or more, so coldcalc takes the weaker ITF row."
            )
            return [way.because(reason), self._unfastened("ITF").because(reason)]
        return [way]

    def _in_track(self) -> Way:
        unfastened = self._unfastened(self.case)
        if self.choices["track"] == "slip":
            return replace(unfastened, track="bends")
        at_end = bool(self.choices.get("track_ends"))
        is_thinner = not at_least(self["t_t"], self["t"])
        way = replace(unfastened, track="tears" if is_thinner else None, halved=at_end)
        broken = titles(self.calculator.check(supports.SCREWED_STUD_LIMITS), "broken")
        if broken:
            template = "The stud's web is taken as unfastened, as the rule for a track has these limits: {limits}."
            return way.because(Notice(template, {"limits": broken}))
        if self.case != "EOF":
            return way.because(Notice("The stud's web is taken as unfastened, as a load lies close to the track."))
        return replace(way, row=STUD_AT_END_OF_TRACK if at_end else STUD_IN_TRACK)

    def _allows_bend(self, row: Row) -> bool:
        return at_least(row.greatest_bend * self["t"], self["r_i"])

    def _completed(self, way: Way) -> Way:
        """Return the way with its rule for holes. Raises `NotCovered` beyond the limits of its row."""
        assert way.row is not None
        if self.calculator.check([web.SLENDERNESS])[0].status == "broken":
            advice = " Give it a bearing stiffener." if self.family == "channel" else ""
            raise NotCovered(f"AISI's rule for web crippling is for a flat depth of 200 t at most.{advice}", "R_u")
        if not self._allows_bend(way.row):
            unsure = "fastened" not in self.choices and not way.row.fastened and self._find(True, way.row.case)
            advice = " Give fastened = true if it is." if unsure and "track" not in self.choices else ""
            cause = f"the row {way.row.name} for web crippling is for r_i/t of {way.row.greatest_bend:g} at most."
            raise NotCovered(cause + advice, "R_u")
        return replace(way, hole=self._rule_for_hole(way.row)) if self.has_holes else way

    def _rule_for_hole(self, row: Row) -> str:
        if self.family != "channel":
            raise NotCovered(
                "is refused on a zed with holes: AISI's rule for crippling at a hole is for channels.", "R_u"
            )
        for found in self.calculator.check(web.SIZES_OF_HOLES):
            if found.status == "broken":
                beyond = f"{found.limit.title.removesuffix(', for crippling')}, {found.limit.condition}"
                cause = f"is refused with these holes, as AISI's rule for crippling has this limit: {beyond}."
                raise NotCovered(cause, "R_u")
        if decide(self["x_h"] < 0):
            raise NotCovered("is negative, so a hole lies over the bearing. That needs a bearing stiffener.", "x_h")
        if row.case not in _LEAST_BEARING_FOR_G6 or not at_least(self["N_b"], _LEAST_BEARING_FOR_G6[row.case]):
            return "other"
        from_end = self["e_end"] + self["N_b"] + self["x_h"]
        if "x_h" in self.calculator.given and not at_least(from_end, self["h_o"]):
            return "other"
        return row.case

    def _with_overhang(self, way: Way) -> Way:
        """Return the way with the gain from an overhang, where there is one and an interior row bounds it."""
        row = way.row
        if row is None or row.case != "EOF" or row.family not in ("channel", "zed") or self.has_holes:
            return way
        interior = self._find(row.fastened, "IOF")
        if interior is None or not decide(self["e_end"] > 0) or not self._allows_bend(interior):
            return way
        return replace(way, cap=interior)
