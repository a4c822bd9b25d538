"""Reads a package, which may come from anyone."""

from __future__ import annotations

import io
import logging
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pikepdf

from clauses.errors import InputError, quoted
from reports.inputs.folder import Folder
from reports.packages.contents.fingerprints import page_fingerprints
from reports.packages.contents.manifest import (
    MANIFEST,
    MAX_MANIFEST_BYTES,
    Attachment,
    Manifest,
    from_json,
    read_manifest,
    too_large,
)

_MAX_PDF_BYTES = 1_000_000_000
_MAX_STREAM_BYTES = 64_000_000

# What these libraries would log of a damaged file is reported in our own words.
for _library in ("pikepdf", "pypdf", "pyhanko", "pyhanko_certvalidator"):
    logging.getLogger(_library).addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Package:
    """A package as read: the files and results that its manifest lists, and its `pages`' present fingerprints."""

    pdf: bytes
    manifest: Manifest
    files: dict[str, bytes]
    results: dict[str, Any]
    pages: list[str]


def read_pdf(path: Path) -> bytes:
    return Folder(path.parent).read(path.name, _MAX_PDF_BYTES)


def load_package(path: Path) -> Package:
    """Reads the package in a file. Raises `InputError`, naming the file, if it is none or is damaged."""
    try:
        return read_package(read_pdf(path))
    except InputError as error:
        raise error.at(file=str(path)) from None


@contextmanager
def opened(content: bytes) -> Iterator[pikepdf.Pdf]:
    """A context that opens a PDF. Any error that a malformed file causes inside it becomes an `InputError`."""
    if not content.startswith(b"%PDF-"):
        raise InputError("it is not a PDF file.")
    if b"%%EOF" not in content:
        raise InputError("the file is cut off: its end is missing.")
    # pikepdf 10.13, the last with wheels for Intel Macs and macOS 14, has no limits to set.
    set_limits: Any = getattr(pikepdf.settings, "set_qpdf_limits", lambda **limits: {})
    limits = set_limits(flate_max_memory=_MAX_STREAM_BYTES)
    try:
        with pikepdf.open(io.BytesIO(whole_revisions(content)), attempt_recovery=False) as pdf:
            yield pdf
    except InputError:
        raise
    except pikepdf.PasswordError:
        raise InputError("the PDF is encrypted, which a package never is.") from None
    except Exception as error:
        raise InputError("the PDF is damaged: it was changed or cut off.") from error
    finally:
        set_limits(**limits)


def whole_revisions(content: bytes) -> bytes:
    """The file without whatever follows its last end-of-file line."""
    end = content.rfind(b"%%EOF") + len(b"%%EOF")
    line_end = next((len(mark) for mark in (b"\r\n", b"\n", b"\r") if content.startswith(mark, end)), 0)
    return content[: end + line_end]


def read_package(content: bytes) -> Package:
    with opened(content) as pdf:
        tree = pdf.Root.get("/Names", pikepdf.Dictionary()).get("/EmbeddedFiles")
        entries = {} if tree is None else dict(pikepdf.NameTree(pdf.make_indirect(tree)).items())
        if MANIFEST not in entries:
            raise InputError("it is not a coldcalc package: no manifest is attached.")
        listed = _unpacked(MANIFEST, entries[MANIFEST], MAX_MANIFEST_BYTES)
        if listed is None:
            raise too_large(MANIFEST, MAX_MANIFEST_BYTES)
        manifest = read_manifest(listed)
        known = {MANIFEST, manifest.results.name, *(file.name for file in manifest.files.values())}
        if others := sorted(entries.keys() - known):
            raise InputError(f"the attachment {quoted(others[0])} is not in the manifest.")
        files = {name: _listed(file, entries) for name, file in manifest.files.items()}
        results = from_json(manifest.results.name, _listed(manifest.results, entries))
        return Package(content, manifest, files, results, page_fingerprints(pdf))


def _listed(file: Attachment, entries: dict[str, Any]) -> bytes:
    if file.name not in entries:
        raise InputError(f"the attachment {quoted(file.name)} is missing.")
    content = _unpacked(file.name, entries[file.name], max(file.size, 0))
    if content is None or Attachment.of(file.name, content) != file:
        how = "is larger than the one" if content is None else "is not the one"
        raise InputError(f"the attachment {quoted(file.name)} {how} that the manifest lists: it was changed.")
    return content


def _unpacked(name: str, entry: Any, most: int) -> bytes | None:
    """The content of an attachment, or None as soon as it proves to have more than `most` bytes."""
    stream = entry.EF.F
    if entry.EF.get("/UF", stream).objgen != stream.objgen:
        raise InputError(f"the attachment {quoted(name)} has two contents.")
    filters = stream.get("/Filter", pikepdf.Array())
    filters = list(filters) if isinstance(filters, pikepdf.Array) else [filters]
    if filters not in ([], ["/FlateDecode"]) or "/DecodeParms" in stream or "/F" in stream:
        raise InputError(f"the attachment {quoted(name)} is not stored as a package stores it.")
    content = stream.read_raw_bytes()
    try:
        content = zlib.decompressobj().decompress(content, most + 1) if filters else content
    except zlib.error:
        raise InputError(f"the attachment {quoted(name)} is damaged.") from None
    return content if len(content) <= most else None
