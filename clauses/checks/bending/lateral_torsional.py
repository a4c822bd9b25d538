"""Lateral-torsional buckling of a beam, and the factors for the gradient of its moment."""

from typing import Any

from clauses.checks.bending.define import applied, clause, default
from clauses.checks.compression.global_buckling import flexural
from clauses.core.rule import When
from clauses.steel.shapes import SYMMETRIC_OR_UNNAMED, ZEDS
from clauses.steel.sources import AISI_2016 as AISI

QUARTER_POINTS = ("M_max", "M_A", "M_B", "M_C")
UNIFORM = "uniform moment, the worst case"
UNSHEETED: dict[str, Any] = {"through_fastened": (None, False)}
"""The choice of a beam that can buckle laterally, as no sheeting on its tension flange is counted."""

_SYMMETRIC = (*SYMMETRIC_OR_UNNAMED, "custom")
_CRITICAL = "C_b*r_0*A*sqrt(sigma_ey*sigma_t)"
_BRACES = "L_y and L_t are between braces that hold the compressed flange. The load acts at the shear centre."

ABOUT_X = (
    applied("lateral.sigma_ey", flexural, {"K_x": "K_y", "L_x": "L_y", "r_x": "r_y"}),
    clause(
        "lateral.C_b",
        "12.5*abs(M_max)/(2.5*abs(M_max) + 3*abs(M_A) + 4*abs(M_B) + 3*abs(M_C))",
        AISI.eq("F2.1.1-2"),
        domain=["abs(M_max) >= max(abs(M_A), abs(M_B), abs(M_C))", "abs(M_max) > 0"],
        when=When(given=QUARTER_POINTS),
        note="Not for a cantilever, whose C_b is 1.",
    ),
    default("C_b", 1.0, UNIFORM),
    clause("lateral.M_G", _CRITICAL, AISI.eq("F2.1.1-1"), when=When(shape=_SYMMETRIC, **UNSHEETED), note=_BRACES),
    clause("lateral_zed.M_G", f"{_CRITICAL}/2", AISI.eq("F2.1.3-1"), when=When(shape=ZEDS, **UNSHEETED), note=_BRACES),
)

end_moments = clause(
    "lateral.C_TF",
    "0.6 - 0.4*M_ratio_TF",
    AISI.at("§F2.1.2"),
    when=When(given=["M_ratio_TF"]),
    note="Only where no moment between the braces exceeds those at them.",
)

ABOUT_Y = (
    default("C_s", 1.0, "the web is compressed", when=When(side_y="web")),
    default("C_s", -1.0, "the tips are compressed", when=When(side_y="tips")),
    end_moments,
    default("C_TF", 1.0, UNIFORM),
    clause(
        "lateral.M_G_yy",
        "A*sigma_ex*(C_s*j_y + sqrt(j_y**2 + r_0**2*sigma_t/sigma_ex))/C_TF",
        AISI.at("§F2.1.2"),
        when=When(shape=_SYMMETRIC),
    ),
)
