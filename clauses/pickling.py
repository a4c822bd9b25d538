"""Lets results be pickled, so that they can be stored or sent between processes.

A result refers to built-in variables, rules, checks and codes, which are told apart by identity. They are stored by
name, and are the same objects again when the result is loaded. A user's own clauses are stored whole.
"""

from __future__ import annotations

import pickle
from functools import cache
from io import BytesIO
from itertools import chain
from typing import Any

import pint

from clauses import __version__
from clauses.checks import FEATURES
from clauses.codes import CODES
from clauses.equations.simple_span import LINE_LOAD
from clauses.library import LIBRARY

_ITSELF, _QUANTITY = "the result itself", "pint's Quantity"


class Picklable:
    """The base of a result that can be pickled, and loaded by the same release."""

    __slots__ = ()

    def __reduce__(self) -> tuple[Any, ...]:
        state = BytesIO()
        _Pickler(state, self).dump(vars(self))
        return _load, (type(self), __version__, state.getvalue())


@cache
def _built_in() -> dict[str, object]:
    """Return each built-in object under a name that is the same in every process."""
    named: dict[str, object] = {"library": LIBRARY}
    named |= {f"variable {variable.name}": variable for variable in (LINE_LOAD, *LIBRARY.variables.values())}
    named |= {f"rule {index}: {rule.id}": rule for index, rule in enumerate(LIBRARY.rules)}
    named |= {f"method {name}": method for name, method in LIBRARY.methods.items()}
    for name, code in CODES.items():
        named |= {f"code {name}": code, f"edition of {name}": code.edition}
    for number, feature in enumerate(FEATURES):
        named[f"feature {number}: {feature.name}"] = feature
        rules = chain(feature.overrides, *feature.topics.values())
        named |= {f"rule {index} of feature {number}: {rule.id}": rule for index, rule in enumerate(rules)}
    return named


@cache
def _names_by_identity() -> dict[int, str]:
    return {id(value): name for name, value in _built_in().items()}


class _Pickler(pickle.Pickler):
    def __init__(self, file: BytesIO, result: object) -> None:
        super().__init__(file)
        self._result = result

    def persistent_id(self, value: object) -> str | None:
        if value is self._result:
            return _ITSELF
        if isinstance(value, type) and issubclass(value, pint.Quantity):  # a registry's own class has no name to import
            return _QUANTITY
        return _names_by_identity().get(id(value))


class _Unpickler(pickle.Unpickler):
    def __init__(self, file: BytesIO, result: object) -> None:
        super().__init__(file)
        self._result = result

    def persistent_load(self, name: str) -> object:
        if name == _ITSELF:
            return self._result
        return pint.Quantity if name == _QUANTITY else _built_in()[name]


def _load(kind: type[Picklable], version: str, state: bytes) -> Picklable:
    if version != __version__:
        raise pickle.UnpicklingError(f"this result was pickled by coldcalc {version}, and this is {__version__}.")
    result = object.__new__(kind)
    vars(result).update(_Unpickler(BytesIO(state), result).load())
    return result
