"""AISI S100-24: new local and distortional curves, and a β that allows for unequal lengths."""

from clauses.checks.compression.flexural_torsional import LOCAL_CURVES
from clauses.checks.compression.global_buckling import FLEXURAL_TORSIONAL, ROOT
from clauses.codes import aisi
from clauses.codes.edition import Edition, Factor
from clauses.core.clause import cases
from clauses.core.rule import When
from clauses.core.source import Source
from clauses.equations.define import clause
from clauses.steel.shapes import SYMMETRIC_OR_UNNAMED

SOURCE = Source(
    "AISI S100-24",
    "AISI S100-24: North American specification for the design of cold-formed steel structural members.",
    standard=True,
)
_CURVES = When(curves=SOURCE.name)
_AS_LOADS = "AISI S100-24 writes the global buckling equations as loads. They are these stresses times the gross area."

_local_curve = clause(
    "s100_24.P_nLG",
    "min(1.2*P_nG*(1 + 0.10*lambda_LG**2)/(1 + 0.55*lambda_LG**2), P_nG)",
    SOURCE.eq("E3.2-1"),
    domain=["lambda_LG <= 5"],
    when=_CURVES,
)
_distortional_curve = clause(
    "s100_24.P_nD",
    "min(1.2*P_y*(1 + 0.05*lambda_D**2)/(1 + 0.67*lambda_D**2), P_y)",
    SOURCE.eq("E4-1"),
    domain=["lambda_D <= 5"],
    when=_CURVES,
)
_beta = clause(
    "s100_24.beta", "1 - (x_0/r_0)**2*(K_t*L_t/(K_x*L_x))**2", SOURCE.eq("2.3.1-4"), when=When(edition=SOURCE.name)
)
_flexural_torsional = clause(
    "s100_24.f_FT",
    cases((f"2*sigma_ex*sigma_t/((sigma_ex + sigma_t) + {ROOT})", "beta < 0.05"), (FLEXURAL_TORSIONAL, "beta >= 0.05")),
    SOURCE.eq("2.3.1.1.2-1"),
    when=When(edition=SOURCE.name, shape=SYMMETRIC_OR_UNNAMED, global_formula="exact", unless=["P_FT"]),
    note="This edition's β can be zero or negative, so below 0.05 an equal form that does not divide by β is used.",
)

EDITION = Edition(
    SOURCE,
    cites={
        "dsm.P_y": SOURCE.eq("E4-3"),
        "dsm.lambda_G": SOURCE.eq("E2-4"),
        "dsm.chi_n": SOURCE.eq("E2-2", "E2-3"),
        "dsm.P_nG": SOURCE.eq("E2-1"),
        "dsm.lambda_LG": SOURCE.eq("E3.2-2"),
        "dsm.lambda_D": SOURCE.eq("E4-2"),
        "dsm.P_nDSM": SOURCE.at("Ch. E"),
        "global.sigma_ex": SOURCE.eq("2.3.1-1").remarking(_AS_LOADS),
        "global.sigma_t": SOURCE.eq("2.3.1-3").remarking(_AS_LOADS),
        "symmetric.f_Fm": SOURCE.eq("2.3.1-2").remarking(_AS_LOADS),
        "symmetric.r_0": SOURCE.at("§2.3.1"),
        "zed.r_0": SOURCE.at("§2.3.1"),
        "zed.f_Fm": SOURCE.eq("2.3.1-2").remarking(_AS_LOADS),
        "zed.P_G": SOURCE.at("§2.3.1.1.3"),
        "unsymmetric.sigma_major": SOURCE.eq("2.3.1-1").remarking(_AS_LOADS),
        **dict.fromkeys(aisi.FLANGE_CLAUSES, SOURCE.at("Table 2.3.3-1")),
        **dict.fromkeys(aisi.DISTORTIONAL_CLAUSES, SOURCE.at("Eq. 2.3.3.1-2 to -7")),
    },
    symbols=aisi.SYMBOLS,
    methods={"dsm": aisi.dsm_limits(SOURCE)},
    rules=(
        *aisi.moduli(SOURCE),
        _local_curve,
        _distortional_curve,
        _beta,
        _flexural_torsional,
        *(
            _local_curve.applied(f"s100_24.{rule.variable.name}", rule.variable, rule.origin[1], note=rule.note)
            for rule in LOCAL_CURVES
            if rule.origin
        ),
    ),
)

CODES = aisi.codes(EDITION, {"compression": (Factor(0.85, 0.80), Factor(0.80, 0.75), Factor(1.80, 2.00))})
