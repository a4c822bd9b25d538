"""The symbolic checks of a library, or of some clauses."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from clauses.amendments import amended_ids
from clauses.core.clause import Clause
from clauses.errors import InputError, quoted, suggestion
from clauses.inputs.keys import canonical
from clauses.inputs.values import read_value
from clauses.library import LIBRARY, Library
from clauses.proofs.prover import Prover
from clauses.survey.results import Findings
from clauses.survey.whole import whole
from clauses.units.reader import NumberStyle


def continuity(
    *clauses: Clause | str, library: Library = LIBRARY, methods: bool = True, fixed: Mapping[str, Any] | None = None
) -> Findings:
    """Checks clauses symbolically for jumps, gaps and overlaps between branches, and operations that can fail.

    Args:
        *clauses: Each is a `Clause`, an id, or a variable's name, which stands for all its clauses. With none, the
            whole library is checked. Where one of your clauses needs a variable, yours are used before the library's.
        library: The library that ids and inputs are looked up in. By default, the built-in one.
        methods: Whether also to carry jumps through to the results, and to search the strengths for a fall when a
            buckling load rises.
        fixed: Variables to hold at one value, such as `{"k": 1, "f_y": "350 MPa"}`. The verdicts are then for those
            values alone, and there are no searches of whole methods.

    Returns:
        The findings, for `render` or `write`. Their `ok` is True if all is decided and nothing is found but declared
            jumps. `findings[name]` is one clause's, by its id or variable, with `seams` (where branches meet), `jumps`,
            `gaps`, `overlaps`, `failures` and `undecided`.

    Raises:
        InputError: If an item is not a clause, or names none, or a fixed value is wrong or feeds no clause.

    Examples:
        >>> seam = continuity("dsm.chi_n", methods=False)["chi_n"].seams[0]
        >>> str(seam.at), seam.verdict, round(seam.relative, 5)
        ('lambda_G = 1.5', 'jump', -0.00044)
    """
    for item in clauses:
        if not isinstance(item, Clause | str):
            raise InputError(f"{quoted(item)} is not a clause, nor the id or variable of one.")
    library = _with_own(library, [item for item in clauses if isinstance(item, Clause)])
    named = (found for item in clauses for found in (library.find(item) if isinstance(item, str) else [item]))
    chosen = list(dict.fromkeys(named if clauses else library.clauses.values()))

    values = _fixed_values(library, fixed or {})
    prover = Prover(library, values)
    for name in values:
        if not any(name in prover.chain(clause).names for clause in chosen):
            raise InputError("none of the clauses that are checked depends on it.", name)
    faulty = [rule for clause in chosen for rule in prover.faulty_upstream(clause)]
    strengths = [name for method in library.methods.values() for name in (method.bare, method.strength) if name]
    results = dict.fromkeys([clause.variable.name for clause in chosen] if clauses else strengths)
    searched = (whole(library, library.variables[name], prover.check) for name in results if methods and not values)
    wholes = tuple(found for found in searched if found.variable.name in strengths or found.loads or found.jumps)
    findings = tuple(map(prover.check, dict.fromkeys((*chosen, *faulty))))
    return Findings(findings, wholes, library.variables, values, amended_ids(library.rules))


def _fixed_values(library: Library, fixed: Mapping[str, Any]) -> dict[str, float]:
    """Return the values to hold, in N and mm."""
    values = {}
    style = NumberStyle.of(fixed.values(), None)
    for key, raw in fixed.items():
        name = canonical(key)
        if name not in library.variables:
            raise InputError(f"there is no variable {quoted(key)}.{suggestion(name, library.variables)}")
        try:
            value = read_value(library.variables[name], raw, style).value
        except InputError as error:
            raise error.at(field=name) from None
        if not isinstance(value, float) or not math.isfinite(value):
            raise InputError("can be held only at one finite value.", name)
        values[name] = value
    return values


def _with_own(library: Library, clauses: Sequence[Clause]) -> Library:
    """The library with the user's clauses first, and without the built-in rules for the names that they take."""
    own = [clause for clause in dict.fromkeys(clauses) if clause not in library.rules]
    if not own:
        return library
    variables = {name: variable for clause in own for name, variable in clause.variables.items()}
    foreign = {name for name, variable in variables.items() if library.variables.get(name) is not variable}
    rules = [rule for rule in library.rules if rule.variable.name not in foreign]
    ids = {clause.id for clause in own}
    return Library({**library.variables, **variables}, [*own, *(r for r in rules if r.id not in ids)], library.methods)
