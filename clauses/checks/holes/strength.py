"""The strength curves of a member with holes."""

from collections.abc import Mapping

from clauses.checks.bending import dsm as beam
from clauses.checks.compression import dsm as column
from clauses.checks.holes.define import HOLED, applied, clause, limit
from clauses.checks.shear import equations as shear
from clauses.core.clause import Cases, cases
from clauses.core.limit import Limit
from clauses.core.rule import ALWAYS, When
from clauses.core.source import Citation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE


def _transition(strength: str, slenderness: str, end: str, usual: str) -> Cases:
    """The net yield, then a straight line, then the `usual` curve. `strength` is "P" or "M"."""
    net, first, second = f"{strength}_ynet", f"lambda_d1{end}", f"lambda_d2{end}"
    line = f"{net} - ({net} - {strength}_d2)/({second} - {first})*({slenderness} - {first})"
    return cases(
        (net, f"{slenderness} <= {first}"),
        (line, f"{first} < {slenderness} <= {second}"),
        (usual, f"{slenderness} > {second}"),
    )


_E4, _F4 = AISI.at("Eq. E4.2-1 to -8"), AISI.at("Eq. F4.2-1 to -6")
_ROUND = When(hole_shape="round")
_G3 = AISI.at("§G3")

_ANY_HOLE = {
    "Depth of a hole against the web": "d_h/w_w <= 0.7",
    "Least depth of a hole": "d_h > 9/16*inch",
    "Clear distance between holes": "s_h - L_h >= 18*inch",
}
_ROUND_HOLE = {"Diameter of a round hole": "d_h <= 6*inch"}
_SLOT = {"Depth of a slot": "d_h <= 2.5*inch", "Length of a slot": "L_h <= 4.5*inch"}
_WEB = {"Flat of a web with holes": "w_w/t <= 200"}
_BESIDE_HOLE = {"Web beside a hole": "c_h/t >= 5"}


def _limits(conditions: Mapping[str, str], purpose: str, cite: Citation, when: When = ALWAYS) -> list[Limit]:
    return [limit(f"{title}, for {purpose}", condition, cite, when=when) for title, condition in conditions.items()]


def limits_of_sizes(purpose: str, cite: Citation) -> tuple[Limit, ...]:
    """Return the limits on the sizes of holes, which AISI's rules for shear and for web crippling share."""
    return (
        *_limits(_ANY_HOLE | _WEB, purpose, cite),
        *_limits(_ROUND_HOLE, purpose, cite, _ROUND),
        *_limits(_SLOT, purpose, cite, When(hole_shape=("slot", None))),
    )


ROUND_CORNERS = limit(
    "The corners of a hole have a radius of 2t or more",
    None,
    _G3,
    when=When(punchout=("none", None), hole_shape=("slot", None)),
)

SIZES_FOR_SHEAR = limits_of_sizes("shear", _G3)
"""The sizes that AISI's rule for shear at a hole is for. They bound its clauses, and the report lists them."""

RULES = (
    applied("holes.P_nLG_gross", column.local_curve, {}),
    clause("holes.R_net", "P_ynet/P_y", DEFINITION, domain=["P_ynet <= P_y"]),
    clause("holes.lambda_d1", "0.561*R_net", _E4),
    clause("holes.lambda_d2", "0.561*(14/R_net**0.4 - 13)", _E4),
    clause("holes.P_d2", column.DISTORTIONAL.replace("lambda_D", "lambda_d2"), _E4),
    clause("holes.P_nD_hole", _transition("P", "lambda_D", "", column.DISTORTIONAL), _E4),
    applied("holes.M_nLG_gross", beam.local_curve, {}),
    applied("holes.M_nL_gross", beam.local_alone, {}),
    applied("holes.M_nD_gross", beam.distortional_curve, {}),
    clause("holes.R_netb", "M_ynet/M_y", DEFINITION, domain=["M_ynet <= M_y"]),
    clause("holes.lambda_d1b", "0.673*R_netb**3", _F4),
    clause("holes.lambda_d2b", "0.673*(1.7/R_netb**2.7 - 0.7)", _F4),
    clause("holes.M_d2", beam.DISTORTIONAL.replace("lambda_Db", "lambda_d2b"), _F4),
    clause("holes.M_nD_hole", _transition("M", "lambda_Db", "b", beam.DISTORTIONAL), _F4),
    applied("holes.V_n_gross", shear.curve, {}, note=shear.curve.note),
    clause(
        "round_hole.c_h", "w_w/2 - d_h/2.83", AISI.eq("G3-2"), domain=[*(_ANY_HOLE | _ROUND_HOLE).values()], when=_ROUND
    ),
    clause(
        "holes.c_h",
        "w_w/2 - d_h/2",
        AISI.eq("G3-3"),
        domain=[*(_ANY_HOLE | _SLOT).values()],
        limits=[ROUND_CORNERS],
    ),
    clause(
        "holes.q_s",
        "min(c_h/(54*t), 1)",
        AISI.eq("G3-1"),
        domain=[*(_BESIDE_HOLE | _WEB).values()],
        limits=[*SIZES_FOR_SHEAR, *_limits(_BESIDE_HOLE, "shear", _G3)],
    ),
)

OVERRIDES = (
    clause("holes.P_nLG", "min(P_nLG_gross, P_ynet)", AISI.eq("E3.2.2-1"), when=HOLED),
    clause("holes.P_nD", "min(P_nD_hole, P_ynet)", SAFETY_RULE, when=HOLED),
    clause("holes.M_nLG", "min(M_nLG_gross, M_ynet)", AISI.eq("F3.2.2-1"), when=HOLED),
    clause("holes.M_nL", "min(M_nL_gross, M_ynet)", AISI.eq("F3.2.2-1"), when=HOLED),
    clause("holes.M_nD", "min(M_nD_hole, M_nD_gross, M_ynet)", _F4, SAFETY_RULE, when=HOLED),
    clause("holes.V_n", "q_s * V_n_gross", _G3, when=HOLED),
)
