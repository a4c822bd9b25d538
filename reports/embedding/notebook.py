"""What a notebook shows for a clause, a calculation, a check or a finding."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from clauses.calculation import Calculation
from clauses.core.expression import has_arrays
from reports.api import blocks_of
from reports.content.common.document import Heading
from reports.embedding import web
from reports.formats.output import fragment


def display(subject: Any, format: str) -> str | None:
    """The subject as "html" or "md", for `clauses.display`. None for a calculation on arrays, which has no working."""
    if isinstance(subject, Calculation) and has_arrays(subject.inputs.values):
        return None
    blocks = blocks_of(subject, {})
    if format == "html":
        return web.STYLE + web.html(blocks)
    return fragment((replace(b, level=3) if isinstance(b, Heading) else b for b in blocks), format)
