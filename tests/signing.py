"""Certificates, loopback servers and ways to tamper with a package, for the tests of signing."""

import datetime
import io
import json
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, partial
from http.server import BaseHTTPRequestHandler, HTTPServer

import reports.packages.signing  # noqa: F401  loads pyHanko without its deprecation warnings

# isort: split
import pikepdf
from asn1crypto import keys, tsp
from asn1crypto import x509 as asn1
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, rsa
from cryptography.hazmat.primitives.serialization import Encoding, PrivateFormat, pkcs12
from cryptography.x509 import ocsp
from cryptography.x509.oid import AuthorityInformationAccessOID
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports.formats.link_positions import saved
from reports.packages.contents.fingerprints import page_fingerprints
from reports.packages.contents.manifest import Attachment, to_json
from reports.packages.making.make import attach

PASSPHRASE = "cörrect horse"
NOW = datetime.datetime.now(datetime.UTC)
DAY = datetime.timedelta(days=1)
JOB = """
title = "Test columns"
[project]
date = 2026-03-02
[defaults]
code = "AISI S100-16 LRFD"
P_y = "252.45 kN"
P_L = "32.62 kN"
P_D = "79.07 kN"
P_G = "653.5 kN"
[[member]]
name = "C1"
demand = "60 kN"
"""


@dataclass
class Identity:
    key: object
    certificate: x509.Certificate

    def p12(self, path, passphrase=PASSPHRASE):
        lock = serialization.BestAvailableEncryption(passphrase.encode())
        path.write_bytes(pkcs12.serialize_key_and_certificates(b"key", self.key, self.certificate, None, lock))
        return path

    def pem(self, path):
        path.write_bytes(self.certificate.public_bytes(Encoding.PEM))
        return path

    def private(self, encoding, lock=None):
        return self.key.private_bytes(encoding, PrivateFormat.PKCS8, lock or serialization.NoEncryption())

    def asn1(self):
        der = self.certificate.public_bytes(Encoding.DER)
        return asn1.Certificate.load(der), keys.PrivateKeyInfo.load(self.private(Encoding.DER))

    def signer(self, chain=()):
        return signers.SimpleSigner(*self.asn1(), SimpleCertificateStore.from_certs(one.asn1()[0] for one in chain))


@cache
def rsa_key(number):
    """One of a few RSA keys, which are slow to make."""
    return rsa.generate_private_key(65537, 2048)


def identity(name, issuer=None, start=NOW - 100 * DAY, end=NOW + DAY, extensions=(), key=None, signs=True, issues=None):
    """Without an issuer, it is self-signed, and a certificate authority unless `issues` is false."""
    key, issues = key or ec.generate_private_key(ec.SECP256R1()), issuer is None if issues is None else issues
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    above = issuer.certificate.subject if issuer else subject
    builder = x509.CertificateBuilder(above, subject, key.public_key(), x509.random_serial_number(), start, end)
    uses = x509.KeyUsage(signs, signs, False, False, not signs, issues, issues, False, False)
    for extension in (x509.BasicConstraints(issues, None), uses, *extensions):
        critical = isinstance(extension, x509.BasicConstraints | x509.KeyUsage | x509.ExtendedKeyUsage)
        builder = builder.add_extension(extension, critical)
    return Identity(key, builder.sign(issuer.key if issuer else key, hashes.SHA256()))


@contextmanager
def server(answer, tls=None, paths=None):
    """Yields the address of a server on loopback. `answer` turns a request's body into a media type and a body.

    `tls` is an SSL context, and `paths` a list that gets what each request asks for.
    """

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            if paths is not None:
                paths.append(self.path)
            kind, body = answer(self.rfile.read(int(self.headers.get("Content-Length", 0))))
            self.send_response(200)
            self.send_header("Content-Type", kind)
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

        do_GET = do_POST

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as running:
        if tls:
            running.socket = tls.wrap_socket(running.socket, server_side=True)
        thread = threading.Thread(target=running.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"{'https' if tls else 'http'}://127.0.0.1:{running.server_port}/"
        finally:
            running.shutdown()
            thread.join()


class Issuer:
    """An authority whose servers give its revocation list, OCSP responses and its certificate, as of the clock.

    `revoked` has the time of each revocation by serial number, and `requests` the kind of each request.
    """

    def __init__(self, authority, servers):
        self.authority, self.revoked, self.requests, self.is_up = authority, {}, [], True
        answers = {"crl": self.revocation_list, "ocsp": self._response, "issuer": self._certificate}
        self._addresses = {
            kind: x509.UniformResourceIdentifier(servers.enter_context(server(partial(self._answer, kind, answer))))
            for kind, answer in answers.items()
        }

    def addresses(self, *kinds):
        """The extensions that name these of its servers."""
        methods = {"ocsp": AuthorityInformationAccessOID.OCSP, "issuer": AuthorityInformationAccessOID.CA_ISSUERS}
        access = [x509.AccessDescription(methods[kind], self._addresses[kind]) for kind in kinds if kind in methods]
        points = x509.CRLDistributionPoints([x509.DistributionPoint([self._addresses["crl"]], None, None, None)])
        return [*([points] if "crl" in kinds else []), *([x509.AuthorityInformationAccess(access)] if access else [])]

    def issue(self, name, *kinds, **options):
        return identity(name, self.authority, extensions=self.addresses(*kinds or ["crl"]), **options)

    def revoke(self, who, when):
        self.revoked[who.certificate.serial_number] = when

    def _answer(self, kind, answer, body):
        self.requests.append(kind)
        return answer(body, datetime.datetime.now(datetime.UTC)) if self.is_up else ("text/plain", b"closed")

    def revocation_list(self, body, now):
        entries = [x509.RevokedCertificateBuilder(*entry).build() for entry in self.revoked.items()]
        name = self.authority.certificate.subject
        builder = x509.CertificateRevocationListBuilder(name, now, now + DAY, revoked_certificates=entries)
        return "application/pkix-crl", builder.sign(self.authority.key, hashes.SHA256()).public_bytes(Encoding.DER)

    def _response(self, body, now):
        asked = ocsp.load_der_ocsp_request(body)
        when = self.revoked.get(asked.serial_number)
        status = ocsp.OCSPCertStatus.REVOKED if when else ocsp.OCSPCertStatus.GOOD
        which = asked.issuer_name_hash, asked.issuer_key_hash, asked.serial_number, asked.hash_algorithm
        builder = ocsp.OCSPResponseBuilder().add_response_by_hash(*which, status, now, now + DAY, when, None)
        uses = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.OCSP_SIGNING]), x509.OCSPNoCheck()
        delegate = identity("Test responder", self.authority, now - DAY, now + DAY, uses)
        builder = builder.responder_id(ocsp.OCSPResponderEncoding.NAME, delegate.certificate)
        builder = builder.certificates([delegate.certificate])
        return "application/ocsp-response", builder.sign(delegate.key, hashes.SHA256()).public_bytes(Encoding.DER)

    def _certificate(self, body, now):
        return "application/pkix-cert", self.authority.certificate.public_bytes(Encoding.DER)


def clock(issuer, extensions=(), **options):
    """The identity of a timestamp server."""
    use = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    return identity("Test clock", issuer, extensions=[use, *extensions], **{"key": rsa_key(0)} | options)


def timestamper(who, when=None):
    return DummyTimeStamper(*who.asn1(), fixed_dt=when)


def timestamp_server(who, **options):
    stamper = timestamper(who)

    def answer(body):
        return "application/timestamp-reply", stamper.request_tsa_response(tsp.TimeStampReq.load(body)).dump()

    return server(answer, **options)


def signed_elsewhere(pdf, who, field="engineer", chain=(), **options):
    """Signed with pyHanko itself, which checks nothing first."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.sign_pdf(writer, signers.PdfSignatureMetadata(field), who.signer(chain), **options).getvalue()


def updated(pdf, change):
    """With an appended update, which `change` makes on pyHanko's writer."""
    writer, file = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    change(writer)
    writer.write(file)
    return file.getvalue()


def attachments(pdf):
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        return {name: entry.get_file().read_bytes() for name, entry in opened.attachments.items()}


@dataclass
class Parts:
    pdf: pikepdf.Pdf
    files: dict
    manifest: dict
    results: dict


def forged(pdf, change):
    """An unsigned package after `change(parts)`, with every digest in its manifest made right again."""
    files = attachments(pdf)
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        parts = Parts(opened, files, json.loads(files["manifest.json"]), json.loads(files["results.json"]))
        change(parts)
        files["results.json"] = to_json(parts.results)
        for entry in (parts.manifest["results"], *parts.manifest["files"].values()):
            entry |= vars(Attachment.of(entry["name"], files[entry["name"]]))
        files["manifest.json"] = to_json(parts.manifest | {"pages": page_fingerprints(opened)})
        attach(opened, files, NOW.date())
        return saved(opened)


def reattached(pdf, **contents):
    """An unsigned package with other attachments, and the manifest that it had. A keyword's "_" stands for "."."""
    files = attachments(pdf) | {name.replace("_", "."): content for name, content in contents.items()}
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        attach(opened, {name: content for name, content in files.items() if content is not None}, NOW.date())
        return saved(opened)
