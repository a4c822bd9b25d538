"""The check of one member, from Python."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from clauses.amendments import refuse_amendments
from clauses.calculation import read_system
from clauses.core.expression import has_arrays
from clauses.display import Displayed
from clauses.errors import InputError
from clauses.inputs.member import read_inputs
from clauses.library import LIBRARY, Library
from clauses.members.assess import assess
from clauses.members.results import Assessment
from clauses.pickling import Picklable
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import in_system


@dataclass(frozen=True)
class CheckSummary:
    """One of a member's checks. `available` and `demand` are pint quantities, and None for an interaction."""

    status: str
    utilisation: float | None
    governs: str
    available: Any
    demand: Any


class MemberCheck(Displayed, Picklable):
    """The result of `check`: a member's verdict, strengths and warnings.

    Attributes:
        name (str): The member's name.
        section (str | None): The name of its section, if it has one. For "lightest of", it is the one that was taken
            or, if the member fails, the one nearest to passing.
        status (str): "pass", "fail", or "no-demand" if no load was given.
        utilisation (float | None): Demand over available strength in the worst check, or None without a demand.
        governs (str): The failure mode that governs the worst check, such as "local-global".
        available (pint.Quantity | None): The available (factored) compression strength, or None if compression is not
            checked.
        strengths (dict): The nominal compression strength by each method, before any cap: pint quantities by the
            method's name.
        checks (dict): Each check's result by its name, such as "compression" or "bending-x". It has `status`,
            `utilisation`, `governs`, and the pint quantities `available` and `demand`, which are None for an
            interaction.
        warnings (list[str]): Sentences to read before relying on the verdict.
        units (str): The system of units of the quantities, "SI" or "US".
    """

    def __init__(self, assessment: Assessment, units: str) -> None:
        inputs = assessment.inputs

        def quantity(name: str | None, value: float | None) -> Any:
            if name is None or value is None:
                return None
            unit = in_system(inputs.library.variables[name].unit, units)
            return as_quantity(value / unit.factor, unit, inputs.quantity)

        self.assessment, self.units, self.name = assessment, units, assessment.name
        self.section = inputs.section
        self.status: str = assessment.status
        self.governs: str = assessment.governs
        self.utilisation: float | None = assessment.utilisation
        self.available = quantity("available", assessment.available)
        self.strengths = {result.method.name: quantity("available", result.P_n) for result in assessment.methods}
        self.checks = {
            name: CheckSummary(
                found.status,
                found.utilisation,
                found.governs,
                quantity(found.check.available, found.available),
                quantity(found.check.demand, found.demand),
            )
            for name, found in assessment.checks.items()
        }
        self.warnings = [str(notice) for notice in assessment.notices]

    def __repr__(self) -> str:
        if len(self.checks) == 1 and self.available is not None:
            return f"<MemberCheck {self.name}: {self.status}, {self.available:~.4g} available>"
        return f"<MemberCheck {self.name}: {self.status} in {', '.join(self.checks)}>"


def check(
    *,
    name: str = "M1",
    units: str | None = None,
    decimal_mark: str | None = None,
    library: Library = LIBRARY,
    **inputs: Any,
) -> MemberCheck:
    """Checks one member to a design code, with the code's factors and limits.

    Args:
        name: What reports call the member.
        units: "SI" or "US", for the results. By default, the system that most inputs use.
        decimal_mark: `"."` or `","`, for the numbers in text. By default it is inferred from the inputs.
        library: The clauses and methods to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **inputs: The keys of a member in a job file, such as `code`, `section`, `f_y`, `L` and `demand`. A value is
            text such as "450 MPa", a pint quantity, or a plain number where there is no unit.

    Returns:
        The checked member. One that fails raises nothing: read its `status`.

    Raises:
        InputError: If an input is missing, unknown, wrong or an array, or asks for what coldcalc cannot check.

    Examples:
        >>> check(code="AISI S100-16 LRFD", section="362S162-54", f_y="50 ksi", L="8 ft", demand="3 kip").status
        'pass'
    """
    refuse_amendments(library)
    read = read_inputs(library, inputs, style=NumberStyle.of(inputs.values(), decimal_mark))
    if has_arrays(read.values):
        raise InputError("check takes one member. Use solve for arrays, or a schedule for many members.")
    return MemberCheck(assess(str(name), read), read_system(units) or read.system)
