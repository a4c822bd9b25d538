"""Turns MyST's own directives, such as {note}, {figure} and {math}, into plain Markdown."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from markdown_it.token import Token

from clauses.errors import InputError, quoted
from reports.inputs.sheets.fences import SUBJECT_KINDS
from reports.inputs.sheets.markdown import FENCES, MAX_DEPTH, line_of, parse_markdown, refuse_mistyped_include
from reports.inputs.sheets.places import file_of

_DIRECTIVE = re.compile(r"\{([\w-]+)\}\s*(.*)")
_ADMONITIONS = {
    *("admonition", "attention", "caution", "danger", "error", "hint"),
    *("important", "note", "seealso", "tip", "warning"),
}
_CODE = ("code", "code-block", "sourcecode")
_LAYOUT = re.compile(r"^\s*:(?:align|class|figclass|figwidth|height|label|name|nowrap|scale|width):.*$", re.MULTILINE)
_ALTERNATIVE_TEXT = re.compile(r"^\s*:alt:(.*)$", re.MULTILINE)


def directive_of(token: Token) -> tuple[str, str]:
    """Return the name and the argument of the MyST directive that a token is. Both are "" for any other token."""
    directive = _DIRECTIVE.fullmatch(token.info.strip()) if token.type in FENCES else None
    return (directive[1], directive[2]) if directive else ("", "")


def with_directives_expanded(tokens: Iterable[Token], depth: int = 0) -> Iterator[Token]:
    """Yield the tokens, with plain Markdown for each directive that prints. Refuse one whose content would be lost."""
    for token in tokens:
        refuse_mistyped_include(token)
        name, argument = directive_of(token)
        content = _LAYOUT.sub(lambda option: "\n" * option[0].count("\n"), token.content) if name else ""
        if name in _ADMONITIONS:
            yield from _admonition(token, name, argument, content, depth)
        elif name in ("figure", "image"):
            yield from _figure(token, argument, content)
        elif name == "math":
            for formula in filter(str.strip, f"{argument}\n{content}".split("\n\n")):
                yield from _paragraph(token, Token("math_inline", "math", 0, content=" ".join(formula.split())))
        elif argument and name not in ("include", "lines", *SUBJECT_KINDS, *_CODE):
            cause = f"a sheet does not know the directive {{{name}}}, so {quoted(argument)} would be lost."
            known = "It knows {include}, {figure}, {image}, {math}, {code}, and notes such as {note} and {warning}."
            raise InputError(f"{cause} {known}").at(line=line_of(token))
        else:
            yield token


def _parsed_at(line: int, text: str) -> list[Token]:
    """Return the tokens of a text that starts on this line."""
    return parse_markdown("\n" * (line - 1) + text, file_of(line))


def _paragraph(origin: Token, *children: Token) -> Iterator[Token]:
    yield Token("paragraph_open", "p", 1, meta=origin.meta)
    yield Token("inline", "", 0, children=list(children), meta=origin.meta)
    yield Token("paragraph_close", "p", -1)


def _admonition(token: Token, name: str, argument: str, content: str, depth: int) -> Iterator[Token]:
    """Yield a quote, which keeps the directive's name in `meta["admonition"]`."""
    if depth > MAX_DEPTH // 2:
        raise InputError("notes are nested too deeply.").at(line=line_of(token))
    yield Token("blockquote_open", "blockquote", 1, meta={**token.meta, "admonition": name})
    yield from with_directives_expanded(_parsed_at(line_of(token), f"{argument}\n{content}"), depth + 1)
    yield Token("blockquote_close", "blockquote", -1)


def _figure(token: Token, address: str, content: str) -> Iterator[Token]:
    """Yield a picture whose caption is the directive's content, or else its alternative text."""
    alternative = _ALTERNATIVE_TEXT.search(content)
    caption = _ALTERNATIVE_TEXT.sub("", content).strip() or (alternative[1] if alternative else "")
    parsed = _parsed_at(line_of(token), "x " + " ".join(caption.split()))  # the x keeps it from being a list
    words = parsed[1].children or []
    words[0].content = words[0].content[2:]
    yield from _paragraph(token, Token("image", "img", 0, attrs={"src": address}, children=words, meta=token.meta))
