"""The check of one member, from Python."""

from __future__ import annotations

from typing import Any

from clauses.calculation import read_system
from clauses.core.expression import has_arrays
from clauses.display import Displayed
from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY, Library
from clauses.members.assess import assess
from clauses.members.results import Assessment
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import in_system


class MemberCheck(Displayed):
    """A checked member. `check` makes it.

    `status` is "pass", "fail" or "no-demand". `available` and each of `strengths` (the nominal strength by each
    method, before any cap) are pint quantities. `utilisation` is None without a demand.
    """

    def __init__(self, assessment: Assessment, units: str) -> None:
        inputs, design = assessment.inputs, assessment.design
        unit = in_system(inputs.library.variables["available"].unit, units)
        self.assessment, self.units, self.name = assessment, units, assessment.name
        self.status: str = assessment.status
        self.governs: str = assessment.governs
        self.utilisation: float | None = design.utilisation
        self.available = as_quantity(design.available / unit.factor, unit, inputs.quantity)
        self.strengths = {
            result.method.name: as_quantity(result.P_n / unit.factor, unit, inputs.quantity)
            for result in assessment.methods
        }
        self.warnings = [str(notice) for notice in assessment.notices]

    def __repr__(self) -> str:
        return f"<MemberCheck {self.name}: {self.status}, {self.available:~.4g} available>"


def check(
    *,
    name: str = "M1",
    units: str | None = None,
    decimal_mark: str | None = None,
    library: Library = LIBRARY,
    **inputs: Any,
) -> MemberCheck:
    """Checks one member to a code. The inputs are the keys of a member in a job file.

    >>> check(code="AISI S100-16 LRFD", section="362S162-54", f_y="50 ksi", L="8 ft", demand="3 kip").status
    'pass'
    """
    read = read_inputs(library, inputs, style=NumberStyle.of(inputs.values(), decimal_mark))
    if has_arrays(read.values):
        raise InputError("check takes one member. Use solve for arrays, or a schedule for many members.")
    return MemberCheck(assess(str(name), read), read_system(units) or read.system)
