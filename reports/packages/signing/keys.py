"""Signing keys, from PKCS#12 and PEM files and from PKCS#11 tokens."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from asn1crypto import keys, x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.serialization import Encoding, pkcs12
from pyhanko.sign.signers import Signer, SimpleSigner
from pyhanko_certvalidator.registry import SimpleCertificateStore

from clauses.errors import InputError, quoted
from reports.packages.signing.certificates import certificates_in, comparable, read_key_file

Secret = Callable[[], str]
"""Gives the passphrase or the PIN. It is called only if one is needed."""


def file_signer(path: Path, certificates: Sequence[x509.Certificate], passphrase: Secret) -> Signer:
    """A signer for the key in a PKCS#12 or PEM file.

    The key's own certificate is in its file or among `certificates`. The others are its chain.
    """
    content = read_key_file(path)
    is_pem = b"-----BEGIN" in content
    if not (b"PRIVATE KEY-----" in content if is_pem else _is_pkcs12(content)):
        raise InputError("it is not a private key in PKCS#12 (.p12, .pfx) or PEM form.", file=str(path))
    load = _from_pem if is_pem else _from_pkcs12
    loaded = _tried(load, content, None) or _tried(load, content, passphrase().encode(errors="surrogateescape"))
    if loaded is None:
        raise InputError("the passphrase is wrong, or the key is damaged.", file=str(path))
    key, held = loaded
    if key is None:
        raise InputError("it holds no private key.", file=str(path))
    public = key.public_key().public_bytes(Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo)
    wanted, known = keys.PublicKeyInfo.load(public).sha256, [*certificates, *comparable(held)]
    own = next((certificate for certificate in known if certificate.public_key.sha256 == wanted), None)
    if own is None:
        raise InputError("there is no certificate for this key. Give it with --cert.", file=str(path))
    private = key.private_bytes(Encoding.DER, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    return SimpleSigner(own, keys.PrivateKeyInfo.load(private), SimpleCertificateStore.from_certs(known))


def _is_pkcs12(content: bytes) -> bool:
    """Whether the data starts as PKCS#12 does: with a sequence whose first item is the version, 3."""
    return content.startswith(b"\x30") and b"\x02\x01\x03\x30" in content[:10]


def _tried(load: Callable[[bytes, bytes | None], Any], content: bytes, passphrase: bytes | None) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):  # of the loose encodings that some key stores export
            return load(content, passphrase)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        return None


def _from_pem(content: bytes, passphrase: bytes | None) -> tuple[Any, list[x509.Certificate]]:
    return serialization.load_pem_private_key(content, passphrase), certificates_in(content)


def _from_pkcs12(content: bytes, passphrase: bytes | None) -> tuple[Any, list[x509.Certificate]]:
    key, own, others = pkcs12.load_key_and_certificates(content, passphrase)
    return key, [x509.Certificate.load(found.public_bytes(Encoding.DER)) for found in (own, *others) if found]


@contextmanager
def token_signer(
    module: Path, token: str | None, label: str | None, certificates: Sequence[x509.Certificate], pin: Secret
) -> Iterator[Signer]:
    """A context with a signer for a key on a PKCS#11 token, which the key never leaves.

    `token` and the key's `label` are needed only where there are several.
    """
    try:
        import pkcs11
        from pkcs11 import Attribute, ObjectClass
        from pyhanko.sign.pkcs11 import PKCS11Signer
    except ImportError:
        raise InputError("A token needs one more package: pip install python-pkcs11") from None
    try:
        tokens = pkcs11.lib(str(module)).get_tokens(token_flags=pkcs11.TokenFlag.TOKEN_INITIALIZED)
        with _chosen(list(tokens), token, "token", "--token").open(user_pin=(secret := pin())) as session:
            key = _chosen(
                list(session.get_objects({Attribute.CLASS: ObjectClass.PRIVATE_KEY})), label, "key", "--label"
            )
            link = {Attribute.ID: key.id} if key.id else {Attribute.LABEL: key.label}
            held = list(session.get_objects({Attribute.CLASS: ObjectClass.CERTIFICATE, **link}))
            known = [*comparable([x509.Certificate.load(found[Attribute.VALUE]) for found in held]), *certificates]
            if not known:
                raise InputError("the token has no certificate for this key. Give it with --cert.")
            if not held:  # a bundle is in no order, and the signer's certificate is the one that issued no other
                issuers = {one.issuer.hashable for one in known if not one.self_issued}
                known.sort(key=lambda one: one.subject.hashable in issuers)
            asks_again = False  # for the PIN at each signature, as qualified cards do
            with suppress(pkcs11.AttributeTypeInvalid):
                asks_again = key[Attribute.ALWAYS_AUTHENTICATE]
            yield PKCS11Signer(
                session,
                signing_cert=known[0],
                ca_chain=known[1:],
                key_label=key.label or None,
                key_id=key.id or None,
                use_raw_mechanism=key.key_type == pkcs11.KeyType.EC,
                base_sign_kwargs={"pin": secret} if asks_again else None,
            )
    except (pkcs11.PinIncorrect, pkcs11.PinLenRange, pkcs11.PinInvalid):
        raise InputError("The token's PIN is wrong. A token locks after a few wrong tries.") from None
    except pkcs11.PKCS11Error as error:
        raise InputError(f"the token cannot be used: {str(error) or type(error).__name__}.", file=str(module)) from None


def _chosen(items: Sequence[Any], label: str | None, what: str, option: str) -> Any:
    found = [item for item in items if label in (None, item.label)]
    if len(found) != 1:
        labels = ", ".join(quoted(item.label) for item in items)
        raise InputError(f"Choose one {what} with {option}: {labels}." if items else f"There is no {what}.")
    return found[0]
