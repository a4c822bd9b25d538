"""A key to try signing with. Nobody vouches for it, and its certificate says so."""

from __future__ import annotations

import datetime
import os
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from clauses.errors import InputError
from reports.files import write_all
from reports.packages.signing.certificates import TRIAL_ISSUER
from reports.packages.signing.keys import Secret

DAYS = 90
_SUFFIX = " (trial key)"
_LONGEST_NAME = 64 - len(_SUFFIX)
_USES = ("digital_signature", "content_commitment")
_OTHER_USES = ("key_encipherment", "data_encipherment", "key_agreement", "key_cert_sign", "crl_sign")


def write_trial_key(name: str, path: Path, passphrase: Secret) -> Path:
    """Writes the key as PKCS#12, for its owner's eyes only, and returns the path of its certificate."""
    if not 0 < len(name.strip().encode(errors="replace")) <= _LONGEST_NAME or not name.isprintable():
        raise InputError(f"must have 1 to {_LONGEST_NAME} printable characters; an accented one counts twice.", "name")
    if path.suffix.lower() not in (".p12", ".pfx"):
        raise InputError("the name of a key must end in .p12 or .pfx.", file=str(path))
    public = path.with_suffix(".pem")
    for target in (path, public):
        if os.path.lexists(target):
            raise InputError("it exists already, and a key is never replaced. Give another name.", file=str(target))
    secret = passphrase().encode(errors="surrogateescape")
    key = rsa.generate_private_key(65537, 3072)
    certificate = _certificate(name.strip() + _SUFFIX, key)
    lock = serialization.BestAvailableEncryption(secret) if secret else serialization.NoEncryption()
    bundle = pkcs12.serialize_key_and_certificates(b"trial key", key, certificate, None, lock)
    mask = os.umask(0o077)
    try:
        write_all({path: bundle, public: certificate.public_bytes(serialization.Encoding.PEM)})
    finally:
        os.umask(mask)
    return public


def _certificate(name: str, key: rsa.RSAPrivateKey) -> x509.Certificate:
    parts = ((x509.NameOID.ORGANIZATION_NAME, TRIAL_ISSUER), (x509.NameOID.COMMON_NAME, name))
    subject, now = x509.Name([x509.NameAttribute(*part) for part in parts]), datetime.datetime.now(datetime.UTC)
    uses = dict.fromkeys(_USES, True) | dict.fromkeys((*_OTHER_USES, "encipher_only", "decipher_only"), False)
    return (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - datetime.timedelta(hours=1))
        .not_valid_after(now + datetime.timedelta(days=DAYS))
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(x509.KeyUsage(**uses), critical=True)
        .sign(key, hashes.SHA256())
    )
