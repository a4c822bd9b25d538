"""Reads certificates, and what they say of their holders."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from pathlib import Path

from asn1crypto import x509
from pyhanko.keys import load_certs_from_pemder_data

from clauses.errors import InputError
from reports.content.maths.characters import printable
from reports.inputs.folder import Folder

TRIAL_ISSUER = "coldcalc trial key, not proof of identity"
SIGNING_USES = frozenset({"digital_signature", "non_repudiation"})

_MAX_BYTES = 2_000_000


def read_key_file(path: Path) -> bytes:
    return Folder(path.parent).read(path.name, _MAX_BYTES)


def certificates_in(content: bytes) -> list[x509.Certificate]:
    """Those in PEM or DER data. None, if any is malformed."""
    try:
        return [certificate for certificate in load_certs_from_pemder_data(content) if certificate.subject.native]
    except (ValueError, TypeError, KeyError):
        return []


def read_certificates(paths: Iterable[Path]) -> list[x509.Certificate]:
    found = []
    for path in paths:
        if not (certificates := certificates_in(read_key_file(path))):
            raise InputError("it is not a certificate in PEM or DER form.", file=str(path))
        found += certificates
    return found


def name_of(name: x509.Name) -> str:
    return printable(str(name.native.get("common_name") or name.human_friendly))[:200]


def is_trial(certificate: x509.Certificate) -> bool:
    return certificate.issuer.native.get("organization_name") == TRIAL_ISSUER


def unfit(certificate: x509.Certificate, moment: datetime.datetime) -> str | None:
    """Why the certificate cannot stand behind a signature at this moment, if there is a reason."""
    if moment > certificate.not_valid_after:
        return f"expired on {certificate.not_valid_after:%Y-%m-%d}"
    if moment < certificate.not_valid_before:
        return f"is not valid until {certificate.not_valid_before:%Y-%m-%d}"
    if certificate.key_usage_value is not None and not SIGNING_USES & certificate.key_usage_value.native:
        return "is not for signing documents"
    return None
