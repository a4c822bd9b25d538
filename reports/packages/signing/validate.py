"""Whether the signatures of a PDF hold, and whether their signers are trusted."""

from __future__ import annotations

import datetime
import io
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from asn1crypto import cms, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.ades.report import AdESIndeterminate
from pyhanko.sign.diff_analysis import ModificationLevel
from pyhanko.sign.validation import EmbeddedPdfSignature, validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from clauses.errors import InputError
from reports.packages.manifest import ROLES
from reports.packages.read import opened, whole_revisions
from reports.packages.signing.certificates import is_trial, name_of, unfit

_MAX_SIGNATURES = 10
_ANY_USE = KeyUsageConstraints(key_usage=set())  # `unfit` judges the uses


@dataclass(frozen=True)
class Signature:
    """`time` is the signer's own word for it. `timestamp` is a trusted server's."""

    role: str
    name: str
    issuer: str
    sha256: str
    trial: bool
    time: str | None
    timestamp: str | None
    intact: bool
    trusted: bool


@dataclass
class Inspection:
    """`broken` says why the file is not as it was signed, and `distrusted` why a signer is not trusted."""

    signatures: list[Signature] = field(default_factory=list)
    broken: list[str] = field(default_factory=list)
    distrusted: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def box_size(widget: Any) -> tuple[float, float]:
    left, bottom, right, top = map(float, widget["/Rect"])
    return abs(right - left), abs(top - bottom)


def inspect(pdf: bytes, trust: Sequence[x509.Certificate] = (), online: bool = False) -> Inspection:
    """Only `trust` is trusted, never the system's roots. The network is used only if `online`, for revocation."""
    found, whole = Inspection(), whole_revisions(pdf)
    try:
        with opened(pdf):  # which, unlike pyHanko, unpacks nothing without a limit
            embedded = PdfFileReader(io.BytesIO(whole)).embedded_regular_signatures
            if len(embedded) > _MAX_SIGNATURES:
                raise InputError(f"it has more than {_MAX_SIGNATURES} signatures.")
    except InputError as error:
        return Inspection(broken=[str(error)[0].upper() + str(error)[1:]])
    if len(whole) < len(pdf):
        extra = len(pdf) - len(whole)
        found.broken.append(f"{extra:,} bytes follow the PDF's end: they were appended, or the file is cut off.")
    for signature in embedded:
        role = signature.field_name if signature.field_name in ROLES else "other"
        try:
            _judge(signature, role, embedded, trust, online, found)
        except Exception:  # a malformed signature can make pyHanko raise anything
            found.broken.append(f"The signature in the role {role} is damaged, or of an unknown kind.")
            found.distrusted.append(f"The signer in the role {role} cannot be identified.")
    return found


def _status(
    signature: EmbeddedPdfSignature,
    trust: Sequence[x509.Certificate],
    online: bool = False,
    moment: datetime.datetime | None = None,
) -> PdfSignatureStatus:
    mode = "hard-fail" if online else "soft-fail"
    context = ValidationContext(trust_roots=list(trust), moment=moment, allow_fetching=online, revocation_mode=mode)
    return validate_pdf_signature(signature, context, key_usage_settings=_ANY_USE)


def _judge(
    signature: EmbeddedPdfSignature,
    role: str,
    embedded: Sequence[EmbeddedPdfSignature],
    trust: Sequence[x509.Certificate],
    online: bool,
    found: Inspection,
) -> None:
    status, certificate = _status(signature, trust, online), signature.signer_cert
    who = f"{name_of(certificate.subject)} ({role})"
    broken = _broken(status, who, signature is embedded[-1])
    if _padding(bytes(signature.pkcs7_content)).strip(b"\0"):
        broken = broken or f"The unused bytes in the signature of {who} were changed."
    if role == "other" and signature is not embedded[0] and _is_visible(signature.sig_field):
        broken = broken or f"The signature of {who} was drawn on a page that was signed already."

    stamp, moment = status.timestamp_validity, datetime.datetime.now(datetime.UTC)
    stamped = stamp.timestamp if stamp and stamp.trusted else None
    if stamp and not (stamp.intact and stamp.valid):
        broken = broken or f"The timestamp of {who} is not for this signature."
    elif stamp and not stamped:
        found.notes.append(f"The timestamp of {who} is ignored: its server's certificate is not trusted.")
    lapsed = status.trust_problem_indic == AdESIndeterminate.OUT_OF_BOUNDS_NO_POE or unfit(certificate, moment)
    if stamped and lapsed and not status.revoked:
        status, moment = _status(signature, trust, moment=stamped), stamped
        found.notes.append(f"The certificate of {who} is judged at its timestamp, and not checked for revocation.")
    distrust = unfit(certificate, moment) or _distrust(status, bool(trust))

    found.broken += filter(None, [broken])
    found.distrusted += [f"The certificate of {who} {distrust}."] if distrust else []
    if is_trial(certificate):
        found.notes.append(f"{who} signed with a trial key, which is not proof of identity.")
    names = name_of(certificate.subject), name_of(certificate.issuer), certificate.sha256.hex()
    times = (_utc(status.signer_reported_dt), _utc(stamped))
    found.signatures.append(Signature(role, *names, is_trial(certificate), *times, not broken, not distrust))


def _padding(content: bytes) -> bytes:
    """What fills the room that was kept for a signature. No signature covers it."""
    return content[len(cms.ContentInfo.load(content).dump()) :]


def _is_visible(field: Any) -> bool:
    return "/Kids" in field or ("/Rect" in field and min(box_size(field)) > 0)


def _utc(moment: datetime.datetime | None) -> str | None:
    return moment.astimezone(datetime.UTC).isoformat(timespec="seconds") if moment else None


def _broken(status: PdfSignatureStatus, who: str, last: bool) -> str | None:
    if not status.intact:
        return f"The bytes that {who} signed were changed."
    if not status.valid:
        return f"The signature of {who} was not made with the key of its certificate."
    if status.coverage == SignatureCoverageLevel.ENTIRE_FILE:
        return None
    if status.coverage != SignatureCoverageLevel.ENTIRE_REVISION:
        return f"The signature of {who} covers only a part of the file."
    level = status.modification_level
    if last or level is None or level > ModificationLevel.FORM_FILLING or status.docmdp_ok is False:
        return f"The file was changed, in an appended update, after {who} signed."
    return None


def _distrust(status: PdfSignatureStatus, any_trusted: bool) -> str | None:
    if status.trusted:
        return None
    if not (status.intact and status.valid):
        return "vouches for nothing, since its signature does not hold"
    if status.revoked:
        return "was revoked"
    cause = status.trust_problem_indic
    if not any_trusted:
        return "is not trusted: name it, or its issuer's, with --trust"
    if cause == AdESIndeterminate.NO_CERTIFICATE_CHAIN_FOUND:
        return "is not trusted: it is not one that --trust names, nor issued by one"
    if cause == AdESIndeterminate.OUT_OF_BOUNDS_NO_POE:
        return "is not trusted: a certificate of its chain has expired"
    return f"is not trusted: its chain or its revocation cannot be confirmed ({getattr(cause, 'name', cause)})"
