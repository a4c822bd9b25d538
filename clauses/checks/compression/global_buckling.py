"""Flexural, torsional and flexural-torsional buckling of a whole member."""

from __future__ import annotations

import math
from collections.abc import Mapping

import numpy as np

from clauses.checks.compression.define import applied, clause, default, variable_of
from clauses.core.rule import Analysis, Choices, When
from clauses.errors import InputError
from clauses.steel.shapes import SYMMETRIC_OR_UNNAMED, ZEDS
from clauses.steel.sources import DEFINITION, GEOMETRY, STABILITY

SEPARATE_LENGTHS = ("L_x", "L_y", "L_t")
FACTORS = ("K_x", "K_y", "K_t")
_SYMMETRIC, _ZED, _CUSTOM = When(shape=SYMMETRIC_OR_UNNAMED), When(shape=ZEDS), When(shape="custom")
_ALIGNED = math.radians(1)


def _effective_length(major: bool) -> Analysis:
    def run(choices: Choices, values: Mapping[str, float]) -> tuple[float, None]:
        lengths = [values["K_x"] * values["L_x"], values["K_y"] * values["L_y"]]
        tilt = abs(values["alpha"])
        if _ALIGNED < tilt < math.pi / 2 - _ALIGNED:
            return max(lengths), None
        return lengths[major != (tilt <= _ALIGNED)], None

    id = "unsymmetric.KL_major" if major else "unsymmetric.KL_minor"
    note = "A principal axis within 1° of x or y takes that axis's KL. An inclined one takes the longer of the two."
    inputs = ("K_x", "L_x", "K_y", "L_y", "alpha")
    return Analysis(id, variable_of(id), "choice of axis", run, inputs, when=_CUSTOM, note=note)


def _lowest_root(choices: Choices, values: Mapping[str, float]) -> tuple[float, None]:
    # The largest root of the reversed polynomial is the best conditioned.
    largest = np.roots([values["g_0"], -values["g_1"], values["g_2"], -values["g_3"]]).real.max()
    if not largest > 0:
        raise InputError("the cubic has no positive root. Check the section's properties.", "f_FT")
    return 1 / float(largest), None


radius = clause("section.r_x", "sqrt(I_x/A)", GEOMETRY)
flexural = clause("global.sigma_ex", "pi**2*E/(K_x*L_x/r_x)**2", STABILITY)
torsional = clause("global.sigma_t", "(G*J + pi**2*E*C_w/(K_t*L_t)**2)/(A*r_0**2)", STABILITY)
coupling = clause("symmetric.beta", "1 - (x_0/r_0)**2", STABILITY)
_principal = clause("unsymmetric.sigma_major", "pi**2*E/(KL_major/r_major)**2", STABILITY, when=_CUSTOM)
ROOT = "sqrt((sigma_ex + sigma_t)**2 - 4*beta*sigma_ex*sigma_t)"
FLEXURAL_TORSIONAL = f"((sigma_ex + sigma_t) - {ROOT})/(2*beta)"

RULES = (
    default("nu", 0.3),
    clause("material.G", "E/(2*(1 + nu))", DEFINITION),
    *(default(name, "L", when=When(given=["L"])) for name in SEPARATE_LENGTHS),
    *(default(name, "K", when=When(given=["K"])) for name in FACTORS),
    *(
        default(name, 0.5, "the theoretical value for fixed ends", when=When(ends="fixed", unless=SEPARATE_LENGTHS))
        for name in FACTORS
    ),
    *(default(name, 1.0, "pinned ends", when=When(ends=("pinned", None))) for name in FACTORS),
    radius,
    *(applied(f"section.r_{axis}", radius, {"I_x": f"I_{axis}"}) for axis in ("y", "major", "minor")),
    flexural,
    torsional,
    # Symmetric about x
    clause("symmetric.I_major", "max(I_x, I_y)", GEOMETRY, when=_SYMMETRIC),
    clause("symmetric.I_minor", "min(I_x, I_y)", GEOMETRY, when=_SYMMETRIC),
    clause("symmetric.r_0", "sqrt(r_x**2 + r_y**2 + x_0**2)", GEOMETRY, when=_SYMMETRIC),
    coupling,
    clause("symmetric.f_FT_simple", "sigma_t*sigma_ex/(sigma_t + sigma_ex)", STABILITY),
    default("f_FT", "f_FT_simple", when=When(shape=SYMMETRIC_OR_UNNAMED, global_formula="simple")),
    clause(
        "symmetric.f_FT",
        FLEXURAL_TORSIONAL,
        STABILITY,
        domain=["beta > 0"],
        when=When(shape=SYMMETRIC_OR_UNNAMED, global_formula="exact"),
    ),
    applied(
        "symmetric.f_Fm",
        flexural,
        {"K_x": "K_y", "L_x": "L_y", "r_x": "r_y"},
        when=_SYMMETRIC,
        title="Flexural buckling stress about y",
    ),
    clause("symmetric.KL_r", "max(K_x*L_x/r_x, K_y*L_y/r_y)", DEFINITION, when=_SYMMETRIC),
    # Symmetric about a point
    clause("zed.I_major", "(I_x + I_y)/2 + sqrt(((I_x - I_y)/2)**2 + I_xy**2)", GEOMETRY, when=_ZED),
    clause("zed.I_minor", "I_x + I_y - I_major", GEOMETRY, when=_ZED, domain=["I_minor > 0"]),
    clause("zed.r_0", "sqrt(r_x**2 + r_y**2)", GEOMETRY, when=_ZED),
    applied("zed.f_Fm", flexural, {"K_x": "K_y", "L_x": "L_y", "r_x": "r_minor"}, when=_ZED),
    clause("zed.P_G", "min(A*sigma_t, A*sigma_ex, P_Fm)", STABILITY, when=_ZED),
    clause("zed.KL_r", "max(K_x*L_x/r_x, K_y*L_y/r_minor)", DEFINITION, when=_ZED),
    # Any open section, on its principal axes
    _effective_length(major=True),
    _effective_length(major=False),
    clause("unsymmetric.r_0", "sqrt(r_major**2 + r_minor**2 + u_0**2 + v_0**2)", GEOMETRY, when=_CUSTOM),
    _principal,
    applied("unsymmetric.f_Fm", _principal, {"KL_major": "KL_minor", "r_major": "r_minor"}, when=_CUSTOM),
    clause("unsymmetric.g_3", "1 - (u_0/r_0)**2 - (v_0/r_0)**2", STABILITY),
    clause("unsymmetric.g_2", "sigma_major*(1 - (v_0/r_0)**2) + f_Fm*(1 - (u_0/r_0)**2) + sigma_t", STABILITY),
    clause("unsymmetric.g_1", "sigma_major*f_Fm + f_Fm*sigma_t + sigma_t*sigma_major", STABILITY),
    clause("unsymmetric.g_0", "sigma_major*f_Fm*sigma_t", STABILITY),
    Analysis(
        "unsymmetric.f_FT",
        variable_of("unsymmetric.f_FT"),
        "polynomial root finder",
        _lowest_root,
        ("g_3", "g_2", "g_1", "g_0"),
        when=_CUSTOM,
        note="The lowest root of g₃σ³ − g₂σ² + g₁σ − g₀ = 0.",
        cites=(STABILITY,),
    ),
    clause("unsymmetric.KL_r", "max(KL_major/r_major, KL_minor/r_minor)", DEFINITION, when=_CUSTOM),
    clause("global.P_G", "min(P_FT, P_Fm)", STABILITY),
)
