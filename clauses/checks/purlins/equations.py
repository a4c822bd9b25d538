"""The variables, equations and limits of a purlin whose tension flange is screwed to sheeting."""

from clauses.checks.bending import dsm
from clauses.checks.bending.variables import ABOUT_X
from clauses.checks.deflection.equations import VARIABLES as OF_DEFLECTION
from clauses.checks.tension.equations import VARIABLES as OF_TENSION
from clauses.core.clause import Clause, Jump, cases
from clauses.core.limit import Limit
from clauses.core.rule import When
from clauses.core.source import Citation
from clauses.steel.kinds import moment, ratio, size
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import SAFETY_RULE
from clauses.steel.vocabulary import Vocabulary

VARIABLES = (
    size("insulation", "t_ins", "Uncompressed insulation under the sheeting", "[0, 1000]"),
    size("L_lap", "L_lap", "Least lap on each side of an inner support", "[0, 1e4]"),
    ratio("R_p0", "R_p0", "Reduction factor of a simple span with no insulation", "(0, 1]"),
    ratio("R_p", "R_p", "Reduction factor of a through-fastened purlin", "(0, 1]"),
    moment("M_nR", "M_nR", "Strength with the tension flange fastened to sheeting"),
)

_DEFINE = Vocabulary(*ABOUT_X, *OF_TENSION, *OF_DEFLECTION, *VARIABLES)
clause, applied, default, limit = _DEFINE.clause, _DEFINE.applied, _DEFINE.default, _DEFINE.limit

_INCH = 25.4
_SECTION, _TABLE = AISI.at("§I6.2.1"), AISI.at("Table I6.2.1-1")
_FASTENED = When(through_fastened=True)
_SIMPLE = When(through_fastened=True, purlin_span=("simple", None))
_CONTINUOUS = When(purlin_span="continuous")


def common_limits(cite: Citation) -> tuple[Limit, ...]:
    """Return the limits that AISI and NBR share, with one code's citation."""
    return (
        limit("Depth of a purlin against its thickness", "60 <= h_o/t <= 170", cite),
        limit("Flat of a purlin's flange", "16 <= w_f/t <= 43", cite),
        limit("Laps of a continuous purlin", "L_lap >= 1.5*h_o", _SECTION, when=_CONTINUOUS),
        limit("Insulation over a purlin", "insulation <= 6*inch", _SECTION),
    )


def span_limits(bound: str, cite: Citation) -> tuple[Limit, ...]:
    """Return the limit on the span, which the length must keep too where no span is given. `bound` is as "< 9*ft"."""
    return (
        limit("Span of a purlin", f"span {bound}", cite),
        limit("Length of a purlin", f"L {bound}", cite, when=When(given=["L"], unless=["span"])),
    )


def _by_depth(topic: str, shape: str, deepest: float) -> Clause:
    """Return the table's column for a simple span of one shape. Shapes differ only in their `deepest` row."""
    return clause(
        f"{topic}.R_p0",
        cases(
            ("0.70", "h_o <= 6.5*inch"),
            ("0.65", "6.5*inch < h_o <= 8.5*inch"),
            (f"{deepest:.2f}", "h_o > 8.5*inch"),
        ),
        _TABLE,
        domain=["h_o <= 12*inch"],
        jumps=[Jump("h_o", 6.5 * _INCH, 0.65 / 0.70 - 1), Jump("h_o", 8.5 * _INCH, deepest / 0.65 - 1)],
        when=When(shape=shape),
    )


def _continuous(shape: str) -> When:
    return When(through_fastened=True, purlin_span="continuous", shape=shape)


strength = clause(
    "purlin.M_nR",
    "R_p*M_nL",
    AISI.eq("I6.2.1-1"),
    limits=(
        limit("Depth of a purlin", "h_o <= 12*inch", _SECTION),
        limit("Depth of a purlin against its flange", "2.8 <= h_o/b_o <= 5.5", _SECTION),
        limit("Flange of a purlin", "b_o >= 2.125*inch", _SECTION),
        limit("Ductility of a purlin's steel", "f_u/f_y >= 1.08", _SECTION),
        *span_limits("<= 33*ft", _SECTION),
        *common_limits(_SECTION),
    ),
    when=When(through_fastened=True, edition=AISI.name),
)

RULES = (
    default("insulation", 0.0, "no insulation", when=_FASTENED),
    _by_depth("purlin_channel", "lipped-channel", 0.40),
    _by_depth("purlin_zed", "lipped-zed", 0.50),
    clause(
        "purlin.R_p",
        "R_p0*(1 - 0.01*insulation/inch)",
        AISI.eq("I6.2.1-2"),
        domain=["insulation <= 6*inch"],
        when=_SIMPLE,
    ),
    default("R_p", 0.60, "a continuous span", _TABLE, when=_continuous("lipped-channel")),
    default("R_p", 0.70, "a continuous span", _TABLE, when=_continuous("lipped-zed")),
    strength,
)

OVERRIDES = (
    applied(
        "purlin.M_n",
        dsm.nominal,
        {"M_nLG": "M_nR"},
        SAFETY_RULE,
        when=_FASTENED,
        note="The sheeting takes the place of lateral-torsional buckling. coldcalc still checks distortion.",
    ),
    default("M_nGs", "M_sa", "the sheeting holds the purlin", SAFETY_RULE, when=_FASTENED),
)
