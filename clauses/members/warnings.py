"""Everything that an engineer must know before relying on a result."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from clauses.core.calculator import Calculator
from clauses.core.clause import Clause
from clauses.core.limit import LimitCheck, worst
from clauses.core.rule import Analysis
from clauses.equations.analyses import Buckle
from clauses.equations.shapes import SYMMETRIC_OR_UNNAMED
from clauses.inputs.member import Inputs
from clauses.members.notice import Notice, notice
from clauses.members.results import Assessment
from clauses.members.seams import near_seams

TOO_HIGH = 1.05
"""A proposal inside its limits is heard when the code's DSM is more than this many times its strength."""

_SLIP = 0.005  # a demand that is read a thousand times too small, as 12.500 kgf may be, lands under this
_AGREEMENT = 0.05
_COMPARED = ("A", "I_x", "I_y", "J", "C_w", "x_0")
_WIDE_BEND = 5
_USUALLY_GIVEN = {"P_y", "beta_FT", "G"}


def warnings(member: Assessment) -> Iterator[Notice]:
    calculators = [result.calculator for result in member.worked]
    yield from _standing(member)
    yield from _limits(member)
    yield from _proposals(member)
    yield from about_inputs(member.inputs, calculators)
    if (utilisation := member.design.utilisation) is not None:
        yield from notice(
            (utilisation > 0) & (utilisation < _SLIP),
            "The demand is tiny against the strength. Check its unit and its decimal mark.",
        )
    yield from _overruled(member)
    yield from _against_the_section(member)
    for result in member.methods:
        yield from near_seams(result.calculator, result.method.strength, result.method.title)


def _overruled(member: Assessment) -> Iterator[Notice]:
    inputs = member.inputs
    for key, others in inputs.set_aside.items():
        yield Notice(
            "{key} takes the place of these keys, which are set aside: {keys}.", {"key": key, "keys": tuple(others)}
        )
    unused = tuple(key for key in member.unused if key in inputs.own and key not in member.passed_over)
    yield from notice(bool(unused), "Given but not used, as other inputs take its place: {keys}.", keys=unused)
    yield from notice(
        bool(member.passed_over),
        "{method} makes no use of these inputs: {keys}.",
        method=member.design.method.title,
        keys=member.passed_over,
    )


def _against_the_section(member: Assessment) -> Iterator[Notice]:
    inputs, section = member.inputs, member.section
    if section is None:
        return
    for name in _COMPARED:
        if name in inputs.values:
            with np.errstate(all="ignore"):
                apart = np.abs(np.divide(abs(inputs.values[name]), abs(section.need(name))) - 1)
            template = "The given {key} differs by {apart:.0%} from that of the given sizes."
            yield from notice(apart > _AGREEMENT, template, key=name, apart=apart)
    inherited = tuple(
        name
        for name, value in inputs.values.items()
        if inputs.library.variables[name].mode
        and name in inputs.raw
        and name not in inputs.own
        and np.all(value != np.inf)
    )
    yield from notice(
        bool(inherited) and not inputs.own.isdisjoint(("section", "points", "b_w", "b_f", "b_s", "t")),
        "The member has a section of its own, but takes these from the defaults: {keys}.",
        keys=inherited,
    )
    yield from notice(
        "C_w" in member.design.calculator.steps and inputs.values["r_i"] > _WIDE_BEND * inputs.values["t"],
        "C_w is that of sharp corners, as in published tables. With bends this wide the true value is lower: "
        "give C_w if twist governs.",
    )


def _titles(checks: Iterable[LimitCheck], status: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(check.limit.title for check in checks if check.status == status))


def _standing(member: Assessment) -> Iterator[Notice]:
    inputs, design, code = member.inputs, member.design, member.inputs.code
    title, capped = design.method.title, "P_n_capped" in design.closing
    yield from notice(
        not member.code_check,
        "This is not a code check: the strength is that of the {method} proposal, used as rational analysis.",
        method=title,
    )
    yield from notice(
        capped,
        "{method} is not a method of {code}, so the design strength is the lesser of {method} and the code's DSM.",
        method=title,
        code=code.edition.source.name,
    )
    yield from notice(
        capped and inputs.choices["rational_analysis"],
        "Rational analysis does not apply: it needs a proposal that meets all its limits and uses any given P_G.",
    )
    yield from notice(
        code.factor_name in inputs.values,
        "The user's {key} replaces the factor of {code}.",
        key=code.factor_name,
        code=code.name,
    )


def _limits(member: Assessment) -> Iterator[Notice]:
    design, code = member.design, member.inputs.code
    barred, said = _titles(member.barred, "broken"), _titles(design.limits, "broken")
    template = "The member fails whatever its load, as {code} allows none beyond this limit: {limits}."
    yield from notice(bool(barred), template, code=code.name, limits=barred)
    if broken := tuple(title for title in said if title not in barred):
        if code.reduced is not None and code.factor_name in design.closing:
            yield Notice("The reduced factor applies, as these limits are broken: {limits}.", {"limits": broken})
        else:
            yield Notice("These limits are broken, and the factor is not reduced: {limits}.", {"limits": broken})
    for result in member.methods[1:]:
        broken = tuple(title for title in _titles(result.limits, "broken") if title not in said)
        template = "{method} is shown outside its limits: {limits}."
        yield from notice(bool(broken), template, method=result.method.title, limits=broken)
    if code.edition.caution:
        yield Notice(code.edition.caution)
    yield from not_checked(check for result in member.methods for check in result.limits)


def not_checked(checks: Iterable[LimitCheck]) -> Iterator[Notice]:
    titles = _titles(checks, "not-checked")
    yield from notice(bool(titles), "These limits are not checked, so check them yourself: {limits}.", limits=titles)


def _proposals(member: Assessment) -> Iterator[Notice]:
    for result in member.methods:
        if result.method.proposal and worst(result.own_limits) != "broken":
            ratio = result.closing["to_dsm"].value
            template = "The {method} proposal gives {less:.0%} less than the code's DSM."
            yield from notice(ratio * TOO_HIGH < 1, template, method=result.method.title, less=1 - ratio)
    calculator = member.design.calculator
    symmetric = member.inputs.choices.get("shape") in SYMMETRIC_OR_UNNAMED
    if symmetric and all(map(calculator.can, ("K_x", "K_y"))):
        minor_pins = (calculator.need("K_x") <= 0.7) & (calculator.need("K_y") >= 1)
        if np.any(minor_pins) and calculator.can("lambda_FT"):
            yield from notice(
                minor_pins & (calculator.need("lambda_FT") > 1),
                "The ends are pinned about the minor axis only, and λ_FT exceeds 1. "
                "Cerqueira et al. find the code's global curve unsafe there.",
            )


def about_inputs(inputs: Inputs, calculators: Sequence[Calculator]) -> Iterator[Notice]:
    """The warnings that hold for a single calculation as for a check."""
    variables = inputs.library.variables
    for name, value in inputs.values.items():
        if (mode := variables[name].mode) and name[0] == "P":
            yield from notice(value == np.inf, "The user has excluded {mode} buckling.", mode=mode)
    replaced = tuple(
        name
        for name in inputs.values
        if name not in _USUALLY_GIVEN
        and not variables[name].mode
        and any(isinstance(calculator.route.rule_for(name), Clause) for calculator in calculators)
    )
    yield from notice(bool(replaced), "Given by the user in place of a clause's result: {keys}.", keys=replaced)
    steps = dict.fromkeys(step for calculator in calculators for step in calculator.steps.values())
    read_at = tuple(
        name
        for name in ("L_crl", "L_crd")
        if any(isinstance(step.rule, Analysis) and name in step.inputs for step in steps)
    )
    yield from notice(
        bool(read_at),
        "The signature curve is read where the user says: {keys}. Away from the mode's minimum, the load is too high. "
        "A spacing of braces is L_m.",
        keys=read_at,
    )
    by_order = False
    for step in steps:
        if step.rule.variable.name == "k_phi_LH":
            yield from notice(
                step.value < 0,
                "Lau and Hancock's k_φ is negative and is used as it comes. coldcalc does not hold the rule that "
                "AS/NZS 4600 has for that case.",
            )
        by_order = by_order | _by_order(step.record)
    yield from notice(
        by_order,
        "The two minima of the signature curve were taken as local and distortional by their order. "
        "Look at the mode shapes before relying on them.",
    )


def _by_order(record: object) -> bool | np.ndarray:
    if isinstance(record, np.ndarray):
        return np.vectorize(_by_order, otypes=[bool])(record)
    return isinstance(record, Buckle) and record.mode.how == "two minima"
