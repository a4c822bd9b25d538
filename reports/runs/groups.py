"""Sorts a batch's rows into groups that differ only in numbers, and so can be checked as arrays."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from clauses.inputs.values import Reading
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import SEPARATOR, Floats, Indexes, Mask, Unpacked, coded
from reports.inputs.tables.numbers import read_variable

_ONLY_UNITS = str.maketrans("", "", "0123456789eE+-.,/ ")
"""A translation that leaves of a cell what tells its unit from others."""


def typed_unit(quantity: str) -> str:
    """Return a text that is the same for quantities which were typed in the same unit."""
    return quantity.translate(_ONLY_UNITS)


@dataclass(frozen=True)
class Group:
    """Rows that differ only in numbers. `keys` gives one row's keys, and `arrays` those numbers, in N and mm.

    The numbers of one key were all typed in the same unit, by which a slip of units is told.
    """

    rows: Indexes
    keys: Callable[[int], Mapping[str, Any]]
    arrays: Mapping[str, Floats]

    def part(self, which: Mask | slice) -> Group:
        """Return the rows that a mask or a slice picks."""
        return replace(self, rows=self.rows[which], arrays={key: array[which] for key, array in self.arrays.items()})

    def varying(self) -> dict[str, Floats]:
        """Return the values that are not the same in all the rows, by key."""
        return {key: array for key, array in self.arrays.items() if (array != array[0]).any()}

    def first_keys(self) -> Mapping[str, Any]:
        """Return the keys of the first row."""
        return self.keys(int(self.rows[0]))

    def all_keys(self) -> dict[str, Any]:
        """Return the keys of the whole group: the first row's, with an array for each value that varies."""
        keys = dict(self.first_keys())
        for key, array in self.varying().items():
            first = keys.get(key, "")
            keys[key] = Reading(array, typed=first.typed if isinstance(first, Reading) else first)
        return keys

    def kind(self) -> Hashable:
        """Return all that its rows have in common: their texts, and the units of their numbers."""
        keys = self.first_keys()
        texts = tuple((key, text) for key, text in keys.items() if key not in self.arrays)
        units = tuple((key, typed_unit(keys[key])) for key in self.arrays)
        return texts, units


def groups(unpacked: Unpacked, shared: SharedKeys, start: int, usable: Mask) -> Iterator[Group]:
    """Yield the `usable` rows of a batch in groups. Its first row has the index `start`."""
    arrays, codes = {}, []
    for column, cells in unpacked.keyed.items():
        variable = shared.library.variables.get(column.key or "")
        if variable is None:
            codes.append(coded(cells))
            continue
        packed = unpacked.batch.packed[column.index]
        arrays[variable.name] = read_variable(cells, packed, variable, column.unit, shared.style)
        codes.append(_codes_of_texts(cells, arrays[variable.name]))
        units = packed.translate(_ONLY_UNITS)
        if units.strip(SEPARATOR):
            codes.append(coded(units.split(SEPARATOR)))

    def keys(row: int) -> dict[str, str]:
        return unpacked.keys(row - start)

    indexes = np.flatnonzero(usable)
    for part in alike([code[usable] for code in codes], len(indexes)):
        rows = indexes[part]
        numbers = {key: array[rows] for key, array in arrays.items() if not math.isnan(array[rows[0]])}
        yield Group(rows + start, keys, numbers)


def _codes_of_texts(cells: Sequence[str], values: Floats) -> Indexes:
    """Return one code for all the cells that were read as numbers, and another for each text among the rest."""
    codes, texts = np.full(len(cells), -1), np.flatnonzero(np.isnan(values))
    codes[texts] = coded([cells[index] for index in texts.tolist()])
    return codes


def merged(parts: Sequence[Group]) -> list[Group]:
    """Return groups from several batches, which come in the order of their rows, with those of one kind made one."""
    kinds: dict[Hashable, list[Group]] = {}
    for part in parts:
        kinds.setdefault(part.kind(), []).append(part)
    return [_joined(same) if len(same) > 1 else same[0] for same in kinds.values()]


def _joined(parts: Sequence[Group]) -> Group:
    def keys(row: int) -> Mapping[str, Any]:
        return next(part for part in parts if part.rows[0] <= row <= part.rows[-1]).keys(row)

    arrays = {key: np.concatenate([part.arrays[key] for part in parts]) for key in parts[0].arrays}
    return Group(np.concatenate([part.rows for part in parts]), keys, arrays)


def alike(codes: Iterable[Any], count: int) -> list[Indexes]:
    """Return the indexes 0 … `count` − 1, split so that each array of `codes` has one value in each part."""
    if not count:
        return []
    differing = [array for array in codes if (array != array[0]).any()] if count > 1 else []
    if not differing:
        return [np.arange(count)]
    order = np.lexsort(differing)
    changes = np.zeros(count - 1, bool)
    for array in differing:
        ranked = array[order]
        changes |= ranked[1:] != ranked[:-1]
    return np.split(order, np.flatnonzero(changes) + 1)
