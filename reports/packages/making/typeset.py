"""Typesets a work's PDF: once to make its package, and again to verify the package's pages."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from reports.content.common.document import Block, Contents, SignatureBox, Signatures
from reports.content.common.numbering import Numbering, numbered
from reports.content.common.report import document, front_blocks
from reports.content.common.reportable import Reportable
from reports.formats.output import Options, build
from reports.formats.typst_parts import long_pdf
from reports.packages.contents.manifest import ROLES


def typeset(report: Reportable, summary: Sequence[Block], options: Options, path: Path = Path("report.pdf")) -> bytes:
    """The report as a PDF. It has boxes for signatures if the work has a recipe. `path` names it in errors."""
    front = front_blocks(summary, report.style, report.project)
    if report.recipe:
        front = (_signature_boxes(report), *front, Contents(report.style.say("Contents")))
    if options.engine == "typst":
        numbering = Numbering(report.style)
        opening = document(report.title, numbering.blocks(front), report.style, report.project)
        return long_pdf(opening, numbering.body(report.body()), options.templates)
    whole = document(report.title, numbered(front, report.body(), report.style), report.style, report.project)
    return build(whole, path, options)[path]


def _signature_boxes(report: Reportable) -> Signatures:
    say, project = report.style.say, report.project
    labels, seals = (say("Engineer's signature"), say("Checker's signature")), (project.seal, project.checker_seal)
    return Signatures(tuple(map(SignatureBox, ROLES, labels, seals)))
