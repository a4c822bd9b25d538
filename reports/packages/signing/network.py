"""The only connections that signing makes: to timestamp servers, and to the issuers of certificates."""

from __future__ import annotations

import os
import ssl
from typing import Any

import aiohttp
import certifi
from pyhanko.sign.timestamps import HTTPTimeStamper, TimeStamper

from clauses.errors import InputError, quoted

TIMEOUT_SECONDS = 20


def session() -> aiohttp.ClientSession:
    """An HTTP session that obeys the proxy variables, SSL_CERT_FILE and SSL_CERT_DIR. It needs a running event loop."""
    file, folder = os.environ.get("SSL_CERT_FILE") or None, os.environ.get("SSL_CERT_DIR") or None
    try:
        context = ssl.create_default_context(cafile=file, capath=folder)
    except OSError:
        raise InputError("SSL_CERT_FILE names it, but it is not a file of certificates.", file=file) from None
    if not (file or folder):
        context.load_verify_locations(certifi.where())  # some builds of Python find none of the system's
    return aiohttp.ClientSession(connector=aiohttp.TCPConnector(ssl=context), trust_env=True)


class TimestampServer(TimeStamper):
    """An RFC 3161 server. Any failure is an `InputError`."""

    def __init__(self, address: str) -> None:
        if not address.lower().startswith(("http://", "https://")):
            raise InputError(f"{quoted(address)} does not start with http:// or https://.", "timestamp")
        super().__init__()
        self._address = address

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        async with session() as http:
            client = HTTPTimeStamper(self._address, timeout=TIMEOUT_SECONDS, session=http)
            try:
                return await client.async_timestamp(message_digest, md_algorithm)
            except Exception as error:  # a server can answer anything
                advice = "Check its address, the network and any proxy."
                if isinstance(error.__cause__, aiohttp.ClientConnectorCertificateError):
                    advice = "Its HTTPS certificate is not trusted: name its issuer's with SSL_CERT_FILE."
                raise InputError(f"the server gave no timestamp. {advice}", "timestamp") from error
