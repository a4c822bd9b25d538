"""Signing and verifying a package of about 100 pages, against making it. Each is a new process."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

from pypdf import PdfReader

from benchmarks.command import job
from benchmarks.measure import Timed, best, coldcalc, process

MEMBERS = 20


def _signing() -> Iterator[Timed]:
    with tempfile.TemporaryDirectory() as name, patch.dict(os.environ, COLDCALC_PASSPHRASE="benchmark"):
        path, key, made, once, twice = (Path(name) / file for file in ("job.toml", "k.p12", "0.pdf", "1.pdf", "2.pdf"))
        path.write_text(job(MEMBERS))
        make = coldcalc("check", path, "-o", made)
        sign = coldcalc("sign", "--key", key, "--allow-failing")
        for command in (coldcalc("trial-key", "Test engineer", "-o", key), make, [*sign, made, "-o", once]):
            process(command)
        making, signing, verifying = best(
            lambda: process(make),
            lambda: process([*sign, once, "--role", "checker", "-o", twice]),
            lambda: process(coldcalc("verify", twice, "--trust", key.with_suffix(".pem"))),
            rounds=3,
        )
        package = f"a package of {len(PdfReader(twice).pages)} pages"
    yield Timed(f"Signing {package}, as its second signer", signing, "making it", making)
    yield Timed(f"Verifying {package} with two signatures", verifying, "making it", making)


BENCHMARKS = {"signing": _signing}
