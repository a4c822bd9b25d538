"""The variables and equations of bending with torsion."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import partial

from clauses.checks.bending.variables import ABOUT_X
from clauses.checks.combined.equations import VARIABLES as OF_COMBINED
from clauses.checks.deflection.equations import VARIABLES as OF_DEFLECTION
from clauses.core.rule import Analysis, Choices, When
from clauses.core.variable import Variable
from clauses.sections.outline import Outline
from clauses.sections.properties import torsion_properties
from clauses.steel.analyses import INTEGRATION, outline_of, sizes_of
from clauses.steel.kinds import moment, ratio, size, utilisation
from clauses.steel.shapes import CHANNELS, LIPPED, PLAIN, ZEDS
from clauses.steel.sources import AISI_2016 as AISI
from clauses.steel.sources import DEFINITION, GEOMETRY, MECHANICS
from clauses.steel.vocabulary import Vocabulary

LINE_LOAD = Variable("w_ux", "kN/m", "w_ux", "Required uniform load along the web", "[-1e6, 1e6]")
SHEAR_CENTRE = (
    size("x_w", "x_w", "Centroid from the web's midline", "[0, 3000]"),
    size("e_w", "m", "Shear centre from the web's midline", "[0, 3000]"),
)


def _stress(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "MPa", symbol, meaning, "[0, 1e9]")


def _sectorial(name: str, symbol: str, meaning: str) -> Variable:
    return Variable(name, "mm^2", symbol, meaning, "[0, 1e8]")


VARIABLES = (
    LINE_LOAD,
    *SHEAR_CENTRE,
    size("e_t", "e_t", "Distance of the load from the shear centre", "[-3000, 3000]"),
    Variable("m_t", "kN*m/m", "m_t", "Required torque for each unit of length", "[-1e6, 1e6]"),
    size("a_t", "a", "Length over which warping dies away", "(0, 1e6]"),
    ratio("lambda_t", "λ_t", "Length for twist over that of warping", "[0.001, 1000]"),
    Variable("B_omega", "kip*in^2", "B_ω", "Required bimoment", "[-1e10, 1e10]"),
    _sectorial("omega_f", "ω_f", "Greatest sectorial coordinate of a flange, with sharp corners"),
    _sectorial("omega_s", "ω_s", "Sectorial coordinate of a lip's tip, with sharp corners"),
    size("y_s", "y_s", "Distance of a lip's tip from the x axis", "[0, 3000]"),
    Variable("f_b", "MPa", "f_b", "Bending stress in a flange", "(0, 1e9]"),
    _stress("f_w", "f_w", "Greatest warping stress in a flange"),
    _stress("f_bs", "f_b,s", "Bending stress at a lip's tip"),
    _stress("f_ws", "f_w,s", "Warping stress at a lip's tip"),
    Variable("f_bw", "MPa", "f_bw", "Greatest sum of bending and warping stresses", "(0, 1e9]"),
    ratio("R_t", "R_t", "Reduction factor for torsion", "(0, 1]"),
    moment("M_aT", "M_aT", "Available moment with torsion"),
    utilisation("u_tor", "u_tor", "Utilisation in bending with torsion"),
)

_DEFINE = Vocabulary(*ABOUT_X, *OF_COMBINED, *OF_DEFLECTION, *VARIABLES)
clause, applied = _DEFINE.clause, _DEFINE.applied


def _property(name: str, choices: Choices, values: Mapping[str, float]) -> tuple[float, Outline]:
    outline = outline_of(choices, values)
    return getattr(torsion_properties(outline), name), outline


def _integrated(name: str, *groups: tuple[str, ...]) -> Iterator[Analysis]:
    id, run = f"section.{name}", partial(_property, name)
    for shapes in groups:
        yield Analysis(id, _DEFINE.variable_of(id), INTEGRATION, run, sizes_of(shapes), when=When(shape=shapes))


_AT_THE_ENDS = "m_t*a_t**2*(1 - 1/cosh(lambda_t/2))"
_BOTH_SIGNS = "coldcalc takes the bimoment with both signs, and leaves out the rise of 15% at a web's corner."
_ONE_LENGTH = When(twist_held=None, ends=("pinned", None), unless=["L_t", "L_x", "span", "K", "K_t"])
_warping = clause("torsion.f_w", "abs(B_omega)*omega_f/C_w", MECHANICS, domain=["C_w > 0"])
_between_ends = clause(
    "twist_ends.B_omega",
    _AT_THE_ENDS,
    MECHANICS,
    when=When(twist_held="ends"),
    note="At midspan, with twist held at the two ends only, which are free to warp.",
)

RULES = (
    *_integrated("x_w", LIPPED, PLAIN),
    *_integrated("omega_f", LIPPED, PLAIN),
    *_integrated("omega_s", LIPPED),
    *_integrated("y_s", LIPPED),
    clause("channel.e_w", "abs(x_0) - x_w", GEOMETRY, when=When(shape=CHANNELS)),
    clause("channel.e_t", "e_w + b_f/2", GEOMETRY, when=When(load_at="mid-flange", shape=CHANNELS)),
    clause("zed.e_t", "b_f/2", GEOMETRY, when=When(load_at="mid-flange", shape=ZEDS)),
    clause("torsion.m_t", "w_ux*e_t", DEFINITION),
    clause("torsion.a_t", "sqrt(E*C_w/(G*J))", MECHANICS, domain=["C_w > 0"]),
    clause("torsion.lambda_t", "L_t/a_t", DEFINITION),
    _between_ends,
    applied("twist_one_length.B_omega", _between_ends, {}, when=_ONE_LENGTH, note=_between_ends.note),
    clause(
        "twist_braces.B_omega",
        "m_t*a_t**2*(lambda_t/2 - tanh(lambda_t/2))/(1/tanh(lambda_t) - 1/lambda_t)",
        MECHANICS,
        domain=["1/tanh(lambda_t) - 1/lambda_t > 0"],
        note="The greatest value, over a brace, with twist held at braces L_t apart.",
    ),
    clause("torsion.f_b", "B_1*abs(M_ux)/S_x", MECHANICS),
    _warping,
    clause("torsion.f_bs", "B_1*abs(M_ux)*y_s/I_x", MECHANICS),
    applied("torsion.f_ws", _warping, {"omega_f": "omega_s"}),
    clause("torsion_lipped.f_bw", "max(f_b + f_w, f_bs + f_ws)", MECHANICS, when=When(shape=LIPPED)),
    clause("torsion.f_bw", "f_b + f_w", MECHANICS),
    clause("torsion.R_t", "f_b/f_bw", AISI.eq("H4-1"), note=_BOTH_SIGNS),
    clause("torsion.M_aT", "R_t*M_aL", AISI.at("§H4")),
    clause("torsion.u_tor", "B_1*abs(M_ux)/M_aT", DEFINITION),
)

WITHIN_THE_SPAN = _DEFINE.limit(
    "Length for twist within the span", "L_t <= span", MECHANICS, when=When(given=["span"], unless=["B_omega"])
)
