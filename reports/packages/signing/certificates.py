"""Reads certificates, and what they say of their holders."""

from __future__ import annotations

import datetime
import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Literal

from asn1crypto import cms, pem, x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.serialization import load_der_public_key
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator

from clauses.errors import InputError, quoted
from reports.content.maths.characters import printable
from reports.inputs.folder import Folder
from reports.packages.signing.revocation import SKEW

TRIAL_ISSUER = "coldcalc trial key, not proof of identity"

Use = Literal["documents", "timestamps"]

_SIGNING_USES = frozenset({"digital_signature", "non_repudiation"})
_MACHINE_PURPOSES = frozenset({"server_auth", "code_signing", "time_stamping", "ocsp_signing"})
_MAX_BYTES = 2_000_000


def read_key_file(path: Path) -> bytes:
    return Folder(path.parent).read(path.name, _MAX_BYTES)


def certificates_in(content: bytes) -> list[x509.Certificate]:
    """The certificates in PEM or DER data, alone or in a PKCS#7 bundle (.p7b). Empty if any is malformed."""
    try:
        blocks = pem.unarmor(content, multiple=True) if pem.detect(content) else [("CERTIFICATE", {}, content)]
        found = (der for label, _, der in blocks if label.upper() in ("CERTIFICATE", "PKCS7", "CMS"))
        return [certificate for der in found for certificate in _unbundled(der) if certificate.subject.native]
    except (ValueError, TypeError, KeyError):
        return []


def _unbundled(der: bytes) -> Iterator[x509.Certificate]:
    try:
        bundle = cms.ContentInfo.load(der)["content"]["certificates"]
    except ValueError:
        yield x509.Certificate.load(der)
    else:
        yield from (choice.chosen for choice in bundle if choice.name == "certificate")


def read_certificates(paths: Iterable[Path]) -> list[x509.Certificate]:
    found = []
    for path in paths:
        if not (certificates := certificates_in(read_key_file(path))):
            raise InputError("it is not a certificate in PEM, DER or PKCS#7 (.p7b) form.", file=str(path))
        found += comparable(certificates)
    return found


def comparable(certificates: list[x509.Certificate]) -> list[x509.Certificate]:
    """The same certificates. Raises `InputError` if one has a name that X.509's rules cannot compare with another."""
    for name in (name for certificate in certificates for name in (certificate.subject, certificate.issuer)):
        try:
            _ = name.hashable
        except ValueError as error:
            raise InputError(
                f"The name {quoted(name_of(name), 200)} cannot be used in a certificate: {error}."
            ) from None
    return certificates


def name_of(name: x509.Name) -> str:
    """The common name in a certificate's subject or issuer, safe to print."""
    return printable(str(name.native.get("common_name") or name.human_friendly))[:200]


def is_trial(certificate: x509.Certificate) -> bool:
    """Whether it is the certificate of a key from `coldcalc trial-key`."""
    return certificate.issuer.native.get("organization_name") == TRIAL_ISSUER


def key_of(certificate: x509.Certificate) -> str:
    """A digest of the certificate's public key, which is the same however the certificate encodes that key."""
    key = certificate.public_key
    try:
        numbers = getattr(load_der_public_key(key.dump()), "public_numbers", lambda: None)()
    except (ValueError, UnsupportedAlgorithm):
        numbers = None
    number = getattr(numbers, "n", None) or getattr(numbers, "x", None)  # of an RSA key, or an elliptic one
    return hashlib.sha256(f"{number:x}".encode() if number else key.dump()).hexdigest()


def may_issue(certificate: x509.Certificate) -> bool:
    """Whether it is an authority's certificate. A root of X.509 version 1, which cannot say so, counts as one."""
    is_old_root = certificate["tbs_certificate"]["version"].native == "v1" and certificate.self_issued
    uses = certificate.key_usage_value
    return bool(certificate.ca or is_old_root) and (uses is None or "key_cert_sign" in uses.native)


def has_issued(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    """Whether the issuer's name is in the certificate, and its key signed it."""
    if issuer.subject != certificate.issuer:
        return False
    signed, algorithm = certificate["tbs_certificate"].dump(), certificate["signature_algorithm"]
    try:
        DefaultSignatureValidator().validate_signature(certificate.signature, signed, issuer.public_key, algorithm)
    except Exception:  # a wrong signature, or a key of another kind
        return False
    return True


def unfit(certificate: x509.Certificate, moment: datetime.datetime, use: Use = "documents") -> str | None:
    """Why the certificate cannot stand behind a signature at this moment, if there is a reason."""
    if moment > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment + SKEW < certificate.not_valid_before:
        return f"is not valid until {certificate.not_valid_before:%Y-%m-%d}"
    uses, extended = certificate.key_usage_value, certificate.extended_key_usage_value
    purposes = set(extended.native if extended is not None else ())
    if use == "timestamps":
        has_purpose = "time_stamping" in purposes
    else:  # there is no one purpose for documents, and people's certificates often list only client_auth
        has_purpose = not purposes & _MACHINE_PURPOSES or bool(purposes - _MACHINE_PURPOSES - {"client_auth"})
    if not has_purpose or (uses is not None and not _SIGNING_USES & uses.native):
        return f"is not for signing {use}"
    return None
