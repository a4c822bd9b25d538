"""What a limit state, or something that alters several, adds to the library."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from clauses.core.rule import Choices, Rule, Step
from clauses.core.variable import Variable
from clauses.design.member import Member
from clauses.design.notice import Notice
from clauses.errors import Problem

Subject = Literal["member", "connection"]


@dataclass(frozen=True)
class Choice:
    """A key that is no number: what it means, and its options, or `bool` for true and false.

    A key with a grammar of its own has `str` for its options, and a function to `read` what was typed. That raises
    `InputError`, or returns a hashable value whose `str` the report prints.
    """

    meaning: str
    options: tuple[str, ...] | type[bool] | type[str]
    read: Callable[[Any], Hashable] | None = None


@dataclass(frozen=True, eq=False, kw_only=True)
class Feature:
    """Variables, rules and choices, with the refusals and warnings of the members that use them.

    `topics` holds the rules under their headings. `overrides` are rules that come before those of every check.
    `usually_given` names the variables that a user may give in place of their clauses without a warning.
    `not_checked` lists, in lower case, what it leaves to the engineer. `covers` lists what other features leave and
    this one sees to. The first page says what is left by one of a member's features and covered by none.
    `subject` is what may have the feature.
    """

    name: str
    variables: Sequence[Variable] = ()
    topics: Mapping[str, Sequence[Rule]] = field(default_factory=dict)
    overrides: Sequence[Rule] = ()
    choices: Mapping[str, Choice] = field(default_factory=dict)
    usually_given: Sequence[str] = ()
    not_checked: Sequence[str] = ()
    covers: Sequence[str] = ()
    subject: Subject = "member"

    @cached_property
    def keys(self) -> frozenset[str]:
        """The names of its variables and choices."""
        return frozenset([*(variable.name for variable in self.variables), *self.choices])

    def applies(self, member: Member) -> bool:
        """Whether the member has this feature: by default, whether it gives any of its keys."""
        return not self.keys.isdisjoint([*member.values, *member.choices])

    def problems(self, member: Member) -> Iterable[Problem]:
        """Why a member that it applies to is refused, before anything is calculated."""
        return ()

    def settle(self, member: Member) -> None:
        """Make the choices that rest on a member's numbers, and drop any check that they leave no need for.

        It is called for every member, once its inputs are known to be complete and before any check runs.
        """

    def choices_for(self, member: Member, target: str) -> Choices:
        """Return the choices that its own rules need where the variable `target` is calculated with no check."""
        return {}

    def warnings(self, member: Member) -> Iterable[Notice]:
        """The warnings for a member that it applies to, once all the checks have run."""
        return ()

    def step_warnings(self, steps: Sequence[Step]) -> Iterable[Notice]:
        """The warnings that follow from steps alone, and so hold for any calculation."""
        return ()

    def not_checked_for(self, member: Member) -> Iterable[str]:
        """What is left to the engineer, for a member that it applies to."""
        return self.not_checked

    def covers_for(self, member: Member) -> Iterable[str]:
        """Return what it takes off the list of things not checked, for a member that it applies to."""
        return self.covers
