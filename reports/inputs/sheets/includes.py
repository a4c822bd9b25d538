"""Reads the files that a sheet includes."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Sequence

from clauses.errors import InputError, quoted
from reports.inputs.folder import Folder
from reports.inputs.sheets.places import named_from
from reports.inputs.sheets.settings import split_front_matter
from reports.inputs.text import decode, read_toml

MAX_BYTES = 500_000
MAX_INCLUDES = 50
MAX_DEPTH = 8

_YAML = re.compile(r"\s*---[ \t]*\n[\w-]+ *[:=]")
_OF_THE_COVER = ("title", "project", "format")


class SheetFiles:
    """The files of one sheet: its own, called `name`, and those that it includes. Together they have one size limit."""

    def __init__(self, name: str, folder: Folder) -> None:
        self._name, self._folder = name, folder
        self._bytes = self._includes = 0

    def read(self, name: str) -> tuple[str, str]:
        """Return a file's front matter and its Markdown. Each keeps the numbers of its lines."""
        content = self._folder.read(name, MAX_BYTES)
        self._bytes += len(content)
        if self._bytes > MAX_BYTES:
            raise InputError(f"the sheet and all that it includes are larger than the limit of {MAX_BYTES / 1e6:g} MB.")
        text = re.sub("\r\n?", "\n", decode(content).rstrip("\x1a"))
        if _YAML.match(text):
            raise InputError('front matter is TOML between two +++ lines, as in title = "Beam".').at(line=1)
        return split_front_matter(text)

    def include(self, line: int, argument: str, front_matter: str, including: Sequence[str]) -> tuple[str, str]:
        """Return the name and the Markdown of the file that a line includes.

        `front_matter` is the sheet's, and `including` holds the included files that lead to this line.
        """
        try:
            name = self._allowed_name(line, argument, including)
            own_front_matter, text = self.read(name)
            check_front_matter(own_front_matter, front_matter)
        except InputError as error:
            raise InputError(f"{quoted(argument)} cannot be included: {error.problems[0].cause}").at(
                line=line
            ) from None
        return name, text

    def _allowed_name(self, line: int, argument: str, including: Sequence[str]) -> str:
        name = posixpath.normpath(named_from(line, argument.replace("\\", "/")))
        root = self._folder.root
        if not name.lower().endswith(".md") or not name.isprintable():
            raise InputError("name another sheet after the braces, as in {include} office/wind.md.")
        leaves_by_name = name.startswith(("/", "../")) or ":" in name
        if leaves_by_name or (root and not (root / name).resolve().is_relative_to(root.resolve())):
            raise InputError("it must be in the sheet's folder, or in a folder below it.")
        if name in (self._name, *including):
            raise InputError(f"it would include itself: {' → '.join([self._name, *including, name])}.")
        self._includes += 1
        if self._includes > MAX_INCLUDES or len(including) >= MAX_DEPTH:
            raise InputError(f"a sheet includes at most {MAX_INCLUDES} files, at most {MAX_DEPTH} deep.")
        return name


def check_front_matter(own: str, of_sheet: str) -> None:
    """Refuse an included file's settings unless the sheet has the same, since only the sheet's are used."""
    if not own.strip():
        return
    settings = read_toml(of_sheet.encode())
    for key, value in read_toml(own.encode()).items():
        used = settings.get(key)
        is_among = isinstance(value, dict) and isinstance(used, dict) and value.items() <= used.items()
        if key not in _OF_THE_COVER and value != used and not is_among:
            raise InputError(f"its front matter sets {key}, which would be lost. Set the same in the sheet's own.")
