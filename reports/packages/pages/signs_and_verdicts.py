"""Compares the minus signs and the verdicts on a package's pages with those of the recomputed work.

A place is known by the letters and digits around it. Where the pages and the work have the same text around a place,
they must have the same sign and verdict there. A place that another release words otherwise is not compared.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from clauses.core.variable import VERDICT
from clauses.errors import quoted
from reports.content.common.document import (
    Block,
    Bullets,
    Callout,
    Equation,
    Heading,
    ItemList,
    Paragraph,
    Quote,
    Table,
    Text,
)
from reports.content.common.numbering import Numbering
from reports.content.common.plain_text import plain_text
from reports.content.common.style import Style
from reports.content.member.report import VERDICTS
from reports.content.working.limits import STATUS

_ADVERSE = (VERDICTS["fail"], VERDICTS["error"], STATUS["broken"], "NOT MET", VERDICT[0])
_FAVOURABLE = (VERDICTS["pass"], STATUS["met"], VERDICT[1])
_OF_LIMITS = (STATUS["met"], STATUS["broken"], "NOT MET")
_AROUND_SIGN = ((20, 3), (3, 20))
_AROUND_VERDICT = ((30, 0), (3, 20))
"""How many characters before and after a place must agree. One side is short, since a page may end there."""
_MINUS, _NO_MINUS = "a minus sign", "no minus sign"
_HYPHEN = "\ufffc"
_HYPHEN_BEFORE_DIGIT = re.compile(r"(?<=[\w-])-(?=[0-9])|-(?=\s+[0-9])")
"""As in "S100-16" or "3 - 4". An engine may print it as any dash, so `_HYPHEN` marks a place that is not compared."""


def _texts(block: Block) -> Iterator[str]:
    """Return what a block prints, in the order in which it is read."""
    texts: Iterable[Text] = ()
    match block:
        case Equation():
            texts = (block.title, block.key, *block.cites, block.lead, block.left, *block.sides, block.note)
        case Table():
            header = (column.header for column in block.columns)
            texts = (block.caption, *header, *(cell for row in block.rows for cell in row))
        case Callout():
            texts = (block.title, *block.items)
        case Bullets():
            texts = block.items
        case Paragraph() | Heading():
            texts = (block.text,)
        case Quote():
            texts = [text for inner in block.blocks for text in _texts(inner)]
        case ItemList():
            texts = [text for item in block.items for inner in item for text in _texts(inner)]
    return map(plain_text, texts)


class WorkText:
    """What a work prints, in two `versions`: without and with the numbers of its sections, steps and tables."""

    def __init__(self, style: Style) -> None:
        self._numbering = Numbering(style)
        self.versions: tuple[list[str], list[str]] = [], []

    def add(self, *blocks: Block) -> None:
        """Add the text of the next blocks to both versions."""
        for version, shown in zip(self.versions, (blocks, self._numbering.blocks(blocks)), strict=True):
            version.extend(text for block in shown for text in _texts(block))


def _squeezed(text: str) -> str:
    """Return the letters, digits and minus signs, which both engines print alike however the lines break."""
    with_minus_signs = re.sub(r"-(?=\s*[0-9])", "−", unicodedata.normalize("NFKD", text))
    return re.sub(rf"[^\w−{_HYPHEN}]|_", "", with_minus_signs)


class _Marked:
    """The `letters` and digits of some pages, with their `signs` and `verdicts` taken out and kept by place."""

    def __init__(self, pages: Iterable[str], words: Mapping[str, str]) -> None:
        longest_first = sorted([*words, "−", _HYPHEN], key=len, reverse=True)
        pattern = re.compile("(" + "|".join(map(re.escape, longest_first)) + ")")
        self.signs: dict[int, str] = {}
        self.hyphens: list[int] = []
        self.verdicts: dict[int, str] = {}
        self.counts: Counter[str] = Counter()
        self._ends: list[int] = []
        kept, place = [], 0
        for page in pages:
            for piece in pattern.split(_squeezed(page)):
                if piece == "−":
                    self.signs[place] = _MINUS
                elif piece == _HYPHEN:
                    self.hyphens.append(place)
                elif piece in words:
                    self.verdicts[place] = quoted(words[piece])
                    self.counts[words[piece]] += 1
                else:
                    kept.append(piece)
                    place += len(piece)
            self._ends.append(place)
        self.letters = "".join(kept)

    def page(self, place: int) -> int:
        """Return the number of the page that has this place."""
        return 1 + sum(end < place for end in self._ends)

    def around(self, place: int, reach: tuple[int, int]) -> str:
        """Return the letters around a place, or none where the text is too short."""
        before, after = reach
        return self.letters[place - before : place + after] if before <= place <= len(self.letters) - after else ""


_Places = dict[str, dict[str, list[int]]]
"""By the letters around them, and then by what stands there."""


def _verdict_places(text: _Marked, reach: tuple[int, int]) -> _Places:
    places: _Places = defaultdict(lambda: defaultdict(list))
    for place, verdict in text.verdicts.items():
        places[text.around(place, reach)][verdict].append(place)
    return places


def _sign_places(text: _Marked, reach: tuple[int, int], wanted: set[str]) -> _Places:
    places: _Places = defaultdict(lambda: defaultdict(list))
    for place in range(len(text.letters)):
        around = text.around(place, reach)
        if around in wanted:
            places[around][text.signs.get(place, _NO_MINUS)].append(place)
    return places


def _replaced(ours: _Places, theirs: _Places) -> Iterator[tuple[int, str, str]]:
    """Yield the place, the pages' mark and the work's, where the pages have more of one mark and fewer of another."""
    for around in ours.keys() & theirs.keys() - {""}:
        given, printed = ours[around], theirs[around]
        lost = [mark for mark, places in given.items() if len(places) > len(printed.get(mark, ()))]
        for mark, places in printed.items():
            if lost and len(places) > len(given.get(mark, ())):
                yield places[0], mark, lost[0]


def _changes(ours: _Marked, theirs: _Marked) -> Iterator[tuple[int, str, str]]:
    for reach in _AROUND_VERDICT:
        yield from _replaced(_verdict_places(ours, reach), _verdict_places(theirs, reach))
    for reach in _AROUND_SIGN:
        wanted = {text.around(place, reach) for text in (ours, theirs) for place in text.signs}
        wanted -= {ours.around(place, reach) for place in ours.hyphens}
        yield from _replaced(_sign_places(ours, reach, wanted), _sign_places(theirs, reach, wanted))


def wrong_signs_and_verdicts(
    versions: Sequence[Iterable[str]], pages: Sequence[str], style: Style, same_code: bool
) -> Iterator[str]:
    """Yield a problem for each that the pages changed. If the `same_code` made them, no adverse one may be missing."""
    words = {_squeezed(word): word for word in map(style.say, (*_ADVERSE, *_FAVOURABLE))}
    works = [_Marked([_HYPHEN_BEFORE_DIGIT.sub(_HYPHEN, " ".join(texts))], words) for texts in versions]
    theirs = _Marked(pages, words)
    of_limits = {quoted(style.say(word)) for word in _OF_LIMITS}
    for place, printed, given in sorted({change for ours in works for change in _changes(ours, theirs)}):
        if not same_code and (printed in of_limits) != (given in of_limits):
            continue  # Another release may have a column of limits where this one has verdicts.
        near = f"{theirs.letters[max(0, place - 20) : place]} … {theirs.letters[place : place + 20]}"
        yield f"Page {theirs.page(place)} prints {printed} where recomputing gives {given}, at {quoted(near)}."
    if same_code:
        for word in map(style.say, _ADVERSE):
            printed_count, count = theirs.counts[word], works[0].counts[word]
            if printed_count < count:
                yield f"The pages print {printed_count} of the work's {count} verdicts {quoted(word)}."
