"""Finds a passage of words on a PDF's pages, however its lines and pages break."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Gap:
    """A part of a passage that each release and engine sets in its own way, such as a formula."""

    most_letters: int


Passage = Sequence[str | Gap]


def letters(text: str) -> str:
    """Return the letters and digits of a text, in lower case and without accents."""
    return re.sub(r"[\W_\u02b0-\u02ff]", "", unicodedata.normalize("NFKD", text).casefold())


def is_stored_in_order(text: str) -> bool:
    """Tell whether a PDF stores a text's letters as they are read. It does not for Arabic, Hebrew or Indic scripts."""
    runs_leftwards = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in letters(text))
    has_vowel_signs = any(unicodedata.category(letter) == "Mc" for letter in text)
    return not runs_leftwards and not has_vowel_signs


class PageLetters:
    """The letters and digits of some pages. A place is an index into them."""

    def __init__(self, pages: Sequence[str]) -> None:
        self._page_ends: list[int] = []
        self._line_breaks: list[set[int]] = []
        lines, place = [], 0
        for page in pages:
            breaks = {place}
            for line in page.splitlines():
                lines.append(letters(line))
                place += len(lines[-1])
                breaks.add(place)
            self._line_breaks.append(breaks)
            self._page_ends.append(place)
        self._text = "".join(lines)
        self._all_breaks: set[int] = set().union(*self._line_breaks)

    def places_of(self, words: str) -> list[int]:
        """Return each place at which these words start."""
        return [match.start() for match in re.finditer(f"(?={letters(words)})", self._text)]

    def prints(self, passage: Passage, ends_line: bool = False) -> bool:
        """Tell whether the passage is anywhere on the pages. If it `ends_line`, no word may follow it on its line."""
        for index, part in enumerate(passage):
            if isinstance(part, str) and letters(part):
                return any(self.prints_at(start, passage[index:], ends_line) for start in self._possible_starts(part))
        return True

    def prints_alone(self, words: str) -> bool:
        """Tell whether the words stand on lines of their own."""
        return any(self.prints_at(start, [words], ends_line=True) for start in self._all_breaks)

    def _possible_starts(self, words: str) -> Iterator[int]:
        """Yield the places of the words, and then those of their first letter, as a page may end within them."""
        yield from self.places_of(words)
        yield from self.places_of(letters(words)[:1])

    def prints_at(self, start: int, passage: Passage, ends_line: bool = False) -> bool:
        """Tell whether the passage starts at this place."""
        places = {start}
        for part in passage:
            places = self._after_gap(places, part) if isinstance(part, Gap) else self._after_words(places, part)
            if not places:
                return False
        return not ends_line or not self._all_breaks.isdisjoint(places)

    def _after_words(self, places: set[int], words: str) -> set[int]:
        for letter in letters(words):
            places = {place + 1 for place in self._with_next_page(places) if self._text.startswith(letter, place)}
            if not places:
                break
        return places

    def _after_gap(self, places: set[int], gap: Gap) -> set[int]:
        reach = range(gap.most_letters + 1)
        return {place + step for place in self._with_next_page(places) for step in reach}

    def _with_next_page(self, places: set[int]) -> Iterator[int]:
        """Yield the places, and the next page's lines where one ends a line: a footer and a header may intervene."""
        yield from places
        pages = {bisect_right(self._page_ends, place - 1) for place in places & self._all_breaks}
        for page in pages:
            if page + 1 < len(self._line_breaks):
                yield from self._line_breaks[page + 1]
