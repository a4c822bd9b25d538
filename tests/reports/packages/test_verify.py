"""coldcalc verify: is the file intact, who signed it, and are they trusted?"""

from pathlib import Path

import pytest
import typst
from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.serialization import Encoding
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.signing import DAY, NOW, identity, server, signed_elsewhere, timestamper, updated

# isort: split
from pyhanko.pdf_utils import generic
from pyhanko.sign.fields import SigFieldSpec


def answers(answer):
    return {question for question in ("intact", "signed", "trusted", "recomputes") if not answer[question]}


def test_both_signatures_verify(verify, office, coldcalc):
    answer = verify(office.read("twice.pdf"), "--require", "engineer,checker")
    assert (answer["status"], answers(answer), answer["notes"]) == (0, set(), [])
    signers = [(signature["role"], signature["name"]) for signature in answer["signatures"]]
    assert signers == [("engineer", "Test engineer Łã"), ("checker", "Test checker")]
    shown = coldcalc("verify", office["twice.pdf"], "--trust", office["authority.pem"]).out
    assert all(f"{question}: yes" in shown for question in ("Intact", "Signed", "Trusted", "Recomputes"))


def changed_byte(pdf):
    return pdf.replace(b"Test columns", b"Best columns", 1)


def painted_over(pdf):
    paint = generic.StreamObject(stream_data=b"1 g 0 500 600 100 re f")
    return updated(pdf, lambda writer: writer.add_stream_to_page(0, writer.add_object(paint)))


def swapped_attachment(pdf):
    def swap(writer):
        entry = writer.root["/AF"][0].get_object()["/EF"]
        entry["/F"] = entry["/UF"] = writer.add_object(generic.StreamObject(stream_data=b'title = "Another job"'))
        writer.update_container(entry)

    return updated(pdf, swap)


def checker_erased(pdf):
    def erase(writer):
        field = writer.root["/AcroForm"]["/Fields"][1].get_object()
        del field["/V"]
        writer.update_container(field)

    return updated(pdf, erase)


def checker_restamped(pdf):
    def restamp(writer):
        first, second = (field.get_object() for field in writer.root["/AcroForm"]["/Fields"])
        second["/AP"] = generic.DictionaryObject({generic.pdf_name("/N"): first["/AP"].raw_get("/N")})
        writer.update_container(second)

    return updated(pdf, restamp)


@pytest.mark.parametrize(
    ("tamper", "cause"),
    [
        (changed_byte, "bytes that Test engineer Łã (engineer) signed were changed"),
        (lambda pdf: b"0000000010>".join(pdf.rsplit(b"0000000000>", 1)), "unused bytes"),
        (painted_over, "changed, in an appended update"),
        (swapped_attachment, 'attachment "job.toml" is not the one'),
        (checker_erased, "changed, in an appended update"),
        (checker_restamped, "changed, in an appended update"),
        (lambda pdf: pdf + b"junk", "4 bytes follow"),
        (lambda pdf: pdf + b"\n", "1 bytes follow"),
        (lambda pdf: pdf + b"junk\n%%EOF\n", ""),
        (lambda pdf: pdf[:-200], "cut off"),
        (lambda pdf: pdf[:9000], "cut off"),
        (lambda pdf: b"", "not a PDF"),
    ],
)
def test_a_file_changed_after_signing_is_not_intact(verify, office, tamper, cause):
    answer = verify(tamper(office.read("twice.pdf")))
    assert (answer["status"], answer["intact"]) == (1, False)
    assert cause in answer["causes"]


@settings(max_examples=7)
@given(st.data())
def test_no_changed_byte_passes(verify, office, data):
    pdf = office.read("once.pdf")
    in_the_report, near_the_end = (0, len(office.read("unsigned.pdf")) - 1), (len(pdf) - 400, len(pdf) - 1)
    for at in (data.draw(st.integers(*span)) for span in (in_the_report, near_the_end)):
        assert not verify(pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :])["intact"]


@pytest.mark.parametrize("tamper", [painted_over, swapped_attachment])
def test_a_change_between_the_signatures_is_not_hidden_by_the_second(verify, office, tamper):
    answer = verify(signed_elsewhere(tamper(office.read("once.pdf")), office.engineer, "checker"))
    assert [signature["intact"] for signature in answer["signatures"]] == [False, True]
    assert "same certificate" in answer["notes"][0]


def test_a_third_signature_may_not_be_drawn_over_a_page(verify, office):
    cover = SigFieldSpec("third", box=(0, 500, 600, 600))
    answer = verify(signed_elsewhere(office.read("twice.pdf"), office.engineer, "third", new_field_spec=cover))
    assert answers(answer) == {"intact"}


def test_require_catches_a_file_cut_back_to_one_signature(verify, office):
    cut = office.read("twice.pdf")[: len(office.read("once.pdf"))]
    assert verify(cut)["status"] == 0
    answer = verify(cut, "--require", "engineer,checker")
    assert (answers(answer), answer["causes"]) == ({"signed"}, "The checker's signature is required, and is missing.")


def test_an_unsigned_package_only_recomputes(verify, office):
    answer = verify(office.read("unsigned.pdf"))
    assert answers(answer) == {"intact", "signed", "trusted"}
    assert "not signed" in answer["causes"]


def test_a_pdf_that_is_not_ours(verify, office):
    answer = verify(signed_elsewhere(typst.compile(b"Hello", ignore_system_fonts=True), office.engineer))
    assert answers(answer) == {"recomputes"}
    assert "not a coldcalc package" in answer["causes"]


def test_only_what_trust_names_is_trusted(verify, office, coldcalc):
    lookalike = identity("Test engineer", identity("Test authority"))
    assert answers(verify(signed_elsewhere(office.read("once.pdf"), lookalike, "checker"))) == {"trusted"}
    outcome = coldcalc("verify", office["once.pdf"])
    assert outcome.status == 1
    assert "--trust" in outcome.out
    assert coldcalc("verify", office["once.pdf"], "--trust", office.engineer.pem(Path("own.pem"))).status == 0


def test_an_expired_certificate_needs_a_trusted_timestamp_from_its_lifetime(verify, office):
    old = identity("Test engineer", office.authority, end=NOW - 10 * DAY)

    def stamped(clock):
        return verify(signed_elsewhere(office.read("unsigned.pdf"), old, timestamper=clock))

    then = NOW - 20 * DAY
    assert stamped(timestamper(office.authority, then))["status"] == 0
    for clock in (None, timestamper(office.authority), timestamper(identity("Test stranger"), then)):
        answer = stamped(clock)
        assert answers(answer) == {"trusted"}
        assert "expired on" in answer["causes"]


def test_an_expired_certificate_is_not_saved_by_naming_it(verify, office):
    old = identity("Test engineer", end=NOW - DAY)
    answer = verify(signed_elsewhere(office.read("unsigned.pdf"), old), "--trust", old.pem(Path("old.pem")))
    assert "expired on" in answer["causes"]


def test_revocation_is_asked_for_only_online(verify, office):
    asked, revoked = [], []

    def revocations(body):
        asked.append(body)
        entries = [x509.RevokedCertificateBuilder(serial, NOW - DAY).build() for serial in revoked]
        issuer = office.authority.certificate.subject
        builder = x509.CertificateRevocationListBuilder(issuer, NOW - DAY, NOW + DAY, revoked_certificates=entries)
        return "application/pkix-crl", builder.sign(office.authority.key, hashes.SHA256()).public_bytes(Encoding.DER)

    with server(revocations) as address:
        point = x509.DistributionPoint([x509.UniformResourceIdentifier(address)], None, None, None)
        who = identity("Test engineer", office.authority, extensions=[x509.CRLDistributionPoints([point])])
        pdf = signed_elsewhere(office.read("unsigned.pdf"), who)
        assert (verify(pdf)["status"], asked) == (0, [])
        assert verify(pdf, "--online")["status"] == 0
        revoked.append(who.certificate.serial_number)
        assert "was revoked" in verify(pdf, "--online")["causes"]
    with server(lambda body: ("text/plain", b"closed")) as address:
        point = x509.DistributionPoint([x509.UniformResourceIdentifier(address)], None, None, None)
        who = identity("Test engineer", office.authority, extensions=[x509.CRLDistributionPoints([point])])
        assert answers(verify(signed_elsewhere(office.read("unsigned.pdf"), who), "--online")) == {"trusted"}


def test_a_wrong_call_is_status_2(coldcalc, office):
    assert coldcalc("verify", "none.pdf").status == 2
    assert "not a certificate" in coldcalc("verify", office["once.pdf"], "--trust", office["job.toml"]).err
    assert "not one of" in coldcalc("verify", office["once.pdf"], "--require", "engineer,owner").err
