"""A document's text without its formatting."""

from __future__ import annotations

from reports.content.common.document import (
    Emphasis,
    Figure,
    Image,
    LineBreak,
    Link,
    Mono,
    Strong,
    Text,
    WebLink,
    inlines,
)
from reports.content.maths.text import write


def plain_text(text: Text) -> str:
    """The words on one line, with maths in Unicode."""
    written = []
    for part in inlines(text):
        match part:
            case str():
                written.append(part)
            case Strong() | Mono() | Link() | Emphasis() | WebLink():
                written.append(plain_text(part.text))
            case LineBreak():
                written.append(" ")
            case _:
                written.append(write(part))
    return "".join(written)


def alt_text(shown: Figure | Image) -> str:
    """What describes a figure or a picture to a reader who cannot see it."""
    return shown.alt or plain_text(shown.caption)
