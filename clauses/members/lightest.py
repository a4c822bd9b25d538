"""Finds the lightest of some sections that passes all of a member's checks."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from clauses.core.calculator import Calculator
from clauses.design.notice import Notice, notice
from clauses.errors import InputError, Problem
from clauses.inputs.member import Inputs, with_section
from clauses.members.lightest_results import Search, Trial
from clauses.members.results import Assessment
from clauses.sections.catalogue import NamedSection
from clauses.sections.stock import is_stocked_in, stock_name

Assess = Callable[[str, Inputs], Assessment]

_OF_ANY_SECTION = ("r_i", "B_1", "B_1_yy")
"""What could be worked out from the section's sizes, and may yet be given for all the sections alike."""
_OF_ONE_SECTION = ("delta_gross",)
"""What belongs to one section, though no rule works it out."""


class _Candidate(NamedTuple):
    """A section to try, with its area in mm². Areas that differ only by round-off are equal."""

    area: float
    f_y: float
    section: NamedSection


def take_lightest(name: str, inputs: Inputs, assess: Assess) -> Assessment:
    """Return the member with the lightest section that passes or, if none does, with the one nearest to passing.

    Raises `InputError` if the inputs are wrong, or if none passes and the heaviest is refused.
    """
    if inputs.is_row:  # A schedule settles its sections before its rows are checked, for all load cases at once.
        cause = "the lightest section is sought in a job, a schedule or a sheet. Name one section here."
        raise InputError(cause, "section")
    return take_lightest_for_cases(name, [inputs], assess)[0]


def take_lightest_for_cases(name: str, cases: Sequence[Inputs], assess: Assess) -> list[Assessment]:
    """Return each load case of one member, all with the lightest section that passes in every one of them."""
    for inputs in cases:
        inputs.raise_problems()
    first = cases[0]
    assert first.candidates is not None
    candidates = _in_order(first)
    for inputs in cases:
        _refuse_values_of_one_section(with_section(inputs, candidates[0].section))

    checked: dict[Trial, list[Assessment]] = {}
    for _, equals in groupby(candidates, key=lambda candidate: (candidate.area, candidate.f_y)):
        checked.update(_tried(name, candidate, cases, assess) for candidate in equals)
        if any(trial.status == "pass" for trial in checked):
            break
    search = Search(first.candidates.text, len(candidates), tuple(checked), _best(list(checked)))
    for member in checked[search.shown]:
        member.search = search
        member.notices[:0] = search_notices(search, member.inputs)
    return checked[search.shown]


def _in_order(inputs: Inputs) -> list[_Candidate]:
    """Return the sections to try: the lightest first, and of equals the lowest grade."""
    assert inputs.candidates is not None
    f_y = inputs.values.get("f_y")
    sections = inputs.candidates.in_grades(None if f_y is None else float(f_y))
    if not sections:
        raise InputError(
            "none of these sections is stocked in this grade. The stocked grades are 33 and 50 ksi.", "f_y"
        )
    if f_y is None and "f_u" in inputs.values and len({section.f_y for section in sections}) > 1:
        raise InputError("belongs to one grade, so give that grade as f_y.", "f_u")
    candidates = [_Candidate(_area(inputs, section), section.f_y or 0.0, section) for section in sections]
    return sorted(candidates, key=lambda candidate: (candidate.area, candidate.f_y))


def _area(inputs: Inputs, section: NamedSection) -> float:
    sized = with_section(inputs, section)
    try:
        area = Calculator(sized.route(), sized.values).need("A")
    except InputError as error:
        raise InputError(_of_section(section.name, error.problems)) from None
    return float(f"{area:.10g}")


def _of_section(section: str, problems: Sequence[Problem], preface: str = "") -> list[Problem]:
    """Return the problems, each with the section that has it."""
    return [replace(problem, cause=f"{problem.cause} {preface}This is for {section}.") for problem in problems]


def _refuse_values_of_one_section(inputs: Inputs) -> None:
    """Raise `InputError` for given values that would stay the same while the section changes."""
    route, problems = inputs.route(), []
    for key, value in inputs.values.items():
        if key not in inputs.raw or key in _OF_ANY_SECTION or np.all(value == np.inf):
            continue
        if key in _OF_ONE_SECTION or "b_w" in route.within_reach([key]):
            problems.append(Problem("belongs to one section, so it cannot be given while the lightest is sought.", key))
    if problems:
        raise InputError(problems)


def _tried(name: str, candidate: _Candidate, cases: Sequence[Inputs], assess: Assess) -> tuple[Trial, list[Assessment]]:
    """Return how a section fares, and its checked load cases."""
    sized = [with_section(inputs, candidate.section) for inputs in cases]
    label, area = sized[0].section or "", candidate.area
    try:
        members = [assess(name, inputs) for inputs in sized]
    except InputError as error:
        return Trial(label, area, "refused", problems=tuple(error.problems)), []
    loaded = [member for member in members if member.status != "no-demand"]
    if not loaded:
        raise InputError(
            "the lightest section is sought for a load. Give the member a demand, or its loads.", "section"
        )
    for member in loaded:
        for result in member.checks.values():
            if result.barred:
                return Trial(label, area, "fail", None, result.check), members
    worst = max(loaded, key=lambda member: member.utilisation or 0.0)
    return Trial(label, area, worst.status, worst.utilisation, worst.checks[worst.governing.check].check), members


def _best(trials: Sequence[Trial]) -> Trial:
    """Return the trial with the least utilisation. Raises `InputError` if none passes and the heaviest is refused."""
    checked = [trial for trial in trials if trial.status != "refused"]
    heaviest = trials[-1]
    if heaviest.status == "refused" and not any(trial.status == "pass" for trial in checked):
        if all(trial.problems == heaviest.problems for trial in trials):
            raise InputError(heaviest.problems)
        raise InputError(_of_section(f"the heaviest, {heaviest.section}", heaviest.problems, "No section passes. "))
    return min(checked, key=lambda trial: math.inf if trial.utilisation is None else trial.utilisation)


def search_notices(search: Search, inputs: Inputs) -> Iterator[Notice]:
    """Yield the warnings of a search, for the inputs of the member with the section that it shows."""
    yield from _about_search(search)
    yield from _about_stock(inputs)


def _about_search(search: Search) -> Iterator[Notice]:
    """Yield the sentences that say which section was taken, and why no lighter one was."""
    values = {"section": search.shown.section, "among": search.among}
    if search.taken is None:
        yield Notice("No section of {among} passes. The results are those of {section}, which comes nearest.", values)
        return
    lighter = search.next_lighter
    if lighter is None:
        yield Notice("{section} is taken, as the lightest of {among}.", values)
        return
    values["lighter"] = lighter.section
    if lighter.check is None:
        template = "{section} is the lightest of {among} that passes. The next lighter, {lighter}, is refused: {reason}"
        yield Notice(template, {**values, "reason": lighter.reason})
    elif lighter.utilisation is None:
        yield Notice(
            "{section} is the lightest of {among} that passes. The next lighter, {lighter}, fails: {check}, beyond a "
            "limit.",
            {**values, "check": lighter.check.title},
        )
    else:
        yield Notice(
            "{section} is the lightest of {among} that passes. The next lighter, {lighter}, fails: {check}, at "
            "{ratio:.3f}.",
            {**values, "check": lighter.check.title, "ratio": max(lighter.utilisation, 1.001)},
        )


def _about_stock(inputs: Inputs) -> Iterator[Notice]:
    """Yield a warning for a section that the user has named, and that is stocked only in other grades."""
    name = stock_name(inputs.section or "")
    f_y = inputs.values.get("f_y")
    is_unstocked = name is not None and f_y is not None and not is_stocked_in(name, float(f_y))
    yield from notice(is_unstocked, "SFIA's guide does not list {section} in this grade.", section=name)
