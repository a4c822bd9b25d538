"""What an engineer must know before relying on a beam's strength."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from clauses.core.calculator import Calculator
from clauses.core.rule import Analysis
from clauses.design.member import Member
from clauses.design.notice import Notice, notice
from clauses.steel.shapes import ZEDS

_AGREEMENT = 0.05


def about_braces(member: Member) -> Iterator[Notice]:
    """Warnings on what the braces of a beam that bends about x must do."""
    if member.choices.get("through_fastened"):
        return
    zed = member.choices.get("shape") in ZEDS
    yield from notice(
        "M_G" not in member.values and not {"L_y", "L_t"}.isdisjoint(member.values),
        "The braces at L_y and L_t must hold whichever flange is compressed. Sheeting on the other flange does not.",
    )
    yield from notice(
        member.values.get("M_G", 0) == np.inf,
        "Whichever flange is compressed must be braced along its whole length, under reversed loads too.",
    )
    yield from notice(
        member.choices.get("ends") == "fixed"
        and "M_G" not in member.values
        and not {"K", "K_y"} & member.values.keys(),
        "Fixed ends halve the lengths for lateral-torsional buckling. They must stop sideways bending and warping: "
        "ends that are fixed about x alone do not.",
    )
    yield from notice(zed, "The zed is taken to bend about x. Its sheeting or braces must stop it bending sideways.")
    yield from notice(
        not zed and bool(member.choices.get("restrained")) and "restrained" in member.own,
        "The key restrained is for zeds, and has no effect here. It does not stop lateral-torsional buckling.",
    )


def taken_for_no_load(member: Member, *names: str) -> Iterator[Notice]:
    """A warning that these keys, if given, are read as strengths, though a user may have meant them as loads."""
    keys = tuple(name for name in names if name in member.values and np.all(member.values[name] != np.inf))
    yield from notice(
        bool(keys) and member.choices.get("shape", "custom") != "custom",
        "These are taken as yield or buckling values, not as loads: {keys}. The loads are M_ux, M_uy and V_u.",
        keys=keys,
    )


def against_the_section(calculator: Calculator, *names: str) -> Iterator[Notice]:
    """A warning for each of these properties that was given and differs from the section's own."""
    for name in names:
        rule = calculator.route.rule_for(name)
        if name in calculator.given and isinstance(rule, Analysis) and all(map(calculator.can, rule.inputs)):
            own = rule.apply({key: calculator.need(key) for key in rule.inputs}, calculator.route.choices).value
            with np.errstate(all="ignore"):
                apart = np.abs(np.divide(calculator.given[name], own) - 1)
            template = "The given {key} differs by {apart:.0%} from that of the given sizes."
            yield from notice(apart > _AGREEMENT, template, key=name, apart=apart)
