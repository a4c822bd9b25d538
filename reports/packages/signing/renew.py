"""Makes signatures last: adds validation data (PAdES B-LT), and an archive timestamp over all (B-LTA)."""

from __future__ import annotations

import asyncio
import io
from dataclasses import dataclass, field, replace

from asn1crypto import cms
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.signers import PdfTimeStamper
from pyhanko.sign.validation.dss import DocumentSecurityStore

from clauses.errors import InputError
from reports.packages.signing.network import TimestampServer
from reports.packages.signing.revisions import read_revisions
from reports.packages.signing.revocation import ValidationData
from reports.packages.signing.trust import Trust
from reports.packages.signing.validate import certificates_of, inspect, judge_server, read_signed, timestamps_in

_DIGEST = "sha256"


@dataclass
class Renewal:
    """The renewed `pdf`, or None if there are `problems`. `until` is the day that the new timestamp's chain expires."""

    pdf: bytes | None = None
    until: str | None = None
    problems: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def renew(pdf: bytes, trust: Trust, timestamp: str | None = None) -> Renewal:
    """Asks the issuers for today's validation data, and appends them. `timestamp` is an RFC 3161 server's address."""
    server = None if timestamp is None else TimestampServer(timestamp)
    if broken := inspect(pdf).broken:
        return Renewal(problems=broken)
    found = inspect(pdf, _presumed(trust, pdf, []), online=True)
    if not found.signatures or found.distrusted:
        return Renewal(problems=found.distrusted or ["The package is not signed."], notes=found.notes)
    writer = IncrementalPdfFileWriter.from_reader(read_revisions(pdf))
    store = _store(writer, found.gathered)
    if server is None:
        if not store.modified:
            return Renewal(pdf, notes=found.notes)
        writer.write(file := io.BytesIO())
        return _checked(Renewal(file.getvalue(), notes=found.notes))
    sample = asyncio.run(server.async_dummy_response(_DIGEST))["content"]
    if not certificates_of(sample):
        raise InputError("the server's timestamps do not carry its certificate.", "timestamp")
    trust = _presumed(replace(trust, chain=[*trust.chain, *found.gathered.certificates]), pdf, [sample])
    verdict, gathered = asyncio.run(judge_server(sample, pdf, trust))
    if verdict.distrust:
        return Renewal(problems=[f"The timestamp server's certificate {verdict.distrust}."], notes=found.notes)
    _store(writer, gathered)
    stamped = PdfTimeStamper(server).timestamp_pdf(writer, _DIGEST).getvalue()
    until = min(one.not_valid_after for one in gathered.certificates)
    return _checked(Renewal(stamped, f"{until:%Y-%m-%d}", notes=found.notes))


def _presumed(trust: Trust, pdf: bytes, tokens: list[cms.SignedData]) -> Trust:
    """`trust`, with the package's own certificates where the user names none. Dates and revocation still count."""
    reader = read_signed(pdf)
    if not (trust.signers or trust.authorities or trust.any_use):
        trust = replace(trust, signers=[signature.signer_cert for signature in reader.embedded_regular_signatures])
    if not (trust.timestamp_authorities or trust.any_use):
        tokens = [*tokens, *(token for signature in reader.embedded_signatures for token in timestamps_in(signature))]
        trust = replace(trust, timestamp_authorities=[certificates_of(token)[0] for token in tokens])
    return trust


def _store(writer: IncrementalPdfFileWriter, data: ValidationData) -> DocumentSecurityStore:
    return DocumentSecurityStore.supply_dss_in_writer(
        writer, None, certs=data.certificates, crls=data.crls, ocsps=data.ocsps
    )


def _checked(renewal: Renewal) -> Renewal:
    assert renewal.pdf is not None
    broken = inspect(renewal.pdf).broken
    return Renewal(problems=broken) if broken else renewal
