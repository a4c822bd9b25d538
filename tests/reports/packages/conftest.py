from dataclasses import dataclass
from pathlib import Path

import pytest

from reports.command.main import main
from tests.signing import JOB, PASSPHRASE, Identity, identity


@dataclass
class Office:
    """An authority, two signers, and one package at each stage of signing."""

    folder: Path
    authority: Identity
    engineer: Identity

    def __getitem__(self, name):
        return self.folder / name

    def read(self, name):
        return self[name].read_bytes()


@pytest.fixture(scope="session")
def office(tmp_path_factory):
    folder, authority = tmp_path_factory.mktemp("office"), identity("Test authority")
    office = Office(folder, authority, identity("Test engineer Łã", authority, use_rsa=True))
    authority.pem(office["authority.pem"])
    office.engineer.p12(office["engineer.p12"])
    identity("Test checker", authority).p12(office["checker.p12"])
    office["job.toml"].write_text(JOB)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COLDCALC_PASSPHRASE", PASSPHRASE)
        patch.chdir(folder)
        for line in (
            "check job.toml -o unsigned.pdf",
            "sign unsigned.pdf --key engineer.p12 -o once.pdf",
            "sign once.pdf --key checker.p12 --role checker -o twice.pdf",
        ):
            assert main(line.split()) == 0
    return office


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("COLDCALC_PASSPHRASE", PASSPHRASE)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def verify(coldcalc, office):
    """Verifies the bytes of a PDF, trusting the office's authority. The answer has `status` and all `causes` too."""

    def run(pdf, *options):
        Path("verified.pdf").write_bytes(pdf)
        outcome = coldcalc("verify", "verified.pdf", "--json", "--trust", office["authority.pem"], *options)
        assert outcome.err == ""
        causes = "\n".join(cause for listed in outcome.json["problems"].values() for cause in listed)
        assert (outcome.status == 0) == (not causes)
        return outcome.json | {"status": outcome.status, "causes": causes}

    return run


@pytest.fixture
def make(coldcalc):
    """The package of a job's text."""

    def run(job, *options, output="made.pdf"):
        Path("job.toml").write_text(job, encoding="utf-8")
        outcome = coldcalc("check", "job.toml", "-o", output, *options)
        assert outcome.status in (0, 1), outcome.err
        return Path(output).read_bytes()

    return run
