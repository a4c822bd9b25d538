"""Checks a member whose library has a user's variables under the names of built-in ones."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import wraps

import numpy as np

from clauses.design.notice import notice
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.members.results import Assessment
from clauses.shadowing import ShadowedLibrary


def _needs_built_in_names(library: ShadowedLibrary, inputs: Inputs) -> bool:
    """Whether the member may run a later check, or its code has a limit on a hidden variable."""
    if library.first_release:
        return False
    if inputs.is_loaded:
        return True
    edition = inputs.code.edition
    limits = (limit for group in (*edition.methods.values(), *edition.limits.values()) for limit in group)
    given = [key for key, value in inputs.values.items() if np.any(value)]
    keys = [*given, *inputs.choices, *(problem.field for problem in inputs.problems)]
    return not library.further_keys.isdisjoint(keys) or any(library.hidden.keys() & set(x.inputs) for x in limits)


def with_built_in_names(assess: Callable[[str, Inputs], Assessment]) -> Callable[[str, Inputs], Assessment]:
    """Makes `assess` check a member with the built-in variables under their own names, where its checks need that."""

    @wraps(assess)
    def run(name: str, inputs: Inputs) -> Assessment:
        library = inputs.library
        if not isinstance(library, ShadowedLibrary) or not _needs_built_in_names(library, inputs):
            return assess(name, inputs)
        inputs.raise_problems()
        names = {old: variable.name for old, variable in library.swapped.items()}
        values, raw = ({names.get(key, key): x for key, x in held.items()} for held in (inputs.values, inputs.raw))
        own = {names.get(key, key) for key in inputs.own}
        try:
            found = assess(
                name, replace(inputs, library=library.for_checks, values=values, raw=raw, own=own, problems=[])
            )
        except InputError as error:
            hint = "{} Your clauses have their own {}, so the built-in one is given as {}."
            error.problems = tuple(
                replace(x, cause=hint.format(x.cause, x.field, library.hidden[x.field]))
                if x.field and x.field in library.hidden
                else x
                for x in error.problems
            )
            raise
        text = "Your clauses take the names of built-in variables. Here yours are: {keys}."
        found.notices += notice(True, text, keys=tuple(names[key] for key in library.hidden))
        return found

    return run
