"""Names that are safe to write on any system, for files that users named as they liked."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

from reports.packages.contents.manifest import MANIFEST, RESULTS

_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)
_LONGEST = 200
_DEEPEST = 8


def _safe_part(part: str) -> str:
    safe = re.sub(r"[^\w .,()+&@=\u0300-\u036f-]", "_", part).encode()[-_LONGEST:].decode(errors="ignore")
    safe = safe.strip(". ") or "file"
    return f"_{safe}" if _DEVICE.match(safe) else safe


def _folded(path: str) -> str:
    return unicodedata.normalize("NFC", path).casefold()


def safe_names(names: Iterable[str], *, folders: bool) -> dict[str, str]:
    """A different name for each, even where case is ignored. With `folders`, a plain relative path stays as it is."""
    files, parents, found = {MANIFEST, RESULTS}, set[str](), {}

    def plain(name: str) -> bool:
        parts = name.removeprefix("./").split("/")
        return len(parts) <= (_DEEPEST if folders else 1) and all(part == _safe_part(part) for part in parts)

    for name in sorted(names, key=lambda name: (not plain(name), name)):
        path = name.removeprefix("./") if plain(name) else _safe_part(re.split(r"[/\\]", name)[-1])
        base, count = path.rpartition("/")[2], 1
        while _folded(path) in files | parents or files & _parents(path):
            count += 1
            path = f"{count}-{base}"
        files.add(_folded(path))
        parents |= _parents(path)
        found[name] = path
    return found


def _parents(path: str) -> set[str]:
    return {_folded(path[: slash.start()]) for slash in re.finditer("/", path)}
