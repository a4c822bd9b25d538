"""Whether a certificate was revoked: by the validation data in a package, and by asking its issuer."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from asn1crypto import crl, ocsp, x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation.dss import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext
from pyhanko_certvalidator.authority import CertTrustAnchor, NamedKeyAuthority, TrustAnchor
from pyhanko_certvalidator.errors import RevokedError
from pyhanko_certvalidator.fetchers import FetcherBackend
from pyhanko_certvalidator.path import ValidationPath
from pyhanko_certvalidator.revinfo.validate_crl import verify_crl
from pyhanko_certvalidator.revinfo.validate_ocsp import verify_ocsp_response

SKEW = datetime.timedelta(minutes=5)
"""How far two honest clocks may differ."""
_SECOND = datetime.timedelta(seconds=1)


@dataclass
class ValidationData:
    """Certificates, revocation lists and OCSP responses. Each is signed by an issuer, so none is taken on trust."""

    certificates: list[x509.Certificate] = field(default_factory=list)
    crls: list[crl.CertificateList] = field(default_factory=list)
    ocsps: list[ocsp.OCSPResponse] = field(default_factory=list)

    @classmethod
    def stored_in(cls, reader: PdfFileReader) -> ValidationData:
        """Those of the PDF's document security store. Raises an exception if one is malformed."""
        if "/DSS" not in reader.root:
            return cls()
        store = DocumentSecurityStore.read_dss(reader)
        context = store.as_validation_context({"trust_roots": []})
        return cls(list(store.load_certs()), context.crls, context.ocsps)


@dataclass(frozen=True)
class Answer:
    """When a certificate was `revoked`, if it was.

    It is `known` only if the issuer's data cover the time in question.
    """

    known: bool = False
    revoked: datetime.datetime | None = None


def is_revocable(certificate: x509.Certificate) -> bool:
    """Whether it has an issuer other than itself, and says where to ask that issuer."""
    return not certificate.self_issued and bool(certificate.crl_distribution_points or certificate.ocsp_urls)


async def ask_issuer(
    certificate: x509.Certificate, issuer: x509.Certificate, network: FetcherBackend, gathered: ValidationData
) -> Answer:
    """The issuer's answer today, by OCSP or else by its revocation list. What it sent is added to `gathered`."""
    for check, addresses in (
        (verify_ocsp_response, certificate.ocsp_urls),
        (verify_crl, certificate.crl_distribution_points),
    ):
        context = ValidationContext([issuer], allow_fetching=True, fetchers=network.get_fetchers(), time_tolerance=SKEW)
        if addresses and (answer := await _answer(check, certificate, issuer, context)).known:
            gathered.crls += context.crls
            gathered.ocsps += context.ocsps
            return answer
    return Answer()


async def look_up(
    certificate: x509.Certificate, issuer: x509.Certificate, stored: ValidationData, moment: datetime.datetime
) -> Answer:
    """What the stored data say of `moment`. Each item is judged at a time when it was current."""
    known = False
    revoked: list[datetime.datetime] = []
    for check, data, start, end in _items(stored, certificate):
        then = max(start, min(moment, end - _SECOND)) + _SECOND
        context = ValidationContext([issuer], other_certs=stored.certificates, moment=then, time_tolerance=SKEW, **data)
        answer = await _answer(check, certificate, issuer, context)
        # An issuer may drop a certificate from its list once that has expired.
        known |= answer.known and moment <= end and start <= certificate.not_valid_after
        revoked += filter(None, [answer.revoked])
    return Answer(known or bool(revoked), min(revoked, default=None))


def _items(
    stored: ValidationData, certificate: x509.Certificate
) -> Iterator[tuple[Any, dict[str, Any], datetime.datetime, datetime.datetime]]:
    """For each item about the certificate: its check, its arguments for a context, and when it was current."""
    deltas = [one for one in stored.crls if one.delta_crl_indicator_value is not None]
    for one in stored.crls:
        if one.issuer == certificate.issuer and one.delta_crl_indicator_value is None:
            yield verify_crl, {"crls": [one, *deltas]}, *_span(one["tbs_cert_list"])
    for response in stored.ocsps:
        for single in response.response_data["responses"] if response["response_bytes"] else ():
            if single["cert_id"]["serial_number"].native == certificate.serial_number:
                yield verify_ocsp_response, {"ocsps": [response]}, *_span(single)


def _span(item: Any) -> tuple[datetime.datetime, datetime.datetime]:
    start = item["this_update"].native
    return start, item["next_update"].native or start + SKEW


async def _answer(
    check: Any, certificate: x509.Certificate, issuer: x509.Certificate, context: ValidationContext
) -> Answer:
    path = ValidationPath(CertTrustAnchor(issuer), [], certificate)
    if check is verify_crl and not issuer.self_issued:
        # pyHanko looks for a list's signer below the top of the path, unless that top is self-signed.
        path = ValidationPath(TrustAnchor(NamedKeyAuthority(issuer.issuer, issuer.public_key)), [issuer], certificate)
    try:
        await check(certificate, path, context)
    except RevokedError as error:
        return Answer() if error.is_side_validation else Answer(True, error.revocation_dt)
    except Exception:  # a server can answer anything
        return Answer()
    return Answer(True)
