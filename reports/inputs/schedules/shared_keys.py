"""What all the rows of a schedule share."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from clauses.codes import CODES
from clauses.errors import InputError, Problem
from clauses.inputs import choices, loading
from clauses.inputs.keys import canonical
from clauses.inputs.member import Inputs, read_inputs
from clauses.inputs.validation import unusable
from clauses.library import Library
from clauses.members.thousands import may_be_thousands
from clauses.units.reader import NumberStyle, split_quantity
from reports.inputs.schedules.columns.releases import new_keys
from reports.inputs.tables.column import DEMANDS
from reports.inputs.tables.versions import THIRD, version_of

_ZERO = re.compile(r"0+(?:[.,]0*)?(?: *[^\d\s.,/'].*)?")
_THREE_DECIMALS = re.compile(r"\d[.,]\d{3}(?!\d)")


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
        """Return the shared keys. Raises `InputError` for what is wrong with `defaults` and `overrides`.

        Their numbers are in `own_style`. `columns` are the keys that rows may have.
        """
        shared = read_inputs(library, {}, defaults, overrides, own_style)
        problems = [problem for problem in shared.problems if problem.field != "points" or "points" in shared.raw]
        if "code" not in {*shared.raw, *columns}:
            cause = f'missing. Give a column for it, or --set "code=…" with one of: {", ".join(CODES)}.'
            problems.append(Problem(cause, "code"))
        problems += [Problem("is an array. Give it as a column.", key) for key in _arrays_among(shared)]
        if problems:
            raise InputError(problems)
        if style != own_style:
            numeric, keeps_doubts = shared.values.keys(), version_of(library) >= THIRD
            defaults = _in_any_style(defaults, numeric, own_style, style, keeps_doubts)
            overrides = _in_any_style(overrides, numeric, own_style, style, keeps_doubts)
        return cls(library, dict(defaults), dict(overrides), style, own_style)

    def yielding(self, keys: Collection[str | None]) -> SharedKeys:
        """Return the shared keys without the overrides of these keys, so that a row's own values are taken."""
        return replace(self, overrides={key: raw for key, raw in self.overrides.items() if canonical(key) not in keys})

    def inputs(self, keys: Mapping[str, Any]) -> Inputs:
        """Return a row's inputs. A 0 in a column that it cannot use, such as a plain channel's lip, counts as blank.

        A demand of 0 stays, as it says that the keys of its check are meant, though this row has no use for them.
        """
        zeros = [key for key, raw in keys.items() if isinstance(raw, str) and _ZERO.fullmatch(raw)]
        zeros = [key for key in zeros if key in self.library.variables and key not in DEMANDS]
        zeros = [key for key in zeros if key not in _meant_at_zero(self.library)]
        if zeros:
            trial = self._read({key: raw for key, raw in keys.items() if key not in zeros})
            if not any(problem.field in choices.KEYS for problem in trial.problems):
                trial.values |= dict.fromkeys(zeros, 0.0)
                methods = [*trial.methods, self.library.methods["dsm"]]
                idle = set(unusable(trial, methods)).intersection(zeros) - {trial.code.factor_name}
                keys = {key: raw for key, raw in keys.items() if key not in idle}
        return self._read(keys)

    @cached_property
    def _doubtful_demands(self) -> set[str]:
        """The shared demands whose point may stand between thousands."""
        if version_of(self.library) < THIRD:
            return set()
        shared = {canonical(key): raw for key, raw in {**self.defaults, **self.overrides}.items()}
        return {key for key in shared.keys() & DEMANDS if may_be_thousands(shared[key], self.own_style)}

    def _read(self, keys: Mapping[str, Any]) -> Inputs:
        inputs = read_inputs(self.library, keys, self.defaults, self.overrides, self.style)
        # The other readings of a row's own cells are the schedule's.
        own_demands = (keys.keys() & DEMANDS) - self.overrides.keys()
        inputs.style = None if own_demands and self._doubtful_demands <= own_demands else self.own_style
        inputs.is_row = True
        return inputs


def _arrays_among(inputs: Inputs) -> list[str]:
    return [key for key, value in inputs.values.items() if isinstance(value, np.ndarray)]


@lru_cache(maxsize=8)
def _meant_at_zero(library: Library) -> frozenset[str]:
    """Return the keys for which 0 is a value like any other, as it is for a ratio of end moments.

    The sizes and the other keys of a column are not among them: a 0 there stays wherever the row can use it.
    """
    if version_of(library) < THIRD:
        return frozenset()
    variables = (library.variables[key] for key in library.further_keys | new_keys(library) if key in library.variables)
    return frozenset(variable.name for variable in variables if variable.range.holds(0.0))


def _in_any_style(
    keys: Mapping[str, Any], numeric: Collection[str], own_style: NumberStyle, style: NumberStyle, keeps_doubts: bool
) -> dict[str, Any]:
    """Return the keys with a fourth decimal in each number such as 1,500, so that it reads the same in either style."""

    def with_four_decimals(quantity: str) -> str:
        if not _THREE_DECIMALS.search(quantity):
            return quantity
        number, unit = split_quantity(quantity, own_style)
        with suppress(InputError):
            if split_quantity(quantity, style)[0] == number:
                return quantity
        return f"{number:.4f} {unit}".strip()

    def rewritten(key: str, raw: Any) -> Any:
        if key in DEMANDS and keeps_doubts and may_be_thousands(raw, own_style):
            return raw  # A fourth decimal would hide the doubt.
        if key in numeric:
            return with_four_decimals(raw) if isinstance(raw, str) else raw
        if key not in loading.KEYS:
            return raw
        if isinstance(raw, list | tuple):
            return [rewritten(key, item) for item in raw]
        try:
            return loading.map_quantities(key, raw, with_four_decimals) if isinstance(raw, str) else raw
        except InputError as error:
            raise error.at(field=key) from None

    return {key: rewritten(canonical(key), raw) for key, raw in keys.items()}
