"""Whether the signatures of a PDF hold, and whether their signers are trusted.

The file is read from its end. A trusted timestamp proves that all before it existed at its time, so the certificates
of earlier signatures and timestamps are judged at that time. That is how a package outlasts its certificates.
"""

from __future__ import annotations

import asyncio
import datetime
from collections.abc import AsyncIterator, Callable, Iterator
from contextlib import asynccontextmanager
from dataclasses import dataclass, field
from typing import Any

from asn1crypto import cms, parser, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.ades.report import AdESIndeterminate
from pyhanko.sign.general import extract_certificate_info
from pyhanko.sign.validation import EmbeddedPdfSignature, generic_cms
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.fetchers import FetcherBackend
from pyhanko_certvalidator.fetchers.aiohttp_fetchers import AIOHttpFetcherBackend

from clauses.errors import InputError
from reports.packages.contents.manifest import ROLES
from reports.packages.contents.read import opened, whole_revisions
from reports.packages.signing import network
from reports.packages.signing.certificates import is_trial, key_of, name_of, unfit
from reports.packages.signing.revisions import changed_after, read_revisions
from reports.packages.signing.revocation import ValidationData
from reports.packages.signing.trust import Judge, Trust, Verdict

_MAX_SIGNATURES = 10
_MAX_TIMESTAMPS = 100
_ANY_USE = KeyUsageConstraints(key_usage=set())  # `unfit` judges the uses
_WEAK = (AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE, AdESIndeterminate.CRYPTO_CONSTRAINTS_FAILURE_NO_POE)
_IS_WEAK = "is not trusted: it signed with an algorithm or a key that is too weak"


@dataclass(frozen=True)
class Signature:
    """One signature of a package, and whether it is `intact` and `trusted`.

    `time` is the signer's own claim, and `timestamp` the earliest trusted one that covers the signature. `sha256` is
    the digest of the certificate, and `key` that of its public key.
    """

    role: str
    name: str
    issuer: str
    sha256: str
    trial: bool
    time: str | None
    timestamp: str | None
    intact: bool
    trusted: bool
    key: str


@dataclass(frozen=True)
class ArchiveTimestamp:
    """A timestamp of the whole file. `expires` is the end of its server's certificate."""

    server: str
    time: str | None
    expires: str | None
    trusted: bool


@dataclass
class Inspection:
    """A PDF's signatures. `broken` says why the file is not as signed, and `distrusted` why a signer is not trusted."""

    signatures: list[Signature] = field(default_factory=list)
    archive_timestamps: list[ArchiveTimestamp] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    distrusted: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    gathered: ValidationData = field(default_factory=ValidationData)


def inspect(pdf: bytes, trust: Trust | None = None, online: bool = False) -> Inspection:
    """Checks a PDF's signatures. Only `trust` is trusted, never the system's roots.

    The network is used only if `online`, to ask the issuers.
    """
    whole = whole_revisions(pdf)
    try:
        reader = read_signed(pdf)
    except InputError as error:
        return Inspection(broken=[str(error)[0].upper() + str(error)[1:]])
    found = asyncio.run(_inspect(whole, reader, trust or Trust(), online))
    if extra := len(pdf) - len(whole):
        found.broken.insert(0, f"{extra:,} bytes follow the PDF's end: they were appended, or the file is cut off.")
    return found


def read_signed(pdf: bytes) -> PdfFileReader:
    """A reader whose signatures have been found. Raises `InputError` if the file is damaged."""
    with opened(pdf):  # so that any failure is an InputError
        reader = read_revisions(whole_revisions(pdf))
        if reader.xrefs.hybrid_xrefs_present:
            raise InputError("it has two kinds of cross-reference table at once, which readers take differently.")
        if len(reader.embedded_regular_signatures) > _MAX_SIGNATURES:
            raise InputError(f"it has more than {_MAX_SIGNATURES} signatures.")
        if len(reader.embedded_signatures) > _MAX_SIGNATURES + _MAX_TIMESTAMPS:
            raise InputError(f"it has more than {_MAX_TIMESTAMPS} timestamps.")
    return reader


def timestamps_in(signature: EmbeddedPdfSignature) -> list[cms.SignedData]:
    """The timestamps that a signature carries, or the one that an archive timestamp is."""
    if _is_archive_timestamp(signature):
        return [signature.signed_data]
    return list(generic_cms.extract_tst_data_iter(signature.signer_info, signed=False))


def certificates_of(signed: cms.SignedData) -> list[x509.Certificate]:
    """The certificates that a signature or a timestamp carries, its maker's first. Empty if they are malformed."""
    try:
        found = extract_certificate_info(signed)
        return [one for one in (found.signer_cert, *found.other_certs) if one.native]
    except Exception:  # a malformed signature can make pyHanko raise anything
        return []


def _is_archive_timestamp(signature: EmbeddedPdfSignature) -> bool:
    return bool(signature.sig_object_type == "/DocTimeStamp")


@asynccontextmanager
async def _fetching(online: bool) -> AsyncIterator[FetcherBackend | None]:
    if not online:
        yield None
        return
    async with network.session() as http:
        yield AIOHttpFetcherBackend(http, network.TIMEOUT_SECONDS)


async def judge_server(token: cms.SignedData, pdf: bytes, trust: Trust) -> tuple[Verdict, ValidationData]:
    """Whether a server's timestamps of this PDF would be trusted today, and the validation data that show it."""
    own, *others = certificates_of(token)
    async with _fetching(True) as fetching:
        judge = _judge(read_signed(pdf), trust, ValidationData(others), fetching)
        return await judge.verdict(own, "timestamps", judge.now), judge.gathered


def _judge(reader: PdfFileReader, trust: Trust, stored: ValidationData, fetching: FetcherBackend | None) -> Judge:
    carried = [certificates_of(signature.signed_data) for signature in reader.embedded_regular_signatures]
    judge = Judge(trust, (certificates[0] for certificates in carried if certificates), stored, fetching)
    judge.learn(one for certificates in carried for one in certificates)
    return judge


async def _inspect(pdf: bytes, reader: PdfFileReader, trust: Trust, online: bool) -> Inspection:
    found = Inspection()
    try:
        stored = ValidationData.stored_in(reader)
    except Exception:  # malformed data can make pyHanko raise anything
        stored = ValidationData()
        found.broken.append("The validation data that were appended are damaged.")
    async with _fetching(online) as fetching:
        judge = _judge(reader, trust, stored, fetching)
        walk = _Walk(pdf, judge, found)
        for signature in reversed(reader.embedded_signatures):
            await walk.take(signature)
    for listed in (found.signatures, found.archive_timestamps, found.broken, found.distrusted, found.notes):
        listed.reverse()
    found.gathered = judge.gathered
    return found


class _Walk:
    """Takes the signatures and archive timestamps from the last to the first, and adds what it finds to `found`."""

    def __init__(self, pdf: bytes, judge: Judge, found: Inspection) -> None:
        self._pdf, self._judge, self._found = pdf, judge, found
        self._proven: datetime.datetime | None = None

    @property
    def _moment(self) -> datetime.datetime:
        """The earliest time at which the part of the file that is left is known to have existed."""
        return min(self._proven or self._judge.now, self._judge.now)

    async def take(self, signature: EmbeddedPdfSignature) -> None:
        role = signature.field_name if signature.field_name in ROLES else "other"
        try:
            if _is_archive_timestamp(signature):
                await self._archive_timestamp(signature)
            else:
                await self._signature(signature, role)
        except Exception:  # a malformed signature can make pyHanko raise anything
            if _is_archive_timestamp(signature):
                self._found.broken.append("An archive timestamp is damaged, or of an unknown kind.")
            else:
                self._found.broken.append(f"The signature in the role {role} is damaged, or of an unknown kind.")
                self._found.distrusted.append(f"The signer in the role {role} cannot be identified.")

    async def _signature(self, signature: EmbeddedPdfSignature, role: str) -> None:
        certificate, found = signature.signer_cert, self._found
        who = f"{name_of(certificate.subject)} ({role})"
        status = await generic_cms.cms_basic_validation(
            signature.signed_data, signature.compute_digest(), ValidationContext([]), key_usage_settings=_ANY_USE
        )
        broken = next(self._faults(signature, status, who), None)
        imprint = generic_cms.message_imprint_checker(signature.signer_info)
        for token in timestamps_in(signature):
            stamp = await _timestamp_status(token, imprint)
            if not (stamp["intact"] and stamp["valid"]):
                broken = broken or f"The timestamp of {who} is not for this signature."
            elif not broken:
                await self._count(token, stamp, f"The timestamp of {who}")
        if not (status["intact"] and status["valid"]):
            verdict = Verdict("vouches for nothing, since its signature does not hold")
        elif status["trust_problem_indic"] in _WEAK:
            verdict = Verdict(_IS_WEAK)
        else:
            verdict = await self._judge.verdict(certificate, "documents", self._moment)
        if not verdict.distrust and certificate.not_valid_after < self._judge.now:
            verdict.remarks.append("is judged at its timestamp")
        found.broken += filter(None, [broken])
        found.distrusted += [f"The certificate of {who} {verdict.distrust}."] if verdict.distrust else []
        found.notes += (f"The certificate of {who} {remark}." for remark in verdict.remarks)
        if is_trial(certificate):
            found.notes.append(f"{who} signed with a trial key, which is not proof of identity.")
        names = name_of(certificate.subject), name_of(certificate.issuer), certificate.sha256.hex()
        times = _utc(signature.self_reported_timestamp), _utc(self._proven)
        answers = not broken, not verdict.distrust
        found.signatures.append(Signature(role, *names, is_trial(certificate), *times, *answers, key_of(certificate)))

    def _faults(self, signature: EmbeddedPdfSignature, status: dict[str, Any], who: str) -> Iterator[str]:
        if not status["intact"]:
            yield f"The bytes that {who} signed were changed."
        if not status["valid"]:
            yield f"The signature of {who} was not made with the key of its certificate."
        if not _covers_its_revision(signature):
            yield f"The signature of {who} covers only a part of the file."
        if not _is_archive_timestamp(signature) and changed_after(signature, self._pdf):
            yield f"The file was changed, in an appended update, after {who} signed."
        content = bytes(signature.pkcs7_content)
        if content[parser.peek(content) :].strip(b"\0"):  # which no signature covers
            yield f"The unused bytes in the signature of {who} were changed."

    async def _archive_timestamp(self, signature: EmbeddedPdfSignature) -> None:
        certificate = signature.signer_cert
        server, stamp = (
            name_of(certificate.subject),
            await _timestamp_status(signature.signed_data, signature.compute_digest),
        )
        broken = next(self._faults(signature, stamp, f"{server} (archive timestamp)"), None)
        self._found.broken += filter(None, [broken])
        what = f"The archive timestamp of {stamp['timestamp']:%Y-%m-%d}"
        trusted = not broken and await self._count(signature.signed_data, stamp, what)
        times = _utc(stamp["timestamp"]), _utc(certificate.not_valid_after)
        self._found.archive_timestamps.append(ArchiveTimestamp(server, *times, trusted))

    async def _count(self, token: cms.SignedData, stamp: dict[str, Any], what: str) -> bool:
        """Takes a sound timestamp's time as proven if its server is trusted, and says whether it is."""
        certificate, time = stamp["signing_cert"], stamp["timestamp"]
        self._judge.learn(certificates_of(token))
        if stamp["trust_problem_indic"] in _WEAK:
            verdict = Verdict(_IS_WEAK)
        elif reason := unfit(certificate, time, "timestamps"):
            verdict = Verdict(reason)
        else:
            verdict = await self._judge.verdict(certificate, "timestamps", self._moment)
        if verdict.distrust:
            self._found.notes.append(f"{what} is ignored: its server's certificate {verdict.distrust}.")
            return False
        self._found.notes += (f"{what}: its server's certificate {remark}." for remark in verdict.remarks)
        self._proven = min(time, self._proven or time)
        return True


async def _timestamp_status(token: cms.SignedData, digest: Callable[[str], bytes]) -> dict[str, Any]:
    return await generic_cms.validate_tst_signed_data(token, ValidationContext([]), digest)


def _covers_its_revision(signature: EmbeddedPdfSignature) -> bool:
    """Whether all is signed, from the file's start to the end of the signature's update, but the signature itself."""
    _, before, after, _ = signature.byte_range
    is_only_gap = after - before == 2 * len(signature.pkcs7_content) + 2
    return is_only_gap and signature.evaluate_signature_coverage() >= SignatureCoverageLevel.ENTIRE_REVISION


def _utc(moment: datetime.datetime | None) -> str | None:
    return moment.astimezone(datetime.UTC).isoformat(timespec="seconds") if moment else None
