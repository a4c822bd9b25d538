"""What can be wrong with a member's inputs taken together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from clauses.checks.compression.check import usable_under
from clauses.checks.compression.global_buckling import FACTORS, SEPARATE_LENGTHS
from clauses.checks.compression.variables.buckling import STRESSES
from clauses.core.calculator import Calculator
from clauses.core.route import Route
from clauses.core.rule import refuse
from clauses.design.code import FACTOR_NAMES
from clauses.design.method import Method
from clauses.errors import InputError, Problem
from clauses.inputs.member import PARTS_OF_GLOBAL, TWINS, Inputs
from clauses.library import Library
from clauses.steel.shapes import LIPPED, PLAIN

AGREEMENT = 0.005
"""How far a load and its stress may be apart."""

_FORMULAS = ("local_formula", "distortional_formula", "global_formula")
_NOT_OF_SECTION = {"f_y", "E", "G", "nu", "L", *SEPARATE_LENGTHS, "L_m", "K", *FACTORS}
_OF_CHECK = {"demand", *FACTOR_NAMES}
_ROUTE_ADVICE = {
    "k_phi": 'Only Schafer\'s distortional formula takes it, with buckling = "hand".',
    "L_m": "Only finite strip and Schafer's distortional formula take it, for a section with lips.",
    "L_crl": "Only finite strip takes it.",
    "local_formula": 'It needs buckling = "hand".',
    "distortional_formula": 'It needs buckling = "hand" and a lipped channel or zed.',
}


def missing(route: Route, library: Library, targets: Iterable[str]) -> list[Problem]:
    """What the user has yet to give for `targets`, each once."""
    found: dict[str | None, Problem] = {}
    for target in targets:
        for chain in route.plan(target).gaps:
            problem = _gap(route, library, chain)
            found.setdefault(problem.field, problem)
    return list(found.values())


def without_section(inputs: Inputs, problems: list[Problem]) -> list[Problem]:
    """For a member that says nothing of its section, one problem in place of all that follow from that."""
    given = inputs.raw.keys() & inputs.library.variables.keys()
    of_checks = {*_OF_CHECK, *inputs.library.further_demands}
    following = {"A", *STRESSES, *(given & _NOT_OF_SECTION)}
    others = [problem for problem in problems if problem.field not in following]
    if "shape" in inputs.choices or given - _NOT_OF_SECTION - of_checks or len(problems) - len(others) < 2:
        return problems
    cause = "missing. Give the section's name, or its shape and sizes, or the loads P_y, P_L, P_D and P_G."
    return [Problem(cause, "section"), *others]


def _gap(route: Route, library: Library, chain: tuple[str, ...]) -> Problem:
    leaf, shape = chain[-1], route.choices.get("shape")
    loads = [name for name in chain if library.variables[name].mode]
    for key, choice in (item for check in library.checks for item in check.choices.items()):
        needs_it = [key in rule.when.choices for rule in route.rules.get(leaf, ())]
        if shape and key not in route.choices and needs_it and all(needs_it):
            return Problem(f"missing. {choice.meaning}: give one of {choice.options}.", key)
    if leaf in FACTORS:
        return Problem('missing. With ends = "fixed" and separate lengths, give each of K_x, K_y and K_t.', leaf)
    if leaf in SEPARATE_LENGTHS and shape and route.given.isdisjoint(SEPARATE_LENGTHS):
        return Problem('missing. Give the length, or L_x, L_y and L_t, or P_G = "none" for a braced member.', "L")
    if leaf in loads and leaf not in TWINS:
        mode = library.variables[leaf].mode
        return Problem(f'missing. It is not computed here: give it, or "none" if {mode} buckling cannot occur.', leaf)
    if (
        loads
        and loads[0] in TWINS
        and (leaf in loads or (shape is None and not (leaf == "A" and TWINS.get(chain[-2]) in route.given)))
    ):
        # Where one of the two global loads is given, it is the other that is missing.
        load = loads[1] if loads[0] == "P_G" and route.given.intersection(PARTS_OF_GLOBAL) else loads[0]
        if shape is None:
            other = "give the section's shape and sizes" + ("" if leaf in loads else ", or its properties and length")
        elif route.choices["buckling"] == "hand" and load[2:] in "LD" and shape not in (*LIPPED, *PLAIN):
            other = 'use buckling = "finite-strip": the hand formulas are for channels and zeds'
        else:
            other = f"choose another method: this mode is not computed for a {shape}"
        mode = library.variables[load].mode
        return Problem(
            f'missing. Give it or {TWINS[load]}, or "none" if {mode} buckling cannot occur, or {other}.', load
        )
    if len(chain) == 1:
        return Problem("no clause computes it from these inputs. `coldcalc check` gives a member's results.", leaf)
    meaning = library.variables[leaf].meaning
    what = f" ({meaning[:1].lower()}{meaning[1:]})" if meaning else ""
    asker = chain[-2] if shape is None else chain[0]
    return Problem(f"missing{what}. It is needed for {loads[-1] if loads else asker}.", leaf)


def optional_keys(inputs: Inputs) -> list[str]:
    """The given keys that a member may have no use for."""
    return [*inputs.values, *(key for key in _FORMULAS if key in inputs.raw)]


def unusable(inputs: Inputs, methods: Sequence[Method | None], targets: tuple[str, ...] = ()) -> Iterator[str]:
    """The given keys that neither these methods nor `targets` could use."""
    usable, known = set[str](), tuple(inputs.library.methods.values())
    for method in methods:
        route = inputs.route(method)
        usable |= usable_under(method, route, known, inputs.code)
        usable |= _within_reach(route, targets) - set(method.choices if method else ())
    return (key for key in optional_keys(inputs) if key not in usable)


@lru_cache(maxsize=1024)
def _within_reach(route: Route, targets: tuple[str, ...]) -> set[str]:
    return route.within_reach(targets)


def cannot_use(inputs: Inputs, key: str) -> Problem:
    """The problem to report for a given key that the member has no use for."""
    shape = inputs.choices.get("shape")
    if key == "phi":
        return Problem("is the result of a calibration. A member's φ is resistance_factor.", key)
    if shape is None:
        return Problem("this member cannot use it. A section's sizes need its shape.", key)
    return Problem(f"this {shape} cannot use it. {_ROUTE_ADVICE.get(key, 'Leave it out.')}", key)


def check_together(inputs: Inputs, calculator: Calculator) -> None:
    """Refuses arrays that do not match, a member shorter than it is deep, and a load that differs from its stress."""
    if inputs.is_loaded:
        raise InputError("loads are taken only by the check of a member. Give the demands that they cause.", "span")
    values = inputs.values
    shapes = {name: value.shape for name, value in values.items() if isinstance(value, np.ndarray)}
    if len(set(shapes.values())) > 1:
        try:
            np.broadcast_shapes(*shapes.values())
        except ValueError:
            raise InputError(f"the arrays do not match in shape: {shapes}.") from None
    points = inputs.choices.get("points")
    depth = float(np.ptp(points, axis=0).max()) if points else values.get("b_w")
    for name in ("L", "L_x") if depth is not None else ():
        if name in values:
            cause = "is shorter than the section is deep. Check its unit and its decimal mark."
            refuse(values[name] < depth, cause, name)
    for load, stress in STRESSES.items():
        if load in values and stress in values:
            apart = (values[load] == np.inf) != (values[stress] == np.inf)
            if not np.all(values[load] == np.inf) and calculator.can("A"):
                with np.errstate(invalid="ignore"):
                    apart = apart | (abs(calculator.need("A") * values[stress] / values[load] - 1) > AGREEMENT)
            refuse(apart, f"it and A × {stress} are more than {AGREEMENT:.1%} apart. Give one of the two.", load)
