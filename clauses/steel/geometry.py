"""Sizes of a section: out-to-out, centreline and flat. Centreline sizes run to the sharp corners."""

import math

from clauses.core.rule import When
from clauses.steel.shapes import EDGE_STIFFENED, PLAIN, STANDARD, WITH_LIPS
from clauses.steel.sources import GEOMETRY
from clauses.steel.vocabulary import SECTION

applied, clause, default = SECTION.applied, SECTION.clause, SECTION.default


def _outside(shape: object, **options: list[str]) -> When:
    return When(dimensions="out-to-out", shape=shape, **options)


def _centre(shape: object) -> When:
    return When(dimensions="centreline", shape=shape)


_lipped_flange = clause("lipped.b_c", "b_f - t/2 - t/2*tan(theta/2)", GEOMETRY, when=_outside(WITH_LIPS))
_plain_flange = clause("plain.b_c", "b_f - t/2", GEOMETRY, when=_outside(PLAIN))
_lip = clause("geometry.d_c", "b_s - t/2*tan(theta/2)", GEOMETRY, when=_outside(EDGE_STIFFENED))

RULES = (
    default("theta", math.pi / 2, when=When(shape=WITH_LIPS)),
    clause("geometry.h_c", "b_w - t", GEOMETRY, when=_outside(STANDARD)),
    _lipped_flange,
    _plain_flange,
    _lip,
    clause("rack.d_c", "b_s - t*tan(theta/2)", GEOMETRY, when=_outside("rack")),
    applied("rack_with_lip.b_rc", _lipped_flange, {"b_f": "b_r"}, when=_outside("rack", given=["b_t"])),
    applied("rack.b_rc", _lip, {"b_s": "b_r"}, when=_outside("rack")),
    applied("rack.b_tc", _plain_flange, {"b_f": "b_t"}, when=_outside("rack")),
    default("h_o", "b_w", when=_outside(STANDARD)),
    default("b_o", "b_f", when=_outside(STANDARD)),
    default("d_o", "b_s", when=_outside(EDGE_STIFFENED)),
    default("h_c", "b_w", when=_centre(STANDARD)),
    default("b_c", "b_f", when=_centre(STANDARD)),
    default("d_c", "b_s", when=_centre(WITH_LIPS)),
    default("b_rc", "b_r", when=_centre("rack")),
    default("b_tc", "b_t", when=_centre("rack")),
    clause("geometry.h_o", "b_w + t", GEOMETRY, when=_centre(STANDARD)),
    clause("geometry.b_o", "b_f + t/2 + t/2*tan(theta/2)", GEOMETRY, when=_centre(WITH_LIPS)),
    clause("geometry.d_o", "b_s + t/2*tan(theta/2)", GEOMETRY, when=_centre(EDGE_STIFFENED)),
    clause("geometry.r_m", "r_i + t/2", GEOMETRY),
    clause("geometry.w_w", "h_c - 2*r_m", GEOMETRY, when=When(shape=STANDARD)),
    clause("lipped.w_f", "b_c - r_m - r_m*tan(theta/2)", GEOMETRY, when=When(shape=WITH_LIPS)),
    clause("plain.w_f", "b_c - r_m", GEOMETRY, when=When(shape=PLAIN)),
    clause("geometry.w_s", "max(d_c - r_m*tan(theta/2), 0)", GEOMETRY, when=When(shape=EDGE_STIFFENED)),
)
