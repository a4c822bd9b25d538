"""The manifest: what a package holds, and what made it."""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from typing import Any, get_args, get_origin, get_type_hints

from clauses.errors import InputError, quoted

FORMAT = 1
ROLES = ("engineer", "checker")
MANIFEST = "manifest.json"
RESULTS = "results.json"

MAX_MANIFEST_BYTES = 32_000_000
MAX_ATTACHED_BYTES = 200_000_000
"""The greatest size of the results and all files together."""
MAX_FILE_BYTES = 64_000_000
MAX_FILES = 500


@dataclass(frozen=True)
class Attachment:
    """The name, size in bytes and digest of an attached file."""

    name: str
    size: int
    sha256: str

    @classmethod
    def of(cls, name: str, content: bytes) -> Attachment:
        return cls(name, len(content), hashlib.sha256(content).hexdigest())


@dataclass(frozen=True)
class Fingerprint:
    """A clause's formula as text, and the digest of that text."""

    formula: str
    sha256: str


@dataclass(frozen=True)
class PrintedTable:
    """A table of the summary, as text."""

    header: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Manifest:
    """A package's list of contents. `files` are by the names that the work reads, and `pages` has each page's digest.

    A field that earlier releases did not write has a default.
    """

    format: int
    program: str
    solver: str
    kind: str
    arguments: dict[str, Any]
    files: dict[str, Attachment]
    results: Attachment
    clauses: dict[str, Fingerprint]
    summary: list[PrintedTable]
    pages: list[str]
    layout: dict[str, str] = field(default_factory=dict)

    def check_sizes(self) -> None:
        """Raises `InputError` if there are too many attachments, or they are too large."""
        if len(self.files) > MAX_FILES:
            raise InputError(f"a package holds at most {MAX_FILES} files.")
        for file in self.files.values():
            if file.size > MAX_FILE_BYTES:
                raise too_large(file.name, MAX_FILE_BYTES)
        if sum(abs(file.size) for file in (self.results, *self.files.values())) > MAX_ATTACHED_BYTES:
            raise InputError(f"the attachments together are larger than the limit of {MAX_ATTACHED_BYTES / 1e6:g} MB.")


def too_large(name: str, most: int) -> InputError:
    return InputError(f"the attachment {quoted(name)} is larger than the limit of {most / 1e6:g} MB.")


def to_json(data: object) -> bytes:
    """The data as JSON in UTF-8. Text that UTF-8 cannot hold, such as a file's name in another encoding, is escaped."""
    text = json.dumps(data, ensure_ascii=False, allow_nan=False, default=vars)
    return text.encode(errors="backslashreplace") + b"\n"


def from_json(name: str, content: bytes) -> dict[str, Any]:
    """Parses JSON. Refuses what two readers might read differently: a repeated key, or a number that is not finite."""

    def table(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) != len(pairs):
            raise ValueError
        return found

    def number(text: str) -> float:
        if not math.isfinite(value := float(text)):
            raise ValueError
        return value

    try:
        data = json.loads(content, object_pairs_hook=table, parse_constant=number, parse_float=number)
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InputError(f"the attachment {quoted(name)} is not a valid JSON object.")
    return data


def read_manifest(content: bytes) -> Manifest:
    data = from_json(MANIFEST, content)
    if data.get("format") != FORMAT:
        found = quoted(data.get("format", "unknown"))
        raise InputError(f"this release reads packages of format {FORMAT}, not {found}. A newer release may read it.")
    manifest: Manifest = typed(data, Manifest, "manifest")
    manifest.check_sizes()
    return manifest


def typed(value: Any, kind: Any, place: str) -> Any:
    """JSON data as a value of the type `kind`. Keys that a dataclass does not know are left out."""
    origin = get_origin(kind)
    if kind is Any or type(value) is kind:
        return value
    if origin is list and isinstance(value, list):
        return [typed(item, get_args(kind)[0], place) for item in value]
    if origin is dict and isinstance(value, Mapping):
        return {key: typed(item, get_args(kind)[1], place) for key, item in value.items()}
    if isinstance(kind, type) and is_dataclass(kind) and isinstance(value, Mapping):
        hints = get_type_hints(kind)
        names = (f.name for f in fields(kind) if f.name in value or f.default is f.default_factory is MISSING)
        return kind(**{name: typed(value.get(name), hints[name], f"{place}.{name}") for name in names})
    raise InputError(f"{place} is missing or malformed.")
