"""ABNT NBR 14762:2010."""

from clauses.codes.edition import Code, Edition, Factor
from clauses.core.rule import When
from clauses.core.source import Source
from clauses.equations.define import default, limit

SOURCE = Source(
    "NBR 14762:2010",
    "Associação Brasileira de Normas Técnicas (2010). ABNT NBR 14762:2010: Dimensionamento de estruturas de aço "
    "constituídas por perfis formados a frio.",
    standard=True,
)
_GLOBAL_BUCKLING = (
    *("global.sigma_ex", "global.sigma_t", "global.P_G", "symmetric.r_0", "symmetric.beta", "symmetric.f_FT"),
    *("zed.r_0", "zed.P_G", "unsymmetric.sigma_major", *(f"unsymmetric.g_{power}" for power in range(4))),
)
_MODULI = When(edition=SOURCE.name, unless=["E"])

EDITION = Edition(
    SOURCE,
    cites={
        **dict.fromkeys(("dsm.lambda_G", "dsm.chi_n", "dsm.P_nG"), SOURCE.at("§C.3.1")),
        **dict.fromkeys(("dsm.lambda_LG", "dsm.P_nLG"), SOURCE.at("§C.3.2")),
        **dict.fromkeys(("dsm.lambda_D", "dsm.P_nD"), SOURCE.at("§C.3.3")),
        "dsm.P_nDSM": SOURCE.at("Annex C"),
        **dict.fromkeys(_GLOBAL_BUCKLING, SOURCE.at("§9.7.2.1 to 9.7.2.3")),
    },
    symbols={
        "P_y": "N_y",
        "P_G": "N_e",
        "P_L": "N_ℓ",
        "P_D": "N_dist",
        "lambda_G": "λ_0",
        "chi_n": "χ",
        "lambda_LG": "λ_ℓ",
        "lambda_D": "λ_dist",
        "P_nG": "N_c,Re",
        "P_nLG": "N_c,Rℓ",
        "P_nD": "N_c,Rdist",
        "P_nDSM": "N_c,Rk",
        "safety_factor": "γ",
        "available": "N_c,Rd",
        "demand": "N_c,Sd",
    },
    methods={"dsm": (limit("Slenderness ratio KL/r", "KL_r <= 200", SOURCE.at("§9.7.4"), binding=True),)},
    caution="Of the limits of NBR 14762, only KL/r is checked. Check the ratios of width to thickness yourself.",
    rules=(
        default("E", 200_000.0, "", SOURCE.at(), when=_MODULI),
        default("G", 77_000.0, "", SOURCE.at(), when=_MODULI),
    ),
)

CODES = (Code(SOURCE.name, EDITION, "safety_factor", factors={"compression": Factor(1.20)}),)
