"""Validation data and archive timestamps: ours, another tool's, and what may not come with them."""

import io
import re
import subprocess
from pathlib import Path

import pytest
import time_machine

from tests.programs import program
from tests.signing import DAY, NOW, clock, identity, signed_elsewhere, timestamp_server, timestamper, updated

# isort: split
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.validation.dss import DocumentSecurityStore
from pyhanko_certvalidator import ValidationContext

pytestmark = pytest.mark.slow


YEAR = 365 * DAY
BOTH = ("--require", "engineer,checker")


@pytest.fixture
def renew(coldcalc, issuer):
    """Renews package.pdf in place, with a timestamp server whose certificate lasts until `end`."""

    def run(end, *options):
        with timestamp_server(clock(issuer.authority, issuer.addresses("crl", "issuer"), end=end)) as address:
            return coldcalc("renew", "package.pdf", "-o", "package.pdf", "--timestamp", address, *options)

    return run


def package():
    return Path("package.pdf").read_bytes()


def test_a_package_that_was_renewed_in_time_verifies_offline_20_years_on(coldcalc, office, issuer, renew, signatures):
    root = issuer.authority.pem(Path("root.pem"))
    Path("package.pdf").write_bytes(office.read("unsigned.pdf"))
    with timestamp_server(clock(issuer.authority, issuer.addresses("crl"), end=NOW + 2 * YEAR)) as address:
        for role, kind in (("engineer", "crl"), ("checker", "ocsp")):
            key = issuer.issue(f"Test {role}", kind, end=NOW + YEAR).p12(Path("key.p12"))
            options = ("--role", role, "--key", key, "--cert", root, "--timestamp", address, "--long-term")
            assert coldcalc("sign", "package.pdf", "-o", "package.pdf", *options).status == 0
    stages = [package()]
    for year, end in ((1.5, 10), (9, 18), (17, 25)):
        with time_machine.travel(NOW + year * YEAR):
            outcome = renew(NOW + end * YEAR)
        assert f"Renew it before {NOW + end * YEAR:%Y-%m-%d}" in outcome.out, outcome.err
        stages.append(package())
    assert (
        subprocess.run([program("pdfsig"), "-nocert", "package.pdf"], capture_output=True).stdout.count(b"is Valid")
        >= 2
    )

    issuer.requests.clear()
    with time_machine.travel(NOW + 20 * YEAR):
        answer = coldcalc("verify", "package.pdf", "--trust", root, *BOTH, "--json")
        assert (answer.status, issuer.requests) == (0, [])
        assert [stamp["trusted"] for stamp in answer.json["archive_timestamps"]] == [True] * 3
        assert all(one["timestamp"].startswith(str(NOW.year)) for one in answer.json["signatures"])
        assert "no validation data" not in str(answer.json["notes"])
        for lapsed in (stages[0], stages[2]):
            assert signatures(lapsed, "--trust", root)["failed"] == {"trusted"}
        issuer.is_up = False
        Path("package.pdf").write_bytes(stages[2])
        assert "expired on" in renew(NOW + 30 * YEAR).err


def stamped_elsewhere(pdf, server, change=lambda writer: None):
    change(writer := IncrementalPdfFileWriter(io.BytesIO(pdf)))
    return signers.PdfTimeStamper(timestamper(server)).timestamp_pdf(writer, "sha256").getvalue()


def test_a_timestamp_that_came_too_late_saves_nothing(office, issuer, signatures):
    first = timestamper(clock(issuer.authority, end=NOW + 2 * YEAR))
    pdf = signed_elsewhere(office.read("unsigned.pdf"), issuer.issue("Test engineer"), timestamper=first)
    for year, failed in ((1, set()), (3, {"trusted"})):
        with time_machine.travel(NOW + year * YEAR):
            renewed = stamped_elsewhere(pdf, clock(issuer.authority, end=NOW + 9 * YEAR))
        with time_machine.travel(NOW + 5 * YEAR):
            assert signatures(renewed, "--trust", issuer.authority)["failed"] == failed


def test_stored_validation_data_show_a_revocation_offline(office, issuer, renew, signatures):
    who = issuer.issue("Test engineer", "crl", "issuer")
    Path("package.pdf").write_bytes(signed_elsewhere(office.read("unsigned.pdf"), who))
    before = package()
    issuer.revoke(who, NOW - DAY)
    outcome = renew(NOW + YEAR)
    assert (outcome.status, "was revoked" in outcome.err, package()) == (1, True, before)
    crls = ValidationContext([], crls=[issuer.revocation_list(b"", NOW)[1]]).crls
    stored = updated(before, lambda writer: DocumentSecurityStore.supply_dss_in_writer(writer, None, crls=crls))
    assert "was revoked" in signatures(stored, "--trust", issuer.authority)["causes"]


def test_what_cannot_be_renewed_is_named(coldcalc, office, issuer, renew, signatures):
    pdf = signed_elsewhere(office.read("unsigned.pdf"), issuer.issue("Test engineer"))
    root, other = issuer.authority.pem(Path("root.pem")), office["authority.pem"]
    for content, options, cause in (
        (office.read("unsigned.pdf"), (), "not signed"),
        (pdf + b"junk", (), "4 bytes follow"),
        (pdf, (), "with --cert"),
        (pdf, ("--authority", other), "is not trusted"),
        (pdf, ("--cert", root, "--timestamp-authority", other), "timestamp server's certificate is not trusted"),
    ):
        Path("package.pdf").write_bytes(content)
        outcome = renew(NOW + YEAR, *options)
        assert (outcome.status, cause in outcome.err, package() == content) == (1, True, True), outcome.err
    assert coldcalc("renew", "package.pdf", "--cert", root, "-o", "data.pdf").status == 0
    assert len(DocumentSecurityStore.read_dss(PdfFileReader(io.BytesIO(Path("data.pdf").read_bytes()))).crls) == 1
    assert signatures(Path("data.pdf").read_bytes(), "--trust", root)["status"] == 0


def test_b_lta_from_another_tool_is_accepted(office, issuer, signatures):
    def context():
        return ValidationContext([issuer.authority.asn1()[0]], allow_fetching=True, revocation_mode="hard-fail")

    def stamper(years):
        return timestamper(clock(issuer.authority, issuer.addresses("crl"), end=NOW + years * YEAR))

    pdf = office.read("unsigned.pdf")
    for role, kind in (("engineer", "ocsp"), ("checker", "crl")):
        options = {"subfilter": fields.SigSeedSubFilter.PADES, "embed_validation_info": True, "use_pades_lta": True}
        metadata = signers.PdfSignatureMetadata(role, validation_context=context(), **options)
        signer = issuer.issue(f"Test {role}", kind).signer()
        pdf = signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), metadata, signer, stamper(2)).getvalue()
    reader = PdfFileReader(io.BytesIO(pdf))
    pdf = signers.PdfTimeStamper(stamper(30)).update_archival_timestamp_chain(reader, context()).getvalue()
    with time_machine.travel(NOW + 20 * YEAR):
        answer = signatures(pdf, "--trust", issuer.authority, *BOTH)
    assert (answer["causes"], "no validation data" in str(answer["notes"])) == ("", False)


def paint(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 500 600 100 re f")))


def retitle(writer):
    writer.document_meta.title = "Another job"


def add_field(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("spare"))


def add_box(writer):
    fields.append_signature_field(writer, fields.SigFieldSpec("cover", box=(0, 500, 600, 600)))


@pytest.mark.parametrize("change", [paint, retitle, add_field, add_box])
def test_no_other_change_passes_under_validation_data_or_a_timestamp(office, signatures, change):
    def with_data(writer):
        change(writer)
        DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=[office.authority.asn1()[0]])

    pdf = office.read("twice.pdf")
    for changed in (updated(pdf, with_data), stamped_elsewhere(pdf, clock(office.authority), change)):
        assert signatures(changed, "--trust", office.authority)["failed"] == {"intact"}


def test_nothing_may_follow_an_archive_timestamp_but_more_of_its_kind(office, signatures):
    stamped = stamped_elsewhere(office.read("twice.pdf"), clock(identity("Test stranger")))
    certificates = [office.authority.asn1()[0]]
    stored = updated(
        stamped, lambda writer: DocumentSecurityStore.supply_dss_in_writer(writer, None, certs=certificates)
    )
    for pdf in (stamped, stored):
        answer = signatures(pdf, "--trust", office.authority)
        assert (answer["status"], "is ignored" in answer["notes"][0]) == (0, True)
        again = pdf + b"junk\n" + pdf[pdf.rindex(b"startxref") :]
        orphan = updated(pdf, lambda writer: writer.add_object(generic.TextStringObject("hidden")))
        for changed in (again, orphan):
            assert not signatures(changed, "--trust", office.authority)["intact"]
    assert not signatures(re.sub(rb"\(Timestamp\)", b"(Timestomp)", stamped), "--trust", office.authority)["intact"]


def test_a_box_may_not_be_drawn_between_the_signatures(office, signatures):
    pdf = signed_elsewhere(updated(office.read("once.pdf"), add_box), identity("Test", office.authority), "checker")
    assert signatures(pdf, "--trust", office.authority)["failed"] == {"intact"}


def test_a_new_generation_of_an_object_in_use_is_a_change(office, signatures):
    pdf = office.read("once.pdf")
    page = PdfFileReader(io.BytesIO(pdf)).root["/Pages"]["/Kids"][0]
    number = page.raw_get("/Contents").idnum
    trailer = pdf[pdf.rindex(b"trailer") : pdf.rindex(b"startxref")]
    trailer = re.sub(rb"/Prev \d+", b"/Prev " + pdf.split()[-2], trailer)
    blank = b"%d 1 obj\n<</Length 0>>\nstream\n\nendstream\nendobj\n" % number
    table = b"xref\n0 1\n0000000000 65535 f \n%d 1\n%010d 00001 n \n" % (number, len(pdf))
    pdf += blank + table + trailer + b"startxref\n%d\n%%%%EOF\n" % (len(pdf) + len(blank))
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf), strict=False)
    checker = identity("Test checker", office.authority).signer()
    pdf = signers.sign_pdf(writer, signers.PdfSignatureMetadata("checker"), checker).getvalue()
    assert not signatures(pdf, "--trust", office.authority)["intact"]
