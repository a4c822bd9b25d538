"""ABNT NBR 14762:2010."""

from typing import Any

from clauses.checks.bending.define import about_y
from clauses.checks.bending.variables import for_both_axes
from clauses.checks.deflection.equations import at_service
from clauses.checks.pairs.doubling import for_one_channel, twice
from clauses.checks.pairs.variables import ARRANGEMENTS
from clauses.checks.purlins import equations as purlin
from clauses.codes.edition import Code, Edition, Factor
from clauses.core.clause import Jump, cases
from clauses.core.limit import Limit
from clauses.core.rule import ALWAYS, When
from clauses.core.source import Source
from clauses.equations.define import applied, clause, default, limit
from clauses.steel.shapes import PLAIN, WITH_LIPS
from clauses.steel.sources import WITHOUT_ROOT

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
_OWN = When(edition=SOURCE.name)

_BEAM = (
    clause("nbr.lambda_Gb", "sqrt(M_y/M_G)", SOURCE.at("§C.4.1"), when=_OWN),
    clause(
        "nbr.M_nG",
        cases(
            ("M_y", "lambda_Gb <= 0.6"),
            ("1.11*(1 - 0.278*lambda_Gb**2)*M_y", "0.6 < lambda_Gb < 1.336"),
            ("M_y/lambda_Gb**2", "lambda_Gb >= 1.336"),
        ),
        SOURCE.at("§C.4.1"),
        jumps=[Jump("lambda_Gb", 0.6, -1.0888e-3), Jump("lambda_Gb", 1.336, 1.859636e-3)],
        when=_OWN,
    ),
)
_shear_curve = clause(
    "nbr.V_n",
    cases(
        ("0.6*f_y*w_w*t", "lambda_wv <= 1.08"),
        ("0.65*f_y*w_w*t/lambda_wv", "1.08 < lambda_wv <= 1.40"),
        ("0.905*f_y*w_w*t/lambda_wv**2", "lambda_wv > 1.40"),
    ),
    SOURCE.at("§9.8.3"),
    jumps=[Jump("lambda_wv", 1.08, 3.086420e-3), Jump("lambda_wv", 1.40, -5.494505e-3)],
    when=_OWN,
    note="The code writes these branches in the ratio of depth to thickness. The two forms are equivalent.",
)
_SHEAR = (
    default("k_v", 5.0, "a web without stiffeners", SOURCE.at("§9.8.3"), when=_OWN),
    clause("nbr.lambda_wv", "(w_w/t)/sqrt(E*k_v/f_y)", SOURCE.at("§9.8.3"), when=_OWN),
    _shear_curve,
)

_ANNEX_F = SOURCE.at("Annex F")
_FOR_ZEDS_TOO = (
    "The code's factors are for channels, on W_ef·f_y. Using them on M_nL, and for zeds, is coldcalc's rule."
)
_PURLIN = (
    clause(
        "nbr.R_p0",
        cases(("0.70", "h_o <= 165*mm"), ("0.65", "165*mm < h_o <= 216*mm"), ("0.40", "h_o > 216*mm")),
        _ANNEX_F,
        domain=["h_o <= 292*mm"],
        jumps=[Jump("h_o", 165, 0.65 / 0.70 - 1), Jump("h_o", 216, 0.40 / 0.65 - 1)],
        when=_OWN,
    ),
    default(
        "R_p",
        0.60,
        "a continuous span",
        _ANNEX_F,
        when=When(edition=SOURCE.name, through_fastened=True, purlin_span="continuous"),
    ),
    applied(
        "nbr.M_nR",
        purlin.strength,
        {},
        _ANNEX_F,
        limits=(
            limit("Depth of a purlin", "h_o <= 292*mm", _ANNEX_F),
            limit("Depth of a purlin against its flange", "2.8 <= h_o/b_o <= 4.5", _ANNEX_F),
            limit("Yield stress of a purlin", "f_y <= 410*MPa", _ANNEX_F),
            *purlin.span_limits("< 10000*mm", _ANNEX_F),
            *purlin.common_limits(_ANNEX_F),
        ),
        when=When(edition=SOURCE.name, through_fastened=True),
        note=_FOR_ZEDS_TOO,
    ),
)


def _flat(title: str, condition: str, when: When) -> Limit:
    """A binding limit on the width of a flat. Packages of the first release, which lacked it, only get a note."""
    return limit(
        title, condition, SOURCE.at("§9.1.2, Table 4"), when=When(first_release=None, **when.choices), binding=True
    )


_LIPPED = When(shape=(*WITH_LIPS, "custom", None))
_FLANGES = (
    _flat("Flat of a plain flange", "w_f/t <= 60", When(shape=PLAIN)),
    _flat("Flat of a lipped flange", "w_f/t <= 60", _LIPPED),
    _flat("Flat of a lip", "w_s/t <= 60", _LIPPED),
)
_IN_BENDING = (_flat("Flat of a web in bending", "w_w/t <= 200", ALWAYS), *_FLANGES)


def _with_web_compressed(**case: Any) -> tuple[Limit, ...]:
    """The limits where the web is compressed evenly: in a column, or in the `case` of bending about y."""
    return (
        _flat("Flat of a plain channel's web in compression", "w_w/t <= 90", When(shape="channel", **case)),
        _flat("Flat of the web", "w_w/t <= 500", ALWAYS),
        *_FLANGES,
    )


EDITION = Edition(
    SOURCE,
    cites={
        **dict.fromkeys(("dsm.lambda_G", "dsm.chi_n", "dsm.P_nG"), SOURCE.at("§C.3.1")),
        **dict.fromkeys(("dsm.lambda_LG", "dsm.P_nLG"), SOURCE.at("§C.3.2")),
        **dict.fromkeys(("dsm.lambda_D", "dsm.P_nD"), SOURCE.at("§C.3.3")),
        "dsm.P_nDSM": SOURCE.at("Annex C"),
        **dict.fromkeys(_GLOBAL_BUCKLING, SOURCE.at("§9.7.2.1 to 9.7.2.3")),
        "beam.M_y": SOURCE.at("§C.4.1"),
        **dict.fromkeys(("beam.lambda_LGb", "beam.M_nLG"), SOURCE.at("§C.4.2")),
        **dict.fromkeys(("beam.lambda_Db", "beam.M_nD"), SOURCE.at("§C.4.3")),
        "beam.M_n": SOURCE.at("§C.4"),
        **dict.fromkeys(("lateral.M_G", "lateral_zed.M_G", "lateral.C_b"), SOURCE.at("§9.8.2.2")),
        **dict.fromkeys(("lateral.M_G_yy", "lateral.C_TF"), SOURCE.at("Annex E")),
        **dict.fromkeys(("beam.lambda_Lb", "beam.M_nL"), SOURCE.at("§9.8.4")),
        "joined.KL_r_p": SOURCE.at("§9.7.5"),
        "fasteners.T_sw": SOURCE.at("§9.8.6"),
        "bending_shear.u_bv": SOURCE.at("§9.8.4").remarking(WITHOUT_ROOT),
        **dict.fromkeys(("combined.u_c", "combined_tension.u_c"), SOURCE.at("§9.9")),
        **dict.fromkeys(("tension.T_ny", "tension.T_nr", "tension.T_a"), SOURCE.at("§9.6.2")),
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
        **for_both_axes({"M_G": "M_e", "M_L": "M_ℓ", "M_D": "M_dist", "M_nG": "M_Re", "M_nLG": "M_Rℓ", "M_n": "M_Rk"}),
        **for_both_axes({"M_nD": "M_Rdist", "lambda_Gb": "λ_0,b", "lambda_LGb": "λ_ℓ,b", "lambda_Db": "λ_dist,b"}),
        **{f"S_{axis}": f"W_{axis}" for axis in "xy"},
        **{f"M_u{axis}": f"M_{axis},Sd" for axis in "xy"},
        **{f"M_a{axis}": f"M_{axis},Rd" for axis in "xy"},
        **{f"P_e{axis}": f"N_e{axis}" for axis in "xy"},
        **{f"Omega_{check}": f"γ_{check}" for check in ("b", "v", "ty", "tr")},
        "M_aL": "M_0,Rd",
        "V_u": "V_Sd",
        "V_n": "V_Rk",
        "V_a": "V_Rd",
        "T_u": "N_t,Sd",
        "T_a": "N_t,Rd",
    },
    methods={
        "dsm": (
            limit("Slenderness ratio KL/r", "KL_r <= 200", SOURCE.at("§9.7.4"), binding=True),
            *_with_web_compressed(),
        )
    },
    limits={"bending-x": _IN_BENDING, "shear": _IN_BENDING, "bending-y": _with_web_compressed(side_y="web")},
    rules=(
        default("E", 200_000.0, "", SOURCE.at(), when=_MODULI),
        default("G", 77_000.0, "", SOURCE.at(), when=_MODULI),
        *_BEAM,
        *map(about_y, _BEAM),
        *map(at_service, _BEAM),
        twice("V_n", When(edition=SOURCE.name, built_up=ARRANGEMENTS), "nbr_pair"),
        for_one_channel(_shear_curve),
        *_SHEAR,
        *_PURLIN,
    ),
)

_FACTORS = {
    "compression": Factor(1.20),
    "bending": Factor(1.10),
    "shear": Factor(1.10),
    "tension-yield": Factor(1.10, cite=SOURCE.at("§9.6.2")),
    "tension-rupture": Factor(1.35, cite=SOURCE.at("§9.6.2")),
}

CODES = (Code(SOURCE.name, EDITION, "safety_factor", factors=_FACTORS),)
