"""The design check of a member, with the rules that keep its result safe.

The same code checks one member on floats and many on arrays. Where members of an array would go different ways it
raises `Diverges`, and where some are wrong, `RowError`: the caller splits the array and asks again.
"""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any

import numpy as np

from clauses.codes import CODES
from clauses.codes.edition import FACTOR_NAMES, Code
from clauses.core.calculator import Calculator, decide
from clauses.core.clause import Clause
from clauses.core.limit import worst
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.equations import design
from clauses.equations.analyses import PROPERTIES
from clauses.equations.define import default
from clauses.errors import InputError, Problem
from clauses.inputs import choices, validation
from clauses.inputs.keys import RESULTS
from clauses.inputs.member import TWINS, Inputs
from clauses.members.methods import Method
from clauses.members.results import Assessment, MethodResult
from clauses.members.warnings import warnings

_SAME = 1e-9


def assess(name: str, inputs: Inputs) -> Assessment:
    """Raises `InputError` with everything that is wrong with the inputs."""
    methods = validated(inputs)
    memo: dict[Any, Step] = {}
    calculators = {method: Calculator(inputs.route(method), inputs.values, memo) for method in methods}
    section = _section(inputs, memo)
    validation.check_together(inputs, calculators[methods[0]])
    results = {method.name: _strength(inputs, method, calculator) for method, calculator in calculators.items()}
    member = Assessment(name, inputs, [results[key] for key in inputs.choices["methods"]], results.get("dsm"), section)
    member.passed_over = _passed_over(member)
    for result in member.methods:
        _close(member, result)
    used = {key for step in memo.values() for key in step.inputs}
    used |= {key for result in results.values() for check in result.limits for key in check.values}
    used |= {"demand", inputs.code.factor_name, *(method.strength for method in methods)}
    member.unused = tuple(key for key, value in inputs.values.items() if key not in used and np.all(value != np.inf))
    member.notices = list(warnings(member))
    return member


def validated(inputs: Inputs) -> list[Method]:
    """The methods to calculate, once the inputs are known to be enough for them, and no more than they can use."""
    if "code" not in inputs.raw:
        inputs.problems.append(Problem(f"missing. Name one of: {', '.join(CODES)}.", "code"))
    if any(problem.field in choices.KEYS and problem.field != "code" for problem in inputs.problems):
        inputs.raise_problems()
    methods, code, shape = inputs.methods, inputs.code, inputs.choices.get("shape")
    found = [
        Problem(f"{method.name} needs the sizes of one of these shapes: {', '.join(method.shapes)}.", "methods")
        for method in methods
        if method.shapes and shape not in method.shapes
    ]
    if methods[0].comparison_only:
        found.append(Problem(f"{methods[0].name} is for comparison only. Put the design method first.", "methods"))
    if found:
        raise InputError(inputs.problems + found)
    if any(method.name not in code.edition.methods for method in methods):
        methods = list(dict.fromkeys([*methods, inputs.library.methods["dsm"]]))
    for key in [key for key in validation.unusable(inputs, methods) if key not in ("demand", code.factor_name)]:
        if key in RESULTS:
            found.append(Problem("is a result of the check, and cannot be given.", key))
        elif key not in inputs.own:
            inputs.values.pop(key, None)
            inputs.raw.pop(key, None)
        elif key in FACTOR_NAMES:
            found.append(Problem(f"{code.name} has no such factor. Give {code.factor_name}.", key))
        else:
            found.append(validation.cannot_use(inputs, key))
    for method in methods:
        found += validation.missing(inputs.route(method), inputs.library, [method.strength])
    inputs.problems += {problem.field: problem for problem in validation.without_section(inputs, found)}.values()
    inputs.raise_problems()
    return methods


def _section(inputs: Inputs, memo: dict[Any, Step]) -> Calculator | None:
    """Builds the outline wherever its sizes are given, even if its properties are given too, so that it is checked."""
    if "shape" not in inputs.choices:
        return None
    sizes = {name: value for name, value in inputs.values.items() if name not in PROPERTIES}
    calculator = Calculator(inputs.route(without=PROPERTIES), sizes, memo)
    if not calculator.can("A"):
        return None
    calculator.need("A")
    return calculator


def _strength(inputs: Inputs, method: Method, calculator: Calculator) -> MethodResult:
    strength = calculator.need(method.strength)
    own = inputs.code.edition.methods
    code_limits = calculator.check(own.get(method.name, own["dsm"]))
    return MethodResult(
        method, calculator, strength, _governing(method, calculator), code_limits, calculator.check(method.limits)
    )


def _governing(method: Method, calculator: Calculator) -> Any:
    strength = calculator.values[method.strength]
    braced = decide(calculator.values.get("lambda_G", 1.0) == 0)
    labels, reached = [], []
    for label, name in method.modes.items():
        if method.strength not in calculator.given and calculator.can(name):
            labels.append(label.removesuffix("-global") if braced else label)
            reached.append(abs(calculator.need(name) - strength) <= _SAME * strength)
    if isinstance(strength, np.ndarray) and labels:
        return np.select(reached, labels, "given")
    return next((label for label, found in zip(labels, reached, strict=True) if found), "given")


def _passed_over(member: Assessment) -> tuple[str, ...]:
    """The given buckling loads that neither the design method nor its limits use, as `ftg` ignores P_G."""
    design, given = member.design, member.inputs.values
    if design.method.name == "dsm" or design.method.strength in given:
        return ()
    roots = (design.method.strength, *(name for check in design.own_limits for name in check.values))
    taken = {*roots, *(name for step in design.calculator.steps_to(*roots) for name in step.inputs)}
    return tuple(
        key for key in ("P_L", "f_L", "P_D", "f_D", "P_G", "f_G") if key in given and not {key, TWINS[key]} & taken
    )


def _close(member: Assessment, result: MethodResult) -> None:
    """From the method's strength to the available strength and the utilisation."""
    inputs, method, code = member.inputs, result.method, member.inputs.code
    variables = inputs.library.variables
    nominal = variables[method.strength]
    values = {**inputs.values, nominal.name: result.P_n}

    def apply(clause: Clause) -> None:
        rule = _for_strength(clause, nominal)
        step = rule.apply({name: values[name] for name in rule.inputs}, inputs.choices)
        result.closing[rule.variable.name] = step
        values[rule.variable.name] = step.value

    if member.dsm and result is not member.dsm:
        values["P_nDSM"] = member.dsm.P_n
        apply(design.to_dsm)
    rational = False
    if result is member.design and method.name not in code.edition.methods:
        rational = inputs.choices["rational_analysis"] and method.proposal and worst(result.own_limits) == "met"
        rational = rational and not {"P_G", "f_G"}.intersection(member.passed_over)
        if rational:
            member.code_check = False
        else:
            apply(design.capped)
            nominal = variables["P_n_capped"]
    if code.factor_name not in values:
        step = _factor(code, rational, result.limit_status == "broken")
        result.closing[code.factor_name], values[code.factor_name] = step, step.value
    apply(design.factored if code.factor_name == "resistance_factor" else design.divided)
    if "demand" in values:
        apply(design.utilisation)


@lru_cache(maxsize=256)
def _for_strength(clause: Clause, nominal: Variable) -> Clause:
    return clause.applied(clause.id, clause.variable, {"P_n": nominal})


@cache
def _factor(code: Code, rational: bool, broken: bool) -> Step:
    if rational and code.reduced is None:
        cause = f"missing. {code.name} has no factor for rational analysis, so give the one that you can justify."
        raise InputError(cause, code.factor_name)
    if code.reduced is not None and (rational or broken):
        value = code.reduced
        why = (
            "The code's reduced factor, for rational analysis."
            if rational
            else "The reduced factor: a limit is broken."
        )
    else:
        value, why = code.factor, "The code's factor for compression."
    return default(code.factor_name, value, why, code.edition.source.at()).apply({}, {})
