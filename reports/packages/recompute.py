"""Does a package's work again, and holds all that the package states against it."""

from __future__ import annotations

import json
from itertools import zip_longest

from clauses.errors import InputError, quoted
from reports.content.reportable import Reportable
from reports.packages.findings import Findings
from reports.packages.fingerprints import clause_fingerprints
from reports.packages.kinds import redo
from reports.packages.manifest import to_json
from reports.packages.printed import check_pages, check_tables
from reports.packages.read import Package
from reports.packages.results import changed_clauses, check_results


def recompute(package: Package) -> tuple[Reportable | None, Findings]:
    """The work is None if it cannot be done again."""
    manifest, findings = package.manifest, Findings()
    try:
        work = redo(manifest, package.files, package.results)
        results = json.loads(to_json(work.data()))
        check_results(package.results, results, findings)
        check_tables(manifest.summary, work.summary(), results, findings)
    except InputError as error:
        return None, Findings([f"The attached job cannot be recomputed: {problem}" for problem in error.problems])
    except Exception as error:  # arguments and results that no release wrote
        return None, Findings([f"The attached job cannot be recomputed: {quoted(repr(error), 200)}."])
    changed = list(changed_clauses(manifest.clauses, clause_fingerprints(work.rules()), package.results, results))
    if findings.problems:
        findings.problems[:0] = changed
    else:
        findings.notes += (f"{change} No result of this package changes." for change in changed)
    _check_pages(package, findings)
    return work, findings


def _check_pages(package: Package, findings: Findings) -> None:
    pairs = enumerate(zip_longest(package.manifest.pages, package.pages), 1)
    if changed := [str(number) for number, (made, found) in pairs if made != found]:
        listed = ", ".join(changed[:10]) + (" and more" if len(changed) > 10 else "")
        findings.problems.append(f"Changed, added or removed since the package was made: page {listed}.")
        return
    try:
        check_pages(package.manifest.summary, package.pdf, findings)
    except Exception:  # a malformed page can make the reader raise anything
        findings.problems.append("The text of the summary's pages cannot be read.")
