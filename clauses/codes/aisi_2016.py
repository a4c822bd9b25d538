"""AISI S100-16."""

from clauses.checks.bending.variables import for_both_axes
from clauses.codes import aisi
from clauses.codes.edition import Edition, Factor
from clauses.core.rule import When
from clauses.equations.define import default, limit
from clauses.steel.sources import AISI_2016 as SOURCE
from clauses.steel.sources import SAME_CURVE

_TABLE = SOURCE.at("Table B4.1-1")
_COLUMN_LIMITS = aisi.dsm_limits(SOURCE)
_BEAM_LIMITS = (limit("Flat of a web in bending", "w_w/t <= 300", _TABLE), *_COLUMN_LIMITS[1:])

_SYMBOLS = {
    **aisi.SYMBOLS,
    **for_both_axes({"M_G": "M_cre", "M_L": "M_crℓ", "M_D": "M_crd", "M_nG": "M_ne", "M_nLG": "M_nℓ", "M_nD": "M_nd"}),
    **for_both_axes({"f_Lb": "F_crℓ,b", "f_Db": "F_crd,b", "lambda_LGb": "λ_ℓ,b", "lambda_Db": "λ_d,b"}),
    "f_Db_0": "F_crd,b0",
    "lambda_Lb": "λ_ℓo,b",
    "M_nL": "M_nℓo",
    "M_aL": "M_aℓo",
    "f_u": "F_u",
    "M_ux": r"\bar{M}_ux",
    "M_uy": r"\bar{M}_uy",
    "V_u": r"\bar{V}",
    "T_u": r"\bar{T}",
}

EDITION = Edition(
    SOURCE,
    cites={
        "dsm.P_y": SOURCE.eq("E4.1-4"),
        "dsm.lambda_G": SOURCE.eq("E2-4"),
        "dsm.chi_n": SOURCE.eq("E2-2", "E2-3"),
        "dsm.P_nG": SOURCE.eq("E2-1"),
        "dsm.lambda_LG": SOURCE.eq("E3.2.1-3"),
        "dsm.P_nLG": SOURCE.eq("E3.2.1-1", "E3.2.1-2").remarking(SAME_CURVE),
        "dsm.lambda_D": SOURCE.eq("E4.1-3"),
        "dsm.P_nD": SOURCE.eq("E4.1-1", "E4.1-2").remarking(SAME_CURVE),
        "dsm.P_nDSM": SOURCE.at("Ch. E"),
        "resistance.C_P": SOURCE.eq("K2.1.1-4"),
        "resistance.phi": SOURCE.eq("K2.1.1-2"),
        "global.sigma_ex": SOURCE.eq("E2.2-6"),
        "global.sigma_t": SOURCE.eq("E2.2-5"),
        "symmetric.f_Fm": SOURCE.eq("E2.1-1"),
        "symmetric.r_0": SOURCE.eq("E2.2-4"),
        "symmetric.beta": SOURCE.eq("E2.2-3"),
        "symmetric.f_FT": SOURCE.eq("E2.2-1"),
        "symmetric.f_FT_simple": SOURCE.at("§E2.2"),
        "zed.r_0": SOURCE.eq("E2.2-4"),
        "zed.f_Fm": SOURCE.eq("E2.1-1"),
        "zed.P_G": SOURCE.at("§E2.3"),
        **dict.fromkeys(aisi.FLANGE_CLAUSES, SOURCE.at("Table 2.3.1.3-1")),
        **dict.fromkeys(aisi.DISTORTIONAL_CLAUSES, SOURCE.at("Eq. 2.3.1.3-2 to -7")),
        **dict.fromkeys(("plate.rho", "plate.lambda_plate"), SOURCE.at("Eq. 1.1-1 to -4")),
    },
    symbols=_SYMBOLS,
    methods={
        "dsm": _COLUMN_LIMITS,
        "ewm": (
            *aisi.common_limits(SOURCE),
            limit(
                "Flat of a flange with an adequate lip", "w_f/t <= 90", _TABLE, only_if="I_s >= I_a", when=aisi.LIPPED
            ),
            limit("Flat of a flange with a weak lip", "w_f/t <= 60", _TABLE, only_if="I_s < I_a", when=aisi.LIPPED),
            limit("Inside bend radius", "r_i/t <= 10", _TABLE),
            limit("Yield stress", "f_y <= 80*ksi", _TABLE),
        ),
    },
    limits=dict.fromkeys(("bending-x", "bending-y", "shear"), _BEAM_LIMITS),
    rules=(
        *aisi.moduli(SOURCE),
        default("alpha_P", 1.6, "service loads", SOURCE.eq("C1.2.1.1-3"), when=When(code=f"{SOURCE.name} ASD")),
    ),
)

CODES = aisi.codes(
    EDITION,
    {
        "compression": (Factor(0.85, 0.80), Factor(0.80, 0.75), Factor(1.80, 2.00)),
        "bending": (Factor(0.90, 0.80), Factor(0.90, 0.75), Factor(1.67, 2.00)),
        "shear": (Factor(0.95, 0.80), Factor(0.80, 0.75), Factor(1.60, 2.00)),
        "tension-yield": (Factor(0.90), Factor(0.90), Factor(1.67)),
        "tension-rupture": (Factor(0.75), Factor(0.75), Factor(2.00)),
    },
)
