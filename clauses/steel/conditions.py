"""A condition for rules that either a number or a choice can call for."""

from __future__ import annotations

from collections.abc import Container, Iterable
from typing import Any

from clauses.core.rule import Choices, When


class GivenOrChosen(When):
    """A `When` in which the choice `key`, with one of `options`, counts as if one of `given` were given."""

    def __init__(self, given: Iterable[str], key: str, options: Iterable[str], **others: Any) -> None:
        super().__init__(given=given, **others)
        self.key, self.options = key, tuple(options)

    def holds(self, choices: Choices, given: Container[str]) -> bool:
        if choices.get(self.key) in self.options:
            return self.chosen(choices) and not any(name in given for name in self.unless)
        return super().holds(choices, given)
