"""Splits tests into groups by what a method computes for them: its governing mode, or a condition."""

from __future__ import annotations

import re
from dataclasses import dataclass

from clauses.core.expression import Expression
from clauses.design.results import governing_mode
from clauses.errors import InputError
from clauses.inputs.keys import canonical
from clauses.library import Library
from clauses.reliability.prediction import Prediction, check_of

MODE = "mode"
_BEFORE_A_UNIT = re.compile(r"(?<=\d) +(?!(?:and|or)\b)(?=[A-Za-z])")  # the space in "450 MPa"


@dataclass(frozen=True)
class Split:
    """A way to group tests, as it was typed: by a `condition`, or without one by the governing mode."""

    text: str
    condition: Expression | None = None

    def group_of(self, prediction: Prediction) -> str:
        """Return the name of the test's group. Raises `InputError` if its inputs do not decide that."""
        if self.condition is None:
            return _mode_of(prediction)
        calculator = prediction.calculator
        for name in self.condition.variables:
            if not calculator.can(name):
                raise InputError(f"{self.text} needs {name}, which the inputs do not lead to.", "group-by")
        values = {name: calculator.need(name) for name in self.condition.variables}
        truth = self.condition(values)
        if truth not in (0, 1):
            raise InputError(f"{self.text} cannot be evaluated for these inputs.", "group-by")
        return self.text if truth else f"not ({self.text})"


def _mode_of(prediction: Prediction) -> str:
    method, calculator = prediction.method, prediction.calculator
    check = check_of(method, prediction.inputs.library)
    modes = method.modes or (check.modes if check else {})
    strengths = [(label, calculator.need(name)) for label, name in modes.items() if calculator.can(name)]
    mode = str(governing_mode(strengths, [prediction.strength]))
    if mode == "given":
        raise InputError(f"{method.name} names no mode for its strength. Group by a condition instead.", "group-by")
    return mode


def read_split(text: str, library: Library) -> Split | None:
    """Return the split that the text asks for, or None if it is neither "mode" nor a condition."""
    text = text.strip()
    if text.lower() == MODE:
        return Split(MODE)
    if not re.search("[<>=≤≥≠]", text):
        return None
    spelled = re.sub("[α-ω]", lambda letter: canonical(letter[0]), text)
    multiplied = _BEFORE_A_UNIT.sub("*", spelled)
    try:
        return Split(text, Expression.read(multiplied, library.variables, "condition"))
    except InputError as error:
        raise InputError(error.problems[0].cause, "group-by") from None
