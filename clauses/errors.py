"""The errors that users see."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input, and where it is. `member` is a connection's name if `subject` says so."""

    cause: str
    field: str | None = None
    member: str | None = None
    file: str | None = None
    line: int | None = None
    subject: str = "member"

    def __str__(self) -> str:
        line = None if self.line is None else f"line {self.line}"
        member = None if self.member is None else f"{self.subject} {self.member}"
        return ": ".join(part for part in (self.file, line, member, self.field, self.cause) if part)


class InputError(ValueError):
    """The input or the call is wrong. It is a `ValueError`, whose message has a line for each problem.

    Attributes:
        problems (tuple): Everything that was found wrong. Each has a `cause` in words, and the `file`, `line`, `member`
            and `field` where it is. A place that is not known is None.
    """

    def __init__(self, cause: str | Iterable[Problem], field: str | None = None, *, file: str | None = None) -> None:
        found = [Problem(cause, field, file=file)] if isinstance(cause, str) else cause
        self.problems: tuple[Problem, ...] = tuple(dict.fromkeys(found))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    def at(
        self, *, file: str | None = None, member: str | None = None, field: str | None = None, line: int | None = None
    ) -> InputError:
        """A copy of the error with this file, member, field and line, wherever a problem does not name its own."""
        return InputError(
            replace(p, file=p.file or file, member=p.member or member, field=p.field or field, line=p.line or line)
            for p in self.problems
        )


class DefinitionError(InputError):
    """A variable, formula, clause or method is defined wrongly. It is an `InputError`, with the same `problems`."""


def quoted(value: object, most: int = 60) -> str:
    """A user's value for a message: short, and with no control characters."""
    try:
        text = str(value)
    except ValueError:  # an integer with more digits than Python will print
        text = "a huge number"
    text = "".join(c if c.isprintable() else " " for c in text[: most + 1])
    return f'"{text[:most]}…"' if len(text) > most else f'"{text}"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean …?' for the nearest of `known`, or nothing when none is near."""

    def plain(text: str) -> str:
        return "".join(c for c in text.lower() if c.isalnum())

    names: dict[str, list[str]] = {}
    for name in known:
        names.setdefault(plain(name), []).append(name)
    nearest = get_close_matches(plain(word[:60]), names, n=1, cutoff=0.6)
    return f" Did you mean {' or '.join(names[nearest[0]])}?" if nearest else ""
