"""Our own sentences, with their symbols set as symbols and their keys as code. What fills a field stays text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from string import Formatter
from typing import Any

from reports.content.common.document import Inline, Mono, Phrase
from reports.content.maths.layout import Symbol
from reports.content.maths.text import write

_MARKED = re.compile(r"(`[^`]+`|(?<!\w)[^\W\d_]+(?:_[^\W_]+)+)")
_KEY_FIELDS = ("key", "keys")


def filled(template: str, values: Mapping[str, Any], symbol: Callable[[str], Symbol | None]) -> str:
    """The template with its fields filled in. `symbol` gives the symbol that a word such as "C_w" names, if any."""
    if not _has_symbols_or_keys(template) and not any(isinstance(value, Symbol) for value in values.values()):
        return template.format_map(values) if values else template
    phrase = Phrase(template.format_map({key: _plain(v) for key, v in values.items()}) if values else template)
    phrase.parts = tuple(part for part in _parts(template, values, symbol) if part != "")
    return phrase


def joined(*texts: str, separator: str = " ") -> str:
    """The texts that are not empty, in a row. Unlike `str.join`, it keeps the symbols of a phrase."""
    kept = [text for text in texts if text]
    if not any(isinstance(text, Phrase) for text in kept):
        return separator.join(kept)
    phrase = Phrase(separator.join(kept))
    phrase.parts = tuple(part for text in kept for part in (separator, *getattr(text, "parts", (text,))))[1:]
    return phrase


def _plain(value: Any) -> Any:
    return write(value) if isinstance(value, Symbol) else value


@lru_cache(maxsize=2048)
def _has_symbols_or_keys(template: str) -> bool:
    return "{key" in template or bool(_MARKED.search(re.sub(r"\{[^{}]*\}", "", template)))


def _parts(template: str, values: Mapping[str, Any], symbol: Callable[[str], Symbol | None]) -> Iterator[Inline]:
    for words, field, form, _ in Formatter().parse(template) if values else [(template, None, None, None)]:
        for index, piece in enumerate(_MARKED.split(words)):
            yield (symbol(piece) or Mono(piece.strip("`"))) if index % 2 else piece
        if field is None:
            continue
        if isinstance(value := values[field], Symbol):
            yield value
        elif field in _KEY_FIELDS:
            pieces = re.split("([;,] )", str(value))
            yield from (piece if index % 2 else Mono(piece) for index, piece in enumerate(pieces))
        else:
            yield format(value, form or "")
