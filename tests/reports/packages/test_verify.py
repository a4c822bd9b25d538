"""coldcalc verify: is the file intact, who signed it, and are they trusted?"""

import pytest
import typst
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.signing import signed_elsewhere, updated

# isort: split
from pyhanko.pdf_utils import generic
from pyhanko.sign.fields import SigFieldSpec

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("each_file_recomputed_once")]


def test_both_signatures_verify(verify, office, coldcalc):
    answer = verify(office.read("twice.pdf"), "--require", "engineer,checker")
    assert (answer["status"], answer["failed"], answer["notes"]) == (0, set(), [])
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
def test_a_file_changed_after_signing_is_not_intact(signatures, office, tamper, cause):
    answer = signatures(tamper(office.read("twice.pdf")))
    assert (answer["status"], answer["intact"]) == (1, False)
    assert cause in answer["causes"]


@settings(max_examples=7)
@given(st.data())
def test_no_changed_byte_passes(signatures, office, data):
    pdf = office.read("once.pdf")
    in_the_report, near_the_end = (0, len(office.read("unsigned.pdf")) - 1), (len(pdf) - 400, len(pdf) - 1)
    for at in (data.draw(st.integers(*span)) for span in (in_the_report, near_the_end)):
        assert not signatures(pdf[:at] + bytes([pdf[at] ^ 1]) + pdf[at + 1 :])["intact"]


@pytest.mark.parametrize("tamper", [painted_over, swapped_attachment])
def test_a_change_between_the_signatures_is_not_hidden_by_the_second(verify, office, tamper):
    answer = verify(signed_elsewhere(tamper(office.read("once.pdf")), office.engineer, "checker"))
    assert [signature["intact"] for signature in answer["signatures"]] == [False, True]
    assert "same certificate" in answer["notes"][0]


def test_a_third_signature_may_not_be_drawn_over_a_page(verify, office):
    cover = SigFieldSpec("third", box=(0, 500, 600, 600))
    answer = verify(signed_elsewhere(office.read("twice.pdf"), office.engineer, "third", new_field_spec=cover))
    assert answer["failed"] == {"intact", "recomputes"}


def test_require_catches_a_file_cut_back_to_one_signature(verify, office):
    cut = office.read("twice.pdf")[: len(office.read("once.pdf"))]
    assert verify(cut)["status"] == 0
    answer = verify(cut, "--require", "engineer,checker")
    assert (answer["failed"], answer["causes"]) == ({"signed"}, "The checker's signature is required, and is missing.")


def test_an_unsigned_package_only_recomputes(verify, office):
    answer = verify(office.read("unsigned.pdf"))
    assert answer["failed"] == {"intact", "signed", "trusted"}
    assert "not signed" in answer["causes"]


def test_a_pdf_that_is_not_ours(verify, office):
    answer = verify(signed_elsewhere(typst.compile(b"Hello", ignore_system_fonts=True), office.engineer))
    assert answer["failed"] == {"recomputes"}
    assert "not a coldcalc package" in answer["causes"]


def test_a_wrong_call_is_status_2(coldcalc, office):
    assert coldcalc("verify", "none.pdf").status == 2
    assert "not a certificate" in coldcalc("verify", office["once.pdf"], "--trust", office["job.toml"]).err
    assert "not one of" in coldcalc("verify", office["once.pdf"], "--require", "engineer,owner").err
