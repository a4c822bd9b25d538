"""coldcalc sign, verify, renew, trial-key, extract and compare"""

from __future__ import annotations

import getpass
import os
import sys
from contextlib import AbstractContextManager, nullcontext
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from clauses.errors import InputError, quoted
from reports.command import shared

if TYPE_CHECKING:
    from reports.packages.signing.trust import Trust

app = typer.Typer()

_PASSPHRASE = "COLDCALC_PASSPHRASE"

Pdf = Annotated[Path, typer.Argument(metavar="PDF", help="A package: a PDF that coldcalc wrote.")]


def _certificates(option: str, help: str) -> Any:
    return typer.Option(option, metavar="CERT", help=f"{help} May be repeated.")


Signers = Annotated[list[Path] | None, _certificates("--signer", "Trust this very certificate as a signer's.")]
Authorities = Annotated[list[Path] | None, _certificates("--authority", "Trust the certificates that this one issued.")]
TimestampAuthorities = Annotated[
    list[Path] | None, _certificates("--timestamp-authority", "Trust this one, and those it issued, for timestamps.")
]
AnyUse = Annotated[
    list[Path] | None, _certificates("--trust", "Trust this one and, unless it signed the package, those it issued.")
]
Chain = Annotated[list[Path] | None, _certificates("--cert", "An issuer's certificate that is missing. Not trusted.")]


class Role(StrEnum):
    engineer = "engineer"
    checker = "checker"


def _secret(prompt: str, *, twice: bool = False) -> str:
    if (given := os.environ.get(_PASSPHRASE)) is not None:
        return given
    if not sys.stdin or not sys.stdin.isatty():
        raise InputError(f"There is no terminal to ask for the passphrase or PIN. Set {_PASSPHRASE}.")
    try:
        typed = getpass.getpass(f"{prompt}: ")
        if twice and typed != getpass.getpass("The same again: "):
            raise InputError("The two passphrases differ.")
    except EOFError:
        raise InputError("No passphrase was typed.") from None
    return typed


def _say(text: str, file: Any = None) -> None:
    """Prints a line without its control characters, since it may hold text from a package."""
    from reports.content.maths.characters import printable

    print(printable(text), file=file)


def _report(notes: list[str], problems: list[str], refusal: str) -> None:
    """Prints notes and problems on standard error. Ends the command with status 1 if there are problems."""
    from reports.packages.verify import shortlist

    for label, lines in (("note", notes), (refusal, problems)):
        for line in shortlist(lines):
            _say(f"{label}: {line}", sys.stderr)
    if problems:
        raise typer.Exit(1)


def _trust(*options: list[Path] | None) -> Trust:
    """The certificates of these options, which are in the order of `Trust`'s fields."""
    from reports.packages.signing.certificates import read_certificates
    from reports.packages.signing.trust import Trust

    return Trust(*(read_certificates(paths or ()) for paths in options))


def _check_name(output: Path) -> None:
    if output.suffix.lower() != ".pdf":
        raise InputError("the name of a signed package must end in .pdf.", file=str(output))


@app.command()
def sign(
    pdf: Pdf,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The signed PDF to write.")],
    key: Annotated[Path | None, typer.Option(metavar="FILE", help="A private key: PKCS#12 (.p12) or PEM.")] = None,
    role: Annotated[Role, typer.Option(help="The box to sign in.")] = Role.engineer,
    cert: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="The key's certificate, or its chain. May be repeated.")
    ] = None,
    pkcs11: Annotated[Path | None, typer.Option(metavar="MODULE", help="Sign with a token, by its library.")] = None,
    token: Annotated[str | None, typer.Option(metavar="LABEL", help="The token, if there are several.")] = None,
    label: Annotated[str | None, typer.Option("--label", metavar="LABEL", help="The key on the token.")] = None,
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="Get an RFC 3161 timestamp here.")] = None,
    seal: Annotated[Path | None, typer.Option(metavar="IMAGE", help="A PNG or JPEG to show in the signature.")] = None,
    allow_failing: Annotated[bool, typer.Option("--allow-failing", help="Sign even if a member fails.")] = False,
    long_term: Annotated[
        bool, typer.Option("--long-term", help="Add the issuers' validation data (PAdES B-LT). Needs --timestamp.")
    ] = False,
) -> None:
    """Recompute a package, and sign it.

    The passphrase or PIN comes from a prompt, or from COLDCALC_PASSPHRASE.
    """
    from reports.files import write_all
    from reports.inputs.folder import Folder
    from reports.inputs.pictures import read_picture
    from reports.outputs import keep_signatures
    from reports.packages.contents.read import load_package
    from reports.packages.signing import keys
    from reports.packages.signing.certificates import read_certificates
    from reports.packages.signing.renew import renew as renewed
    from reports.packages.signing.sign import add_signature
    from reports.packages.signing.trust import Trust
    from reports.packages.verify import before_signing

    if (key is None) == (pkcs11 is None):
        raise InputError("Give either --key or --pkcs11. `coldcalc trial-key` makes a key to try with.")
    if key and (token or label):
        raise InputError("--token and --label go with --pkcs11, not with --key.")
    if long_term and not timestamp:
        raise InputError("--long-term needs --timestamp.")
    _check_name(output)
    certificates, package = read_certificates(cert or ()), load_package(pdf)
    picture = read_picture(seal.name, Folder(seal.parent)) if seal else None
    report, findings = before_signing(package, role.value, allow_failing)
    _report(findings.notes, findings.problems, "not signed")
    assert report is not None and findings.pages is not None
    _say(findings.pages.statement)
    source: AbstractContextManager[Any] = (
        nullcontext(keys.file_signer(key, certificates, lambda: _secret(f"Passphrase for {key.name}")))
        if key
        else keys.token_signer(pkcs11 or Path(), token, label, certificates, lambda: _secret("PIN"))
    )
    with source as signer:
        signed = add_signature(package.pdf, role.value, signer, report.style, picture, timestamp)
    if long_term:
        renewal = renewed(signed, Trust(chain=certificates))
        _report(renewal.notes, renewal.problems, "not signed")
        signed = renewal.pdf or signed
    keep_signatures(output, signed)
    write_all({output: signed})
    print(f"Wrote {output}, signed as {role.value}")


@app.command()
def verify(
    pdf: Pdf,
    signer: Signers = None,
    authority: Authorities = None,
    timestamp_authority: TimestampAuthorities = None,
    trust: AnyUse = None,
    cert: Chain = None,
    require: Annotated[
        list[str] | None, typer.Option(metavar="ROLES", help="Roles that must have signed: engineer,checker.")
    ] = None,
    online: Annotated[bool, typer.Option("--online", help="Ask the issuers whether a certificate is revoked.")] = False,
    as_json: shared.AsJson = False,
) -> None:
    """Verify a package: intact, signed, trusted, recomputes."""
    from reports.packages import verify as verifier
    from reports.packages.contents.read import read_pdf

    roles = list(dict.fromkeys(role.strip().lower() for listed in require or () for role in listed.split(",")))
    for role in roles:
        if role not in list(Role):
            raise InputError(f"{quoted(role)} is not one of: {', '.join(Role)}.", "--require")
    found = verifier.verify(read_pdf(pdf), _trust(signer, authority, timestamp_authority, trust, cert), roles, online)
    if as_json:
        shared.print_json(found.data())
    else:
        shared.show(found.blocks())
    raise typer.Exit(0 if found.passed else 1)


@app.command()
def renew(
    pdf: Pdf,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The PDF to write, or the same one.")],
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="Get an archive timestamp here.")] = None,
    signer: Signers = None,
    authority: Authorities = None,
    timestamp_authority: TimestampAuthorities = None,
    trust: AnyUse = None,
    cert: Chain = None,
) -> None:
    """Make a package's signatures outlast their certificates.

    Adds the issuers' validation data (PAdES B-LT) and, with --timestamp, an archive timestamp (B-LTA).
    """
    from reports.files import write_all
    from reports.outputs import keep_signatures
    from reports.packages.contents.read import read_pdf
    from reports.packages.signing.renew import renew as renewed

    _check_name(output)
    renewal = renewed(read_pdf(pdf), _trust(signer, authority, timestamp_authority, trust, cert), timestamp)
    _report(renewal.notes, renewal.problems, "not renewed")
    assert renewal.pdf is not None
    keep_signatures(output, renewal.pdf)
    write_all({output: renewal.pdf})
    if renewal.until:
        print(f"Wrote {output}, with validation data and an archive timestamp. Renew it before {renewal.until}.")
    else:
        print(f"Wrote {output}, with validation data. It lasts no longer than before: for that, add --timestamp.")


@app.command()
def trial_key(
    name: Annotated[str, typer.Argument(help="The signer's name.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The key to write.")] = Path(
        "trial.p12"
    ),
) -> None:
    """Make a key to try signing with. It is labelled as a trial key."""
    from reports.packages.signing.trial import DAYS, write_trial_key

    certificate = write_trial_key(name, output, lambda: _secret("Passphrase for the new key", twice=True))
    print(f"Wrote {output}: a trial key, valid for {DAYS} days. It is not proof of identity. Keep it to yourself.")
    print(f"Wrote {certificate}: its certificate, for `coldcalc verify --trust`.")


@app.command()
def extract(
    pdf: Pdf,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="The folder to write into.")],
) -> None:
    """Get the job, its files and its results out of a package."""
    from reports.packages.contents import extract as extraction
    from reports.packages.contents.manifest import MANIFEST, RESULTS
    from reports.packages.contents.read import load_package

    package = load_package(pdf)
    paths = extraction.extract(package, output)
    for name, path in paths.items():
        moved = path.relative_to(output).as_posix() != name.removeprefix("./")
        _say(f"Wrote {path}" + (f", which was {quoted(name, 200)}: mend what refers to it." if moved else ""))
    print(f"Wrote {output / RESULTS}\nWrote {output / MANIFEST}")
    if command := extraction.check_command(package, paths):
        _say(f"To check it again: {command}")


@app.command()
def compare(
    old: Annotated[Path, typer.Argument(help="The earlier package.")],
    new: Annotated[Path, typer.Argument(help="The later package.")],
    as_json: shared.AsJson = False,
    output: shared.Outputs = None,
    language: Annotated[str, typer.Option(help="The language of the comparison: en or pt-BR.")] = "en",
) -> None:
    """Show how the verdicts, inputs and results of two packages differ."""
    from reports.content.common.options import read_options
    from reports.outputs import check_names
    from reports.packages.comparing.changes import ComparisonReport
    from reports.packages.comparing.two_packages import Stated
    from reports.packages.contents.read import load_package

    check_names(output or (), [old, new])
    earlier, later = (Stated.of(path.name, load_package(path)) for path in (old, new))
    report = ComparisonReport(earlier, later, read_options({"language": language}))
    try:
        blocks = [*report.summary(), *report.body()]
    except (KeyError, TypeError):
        raise InputError("the results of a package are malformed. Run `coldcalc verify` on each.") from None
    shared.finish(report, output, as_json, shown=blocks)
