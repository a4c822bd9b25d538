"""Typesets a work's PDF: once to make its package, and again to verify the package's pages."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from reports.content.document import Block, Contents, SignatureBox, Signatures
from reports.content.numbering import Numbering, numbered
from reports.content.report import document, front_blocks
from reports.content.reportable import Reportable
from reports.formats.output import Options, build
from reports.formats.typst_parts import long_pdf
from reports.packages.manifest import ROLES


def typeset(work: Reportable, summary: Sequence[Block], options: Options, path: Path = Path("report.pdf")) -> bytes:
    """The report as a PDF. It has boxes for signatures if the work has a recipe. `path` names it in errors."""
    front = front_blocks(summary, work.style, work.project)
    if work.recipe:
        front = (_signature_boxes(work), *front, Contents(work.style.say("Contents")))
    if options.engine == "typst":
        numbering = Numbering(work.style)
        opening = document(work.title, numbering.blocks(front), work.style, work.project)
        return long_pdf(opening, numbering.body(work.body()), options.templates)
    whole = document(work.title, numbered(front, work.body(), work.style), work.style, work.project)
    return build(whole, path, options)[path]


def _signature_boxes(work: Reportable) -> Signatures:
    say, project = work.style.say, work.project
    labels, seals = (say("Engineer's signature"), say("Checker's signature")), (project.seal, project.checker_seal)
    return Signatures(tuple(map(SignatureBox, ROLES, labels, seals)))
