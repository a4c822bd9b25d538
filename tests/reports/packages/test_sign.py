"""coldcalc sign, and coldcalc trial-key"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding
from PIL import Image

from tests.programs import pdf_text, program, run
from tests.signing import DAY, JOB, NOW, PASSPHRASE, forged, identity, server, timestamp_server

SOFTHSM = ("/usr/lib/softhsm/libsofthsm2.so", "/usr/local/lib/softhsm/libsofthsm2.so")


@pytest.fixture
def sign(coldcalc, office):
    def command(*options, pdf=None, key=None):
        source = [] if "--pkcs11" in options else ["--key", key or office["engineer.p12"]]
        return coldcalc("sign", pdf or office["unsigned.pdf"], *source, "-o", "out.pdf", *options)

    return command


def written():
    return Path("out.pdf").read_bytes()


def test_poppler_accepts_both_signatures(office):
    report = subprocess.run([program("pdfsig"), "-nocert", office["twice.pdf"]], capture_output=True).stdout.decode()
    assert report.count("Signature is Valid") == report.count("ETSI.CAdES.detached") == 2
    assert re.findall("Field Name: (.*)", report) == ["engineer", "checker"]
    assert "- Total document signed" in report


def test_a_signature_takes_the_place_of_not_signed(office):
    once, twice = (pdf_text(office.read(name), "-l", "1") for name in ("once.pdf", "twice.pdf"))
    assert (once.count("not signed"), twice.count("not signed")) == (1, 0)
    assert "Test engineer Łã" in once
    assert "Test checker" in twice


def test_a_seal_and_a_name_outside_the_fonts(sign, office, verify):
    Image.new("RGB", (37, 37), "navy").save("seal.png")
    assert sign("--seal", "seal.png", key=identity("Test 李", office.authority).p12(Path("k.p12"))).status == 0
    assert "Test [U+674E]" in pdf_text(written())
    assert re.search(r"image +37 +37", run(program("pdfimages"), "-list", "out.pdf"))
    assert verify(written())["signatures"][0]["name"] == "Test 李"


def test_a_pem_key_with_its_certificate_apart_or_beside_it(sign, office, verify):
    key = office.engineer.private(Encoding.PEM, BestAvailableEncryption(PASSPHRASE.encode()))
    Path("key.pem").write_bytes(key)
    assert "no certificate for this key" in sign("--cert", office["authority.pem"], key="key.pem").err
    assert sign("--cert", office.engineer.pem(Path("own.pem")), key="key.pem").status == 0
    assert verify(written())["status"] == 0
    Path("both.pem").write_bytes(office.engineer.private(Encoding.PEM) + Path("own.pem").read_bytes())
    assert sign(key="both.pem").status == 0


def test_a_key_on_a_token(sign, office, verify, monkeypatch, tmp_path):
    pkcs11 = pytest.importorskip("pkcs11")
    from pkcs11.util.x509 import decode_x509_certificate

    tool = program("softhsm2-util")
    module = next(filter(os.path.exists, SOFTHSM), None) or pytest.skip("SoftHSM's library is not installed")
    Path("tokens").mkdir()
    Path("softhsm.conf").write_text(f"directories.tokendir = {tmp_path / 'tokens'}\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm.conf"))
    run(tool, "--init-token", "--free", "--label", "office", "--pin", "1234", "--so-pin", "123456")
    curve = identity("Test checker", office.authority)
    for label, who, id in (("rsa", office.engineer, "01"), ("ec", curve, "02")):
        Path("key.pem").write_bytes(who.private(Encoding.PEM))
        run(tool, "--import", "key.pem", "--token", "office", "--label", label, "--id", id, "--pin", "1234")
    with pkcs11.lib(module).get_token(token_label="office").open(rw=True, user_pin="1234") as session:
        stored = decode_x509_certificate(office.engineer.certificate.public_bytes(Encoding.DER))
        session.create_object(stored | {pkcs11.Attribute.ID: b"\x01", pkcs11.Attribute.TOKEN: True})

    assert "PIN is wrong" in sign("--pkcs11", module, "--label", "rsa").err
    monkeypatch.setenv("COLDCALC_PASSPHRASE", "1234")
    assert "Choose one key with --label" in sign("--pkcs11", module).err
    assert "cannot be used" in sign("--pkcs11", tmp_path / "none.so").err
    another = identity("Test other", office.authority).pem(Path("other.pem"))
    assert "does not hold" in sign("--pkcs11", module, "--label", "ec", "--cert", another).err
    assert sign("--pkcs11", module, "--token", "office", "--label", "rsa").status == 0
    second = ("--label", "ec", "--cert", curve.pem(Path("ec.pem")), "--role", "checker")
    assert sign("--pkcs11", module, *second, pdf="out.pdf").status == 0
    assert verify(written(), "--require", "engineer,checker")["status"] == 0


def test_a_timestamp(sign, office, verify):
    with timestamp_server(office.authority) as address:
        assert sign("--timestamp", address).status == 0
    answer = verify(written())
    assert answer["status"] == 0
    assert answer["signatures"][0]["timestamp"] >= f"{NOW:%Y-%m-%dT%H:%M}"


def test_a_trial_key_says_what_it_is_wherever_it_shows(sign, coldcalc):
    assert coldcalc("trial-key", "Test engineer").status == 0
    key = Path("trial.p12").read_bytes()
    assert sys.platform == "win32" or Path("trial.p12").stat().st_mode & 0o077 == 0
    assert sign(key="trial.p12").status == 0
    assert "Trial key" in pdf_text(written())
    outcome = coldcalc("verify", "out.pdf", "--trust", "trial.pem")
    assert outcome.status == 0
    assert "not proof of identity" in " ".join(outcome.out.split())
    assert coldcalc("trial-key", "Test checker").status == coldcalc("trial-key", "x" * 60, "-o", "k.p12").status == 2
    assert Path("trial.p12").read_bytes() == key


def test_a_failure_leaves_every_file_as_it_was(sign, office, monkeypatch, caplog):
    def disk_full(*arguments):
        raise OSError(28, "No space left on device")

    before = {"in.pdf": office.read("unsigned.pdf"), "out.pdf": b"earlier"}
    for name, content in before.items():
        Path(name).write_bytes(content)
    with server(lambda body: ("application/timestamp-reply", b"junk")) as address:
        outcomes = {"timestamp": sign("--timestamp", address, pdf="in.pdf")}
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", disk_full)
        outcomes["No space"] = sign(pdf="in.pdf")
    monkeypatch.setenv("COLDCALC_PASSPHRASE", "wrong horse")
    outcomes["passphrase is wrong"] = sign(pdf="in.pdf")
    monkeypatch.delenv("COLDCALC_PASSPHRASE")
    outcomes["Set COLDCALC_PASSPHRASE"] = sign(pdf="in.pdf")
    for cause, outcome in outcomes.items():
        assert outcome.status == 2
        assert cause in outcome.err
        assert "horse" not in outcome.out + outcome.err + caplog.text
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == before


def test_the_passphrase_comes_from_a_prompt(sign, monkeypatch):
    monkeypatch.delenv("COLDCALC_PASSPHRASE")
    monkeypatch.setattr("sys.stdin.isatty", lambda: True)
    monkeypatch.setattr("getpass.getpass", lambda prompt: PASSPHRASE)
    assert sign().status == 0


def test_a_failing_member_needs_the_flag(sign, make, verify):
    make(JOB.replace("60 kN", "90 kN"))
    refused = sign(pdf="made.pdf")
    assert (refused.status, Path("out.pdf").exists()) == (1, False)
    assert "--allow-failing" in refused.err
    assert sign("--allow-failing", pdf="made.pdf").status == 0
    assert "member that fails" in verify(written())["notes"][0]


def test_a_package_that_does_not_match_or_was_changed_is_not_signed(sign, office):
    edited = forged(office.read("unsigned.pdf"), lambda parts: parts.results["members"][0].update(utilisation=0.5))
    for pdf, cause in ((edited, "utilisation: the package has 0.5"), (office.read("once.pdf") + b"junk", "appended")):
        Path("in.pdf").write_bytes(pdf)
        outcome = sign("--allow-failing", "--role", "checker", pdf="in.pdf")
        assert (outcome.status, Path("out.pdf").exists()) == (1, False)
        assert cause in outcome.err


def test_a_wrong_call_is_named(sign, office, coldcalc):
    outcomes = {
        "signed as engineer already": sign(pdf=office["once.pdf"]),
        "expired on": sign(key=identity("Test", office.authority, end=NOW - DAY).p12(Path("old.p12"))),
        "not for signing": sign(key=identity("Test", office.authority, signs=False).p12(Path("other.p12"))),
        "not a private key": sign(key=office["authority.pem"]),
        "not a PDF": sign(pdf=office["job.toml"]),
        "http://": sign("--timestamp", "clock"),
        "either --key or --pkcs11": coldcalc("sign", office["unsigned.pdf"], "-o", "out.pdf"),
        "must end in .pdf": sign("-o", "old.p12"),
    }
    assert {cause: (o.status, cause in o.err) for cause, o in outcomes.items()} == dict.fromkeys(outcomes, (2, True))
    assert not Path("out.pdf").exists()


def test_no_command_replaces_a_signed_package_by_one_with_fewer_signatures(coldcalc, office, tmp_path):
    issued = tmp_path / "issued.pdf"
    issued.write_bytes(office.read("twice.pdf"))
    for call in (("check", office["job.toml"]), ("sign", office["unsigned.pdf"], "--key", office["engineer.p12"])):
        outcome = coldcalc(*call, "-o", issued)
        assert (outcome.status, "lose a signature" in outcome.err) == (2, True)
    assert issued.read_bytes() == office.read("twice.pdf")
