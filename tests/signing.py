"""Certificates, loopback servers and ways to tamper with a package, for the tests of signing."""

import datetime
import io
import json
import threading
from contextlib import contextmanager
from dataclasses import dataclass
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
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from pyhanko.sign.timestamps import DummyTimeStamper
from pyhanko_certvalidator.registry import SimpleCertificateStore

from reports.formats.link_positions import saved
from reports.packages.fingerprints import page_fingerprints
from reports.packages.make import attach
from reports.packages.manifest import Attachment, to_json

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

    def p12(self, path):
        lock = serialization.BestAvailableEncryption(PASSPHRASE.encode())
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

    def signer(self):
        return signers.SimpleSigner(*self.asn1(), SimpleCertificateStore())


def identity(name, issuer=None, start=NOW - 100 * DAY, end=NOW + DAY, extensions=(), use_rsa=False, signs=True):
    """Without an issuer, it is a certificate authority."""
    key = rsa.generate_private_key(65537, 2048) if use_rsa else ec.generate_private_key(ec.SECP256R1())
    subject, authority = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)]), issuer is None
    builder = x509.CertificateBuilder(
        subject if authority else issuer.certificate.subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        start,
        end,
    )
    uses = x509.KeyUsage(signs, False, False, False, not signs, authority, authority, False, False)
    for extension in (x509.BasicConstraints(authority, None), uses, *extensions):
        builder = builder.add_extension(extension, critical=not isinstance(extension, x509.CRLDistributionPoints))
    return Identity(key, builder.sign(key if authority else issuer.key, hashes.SHA256()))


@contextmanager
def server(answer):
    """Yields the address of a server on loopback. `answer` turns a request's body into a media type and a body."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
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
        thread = threading.Thread(target=running.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{running.server_port}/"
        finally:
            running.shutdown()
            thread.join()


def timestamper(issuer, when=None):
    use = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    return DummyTimeStamper(*identity("Test clock", issuer, extensions=[use], use_rsa=True).asn1(), fixed_dt=when)


def timestamp_server(issuer):
    clock = timestamper(issuer)
    return server(
        lambda body: ("application/timestamp-reply", clock.request_tsa_response(tsp.TimeStampReq.load(body)).dump())
    )


def signed_elsewhere(pdf, who, field="engineer", **options):
    """Signed with pyHanko itself, which checks nothing first."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    return signers.sign_pdf(writer, signers.PdfSignatureMetadata(field), who.signer(), **options).getvalue()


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
