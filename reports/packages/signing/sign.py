"""Adds a visible PAdES signature to a package."""

from __future__ import annotations

import datetime
import io
from typing import Any

from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.generic import pdf_name
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, Margins, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import SigSeedSubFilter, enumerate_sig_fields
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, Signer
from pyhanko.stamp import StaticStampStyle

from clauses.errors import InputError, quoted
from reports.content.common.document import Picture
from reports.content.common.style import Style
from reports.packages.making import stamps
from reports.packages.signing.certificates import is_trial, name_of, unfit
from reports.packages.signing.network import TimestampServer
from reports.packages.signing.revisions import box_size, read_revisions
from reports.packages.signing.validate import inspect


class _Stamp(PdfContent):
    """The page of another PDF."""

    def __init__(self, pdf: bytes, size: stamps.Size) -> None:
        super().__init__(box=BoxConstraints(width=size[0], height=size[1]))
        self._pdf = pdf

    def render(self) -> bytes:
        assert self.writer is not None
        self.resources.xobject[pdf_name("/Stamp")] = self.writer.import_page_as_xobject(
            PdfFileReader(io.BytesIO(self._pdf))
        )
        return b"/Stamp Do"


def add_signature(
    pdf: bytes, role: str, signer: Signer, style: Style, seal: Picture | None = None, timestamp: str | None = None
) -> bytes:
    """The PDF with one more revision. `timestamp` is the address of an RFC 3161 server."""
    certificate, now = signer.signing_cert, datetime.datetime.now(datetime.UTC)
    assert certificate is not None
    name = name_of(certificate.subject)
    if reason := unfit(certificate, now):
        raise InputError(f"The certificate of {name} {reason}.")
    server = None if timestamp is None else TimestampServer(timestamp)
    try:
        writer = IncrementalPdfFileWriter.from_reader(read_revisions(pdf))
        size = box_size(_empty_field(writer, role))
        middle = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID, Margins.uniform(0))
        stamp = _Stamp(stamps.signed(size, style, name, now, is_trial(certificate), seal), size)
        result = PdfSigner(
            PdfSignatureMetadata(role, name=name, reason=f"Signed as {role}", subfilter=SigSeedSubFilter.PADES),
            signer,
            timestamper=server,
            stamp_style=StaticStampStyle(
                border_width=0, background=stamp, background_layout=middle, background_opacity=1
            ),
        ).sign_pdf(writer, existing_fields_only=True)
    except InputError:
        raise
    except Exception as error:  # a key or a token can fail in any way
        raise InputError(f"The signature cannot be made: {quoted(str(error) or type(error).__name__, 200)}.") from error
    signed = bytes(result.getvalue())
    if problems := inspect(signed).broken:
        raise InputError(f"The new signature does not hold. Is the certificate this key's? {problems[0]}")
    return signed


def _empty_field(writer: IncrementalPdfFileWriter, role: str) -> Any:
    for _, _, field in enumerate_sig_fields(writer, filled_status=False, with_name=role):
        return field.get_object()
    raise InputError(f"The package has no empty box for the {role}'s signature.")
