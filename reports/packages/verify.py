"""Verifies that a package is intact, signed, trusted and recomputes, and checks one before it is signed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from clauses.errors import InputError
from reports.content.common.document import Block, Callout, Paragraph, Strong
from reports.content.common.reportable import Reportable
from reports.packages.comparing.findings import Findings, PageComparison
from reports.packages.contents.manifest import ROLES
from reports.packages.contents.read import Package, read_package
from reports.packages.recompute import recompute
from reports.packages.signing.trust import Trust
from reports.packages.signing.validate import ArchiveTimestamp, Signature, inspect

_QUESTIONS = {"intact": "Intact", "signed": "Signed", "trusted": "Trusted", "recomputes": "Recomputes"}
_MOST_SHOWN = 20
_NOT_SIGNED = "The package is not signed."
_FAILING = "a check or member that fails, or an error"


@dataclass(frozen=True)
class Verification:
    """The outcome of `verify`. `problems` has a list for each of its four questions, empty where the answer is yes."""

    problems: dict[str, list[str]]
    signatures: list[Signature]
    notes: list[str]
    archive_timestamps: list[ArchiveTimestamp]
    pages: PageComparison | None

    @property
    def passed(self) -> bool:
        return not any(self.problems.values())

    def data(self) -> dict[str, Any]:
        answers = {question: not problems for question, problems in self.problems.items()}
        return answers | asdict(self)

    def blocks(self) -> Iterator[Block]:
        for question, problems in self.problems.items():
            facts = {"signed": self._signers(), "recomputes": [self.pages.statement] if self.pages else []}
            lines = [*facts.get(question, ()), *problems]
            title = f"{_QUESTIONS[question]}: {'NO' if problems else 'yes'}"
            yield Callout(title, tuple(shortlist(lines)), "bad" if problems else "good")
        if self.notes:
            yield Callout("Notes", tuple(shortlist(self.notes)))
        yield Paragraph(Strong("The package is verified." if self.passed else "The package is NOT verified."))

    def _signers(self) -> Iterator[str]:
        for one in self.signatures:
            when = f"timestamped {one.timestamp}" if one.timestamp else f"{one.time} by the signer's clock"
            yield f"{one.role}: {one.name}, issued by {one.issuer}, {when}"
        signed = {signature.role for signature in self.signatures}
        yield from (f"{role}: not signed" for role in ROLES if signed and role not in signed)
        for stamp in self.archive_timestamps:
            state = f"its certificate lasts until {stamp.expires}" if stamp.trusted else "not trusted"
            yield f"archive timestamp: {stamp.server}, {stamp.time}, {state}"


def shortlist(lines: Sequence[str]) -> list[str]:
    """The first few lines, and then one that says how many more there are."""
    more = len(lines) - _MOST_SHOWN
    return [*lines[:_MOST_SHOWN], f"… and {more:,} more."] if more > 0 else list(lines)


def verify(pdf: bytes, trust: Trust, require: Sequence[str] = (), online: bool = False) -> Verification:
    """Whether a package is intact, is signed (by each role in `require`), is trusted, and recomputes."""
    found = inspect(pdf, trust, online)
    try:
        report, findings = recompute(read_package(pdf))
    except InputError as error:
        report, findings = None, Findings([f"The package cannot be read: {error}"])
    roles = {signature.role: signature for signature in found.signatures if signature.role in ROLES}
    missing = [f"The {role}'s signature is required, and is missing." for role in require if role not in roles]
    none = [] if found.signatures else ["No signature can be read." if found.broken else _NOT_SIGNED]
    if not roles and not missing:
        missing = none or ["Nobody signed as engineer or checker."]
    notes = [*found.notes, *findings.notes]
    if len(roles) > len({signature.key for signature in roles.values()}):
        same = "certificate" if len({signature.sha256 for signature in roles.values()}) == 1 else "key"
        said = f"The engineer and the checker signed with the same {same}."
        if set(ROLES) <= set(require):
            missing.append(f"{said} Two signers are required, and one key cannot fill both roles.")
        else:
            notes.insert(0, said)
    elif len(roles) > len({signature.name for signature in roles.values()}):
        notes.insert(0, "The engineer's and the checker's certificates have the same name.")
    if report is not None and report.exit_status:
        notes.insert(0, f"The calculation has {_FAILING}.")
    answers = (found.broken or none, missing, found.distrusted or none, findings.problems)
    return Verification(
        dict(zip(_QUESTIONS, answers, strict=True)), found.signatures, notes, found.archive_timestamps, findings.pages
    )


def before_signing(package: Package, role: str, allow_failing: bool) -> tuple[Reportable | None, Findings]:
    """The package's report, made again, and findings whose problems are the reasons not to sign."""
    found = inspect(package.pdf)
    for signature in found.signatures:
        if signature.role == role and not found.broken:
            raise InputError(f"{signature.name} has signed as {role} already. Choose another --role.")
    report, findings = recompute(package)
    findings.problems[:0] = found.broken
    if report is not None and report.exit_status and not allow_failing:
        findings.problems.append(f"The calculation has {_FAILING}. To sign it as it is, add --allow-failing.")
    return report, findings
