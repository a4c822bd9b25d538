"""AS/NZS 4600:2018."""

from clauses.codes.edition import Code, Edition, Factor
from clauses.core.rule import When
from clauses.core.source import Source
from clauses.equations.define import default, limit

SOURCE = Source(
    "AS/NZS 4600:2018",
    "Standards Australia and Standards New Zealand (2018). AS/NZS 4600:2018: Cold-formed steel structures.",
    standard=True,
)
_FLEXURAL = SOURCE.at("Eq. D1.1.1(1), (3), (4)")

EDITION = Edition(
    SOURCE,
    cites={
        "dsm.P_y": SOURCE.eq("7.2.1.2(5)"),
        "dsm.lambda_G": SOURCE.eq("7.2.1.2(3)"),
        "dsm.chi_n": SOURCE.eq("7.2.1.2(1)", "7.2.1.2(2)"),
        "dsm.P_nG": SOURCE.at("Eq. 7.2.1.2(1), (2)"),
        "dsm.lambda_LG": SOURCE.eq("7.2.1.3(3)"),
        "dsm.P_nLG": SOURCE.eq("7.2.1.3(1)", "7.2.1.3(2)"),
        "dsm.lambda_D": SOURCE.eq("7.2.1.4(3)"),
        "dsm.P_nD": SOURCE.eq("7.2.1.4(1)", "7.2.1.4(2)"),
        "dsm.P_nDSM": SOURCE.at("§7.2.1"),
        "global.sigma_ex": _FLEXURAL,
        "global.sigma_t": SOURCE.eq("D1.1.1(5)"),
        "symmetric.r_0": SOURCE.eq("D1.1.1(6)"),
        "symmetric.beta": SOURCE.eq("D1.1.1(7)"),
        "symmetric.f_FT": SOURCE.eq("D1.1.1(2)"),
        "symmetric.f_FT_simple": SOURCE.eq("D1.1.1(8)"),
        "zed.r_0": SOURCE.eq("D1.1.1(6)"),
        "zed.P_G": SOURCE.at("§D1.1"),
        "unsymmetric.sigma_major": _FLEXURAL,
        **{f"unsymmetric.g_{power}": SOURCE.eq("D1.1.1(9)") for power in range(4)},
        "lau_hancock.f_D": SOURCE.at("Eq. D1.2.1(13) to (28)"),
    },
    symbols={
        "P_y": "N_y",
        "P_G": "N_oc",
        "P_L": "N_oℓ",
        "P_D": "N_od",
        "f_G": "f_oc",
        "f_L": "f_oℓ",
        "f_D": "f_od",
        "sigma_ex": "f_ox",
        "sigma_t": "f_oz",
        "C_w": "I_w",
        "lambda_G": "λ_c",
        "lambda_LG": "λ_ℓ",
        "lambda_D": "λ_d",
        "P_nG": "N_ce",
        "P_nLG": "N_cℓ",
        "P_nD": "N_cd",
        "P_nDSM": "N_c",
        "available": "N_d",
        "demand": "N^*",
    },
    methods={
        "dsm": (limit("The limits of Table 7.1.1, which coldcalc does not hold", None, SOURCE.at("Table 7.1.1")),)
    },
    rules=(default("E", 200_000.0, "", SOURCE.at(), when=When(edition=SOURCE.name)),),
)

CODES = (Code(SOURCE.name, EDITION, "resistance_factor", factors={"compression": Factor(0.85, 0.80)}),)
