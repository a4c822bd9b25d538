"""Lets a user's variable take the name of a built-in one that came after the first release.

Where the user has taken `M_y`, the built-in variable is `M_y_builtin` in the library and in all its rules. The later
checks know their variables by name, so a member that runs one sees the library the other way round: `M_y` is the
built-in variable, and the user's is `M_y_own`.
"""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property, partial
from typing import Any, TypeAlias

from clauses import first_release
from clauses.core.clause import Clause
from clauses.core.limit import Limit
from clauses.core.rule import Analysis, Choices, Default, Rule, Tabulated, When
from clauses.core.variable import Variable
from clauses.design.method import Method
from clauses.library import LIBRARY, Library

Renaming: TypeAlias = Mapping[str, Variable]
"""The variable that takes the place of each name."""


class ShadowedLibrary(Library):
    """A library in which users have taken built-in names. `hidden` gives each built-in variable's name in it."""

    def __init__(self, library: Library, hidden: Mapping[str, str]) -> None:
        super().__init__(library.variables, library.rules, library.methods)
        self.hidden = hidden
        self.further_keys = frozenset(hidden.get(key, key) for key in self.further_keys)
        self.further_demands = tuple(hidden.get(key, key) for key in self.further_demands)
        self.checks = tuple(check for check in self.checks if check.by_default)
        self.features = tuple(x for x in self.features if x in self.checks or x.keys.isdisjoint(hidden))

    @cached_property
    def swapped(self) -> dict[str, Variable]:
        """The renaming that gives the built-in variables their names back."""
        own = {name: _called(self.variables[name], "own", self.variables) for name in self.hidden}
        return own | {there: LIBRARY.variables[name] for name, there in self.hidden.items()}

    @cached_property
    def for_checks(self) -> Library:
        """This library as the later checks need it, with the built-in variables under their own names."""
        return _renamed(self, self.swapped)


def make_room(library: Library, variables: Iterable[Variable], ids: Iterable[str]) -> tuple[Library, dict[str, str]]:
    """A library with the built-in names and ids that the user wants freed, and the new name of each variable moved."""
    later = {name for name, x in LIBRARY.variables.items() if library.variables.get(name) is x} - first_release.NAMES
    taken = {
        x.name: library.variables[x.name] for x in variables if x.name in later and x is not LIBRARY.variables[x.name]
    }
    renaming = {name: _called(variable, "builtin", library.variables) for name, variable in taken.items()}
    hidden = getattr(library, "hidden", {}) | {name: variable.name for name, variable in renaming.items()}
    clashing = {id for id in ids if id in library.clauses and library.clauses[id].variable.name in later}
    if clashing:
        rules = (library.clauses[x.id].replace(id=f"builtin.{x.id}") if x.id in clashing else x for x in library.rules)
        library = Library(library.variables, rules, library.methods)
    return _renamed(library, renaming) if renaming else library, hidden


def _called(variable: Variable, suffix: str, taken: Mapping[str, Variable]) -> Variable:
    other = copy.copy(variable)
    other.declared = other
    while other.name in taken:
        other.name += f"_{suffix}"
    return other


def _renamed(library: Library, renaming: Renaming) -> Library:
    limits: dict[Limit, Limit] = {}  # a method and a clause may share one

    def name(old: str) -> str:
        return renaming[old].name if old in renaming else old

    def when(old: When) -> When:
        new = copy.copy(old)
        new.given, new.unless = tuple(map(name, old.given)), tuple(map(name, old.unless))
        return new

    def limit(old: Limit) -> Limit:
        if old not in limits:
            new = limits[old] = copy.copy(old)
            new.condition, new.only_if = (part and part.applied(renaming) for part in (old.condition, old.only_if))
            new.inputs, new.when = tuple(map(name, old.inputs)), when(old.when)
        return limits[old]

    def rule(old: Rule) -> Rule:
        own = getattr(old, "limits", ())
        used = (old.variable.name, *old.inputs, *old.optional, *old.when.given, *old.when.unless)
        if renaming.keys().isdisjoint(
            [*used, *(key for x in own for key in (*x.inputs, *x.when.given, *x.when.unless))]
        ):
            return old
        variable, used_when = renaming.get(old.variable.name, old.variable), when(old.when)
        if isinstance(old, Clause):
            new = old.applied(old.id, variable, renaming, title=old.title, limits=map(limit, own), when=used_when)
            new.origin = old.origin
            return new
        if isinstance(old, Default):
            written = name(old.written) if isinstance(old.written, str) else old.written
            return replace(old, variable=variable, written=written, when=used_when)
        if isinstance(old, Tabulated):
            return replace(old, variable=variable, inputs=tuple(map(name, old.inputs)), when=used_when)
        assert isinstance(old, Analysis)
        run = partial(_run_renamed, old.run, {name(key): key for key in used})
        inputs, optional = (tuple(map(name, keys)) for keys in (old.inputs, old.optional))
        return replace(old, variable=variable, run=run, inputs=inputs, optional=optional, when=used_when)

    def method(old: Method) -> Method:
        if LIBRARY.methods.get(old.name) is old:
            return old
        modes = {label: name(key) for label, key in old.modes.items()}
        return replace(old, strength=name(old.strength), modes=modes, limits=tuple(map(limit, old.limits)))

    variables = {name(key): renaming.get(key, variable) for key, variable in library.variables.items()}
    return Library(variables, map(rule, library.rules), {key: method(x) for key, x in library.methods.items()})


def _run_renamed(run: Any, names: Mapping[str, str], choices: Choices, values: Mapping[str, float]) -> Any:
    return run(choices, {names[key]: value for key, value in values.items()})
