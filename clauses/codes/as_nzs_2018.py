"""AS/NZS 4600:2018."""

from clauses.checks.bending import dsm as beam
from clauses.checks.bending.define import about_y
from clauses.checks.bending.variables import for_both_axes
from clauses.checks.connection import as_nzs as screws
from clauses.codes.edition import Code, Edition, Factor
from clauses.core.clause import cases
from clauses.core.rule import When
from clauses.core.source import Source
from clauses.equations.define import clause, default, limit
from clauses.steel.sources import WITHOUT_ROOT

SOURCE = Source(
    "AS/NZS 4600:2018",
    "Standards Australia and Standards New Zealand (2018). AS/NZS 4600:2018: Cold-formed steel structures.",
    standard=True,
)
_FLEXURAL = SOURCE.at("Eq. D1.1.1(1), (3), (4)")
_LIMITS = (limit("The limits of Table 7.1.1, which coldcalc does not hold", None, SOURCE.at("Table 7.1.1")),)
_BEAM_LIMITS = (limit("The code's limits for beams, which coldcalc does not hold", None, SOURCE.at()),)

# AISI's curve, but each of its seams belongs to the middle branch.
_lateral_torsional = clause(
    "as_nzs.M_nG",
    cases((beam.ELASTIC, "R_Gb < 0.56"), (beam.INELASTIC, "0.56 <= R_Gb <= 2.78"), ("M_y", "R_Gb > 2.78")),
    SOURCE.eq("7.2.2.2(1)", "7.2.2.2(2)", "7.2.2.2(3)"),
    jumps=beam.global_curve.jumps,
    when=When(edition=SOURCE.name),
)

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
        "beam.M_y": SOURCE.eq("7.2.2.2(4)"),
        "beam.lambda_LGb": SOURCE.eq("7.2.2.3(3)"),
        "beam.M_nLG": SOURCE.eq("7.2.2.3(1)", "7.2.2.3(2)"),
        **dict.fromkeys(("beam.lambda_Lb", "beam.M_nL"), SOURCE.at("§7.2.3.5")),
        "beam.lambda_Db": SOURCE.eq("7.2.2.4(3)"),
        "beam.M_nD": SOURCE.eq("7.2.2.4(1)", "7.2.2.4(2)"),
        "beam.M_n": SOURCE.at("§7.2.2"),
        "lateral.M_G": SOURCE.eq("D2.1.1(1)"),
        "lateral_zed.M_G": SOURCE.at("§D2.1.1"),
        "lateral.C_b": SOURCE.eq("D2.1.1(2)"),
        "lateral.M_G_yy": SOURCE.eq("D2.1.1(4)"),
        "lateral.C_TF": SOURCE.eq("D2.1.1(5)"),
        "shear.V_y": SOURCE.at("Eq. 7.2.3(5), (6)"),
        "shear.V_cr": SOURCE.eq("D3(1)"),
        "shear.lambda_v": SOURCE.eq("7.2.3(4)"),
        "shear.V_n": SOURCE.eq("7.2.3(1)", "7.2.3(2)", "7.2.3(3)"),
        "bending_shear.u_bv": SOURCE.eq("7.2.3(9)").remarking(WITHOUT_ROOT),
        "combined.u_c": SOURCE.at("§7.2.4"),
        **screws.cites(SOURCE),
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
        **for_both_axes({"M_G": "M_o", "M_L": "M_oℓ", "M_D": "M_od", "M_nG": "M_be", "M_nLG": "M_bℓ", "M_nD": "M_bd"}),
        **for_both_axes(
            {"M_n": "M_b", "f_Lb": "f_oℓ,b", "f_Db": "f_od,b", "lambda_LGb": "λ_ℓ,b", "lambda_Db": "λ_d,b"}
        ),
        "S_x": "Z_x",
        "S_y": "Z_y",
        "sigma_ey": "f_oy",
        "M_ux": "M_x^*",
        "M_uy": "M_y^*",
        "V_u": "V^*",
        "V_n": "V_v",
    },
    methods={"dsm": _LIMITS},
    limits=dict.fromkeys(("bending-x", "bending-y", "shear"), _BEAM_LIMITS),
    rules=(
        default("E", 200_000.0, "", SOURCE.at(), when=When(edition=SOURCE.name)),
        _lateral_torsional,
        about_y(_lateral_torsional),
        *screws.rules(SOURCE),
    ),
)

_FACTORS = {"compression": Factor(0.85, 0.80), "bending": Factor(0.90, 0.80), "shear": Factor(0.90, 0.80)}

CODES = (Code(SOURCE.name, EDITION, "resistance_factor", factors=_FACTORS),)
