"""The variables and equations of combined actions."""

from collections.abc import Iterator

from clauses.checks.bending import dsm
from clauses.checks.bending.lateral_torsional import UNIFORM, end_moments
from clauses.checks.bending.variables import ABOUT_X, ABOUT_Y, end_ratio
from clauses.checks.compression.variables import VARIABLES as OF_COLUMNS
from clauses.checks.shear.equations import VARIABLES as OF_SHEAR
from clauses.checks.tension.equations import VARIABLES as OF_TENSION
from clauses.core.rule import Rule, When
from clauses.core.variable import Variable
from clauses.design.factors import available_rules
from clauses.steel.kinds import load, moment, ratio, utilisation
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, SAFETY_RULE, STABILITY
from clauses.steel.vocabulary import Vocabulary


def _amplifier_variables(axis: str, end: str) -> tuple[Variable, ...]:
    return (
        load(f"P_e{axis}", f"P_e{axis}", f"Euler load about {axis}"),
        ratio(f"C_m{end}", f"C_m{axis}", f"Equivalent moment factor about {axis}", "[0.2, 1]"),
        end_ratio(f"M_ratio{end}", f"ψ_{axis}", f"flexure about {axis}"),
        ratio(f"B_1{end}", f"B_1{axis}", f"Moment amplifier about {axis}", "[1, inf)"),
    )


VARIABLES = (
    ratio("alpha_P", "α_P", "Factor from the required load to the load at failure", "[1, 2]"),
    *_amplifier_variables("x", ""),
    *_amplifier_variables("y", "_yy"),
    moment("M_aL", "M_aL", "Available moment for local buckling alone"),
    utilisation("u_xL", "u_xL", "Amplified moment over its local strength"),
    utilisation("u_bv", "u_bv", "Utilisation in bending with shear"),
    utilisation("u_N", "u_N", "Axial force over its strength"),
    utilisation("u_M", "u_M", "Amplified moments over their strengths"),
    utilisation("u_c", "u_c", "Utilisation in combined actions"),
)

_DEFINE = Vocabulary(*OF_COLUMNS, *OF_TENSION, *ABOUT_X, *ABOUT_Y, *OF_SHEAR, *VARIABLES)
clause, applied, default = _DEFINE.clause, _DEFINE.applied, _DEFINE.default

_BORROWED = "The code is recalled to want second-order moments. Its own amplifier is not held, so AISI's is used."


def _amplifier(axis: str, end: str) -> Iterator[Rule]:
    """B_1 about one axis. A member whose load reaches the Euler load has none, and fails."""
    stable = f"alpha_P*demand < P_e{axis}"
    limits = (_DEFINE.limit(f"Load under the Euler load about {axis}", stable, STABILITY, binding=True),)
    yield clause(f"amplifier.P_e{axis}", f"A * sigma_e{axis}", STABILITY)
    yield applied(
        f"amplifier.C_m{end}",
        end_moments,
        {"M_ratio_TF": f"M_ratio{end}"},
        AISI.eq("C1.2.1.1-4"),
        when=When(given=[f"M_ratio{end}"]),
        note="Only with no load between the supports.",
    )
    yield default(f"C_m{end}", 1.0, UNIFORM)
    yield (
        by_aisi := clause(
            f"amplifier.B_1{end}",
            f"max(C_m{end}/(1 - alpha_P*demand/P_e{axis}), 1)",
            AISI.eq("C1.2.1.1-3"),
            domain=[stable],
            limits=limits,
            when=When(edition=AISI.name, given=["demand"]),
        )
    )
    in_compression = When(given=["demand"])
    yield applied(f"borrowed.B_1{end}", by_aisi, {}, SAFETY_RULE, when=in_compression, limits=limits, note=_BORROWED)
    yield default(f"B_1{end}", 1.0, "no compression")


_X, _Y = "B_1*abs(M_ux)/M_ax", "B_1_yy*abs(M_uy)/M_ay"
_TIE = When(given=["T_u"])
_sum = clause("combined.u_c", "u_N + u_M", AISI.eq("H1.2-1"), when=When(unless=["T_u"]))

BENDING_WITH_SHEAR = (
    *available_rules(_DEFINE, "bending_shear.M_aL", "M_nL", dsm.FACTOR),
    clause("bending_shear.u_xL", "B_1*abs(M_ux)/M_aL", DEFINITION),
    clause("bending_shear.u_bv", "sqrt(u_xL**2 + u_v**2)", AISI.eq("H2-1")),
)

AXIAL_WITH_BENDING = (
    default("alpha_P", 1.0, "factored loads"),
    *_amplifier("x", ""),
    *_amplifier("y", "_yy"),
    default("u_N", "u_t", when=_TIE),
    clause("combined.u_N", "demand/available", DEFINITION, when=When(given=["demand"])),
    default("u_N", 0.0, "no axial force"),
    clause("combined_x.u_M", _X, DEFINITION, when=When(unless=["M_uy"])),
    clause("combined_y.u_M", _Y, DEFINITION, when=When(unless=["M_ux"])),
    clause("combined.u_M", f"{_X} + {_Y}", DEFINITION),
    _sum,
    applied(
        "combined_tension.u_c",
        _sum,
        {},
        SAFETY_RULE,
        AISI.at("Eq. H1.1-1, -2"),
        when=_TIE,
        note="Tension is never taken to relieve buckling, so this sum is not under either of AISI's two.",
    ),
)
