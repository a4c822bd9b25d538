"""One variable, worked out from what is given."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np

from clauses.amendments import amendment_notices
from clauses.checks.brace_spacing import about_idle_braces
from clauses.checks.pairs import feature as pairs
from clauses.core.calculator import Calculator, Diverges, evaluate_in_blocks
from clauses.core.chain import Sensitivity, chain_expression, sensitivities
from clauses.core.clause import Clause
from clauses.core.expression import has_arrays
from clauses.core.limit import LimitCheck
from clauses.core.piecewise import whole_expression
from clauses.core.rule import Step
from clauses.design.notice import Notice, notice
from clauses.design.seams import near_seams
from clauses.display import Displayed
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs import choices, validation
from clauses.inputs.keys import canonical
from clauses.inputs.member import TWINS, Inputs, read_inputs
from clauses.library import LIBRARY, Library
from clauses.members.prepare import refusals
from clauses.members.varying import require_same_rules, values_around
from clauses.members.warnings import about_inputs, not_checked
from clauses.pickling import Picklable
from clauses.units.quantity import as_quantity
from clauses.units.reader import NumberStyle
from clauses.units.unit import in_system

SYSTEMS = ("SI", "US")


class Calculation(Displayed, Picklable):
    """The result of `solve`: one variable's value, and the clauses that lead to it.

    Attributes:
        value: The result, as a pint quantity in the system `units`. It is True or False for a verdict, and text for a
            choice.
        variable (str): The name of the variable that was asked for.
        units (str): The system of units of the results, "SI" or "US".
    """

    def __init__(self, variable: str, inputs: Inputs, units: str | None = None) -> None:
        self.inputs, self.units = inputs, units or inputs.system
        self.variable = self._known(variable)
        if inputs.candidates:
            raise InputError("the lightest section is found by a member's check. Name one section here.", "section")
        method = next((m for m in inputs.library.methods.values() if m.strength == self.variable), None)
        if method is None and "methods" in inputs.raw:
            method = inputs.methods[0]
        if not inputs.problems:
            inputs.choices |= _chosen_by_features(inputs, self.variable)
        route = inputs.route(method)
        if not any(problem.field in choices.KEYS for problem in inputs.problems):
            if "shape" in inputs.choices:
                # A beam keeps its inputs whichever of its variables is asked for, as a column does.
                later = inputs.library.checks if self.variable in inputs.library.further_keys else ()
                targets = (self.variable, "phi", *(check.utilisation for check in later))
                unusable = validation.unusable(inputs, [method], targets)
                of_a_check = ("demand", *(pairs.OF_A_JOINED_COLUMN if pairs.KEY in inputs.choices else ()))
                inputs.problems += [validation.cannot_use(inputs, key) for key in unusable if key not in of_a_check]
            refused = refusals(inputs, self.variable, method)
            inputs.problems += refused or validation.missing(route, inputs.library, [self.variable])
        inputs.raise_problems()
        self.calculator = Calculator(route, inputs.values)
        self._arrays = has_arrays(inputs.values)
        validation.check_together(inputs, self.calculator)
        self.value = self[self.variable]

    def _known(self, name: str) -> str:
        variables = self.inputs.library.variables
        if (key := canonical(name)) not in variables:
            raise InputError(f"there is no variable {quoted(name)}.{suggestion(key, variables)}")
        return key

    def __contains__(self, name: object) -> bool:
        """`name in calculation` tells whether the inputs lead to a variable of that name."""
        key = canonical(name) if isinstance(name, str) else ""
        return key in self.inputs.library.variables and self.calculator.can(key)

    def __getitem__(self, name: str) -> Any:
        """`calculation[name]` is the value of any other variable that the inputs lead to, in the same form as `value`.

        Raises:
            InputError: If there is no such variable, or it needs an input that was not given.
        """
        name, calculator, library = self._known(name), self.calculator, self.inputs.library
        if not calculator.can(name):
            raise InputError(validation.missing(calculator.route, library, [name]))
        variable = library.variables[name]
        unit = in_system(variable.unit, self.units)
        if self._arrays:
            magnitude = evaluate_in_blocks(calculator.route, calculator.given, name, unit.factor)
        else:
            magnitude = calculator.need(name) / unit.factor
        if variable.choices:
            kind = bool if variable.is_flag else object
            return np.vectorize(variable.chosen, [kind])(magnitude) if self._arrays else variable.chosen(magnitude)
        return as_quantity(magnitude, unit, self.inputs.quantity)

    @property
    def steps(self) -> list[Step]:
        """The working, in order: a step for each clause, default or solver that the result rests on.

        A step has its `rule`, its `value`, the values of its `inputs` by name, and the index of the `branch` that a
        clause took. Values are plain numbers in N, mm, MPa and radians, whatever `units` is.
        """
        return self.calculator.steps_to(self.variable)

    def _require_one_member(self, what: str) -> None:
        if self._arrays:
            raise InputError(f"{what} are for one member at a time, and these inputs are arrays.")

    @cached_property
    def expr(self) -> Any:
        """The whole working as one SymPy expression in the given variables, on the branches that were taken.

        Its numbers are in N, mm and MPa. Defaults, and the values that a solver found, stand in it as numbers.

        Raises:
            InputError: If the inputs are arrays.
        """
        self._require_one_member("expressions")
        return chain_expression(self.steps, self.variable)

    def piecewise(self, *names: str) -> Any:
        """Returns the whole working as one SymPy `Piecewise` in the named variables, with every branch.

        Its numbers are in N, mm and MPa. A variable that does not depend on those named keeps its value here.
        A working with no branch gives a plain expression.

        Args:
            *names: Inputs, or variables on the way to the result such as "lambda_G". By default, the given inputs.

        Raises:
            InputError: If the result does not depend on a named variable, or does so through a solver or a choice of
                rules, or if the inputs are arrays.
        """
        self._require_one_member("expressions")
        used = {name for step in self.steps for name in step.inputs}
        given = [name for name, value in self.inputs.values.items() if name in used and value != np.inf]
        chosen = [self._known(name) for name in names] or given
        whole = whole_expression(self.steps, self.variable, chosen)
        for name in chosen:
            values = values_around(self.inputs.library.variables[name], self.calculator.values[name])
            require_same_rules(self.inputs, self.variable, name, values)
        return whole

    @property
    def sensitivities(self) -> list[Sensitivity]:
        """How much the result changes for 1% of each input, default and solver's value, the largest first.

        Each item has the variable's `name` and the change of the result in `percent`, which is None where the slope is
        not finite. A solver's values are held fixed: `moves` names those that would really change with the variable.

        Raises:
            InputError: If the inputs are arrays.
        """
        self._require_one_member("sensitivities")
        return sensitivities(self.steps, self.variable)

    @property
    def limits(self) -> list[LimitCheck]:
        """The outcome of each limit of the clauses that were used.

        Each item has the `limit`, its `status` ("met", "broken" or "not-checked"), and the names of the inputs that are
        `missing` to check it.

        Raises:
            InputError: If the inputs are arrays.
        """
        self._require_one_member("limits and reports")
        rules = [step.rule for step in self.steps if isinstance(step.rule, Clause)]
        return self.calculator.check(dict.fromkeys(limit for rule in rules for limit in rule.limits))

    @property
    def notices(self) -> list[Notice]:
        """The warnings, in a form that can be translated."""
        limits = self.limits
        inputs, used = self.inputs, {self.variable, *(name for check in limits for name in check.values)}
        used |= {name for step in self.calculator.steps.values() for name in step.inputs}
        spare = tuple(name for name in inputs.values if name in inputs.own and not {name, TWINS.get(name)} & used)
        broken = tuple(check.limit.title for check in limits if check.status == "broken")
        member, worked = inputs.member(), {step.rule.variable.name for step in self.steps}
        return [
            *notice(bool(broken), "These limits are broken: {limits}.", limits=broken),
            *amendment_notices(step.rule for step in self.steps),
            *not_checked(limits),
            *about_inputs(self.inputs, [self.calculator]),
            *pairs.about_separate_channels(member, worked),
            *about_idle_braces(member, worked),
            *notice(bool(spare), "This result does not depend on these inputs: {keys}.", keys=spare),
            *near_seams(self.calculator, self.variable, self.variable),
        ]

    @property
    def warnings(self) -> list[str]:
        """Sentences to read before relying on the value: broken or unchecked limits, and odd or unused inputs.

        Raises:
            InputError: If the inputs are arrays.
        """
        return [str(found) for found in self.notices]

    def __repr__(self) -> str:
        form = "" if self.inputs.library.variables[self.variable].choices else "~.6g"
        return f"<Calculation {self.variable} = {self.value:{form}}>"


def _chosen_by_features(inputs: Inputs, target: str) -> dict[str, Any]:
    """Return the choices that follow from the inputs, such as the row of a table, as far as `target` needs them."""
    member, chosen = inputs.member(), dict[str, Any]()
    try:
        for feature in inputs.library.features:
            chosen |= feature.choices_for(member, target)
    except Diverges:
        cause = "the elements of the arrays fall under different rules. Solve each kind apart, or use a schedule."
        raise InputError(cause, target) from None
    return chosen


def read_system(units: object) -> str | None:
    """The system "SI", "US" or None, from the option `units` in any letter case."""
    try:
        return None if units is None else choices.one_of(units, SYSTEMS)
    except InputError as error:
        raise error.at(field="units") from None


def solve(
    variable: str,
    /,
    *,
    units: str | None = None,
    decimal_mark: str | None = None,
    library: Library = LIBRARY,
    **inputs: Any,
) -> Calculation:
    """Works out one variable from the inputs, through whichever clauses lie between them.

    It gives no verdict on a member, and caps no research proposal: `check` does.

    Args:
        variable: The name of the variable to work out, such as "P_nLG".
        units: "SI" or "US", for the results. By default, the system that most inputs use.
        decimal_mark: `"."` or `","`, for the numbers in text. By default it is inferred from the inputs.
        library: The clauses to use, from `extend` or `load_clauses`. By default, the built-in ones.
        **inputs: A member's keys. A value is text such as "450 MPa", a pint quantity from any registry, or a plain
            number where there is no unit. Arrays broadcast, and give arrays.

    Returns:
        The calculation. Its `value` is the result, as a pint quantity.

    Raises:
        InputError: If the variable is unknown, or an input is missing, unknown, in a wrong unit or out of its range.

    Examples:
        >>> round(solve("P_nLG", P_y="252.45 kN", P_L="32.62 kN", P_G="653.5 kN").value.m_as("kN"), 2)
        93.92
    """
    style = NumberStyle.of(inputs.values(), decimal_mark)
    return Calculation(variable, read_inputs(library, inputs, style=style), read_system(units))
