"""The equations of a web that cripples.

They are chosen by the keys of `selection.Way.choices`, which all start with `bearing_`.
"""

from clauses.checks.crippling.rows import FRAMING_2007, available_clauses
from clauses.checks.crippling.variables import DEFINE, WEB_FACTOR
from clauses.checks.holes.strength import ROUND_CORNERS, limits_of_sizes
from clauses.core.clause import Jump, cases
from clauses.core.rule import When
from clauses.steel.shapes import LIPPED, PLAIN
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE

clause, applied, default, limit = DEFINE.clause, DEFINE.applied, DEFINE.default, DEFINE.limit

END_ZONE = 1.5
"""The distance, over the web's depth, within which an end or an opposite load changes the case."""

_G5 = AISI.at("§G5")
_CUT = "By a rule of coldcalc's, a bearing that is longer than the table allows is cut to that length."
_BEYOND_G6 = "AISI's rule for a hole does not cover this bearing. This factor is coldcalc's, and rests on no test."

_LOOSE_PAIR = When(built_up=("back-to-back", "boxed"), bearing_webs=2, bearing_clamped=None)

SLENDERNESS = limit("Flat of a web in crippling", "k_web <= 200", _G5)
_BEND = limit("Inside bend radius, for crippling", "r_i/t <= k_bend", _G5)

SIZES_OF_HOLES = limits_of_sizes("crippling", AISI.at("§G6"))

_CASE = (
    default("h_w", "w_f", "A hat is loaded through its two sides.", when=When(shape="hat")),
    default("h_w", "w_w", when=When(shape=(*LIPPED, *PLAIN))),
    clause("crippling.k_web", "h_w/t", DEFINITION),
    clause("crippling.k_end", "e_end/h_w", DEFINITION),
    clause(
        "crippling.case_w",
        cases(
            ("EOF", f"k_end <= {END_ZONE} and e_opp >= {END_ZONE}*h_w"),
            ("IOF", f"k_end > {END_ZONE} and e_opp >= {END_ZONE}*h_w"),
            ("ETF", f"k_end <= {END_ZONE} and e_opp < {END_ZONE}*h_w"),
            ("ITF", f"k_end > {END_ZONE} and e_opp < {END_ZONE}*h_w"),
        ),
        _G5,
    ),
)

_LENGTH = (
    clause(
        "slip_track.N_be", "min(N_b, 1*inch, 210*t, 2*h_w)", FRAMING_2007.at("(track, slip)"), when=When(track="slip")
    ),
    clause("clamped.N_be", "min(N_b, 210*t, h_w)", _G5, note=_CUT, when=When(bearing_clamped=True)),
    clause("hat.N_be", "min(N_b, 200*t, 2*h_w)", _G5, note=_CUT, when=When(shape="hat")),
    clause("crippling.N_be", "min(N_b, 210*t, 2*h_w)", _G5, note=_CUT),
)

_one_web = clause(
    "crippling.P_nw",
    "C_web*t**2*f_y*(1 - C_R*sqrt(r_i/t))*(1 + C_N*sqrt(N_be/t))*(1 - C_h*sqrt(k_web))",
    AISI.eq("G5-1"),
    limits=[SLENDERNESS, _BEND],
    note="The web stands at 90° to the bearing, so that sin θ is 1.",
    when=When(bearing_webs=1, bearing_overhang=None, bearing_hole=None, bearing_halved=None),
)
_INTERIOR = {name: f"{name}_i" for name in ("C_web", "C_R", "C_N", "C_h")}

_OVERHANG = (
    clause(
        "overhang.alpha_o",
        cases(
            ("max(1.34*k_end**0.26/(0.009*k_web + 0.3), 1)", "k_end >= 0.5 and k_web <= 154"),
            ("1", "k_end < 0.5 or k_web > 154"),
        ),
        AISI.eq("G5-3"),
        domain=[f"k_end <= {END_ZONE}"],
        jumps=[Jump("k_end", 0.5, 2.730059)],
    ),
    applied("overhang.P_nwi", _one_web, _INTERIOR),
    clause(
        "overhang.P_nw",
        "n_w*min(alpha_o*P_nw1, P_nwi)",
        AISI.eq("G5-2"),
        when=When(bearing_overhang=True),
    ),
)

_HOLES = (
    default("x_h", 0.0, "a hole beside the bearing"),
    clause("hole.k_hole", "x_h/h_w", DEFINITION, domain=["x_h >= 0"]),
    clause("hole.k_depth", "d_h/h_w", DEFINITION, limits=[*SIZES_OF_HOLES, ROUND_CORNERS]),
    clause(
        "end_hole.R_c", "min(1.01 - 0.325*k_depth + 0.083*k_hole, 1)", AISI.eq("G6-1"), when=When(bearing_hole="EOF")
    ),
    clause(
        "interior_hole.R_c",
        "min(0.90 - 0.047*k_depth + 0.053*k_hole, 1)",
        AISI.eq("G6-2"),
        when=When(bearing_hole="IOF"),
    ),
    clause(
        "other_hole.R_c",
        cases(("0.9*(1 - k_depth)", "k_hole < 2.5"), ("1", "k_hole >= 2.5")),
        SAFETY_RULE,
        jumps=[Jump("k_hole", 2.5, 2.703704)],
        note=_BEYOND_G6,
        when=When(bearing_hole="other"),
    ),
    default("R_c", 1.0, "no holes", when=When(bearing_hole=None)),
)

RULES = (
    *_CASE,
    *_LENGTH,
    default("n_w", 1, "a single web", when=When(bearing_webs=1)),
    default("n_w", 2, "coldcalc counts a pair as two single channels", when=_LOOSE_PAIR),
    default("n_w", 2, "two equal webs", when=When(bearing_webs=2)),
    _one_web,
    applied("crippling.P_nw1", _one_web, {}, limits=_one_web.limits, note=_one_web.note),
    *_OVERHANG,
    *_HOLES,
    clause("track_end.P_nw", "0.5*n_w*R_c*P_nw1", FRAMING_2007.at("(track, screwed)"), when=When(bearing_halved=True)),
    clause("hole.P_nw", "n_w*R_c*P_nw1", AISI.at("§G6"), when=When(bearing_hole=("EOF", "IOF", "other"))),
    clause("webs.P_nw", "n_w*P_nw1", _G5),
    *available_clauses("crippling.P_aw", "P_nw", WEB_FACTOR, bearing_stiffened=None),
)
