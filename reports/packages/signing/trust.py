"""Whether a signer's or a timestamp server's certificate is trusted at a given time."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from contextlib import aclosing, suppress
from dataclasses import dataclass, field
from itertools import pairwise

from asn1crypto import x509
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.authority import CertTrustAnchor, TrustQualifiers
from pyhanko_certvalidator.errors import ExpiredError, InvalidCertificateError, PathBuildingError, ValidationError
from pyhanko_certvalidator.fetchers import FetcherBackend
from pyhanko_certvalidator.policy_decl import NO_REVOCATION, CertRevTrustPolicy

from reports.packages.signing.certificates import Use, has_issued, key_of, may_issue, name_of, unfit
from reports.packages.signing.revocation import SKEW, Answer, ValidationData, ask_issuer, is_revocable, look_up

_LONGEST_CHAIN = 10


@dataclass(frozen=True)
class Trust:
    """The certificates that the user names. `chain` only helps to link others, and is not trusted itself."""

    signers: Sequence[x509.Certificate] = ()
    authorities: Sequence[x509.Certificate] = ()
    timestamp_authorities: Sequence[x509.Certificate] = ()
    any_use: Sequence[x509.Certificate] = ()
    chain: Sequence[x509.Certificate] = ()

    def pinned(self, use: Use) -> list[x509.Certificate]:
        """The certificates that are trusted directly for this use, self-signed authorities among them."""
        own = self.signers if use == "documents" else self.timestamp_authorities
        return [*own, *self.any_use, *(one for one in self.authorities if one.self_issued)]

    def issuers(self, use: Use) -> list[x509.Certificate]:
        """The certificates that make those they have issued trusted for this use."""
        named = [*self.authorities, *self.any_use, *(self.timestamp_authorities if use == "timestamps" else ())]
        return list(filter(may_issue, named))


@dataclass
class Verdict:
    """Why a certificate is not trusted, if it is not, and `remarks` on it. Each follows "The certificate of …"."""

    distrust: str | None = None
    remarks: list[str] = field(default_factory=list)


class Judge:
    """Judges the certificates of one package. `gathered` collects the validation data that its verdicts rest on.

    `signers` are the certificates that signed the package: their keys vouch for no other certificate, and for no time.
    The issuers are asked about revocation only if there is a `network`.
    """

    def __init__(
        self, trust: Trust, signers: Iterable[x509.Certificate], stored: ValidationData, network: FetcherBackend | None
    ) -> None:
        self.trust, self.gathered = trust, ValidationData()
        self.now = datetime.datetime.now(datetime.UTC)
        self._stored, self._network = stored, network
        self._signing_keys = set(map(key_of, signers))
        self._known = [*trust.pinned("documents"), *trust.issuers("timestamps"), *trust.chain, *stored.certificates]
        self._asked: dict[bytes, Answer] = {}

    def learn(self, certificates: Iterable[x509.Certificate]) -> None:
        """Takes these as possible links of a chain."""
        self._known += certificates

    async def verdict(self, certificate: x509.Certificate, use: Use, moment: datetime.datetime) -> Verdict:
        """The verdict on a certificate whose signature is known to have existed at `moment`."""
        if reason := unfit(certificate, moment, use):
            return Verdict(reason)
        if use == "timestamps" and key_of(certificate) in self._signing_keys:
            return Verdict("belongs to a signer of this package")
        if certificate.sha256 in {one.sha256 for one in self.trust.pinned(use)}:
            chain = [certificate]
        elif isinstance(found := await self._chain(certificate, use, moment), str):
            return Verdict(f"is not trusted: {found}")
        else:
            chain = found
        while len(chain) < _LONGEST_CHAIN and (issuer := await self._issuer(chain[-1])):
            chain.append(issuer)
        self.gathered.certificates += chain
        return await self._revocation(chain, moment)

    async def _chain(
        self, certificate: x509.Certificate, use: Use, moment: datetime.datetime
    ) -> list[x509.Certificate] | str:
        """The certificates from this one up to a trusted authority, or why there are none."""
        issuers = self.trust.issuers(use)
        if not issuers and not self.trust.pinned(use):
            if use == "timestamps":
                return "name it, or its issuer's, with --timestamp-authority"
            return "name it with --signer, or its issuer's with --authority, or either with --trust"
        barred = self._signing_keys | set(map(key_of, self.trust.signers))
        context = ValidationContext(
            [
                CertTrustAnchor(one, TrustQualifiers(max_path_length=one.max_path_length))
                for one in issuers
                if key_of(one) not in barred and one.sha256 != certificate.sha256
            ],
            other_certs=[one for one in self._known if key_of(one) not in barred],
            moment=moment,
            time_tolerance=SKEW,
            revinfo_policy=CertRevTrustPolicy(NO_REVOCATION),
            allow_fetching=self._network is not None,
            fetchers=self._network.get_fetchers() if self._network else None,
        )
        try:
            path = await CertificateValidator(certificate, validation_context=context).async_validate_path()
        except ExpiredError:
            return "a certificate of its chain has expired"
        except (PathBuildingError, InvalidCertificateError):
            chain = []
        except ValidationError as error:
            return f"its chain does not hold ({error.failure_msg})"
        else:
            chain = list(path.iter_certs(include_root=True))[::-1]
        if len(chain) > 1 and barred.isdisjoint(map(key_of, chain[1:])):
            return chain
        issuer = next((one for one in (*chain[1:], *self._known) if has_issued(one, certificate)), None)
        if issuer and key_of(issuer) in barred and not certificate.self_issued:
            return f"it was issued by {name_of(issuer.subject)}, who is a signer and so vouches for nobody else"
        return "it is not one that you named, nor issued by an authority that you named"

    async def _issuer(self, certificate: x509.Certificate) -> x509.Certificate | None:
        """The certificate whose key signed this one. It need not be trusted."""
        if certificate.self_issued:
            return None
        if found := next((one for one in self._known if has_issued(one, certificate)), None):
            return found
        if self._network:
            with suppress(Exception):  # a server can answer anything
                async with aclosing(self._network.get_fetchers().cert_fetcher.fetch_cert_issuers(certificate)) as sent:
                    async for one in sent:
                        if has_issued(one, certificate):
                            return one
        return None

    async def _revocation(self, chain: Sequence[x509.Certificate], moment: datetime.datetime) -> Verdict:
        verdict = Verdict()
        for certificate, issuer in pairwise([*chain, None]):
            if certificate is None or certificate.self_issued:
                continue
            which = "" if certificate is chain[0] else f"rests on that of {name_of(certificate.subject)}, which "
            stored = await look_up(certificate, issuer, self._stored, moment) if issuer else Answer()
            asked = await self._ask(certificate, issuer) if issuer else Answer()
            if revoked := min(filter(None, (stored.revoked, asked.revoked)), default=None):
                when = f"{which}was revoked on {revoked:%Y-%m-%d}"
                if revoked <= moment or moment == self.now:
                    return Verdict(when)
                verdict.remarks.append(f"{when}, after a trusted timestamp")
            elif not is_revocable(certificate):
                continue
            elif certificate.not_valid_after < self.now:
                if not stored.known:
                    verdict.remarks.append(f"{which}has expired, and no validation data say if it had been revoked")
            elif self._network and not asked.known:
                cause = "gave no valid answer" if issuer else "is unknown. Give the issuer's certificate with --cert"
                return Verdict(f"{which}may have been revoked: its issuer {cause}")
        return verdict

    async def _ask(self, certificate: x509.Certificate, issuer: x509.Certificate) -> Answer:
        if self._network and certificate.sha256 not in self._asked:
            self._asked[certificate.sha256] = await ask_issuer(certificate, issuer, self._network, self.gathered)
        return self._asked.get(certificate.sha256, Answer())
