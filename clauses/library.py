"""The library: every variable, rule and method that a calculation may use."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from clauses.checks import ALL_CHECKS, CHECKS, FEATURES
from clauses.codes import CODES
from clauses.codes.edition import Edition
from clauses.core.clause import Clause
from clauses.core.route import Route
from clauses.core.rule import Choices, Rule
from clauses.core.variable import Variable
from clauses.design.feature import Subject
from clauses.design.method import Method
from clauses.equations import reliability, resistance
from clauses.errors import InputError, quoted, suggestion
from clauses.steel import analyses, geometry, imperfections
from clauses.variables import VARIABLES


def _topics() -> dict[str, list[Rule]]:
    """The rules of all codes under their headings. Checks may share a heading, and a rule."""
    found: dict[str, list[Rule]] = {"Sizes of a section": list(geometry.RULES), "Solvers": list(analyses.RULES)}
    for feature in FEATURES:
        for title, rules in feature.topics.items():
            found.setdefault(title, []).extend(rules)
    first = {title: found[title] for feature in FEATURES for title in feature.topics}
    statistics = {"Resistance factor from tests": list(resistance.RULES), "Reliability": list(reliability.RULES)}
    return first | found | {"Imperfections for a collapse analysis": list(imperfections.RULES)} | statistics


_TOPICS = _topics()


class Library:
    """The variables, rules, methods and checks that a calculation may use. It does not change once it is made.

    Of a variable's rules, the first that fits a member is used. `further_demands` and `further_keys` are the demands
    and all the keys of what a member may have besides its default check.
    """

    first_release = False
    """Whether it recomputes a package of the first release, which gave some passes that are now withheld."""
    reading: int | None = None
    """The version of the rules of reading, while it recomputes a package that was made under earlier ones."""

    def __init__(self, variables: Mapping[str, Variable], rules: Iterable[Rule], methods: Mapping[str, Method]) -> None:
        self.variables, self.rules, self.methods = variables, tuple(rules), methods
        self.clauses = {rule.id: rule for rule in self.rules if isinstance(rule, Clause)}
        self._by_variable: dict[str, list[Rule]] = {}
        for rule in self.rules:
            self._by_variable.setdefault(rule.variable.name, []).append(rule)
        self._views: dict[Subject, Library] = {"member": self}
        self._take_checks_of("member")

    def _take_checks_of(self, subject: Subject) -> None:
        self.subject = subject
        self.features = tuple(feature for feature in FEATURES if feature.subject == subject)
        self.checks = tuple(check for check in ALL_CHECKS if check.subject == subject)
        further = [feature for feature in self.features if not getattr(feature, "by_default", False)]
        shared = {key for feature in self.features if feature not in further for key in feature.keys}
        self.further_keys = frozenset(key for feature in further for key in feature.keys) - shared
        self.further_demands = tuple(check.demand for check in self.checks if check.demand and check in further)

    def for_subject(self, subject: Subject) -> Library:
        """Return this library with the checks and features of a member, or with those of a connection."""
        if subject not in self._views:
            view = copy.copy(self)
            view._take_checks_of(subject)
            self._views[subject] = view
        return self._views[subject]

    def find(self, name: str) -> list[Clause]:
        """The clause with this id, or all the clauses for this variable, those for one code's edition last."""
        if name in self.clauses:
            return [self.clauses[name]]
        found = [rule for rule in self._by_variable.get(name, ()) if isinstance(rule, Clause)]
        if not found and name in self.variables:
            raise InputError(f"{name} is an input or a solver's result: no clause computes it.")
        if not found:
            near = suggestion(name, self.clauses if "." in name else self.variables)
            raise InputError(f"there is no clause {quoted(name)}.{near} `coldcalc list` shows them all.")
        return sorted(found, key=lambda clause: bool({"edition", "curves"} & clause.when.choices.keys()))

    def get(self, name: str) -> Clause:
        """The clause with this id, or the usual clause for this variable."""
        return self.find(name)[0]

    def topics(self) -> dict[str, list[Clause]]:
        """The clauses under their headings: the common topics, then the editions of codes, then the user's."""
        groups: dict[str, Sequence[Rule]] = {**_TOPICS}
        groups |= {code.edition.source.name: code.edition.rules for code in CODES.values()}
        for feature in FEATURES:  # an override stands under the last heading of its feature
            for title in list(feature.topics)[-1:]:
                groups[title] = [*groups[title], *feature.overrides]
        left = dict(self.clauses)
        found = {title: [left.pop(rule.id) for rule in rules if rule.id in left] for title, rules in groups.items()}
        found["Your own clauses"] = list(left.values())
        return {title: clauses for title, clauses in found.items() if clauses}

    def route(self, choices: Choices, given: Iterable[str]) -> Route:
        """The rules that fit a member with these choices and these given variables. Routes are cached."""
        return _route(self, frozenset(choices.items()), frozenset(given))


@lru_cache(maxsize=1024)
def _route(library: Library, choices: frozenset[tuple[str, Any]], given: frozenset[str]) -> Route:
    return Route(library._by_variable, dict(choices), given)


def _with_code_numbers(rules: list[Rule], editions: list[Edition]) -> list[Rule]:
    """Each clause with the equation numbers of the codes after its own citations."""
    own = {rule.id: rule.cites for rule in rules}

    def numbered(clause: Clause) -> Clause:
        # A curve that is applied to another load is still the code's curve, unless it names a source of its own.
        origin = clause.origin[0] if clause.origin and own[clause.origin[0]] == clause.cites else ""
        found = (edition.cites.get(clause.id) or edition.cites.get(origin) for edition in editions)
        return clause.replace(cites=(*clause.cites, *filter(None, found)))

    return [numbered(rule) if isinstance(rule, Clause) else rule for rule in rules]


def _built_in() -> Library:
    editions = list(dict.fromkeys(code.edition for code in CODES.values()))
    rules = [rule for edition in editions for rule in edition.rules]
    rules += [rule for feature in FEATURES for rule in feature.overrides]
    rules += [*geometry.RULES, *analyses.RULES, *(rule for topic in _TOPICS.values() for rule in topic)]
    methods = {name: method for check in CHECKS for name, method in check.methods.items()}
    return Library(VARIABLES, _with_code_numbers(list(dict.fromkeys(rules)), editions), methods)


LIBRARY = _built_in()


def get(name: str) -> Clause:
    """Returns a built-in clause.

    Args:
        name: A clause's id ("dsm.P_nLG"), or a variable ("P_nLG"), which stands for its usual clause.

    Raises:
        InputError: If there is no such clause, or the variable is an input or a solver's result.

    Examples:
        >>> get("P_nG").id
        'dsm.P_nG'
    """
    return LIBRARY.get(name)


def variable(name: str) -> Variable:
    """Returns a built-in variable, to use in a clause of your own.

    Args:
        name: Its name, such as "f_y".

    Raises:
        InputError: If there is no such variable.

    Examples:
        >>> variable("f_y")
        Variable('f_y', 'MPa')
    """
    if name not in VARIABLES:
        raise InputError(f"there is no variable {quoted(name)}.{suggestion(name, VARIABLES)}")
    return VARIABLES[name]
