"""Compares the author's own words with a package's pages. Unlike ours, they are the same in every release."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from markdown_it.tree import SyntaxTreeNode

from clauses.errors import quoted
from reports.content.common.document import Block, Callout
from reports.content.common.plain_text import plain_text
from reports.content.common.reportable import Reportable
from reports.inputs.folder import Folder
from reports.packages.comparing.findings import Findings
from reports.packages.contents.read import Package
from reports.packages.pages.passages import Gap, PageLetters, Passage
from reports.runs.job import request_of

_FORMULA_SLACK = 12
_FIELDS = ("name", "number", "engineer", "checker", "client", "site", "firm", "licence")


def check_words(
    package: Package, report: Reportable, summary: Sequence[Block], texts: Sequence[str], findings: Findings
) -> None:
    """Add to `findings` each passage of the author's that the pages, whose `texts` these are, do not print."""
    pages = PageLetters(texts)
    for passage, ends_line in _sheet_passages(package):
        if not pages.prints(passage, ends_line):
            findings.problems.append(_missing(passage))
    for revision in report.project.history:
        if not pages.prints([revision.description, revision.engineer, revision.checker]):
            findings.problems.append(_missing([revision.description]))
    # A firm's template may leave out any part of the title block.
    is_firms = package.manifest.layout.get("templates") == "firm" or not package.manifest.layout
    for field in _FIELDS:
        words = getattr(report.project, field)
        if not pages.prints([words]):
            (findings.notes if is_firms else findings.problems).append(_missing([words]))
    findings.problems += _wrong_statements(report, summary, pages)


def _missing(passage: Passage) -> str:
    words = "".join(part if isinstance(part, str) else "…" for part in passage)
    return f"The pages do not print the author's words {quoted(words, 200)}."


def _sheet_passages(package: Package) -> Iterator[tuple[Passage, bool]]:
    """Yield each passage of a sheet, and whether it ends a line."""
    if package.manifest.kind != "sheet":
        return
    from reports.runs.sheets.run import run_sheet

    run = run_sheet(request_of(package.manifest.arguments), Folder(None, package.files))
    for node in run.sheet.tree.walk():
        if node.type in ("paragraph", "heading"):
            passage = list(_parts(node))
            if passage and isinstance(passage[0], str) and passage[0].startswith(("Table:", "Tabela:")):
                passage[0] = passage[0].partition(":")[2]
            yield passage, node.type == "paragraph"
        elif node.type == "tr":
            yield list(_parts(node)), False
        elif node.type == "image":
            yield ([str(node.attrs["title"])] if node.attrs.get("title") else list(_parts(node))), False
    for line in (entry.line for entry in run.worksheet.worked):
        yield [line.meaning], False
        yield [line.source], False


def _parts(node: SyntaxTreeNode) -> Iterator[str | Gap]:
    """Yield the words within a node, with a gap for each formula, quoted value and link's address."""
    for child in node.children:
        if child.type in ("math_inline", "math_inline_double", "myst_role"):
            yield Gap(2 * len(child.content) + _FORMULA_SLACK)
        elif child.type == "link":
            yield from _parts(child)
            yield Gap(len(str(child.attrs["href"])) + len(str(child.attrs.get("title", ""))))
        elif child.type in ("text", "code_inline"):
            yield child.content
        elif child.type in ("softbreak", "hardbreak"):
            yield " "
        elif child.type != "image":
            yield from _parts(child)


def _wrong_statements(report: Reportable, summary: Sequence[Block], pages: PageLetters) -> Iterator[str]:
    """Yield a problem for each answer or check made elsewhere that the pages lack, or print otherwise anywhere."""
    say = report.style.say
    items = [plain_text(item) for block in summary if isinstance(block, Callout) for item in block.items]
    answered = say("Answered by the engineer")
    data = report.data()
    answers, places = set[str](), set[str]()
    for subject in (*data.get("members", ()), *data.get("connections", ())):
        answers |= {entry["answer"] for entry in subject.get("answers", {}).values()}
        places |= set(subject.get("checked_elsewhere", {}).values())

    for words in sorted(answers | places):
        if any(words in item for item in items) and not pages.prints([words]):
            yield _missing([words])
    if answers:
        stated = [item[item.index(answered) :] for item in items if answered in item]
        stated += (answered + answer for answer in answers)
        for start in pages.places_of(answered):
            if not any(pages.prints_at(start, [text], ends_line=True) for text in stated):
                yield "The pages print an answer to a warning that the attached job does not give."
