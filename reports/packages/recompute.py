"""Does a package's work again, and compares all that the package states with it."""

from __future__ import annotations

import json
from collections.abc import Sequence
from itertools import zip_longest

from clauses.errors import InputError, quoted
from reports.content.common.document import Block
from reports.content.common.reportable import Reportable
from reports.packages.comparing.findings import Findings, PageComparison
from reports.packages.comparing.results import changed_clauses, check_results
from reports.packages.comparing.summary_tables import check_tables
from reports.packages.contents.fingerprints import clause_fingerprints
from reports.packages.contents.kinds import redo
from reports.packages.contents.layout import has_our_code, why_not_typeset
from reports.packages.contents.manifest import to_json
from reports.packages.contents.read import Package
from reports.packages.pages.printed_numbers import check_numbers
from reports.packages.pages.same_pages import differing_pages
from reports.packages.pages.summary_rows import check_summary_rows
from reports.packages.revised import Revised


def recompute(package: Package) -> tuple[Reportable | None, Findings]:
    """Return the package's report, made again, and where the package differs from it. The report is None on failure."""
    manifest, findings = package.manifest, Findings()
    try:
        report = redo(manifest, package.files, package.results)
        if "since" in manifest.arguments:
            report = Revised(report, package.files[manifest.arguments["since"]])
            findings.notes.append("The earlier side of its list of changes is the signer's word. `compare` checks it.")
        results = json.loads(to_json(report.data()))
        check_results(package.results, results, findings)
        summary = tuple(report.summary())
        check_tables(manifest.summary, (*summary, *report.overview()), results, findings, report.style)
    except InputError as error:
        return None, Findings([f"The attached job cannot be recomputed: {problem}" for problem in error.problems])
    except Exception as error:  # arguments and results that no release wrote
        return None, Findings([f"The attached job cannot be recomputed: {quoted(repr(error), 200)}."])
    changed = list(changed_clauses(manifest.clauses, clause_fingerprints(report.rules()), package.results, results))
    if findings.problems:
        findings.problems[:0] = changed
    else:
        findings.notes += (f"{change} No result of this package changes." for change in changed)
    _check_pages(package, report, summary, findings)
    return report, findings


def _listed(pages: Sequence[int]) -> str:
    return "page " + ", ".join(map(str, pages[:10])) + (" and more" if len(pages) > 10 else "")


def _check_pages(package: Package, report: Reportable, summary: Sequence[Block], findings: Findings) -> None:
    pairs = enumerate(zip_longest(package.manifest.pages, package.pages), 1)
    changed = [number for number, (recorded, actual) in pairs if recorded != actual]
    if changed:
        findings.problems.append(f"Changed, added or removed since the package was made: {_listed(changed)}.")
        return
    try:
        check_summary_rows(package.manifest.summary, package.pdf, findings)
        if not findings.problems:  # other results would give other pages
            _compare_pages(package, report, summary, findings)
    except InputError as error:
        findings.problems.append(f"The pages cannot be compared: {error}")
    except Exception:  # a malformed page can make the reader raise anything
        findings.problems.append("The text of the pages cannot be read.")


def _compare_pages(package: Package, report: Reportable, summary: Sequence[Block], findings: Findings) -> None:
    recorded = package.manifest.layout
    reason = why_not_typeset(recorded)
    if reason is None:
        findings.pages = PageComparison("typeset", "The job was typeset again, and every page was compared.")
        differing = differing_pages(package, report, summary)
        if differing:
            findings.problems.append(f"Not as the attached job gives when it is typeset again: {_listed(differing)}.")
        return
    statement = (
        "Only the printed numbers were compared, with the author's words and pictures. "
        f"The package was not typeset again, since {reason}. "
        "This weaker comparison may miss added words and coldcalc's own, and does not see paint over the text."
    )
    findings.pages = PageComparison("numbers", statement)
    check_numbers(package, report, summary, has_our_code(recorded), findings)
