"""What can be wrong with a member's inputs taken together."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from clauses.codes.edition import FACTOR_NAMES, Code
from clauses.core.calculator import Calculator
from clauses.core.route import Route
from clauses.core.rule import refuse
from clauses.equations.global_buckling import FACTORS, SEPARATE_LENGTHS
from clauses.equations.shapes import LIPPED, PLAIN
from clauses.errors import InputError, Problem
from clauses.inputs.member import PARTS_OF_GLOBAL, TWINS, Inputs
from clauses.library import Library
from clauses.members.methods import Method

AGREEMENT = 0.005
"""How far a load and its stress may be apart."""

_LOADS = {load: stress for load, stress in TWINS.items() if load[0] == "P"} | {"P_y": "f_y"}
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
    following = {"A", *_LOADS, *(given & _NOT_OF_SECTION)}
    others = [problem for problem in problems if problem.field not in following]
    if "shape" in inputs.choices or given - _NOT_OF_SECTION - _OF_CHECK or len(problems) - len(others) < 2:
        return problems
    cause = "missing. Give the section's name, or its shape and sizes, or the loads P_y, P_L, P_D and P_G."
    return [Problem(cause, "section"), *others]


def _gap(route: Route, library: Library, chain: tuple[str, ...]) -> Problem:
    leaf, shape = chain[-1], route.choices.get("shape")
    loads = [name for name in chain if library.variables[name].mode]
    if leaf in FACTORS:
        return Problem('missing. With ends = "fixed" and separate lengths, give each of K_x, K_y and K_t.', leaf)
    if leaf in SEPARATE_LENGTHS and shape and route.given.isdisjoint(SEPARATE_LENGTHS):
        return Problem('missing. Give the length, or L_x, L_y and L_t, or P_G = "none" for a braced member.', "L")
    if loads and (leaf in loads or (shape is None and not (leaf == "A" and TWINS.get(chain[-2]) in route.given))):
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


@lru_cache(maxsize=1024)
def _usable(route: Route, library: Library, code: Code, method: Method | None, targets: tuple[str, ...]) -> set[str]:
    # What any method on the same route could use, so that a member keeps its inputs when its methods change.
    methods = [other for other in library.methods.values() if other is method or not other.comparison_only]
    limits = [limit for other in methods for limit in (*other.limits, *code.edition.methods.get(other.name, ()))]
    roots = [*targets, *(other.strength for other in methods), *_LOADS.values(), "I_major", "I_minor"]
    roots += [name for limit in limits if limit.when.chosen(route.choices) for name in limit.inputs]
    roots += ["lambda_L", "P_nL"]
    return route.within_reach(roots) - set(method.choices if method else ())


def unusable(inputs: Inputs, methods: Sequence[Method | None], targets: tuple[str, ...] = ()) -> Iterator[str]:
    """The given keys that nothing on the member's routes could use."""
    usable = [_usable(inputs.route(method), inputs.library, inputs.code, method, targets) for method in methods]
    keys = [*inputs.values, *(key for key in _FORMULAS if key in inputs.raw)]
    return (key for key in keys if not any(key in found for found in usable))


def cannot_use(inputs: Inputs, key: str) -> Problem:
    shape = inputs.choices.get("shape")
    if key == "phi":
        return Problem("is the result of a calibration. A member's φ is resistance_factor.", key)
    if shape is None:
        return Problem("this member cannot use it. A section's sizes need its shape.", key)
    return Problem(f"this {shape} cannot use it. {_ROUTE_ADVICE.get(key, 'Leave it out.')}", key)


def check_together(inputs: Inputs, calculator: Calculator) -> None:
    """Refuses arrays that do not match, a member shorter than it is deep, and a load that differs from its stress."""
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
    for load, stress in _LOADS.items():
        if load in values and stress in values:
            apart = (values[load] == np.inf) != (values[stress] == np.inf)
            if not np.all(values[load] == np.inf) and calculator.can("A"):
                with np.errstate(invalid="ignore"):
                    apart = apart | (abs(calculator.need("A") * values[stress] / values[load] - 1) > AGREEMENT)
            refuse(apart, f"it and A × {stress} are more than {AGREEMENT:.1%} apart. Give one of the two.", load)
