"""AISI S100-16."""

from clauses.codes import aisi
from clauses.codes.edition import Edition
from clauses.equations.define import limit
from clauses.steel.sources import AISI_2016 as SOURCE
from clauses.steel.sources import SAME_CURVE

_TABLE = SOURCE.at("Table B4.1-1")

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
    symbols=aisi.SYMBOLS,
    methods={
        "dsm": aisi.dsm_limits(SOURCE),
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
    rules=aisi.moduli(SOURCE),
)

CODES = aisi.codes(EDITION)
