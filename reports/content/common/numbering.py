"""Numbers a document's sections, steps, tables and figures, says where each value comes from, and lists the symbols."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from reports.content.common.document import (
    Block,
    Column,
    Equation,
    Figure,
    Heading,
    Image,
    Inline,
    Link,
    Mono,
    Paragraph,
    Strong,
    Table,
    Text,
    inlines,
)
from reports.content.common.plain_text import alt_text
from reports.content.common.style import Style
from reports.content.common.symbol_search import symbols_in
from reports.content.maths.layout import Meaning, Symbol

REFERENCES = "references"
"""The anchor of the heading that the list of symbols comes before."""


class Numbering:
    """Numbers blocks. It counts on from one call to the next, so a long document can pass through it in parts."""

    def __init__(self, style: Style) -> None:
        self._style = style
        self._section: list[int] = []
        self._counts: Counter[type] = Counter()
        self._places: dict[str, str] = {}
        self._just_headed: str | None = None
        self._symbols: dict[tuple[Symbol, Meaning], None] = {}

    def blocks(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """Return the blocks with their numbers, less any empty table."""
        return (self._numbered(block) for block in blocks if not _is_empty(block))

    def body(self, blocks: Iterable[Block]) -> Iterator[Block]:
        """The last blocks of the document, with the list of symbols before the references or at the end."""
        for block in blocks:
            if isinstance(block, Heading) and block.anchor == REFERENCES:
                yield from self._symbol_list()
            yield from self.blocks([block])
        yield from self._symbol_list()

    def _numbered(self, block: Block) -> Block:
        heading_anchor, self._just_headed = self._just_headed, None
        say = self._style.say
        match block:
            case Heading():
                return self._heading(block)
            case Equation():
                return self._step(block)
            case Paragraph() if isinstance(block.text, tuple):
                return replace(block, text=tuple(map(self._with_its_number, block.text)))
            case Table() if block.columns:
                label = say("Table {number}", number=self._next(Table))
                self._place(label, block.anchor, heading_anchor)
                self._note(symbols_in((tuple(column.header for column in block.columns), block.rows)))
                return replace(block, caption=_captioned(label, block.caption))
            case Figure() | Image():
                label = say("Figure {number}", number=self._next(Figure))
                return replace(block, caption=_captioned(label, block.caption), alt=alt_text(block) or label)
        return block

    def _with_its_number(self, part: Inline) -> Inline:
        if isinstance(part, Link) and part.numbered and part.anchor in self._places:
            return Link(self._places[part.anchor], part.anchor)
        return part

    def _next(self, kind: type) -> int:
        self._counts[kind] += 1
        return self._counts[kind]

    def _place(self, label: str, *anchors: str | None) -> None:
        self._places |= dict.fromkeys(filter(None, anchors), label.replace(" ", "\u00a0"))

    def _heading(self, heading: Heading) -> Heading:
        """The heading with its number. One that skips a level is numbered as if it did not."""
        depth = min(heading.level, len(self._section) + 1)
        *above, own = [*self._section, 0][:depth]
        self._section = [*above, own + 1]
        number = ".".join(map(str, self._section))
        self._place(self._style.say("Section {number}", number=number), heading.anchor)
        self._just_headed = heading.anchor
        return replace(heading, text=f"{number} {heading.text}")

    def _step(self, step: Equation) -> Equation:
        label = self._style.say("Step {number}", number=self._next(Equation))
        used = [*symbols_in(step.lead), *(step.inputs or symbols_in(step.sides[:1]))]
        self._note([*used, *symbols_in(step.left)])
        origins = self._origins(used)
        self._place(label, step.anchor)
        return replace(step, title=f"{label}. {step.title}" if step.title else label, origins=origins)

    def _origins(self, symbols: Iterable[Symbol]) -> tuple[Inline, ...]:
        """Where the symbols' values stand earlier in the document, such as "P_y: Step 12; E, L: Table 2"."""
        by_place: dict[str, dict[Symbol, None]] = {}
        for symbol in symbols:
            if symbol.anchor in self._places:
                by_place.setdefault(symbol.anchor, {})[symbol] = None
        parts: list[Inline] = []
        for anchor, found in by_place.items():
            listed = [part for symbol in found for part in (", ", symbol)][1:]
            parts += [";  ", *listed, ":\u00a0", Link(self._places[anchor], anchor)]
        return tuple(parts[1:])

    def _note(self, symbols: Iterable[Symbol]) -> None:
        for symbol in symbols:
            if symbol.meaning and symbol.meaning.words:
                self._symbols[Symbol(symbol.base, symbol.sub, symbol.sup, symbol.accent), symbol.meaning] = None

    def _symbol_list(self) -> Iterator[Block]:
        """The symbols that have been met since the last list, Latin before Greek."""
        say, entries = self._style.say, sorted(self._symbols, key=lambda entry: _in_alphabet(entry[0]))
        if not entries:
            return
        columns = (
            Column(say("Symbol"), 1.3),
            Column(say("Meaning"), 6.5),
            Column(say("Key"), 2.2),
            Column(say("Unit"), 1),
        )
        rows = tuple((symbol, meaning.words, Mono(meaning.key), meaning.unit or "–") for symbol, meaning in entries)
        table = Table(columns, rows, caption=say("What each symbol means"), compact=True)
        yield from self.blocks([Heading(say("Symbols"), 1, "symbols"), table])
        self._symbols = {}


def numbered(front: Iterable[Block], body: Iterable[Block], style: Style) -> Iterator[Block]:
    """A whole document's blocks, with their numbers and the list of symbols."""
    return Numbering(style).body(chain(front, body))


def _is_empty(block: Block) -> bool:
    """Return whether the block is one of our tables with nothing under its header. An author's has no caption."""
    return isinstance(block, Table) and bool(block.caption) and not block.rows


def _captioned(label: str, caption: Text) -> Text:
    return (Strong(f"{label}."), " ", *inlines(caption)) if caption else Strong(label)


def _in_alphabet(symbol: Symbol) -> tuple[object, ...]:
    base = unicodedata.normalize("NFKD", symbol.base)
    return base.lower(), base, symbol.sub.lower().replace("ℓ", "l"), symbol.sup
