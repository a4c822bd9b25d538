"""Parses a sheet's Markdown: CommonMark with tables, maths between dollar signs, and roles. Raw HTML stays text."""

from __future__ import annotations

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, reference
from markdown_it.rules_block.table import escapedSplit
from markdown_it.rules_core import StateCore
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.colon_fence import colon_fence_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin
from mdit_py_plugins.myst_role import myst_role_plugin

from clauses.errors import InputError, quoted
from reports.inputs.sheets.fences import PREFIX, Fence
from reports.inputs.sheets.places import Place

MAX_PARAGRAPH = 10_000
MAX_DEPTH = 16
MAX_COLUMNS = 20
MAX_CELLS = 20_000
FENCES = ("fence", "colon_fence")

_DIRECTIVE = re.compile(rf"\{{{PREFIX}:([^}}]*)\}}(.*)")
_MISTYPED = re.compile(rf"{PREFIX}|\{{(?:[^}}]*\W)?(?:lines?|members?|connections?)\s*\}}", re.IGNORECASE)
_MISTYPED_INCLUDE = re.compile(r"(?!\{include\})\W*include\b", re.IGNORECASE)
_TIMES = re.compile(r"(?<=[\w)%°])\*{1,2}(?=[^\W_]|[(√]|[-.]\d)")
_LINK_TARGET = re.compile(r"\s*\[[^\]]+\]:\s*<?(?:https?:|mailto:|#|[^>]*\.(?:png|jpe?g)\b)", re.IGNORECASE)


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
                raise InputError(cause).at(line=Place(line, state.env["file"]))


def _check_cells(state: StateCore) -> None:
    """Refuse a row with more cells than its table has columns, since Markdown would drop the rest."""
    lines, columns = state.src.split("\n"), 0
    for token in state.tokens:
        columns = 0 if token.type == "table_open" else columns + (token.type == "th_open")
        if token.type == "tr_open" and token.map and columns:
            cells = escapedSplit(lines[token.map[0]].strip(" \t>").removeprefix("|"))
            for cell in filter(str.strip, cells[columns:]):
                cause = f"the table has {columns} columns, so the cell {quoted(cell.strip())} would be lost."
                advice = "Add a column, or write a bar within a cell as \\|."
                raise InputError(f"{cause} {advice}").at(line=Place(token.map[0] + 1, state.env["file"]))


def _times_sign(state: StateInline, silent: bool) -> bool:
    """Keep a * between two values, as in 2*3*4, which CommonMark would take for emphasis."""
    sign = _TIMES.match(state.src, state.pos)
    if not sign:
        return False
    if not silent:
        state.pending += sign[0]
    state.pos = sign.end()
    return True


def _link_definition(state: StateBlock, first: int, last: int, silent: bool) -> bool:
    """Take `[name]: target` for a link's definition only if it has an address. `[1]: EN1990` is a reference."""
    line = state.src[state.bMarks[first] : state.eMarks[first]]
    return bool(_LINK_TARGET.match(line)) and reference(state, first, last, silent)


@cache
def _parser(is_earlier: bool) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "inline_definitions": not is_earlier}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
    parser.block.ruler.disable("math_block")  # an unclosed $$ would swallow the fences after it
    parser.use(myst_role_plugin).use(colon_fence_plugin)
    parser.core.ruler.before("inline", "sizes", _check_sizes)
    if not is_earlier:
        parser.core.ruler.after("sizes", "cells", _check_cells)
        parser.inline.ruler.before("emphasis", "times_sign", _times_sign)
        parser.block.ruler.at("reference", _link_definition)
    return parser


def parse_markdown(text: str, file: str = "", is_earlier: bool = False) -> list[Token]:
    """Return the tokens of the text of a `file`, each with the `Place` that it starts at in `meta["line"]`."""
    tokens = _parser(is_earlier).parse(text, {"file": file})
    line = 1
    for token in tokens:
        line = token.map[0] + 1 if token.map else line
        token.meta = {**token.meta, "line": Place(line, file)}
        for child in token.children or ():
            child.meta = {**child.meta, "line": Place(line, file)}
            line += child.type in ("softbreak", "hardbreak")
            if child.level > MAX_DEPTH:
                raise InputError("emphasis and links are nested too deeply.").at(line=Place(line, file))
    return tokens


def line_of(node: SyntaxTreeNode | Token) -> int:
    """The line that a node starts on, counted from 1."""
    line: int = node.meta.get("line", 1)
    return line


def refuse_mistyped_include(token: Token) -> None:
    """Raise `InputError` for a fence such as `{include part.md}`, since the file and its checks would be left out."""
    info = token.info.strip()
    if token.type in FENCES and _MISTYPED_INCLUDE.match(info):
        cause = f"{quoted(info)} is not a directive. Write {{include}}, and then the file's name."
        raise InputError(cause).at(line=line_of(token))


def fence_of(token: Token) -> Fence | None:
    """The directive that the token is, or None. A misspelt one is refused, since its checks would be skipped."""
    if token.type not in FENCES:
        return None
    line, info = line_of(token), token.info.strip()
    if found := _DIRECTIVE.fullmatch(info):
        return Fence.of(line, found[1], f"{found[2]}\n{token.content}")
    if _MISTYPED.search(info):
        cause = f"{quoted(info)} is not a directive. Write {{{PREFIX}:lines}} or {{{PREFIX}:member}}."
        raise InputError(cause).at(line=line)
    return None
