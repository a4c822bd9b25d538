"""Writes a set of files whole, or not at all."""

from __future__ import annotations

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from clauses.errors import InputError

_IN_USE = (32, 33, 1224)
"""Windows' codes for a file that is open, locked, or mapped into memory."""


def write_all(files: Mapping[Path, bytes | Iterable[bytes]]) -> None:
    """Write every file, given whole or in chunks, making missing folders. After a failure, all is as it was before."""
    path = Path()
    try:
        with ExitStack() as undo:
            staged = {}
            for path, content in files.items():
                target = Path(os.path.realpath(path))
                staged[path] = target, _stage(target, content, undo)
            spares = []
            for path in staged:
                spares += _put_in_place(*staged[path], undo)
            undo.pop_all()
    except InputError as error:
        raise error.at(file=str(path)) from None
    except (OSError, ValueError) as error:
        raise InputError(f"It cannot be written: {_cause(error)}.", file=str(path)) from error
    for spare in spares:
        _remove(spare)


def _cause(error: OSError | ValueError) -> str:
    if not isinstance(error, OSError):
        return str(error)
    if getattr(error, "winerror", None) in _IN_USE or error.errno in (errno.EBUSY, errno.ETXTBSY):
        return "another program has it open. Close it there, or give another name"
    return error.strerror or str(error)


def _stage(target: Path, content: bytes | Iterable[bytes], undo: ExitStack) -> Path:
    """Writes the content to a temporary file beside the target, and returns that file's path."""
    if target.exists():
        if not target.is_file():
            raise OSError(errno.EINVAL, "it is a folder" if target.is_dir() else "it is not an ordinary file")
        if not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, "it is read-only")
    for folder in reversed(target.parents):
        if not folder.exists():
            folder.mkdir()
            undo.callback(_remove, folder)
    temporary = _beside(target)
    with temporary.open("xb") as file:
        undo.callback(_remove, temporary)
        file.writelines([content] if isinstance(content, bytes) else content)
    if target.exists():
        with suppress(OSError):  # some network drives have no permissions
            shutil.copymode(target, temporary)
    return temporary


def _put_in_place(target: Path, temporary: Path, undo: ExitStack) -> list[Path]:
    """Moves the temporary file onto the target. Returns a list with the backup of the old file, if there was one."""
    if not target.exists():
        temporary.replace(target)
        undo.callback(_remove, target)
        return []
    spare = _beside(target)
    try:
        try:
            spare.hardlink_to(target)
        except OSError:  # a file system without links
            shutil.copy2(target, spare)
        temporary.replace(target)
    except BaseException as error:
        _remove(spare)
        if isinstance(error, PermissionError) and error.errno == errno.EACCES:
            # The file and its folder are writable, so this is how Windows refuses to replace an open file.
            raise OSError(errno.EBUSY, error.strerror) from error
        raise
    undo.callback(spare.replace, target)
    return [spare]


def _beside(target: Path) -> Path:
    return target.with_name(f".coldcalc-{secrets.token_hex(6)}.tmp")


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() else path.unlink()
