"""Effective widths of the flats, and the area that is left.

The choice `flange_rule` says how a lipped flange is treated: by AISI S100-16, by AISI 1996, or as a plate held on both
edges, as Schafer's methods B1 to D1 do.
"""

import math

from clauses.checks.compression.define import applied, clause, default
from clauses.checks.compression.local_by_hand import plate
from clauses.checks.compression.variables.effective_width import ELEMENTS
from clauses.core.clause import Clause, Jump, cases
from clauses.core.rule import When
from clauses.steel.shapes import EDGE_STIFFENED, PLAIN
from clauses.steel.sources import AISI_1996, AISI_2016, DEFINITION, SCHAFER

_CURRENT, _OLD = When(flange_rule="2016"), When(flange_rule="1996")
_HELD = When(flange_rule="held")
_B42 = AISI_1996.at("§B4.2")

_slenderness = clause("plate.lambda_plate", "sqrt(f_n/f_cr)", SCHAFER.eq("17"))
_share = clause(
    "plate.rho",
    cases(("1", "lambda_plate <= 0.673"), ("(1 - 0.22/lambda_plate)/lambda_plate", "lambda_plate > 0.673")),
    SCHAFER.eq("17"),
    jumps=[Jump("lambda_plate", 0.673, 1.567575e-4)],
)

_CUBIC, _LINEAR = "399*t**4*(w_tS - 0.328)**3", "t**4*(115*w_tS + 5)"

_LIPPED_FLANGE = (
    clause("ewm.S", "1.28*sqrt(E/f_n)", AISI_2016.eq("1.3-7")),
    clause("ewm.w_tS", "w_f/(t*S)", DEFINITION),
    clause("ewm.D_w", "d_o/w_f", DEFINITION),
    clause("ewm.I_s", "w_s**3*t*sin(theta)**2/12", AISI_2016.eq("1.3-10")),
    clause(
        "ewm.I_a",
        cases(("0", "w_tS <= 0.328"), (f"min({_CUBIC}, {_LINEAR})", "w_tS > 0.328")),
        AISI_2016.eq("1.3-8"),
        when=_CURRENT,
    ),
    clause(
        "aisi_1996.I_a",
        cases(("0", "w_tS <= 1/3"), (_CUBIC, "1/3 < w_tS < 1"), (_LINEAR, "w_tS >= 1")),
        _B42,
        when=_OLD,
        jumps=[Jump("w_tS", 1 / 3, math.inf), Jump("w_tS", 1.0, -0.008938669)],
    ),
    clause(
        "ewm.R_I",
        cases(("I_s/I_a", "I_s < I_a"), ("1", "I_s >= I_a")),
        AISI_2016.eq("1.3-9"),
        # Only at I_s = I_a = 0. No member is there, as ewm.f_cr_s refuses a lip with no flat.
        jumps=[Jump("I_s", 0.0, math.inf)],
    ),
    clause("ewm.n_f", "max(0.582 - w_tS/4, 1/3)", AISI_2016.eq("1.3-11"), when=_CURRENT),
    clause(
        "aisi_1996.n_f",
        cases(("1/2", "w_tS < 1"), ("1/3", "w_tS >= 1")),
        _B42,
        when=_OLD,
        jumps=[Jump("w_tS", 1.0, -1 / 3)],
    ),
    clause("aisi_1996.k_a", "min(5.25 - 5*D_w, 4)", _B42, domain=["D_w <= 0.8"]),
    default("k_f", "k_outstand", when=When(shape=PLAIN)),
    default("k_f", "k_stiffened", when=_HELD),
    clause(
        "ewm.k_f",
        cases(
            ("min(3.57*R_I**n_f + 0.43, 4)", "D_w <= 0.25"),
            ("min((4.82 - 5*D_w)*R_I**n_f + 0.43, 4)", "D_w > 0.25"),
        ),
        AISI_2016.at("Table 1.3-1"),
        domain=["D_w <= 0.8"],
        when=_CURRENT,
    ),
    clause("aisi_1996.k_f", "R_I**n_f*(k_a - 0.43) + 0.43", _B42, when=_OLD),
)

_lip = clause("held.w_se", "rho_s*w_s", SCHAFER.eq("17"), when=_HELD)
_LEFT = "A - t*((1 - rho_w)*w_w + 2*(1 - rho_f)*w_f"
_lipped_area = clause("lipped.A_e", f"{_LEFT} + 2*(w_s - w_se))", DEFINITION, when=When(shape=EDGE_STIFFENED))
_plain_area = clause("plain.A_e", f"{_LEFT})", DEFINITION, when=When(shape=PLAIN))
_strength = clause("ewm.P_ne", "A_e*f_n", AISI_2016.eq("E3.1-1"))


def _elements(key: str) -> list[Clause]:
    """The slenderness and effective share of each flat, at the stress f_n + `key`."""
    return [
        rule
        for e in ELEMENTS
        for rule in (
            applied(f"ewm.lambda_{e}{key}", _slenderness, {"f_n": f"f_n{key}", "f_cr": f"f_cr_{e}"}),
            applied(f"ewm.rho_{e}{key}", _share, {"lambda_plate": f"lambda_{e}{key}"}),
        )
    ]


_AT_D = {name: f"{name}_D" for name in ("f_n", "rho_w", "rho_f", "rho_s", "w_se", "A_e")}

RULES = (
    _slenderness,
    _share,
    clause("ewm.f_n", "chi_n*f_y", SCHAFER.eq("18")),
    applied("ewm.f_cr_w", plate, {"k_plate": "k_stiffened", "w_plate": "w_w"}, SCHAFER.eq("1")),
    applied("ewm.f_cr_f", plate, {"k_plate": "k_f", "w_plate": "w_f"}, SCHAFER.eq("2")),
    applied("ewm.f_cr_s", plate, {"k_plate": "k_outstand", "w_plate": "w_s"}, SCHAFER.eq("3")),
    *_elements(""),
    *_LIPPED_FLANGE,
    _lip,
    clause("ewm.w_se", "R_I*rho_s*w_s", AISI_2016.eq("1.3-6")),
    _lipped_area,
    _plain_area,
    _strength,
    clause("ewm.P_n_ewm", "min(P_ne, P_nD)", AISI_2016.at("Ch. E")),
    # The same again at the distortional strength, for Schafer's method D1
    clause("ewm.f_n_D", "P_nD/A", SCHAFER.eq("17")),
    *_elements("_D"),
    applied("held.w_se_D", _lip, _AT_D),
    applied("lipped.A_e_D", _lipped_area, _AT_D, when=_lipped_area.when),
    applied("plain.A_e_D", _plain_area, _AT_D, when=_plain_area.when),
    applied("ewm.P_ne_D", _strength, _AT_D, SCHAFER.at()),
)
