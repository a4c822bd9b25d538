"""The files that a piece of work reads, from a disk or from a package."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from clauses.errors import InputError, quoted


class Folder:
    """Files by the names that the user wrote. `taken` keeps each that was read, to be attached to a package.

    A folder with no `root` holds only the files that it was made with, and never touches the disk.
    """

    def __init__(self, root: Path | None, files: Mapping[str, bytes] | None = None) -> None:
        self.root, self._held = root, dict(files or {})
        self.taken: dict[str, bytes] = {}
        self._added: dict[str, str] = {}

    def shown(self, name: str) -> str:
        """The file's name for a message."""
        return self._added.get(name) or (name if self.root is None else str(self.root / name))

    def read(self, name: str, most: int) -> bytes:
        """The content of a file. Raises `InputError` if it has more than `most` bytes, without reading them all."""
        content = self._held.get(name)
        if content is None:
            content = self._from_disk(name, most)
        if len(content) > most:
            raise InputError(f"the file is larger than the limit of {most / 1e6:g} MB.", file=self.shown(name))
        self.taken[name] = content
        return content

    def add(self, path: Path, most: int) -> str:
        """Takes in a file that the user named apart, such as on the command line. Returns its name in this folder."""
        content, name = Folder(path.parent).read(path.name, most), path.name
        while self._held.get(name, self.taken.get(name, content)) != content or self._hides(name, path):
            name = f"_{name}"
        self._held[name], self._added[name] = content, str(path)
        return name

    def _hides(self, name: str, path: Path) -> bool:
        """Whether the folder on the disk has another file of this name."""
        return self.root is not None and (self.root / name).exists() and not (self.root / name).samefile(path)

    def _from_disk(self, name: str, most: int) -> bytes:
        if self.root is None:
            raise InputError(f"the file {quoted(name)} is not attached.")
        path = self.root / name
        try:
            if path.exists() and not path.is_file():
                raise InputError("it is not a file.", file=self.shown(name))
            with path.open("rb") as file:
                return file.read(min(most, path.stat().st_size) + 1)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or error
            raise InputError(f"the file cannot be read: {cause}.", file=self.shown(name)) from None
