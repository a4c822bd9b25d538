"""Sorts a batch's rows into groups that differ only in numbers, and so can be checked as arrays."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from clauses.inputs.values import Reading
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import SEPARATOR, Unpacked, coded
from reports.inputs.tables.numbers import read_variable

_NO_NUMBERS = str.maketrans("", "", "0123456789eE+-.,/ ")


@dataclass(frozen=True)
class Group:
    """Rows that differ only in numbers. `keys` gives one row's keys, and `arrays` those numbers, in N and mm."""

    rows: Any
    keys: Callable[[int], Mapping[str, Any]]
    arrays: Mapping[str, Any]

    def part(self, which: Any) -> Group:
        """The rows that a mask or a slice picks."""
        return replace(self, rows=self.rows[which], arrays={key: array[which] for key, array in self.arrays.items()})

    def varying(self) -> dict[str, Reading]:
        """The values that are not the same in all the rows, as arrays by key."""
        return {key: Reading(array) for key, array in self.arrays.items() if (array != array[0]).any()}

    def all_keys(self) -> dict[str, Any]:
        """The keys of the whole group: the first row's, with an array for each value that varies."""
        first = self.keys(int(self.rows[0]))
        return {**first, **{key: one._replace(typed=first.get(key, "")) for key, one in self.varying().items()}}


def merged(parts: Sequence[Group]) -> list[Group]:
    """Groups from several batches, in the order of their rows, with those that are alike made one."""
    kinds: dict[Hashable, list[Group]] = {}
    for part in parts:
        texts = {key: text for key, text in part.keys(int(part.rows[0])).items() if key not in part.arrays}
        kinds.setdefault((tuple(part.arrays), tuple(texts.items())), []).append(part)
    return [_joined(same) if len(same) > 1 else same[0] for same in kinds.values()]


def _joined(parts: Sequence[Group]) -> Group:
    def keys(row: int) -> Mapping[str, Any]:
        return next(part for part in reversed(parts) if row >= part.rows[0]).keys(row)

    arrays = {key: np.concatenate([part.arrays[key] for part in parts]) for key in parts[0].arrays}
    return Group(np.concatenate([part.rows for part in parts]), keys, arrays)


def alike(codes: Iterable[Any], count: int) -> list[Any]:
    """The indexes 0 … `count` − 1, split so that each array of `codes` has one value in each part."""
    differing = [array for array in codes if (array != array[0]).any()] if count > 1 else []
    if not differing:
        return [np.arange(count)] if count else []
    order = np.lexsort(differing)
    changes = np.logical_or.reduce([(ranked := array[order])[1:] != ranked[:-1] for array in differing])
    return np.split(order, np.flatnonzero(changes) + 1)


def groups(unpacked: Unpacked, shared: SharedKeys, start: int, usable: Any) -> Iterator[Group]:
    """Sorts the `usable` rows of a batch into groups. Its first row has the index `start`."""
    arrays, codes = {}, []
    for column, cells in unpacked.keyed.items():
        if variable := shared.library.variables.get(column.key or ""):
            values = read_variable(cells, unpacked.batch.packed[column.index], variable, column.unit, shared.style)
            arrays[variable.name], typed = values, np.flatnonzero(np.isnan(values))
            code = np.full(len(cells), -1)
            code[typed] = coded(list(map(cells.__getitem__, typed.tolist())))
            codes.append(code[usable])
            if (units := unpacked.batch.packed[column.index].translate(_NO_NUMBERS)).strip(SEPARATOR):
                codes.append(coded(units.split(SEPARATOR))[usable])  # a slip of units is told by the unit as typed
        else:
            codes.append(coded(cells)[usable])

    def keys(row: int) -> dict[str, str]:
        return unpacked.keys(row - start)

    indexes = np.flatnonzero(usable)
    for part in alike(codes, len(indexes)):
        rows = indexes[part]
        yield Group(rows + start, keys, {key: a[rows] for key, a in arrays.items() if not math.isnan(a[rows[0]])})
