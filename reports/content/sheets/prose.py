"""The Markdown of a sheet, as blocks."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from reports.content.common.document import (
    Block,
    Column,
    Divider,
    Emphasis,
    Heading,
    Image,
    Inline,
    ItemList,
    LineBreak,
    Link,
    Listing,
    Mono,
    Paragraph,
    Picture,
    Quote,
    Strong,
    Table,
    WebLink,
)
from reports.content.common.plain_text import plain_text
from reports.content.common.style import Style
from reports.content.inline_maths import read_maths
from reports.inputs.sheets.markdown import line_of
from reports.inputs.sheets.reader import address_of

_CAPTION = re.compile(r"(?:Table|Tabela): +")
_NESTED = (Paragraph, ItemList, Quote, Listing, Divider)
"""The blocks that may stand in a list or a quote. Any other has a number, and interrupts it."""


def heading_anchor(words: str) -> str:
    """The anchor of a heading, which a link such as [loads](#floor-loads) finds too."""
    letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode().lower()
    return "sheet-heading-" + "-".join(re.findall(r"[a-z0-9]+", re.sub(r"[^\w\s-]", "", letters)))[:100]


class Prose:
    """Turns a sheet's Markdown tree into blocks.

    `fence` gives the blocks of the directive that starts on a line, or None. `role` gives what a role shows.
    """

    def __init__(
        self,
        pictures: Mapping[str, Picture],
        fence: Callable[[int], Iterable[Block] | None],
        role: Callable[[SyntaxTreeNode], Inline],
        style: Style,
    ) -> None:
        self._style = style
        self._pictures, self._fence, self._role = pictures, fence, role
        self._images: list[Image] = []
        self._top_level = 1

    def document(self, tree: SyntaxTreeNode, needs_title: bool) -> tuple[str, list[Block]]:
        """The title and the blocks. A heading that opens the sheet, and is alone at its level, can be the title."""
        nodes, title = tree.children, ""
        levels = [int(node.tag[1]) for node in tree.walk() if node.type == "heading"]
        if needs_title and nodes and nodes[0].type == "heading" and all(level > levels[0] for level in levels[1:]):
            title, nodes, levels = plain_text(self._text(nodes[0]))[:500], nodes[1:], levels[1:]
        self._top_level = min(levels, default=1)
        return title, list(self._blocks(nodes))

    def _blocks(self, nodes: Sequence[SyntaxTreeNode]) -> Iterator[Block]:
        caption: tuple[Inline, ...] = ()
        for node, following in zip(nodes, [*nodes[1:], None], strict=False):
            if following and following.type == "table" and node.type == "paragraph" and (found := self._caption(node)):
                caption = found
                continue
            yield from [self._table(node, caption)] if node.type == "table" else self._block(node)
            yield from self._images
            caption, self._images = (), []

    def _caption(self, node: SyntaxTreeNode) -> tuple[Inline, ...]:
        """The words of a paragraph that starts with "Table:"."""
        if not _CAPTION.match(node.children[0].content):
            return ()
        first, *rest = self._text(node)
        return _CAPTION.sub("", str(first), count=1), *rest

    def _block(self, node: SyntaxTreeNode) -> Iterator[Block]:
        match node.type:
            case "heading":
                words = plain_text(self._text(node))
                level: Any = min(int(node.tag[1]) - self._top_level + 1, 3)
                yield Heading(words, level, heading_anchor(words))
            case "paragraph":
                if plain_text(text := self._text(node)).strip():
                    yield Paragraph(text)
            case "bullet_list" | "ordered_list":
                yield from self._list(node)
            case "blockquote":
                inner, after = _split(list(self._blocks(node.children)))
                yield from (Quote((*self._admonition_title(node), *inner)), *after)
            case "definition":
                yield Paragraph(f"[{node.meta['label']}]: {node.meta['url']} {node.meta['title']}".strip(), small=True)
            case "hr":
                yield Divider()
            case _:
                shown = self._fence(line_of(node))
                yield from [_listing(node)] if shown is None else shown

    def _admonition_title(self, node: SyntaxTreeNode) -> Iterator[Block]:
        """Yield the word that heads a {note} or a {warning}. An {admonition} starts with a title of its own."""
        kind, say = node.meta.get("admonition", "admonition"), self._style.say
        if kind != "admonition":
            is_warning = kind in ("attention", "caution", "danger", "error", "important", "warning")
            yield Paragraph(Strong(say("Warning") if is_warning else say("Note")))

    def _list(self, node: SyntaxTreeNode) -> Iterator[Block]:
        start = int(node.attrs.get("start", 1)) if node.type == "ordered_list" else None
        items: list[tuple[Block, ...]] = []
        is_counted = len({item.info for item in node.children}) > 1  # and not typed as 1. 1. 1.
        for item in node.children:
            if start is not None and is_counted and int(item.info) != start + len(items):
                yield from [ItemList(tuple(items), start)] if items else ()
                start, items = int(item.info), []
            inner, after = _split(list(self._blocks(item.children)))
            items.append(inner)
            if after:
                yield from (ItemList(tuple(items), start), *after)
                start, items = None if start is None else start + len(items), []
        yield from [ItemList(tuple(items), start)] if items else ()

    def _table(self, node: SyntaxTreeNode, caption: tuple[Inline, ...]) -> Table:
        head, *body = (row.children for part in node.children for row in part.children)
        header, *rows = (tuple(map(self._text, row)) for row in (head, *body))
        columns = []
        for index, cell in enumerate(head):
            longest = max(len(plain_text(row[index])) for row in (header, *rows))
            align: Any = str(cell.attrs.get("style", "left")).removeprefix("text-align:")
            columns.append(Column(header[index], min(longest, 50) + 6, align))
        return Table(tuple(columns), tuple(rows), caption=caption)

    def _text(self, node: SyntaxTreeNode) -> tuple[Inline, ...]:
        """The text within a node. Its pictures are kept to follow the block."""
        return tuple(part for child in node.children for part in self._inline(child) if part != "")

    def _inline(self, node: SyntaxTreeNode) -> Iterator[Inline]:
        match node.type:
            case "inline":
                yield from self._text(node)
            case "softbreak":
                yield " "
            case "hardbreak":
                yield LineBreak()
            case "code_inline":
                yield Mono(node.content)
            case "em" | "strong":
                yield Emphasis(self._text(node), node.type == "strong")
            case "link" if (address := str(node.attrs["href"])).startswith("#"):
                yield Link(plain_text(self._text(node)), heading_anchor(unquote(address)))
            case "link":
                yield WebLink(self._text(node), str(node.attrs["href"]))
                yield f" ({node.attrs['title']})" if node.attrs.get("title") else ""
            case "math_inline" | "math_inline_double":
                yield read_maths(node.content)
            case "myst_role":
                yield self._role(node)
            case "image":
                self._keep_image(node)
            case _:
                yield node.content

    def _keep_image(self, node: SyntaxTreeNode) -> None:
        """Keeps an image to follow the current block. Its caption is its title, or else the words in its brackets."""
        if picture := self._pictures.get(address_of(node)):
            words = self._text(node)
            image = Image(picture, plain_text(words), words)
            self._images.append(replace(image, caption=str(title)) if (title := node.attrs.get("title")) else image)


def _listing(node: SyntaxTreeNode) -> Listing:
    """Return a block of code. Words after its language, on the fence's first line, are its first line."""
    info = node.info.strip()
    has_words = len(info.split()) > 1 and not info.startswith("{")
    return Listing((f"{info}\n" if has_words else "") + node.content.rstrip("\n"))


def _split(blocks: list[Block]) -> tuple[tuple[Block, ...], list[Block]]:
    """The blocks that stay within a list or a quote, and those from the first that cannot."""
    inner = tuple(takewhile(lambda block: isinstance(block, _NESTED), blocks))
    return inner, blocks[len(inner) :]
