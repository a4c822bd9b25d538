"""Checks groups of rows on arrays, by the same `assess` that checks a single member."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress

import numpy as np

from clauses.core.calculator import Calculator, Diverges
from clauses.core.rule import RowError
from clauses.errors import InputError
from clauses.inputs.member import Inputs
from clauses.members.assess import assess
from clauses.members.prepare import prepare
from clauses.members.results import Assessment
from clauses.sections.finite_strip import CACHE_SIZE
from clauses.steel.analyses import loading_of, outline_of
from reports.inputs.schedules.shared_keys import SharedKeys
from reports.inputs.tables.cases import Cases, Unpacked
from reports.inputs.tables.column import DEMANDS
from reports.runs.groups import Group, groups, merged
from reports.runs.results import Results
from reports.runs.workers import HANDFUL, Model, Workers

Assess = Callable[[str, Inputs], Assessment]

_LARGE, _MOST_WAITING = 5_000, 150_000
"""In rows: a group that is worth checking at once, and the most that wait."""
_OF_MEMBER = ("L", "L_x", "L_y", "L_t", "f_y", "f_u")
_AT_ONCE = CACHE_SIZE // 4
"""The most sections of one group to analyse before their rows are checked, so that none leaves the cache unused."""


def check_cases(cases: Cases, shared: SharedKeys, workers: Workers) -> Results:
    """Return the results of every row, as it is read."""
    results, start = Results(len(cases)), 0
    waiting: list[Group] = []
    for batch in workers.progress.track(cases.batches, "Checking rows", len(cases.batches)):
        wrong = np.isin(batch.numbers, list(batch.problems))
        for index in np.flatnonzero(wrong).tolist():
            results.refuse([start + index], batch.problems[int(batch.numbers[index])])
        waiting += groups(Unpacked(cases, batch), shared, start, ~wrong)
        start += len(batch)
        # A small group costs as much as a large one, so small ones wait for more rows of their kind.
        count = sum(len(group.rows) for group in waiting)
        if start == len(cases) or count >= min(_MOST_WAITING, _LARGE * len(waiting)):
            check_groups(merged(waiting), shared, results, workers)
            waiting = []
    return results


def check_groups(
    waiting: Sequence[Group], shared: SharedKeys, results: Results, workers: Workers, run: Assess | None = None
) -> None:
    """Record the results of these groups. `run` checks a member, and is by default `assess`."""
    for ready, models in _rounds(waiting, shared):
        workers.analyse(models)
        for group in workers.progress.track(ready, "Checking members", len(ready)):
            for part, outcome in _outcomes(group, shared, run or assess):
                if isinstance(outcome, InputError):
                    results.refuse(part.rows, outcome.problems)
                else:
                    results.record(part.rows, outcome)


def _outcomes(whole: Group, shared: SharedKeys, run: Assess) -> Iterator[tuple[Group, Assessment | InputError]]:
    """Split the group until each part can be checked at once, and yield each part with its result or error."""
    waiting = [whole]
    while waiting:
        group = waiting.pop()
        if not len(group.rows):
            continue
        try:
            yield group, run("", shared.inputs(group.all_keys()))
        except Diverges as split:
            waiting += [group.part(split.rows), group.part(~split.rows)]
        except RowError as error:
            waiting += [group.part(~error.rows), *_singles(group.part(error.rows))]
        except InputError as error:
            if group.varying().keys() & {problem.field for problem in error.problems}:
                waiting += _singles(group)
            else:
                yield group, error


def _singles(group: Group) -> list[Group]:
    return [Group(group.rows[index : index + 1], group.keys, {}) for index in range(len(group.rows))]


def _rounds(waiting: Sequence[Group], shared: SharedKeys) -> Iterator[tuple[list[Group], list[Model]]]:
    """Yield some groups at a time, with the finite strip models that they need."""
    ready: list[Group] = []
    models: dict[Model, None] = {}
    stack, loaded = list(waiting[::-1]), dict[Hashable, set[str]]()
    while stack:
        group = stack.pop()
        needed = _models(group, shared) if _may_need_more(group, loaded) else []
        if len(needed) > _AT_ONCE and len(group.rows) > 1:
            half = len(group.rows) // 2
            stack += [group.part(slice(half, None)), group.part(slice(half))]
            continue
        ready.append(group)
        models |= dict.fromkeys(needed)
        if len(models) >= _AT_ONCE or not stack:
            yield ready, list(models)
            ready, models = [], {}


def with_sections_analysed(members: Sequence[tuple[str, Inputs]], workers: Workers) -> Iterator[tuple[str, Inputs]]:
    """Yield a job's members. Where they are many, the workers have analysed each one's section before it comes."""
    for start in range(0, len(members), _AT_ONCE):
        some = members[start : start + _AT_ONCE]
        models: dict[Model, None] = {}
        for _, inputs in some if len(some) > HANDFUL else ():
            with suppress(InputError):  # the check reports it
                models |= dict.fromkeys(_needed(inputs))
        workers.analyse(list(models))
        yield from some


def _may_need_more(group: Group, loaded: dict[Hashable, set[str]]) -> bool:
    """Return False if `loaded` has the group's section under each of its demands."""
    demands = set(DEMANDS)
    if not group.varying().keys() <= {*demands, *_OF_MEMBER}:
        return True
    keys = group.first_keys()
    section = tuple((key, raw) for key, raw in keys.items() if key not in demands and key not in _OF_MEMBER)
    own = {key for key, values in group.arrays.items() if key in demands and values.any()} or {""}
    known = loaded.setdefault(section, set())
    more = not own <= known
    known |= own
    return more


def _models(group: Group, shared: SharedKeys) -> list[Model]:
    """Return the finite strip models that the group's rows need. Rows that are wrong need none."""
    while len(group.rows):
        try:
            return list(dict.fromkeys(_needed(shared.inputs(group.all_keys()))))
        except Diverges as split:
            return [*_models(group.part(split.rows), shared), *_models(group.part(~split.rows), shared)]
        except RowError as error:
            group = group.part(~error.rows)
        except InputError:
            break
    return []


def _needed(inputs: Inputs) -> Iterator[Model]:
    """Yield the finite strip models that a member, or an array of them, needs."""
    if inputs.is_loaded:  # its demands are not known until it is analysed
        return
    strips = {}
    for route, target in prepare(inputs).goals:
        for rule in route.plan(target).rules:
            loading = loading_of(rule)
            if loading:
                strips[rule.inputs, loading] = route
    for (names, loading), route in strips.items():
        calculator = Calculator(route, inputs.values)
        columns = np.broadcast_arrays(*(np.atleast_1d(calculator.need(name)) for name in names))
        for row in dict.fromkeys(zip(*(column.tolist() for column in columns), strict=True)):
            values = dict(zip(names, row, strict=True))
            try:
                yield outline_of(route.choices, values), values["E"], values["nu"], loading
            except InputError:
                continue
