"""A formula's call of a clause of the library, built in or from a clause file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from clauses.calculation import Calculation
from clauses.core.clause import Clause
from clauses.core.rule import ALWAYS
from clauses.core.variable import VERDICT, Variable
from clauses.errors import InputError
from clauses.inputs.keys import canonical
from clauses.inputs.member import read_inputs
from clauses.library import Library
from clauses.units.reader import NumberStyle
from clauses.units.unit import CyclesUnit, Unit


@dataclass(frozen=True, eq=False)
class ClauseCallee:
    """The `variable` that a call asks a `library` for, and the keys that the call gives as its `parameters`."""

    name: str
    library: Library
    variable: Variable
    parameters: tuple[str, ...] = ()

    def taking(self, keys: tuple[str, ...]) -> ClauseCallee:
        """Return the callee of a call with these keys."""
        return replace(self, parameters=tuple(map(canonical, keys)))

    def calculate(self, given: Mapping[str, str], defaults: Mapping[str, object], system: str | None) -> Calculation:
        """Return the calculation from the `given` texts, to the code that the sheet's `defaults` name.

        Its results are in the units of `system`, or without one in those of most of its inputs.
        """
        code = {key: value for key, value in defaults.items() if key == "code"}
        try:
            inputs = read_inputs(self.library, given, code, style=NumberStyle(".", declared=True))
            return Calculation(self.variable.name, inputs, system)
        except InputError as error:
            causes = (replace(problem, field=None, cause=f"{self.name}: {problem}") for problem in error.problems)
            raise InputError(causes) from None


@lru_cache(maxsize=256)
def clause_callee(name: str, library: Library) -> ClauseCallee:
    """Return the callee for a clause's id, or for a variable, whose clause then follows from the call's keys."""
    key = canonical(name)
    if key in library.variables and key not in library.clauses:
        return ClauseCallee(name, library, library.variables[key])
    clause: Clause = library.get(key)
    others = (rule for rule in library.rules if rule is not clause)
    favouring = Library(library.variables, [clause.replace(when=ALWAYS), *others], library.methods)
    return ClauseCallee(name, favouring, clause.variable)


def is_verdict(calculation: Calculation) -> bool:
    """Return whether a calculation gives OK or NOT OK, and so counts as a check."""
    return calculation.inputs.library.variables[calculation.variable].choices == VERDICT


def as_text(value: float, unit: Unit) -> str:
    """Return a value in N and mm as the text of a key, such as "2.4 m"."""
    if isinstance(unit, CyclesUnit):
        return f"{value:.15g} Hz"
    return f"{value / unit.factor:.15g} {unit.text}".strip()
