"""Fingerprints of clauses and of pages."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from operator import itemgetter
from typing import Any

import pikepdf

from clauses.core.clause import Clause
from clauses.core.rule import Default, Rule
from clauses.errors import InputError
from reports.packages.contents.manifest import Fingerprint

_APPEARANCE = ("/Contents", "/Resources", "/Group", "/MediaBox", "/CropBox", "/Rotate", "/UserUnit")
_DEEPEST = 60


def _written(rule: Rule) -> str:
    if isinstance(rule, Clause):
        cases = (*filter(None, [rule.excluded]), *rule.cases)
        right = "; ".join(
            f"{case.formula} if {case.condition}" if case.condition else str(case.formula) for case in cases
        )
    elif isinstance(rule, Default):
        right = rule.value if isinstance(rule.value, str) else f"{rule.value:.12g}"
    else:
        right = "solver"
    return f"{rule.variable.name} = {right}"


def clause_fingerprints(rules: Iterable[Rule]) -> dict[str, Fingerprint]:
    """A fingerprint for each rule's id, of its written formulas alone: a new title or citation changes none.

    Defaults may share an id, and then share a fingerprint.
    """
    written: dict[str, set[str]] = {}
    for rule in rules:
        written.setdefault(rule.id, set()).add(_written(rule))
    formulas = {id: " | ".join(sorted(written[id])) for id in sorted(written)}
    return {
        id: Fingerprint(text, hashlib.sha256(text.replace(" ", "").encode()).hexdigest())
        for id, text in formulas.items()
    }


def page_fingerprints(pdf: pikepdf.Pdf) -> list[str]:
    """A digest of the appearance of each page."""
    known: dict[tuple[int, int], bytes] = {}
    return [_page(page.obj, known) for page in pdf.pages]


def _page(page: Any, known: dict[tuple[int, int], bytes]) -> str:
    """A digest of all that a page draws, its size and rotation, and any annotation but a plain link or a signature."""
    digest = hashlib.sha256()
    for key in _APPEARANCE:
        digest.update(_digest(page.get(key), known, 0))
    for annotation in page.get("/Annots", ()):
        kind = annotation.get("/Subtype")
        if not (kind == "/Link" and "/AP" not in annotation) and (kind, annotation.get("/FT")) != ("/Widget", "/Sig"):
            digest.update(str(kind).encode())
    return digest.hexdigest()[:32]


def _digest(item: Any, known: dict[tuple[int, int], bytes], depth: int) -> bytes:
    """A digest of a PDF object and all below it, with streams as stored. `known` caches objects that pages share."""
    if not isinstance(item, pikepdf.Array | pikepdf.Dictionary | pikepdf.Stream):
        plain = item.unparse() if isinstance(item, pikepdf.Object) else str(item).encode()
        return hashlib.sha256(plain).digest()
    if item.is_indirect and item.objgen in known:
        return known[item.objgen]
    if depth > _DEEPEST:
        raise InputError("a page's objects are nested too deeply, or hold each other.")
    digest = hashlib.sha256(item.read_raw_bytes() if isinstance(item, pikepdf.Stream) else b"")
    parts = enumerate(item) if isinstance(item, pikepdf.Array) else sorted(item.items(), key=itemgetter(0))
    for key, part in parts:
        if key != "/Length":
            digest.update(ascii(key).encode() + _digest(part, known, depth + 1))
    if item.is_indirect:
        known[item.objgen] = digest.digest()
    return digest.digest()
