"""Fingerprints of clauses and of pages."""

from __future__ import annotations

import hashlib
from collections.abc import Iterable
from typing import Any

import pikepdf

from clauses.core.clause import Clause
from clauses.core.rule import Default, Rule
from reports.packages.manifest import Fingerprint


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
    """Of the written formulas alone, so that a new title or citation changes none. Defaults may share an id."""
    written: dict[str, set[str]] = {}
    for rule in rules:
        written.setdefault(rule.id, set()).add(_written(rule))
    formulas = {id: " | ".join(sorted(written[id])) for id in sorted(written)}
    return {
        id: Fingerprint(text, hashlib.sha256(text.replace(" ", "").encode()).hexdigest())
        for id, text in formulas.items()
    }


def page_fingerprints(pdf: pikepdf.Pdf) -> list[str]:
    return [_page(page.obj) for page in pdf.pages]


def _page(page: Any) -> str:
    """Of its streams as they are stored, and of any annotation but a plain link or a signature."""
    digest, contents = hashlib.sha256(), page.get("/Contents", pikepdf.Array())
    for stream in contents if isinstance(contents, pikepdf.Array) else [contents]:
        digest.update(stream.read_raw_bytes())
    for annotation in page.get("/Annots", ()):
        kind = annotation.get("/Subtype")
        if not (kind == "/Link" and "/AP" not in annotation) and (kind, annotation.get("/FT")) != ("/Widget", "/Sig"):
            digest.update(str(kind).encode())
    return digest.hexdigest()[:32]
