"""What the editions of AISI S100 share."""

from collections.abc import Mapping

from clauses.codes.edition import Code, Edition, Factor
from clauses.core.limit import Limit
from clauses.core.rule import Default, When
from clauses.core.source import Source
from clauses.equations.define import default, limit
from clauses.steel.shapes import PLAIN, WITH_LIPS

SYMBOLS = {
    "f_y": "F_y",
    "A": "A_g",
    "P_G": "P_cre",
    "P_L": "P_crℓ",
    "P_D": "P_crd",
    "f_G": "F_cre",
    "f_L": "F_crℓ",
    "f_D": "F_crd",
    "lambda_G": "λ_c",
    "lambda_LG": "λ_ℓ",
    "lambda_D": "λ_d",
    "P_nG": "P_ne",
    "P_nLG": "P_nℓ",
    "P_nD": "P_nd",
    "P_nDSM": "P_n",
    "f_n": "F_n",
    "demand": r"\bar{P}",
}

FLANGE_CLAUSES = [f"flange.{name}" for name in ("A_f", "J_f", "I_xf", "I_yf", "I_xyf", "x_of", "h_xf", "y_of")]
DISTORTIONAL_CLAUSES = [
    f"schafer.{name}" for name in ("C_f", "L_crd", "k_phi_fe", "k_phi_we", "k_phi_fg", "k_phi_wg", "f_D")
]
LIPPED = When(shape=(*WITH_LIPS, "custom", None))


def codes(edition: Edition, factors: Mapping[str, tuple[Factor, Factor, Factor]]) -> tuple[Code, ...]:
    """An edition's three design formats. `factors` holds each check's for LRFD, LSD and ASD."""
    lrfd, lsd, asd = ({name: three[index] for name, three in factors.items()} for index in range(3))
    name = edition.source.name
    return (
        Code(f"{name} LRFD", edition, "resistance_factor", factors=lrfd),
        Code(f"{name} LSD", edition, "resistance_factor", factors=lsd),
        Code(f"{name} ASD", edition, "safety_factor", factors=asd),
    )


def moduli(source: Source) -> tuple[Default, ...]:
    """The defaults for E and G under an edition of AISI S100."""
    when = When(edition=source.name, unless=["E"])
    return (
        default("E", 29_500, "29,500 ksi", source.at(), when=when, unit="ksi"),
        default("G", 11_300, "11,300 ksi", source.at(), when=when, unit="ksi"),
    )


def common_limits(source: Source) -> tuple[Limit, ...]:
    """The limits that are the same for DSM and for effective width."""
    table = source.at("Table B4.1-1")
    return (
        limit("Flat of the web", "w_w/t <= 500", table),
        limit("Flat of a plain flange", "w_f/t <= 60", table, when=When(shape=PLAIN)),
        limit("Flat of a lip", "w_s/t <= 60", table, when=LIPPED),
        limit("Lip against flange", "d_o/b_o <= 0.7", table, when=LIPPED),
    )


def dsm_limits(source: Source) -> tuple[Limit, ...]:
    """The limits of Table B4.1-1 for the Direct Strength Method."""
    table = source.at("Table B4.1-1")
    return (
        *common_limits(source),
        limit("Flat of a lipped flange", "w_f/t <= 160", table, when=LIPPED),
        limit("Inside bend radius", "r_i/t <= 20", table),
        limit("Yield stress", "f_y < 95*ksi", table),
    )
