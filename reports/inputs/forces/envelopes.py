"""Finds the rows that hold the greatest or the least of each force at a station, which need not act together."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from clauses.design.notice import Notice
from reports.inputs.forces.grouping import (
    Floats,
    Indexes,
    Mask,
    Texts,
    any_in_group,
    first_in_group,
    greatest_in_group,
    group_numbers,
    group_sizes,
)
from reports.inputs.forces.options import ForceOptions
from reports.inputs.forces.places import BOUND_WORD
from reports.inputs.forces.table import ForceTable

DOUBT = Notice(
    "The rows come in pairs, of which one has the greater of every force, so they may be the bounds of an envelope, "
    "whose forces need not act together. Give envelopes = true or false in the job."
)

_LAST_WORD = re.compile(r"(?P<stem>.*?)[ _(]*\b(?P<bound>max|min)(?:imum)?\)?", re.IGNORECASE)
_LAST_SIGN = re.compile(r"(?P<stem>.*(?:ULS|ELU|STR))(?P<bound>[+-])", re.IGNORECASE)
_OTHER_SPELLINGS = (
    re.compile(rf"(?P<stem>.*?)[\W_]*(?P<bound>{BOUND_WORD})\W*(?:\(C\))?", re.IGNORECASE),
    re.compile(rf"\W*(?P<bound>{BOUND_WORD})[\W_]*(?P<stem>.*)", re.IGNORECASE),
    re.compile(r"(?P<stem>.*env.*?)[ _(]*(?P<bound>[+-])\)?", re.IGNORECASE),
)
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\W\d_]+|\d+|[+-](?=\W*$)")
_NAMES_LOADS = re.compile(
    r"\w *\+ *\w|wind|snow|dead|live|roof|grav|uplift|seism|quake|imposed|vento|perm|sobrecarga", re.IGNORECASE
)
"""A case whose name is a sum or has such a word is no bound, however its forces lie."""
_ONE_OF_A_SERIES = re.compile(r"\d|^\W*\w?\W*$|^(?:[US]LS|EL[US])$", re.IGNORECASE)
"""A name with a number, a single letter or a limit state alone."""


class _Bound(NamedTuple):
    """One bound of the envelope that is called `stem`."""

    stem: str
    is_upper: bool


@dataclass(frozen=True)
class Envelopes:
    """The `rows` that are bounds. Those of one station share a number in `sections`.

    `lone` are the rows that the file marks as one bound, and whose other bound it lacks.
    """

    rows: Indexes
    sections: Indexes
    lone: Indexes

    def together(self, values: Floats) -> Floats:
        """Return a column in which the bounds of each station all have the greatest size among them."""
        sizes = values.copy()
        sizes[self.rows] = greatest_in_group(self.sections, np.abs(values[self.rows]))
        return sizes

    def plus(self, other: Envelopes) -> Envelopes:
        """Return these envelopes and the `other` ones, which are of other rows."""
        sections = np.concatenate([self.sections, other.sections + len(self.rows)])
        return Envelopes(np.concatenate([self.rows, other.rows]), sections, self.lone)


NO_ENVELOPES = Envelopes(np.empty(0, np.intp), np.empty(0, np.intp), np.empty(0, np.intp))


def named_envelopes(table: ForceTable, options: ForceOptions) -> Envelopes:
    """Return the bounds that their case or step names as such."""
    places = table.places
    bounds = _bounds_by_label(set(zip(places.cases, places.steps, strict=True)), options)
    if not bounds:
        return NO_ENVELOPES
    labels = list(zip(places.cases, places.steps, strict=True))
    rows = np.flatnonzero([label in bounds for label in labels])
    stems = np.array([bounds[labels[row]].stem for row in rows], object)
    is_upper = np.array([bounds[labels[row]].is_upper for row in rows])
    stations = np.full(len(rows), "") if places.has_doubtful_stations else places.stations[rows]
    sections = group_numbers(places.owner[rows], stems, stations)
    has_both = any_in_group(sections, is_upper) & any_in_group(sections, ~is_upper)
    return Envelopes(rows, sections, rows[~has_both & (places.steps[rows] != "")])


def _bounds_by_label(labels: Collection[tuple[str, str]], options: ForceOptions) -> dict[tuple[str, str], _Bound]:
    """Return the bound that each case and step stands for. A name such as Admin is one only if it has a partner."""
    certain, possible = {}, {}
    for case, step in labels:
        name = f"{case} {step}".strip()
        plain = _bound_in(name, (_LAST_WORD, _LAST_SIGN))
        other = None if options.by_headers_alone else _bound_in(name, _OTHER_SPELLINGS)
        if plain:
            certain[case, step] = plain
        elif other and re.fullmatch(rf"{BOUND_WORD}\.?", step, re.IGNORECASE):
            certain[case, step] = other
        elif other:
            possible[case, step] = other
    known = {*certain.values(), *possible.values()}
    partnered = {label: bound for label, bound in possible.items() if (bound.stem, not bound.is_upper) in known}
    return certain | partnered


def _bound_in(name: str, spellings: Collection[re.Pattern[str]]) -> _Bound | None:
    for spelling in spellings:
        match = spelling.fullmatch(name)
        if match:
            return _Bound(match["stem"], match["bound"][:3].lower() in ("max", "máx", "+"))
    return None


def unnamed_envelopes(table: ForceTable, named: Envelopes) -> Envelopes:
    """Return the other rows that behave as bounds: two sets of forces, of which one is nowhere less than the other.

    The two are steps of one case, rows that nothing known tells apart, or cases whose names make a pair.
    """
    places = table.places
    stems = _stems_of_siblings(set(places.cases))
    unlabelled = not any(places.cases) and not places.inferred and not any(places.steps)
    if unlabelled:
        return NO_ENVELOPES
    families = np.array([stems.get(case, case) for case in places.cases], object) if stems else places.cases
    stations = np.full(len(places), "") if places.has_doubtful_stations else places.stations
    sections = group_numbers(places.owner, families, stations)
    is_single = group_sizes(sections) == 1
    is_single[named.rows] = True
    rows = np.flatnonzero(~is_single)
    if not len(rows):
        return NO_ENVELOPES
    members = group_numbers(places.owner, families)
    rows = rows[~any_in_group(members, is_single)[rows]]
    is_first, in_two_sets = _two_sets(places.diagrams[rows], members[rows], sections[rows])
    rows, is_first = rows[in_two_sets], is_first[in_two_sets]
    rows = rows[_are_ordered(table, rows, sections[rows], is_first, families[rows])]
    return Envelopes(rows, group_numbers(sections[rows]), NO_ENVELOPES.lone)


def _stems_of_siblings(cases: Collection[str]) -> dict[str, str]:
    """Return a common name for each two cases whose names differ in one word, as ENV_sup and ENV_inf do.

    The only two other cases whose names say nothing, such as Upper and Lower, have one too.
    """
    siblings = defaultdict(list)
    for case in sorted(cases):
        words = _WORD.findall(case)
        says_envelope = "env" in case.lower() or not {"max", "min"}.isdisjoint(map(str.lower, words))
        if len(words) < 2 or (_NAMES_LOADS.search(case) and not says_envelope):
            continue
        for index, word in enumerate(words):
            if says_envelope or word in "+-" or (word.isalpha() and len(word) > 1):
                siblings[" ".join([*words[:index], "*", *words[index + 1 :]])].append(case)
    stems: dict[str, str] = {}
    for stem, names in siblings.items():
        if len(names) == 2 and stems.keys().isdisjoint(names):
            stems |= dict.fromkeys(names, stem)
    others = [
        case for case in cases if not (case in stems or _NAMES_LOADS.search(case) or _ONE_OF_A_SERIES.search(case))
    ]
    if len(others) == 2:
        stems |= dict.fromkeys(others, "*")
    return stems


def _two_sets(diagrams: Indexes, members: Indexes, sections: Indexes) -> tuple[Mask, Mask]:
    """Return which rows are of a member's first set of forces, and which are of a member that has exactly two sets."""
    in_first_diagram = diagrams == diagrams[first_in_group(members)]
    has_two_diagrams = any_in_group(members, ~in_first_diagram)
    is_first_row = first_in_group(sections) == np.arange(len(sections))
    is_first = np.where(has_two_diagrams, in_first_diagram, is_first_row)
    second = greatest_in_group(members, np.where(in_first_diagram, np.nan, diagrams))
    has_third = np.where(has_two_diagrams, ~in_first_diagram & (diagrams != second), group_sizes(sections) > 2)
    return is_first, ~any_in_group(members, has_third)


def _are_ordered(table: ForceTable, rows: Indexes, sections: Indexes, is_first: Mask, families: Texts) -> Mask:
    """Return the rows of the families in which, for every member, one set is the greater in all forces throughout."""
    above, below = np.zeros(len(rows), bool), np.zeros(len(rows), bool)
    for key, force in table.forces.items():
        as_typed = -force.values[rows] if table.columns[key].negated else force.values[rows]
        first = greatest_in_group(sections, np.where(is_first, as_typed, np.nan))
        second = greatest_in_group(sections, np.where(is_first, np.nan, as_typed))
        above |= first > second
        below |= first < second
    members = group_numbers(table.places.owner[rows], families)
    crosses = any_in_group(members, above) & any_in_group(members, below)
    return ~any_in_group(group_numbers(families), crosses)
