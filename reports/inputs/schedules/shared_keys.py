"""What all the rows of a schedule share."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from clauses.codes import CODES
from clauses.errors import InputError, Problem
from clauses.inputs import choices
from clauses.inputs.keys import canonical
from clauses.inputs.member import Inputs, read_inputs
from clauses.inputs.validation import unusable
from clauses.library import Library
from clauses.units.reader import NumberStyle, split_quantity
from reports.inputs.schedules.column_labels import DEMANDS

_ZERO = re.compile(r"0+(?:[.,]0*)?(?: *[^\d\s.,/'].*)?")
_THREE_DECIMALS = re.compile(r"\s*[+-]?[1-9]\d{0,2}[.,]\d{3}(?![\d.,]|[eE][+-]?\d)")


@dataclass(frozen=True)
class SharedKeys:
    """The library, the keys that lie under and over each row's own, and the style of the rows' numbers.

    `own_style` is that of the numbers in `defaults` and `overrides`.
    """

    library: Library
    defaults: Mapping[str, Any]
    overrides: Mapping[str, Any]
    style: NumberStyle
    own_style: NumberStyle | None = None

    @classmethod
    def of(
        cls,
        library: Library,
        defaults: Mapping[str, Any],
        overrides: Mapping[str, Any],
        own_style: NumberStyle,
        style: NumberStyle,
        columns: set[str | None],
    ) -> SharedKeys:
        """The shared keys. Raises `InputError` for what is wrong with `defaults` and `overrides`.

        Their numbers are in `own_style`. `columns` are the keys that rows may have.
        """
        shared = read_inputs(library, {}, defaults, overrides, own_style)
        problems = [problem for problem in shared.problems if problem.field != "points" or "points" in shared.raw]
        if "code" not in {*shared.raw, *columns}:
            cause = f'missing. Give a column for it, or --set "code=…" with one of: {", ".join(CODES)}.'
            problems.append(Problem(cause, "code"))
        if problems:
            raise InputError(problems)

        def settled(layer: Mapping[str, Any]) -> dict[str, Any]:
            """With a fourth decimal, which reads the same in any style."""
            found = dict(layer)
            for key, raw in layer.items():
                typed = style != own_style and isinstance(raw, str) and _THREE_DECIMALS.match(raw)
                if typed and "," in (style.mark, own_style.mark, *raw) and canonical(key) in shared.values:
                    found[key] = "{:.4f} {}".format(*split_quantity(raw, own_style)).strip()
            return found

        return cls(library, settled(defaults), settled(overrides), style, own_style)

    def inputs(self, keys: Mapping[str, Any]) -> Inputs:
        """A row's inputs. A 0 in a column that the row cannot use, such as a plain channel's lip, counts as blank.

        A demand of 0 stays, as it says that the keys of its check are meant, though this row has no use for them.
        """
        known = self.library.variables.keys() - {check.demand for check in self.library.checks}
        zeros = [key for key, raw in keys.items() if key in known and isinstance(raw, str) and _ZERO.fullmatch(raw)]
        if zeros:
            trial = self._read({key: raw for key, raw in keys.items() if key not in zeros})
            if not any(problem.field in choices.KEYS for problem in trial.problems):
                trial.values |= dict.fromkeys(zeros, 0.0)
                methods = [*trial.methods, self.library.methods["dsm"]]
                idle = set(unusable(trial, methods)).intersection(zeros) - {trial.code.factor_name}
                keys = {key: raw for key, raw in keys.items() if key not in idle}
        return self._read(keys)

    def _read(self, keys: Mapping[str, Any]) -> Inputs:
        inputs = read_inputs(self.library, keys, self.defaults, self.overrides, self.style)
        # The other readings of a row's own cells are the schedule's.
        inputs.style = None if (keys.keys() & DEMANDS) - self.overrides.keys() else self.own_style
        inputs.is_row = True
        return inputs
