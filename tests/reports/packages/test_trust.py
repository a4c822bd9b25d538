"""Who is trusted for what, and what revocation changes."""

import shlex
from contextlib import ExitStack
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID

from tests.programs import program, run
from tests.signing import DAY, NOW, Issuer, clock, identity, rsa_key, signed_elsewhere, timestamper

pytestmark = pytest.mark.slow


BOTH = ("--require", "engineer,checker")


@pytest.fixture
def signed(office):
    """The office's package, signed by an engineer and perhaps a checker."""

    def make(engineer, checker=None, **options):
        pdf = signed_elsewhere(office.read("unsigned.pdf"), engineer, **options)
        return signed_elsewhere(pdf, checker, "checker", **options) if checker else pdf

    return make


def test_each_option_trusts_only_what_it_names(signatures, signed):
    root = identity("Test root")
    who = identity("Test engineer", root)
    pdf = signed(who)
    for option, named, trusted in (
        ("--signer", who, True),
        ("--signer", root, False),
        ("--signer", identity("Test engineer", root, key=who.key), False),
        ("--authority", root, True),
        ("--authority", who, False),
        ("--authority", identity("Test root"), False),
        ("--timestamp-authority", root, False),
        ("--timestamp-authority", who, False),
        ("--cert", root, False),
        ("--trust", root, True),
        ("--trust", who, True),
    ):
        assert signatures(pdf, option, named)["failed"] == (set() if trusted else {"trusted"}), option
    assert "--signer" in signatures(pdf)["causes"]


@pytest.mark.parametrize("option", ["--trust", "--signer", "--authority"])
def test_an_engineer_cannot_issue_the_checkers_certificate(signatures, signed, option):
    engineer = identity("Test engineer")
    answer = signatures(signed(engineer, identity("Test checker", engineer)), option, engineer, *BOTH)
    assert [signature["trusted"] for signature in answer["signatures"]] == [True, False]
    assert "vouches for nobody else" in answer["causes"]


def test_a_signers_key_is_no_link_of_a_chain_under_any_name(signatures, signed):
    root = identity("Test root")
    engineer = identity("Test engineer", root)
    twin = identity("Test department", root, key=engineer.key, issues=True)
    answer = signatures(signed(engineer, identity("Test checker", twin), chain=[twin]), "--authority", root, *BOTH)
    assert [signature["trusted"] for signature in answer["signatures"]] == [True, False]


def test_a_certificate_that_is_no_authoritys_vouches_for_nobody(signatures, signed):
    person = identity("Test person", issues=False)
    assert signatures(signed(identity("Test engineer", person)), "--trust", person)["failed"] == {"trusted"}


def test_an_engineer_cannot_backdate_with_a_timestamp_of_their_own(signatures, signed):
    root, then = identity("Test root"), NOW - 20 * DAY
    old = identity("Test engineer", end=NOW - 10 * DAY, key=rsa_key(1))
    for own in (clock(old), old, clock(root, key=old.key)):
        answer = signatures(signed(old, timestamper=timestamper(own, then)), "--trust", old, "--trust", root)
        assert ("expired on" in answer["causes"], answer["signatures"][0]["timestamp"]) == (True, None)


def test_an_expired_certificate_needs_a_trusted_timestamp_from_its_lifetime(signatures, signed):
    root, other, then = identity("Test root"), identity("Test clock root"), NOW - 20 * DAY
    old, server = identity("Test engineer", root, end=NOW - 10 * DAY), clock(other)
    pdf = signed(old, timestamper=timestamper(server, then))
    for named in (other, server):
        assert signatures(pdf, "--authority", root, "--timestamp-authority", named)["status"] == 0
    assert "expired on" in signatures(pdf, "--authority", root, "--signer", server)["causes"]
    no_clock = identity("Test clock", other, key=rsa_key(0))
    for stamper in (None, timestamper(server), timestamper(no_clock, then)):
        answer = signatures(signed(old, timestamper=stamper), "--trust", old, "--trust", other, "--trust", no_clock)
        assert (answer["failed"], "expired on" in answer["causes"]) == ({"trusted"}, True)


@pytest.mark.parametrize(
    ("purposes", "signs", "trusted"),
    [
        ([], False, False),
        ([ExtendedKeyUsageOID.SERVER_AUTH, ExtendedKeyUsageOID.CLIENT_AUTH], True, False),
        ([ExtendedKeyUsageOID.TIME_STAMPING], True, False),
        ([ExtendedKeyUsageOID.CLIENT_AUTH, ExtendedKeyUsageOID.EMAIL_PROTECTION], True, True),
    ],
)
def test_a_certificate_must_be_for_signing_documents(signatures, signed, purposes, signs, trusted):
    root = identity("Test root")
    who = identity("Test", root, signs=signs, extensions=[x509.ExtendedKeyUsage(purposes)] if purposes else [])
    for named in (root, who):
        causes = signatures(signed(who), "--trust", named)["causes"]
        assert causes == "" if trusted else "is not for signing documents" in causes


def test_one_key_does_not_fill_both_roles(signatures, signed):
    root = identity("Test root")
    engineer = identity("Test engineer", root)
    for checker in (engineer, identity("Test checker", root, key=engineer.key)):
        pdf = signed(engineer, checker)
        assert signatures(pdf, "--trust", root, *BOTH)["failed"] == {"signed"}
        assert "signed with the same" in signatures(pdf, "--trust", root)["notes"][0]


def test_a_self_signed_certificate_from_openssl_verifies_its_own_signature(coldcalc, office, signatures):
    request = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out own.pem -subj /CN=Test -days 2"
    run(program("openssl"), *shlex.split(request))
    assert coldcalc("sign", office["unsigned.pdf"], "--key", "key.pem", "--cert", "own.pem", "-o", "o.pdf").status == 0
    for option in ("--trust", "--signer", "--authority"):
        assert signatures(Path("o.pdf").read_bytes(), option, "own.pem")["status"] == 0


@pytest.mark.parametrize("kind", ["crl", "ocsp"])
@pytest.mark.parametrize("pinned", [False, True])
def test_a_revoked_certificate_fails_online_even_if_it_is_pinned(signatures, signed, issuer, kind, pinned):
    who = issuer.issue("Test engineer", kind, "issuer")
    pdf, trust = signed(who), ("--trust", who if pinned else issuer.authority)
    assert (signatures(pdf, *trust)["status"], issuer.requests) == (0, [])
    assert signatures(pdf, *trust, "--online")["status"] == 0
    issuer.revoke(who, NOW - DAY)
    assert "was revoked on" in signatures(pdf, *trust, "--online")["causes"]
    issuer.is_up = False
    assert "may have been revoked" in signatures(pdf, *trust, "--online")["causes"]


def test_only_the_issuers_own_key_can_say_that_a_certificate_stands(signatures, signed, issuer):
    who, root = issuer.issue("Test engineer"), issuer.authority
    assert "with --cert" in signatures(signed(who), "--signer", who, "--online")["causes"]
    assert signatures(signed(who), "--signer", who, "--cert", root, "--online")["status"] == 0
    issuer.authority = identity("Test root")
    answer = signatures(signed(who, chain=[issuer.authority, root]), "--signer", who, "--online")
    assert "gave no valid answer" in answer["causes"]


@pytest.mark.parametrize("kind", ["crl", "ocsp"])
def test_a_revoked_authority_takes_its_certificates_with_it(signatures, signed, issuer, kind):
    with ExitStack() as servers:
        middle = Issuer(issuer.issue("Test middle", issues=True), servers)
        pdf = signed(middle.issue("Test engineer", kind), chain=[middle.authority, issuer.authority])
        issuer.revoke(middle.authority, NOW - DAY)
        for named in (issuer.authority, middle.authority):
            assert "Test middle, which was revoked" in signatures(pdf, "--authority", named, "--online")["causes"]


@pytest.mark.parametrize("kind", ["crl", "ocsp"])
def test_a_revocation_after_a_trusted_timestamp_does_not_undo_the_signature(signatures, signed, issuer, kind):
    who, server = issuer.issue("Test engineer", kind), clock(issuer.authority, issuer.addresses(kind))
    pdf = signed(who, timestamper=timestamper(server, NOW - 10 * DAY))
    issuer.revoke(who, NOW - 5 * DAY)
    answer = signatures(pdf, "--trust", issuer.authority, "--online")
    assert (answer["status"], "after a trusted timestamp" in answer["notes"][0]) == (0, True)
    assert "was revoked" in signatures(pdf, "--signer", who, "--cert", issuer.authority, "--online")["causes"]
    issuer.revoke(who, NOW - 15 * DAY)
    assert "was revoked" in signatures(pdf, "--trust", issuer.authority, "--online")["causes"]
    issuer.revoke(who, NOW - 5 * DAY)
    issuer.revoke(server, NOW - DAY)  # whoever took its key can write any date
    assert "was revoked" in signatures(pdf, "--trust", issuer.authority, "--online")["causes"]
