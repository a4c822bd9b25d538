"""Reads a sheet's file: its front matter, its Markdown, its fences and its pictures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode

from clauses.errors import InputError, Problem, quoted
from reports.inputs.folder import Folder
from reports.inputs.pictures import Picture, read_picture
from reports.inputs.sheets.fences import SHARING, SUBJECT_KINDS, Fence
from reports.inputs.sheets.includes import SheetFiles
from reports.inputs.sheets.loose_lines import LooseLine, loose_lines
from reports.inputs.sheets.markdown import fence_of, line_of, parse_markdown
from reports.inputs.sheets.myst import directive_of, with_directives_expanded
from reports.inputs.sheets.places import named_from

MAX_LINES = 2_000
MAX_MEMBERS = 200
MAX_DIRECTIVES = 50
MAX_PICTURES = 50
MAX_PICTURE_BYTES = 40_000_000

_UNREAD = (
    "Markdown reads this as text, so its checks would not be made. Open and close each fence with three backticks, "
    "at the start of a line of their own, and put it inside no other."
)
_NOT_A_FILE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+:|//|$")


@dataclass(frozen=True)
class Sheet:
    """A parsed sheet, with all that it includes. `pictures` holds each picture under its address."""

    front_matter: str
    tree: SyntaxTreeNode
    fences: Sequence[Fence]
    pictures: Mapping[str, Picture]
    problems: Sequence[Problem]
    loose_lines: Sequence[LooseLine]


def read_sheet(name: str, folder: Folder, is_earlier: bool = False) -> Sheet:
    """Reads a sheet. Raises `InputError` if it is too large or cannot be parsed; other faults go in its `problems`."""
    files = SheetFiles(name, folder)
    front_matter, text = files.read(name)
    if not text.strip():
        raise InputError("the sheet is empty. coldcalc init sheet.md writes one to start from.")
    loose: list[LooseLine] = []

    def tokens_of(text: str, including: tuple[str, ...]) -> Iterator[Token]:
        file = including[-1] if including else ""
        tokens = parse_markdown(text, file, is_earlier)
        tokens = tokens if is_earlier else list(with_directives_expanded(tokens))
        loose.extend(loose_lines(text, tokens, file))
        for token in tokens:
            directive, argument = directive_of(token)
            if directive != "include" or is_earlier:
                yield token
                continue
            if token.content.strip():
                raise InputError("{include} takes a whole file, and no options or text.").at(line=line_of(token))
            included, included_text = files.include(line_of(token), argument, front_matter, including)
            yield from tokens_of(included_text, (*including, included))

    tokens = list(tokens_of(text, ()))
    fences, problems = _fences(tokens)
    tree = SyntaxTreeNode(tokens)
    images = [node for node in tree.walk() if node.type == "image" and not _is_in_image(node)]
    _check_counts(fences, images)
    pictures = _pictures(images, folder, problems)
    if not is_earlier:
        problems += (Problem(_UNREAD, line=line.place) for line in loose if line.opens_directive)
    return Sheet(front_matter, tree, fences, pictures, problems, loose)


def _fences(tokens: Iterable[Token]) -> tuple[list[Fence], list[Problem]]:
    """Return our directives among the tokens, and a problem for each that is misspelt."""
    fences, problems = list[Fence](), list[Problem]()
    for token in tokens:
        try:
            fences += filter(None, [fence_of(token)])
        except InputError as error:
            problems += error.problems
    return fences, problems


def address_of(image: SyntaxTreeNode) -> str:
    """Return a picture's address from the sheet's folder, though an included file may name it from its own."""
    return named_from(line_of(image), str(image.attrs["src"]))


def _is_in_image(node: SyntaxTreeNode) -> bool:
    return node.parent is not None and (node.parent.type == "image" or _is_in_image(node.parent))


def _check_counts(fences: Sequence[Fence], images: Sequence[SyntaxTreeNode]) -> None:
    lines = [number for fence in fences for number, line in fence.body if fence.kind == "lines" and line.strip()]
    members = [fence.line for fence in fences if fence.kind in SUBJECT_KINDS]
    tables = [fence.line for fence in fences if fence.kind == "table"]
    others = [fence.line for fence in fences if fence.kind not in SHARING]
    for found, most, what in (
        (lines, MAX_LINES, "lines of calculation"),
        (members, MAX_MEMBERS, "members and connections"),
        (tables, MAX_DIRECTIVES, "tables to look values up in"),
        (others, MAX_DIRECTIVES, "directives besides lines and members"),
        (list(map(line_of, images)), MAX_PICTURES, "pictures"),
    ):
        if len(found) > most:
            raise InputError(f"a sheet holds at most {most:,} {what}. Split it into several.").at(line=found[most])


def _pictures(images: Iterable[SyntaxTreeNode], folder: Folder, problems: list[Problem]) -> dict[str, Picture]:
    pictures: dict[str, Picture] = {}
    size = 0
    for image in images:
        address = address_of(image)
        try:
            if _NOT_A_FILE.match(str(image.attrs["src"])):
                raise InputError("a picture must be a PNG or JPEG file beside the sheet. Nothing is fetched.")
            if address not in pictures:
                pictures[address] = read_picture(unquote(address).replace("\\", "/"), folder)
        except InputError as error:
            cause = f"the picture {quoted(unquote(address))}: {error.problems[0].cause}"
            problems.append(Problem(cause, line=line_of(image)))
            continue
        if (size := size + len(pictures[address].content)) > MAX_PICTURE_BYTES:
            cause = f"the pictures of a sheet hold at most {MAX_PICTURE_BYTES // 10**6} MB in all."
            raise InputError(cause).at(line=line_of(image))
    return pictures
