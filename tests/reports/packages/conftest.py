from contextlib import ExitStack
from copy import deepcopy
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import pytest

from reports.command.main import main
from reports.formats.typst_pdf import compiled
from reports.packages.comparing.findings import Findings
from reports.packages.recompute import recompute
from tests.signing import DAY, JOB, NOW, PASSPHRASE, Identity, Issuer, identity, rsa_key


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
    office = Office(folder, authority, identity("Test engineer Łã", authority, key=rsa_key(1)))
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
    for name in ("http_proxy", "https_proxy", "no_proxy", "ssl_cert_file", "ssl_cert_dir"):
        monkeypatch.delenv(name, raising=False)
        monkeypatch.delenv(name.upper(), raising=False)


_compiled_once = lru_cache(maxsize=8)(compiled)
_recomputed = {}


@pytest.fixture(autouse=True)
def each_source_compiled_once(monkeypatch):
    """Typst gives the same bytes for the same source, as test_make.py shows in a new process."""

    def once(text, date, templates=None, **options):
        return (compiled if templates else _compiled_once)(text, date, templates, **options)

    monkeypatch.setattr("reports.formats.typst_pdf.compiled", once)


@pytest.fixture
def each_file_recomputed_once(monkeypatch):
    """For tests that sign or verify the same bytes many times, and do not change how a job is worked."""

    def once(package):
        if package.pdf not in _recomputed:
            _recomputed[package.pdf] = recompute(package)
        work, findings = _recomputed[package.pdf]
        return work, deepcopy(findings)

    monkeypatch.setattr("reports.packages.verify.recompute", once)


@pytest.fixture
def issuer():
    """An authority that lasts 40 years, with its servers running."""
    with ExitStack() as servers:
        yield Issuer(identity("Test root", end=NOW + 40 * 365 * DAY), servers)


@pytest.fixture
def signatures(coldcalc, monkeypatch):
    """Verifies the bytes of a PDF without recomputing it. An `Identity` among the options stands for its file."""

    def run(pdf, *options):
        Path("verified.pdf").write_bytes(pdf)
        options = [one.pem(Path(f"{at}.pem")) if isinstance(one, Identity) else one for at, one in enumerate(options)]
        with monkeypatch.context() as patch:
            patch.setattr("reports.packages.verify.recompute", lambda package: (None, Findings()))
            return _answer(coldcalc("verify", "verified.pdf", "--json", *options))

    return run


def _answer(outcome):
    """The JSON of `verify`, with its `status`, all its `causes` as one text, and the questions that `failed`."""
    assert outcome.err == ""
    problems = outcome.json["problems"]
    causes = "\n".join(cause for listed in problems.values() for cause in listed)
    assert (outcome.status == 0) == (not causes)
    return outcome.json | {"status": outcome.status, "causes": causes, "failed": set(filter(problems.get, problems))}


@pytest.fixture
def verify(coldcalc, office):
    """Verifies the bytes of a PDF, trusting the office's authority."""

    def run(pdf, *options):
        Path("verified.pdf").write_bytes(pdf)
        return _answer(coldcalc("verify", "verified.pdf", "--json", "--trust", office["authority.pem"], *options))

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
