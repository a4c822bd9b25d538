"""Guards a study that varies an input against rules that are chosen outside any clause, such as a table's row."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from clauses.core.calculator import Diverges
from clauses.core.rule import RowError
from clauses.core.variable import Variable
from clauses.errors import InputError
from clauses.inputs.member import Inputs


def require_same_rules(inputs: Inputs, target: str, name: str, values: np.ndarray) -> None:
    """Raise `InputError` unless the same rules give `target` at all these values of the variable `name`."""
    while values.size:
        member = replace(inputs, values={**inputs.values, name: values}).member()
        try:
            for feature in inputs.library.features:
                feature.choices_for(member, target)
        except Diverges:
            cause = f"the rule or the table's row that gives {target} changes with it. Work out each case apart."
            raise InputError(cause, name) from None
        except RowError as error:
            values = values[~np.broadcast_to(error.rows, values.shape)]
        else:
            return


def values_around(variable: Variable, value: float) -> np.ndarray:
    """Return values in the variable's range, from a thousandth of `value` to a thousand times it."""
    values = (abs(value) or variable.unit.factor) * np.geomspace(1e-3, 1e3, 241)
    values = np.concatenate([-values, [0.0], values])
    values = np.unique(values.round()) if variable.whole else values
    return values[variable.range.holds(values)]
