"""What an engineer must know before relying on a column's strength."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from clauses.checks.compression.rational import about_the_code_check
from clauses.core.limit import worst
from clauses.core.rule import Analysis, Step
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.design.results import CheckResult
from clauses.design.warnings import titles
from clauses.steel.analyses import Buckle
from clauses.steel.shapes import SYMMETRIC_OR_UNNAMED

TOO_HIGH = 1.05
"""A proposal inside its limits gives a warning when the code's DSM is more than this many times its strength."""


def about_the_method(member: Member, result: CheckResult) -> Iterator[Notice]:
    """Warnings on a design method that is not the code's own: capped by it, or used as rational analysis."""
    title, capped = result.methods[0].method.title, "P_n_capped" in result.closing
    yield from notice(
        not result.code_check,
        "This is not a code check: the strength is that of the {method} proposal, used as rational analysis.",
        method=title,
    )
    yield from about_the_code_check(member, result)
    yield from notice(
        capped,
        "{method} is not a method of {code}, so the design strength is the lesser of {method} and the code's {main}.",
        method=title,
        main=result.worked[0].method.title,
        code=member.code.edition.source.name,
    )
    yield from notice(
        capped and member.choices["rational_analysis"],
        "Rational analysis does not apply: it needs a proposal that meets all its limits and uses any given P_G.",
    )


def about_compared_methods(result: CheckResult) -> Iterator[Notice]:
    """A warning for each method that is shown for comparison and breaks limits that the design method does not."""
    said = titles(result.limits, "broken")
    for other in result.methods[1:]:
        broken = tuple(title for title in titles(other.limits, "broken") if title not in said)
        template = "{method} is shown outside its limits: {limits}."
        yield from notice(bool(broken), template, method=other.method.title, limits=broken)


def about_research(member: Member, result: CheckResult) -> Iterator[Notice]:
    """Warnings where research finds the code's strength too high."""
    for one in result.methods:
        if one.method.proposal and worst(one.own_limits) != "broken":
            ratio = one.closing["to_dsm"].value
            template = "The {method} proposal gives {less:.0%} less than the code's {main}."
            titles_of = {"method": one.method.title, "main": result.worked[0].method.title}
            yield from notice(ratio * TOO_HIGH < 1, template, **titles_of, less=1 - ratio)
    calculator = result.calculator
    symmetric = member.choices.get("shape") in SYMMETRIC_OR_UNNAMED
    if symmetric and all(map(calculator.can, ("K_x", "K_y"))):
        minor_pins = (calculator.need("K_x") <= 0.7) & (calculator.need("K_y") >= 1)
        if np.any(minor_pins) and calculator.can("lambda_FT"):
            yield from notice(
                minor_pins & (calculator.need("lambda_FT") > 1),
                "The ends are pinned about the minor axis only, and λ_FT exceeds 1. "
                "Cerqueira et al. find the code's global curve unsafe there.",
            )


def about_buckling(steps: Sequence[Step]) -> Iterator[Notice]:
    """Warnings where an elastic buckling load was found in a way that may mislead."""
    read_at = tuple(sorted({name for step in steps for name in _optional_inputs(step)} - {"L_m"}, reverse=True))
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


def _optional_inputs(step: Step) -> set[str]:
    return step.inputs.keys() & set(step.rule.optional) if isinstance(step.rule, Analysis) else set()


def _by_order(record: object) -> bool | np.ndarray:
    if isinstance(record, np.ndarray):
        return np.vectorize(_by_order, otypes=[bool])(record)
    return isinstance(record, Buckle) and record.mode.how == "two minima"
