"""Parses a sheet's Markdown: CommonMark with tables, maths between dollar signs, and roles. Raw HTML stays text."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from clauses.errors import InputError, quoted
from reports.inputs.sheets.fences import PREFIX, Fence

MAX_PARAGRAPH = 10_000
MAX_DEPTH = 16
MAX_COLUMNS = 20
MAX_CELLS = 20_000

_DIRECTIVE = re.compile(rf"\{{{PREFIX}:([^}}]*)\}}(.*)")
_MISTYPED = re.compile(rf"{PREFIX}|\{{(?:[^}}]*\W)?(?:lines?|members?)\s*\}}", re.IGNORECASE)
_OTHER_DIRECTIVE = re.compile(r"\{(?!code)")
_CHECK = re.compile(r"^\s*check\s+[^\s<>≤≥]+(?: [-+*/] [^\s<>≤≥]+)* ?(?:[<>≤≥]|[=!]=)")
_OPENING = re.compile(rf"(?:^[ \t>]*|[`~:'´‘’]{{2}} ?)\{{{PREFIX}:(?:lines|member|job)\}}")


def _check_sizes(state: StateCore) -> None:
    """Refuses blocks that are too large, before their text is parsed, which would take long."""
    columns = cells = line = 0
    for token in state.tokens:
        line = token.map[0] + 1 if token.map else line
        columns = 0 if token.type == "table_open" else columns + (token.type == "th_open")
        cells += token.type == "td_open"
        for wrong, cause in (
            (token.level > MAX_DEPTH, "lists and quotes are nested too deeply."),
            (columns > MAX_COLUMNS, f"a table has at most {MAX_COLUMNS} columns."),
            (cells > MAX_CELLS, f"the tables of a sheet have at most {MAX_CELLS:,} cells in all."),
            (
                token.type == "inline" and len(token.content) > MAX_PARAGRAPH,
                f"a paragraph holds at most {MAX_PARAGRAPH:,} characters. Split it with a blank line.",
            ),
        ):
            if wrong:
                raise InputError(cause).at(line=line)


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
    parser.block.ruler.disable("math_block")  # an unclosed $$ would swallow the fences after it
    parser.use(myst_role_plugin).use(colon_fence_plugin)
    parser.core.ruler.before("inline", "sizes", _check_sizes)
    return parser


def parse_markdown(text: str) -> SyntaxTreeNode:
    """The tree of the text. Each inline token has the line that it stands on, counted from 1, in `meta["line"]`."""
    tokens = _parser().parse(text)
    line = 1
    for token in tokens:
        line = token.map[0] + 1 if token.map else line
        for child in token.children or ():
            child.meta = {**child.meta, "line": line}
            line += child.type in ("softbreak", "hardbreak")
            if child.level > MAX_DEPTH:
                raise InputError("emphasis and links are nested too deeply.").at(line=line)
    return SyntaxTreeNode(tokens)


def line_of(node: SyntaxTreeNode) -> int:
    """The line that a node starts on, counted from 1."""
    return node.map[0] + 1 if node.map else int(node.meta.get("line", 1))


def fence_of(node: SyntaxTreeNode) -> Fence | None:
    """The directive that the node is, or None. A misspelt one is refused, since its checks would be skipped."""
    if node.type not in ("fence", "colon_fence"):
        return None
    line, info = line_of(node), node.info.strip()
    if found := _DIRECTIVE.fullmatch(info):
        return Fence.of(line, found[1], f"{found[2]}\n{node.content}")
    if _MISTYPED.search(info):
        cause = f"{quoted(info)} is not a directive. Write {{{PREFIX}:lines}} or {{{PREFIX}:member}}."
        raise InputError(cause).at(line=line)
    return None


def unread_fences(text: str, tree: SyntaxTreeNode, fences: list[Fence]) -> Iterator[int]:
    """The lines that look as if they opened a calculation, but that Markdown reads as code or as prose."""
    read = {fence.line for fence in fences}
    return _lines_like(_OPENING, text, read | _quoted_lines(tree, read))


def stray_checks(text: str, tree: SyntaxTreeNode, fences: list[Fence]) -> Iterator[int]:
    """The lines that look like a check, but stand in prose or in plain code."""
    read = {number for fence in fences for number, _ in fence.body}
    return _lines_like(_CHECK, text, read | _quoted_lines(tree, {fence.line for fence in fences}))


def _lines_like(pattern: re.Pattern[str], text: str, but_for: set[int]) -> Iterator[int]:
    return (number for number, line in enumerate(text.split("\n"), 1) if number not in but_for and pattern.search(line))


def _quoted_lines(tree: SyntaxTreeNode, directives: set[int]) -> set[int]:
    """The lines in a longer fence, which quotes them on purpose. One such as {note} means them to be worked out."""
    found: set[int] = set()
    for node in tree.walk():
        if node.type == "fence" and len(node.markup) > 3 and node.map and line_of(node) not in directives:
            is_closed = node.map[1] - node.map[0] == node.content.count("\n") + 2
            if is_closed and not _OTHER_DIRECTIVE.match(node.info.strip()):
                found.update(range(node.map[0], node.map[1] + 1))
    return found
