"""Runs a column's methods, with the rules that keep a research proposal from raising the code's strength."""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache
from typing import Any

from clauses.checks.compression import available
from clauses.checks.compression.variables.buckling import TWINS
from clauses.core.arithmetic import Value
from clauses.core.calculator import Calculator, decide
from clauses.core.clause import Clause
from clauses.core.limit import worst
from clauses.core.rule import Step
from clauses.core.variable import Variable
from clauses.design.check import Check
from clauses.design.factors import REDUCED, factor_step
from clauses.design.member import Member
from clauses.design.method import Method
from clauses.design.results import CheckResult, MethodResult, choose, governing_mode
from clauses.design.usage import used_by
from clauses.errors import InputError

USUAL = "The code's factor for compression."
RATIONAL = "The code's reduced factor, for rational analysis."


def _main_method(member: Member) -> str:
    name = member.code.edition.main_method
    if name is None:
        raise InputError(f"{member.code.name} has no method for compression.", "code")
    return name


def methods_of(member: Member) -> list[Method]:
    """The member's methods, and the code's main method too if any of them is not the code's own."""
    names = list(member.choices["methods"])
    if any(name not in member.code.edition.methods for name in names):
        names.append(_main_method(member))
    return [member.methods[name] for name in dict.fromkeys(names)]


def run_methods(check: Check, member: Member) -> CheckResult:
    """The column's strength by each method. The first designs it."""
    results = {method.name: _strength(member, method) for method in methods_of(member)}
    listed, main = [results[name] for name in member.choices["methods"]], results.get(_main_method(member))
    design = by_code = listed[0]
    passed_over, rational = _passed_over(member, design), False
    if main and design.method.name not in member.code.edition.methods:
        rational = member.choices["rational_analysis"] and design.method.proposal and worst(design.own_limits) == "met"
        rational = rational and not {"P_G", "f_G"}.intersection(passed_over)
        if len(member.running) > 1:  # an interaction takes the code's own strength, never a proposal's
            by_code, listed = main, list(dict.fromkeys([*listed, main]))
    for result in listed:
        outside_code = result is design and result.method.name not in member.code.edition.methods
        _close(member, result, main, capped=outside_code and not rational, rational=outside_code and rational)
    governs = design.governs
    if main and "P_n_capped" in design.closing:
        governs = choose(main.P_n < design.P_n, main.governs, design.governs)
    return CheckResult(
        check,
        design.calculator,
        governs,
        design.limits,
        design.closing,
        by_code.closing,
        methods=listed,
        worked=list(dict.fromkeys([*filter(None, [main]), *listed])),
        code_check=not rational,
        passed_over=passed_over,
    )


def utilisation_by_code(member: Member, result: CheckResult) -> Value:
    """Return the utilisation by the code's main method, for a column with a demand that a proposal has designed."""
    main = replace(result.worked[0], closing={})  # a copy, so that these steps stay out of the working
    _close(member, main, main, capped=False, rational=False)
    return main.utilisation


def _strength(member: Member, method: Method) -> MethodResult:
    calculator = Calculator(member.route(method.choices, ()), member.values, member.memo)
    strength = calculator.need(method.strength)
    own = member.code.edition.methods
    code_limits = calculator.check(own.get(method.name, own[_main_method(member)]))
    governs = _governing(method, calculator)
    return MethodResult(method, calculator, strength, governs, code_limits, calculator.check(method.limits))


def _governing(method: Method, calculator: Calculator) -> Any:
    braced = decide(calculator.values.get("lambda_G", 1.0) == 0)
    modes = [
        (label.removesuffix("-global") if braced else label, calculator.need(name))
        for label, name in method.modes.items()
        if method.strength not in calculator.given and calculator.can(name)
    ]
    return governing_mode(modes, [calculator.values[method.strength]])


def _passed_over(member: Member, design: MethodResult) -> tuple[str, ...]:
    """The given buckling loads that neither the design method nor its limits use, as `ftg` ignores P_G."""
    given = member.values
    if design.method.name == _main_method(member) or design.method.strength in given:
        return ()
    roots = {design.method.strength, *used_by((), design.own_limits)}
    used = roots | used_by(design.calculator.steps_to(*sorted(roots)))
    return tuple(
        key for key in ("P_L", "f_L", "P_D", "f_D", "P_G", "f_G") if key in given and not {key, TWINS[key]} & used
    )


def _close(member: Member, result: MethodResult, main: MethodResult | None, *, capped: bool, rational: bool) -> None:
    """Fills in the steps from a method's strength to the available strength and the utilisation."""
    code, nominal = member.code, member.variables[result.method.strength]
    by_code = member.variables[main.method.strength if main else "P_nDSM"]
    values = {**member.values, nominal.name: result.P_n}

    def apply(clause: Clause) -> None:
        rule = _for_strengths(clause, nominal, by_code)
        step = rule.apply({name: values[name] for name in rule.inputs}, member.choices)
        result.closing[rule.variable.name] = step
        values[rule.variable.name] = step.value

    if main and result is not main:
        values[by_code.name] = main.P_n
        apply(available.to_dsm)
    if capped:
        apply(available.capped)
        nominal = member.variables["P_n_capped"]
    if code.factor_name not in values:
        step = _factor(member, rational, result.limit_status == "broken")
        result.closing[code.factor_name], values[code.factor_name] = step, step.value
    apply(available.factored if code.factor_name == "resistance_factor" else available.divided)
    if "demand" in values:
        apply(available.utilisation)


@lru_cache(maxsize=256)
def _for_strengths(clause: Clause, nominal: Variable, by_code: Variable) -> Clause:
    """Return the clause written for this method's strength, and for that of the code's main method."""
    strengths = {"P_n": nominal, "P_nDSM": by_code}
    return clause.applied(
        clause.id, clause.variable, {name: strengths[name] for name in strengths.keys() & clause.inputs}
    )


def _factor(member: Member, rational: bool, broken: bool) -> Step:
    code = member.code
    factor = code.factors["compression"]
    if rational and factor.reduced is None:
        cause = f"missing. {code.name} has no factor for rational analysis, so give the one that you can justify."
        raise InputError(cause, code.factor_name)
    value, why = factor.value, USUAL
    if factor.reduced is not None and (rational or broken):
        value, why = factor.reduced, RATIONAL if rational else REDUCED
    return factor_step(member.variables[code.factor_name], value, why, factor.cite or code.edition.source.at())
