"""Marks the texts that come from a user's file."""


class Verbatim(str):
    """A user's text where ours could stand, as in a clause's title. It is never translated, even if it is ours too."""

    __slots__ = ()
