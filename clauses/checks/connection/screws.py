"""The nominal strengths of one screw."""

from __future__ import annotations

import re
from typing import Any

from clauses.checks.connection.define import clause, default, screwed
from clauses.checks.connection.variables import SHEETS
from clauses.core.clause import Jump, cases
from clauses.core.rule import When
from clauses.errors import InputError, quoted
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE

INCH = 25.4
DIAMETERS = {"No. 6": 0.138, "No. 8": 0.164, "No. 10": 0.190, "No. 12": 0.216, "No. 14": 0.250}
"""The nominal diameter of each size of screw, in inches."""

SIZE_RANGE = "0.08*in <= d_f <= 0.25*in"
PULL_OUT = "0.85*t_c*d_f*f_u2"
LEAST_HEAD = "0.3125*in"

_SIZE = re.compile(r"(?:no\.?|n[º°]|#)? *(\d{1,2}) *(?:g|ga|gauge)?(?: *- *\d\d)?", re.IGNORECASE)
_WITH_WASHER = When(given=["d_washer", "t_washer"])


def read_screw(raw: Any) -> str:
    """Return the size that is written as "No. 10", "#10", "10g", "#10-16" or 10."""
    written = _SIZE.fullmatch(quoted(raw)[1:-1].strip())
    size = f"No. {written[1]}" if written else ""
    if size not in DIAMETERS:
        raise InputError(f"{quoted(raw)} is not one of: {', '.join(DIAMETERS)}. For another screw, give d_f instead.")
    return size


_pull_out = clause(
    "screw.P_not",
    PULL_OUT,
    AISI.eq("J4.4.1-1").remarking(
        "Supplement 3 to AISI S100-16, which coldcalc does not hold, changes pull-out: it is 15% lower at 18 mil."
    ),
    domain=[SIZE_RANGE],
)

IN_SHEAR = (
    *(
        default("d_f", inches, "the screw's size (partly recalled)", when=When(screw=size), unit="in")
        for size, inches in DIAMETERS.items()
    ),
    default("d_bore", "d_f", "A screw's hole is as wide as the screw.", when=screwed()),
    clause("screw.P_tilt", "4.2*sqrt(t_2**3*d_f)*f_u2", AISI.eq("J4.3.1-1"), domain=[SIZE_RANGE]),
    *(default(f"C_bear{i}", 2.7, "", AISI.at("§J4.3.1"), when=screwed()) for i in SHEETS),
    *(
        clause(f"screw.P_bear{i}", f"C_bear{i}*t_{i}*d_f*f_u{i}", AISI.at("Eq. J4.3.1-2 to -5"), when=screwed())
        for i in SHEETS
    ),
    clause("screw.P_bear", "min(P_bear1, P_bear2)", AISI.at("§J4.3.1"), when=screwed()),
    clause("screw.t_ratio", "t_2/t_1", DEFINITION),
    clause(
        "screw.P_nv",
        cases(
            ("min(P_tilt, P_bear)", "t_ratio <= 1"),
            ("min(P_tilt, P_bear) + (P_bear - min(P_tilt, P_bear))*(t_ratio - 1)/1.5", "1 < t_ratio < 2.5"),
            ("P_bear", "t_ratio >= 2.5"),
        ),
        AISI.at("§J4.3.1"),
    ),
)

IN_TENSION = (
    clause("screw.t_c", "min(t_2, penetration)", AISI.at("§J4.4.1"), when=When(given=["penetration"])),
    default("t_c", "t_2"),
    _pull_out,
    default("d_pull_max", 0.625, "a domed washer", AISI.at("§J4.4.2"), when=When(domed=True), unit="in"),
    default("d_pull_max", 0.75, "", AISI.at("§J4.4.2"), unit="in"),
    clause(
        "washer.d_pull",
        "min(d_head + 2*t_washer + t_1, d_washer, d_pull_max)",
        AISI.at("§J4.4.2"),
        domain=["t_washer >= 0.050*in", "d_washer >= d_head", f"d_washer >= {LEAST_HEAD}"],
        when=_WITH_WASHER,
    ),
    clause("screw.d_pull", "min(d_head, d_pull_max)", AISI.at("§J4.4.2"), domain=[f"d_head >= {LEAST_HEAD}"]),
    clause(
        "screw.k_over",
        cases(("0.90", "t_1 < 0.023*in"), ("1.5", "t_1 >= 0.023*in")),
        SAFETY_RULE,
        jumps=[Jump("t_1", 0.023 * INCH, 2 / 3)],
        note="The code has 1.5. The lower value for thin sheet is coldcalc's, as recalled from a later edition.",
    ),
    clause("screw.P_nov", "k_over*t_1*d_pull*f_u1", AISI.eq("J4.4.2-1")),
    default("k_pull", 1, "a concentric pull", when=When(pull="concentric")),
    default("k_pull", 0.5, "an eccentric pull, as on a clip; in tension alone the half is ours", AISI.at("§J4.5.1")),
)
