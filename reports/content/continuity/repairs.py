"""The changes that would close a jump, in words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from clauses.core.nodes import Literal
from clauses.core.text import python_text
from clauses.core.variable import Variable
from clauses.proofs.findings import Repair, Seam
from clauses.units.unit import Unit
from reports.content.common.document import Inline, Text
from reports.content.continuity.text import Wording, joined

_DIGITS = 6
_ROUNDING = 1e-14
_LONGEST_FORMULA = 60


def repair_unit(repair: Repair, seam: Seam, variables: Mapping[str, Variable]) -> Unit:
    """Return the unit of a repair's values: the one that its number is written with, or else its variable's."""
    if isinstance(repair.constant, Literal) and repair.constant.unit:
        return repair.constant.unit
    if repair.kind == "constant":
        return Unit.of([])
    return variables[repair.constant.name if repair.kind == "default" else str(seam.at.variable)].unit


def repair_name(repair: Repair, seam: Seam, unit: Unit) -> str:
    """Return what a repair changes: a number as it is written, in `unit`, or the name of a variable."""
    if isinstance(repair.constant, Literal) and (repair.constant.unit or not unit.parts):
        return str(repair.constant.text)
    if repair.kind == "place" and unit.parts and seam.at.value is not None:
        return f"{seam.at.value / unit.factor:.10g}"
    return python_text(repair.constant)


def repair_items(seam: Seam, words: Wording) -> Iterator[Text]:
    """Yield the single changes that close a jump, a line for each side, or a line that says that there is none."""
    say = words.style.say
    if seam.closed_at_defaults:
        return
    if not seam.repairs:
        certain = seam.repairs_complete
        yield (
            say("No single constant of this clause can close it, within a factor of ten of its value.")
            if certain
            else say("No single constant was found that closes it.")
        )
        return
    leads = {
        ("default", "both"): say("To close it by a default:"),
        ("constant", "left"): say("To close it by one constant on the left:"),
        ("constant", "right"): say("To close it by one constant on the right:"),
        ("constant", "both"): say("To close it by one constant, wherever it is written:"),
        ("place", "both"): say("To close it by moving the seam:"),
    }
    for key, lead in leads.items():
        changes = [_change(repair, seam, words) for repair in seam.repairs if (repair.kind, repair.side) == key]
        if changes:
            yield (lead, " ", *joined(changes, f"; {say('or')} "), ".")


def _change(repair: Repair, seam: Seam, words: Wording) -> Inline:
    """Return "0.877 becomes 0.877386", with enough digits to show the change."""
    unit = repair_unit(repair, seam, words.variables)
    now = repair.constant.size if isinstance(repair.constant, Literal) else seam.at.value
    change = abs(repair.value / now - 1) if now and repair.kind != "default" else 1
    digits = min(17, max(_DIGITS, 2 - math.floor(math.log10(change)))) if change else 17
    old = repair_name(repair, seam, unit)
    if repair.kind != "default":
        old = f"{words.style.plain(old)} {unit.pretty}".strip()
    new = f"{words.number(repair.value / unit.factor, digits)} {unit.pretty}".strip()
    if formula := _exact_formula(repair, unit, digits):
        return words.style.say("{old} becomes {new} (exactly {formula})", old=old, new=new, formula=formula)
    return words.style.say("{old} becomes {new}", old=old, new=new)


def _exact_formula(repair: Repair, unit: Unit, digits: int) -> str:
    """Return the formula to type for a value that rounding would leave open, or "" if there is no short one."""
    value = repair.value / unit.factor
    is_rounded = not math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=_ROUNDING)
    is_in_unit = repair.kind == "constant" or not unit.parts
    formula = python_text(repair.exact) if repair.exact is not None and is_rounded and is_in_unit else ""
    return formula if len(formula) <= _LONGEST_FORMULA else ""
