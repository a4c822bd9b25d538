"""What the list says of each member, as far as it bears on the reading of its forces."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from math import nan

import numpy as np

from clauses.checks.bending import GRADIENTS
from clauses.core.calculator import Calculator
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from reports.inputs.forces.grouping import Floats, Indexes, Mask, Texts
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import Cases, Unpacked

_LENGTHS = ("L", "L_x", "L_y", "L_t")


class MemberFacts:
    """The inputs of the listed members. Each method returns an array with an item for each member.

    Members whose keys are all equal are read once, as one kind.
    """

    def __init__(self, members: Cases, shared: SharedKeys) -> None:
        self._inputs: list[Inputs] = []
        self._sections: list[tuple[tuple[str, str], ...]] = []
        kinds: dict[tuple[tuple[str, str], ...], int] = {}
        kind_of_member = []
        for batch in members.batches:
            unpacked = Unpacked(members, batch)
            for index in range(len(batch)):
                keys = unpacked.keys(index)
                kind = tuple(keys.items())
                if kind not in kinds:
                    kinds[kind] = len(kinds)
                    self._inputs.append(shared.inputs(keys))
                    self._sections.append(tuple(item for item in kind if item[0] not in (*_LENGTHS, *GRADIENTS)))
                kind_of_member.append(kinds[kind])
        self._kind: Indexes = np.array(kind_of_member, np.intp)

    def given(self, key: str) -> Floats:
        """Return the value that each member is given for a variable, in N and mm, or NaN."""
        return np.array([inputs.values.get(key, nan) for inputs in self._inputs], float)[self._kind]

    def chosen(self, key: str) -> Texts:
        """Return each member's choice, such as its shape, or empty text."""
        return np.array([inputs.choices.get(key, "") for inputs in self._inputs], object)[self._kind]

    def has_any(self, keys: Collection[str]) -> Mask:
        """Return whether each member is given any of these variables."""
        return np.array([not inputs.values.keys().isdisjoint(keys) for inputs in self._inputs], bool)[self._kind]

    def length(self) -> Floats:
        """Return each member's whole length, as far as L and L_x show it, or NaN."""
        return np.fmax(self.given("L"), self.given("L_x"))

    def length_between_braces(self, key: str) -> Floats:
        """Return each member's L_x, L_y or L_t, which is L unless it is given."""
        own = self.given(key)
        return np.where(np.isnan(own), self.given("L"), own)

    def worked_out(self, key: str, from_keys: Collection[str]) -> Floats:
        """Return a variable as the clauses find it, for the members that are given any of `from_keys`, or NaN."""
        values = []
        for inputs in self._inputs:
            is_wanted = not inputs.values.keys().isdisjoint(from_keys)
            values.append(_work_out(inputs, [key])[key] if is_wanted else nan)
        return np.array(values, float)[self._kind]

    def of_section(self, keys: Collection[str]) -> dict[str, Floats]:
        """Return properties of each member's section and steel, by key, with NaN for those that cannot be found."""
        by_section: dict[tuple[tuple[str, str], ...], Mapping[str, float]] = {}
        for section, inputs in zip(self._sections, self._inputs, strict=True):
            if section not in by_section:
                by_section[section] = _work_out(inputs, keys)
        by_kind = [by_section[section] for section in self._sections]
        return {key: np.array([values[key] for values in by_kind], float)[self._kind] for key in keys}


def _work_out(inputs: Inputs, keys: Collection[str]) -> dict[str, float]:
    """Return these variables of a member. One that cannot be found is NaN, and the member's check will say why."""
    values = dict.fromkeys(keys, nan)
    if inputs.problems:
        return values
    calculator = Calculator(inputs.route(), inputs.values)
    for key in keys:
        with suppress(InputError):
            if calculator.can(key):
                values[key] = float(calculator.need(key))
    return values
