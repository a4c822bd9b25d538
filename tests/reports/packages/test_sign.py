"""coldcalc sign, and coldcalc trial-key"""

import os
import re
import ssl
import subprocess
import sys
from ipaddress import ip_address
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, Encoding, pkcs7
from fontTools.ttLib import TTFont
from PIL import Image

from reports.content.figures.fonts import FOLDER
from tests.programs import pdf_text, program, run
from tests.signing import DAY, JOB, NOW, PASSPHRASE, clock, forged, identity, rsa_key, server, timestamp_server

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("each_file_recomputed_once")]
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


def test_a_seal(sign):
    Image.new("RGB", (37, 37), "navy").save("seal.png")
    assert sign("--seal", "seal.png").status == 0
    assert re.search(r"image +37 +37", run(program("pdfimages"), "-list", "out.pdf"))


@pytest.mark.skipif(sys.platform != "linux", reason="it installs a font as Linux does")
def test_a_name_in_another_script_is_printed_or_refused_by_name(sign, office, monkeypatch, tmp_path):
    name = "Иван Ψ 李"
    key = identity(name, office.authority).p12(Path("k.p12"))
    Path("fonts.conf").write_text(f"<fontconfig><dir>{tmp_path / 'fonts'}</dir></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    refused = sign(key=key)
    assert (refused.status, Path("out.pdf").exists()) == (2, False)
    assert f'"{name}" cannot be printed' in " ".join(refused.err.split())

    with TTFont(FOLDER / "DejaVuSansMono.ttf") as font:
        for table in font["cmap"].tables:
            if table.format == 12:
                table.cmap[ord("李")] = "numbersign"
        for record in font["name"].names:
            record.string = "TestChinese"
        Path("fonts").mkdir()
        font.save("fonts/chinese.ttf")
    assert sign(key=key).status == 0
    assert name.replace(" ", "") in "".join(pdf_text(written(), "-l", "1").split())


@pytest.mark.parametrize("encoding", [Encoding.PEM, Encoding.DER])
def test_a_chain_in_a_pkcs7_bundle(sign, office, signatures, encoding):
    middle = identity("Test middle", office.authority, issues=True)
    who = identity("Test engineer", middle)
    Path("key.pem").write_bytes(who.private(Encoding.PEM))
    Path("chain.p7b").write_bytes(pkcs7.serialize_certificates([middle.certificate, who.certificate], encoding))
    Path("roots.p7b").write_bytes(pkcs7.serialize_certificates([office.authority.certificate], encoding))
    assert sign("--cert", "chain.p7b", key="key.pem").status == 0
    assert signatures(written(), "--authority", "roots.p7b")["status"] == 0


def test_signatures_by_poppler_verify_before_and_after_ours(sign, office, verify):
    Path("keys").mkdir()
    run(program("certutil"), "-N", "-d", "sql:keys", "--empty-password")
    key = identity("Test Poppler user", office.authority, key=rsa_key(2)).p12(Path("poppler.p12"), "plain")
    run(program("pk12util"), "-i", key, "-d", "sql:keys", "-W", "plain")
    for role, pdf in (("engineer", "unsigned.pdf"), ("checker", "once.pdf")):
        run(program("pdfsig"), "-nssdir", "sql:keys", "-nick", "key", "-sign", role, office[pdf], f"{role}.pdf")
    assert sign("--role", "checker", pdf="engineer.pdf").status == 0
    for pdf in (written(), Path("checker.pdf").read_bytes()):
        assert verify(pdf, "--require", "engineer,checker")["causes"] == ""
    assert not verify(Path("checker.pdf").read_bytes().replace(b"/T (checker)", b"/T (checkeR)"))["intact"]


def test_a_pem_key_with_its_certificate_apart_or_beside_it(sign, office, verify):
    key = office.engineer.private(Encoding.PEM, BestAvailableEncryption(PASSPHRASE.encode()))
    Path("key.pem").write_bytes(key)
    assert "no certificate for this key" in sign("--cert", office["authority.pem"], key="key.pem").err
    assert sign("--cert", office.engineer.pem(Path("own.pem")), key="key.pem").status == 0
    assert verify(written())["status"] == 0
    Path("both.pem").write_bytes(office.engineer.private(Encoding.PEM) + Path("own.pem").read_bytes())
    assert sign(key="both.pem").status == 0


def test_keys_on_a_token_of_which_one_asks_for_the_pin_at_each_use(sign, office, verify, monkeypatch, tmp_path):
    pkcs11 = pytest.importorskip("pkcs11")
    from pkcs11.util.rsa import decode_rsa_private_key
    from pkcs11.util.x509 import decode_x509_certificate

    tool = program("softhsm2-util")
    module = next(filter(os.path.exists, SOFTHSM), None) or pytest.skip("SoftHSM's library is not installed")
    Path("tokens").mkdir()
    Path("softhsm.conf").write_text(f"directories.tokendir = {tmp_path / 'tokens'}\n")
    monkeypatch.setenv("SOFTHSM2_CONF", str(tmp_path / "softhsm.conf"))
    run(tool, "--init-token", "--free", "--label", "office", "--pin", "1234", "--so-pin", "123456")
    curve = identity("Test checker", office.authority)
    Path("key.pem").write_bytes(curve.private(Encoding.PEM))
    run(tool, "--import", "key.pem", "--token", "office", "--label", "ec", "--id", "02", "--pin", "1234")
    with pkcs11.lib(module).get_token(token_label="office").open(rw=True, user_pin="1234") as session:
        stored = decode_x509_certificate(office.engineer.certificate.public_bytes(Encoding.DER))
        kept = {pkcs11.Attribute.ID: b"\x01", pkcs11.Attribute.TOKEN: True}
        session.create_object(stored | kept)
        asks_at_each_use = {pkcs11.Attribute.LABEL: "rsa", pkcs11.Attribute.ALWAYS_AUTHENTICATE: True}
        private = decode_rsa_private_key(office.engineer.asn1()[1]["private_key"].parsed.dump())
        session.create_object(private | kept | asks_at_each_use)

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
    with timestamp_server(clock(office.authority)) as address:
        assert sign("--timestamp", address).status == 0
    answer = verify(written())
    assert answer["status"] == 0
    assert answer["signatures"][0]["timestamp"] >= f"{NOW:%Y-%m-%dT%H:%M}"


def test_the_timestamp_goes_through_the_proxy(sign, office, monkeypatch):
    direct, proxied = [], []
    who = clock(office.authority)
    with timestamp_server(who, paths=direct) as address, timestamp_server(who, paths=proxied) as proxy:
        monkeypatch.setenv("http_proxy", proxy)
        assert sign("--timestamp", address).status == 0
        assert (direct, set(proxied)) == ([], {address})
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        assert sign("--timestamp", address).status == 0
        assert set(direct) == {"/"}


def test_ssl_cert_file_names_the_issuer_of_a_timestamp_servers_https(sign, office, monkeypatch):
    root = identity("Test root", extensions=[x509.SubjectKeyIdentifier(b"root")])
    address = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
    site = identity("Test site", root, extensions=[address, x509.AuthorityKeyIdentifier(b"root", None, None)])
    Path("site.key").write_bytes(site.private(Encoding.PEM))
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(site.pem(Path("site.pem")), "site.key")
    with timestamp_server(clock(office.authority), tls=tls) as address:
        assert "SSL_CERT_FILE" in sign("--timestamp", address).err
        monkeypatch.setenv("SSL_CERT_FILE", str(root.pem(Path("root.pem"))))
        assert sign("--timestamp", address).status == 0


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
        "cannot be used in a": sign(key=identity("Test \U00018b00", office.authority).p12(Path("khitan.p12"))),
        "--long-term needs": sign("--long-term"),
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
