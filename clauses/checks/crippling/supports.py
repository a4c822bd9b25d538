"""The equations of what a web bears with: a track, a slip track or a bearing stiffener."""

from clauses.checks.crippling.rows import (
    ASD,
    AT_END_OF_TRACK,
    CODES,
    FRAMING_2007,
    LSD,
    Factors,
    available_clauses,
    factor_rules,
)
from clauses.checks.crippling.variables import DEFINE, STIFFENER_FACTOR, TRACK_FACTOR
from clauses.core.rule import When
from clauses.steel.sources import DEFINITION

clause, default, limit = DEFINE.clause, DEFINE.default, DEFINE.limit

_TRACK = FRAMING_2007.at("(track, screwed)")
_SLIP = FRAMING_2007.at("(track, slip)")
_STIFFENER = FRAMING_2007.at("(stiffener)")
_BEYOND_LRFD = (LSD, ASD)


def _grade(name: str) -> str:
    """Return the condition that a yield stress is from 33 to 50 ksi. 345 MPa is the metric name of the latter."""
    return f"33*ksi <= {name} <= 345*MPa"


_DEPTH = "3.5*inch <= h_o <= 6*inch"

SCREWED_STUD_LIMITS = (
    limit("Depth of a stud in a track", _DEPTH, _TRACK),
    limit("Thickness of a stud in a track", "0.0346*inch <= t <= 0.077*inch", _TRACK),
    limit("Thickness of the track", "0.0346*inch <= t_t <= 0.077*inch", _TRACK),
    limit("Yield stress of a stud in a track", _grade("f_y"), _TRACK),
    limit("Yield stress of the track", _grade("f_yt"), _TRACK, when=When(given=["f_yt"])),
)
"""What the coefficients of a stud that is screwed to its track are for."""

_THIN_TRACK_LIMITS = (
    *SCREWED_STUD_LIMITS,
    limit("Flange of the track", "1.25*inch <= b_ft <= 2.375*inch", _TRACK),
)
_SLIP_TRACK_LIMITS = (
    limit("Depth of a stud in a slip track", _DEPTH, _SLIP),
    limit("Thickness of a stud in a slip track", "0.045*inch <= t <= 0.0713*inch", _SLIP),
    limit("Thickness of the slip track", "0.045*inch <= t_t <= 0.0713*inch", _SLIP),
    limit("Yield stress of a stud in a slip track", _grade("f_y"), _SLIP),
    limit("Yield stress of the slip track", _grade("f_yt"), _SLIP),
    limit("Flange of the slip track", "2*inch <= b_ft <= 3*inch", _SLIP),
    limit("Spacing of the studs in a slip track", "12*inch <= s_stud <= 24*inch", _SLIP),
)

_TEARING = "0.6*t_t*(20*t_t + 0.56*inch)*f_ut"

TRACK_RULES = (
    clause(
        "track_end.P_nt",
        f"0.5*{_TEARING}",
        _TRACK,
        limits=_THIN_TRACK_LIMITS,
        when=When(bearing_track="tears", bearing_halved=True),
    ),
    clause("track.P_nt", _TEARING, _TRACK, limits=_THIN_TRACK_LIMITS, when=When(bearing_track="tears")),
    clause("slip_track.w_t", "min(0.11*inch*sqrt(e_gap/(1*inch))/(t_t/(1*inch))**1.5 + 5.5*inch, s_stud)", _SLIP),
    clause(
        "slip_track.P_nt",
        "w_t*t_t**2*f_yt/(4*e_gap)",
        _SLIP,
        limits=_SLIP_TRACK_LIMITS,
        when=When(bearing_track="bends"),
    ),
    *factor_rules(TRACK_FACTOR, AT_END_OF_TRACK, _TRACK, CODES, bearing_track="tears", bearing_halved=True),
    *factor_rules(TRACK_FACTOR, Factors(0.90, 0.80, 1.70), _TRACK, _BEYOND_LRFD, bearing_track="tears"),
    *factor_rules(TRACK_FACTOR, Factors(0.55, 0.45, 2.80), _SLIP, _BEYOND_LRFD, bearing_track="bends"),
    *available_clauses("track.P_at", "P_nt", TRACK_FACTOR, bearing_track=("tears", "bends")),
)

STIFFENED_BEARING = limit("Length of a stiffened bearing", "N_b >= 1.5*inch", _STIFFENER)

_WITH_STIFFENER = "0.7*(P_wc + A_es*f_ys)"
_TWO_FLANGES = "The rule is for loading on two flanges. coldcalc takes it for loading on one flange too."

STIFFENER_RULES = (
    default(
        "P_wc",
        0.0,
        "coldcalc counts nothing of a web that no rule covers",
        when=When(bearing_stiffened=True, bearing_row=None),
    ),
    default("P_wc", "P_nw", when=When(bearing_stiffened=True)),
    clause(
        "off_bearing.P_ns",
        f"0.5*{_WITH_STIFFENER}",
        _STIFFENER,
        limits=[STIFFENED_BEARING],
        note=_TWO_FLANGES,
        when=When(stiffener_off_bearing=True),
    ),
    clause("stiffener.P_ns", _WITH_STIFFENER, _STIFFENER, limits=[STIFFENED_BEARING], note=_TWO_FLANGES),
    *factor_rules(STIFFENER_FACTOR, Factors(0.90, 0.80, 1.70), _STIFFENER, _BEYOND_LRFD),
    *available_clauses("stiffener.P_as", "P_ns", STIFFENER_FACTOR, bearing_stiffened=True),
)

CLOSING_RULES = (
    default("R_a", "P_as", when=When(bearing_stiffened=True)),
    clause("track.R_a", "min(P_aw, P_at)", DEFINITION, when=When(bearing_track=("tears", "bends"))),
    default("R_a", "P_aw"),
    clause("crippling.u_w", "R_u/R_a", DEFINITION),
)
