"""The members with loads that are refused, and those whose pass is withheld."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from clauses.checks import stations
from clauses.checks.bending.lateral_torsional import QUARTER_POINTS
from clauses.checks.compression.global_buckling import FACTORS, SEPARATE_LENGTHS
from clauses.errors import Problem
from clauses.inputs.keys import is_nothing
from clauses.inputs.member import PARTS_OF_GLOBAL, Inputs
from clauses.members.loaded.deflection import VARIABLE_LIMITS
from clauses.members.loaded.subject import ASKING_FOR_TORSION, LoadedMember
from clauses.spans.beam import SAME, PointLoad
from clauses.spans.cases import Cases

LENGTHS = ("L", *SEPARATE_LENGTHS, "K", *FACTORS, "ends", "KL_major", "KL_minor")
_OF_BRACING = (
    *LENGTHS,
    *("M_G", "R_Gb", "lambda_Gb", "M_nG", "lambda_LGb", "M_nLG", "M_n", "sigma_ex", "sigma_ey", "sigma_t"),
    *("P_G", "f_G", *PARTS_OF_GLOBAL, "P_ex", "purlin_span", "L_lap"),
)
_OF_FORCES = (
    *("C_b", *QUARTER_POINTS, "C_m", "M_ratio", "B_1", "beta_Db", "M_ratio_D"),
    *("M_w", "e_end", "e_opp", "nested", "M_delta", "delta_gross", "delta", "L_delta", "load_shape"),
    *("w_ux",),
    *(variable.name for variable in stations.VARIABLES),
)
_LEAST_LAP = 1.5
"""The shortest lap on each side of a support, in depths."""


def beside_loads(inputs: Inputs) -> Iterator[Problem]:
    """Yield a problem for each key that the spans and loads take the place of."""
    for check in inputs.library.checks:
        if check.demand in inputs.raw and not is_nothing(inputs.raw[check.demand]):
            yield Problem("is a demand, but this member has loads. Give one or the other.", check.demand)
    for key in inputs.raw:
        if key in _OF_BRACING:
            yield Problem("cannot stand beside loads: it follows from span, braces_top and braces_bottom.", key)
        elif key in _OF_FORCES:
            yield Problem("cannot stand beside loads: it follows from them, at each station.", key)


def out_of_scope(member: LoadedMember, strength: Cases) -> Iterator[Problem]:
    """Yield a problem for each thing about the member that coldcalc holds no rule for."""
    layout, beam = member.layout, member.layout.beam
    if member.solution.kinds and not member.holds("shear"):
        cause = (
            f"loads across a member are refused under {member.inputs.code.name}, whose rules for shear are not held."
        )
        yield Problem(cause, "code")
    if member.solution.kinds and member.inputs.choices.get("shape") == "hat":
        cause = "loads bend a member about x, but a load on a hat's crown bends it about y. Give M_uy and R_u."
        yield Problem(cause, "shape")
    if beam.laps and member.depth is None:
        yield Problem("needs the depth of the section. Give its name, or its shape and sizes.", "lap")
    elif member.depth:
        sides = [
            abs(end - at) for at in beam.supports for lap in beam.laps if lap.start <= at <= lap.end for end in lap
        ]
        if min(sides, default=float("inf")) < _LEAST_LAP * member.depth * (1 - SAME):
            yield Problem("is under 1.5 times the depth of the section on one side of a support.", "lap")
        if min(span.length for span in beam.spans or beam.parts) < member.depth:
            yield Problem("is shorter than the section is deep. Check its unit and its decimal mark.", "span")
    if strength.axial.max() > 0 and beam.laps:
        yield Problem("is refused in a member under compression: coldcalc holds no rule for a lapped strut.", "lap")
    if strength.axial.any() and not beam.spans:
        cause = "an axial load on a cantilever is refused. Give the demands, with the cantilever's K."
        yield Problem(cause, next(iter(member.solution.axial)))
    if member.inputs.choices.get("twist_held", "sheathing") != "sheathing":
        yield Problem('follows from the braces. Beside loads it may only be "sheathing".', "twist_held")
    asking = sorted(ASKING_FOR_TORSION & member.inputs.raw.keys())
    is_uniform = beam.spans == beam.parts and not len(member.solution.point_positions)
    if asking and "B_omega" not in asking and not is_uniform and not member.is_sheathed:
        yield Problem("is for spans under spread loads. With an overhang or a point load, give B_omega.", asking[0])
    if layout.bottom.inflection and not member.is_sheeted:
        cause = 'an inflection point is no brace. "inflection" is only for a purlin with through_fastened = true.'
        yield Problem(cause, "braces_bottom")


def of_one_flange(member: LoadedMember, least: float, greatest: float) -> Iterator[Problem]:
    """Yield a problem for a restraint that is given for one flange, if the moment takes both signs."""
    if "k_phi" in member.inputs.values and least < 0 < greatest:
        cause = "restrains one flange, but these loads compress each flange in turn. Leave it out."
        yield Problem(cause, "k_phi")


def left_unchecked(member: LoadedMember, checked: Collection[str], is_bent: bool) -> Iterator[tuple[str, Problem]]:
    """Yield each check that a pass needs and that is not made, or not in full, with the reason."""
    layout, inputs = member.layout, member.inputs
    if not member.solution.kinds:
        return
    needed = {"N_b": layout.bears_on != "web", "N_b_load": any(isinstance(load, PointLoad) for load in layout.loads)}
    given = {"N_b": "N_b" in inputs.values, "N_b_load": layout.N_b_load is not None}
    meanings = {"N_b": "the bearing length at the supports", "N_b_load": "the bearing length of the point loads"}
    for key in needed:
        if needed[key] and not member.holds("crippling"):
            yield "crippling", _not_held("web crippling", "crippling", inputs)
        elif needed[key] and not given[key]:
            yield "crippling", _missing("web crippling", "crippling", key, meanings[key])
    if "deflection" in checked or not is_bent:
        return
    if not member.holds("deflection"):
        yield "deflection", _not_held("deflection", "deflection", inputs)
    elif VARIABLE_LIMITS.isdisjoint(inputs.raw):
        yield "deflection", _missing("deflection", "deflection", "deflection_limit", 'a limit such as "L/360"')
    else:
        advice = "a limit for the whole load, or service_combinations: no variable load in service bends this member"
        yield "deflection", _missing("deflection", "deflection", "deflection_limit_total", advice)


def _how_to_name(check: str) -> str:
    return f'say where it is checked, as in checked_elsewhere = {{ {check} = "Sheet C4" }}.'


def _missing(title: str, check: str, key: str, what: str) -> Problem:
    return Problem(
        f"missing, so {title} is not checked and the pass is withheld. Give {what}. Or {_how_to_name(check)}", key
    )


def _not_held(title: str, check: str, inputs: Inputs) -> Problem:
    cause = f"the pass is withheld, as coldcalc does not hold the rules of {inputs.code.name} for {title}."
    return Problem(f"{cause} Check it yourself, and {_how_to_name(check)}", "checked_elsewhere")
