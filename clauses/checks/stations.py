"""The factor C_b at one station of a member with loads, from the moment diagram of its unbraced segment."""

from clauses.checks.bending import lateral_torsional
from clauses.checks.bending.variables import ABOUT_X
from clauses.core.clause import Clause
from clauses.core.rule import When
from clauses.core.variable import Variable
from clauses.design.feature import Feature
from clauses.steel.kinds import applied_moment, moment, ratio
from clauses.steel.sources import SAFETY_RULE
from clauses.steel.vocabulary import Vocabulary

SEGMENT_MOMENTS = ("M_seg", "M_segA", "M_segB", "M_segC")

VARIABLES = (
    moment("M_st", "M_st", "Moment of the whole member at the station"),
    moment("M_seg", "M_seg", "Greatest moment in the unbraced segment"),
    applied_moment("M_segA", "Moment at a quarter of the segment"),
    applied_moment("M_segB", "Moment at the middle of the segment"),
    applied_moment("M_segC", "Moment at three quarters of the segment"),
    ratio("C_bseg", "C_b,seg", "Moment gradient factor of the whole segment", "[1, 5]"),
    Variable("n_lap", "", "n_lap", "Number of pieces in the lap", "[2, 2.5]", whole=True),
)

_DEFINE = Vocabulary(*ABOUT_X, *VARIABLES)
_AT_THE_STATION = "max(C_bseg*M_st/M_seg, 1)"
_WITHIN_THE_SEGMENT = ("M_st <= M_seg",)

_of_segment = _DEFINE.applied(
    "segment.C_bseg",
    next(rule for rule in lateral_torsional.ABOUT_X if isinstance(rule, Clause) and rule.id == "lateral.C_b"),
    dict(zip(lateral_torsional.QUARTER_POINTS, SEGMENT_MOMENTS, strict=True)),
)
_in_a_lap = _DEFINE.clause(
    "lapped_station.C_b",
    f"{_AT_THE_STATION}/n_lap",
    SAFETY_RULE,
    domain=_WITHIN_THE_SEGMENT,
    when=When(given=["n_lap"]),
    note="A lap is no brace. Each of its pieces takes an equal share of the moment, and of the segment's M_G.",
)
_at_a_station = _DEFINE.clause(
    "station.C_b",
    _AT_THE_STATION,
    SAFETY_RULE,
    domain=_WITHIN_THE_SEGMENT,
    when=When(given=["M_seg"]),
    note="The segment's factor is for its greatest moment. A station with a lesser moment takes a lesser factor.",
)

FEATURES = (
    Feature(
        name="stations",
        variables=VARIABLES,
        topics={"Stations of a member with loads": (_of_segment,)},
        overrides=(_in_a_lap, _at_a_station),
    ),
)
