"""Reads a sheet's file: its front matter, its Markdown, its fences and its pictures."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import unquote

from markdown_it.tree import SyntaxTreeNode

from clauses.errors import InputError, Problem, quoted
from reports.inputs.folder import Folder
from reports.inputs.pictures import Picture, read_picture
from reports.inputs.sheets.fences import SHARING, Fence
from reports.inputs.sheets.markdown import fence_of, line_of, parse_markdown, stray_checks, unread_fences
from reports.inputs.sheets.settings import split_front_matter
from reports.inputs.text import decode

MAX_BYTES = 500_000
MAX_LINES = 2_000
MAX_MEMBERS = 200
MAX_DIRECTIVES = 50
MAX_PICTURES = 50
MAX_PICTURE_BYTES = 40_000_000

_UNREAD = (
    "Markdown reads this as text, so its checks would not be made. Open and close each fence with three backticks, "
    "at the start of a line of their own, and put it inside no other."
)
_YAML = re.compile(r"\s*---[ \t]*\n[\w-]+ *[:=]")


@dataclass(frozen=True)
class Sheet:
    """A parsed sheet. `pictures` holds each picture under the address that the sheet gives it."""

    front_matter: str
    tree: SyntaxTreeNode
    fences: Sequence[Fence]
    pictures: Mapping[str, Picture]
    problems: Sequence[Problem]
    stray_checks: Sequence[int]
    """The lines that look like a check, but stand in no fence of lines."""


def read_sheet(name: str, folder: Folder) -> Sheet:
    """Reads a sheet. Raises `InputError` if it is too large or cannot be parsed; other faults go in its `problems`."""
    text = re.sub("\r\n?", "\n", decode(folder.read(name, MAX_BYTES)).rstrip("\x1a"))
    if _YAML.match(text):
        raise InputError('front matter is TOML between two +++ lines, as in title = "Beam".').at(line=1)
    front_matter, text = split_front_matter(text)
    if not text.strip():
        raise InputError("the sheet is empty. coldcalc init sheet.md writes one to start from.")
    tree = parse_markdown(text)
    fences, images, problems = list[Fence](), list[SyntaxTreeNode](), list[Problem]()
    for node in tree.walk():
        try:
            fences += filter(None, [fence_of(node)])
        except InputError as error:
            problems += error.problems
        images += [node] if node.type == "image" and not _is_in_image(node) else []
    _check_counts(fences, images)
    pictures = _pictures(images, folder, problems)
    problems += (Problem(_UNREAD, line=line) for line in unread_fences(text, tree, fences))
    return Sheet(front_matter, tree, fences, pictures, problems, list(stray_checks(text, tree, fences)))


def _is_in_image(node: SyntaxTreeNode) -> bool:
    return node.parent is not None and (node.parent.type == "image" or _is_in_image(node.parent))


def _check_counts(fences: Sequence[Fence], images: Sequence[SyntaxTreeNode]) -> None:
    lines = [number for fence in fences for number, line in fence.body if fence.kind == "lines" and line.strip()]
    members = [fence.line for fence in fences if fence.kind == "member"]
    others = [fence.line for fence in fences if fence.kind not in SHARING]
    for found, most, what in (
        (lines, MAX_LINES, "lines of calculation"),
        (members, MAX_MEMBERS, "members"),
        (others, MAX_DIRECTIVES, "directives besides lines and members"),
        (list(map(line_of, images)), MAX_PICTURES, "pictures"),
    ):
        if len(found) > most:
            raise InputError(f"a sheet holds at most {most:,} {what}. Split it into several.").at(line=found[most])


def _pictures(images: Iterable[SyntaxTreeNode], folder: Folder, problems: list[Problem]) -> dict[str, Picture]:
    pictures: dict[str, Picture] = {}
    size = 0
    for image in images:
        address = str(image.attrs["src"])
        try:
            if re.match(r"[A-Za-z][A-Za-z0-9+.-]+:|//|$", address):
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
