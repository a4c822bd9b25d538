"""Compares the author's own words with a package's pages. Unlike ours, they are the same in every release."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby

from markdown_it.tree import SyntaxTreeNode

from clauses.errors import quoted
from reports.content.common.document import Block, Callout
from reports.content.common.plain_text import plain_text
from reports.content.common.reportable import Reportable
from reports.inputs.folder import Folder
from reports.packages.comparing.findings import Findings
from reports.packages.contents.layout import may_have_firms_template
from reports.packages.contents.read import Package
from reports.packages.pages.passages import Gap, PageLetters, Passage, is_stored_in_order
from reports.runs.job import request_of

_FORMULA_SLACK = 12
_TITLE_BLOCK = ("name", "number", "revision", "engineer", "checker", "client", "site", "firm", "licence")


def check_words(
    package: Package, report: Reportable, summary: Sequence[Block], texts: Sequence[str], findings: Findings
) -> None:
    """Add to `findings` each passage of the author's that the pages, whose `texts` these are, do not print."""
    pages, project = PageLetters(texts), report.project
    for passage, ends_line in _sheet_passages(package):
        if not pages.prints(passage, ends_line):
            _add_missing(passage, pages, findings)

    for revision in project.history:
        date = report.style.date(revision.date) if revision.date else ""
        cells = (revision.name, date, revision.description, revision.engineer, revision.checker)
        row = " ".join(filter(None, cells))
        if not pages.prints([row], ends_line=True):
            _add_missing([row], pages, findings)

    fields = [getattr(project, name) for name in _TITLE_BLOCK]
    if may_have_firms_template(package.manifest.layout):
        # A firm's template may set the title block in any way, and leave out any part of it.
        findings.notes += (_missing([words]) for words in fields if not pages.prints([words]))
    else:
        first_page = PageLetters(texts[:1])
        for words in fields:
            if not first_page.prints_alone(words):
                _add_missing([words], pages, findings)

    _check_statements(report, summary, pages, findings)


def _as_text(passage: Passage) -> str:
    return "".join(part if isinstance(part, str) else "…" for part in passage)


def _missing(passage: Passage) -> str:
    return f"The pages do not print the author's words {quoted(_as_text(passage), 200)}."


def _add_missing(passage: Passage, pages: PageLetters, findings: Findings) -> None:
    """Add a problem for a passage that was not found, or a note if only its words in some scripts are missing."""
    words = _as_text(passage)
    runs = [run for part in passage if isinstance(part, str) for run in _runs_in_order(part)]
    if is_stored_in_order(words) or not all(pages.prints([run]) for run in runs):
        findings.problems.append(_missing(passage))
    else:
        findings.notes.append(f"Not compared, since a PDF stores their script out of order: {quoted(words, 200)}.")


def _runs_in_order(text: str) -> list[str]:
    """Return each run of words that a PDF stores as it is read. A number may move with the script beside it."""
    groups = [(is_in_order, list(words)) for is_in_order, words in groupby(text.split(), is_stored_in_order)]
    runs = []
    for place, (is_in_order, words) in enumerate(groups):
        lettered = [index for index, word in enumerate(words) if any(map(str.isalpha, word))]
        if not is_in_order or not lettered:
            continue
        start = 0 if place == 0 else lettered[0]
        end = len(words) if place == len(groups) - 1 else lettered[-1] + 1
        runs.append(" ".join(words[start:end]))
    return runs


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


def _check_statements(report: Reportable, summary: Sequence[Block], pages: PageLetters, findings: Findings) -> None:
    """Add a problem for each answer or check made elsewhere that the pages lack, or print otherwise anywhere."""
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
            _add_missing([words], pages, findings)
    if answers and all(map(is_stored_in_order, answers)):
        stated = [item[item.index(answered) :] for item in items if answered in item]
        stated += (answered + answer for answer in answers)
        for start in pages.places_of(answered):
            if not any(pages.prints_at(start, [text], ends_line=True) for text in stated):
                findings.problems.append("The pages print an answer to a warning that the attached job does not give.")
