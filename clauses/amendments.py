"""A user's amended copy of a built-in clause, which takes the original's place in a study and never in a check."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from clauses.core.clause import Clause
from clauses.core.rule import Rule
from clauses.design.notice import Notice
from clauses.errors import InputError, quoted, suggestion
from clauses.library import LIBRARY, Library
from clauses.shadowing import ShadowedLibrary


def published(library: Library, id: str) -> Clause:
    """Return the built-in clause that an amendment names. Raises `InputError` if it cannot be amended."""
    if id not in LIBRARY.clauses:
        raise InputError(f"there is no built-in clause {quoted(id)} to amend.{suggestion(id, LIBRARY.clauses)}")
    if id not in library.clauses or library.clauses[id].is_amended:
        raise InputError(f"{id} is amended twice, or its id is taken by a clause of your own.")
    return library.clauses[id]


def with_amendment(library: Library, amendment: Clause) -> Library:
    """Return the library with the amendment in the place of the built-in clause of the same id."""
    original = published(library, amendment.id)
    for name, variable in amendment.variables.items():
        if library.variables[name].declared is not variable.declared:
            raise InputError(f"{name} is both a built-in variable and one of yours. Give yours another name.")
    amended = Library(library.variables, [amendment if x is original else x for x in library.rules], library.methods)
    _refuse_circle(amended, amendment, set(amendment.inputs) - set(original.inputs))
    return ShadowedLibrary(amended, library.hidden) if isinstance(library, ShadowedLibrary) else amended


def _refuse_circle(library: Library, amendment: Clause, new_inputs: set[str]) -> None:
    """Raise `InputError` if an input that the amendment adds is computed from its result."""
    inputs_of: dict[str, set[str]] = {}
    for rule in library.rules:
        inputs_of.setdefault(rule.variable.name, set()).update(rule.inputs)
    needed, waiting = set(), list(new_inputs)
    while waiting:
        name = waiting.pop()
        if name not in needed:
            needed.add(name)
            waiting += inputs_of.get(name, ())
    if amendment.variable.name in needed:
        raise InputError(f"the clauses go round in a circle: one of its inputs needs {amendment.variable.name}.")


def amended_ids(rules: Iterable[Rule]) -> tuple[str, ...]:
    """Return the ids of the amended clauses among these rules."""
    return tuple(dict.fromkeys(rule.id for rule in rules if isinstance(rule, Clause) and rule.is_amended))


def amendment_notices(rules: Iterable[Rule]) -> Iterator[Notice]:
    """Yield a warning if any of these rules is amended."""
    if ids := amended_ids(rules):
        yield Notice("These clauses are amended by the user, and are not as published: {ids}.", {"ids": ids})


def refuse_amendments(library: Library) -> None:
    """Raise `InputError` if the library has an amended clause, as a member is checked only to the published ones."""
    if library is not LIBRARY and (ids := amended_ids(library.rules)):
        raise InputError(
            f"{', '.join(ids)} is amended, and a member is checked only to the clauses as published. An amended clause "
            "is for a study: eval, show, continuity, calibrate or reliability.",
            "clauses",
        )
